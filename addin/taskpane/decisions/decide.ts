// What a user can do about a listed cell, and what a check leaves behind for the next.
import type { Cell } from "../../cells/cell";
import { mendCell, type SheetRange, sliceColumns, sliceRows } from "../../workbook";
import { cellOf, type EntryCell, type Place } from "../analysis/entries";
import type { Result } from "../data/result";
import type { Acceptance, Check, Fingerprint, Mend } from "./decision-format";
import { changeDecisions, isSameCheck, rememberCheck } from "./decision-store";
import { digestAt, digestOf, fingerprintOf, recordOf } from "./fingerprint";
import { cellsOf, type MendedCell } from "./review";

/** A longer list would make the workbook heavy. The next check then says nothing of what is new. */
const MOST_REMEMBERED = 2000;

const now = (): string => new Date().toISOString();
const keyOf = ({ cell, row, at }: Acceptance): string => JSON.stringify([cell, row?.name, row?.others, at]);

function without<Decision extends Acceptance>(
  all: readonly Decision[],
  gone: readonly Decision[],
): Decision[] {
  const keys = new Set(gone.map(keyOf));
  return all.filter((one) => !keys.has(keyOf(one)));
}

const printOf = ({ selection, analysis }: Result, place: Place): Fingerprint =>
  fingerprintOf(selection, analysis.labelColumns, place);

function subjectOf({ wizard, source: { range }, selection }: Result): Pick<Check, "subject" | "area"> {
  const { rowIndex, columnIndex, rowCount, columnCount } = range;
  const response = selection.response === undefined ? "" : selection.names[selection.response];
  return {
    subject: digestOf(`${wizard.id} ${response}`),
    area: { rowIndex, columnIndex, rowCount, columnCount },
  };
}

/** The first of these checks that is of the same table, wizard and response. */
export function lastCheckOf(result: Result, checks: readonly Check[]): Check | undefined {
  const last = checks.find((check) => isSameCheck(subjectOf(result), check));
  return last?.isCut ? undefined : last;
}

export function rememberListed(result: Result): Promise<void> {
  const cells = cellsOf(result.analysis.entries);
  const isCut = cells.length > MOST_REMEMBERED;
  const listed = isCut ? [] : cells.map((cell) => printOf(result, cell));
  return rememberCheck(result.source.range, {
    ...subjectOf(result),
    at: now(),
    listed,
    ...(isCut && { isCut }),
  });
}

/** Whether they are several cells of one column that hold one value. */
export function areAlike({ selection }: Result, cells: readonly Place[]): boolean {
  return cells.length > 1 && new Set(cells.map((cell) => digestAt(selection, cell))).size === 1;
}

/** Cells that are alike are accepted as a kind, which takes in those that come later. */
export function accept(result: Result, cells: readonly Place[]): Promise<void> {
  const prints = areAlike(result, cells)
    ? [{ cell: digestAt(result.selection, cells[0]) }]
    : cells.map((cell) => printOf(result, cell));
  const at = now();
  return changeDecisions(result.source.range, ({ accepted }) => ({
    accepted: [...accepted, ...prints.map((print) => ({ ...print, at }))],
  }));
}

export function takeBack({ source }: Result, decisions: readonly Acceptance[]): Promise<void> {
  return changeDecisions(source.range, ({ accepted }) => ({ accepted: without(accepted, decisions) }));
}

function recordRange({ source: { range }, selection }: Result, record: number): SheetRange {
  return (selection.across ? sliceColumns : sliceRows)(range, record, 1);
}

/** Writes each cell's repair. If one fails, or the old values cannot be kept in the workbook, all are put back at once. */
export async function mend(result: Result, cells: readonly EntryCell[]): Promise<void> {
  const { selection, analysis, source } = result;
  const rows = new Map<number, Cell[]>();
  const write = async ({ record, column }: Place, value: number | string): Promise<void> => {
    const read = rows.get(record) ?? recordOf(selection, record);
    rows.set(record, await mendCell(recordRange(result, record), column, read, value));
  };
  const done: { cell: Place; was: number | string; now: number | string }[] = [];
  try {
    for (const cell of cells) {
      const was = cellOf(selection, cell.record, cell.column);
      if (cell.repair === undefined || (typeof was !== "number" && typeof was !== "string"))
        throw new Error(`${cell.address} cannot be replaced from here. Type the value in the sheet.`);
      await write(cell, cell.repair);
      done.push({ cell, was, now: cell.repair });
    }
    // A row's formulas change with it, and the cell is to be found again by what they are now.
    const mends = done.map(({ cell, ...values }): Mend => ({
      ...fingerprintOf(selection, analysis.labelColumns, cell, rows.get(cell.record)),
      at: now(),
      ...values,
    }));
    await changeDecisions(source.range, ({ mended }) => ({ mended: [...mends, ...mended] }));
  } catch (error) {
    for (const { cell, was } of done) await write(cell, was);
    throw error;
  }
}

export async function putBack(result: Result, { record, column, decision }: MendedCell): Promise<void> {
  await mendCell(recordRange(result, record), column, recordOf(result.selection, record), decision.was);
  await changeDecisions(result.source.range, ({ mended }) => ({ mended: without(mended, [decision]) }));
}
