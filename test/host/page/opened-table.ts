import { areasAt } from "../excel/address";
import { toCellData } from "../grid/cell-data";
import type { Sheet } from "../grid/sheet";
import type { OpenedTable } from "./config";

const WIDE_COLUMN_PIXELS = 110;

/** Puts a file's cells in a sheet, from A1. */
export function enterTable(sheet: Sheet, { cells, formats, merges = [], widths = [] }: OpenedTable): void {
  const area = { rowIndex: 0, columnIndex: 0, rowCount: cells.length, columnCount: cells[0].length };
  sheet.update(area, (row, column) => {
    const [cell, pattern] = [cells[row][column], formats[row][column]];
    return cell === null ? undefined : { ...toCellData(cell), ...(pattern && { s: { n: { pattern } } }) };
  });
  for (let column = 0; column < area.columnCount; column++) {
    const width = widths[column] ?? (formats.some((row) => row[column]) && WIDE_COLUMN_PIXELS);
    if (width) sheet.view.setColumnWidth(column, width);
  }
  for (const area of merges.flatMap(areasAt)) sheet.merge(area);
}
