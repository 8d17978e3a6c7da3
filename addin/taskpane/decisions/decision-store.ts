import { keepsUndoHistory, onOutputWritten, type SheetRange } from "../../workbook";
import { intersection } from "../../workbook/sheet-range";
import { StoredSetting } from "../data/stored-setting";
import {
  type Check,
  type Decisions,
  DECISIONS_KEY,
  NO_DECISIONS,
  parseDecisions,
  type SheetDecisions,
  toStoredDecisions,
} from "./decision-format";

type Sheet = Pick<SheetRange, "sheetId" | "sheetName">;
type Change = (decisions: Decisions) => Partial<Decisions>;

const PROBLEMS = {
  sound: undefined,
  newer:
    "The decisions in this workbook were saved by a newer Robust Analysis. They are kept as they are, and none can be used or added until you update the add-in.",
  damaged:
    "Some decisions saved in this workbook cannot be read, so cells that you accepted may be listed again. A copy stays in the workbook.",
};

const setting = new StoredSetting(DECISIONS_KEY, parseDecisions, PROBLEMS.newer);

/** Oldest first. In an Excel where a write clears Undo, checks wait here for a write that the user asks for. */
let waiting: { sheet: Sheet; check: Check }[] = [];
const listeners = new Set<() => void>();

function setWaiting(checks: typeof waiting): void {
  waiting = checks;
  listeners.forEach((listener) => listener());
}

export const waitingChecks = {
  any: (): boolean => waiting.length > 0,
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

/** Ids are reported to change between sessions, and a sheet that is imported afresh has only its name. */
function findSheet(
  sheets: readonly SheetDecisions[],
  { sheetId, sheetName }: Sheet,
): SheetDecisions | undefined {
  return sheets.find((one) => one.sheetId === sheetId) ?? sheets.find((one) => one.sheetName === sheetName);
}

function changed(sheets: readonly SheetDecisions[], sheet: Sheet, change: Change): SheetDecisions[] {
  const old = findSheet(sheets, sheet);
  const { sheetId, sheetName } = sheet;
  const own = { ...NO_DECISIONS, ...old, ...change(old ?? NO_DECISIONS), sheetId, sheetName };
  return [own, ...sheets.filter((other) => other !== old)];
}

/** A table grows and moves, so it is known by overlapping where it was. */
export const isSameCheck = (one: Omit<Check, "at" | "listed">, other: Check): boolean =>
  one.subject === other.subject && intersection(one.area, other.area) !== undefined;

function withChecks(sheets: readonly SheetDecisions[], added: typeof waiting): readonly SheetDecisions[] {
  return added.reduce(
    (all, { sheet, check }) =>
      changed(all, sheet, ({ checks }) => ({
        checks: [check, ...checks.filter((other) => !isSameCheck(check, other))],
      })),
    sheets,
  );
}

/** The waiting checks go along with any change. */
async function update(
  change: (sheets: readonly SheetDecisions[]) => readonly SheetDecisions[],
): Promise<void> {
  const stored = waiting;
  await setting.update(({ sheets }) => toStoredDecisions(change(withChecks(sheets, stored))));
  setWaiting(waiting.filter((one) => !stored.includes(one)));
}

export interface LoadedDecisions extends Decisions {
  readonly problem?: string;
  /** No change can be stored. */
  readonly isLocked: boolean;
}

export async function loadDecisions(sheet: Sheet): Promise<LoadedDecisions> {
  const { state, sheets } = await setting.load();
  const { accepted, mended, checks } = findSheet(withChecks(sheets, waiting), sheet) ?? NO_DECISIONS;
  return { accepted, mended, checks, problem: PROBLEMS[state], isLocked: state === "newer" };
}

export const changeDecisions = (sheet: Sheet, change: Change): Promise<void> =>
  update((sheets) => changed(sheets, sheet, change));

export async function storeWaitingChecks(): Promise<void> {
  if (waiting.length > 0) await update((sheets) => sheets);
}

// If it fails they go on waiting, and the result offers to keep them.
onOutputWritten(() => void storeWaitingChecks().catch(() => undefined));

export async function rememberCheck(sheet: Sheet, check: Check): Promise<void> {
  const others = waiting.filter(
    (one) => one.sheet.sheetId !== sheet.sheetId || !isSameCheck(check, one.check),
  );
  setWaiting([...others, { sheet, check }]);
  if (keepsUndoHistory()) await storeWaitingChecks();
}

/** How many cells are accepted or mended in the whole workbook; undefined if it holds nothing to forget. */
export async function countDecisions(): Promise<number | undefined> {
  const { sheets } = await setting.load();
  if (sheets.length === 0) return undefined;
  return sheets.reduce((sum, { accepted, mended }) => sum + accepted.length + mended.length, 0);
}

export const forgetDecisions = (): Promise<void> => update(() => []);
