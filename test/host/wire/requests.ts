import { UndoHistory } from "../excel/undo-history";
import type { Switches } from "../switches";
import type { Interpreter } from "./interpreter";
import { ActionType, type BatchReply, type BatchRequest, PathType, WAIT_FOR_EDIT } from "./protocol";

const POLL_MS = 50;
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MS));

export interface Traffic {
  requests: number;
  /** Requests or responses refused for their size. */
  refused: number;
}

function refusal(Code: string, Message: string): string {
  return JSON.stringify({ Results: [], TraceIds: [], Error: { Code, Message } } satisfies BatchReply);
}

/** Stands before the interpreter and applies Excel's limits and the faults that are switched on. */
export class RequestGate {
  readonly traffic: Traffic = { requests: 0, refused: 0 };
  readonly undo: UndoHistory;
  private isClosed = false;

  constructor(
    private readonly interpreter: Interpreter,
    private readonly switches: Switches,
    private readonly isCellEditing: () => boolean,
  ) {
    this.undo = new UndoHistory(switches);
  }

  /** Requests that are still waiting must not reach the next workbook. */
  close(): void {
    this.isClosed = true;
  }

  async execute(body: string, flags: number): Promise<string> {
    this.traffic.requests++;
    if (this.isTooLarge(body)) return refusal("RequestPayloadSizeLimitExceeded", "The request is too large.");
    const request = JSON.parse(body) as BatchRequest;
    const paths = Object.values(request.ObjectPaths).map(({ ObjectPathType }) => ObjectPathType);
    const isForWorkbook = paths.includes(PathType.workbook) || paths.includes(PathType.reference);
    // The results of formulas go to a service, and still get through.
    while (!paths.includes(PathType.service) && this.switches.stalled) await pause();
    while (isForWorkbook && (this.switches.editMode || this.isCellEditing())) {
      if (!(flags & WAIT_FOR_EDIT))
        return refusal("InvalidOperationInCellEditMode", "A cell is being edited.");
      await pause();
    }
    if (this.isClosed) return refusal("GeneralException", "The workbook has been closed.");
    // office.js marks its own calls to a service as writes too, and Microsoft says that they keep Undo.
    const objection = isForWorkbook && !paths.includes(PathType.service) && this.undo.admit(request, flags);
    if (objection) return refusal(objection.code, objection.message);
    const reply = JSON.stringify(this.interpreter.run(request, this.actionToFail(request)));
    return this.isTooLarge(reply)
      ? refusal("ResponsePayloadSizeLimitExceeded", "The response is too large.")
      : reply;
  }

  private isTooLarge(text: string): boolean {
    const { payloadLimit } = this.switches;
    // No character takes over three bytes, which spares most texts the encoding.
    const tooLarge = 3 * text.length > payloadLimit && new TextEncoder().encode(text).length > payloadLimit;
    if (tooLarge) this.traffic.refused++;
    return tooLarge;
  }

  private actionToFail({ Actions }: BatchRequest): number | undefined {
    const writes = Actions.flatMap((action, index) => (action.ActionType === ActionType.set ? [index] : []));
    if (writes.length === 0 || this.switches.failWrite === 0) return undefined;
    return --this.switches.failWrite === 0 ? writes[writes.length >> 1] : undefined;
  }
}
