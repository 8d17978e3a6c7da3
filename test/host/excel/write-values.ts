import {
  type Area,
  boundingBox,
  intersection,
  lastColumn,
  lastRow,
} from "../../../addin/workbook/sheet-range";
import { toCellData } from "../grid/cell-data";
import type { Sheet } from "../grid/sheet";
import { fail } from "../wire/host-error";
import { interpretInput } from "./typed-input";

const MAX_TEXT_LENGTH = 32_767;

export type Input = string | number | boolean | null;

export function checkSize(area: Area, rowCount: number, columnCount: number): void {
  if (rowCount === area.rowCount && columnCount === area.columnCount) return;
  fail(
    "InvalidArgument",
    "The number of rows or columns in the input array doesn't match the size of the range.",
  );
}

/** Looks up what was assigned to a range, by offsets. A single value stands for every cell. */
export function spread<T>(area: Area, assigned: T | T[][]): (row: number, column: number) => T {
  if (!Array.isArray(assigned)) return () => assigned;
  if (assigned.length === 1 && assigned[0].length === 1) return () => assigned[0][0];
  for (const row of assigned) checkSize(area, assigned.length, row.length);
  return (row, column) => assigned[row][column];
}

export function writeValues(sheet: Sheet, area: Area, assigned: Input | Input[][]): void {
  const inputAt = spread(area, assigned);
  // Under a filter Excel is reported to hand the rows out to the visible cells only, one after another.
  // A range that is hidden as a whole is written as usual.
  const offsets = new Map<number, number>();
  for (let row = area.rowIndex; row <= lastRow(area); row++) {
    if (!sheet.filteredRows.has(row)) offsets.set(row, offsets.size);
  }
  sheet.update(area, (row, column) => {
    const offset = offsets.size > 0 ? offsets.get(row) : row - area.rowIndex;
    const input = offset === undefined ? null : inputAt(offset, column - area.columnIndex);
    if (input === null) return undefined;
    const format = sheet.numberFormatAt(row, column);
    const { content, numberFormat: pattern } = interpretInput(input, format === "@");
    if (typeof content === "string" && content.length > MAX_TEXT_LENGTH)
      fail("InvalidArgument", "The text is too long.");
    return { ...toCellData(content), ...(pattern && format === "General" && { s: { n: { pattern } } }) };
  });
  expandTables(sheet, area);
}

/** A table takes in what is written against its right or bottom edge. */
function expandTables(sheet: Sheet, written: Area): void {
  for (const table of sheet.tables) {
    const { area } = table;
    const right = { ...area, columnIndex: lastColumn(area) + 1, columnCount: written.columnCount };
    const below = { ...area, rowIndex: lastRow(area) + 1, rowCount: written.rowCount };
    const side =
      written.columnIndex === right.columnIndex ? right : written.rowIndex === below.rowIndex && below;
    const added = side && intersection(side, written);
    if (added && sheet.filledPart(added)) table.area = boundingBox([area, added]);
  }
}
