import { format, isDateFormat } from "numfmt";
import { type Cell, isCellError } from "../../../addin/cells/cell";
import { columnLetters } from "../../../addin/workbook/a1";
import {
  type Area,
  areaBetween,
  boundingBox,
  contains,
  SHEET_COLUMNS,
  SHEET_ROWS,
  sliceRows,
} from "../../../addin/workbook/sheet-range";
import type { Cells } from "../grid/chart";
import { mapCells } from "../grid/sheet";
import { fail, notImplemented } from "../wire/host-error";
import { fullAddress } from "./address";
import { ConditionalFormatCollection } from "./conditional-formats";
import { type Place, POINTS_PER_PIXEL } from "./place";
import { RangeFormat } from "./range-format";
import { checkSize, type Input, spread, writeValues } from "./write-values";

export const WHOLE_SHEET = areaBetween(0, 0, SHEET_ROWS - 1, SHEET_COLUMNS - 1);
const DAYS_TO_1904 = 1462;
const MAX_CELLS_READ = 5_000_000;
const VALUE_TYPES: Readonly<Record<string, string>> = {
  number: "Double",
  string: "String",
  boolean: "Boolean",
};

const valueOf = (cell: Cell) => (isCellError(cell) ? cell.error : (cell ?? ""));
const typeOf = (cell: Cell) => (cell === null ? "Empty" : (VALUE_TYPES[typeof cell] ?? "Error"));

export class ExcelRange {
  constructor(
    private readonly place: Place,
    private readonly area: Area,
  ) {
    if (!contains(WHOLE_SHEET, area)) fail("InvalidArgument", "The range is not on the sheet.");
  }

  /** For other objects of the host that are given a range. */
  get cells(): Cells {
    return { sheet: this.place.sheet, area: this.area };
  }

  get Address(): string {
    return fullAddress(this.place.sheet.name, this.area);
  }
  get RowIndex(): number {
    return this.area.rowIndex;
  }
  get ColumnIndex(): number {
    return this.area.columnIndex;
  }
  get RowCount(): number {
    return this.area.rowCount;
  }
  get ColumnCount(): number {
    return this.area.columnCount;
  }
  get Left(): number {
    return this.widthOf(0, this.area.columnIndex);
  }
  get Top(): number {
    return this.heightOf(0, this.area.rowIndex);
  }
  get Width(): number {
    return this.widthOf(this.area.columnIndex, this.area.columnCount);
  }
  get Height(): number {
    return this.heightOf(this.area.rowIndex, this.area.rowCount);
  }

  get Values(): Input[][] | null {
    const { sheet } = this.place;
    return this.read((row, column) => valueOf(sheet.cellAt(row, column)));
  }
  set Values(assigned: Input | Input[][]) {
    writeValues(this.place.writableSheet, this.bounded, assigned);
  }
  get Formulas(): Input[][] | null {
    const { sheet } = this.place;
    return this.read((row, column) => valueOf(sheet.entryAt(row, column)));
  }
  set Formulas(assigned: Input | Input[][]) {
    this.Values = assigned;
  }
  get ValueTypes(): string[][] | null {
    const { sheet } = this.place;
    return this.read((row, column) => typeOf(sheet.cellAt(row, column)));
  }
  get Text(): string[][] | null {
    const { sheet, grid } = this.place;
    return this.read((row, column) => {
      const [value, pattern] = [valueOf(sheet.cellAt(row, column)), sheet.numberFormatAt(row, column)];
      const isShifted = grid.switches.date1904 && typeof value === "number" && isDateFormat(pattern);
      return format(pattern, isShifted ? value + DAYS_TO_1904 : value, { throws: false });
    });
  }
  get NumberFormat(): string[][] | null {
    const { sheet } = this.place;
    return this.read((row, column) => sheet.numberFormatAt(row, column));
  }
  set NumberFormat(assigned: string | null | (string | null)[][]) {
    const { bounded: area, place } = this;
    const [formatAt, sheet] = [spread(area, assigned), place.writableSheet];
    sheet.update(area, (row, column) => {
      const pattern = formatAt(row - area.rowIndex, column - area.columnIndex);
      if (pattern === null || pattern === sheet.numberFormatAt(row, column)) return undefined;
      return { s: { n: pattern === "General" ? null : { pattern } } };
    });
  }

  /** Null when only some rows are hidden. */
  get RowHidden(): boolean | null {
    const hidden = this.hiddenRows();
    return hidden.includes(!hidden[0]) ? null : hidden[0];
  }
  /** The host hides no columns. */
  get ColumnHidden(): boolean {
    return false;
  }
  GetVisibleView(): object {
    const hidden = this.hiddenRows();
    const addresses = mapCells(this.bounded, (row, column) => `${columnLetters(column)}${row + 1}`);
    return { CellAddresses: addresses.filter((_, offset) => !hidden[offset]) };
  }

  get Format(): RangeFormat {
    return new RangeFormat(this.place, this.bounded);
  }
  get ConditionalFormats(): ConditionalFormatCollection {
    return new ConditionalFormatCollection(this.place, [this.area]);
  }

  GetRow(offset: number): ExcelRange {
    return new ExcelRange(this.place, sliceRows(this.area, offset, 1));
  }
  GetBoundingRect(other: ExcelRange): ExcelRange {
    return new ExcelRange(this.place, boundingBox([this.area, other.area]));
  }
  GetUsedRangeOrNullObject(valuesOnly?: boolean): ExcelRange | null {
    if (!valuesOnly) notImplemented("a used range that counts formats");
    const filled = this.place.sheet.filledPart(this.area);
    return filled ? new ExcelRange(this.place, filled) : null;
  }

  /** Grows from the top left cell until blank rows and columns surround it. */
  GetSurroundingRegion(): ExcelRange {
    const { sheet } = this.place;
    const isFilled = (r: number, c: number) => r >= 0 && c >= 0 && sheet.isFilled(r, c);
    const anyBetween = (first: number, last: number, test: (i: number) => boolean) => {
      for (let i = first - 1; i <= last + 1; i++) if (test(i)) return true;
      return false;
    };
    let { rowIndex: top, rowIndex: bottom, columnIndex: left, columnIndex: right } = this.area;
    for (;;) {
      if (anyBetween(left, right, (c) => isFilled(bottom + 1, c))) bottom++;
      else if (anyBetween(left, right, (c) => isFilled(top - 1, c))) top--;
      else if (anyBetween(top, bottom, (r) => isFilled(r, right + 1))) right++;
      else if (anyBetween(top, bottom, (r) => isFilled(r, left - 1))) left--;
      else return new ExcelRange(this.place, areaBetween(top, left, bottom, right));
    }
  }

  Merge(across?: boolean): void {
    const { bounded: area, place } = this;
    const parts = across
      ? Array.from({ length: area.rowCount }, (_, row) => sliceRows(area, row, 1))
      : [area];
    for (const part of parts) place.writableSheet.merge(part);
  }
  Select(): void {
    this.place.grid.select(this.place.sheet, [this.area]);
  }
  /** office.js calls this before it sends a large assignment in pieces. */
  _ValidateArraySize(rowCount: number, columnCount: number): void {
    checkSize(this.area, rowCount, columnCount);
  }

  private get isUnbounded(): boolean {
    return this.area.rowCount === SHEET_ROWS || this.area.columnCount === SHEET_COLUMNS;
  }

  private get bounded(): Area {
    return this.isUnbounded
      ? fail("InvalidArgument", "Whole rows and columns cannot be written.")
      : this.area;
  }

  private read<T>(valueAt: (row: number, column: number) => T): T[][] | null {
    const isTooLarge = this.area.rowCount * this.area.columnCount > MAX_CELLS_READ;
    return this.isUnbounded || isTooLarge ? null : mapCells(this.area, valueAt);
  }

  private widthOf(first: number, count: number): number {
    const columns = this.place.sheet.view.getSheet();
    return lengthOf(count, (offset) => columns.getColumnWidth(first + offset));
  }

  private heightOf(first: number, count: number): number {
    const { sheet } = this.place;
    const rows = sheet.view.getSheet();
    return lengthOf(count, (offset) =>
      sheet.isRowHidden(first + offset) ? 0 : rows.getRowHeight(first + offset),
    );
  }

  private hiddenRows(): boolean[] {
    const { sheet } = this.place;
    return Array.from({ length: this.area.rowCount }, (_, offset) =>
      sheet.isRowHidden(this.area.rowIndex + offset),
    );
  }
}

function lengthOf(count: number, pixelsOf: (index: number) => number): number {
  let pixels = 0;
  for (let index = 0; index < count; index++) pixels += pixelsOf(index);
  return pixels * POINTS_PER_PIXEL;
}

export class RangeAreas {
  constructor(
    private readonly place: Place,
    private readonly areas: readonly Area[],
  ) {}

  get Address(): string {
    const { sheet, grid } = this.place;
    return this.areas.map((area) => fullAddress(sheet.name, area)).join(grid.switches.listSeparator);
  }
  get AreaCount(): number {
    return this.areas.length;
  }
  get ConditionalFormats(): ConditionalFormatCollection {
    return new ConditionalFormatCollection(this.place, this.areas);
  }
}
