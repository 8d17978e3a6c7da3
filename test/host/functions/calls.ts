import type { AddInEvents } from "../wire/events";
import { Message } from "../wire/protocol";

export interface CellPosition {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

export interface Answer {
  /** A value, a rectangle of them, or `{ code }` for an error. */
  readonly value: unknown;
  readonly message?: string;
}

/** As office.js sends it: the id of the call, success, the value or message, and an error number. */
export type WireAnswer = readonly [id: number, ok: boolean, value: unknown, error?: number];

/** The rest of a call's message, after its id: function, arguments, caller, flags, argument addresses. */
export type WireCall = readonly [string, readonly unknown[], null, number, readonly string[] | null];

interface Call {
  readonly id: number;
  readonly cell: CellPosition;
  readonly wire: WireCall;
  answer?: Answer;
  /** The last calculation that asked for it. */
  round: number;
  delivered: boolean;
}

const ERRORS: Readonly<Record<number, string>> = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

const keyOf = ({ sheetId, row, column }: CellPosition): string => `${sheetId}!${row},${column}`;

function toAnswer([, ok, value, error = 0]: WireAnswer): Answer {
  const { code, message } = ok
    ? (Object(value) as { code?: string; message?: string })
    : { code: ERRORS[error] ?? "#VALUE!", message: value as string };
  if (!code) return { value };
  // Excel shows a message with these two errors only.
  return { value: { code }, message: (["#VALUE!", "#N/A"].includes(code) && message) || undefined };
}

/**
 * The calls from cells to the add-in. Univer would wait for one function at a time, so a cell gets no answer
 * at first and is calculated again when the answer has come.
 */
export class Calls {
  readonly counts = { started: 0, cancelled: 0 };
  /** By cell, then by function and arguments: one formula can make several calls. */
  private readonly byCell = new Map<string, Map<string, Call>>();
  private readonly waiting = new Map<number, Call>();
  private readonly messages = new Map<string, string | undefined>();
  private round = 0;
  private isConnected = false;

  constructor(private readonly events: AddInEvents) {}

  get pendingCount(): number {
    return this.waiting.size;
  }

  messageAt(cell: CellPosition): string | undefined {
    return this.messages.get(keyOf(cell));
  }

  /** Calls made before the add-in is ready, or cut off by a reload, are sent when it connects. */
  setConnected(isConnected: boolean): void {
    this.isConnected = isConnected;
    for (const call of this.waiting.values()) this.send(call);
  }

  /** For a new workbook. Its add-in is new too, so no late answer can meet a reused id. */
  reset(): void {
    for (const map of [this.byCell, this.waiting, this.messages]) map.clear();
    Object.assign(this.counts, { started: 0, cancelled: 0 });
    this.isConnected = false;
  }

  /** The answer to this call if it has come; starts the call if it is new. */
  ask(cell: CellPosition, signature: string, toWire: () => WireCall): Answer | undefined {
    const calls = this.byCell.get(keyOf(cell)) ?? new Map<string, Call>();
    this.byCell.set(keyOf(cell), calls);
    let call = calls.get(signature);
    if (!call) {
      call = { id: ++this.counts.started, cell, wire: toWire(), round: this.round, delivered: false };
      calls.set(signature, call);
      this.waiting.set(call.id, call);
      this.send(call);
    }
    call.round = this.round;
    call.delivered = call.answer !== undefined;
    this.messages.set(keyOf(cell), call.answer?.message);
    return call.answer;
  }

  /** Stores answers, and gives the cells to calculate again. Answers to cancelled calls are dropped. */
  settle(answers: readonly WireAnswer[]): { cell: CellPosition; answer: Answer }[] {
    return answers.flatMap((wire) => {
      const call = this.waiting.get(wire[0]);
      if (!call) return [];
      this.waiting.delete(call.id);
      call.answer = toAnswer(wire);
      return [{ cell: call.cell, answer: call.answer }];
    });
  }

  /** Cancels the calls that their cell no longer makes, and forgets the cells that have their result. */
  endCalculation(callsFunction: (cell: CellPosition, functionId: string) => boolean): void {
    for (const [key, calls] of this.byCell) {
      const latest = Math.max(...[...calls.values()].map((call) => call.round));
      for (const [signature, call] of calls) {
        if (call.round === latest && callsFunction(call.cell, call.wire[0])) continue;
        calls.delete(signature);
        this.cancel(call);
      }
      if ([...calls.values()].every((call) => call.delivered)) this.byCell.delete(key);
    }
    this.round++;
  }

  private send({ id, wire }: Call): void {
    if (this.isConnected) this.events.send(Message.callFunction, [id, ...wire]);
  }

  private cancel({ id }: Call): void {
    if (!this.waiting.delete(id)) return;
    this.counts.cancelled++;
    this.events.send(Message.cancelFunction, { invocationId: id });
  }
}
