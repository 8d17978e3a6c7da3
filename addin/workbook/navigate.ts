import { onSheet, rangeAt, type SheetKey } from "./batch";
import { type SheetRange, sliceColumns, sliceRows } from "./sheet-range";

/** Brings finished work to the front if it can: Excel refuses while another workbook has the focus. */
export function showSheet(key: SheetKey): Promise<void> {
  return onSheet(key, (sheet) => sheet.activate()).catch(() => undefined);
}

/** Shows the range's sheet and selects the range. Selection listeners hear of it, as if the user had. */
export function selectRange(range: SheetRange): Promise<void> {
  return onSheet(range, (sheet) => {
    sheet.activate();
    rangeAt(sheet, range).select();
  });
}

/** Selects one row of the range, by offset, and scrolls to it; with `across`, one column. */
export function goToRow(range: SheetRange, row: number, across = false): Promise<void> {
  return selectRange((across ? sliceColumns : sliceRows)(range, row, 1));
}
