import type { Cell } from "../cells/cell";
import { localAddress } from "./a1";
import { onSheet, rangeAt } from "./batch";
import { toInput } from "./cell-input";
import { confirmDateSystem } from "./date-system";
import { readCells } from "./read-range";
import { type Area, type SheetRange, sliceColumns, sliceRows } from "./sheet-range";
import { asOneStep } from "./undo";
import { hasCode, WorkbookError } from "./workbook-error";

const CELLS_PER_REQUEST = 500;

/** A typed value is its own formula. A cell that a formula spills into has a value, and no formula or another's. */
const isTyped = (value: unknown, formula: unknown): boolean =>
  value === formula && !String(formula).startsWith("=");

/** For each of these single cells, whether it holds a typed value rather than a formula's result. */
export async function areTyped(sheetId: string, cells: readonly Area[]): Promise<boolean[]> {
  const typed: boolean[] = [];
  for (let first = 0; first < cells.length; first += CELLS_PER_REQUEST) {
    const read = async (sheet: Excel.Worksheet): Promise<void> => {
      const some = cells.slice(first, first + CELLS_PER_REQUEST);
      const ranges = some.map((cell) => rangeAt(sheet, cell).load(["values", "formulas"]));
      await sheet.context.sync();
      typed.push(...ranges.map(({ values, formulas }) => isTyped(values[0][0], formulas[0][0])));
    };
    await onSheet({ sheetId }, read, { waitForEdit: true });
  }
  return typed;
}

/**
 * Writes one cell of a record, which is one row or one column of a table, and gives the record as it then is.
 * It refuses a formula, and a record whose typed cells are not as they were `read`: after a sort, another row may
 * hold the same value at this address.
 */
export async function mendCell(
  record: SheetRange,
  offset: number,
  read: readonly Cell[],
  value: number | string,
): Promise<Cell[]> {
  const cell = (record.rowCount === 1 ? sliceColumns : sliceRows)(record, offset, 1);
  const refuse = (why: string): never => {
    throw new WorkbookError("occupied", `Nothing was written, because ${localAddress(cell)} ${why}`);
  };
  const write = async (sheet: Excel.Worksheet): Promise<void> => {
    const whole = rangeAt(sheet, record).load(["values", "formulas"]);
    await sheet.context.sync();
    const [values, formulas] = [whole.values.flat(), whole.formulas.flat()];
    const isAsRead = (at: number): boolean => {
      const was = read[at] ?? "";
      return values[at] === (typeof was === "object" ? was.error : was);
    };
    if (!isTyped(values[offset], formulas[offset])) refuse("holds a formula. Correct what it refers to.");
    if (!isAsRead(offset)) refuse("has changed since it was read. Run the analysis again first.");
    if (values.some((held, at) => isTyped(held, formulas[at]) && !isAsRead(at)))
      refuse("or a cell beside it has changed since it was read. Run the analysis again first.");
    rangeAt(sheet, cell).values = [[toInput(value)]];
  };
  await confirmDateSystem();
  await asOneStep((batch) => onSheet(record, write, batch)).catch((error: unknown) => {
    if (!hasCode(error, "protected-sheet")) throw error;
    throw new WorkbookError(
      "protected-sheet",
      `The sheet is protected, so ${localAddress(cell)} cannot change. Unprotect it (Review > Unprotect Sheet).`,
    );
  });
  return (await readCells(record, { maxCells: Infinity })).flat();
}
