/**
 * Whether dates count from 1904. No released API says so. DATE does, but office.js sends it as a write, which
 * empties the undo history before ExcelApi 1.20. So it is asked only where dates stored as text need converting.
 */
import { tidy } from "../cells/column";
import { parseDate } from "../cells/text-date";
import { askBriefly, delay } from "./ask-briefly";
import { inWorkbook } from "./batch";
import { systemShownBy } from "./date-format";
import { keepsUndoHistory } from "./undo";
import { WorkbookError } from "./workbook-error";

/** DATE(2000, 1, 1) in a workbook that counts from 1904. */
const YEAR_2000_FROM_1904 = 35_064;
const WAIT_MS = 2000;
/** The user can change the system, and Excel has no event for that. Where asking costs Undo, an answer is kept. */
const KEPT_MS = 60_000;
/** Excel restarts an add-in that is busy for five seconds. */
const TEXTS_PER_STEP = 200_000;

let known: boolean | undefined;
let asked: { readonly at: number; readonly wait: Promise<unknown> } | undefined;
/** The pane has read text dates as counting from 1900, without knowing. */
let isAssumed = false;

export const countsFrom1904 = (): boolean | undefined => known;

/** Never rejects, and waits two seconds at most; an answer that comes later serves the next caller. */
export async function askDateSystem(): Promise<void> {
  if (known !== undefined && !keepsUndoHistory()) return;
  if (!asked || Date.now() - asked.at > KEPT_MS) {
    const question = async (context: Excel.RequestContext): Promise<void> => {
      const serial = context.workbook.functions.date(2000, 1, 1).load("value");
      await context.sync();
      known = serial.value === YEAR_2000_FROM_1904;
    };
    asked = { at: Date.now(), wait: Promise.race([askBriefly(() => inWorkbook(question)), delay(WAIT_MS)]) };
  }
  await asked.wait;
}

/** A time of day alone is the same in both systems. */
const isTextDate = (cell: unknown): boolean =>
  typeof cell === "string" &&
  /[\d０-９]{2}/.test(cell) &&
  Boolean(parseDate(tidy(cell))?.some((serial) => serial >= 1));

async function anyTextDate(lists: readonly (readonly unknown[])[]): Promise<boolean> {
  let count = 0;
  for (const list of lists) {
    for (const cell of list) {
      if (isTextDate(cell)) return true;
      if (typeof cell === "string" && ++count % TEXTS_PER_STEP === 0) await delay(0);
    }
  }
  return false;
}

/** For a formula, whose result goes straight into cells. */
export async function askIfTextDates(texts: readonly (readonly string[])[]): Promise<void> {
  if (await anyTextDate(texts)) await askDateSystem();
}

/**
 * For the pane, which never gives up the undo history just to read.
 * @param dates some true dates among the cells, each with the text that Excel shows for it
 */
export async function learnDateSystem(
  cells: readonly (readonly unknown[])[],
  dates: readonly (readonly [serial: number, shown: string])[],
): Promise<void> {
  const shown = dates.map((date) => systemShownBy(...date)).find((system) => system !== undefined);
  if (shown !== undefined) known = shown === 1904;
  else if (dates.some(([serial]) => serial >= 1) || (await anyTextDate(cells))) {
    if (keepsUndoHistory()) await askDateSystem();
    else isAssumed = known === undefined;
    return;
  }
  isAssumed = false;
}

/** Before an output, which costs the undo history anyway. */
export async function confirmDateSystem(): Promise<void> {
  if (!isAssumed) return;
  isAssumed = false;
  await askDateSystem();
  if (known) throw new WorkbookError("date-system");
}
