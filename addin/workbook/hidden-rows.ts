import { onSheet, rangeAt, throwIfAborted } from "./batch";
import { type Area, SHEET_COLUMNS, type SheetRange, sliceRows } from "./sheet-range";
import { WorkbookError } from "./workbook-error";

const ROWS_PER_READ = 20_000;
const COLUMNS_PER_READ = 16;

/** True or false if it holds for every row, null if only some are hidden. */
async function areRowsHidden(sheet: Excel.Worksheet, area: Area): Promise<boolean | null> {
  const range = rangeAt(sheet, area).load("rowHidden");
  await sheet.context.sync();
  return range.rowHidden;
}

/** For each row, whether it is hidden, by hand or by a filter. */
export async function hiddenFlags(sheet: Excel.Worksheet, area: Area): Promise<boolean[]> {
  const all = await areRowsHidden(sheet, area);
  if (all !== null) return new Array<boolean>(area.rowCount).fill(all);
  // Not `getRowProperties`, which office.js sends as a write.
  const column = { ...area, columnIndex: await visibleColumn(sheet, area.columnIndex), columnCount: 1 };
  const view = rangeAt(sheet, column).getVisibleView().load("cellAddresses");
  await sheet.context.sync();
  const hidden = new Array<boolean>(area.rowCount).fill(true);
  for (const [address] of view.cellAddresses)
    hidden[Number(/\d+$/.exec(address)) - 1 - area.rowIndex] = false;
  return hidden;
}

/** A hidden column has no visible cells to tell the rows by. */
async function visibleColumn(sheet: Excel.Worksheet, from: number): Promise<number> {
  for (let first = from; first < from + SHEET_COLUMNS; first += COLUMNS_PER_READ) {
    const columns = Array.from({ length: COLUMNS_PER_READ }, (_, offset) => (first + offset) % SHEET_COLUMNS);
    const cells = columns.map((column) => sheet.getCell(0, column).load("columnHidden"));
    await sheet.context.sync();
    const found = cells.findIndex(({ columnHidden }) => !columnHidden);
    if (found >= 0) return columns[found];
  }
  throw new WorkbookError("no-data", "Every column of the sheet is hidden. Show the data and try again.");
}

/** Offsets into the range, ascending. */
export async function readHiddenRows(range: SheetRange, signal?: AbortSignal): Promise<number[]> {
  const hiddenRows: number[] = [];
  for (let offset = 0; offset < range.rowCount; offset += ROWS_PER_READ) {
    throwIfAborted(signal);
    const flags = await onSheet(range, (sheet) =>
      hiddenFlags(sheet, sliceRows(range, offset, ROWS_PER_READ)),
    );
    flags.forEach((isHidden, row) => isHidden && hiddenRows.push(offset + row));
  }
  return hiddenRows;
}

/** Under a filter, Excel is reported to put assigned values in the wrong rows. */
export async function refuseIfRowsHidden(sheet: Excel.Worksheet, area: Area): Promise<void> {
  if ((await areRowsHidden(sheet, area)) !== false) throw new WorkbookError("hidden-rows");
}
