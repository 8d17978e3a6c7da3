import type { ICellData, IRange, IStyleData, Nullable, Worksheet } from "@univerjs/core";
import type { FormulaDataModel } from "@univerjs/engine-formula";
import type { FUniver } from "@univerjs/core/facade";
import {
  AddWorksheetMergeMutation,
  SetRangeValuesMutation,
  SetRowHiddenMutation,
  SetRowVisibleMutation,
  SetWorksheetColWidthMutation,
  SetWorksheetRowHeightMutation,
  SetWorksheetRowIsAutoHeightMutation,
} from "@univerjs/preset-sheets-core";
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { type Cell, isCellError } from "../../../addin/cells/cell";
import {
  type Area,
  areaBetween,
  intersection,
  lastColumn,
  lastRow,
} from "../../../addin/workbook/sheet-range";
import { fromCellData, toCellData } from "./cell-data";
import type { SheetChart } from "./chart";
import { RuleList } from "./rules";

/** Spare rows and columns past the last one in use. Univer's sheets have a size, and a large one is slow. */
const MARGIN = { rows: 200, columns: 10 };

export interface Table {
  readonly name: string;
  area: Area;
  readonly showHeaders: boolean;
  readonly showTotals: boolean;
}

/** Lengths are in points. */
export interface SheetPicture {
  readonly id: string;
  readonly base64: string;
  description: string;
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Stored for tests to read; nothing is printed. */
export interface PrintSetup {
  area?: string;
  scale: number;
  /** The rows that start a page, from 1. */
  readonly breaks: number[];
}

export function toUniverRange(area: Area): IRange {
  return {
    startRow: area.rowIndex,
    endRow: lastRow(area),
    startColumn: area.columnIndex,
    endColumn: lastColumn(area),
  };
}

/** Maps over the cells of an area, by sheet row and column. */
export function mapCells<T>(area: Area, valueAt: (row: number, column: number) => T): T[][] {
  const rows: T[][] = [];
  for (let row = area.rowIndex; row <= lastRow(area); row++) {
    const values: T[] = [];
    for (let column = area.columnIndex; column <= lastColumn(area); column++)
      values.push(valueAt(row, column));
    rows.push(values);
  }
  return rows;
}

/** One Univer sheet, with the parts of an Excel sheet that Univer's core does not have. */
export class Sheet {
  readonly id: string;
  readonly tables: Table[] = [];
  readonly pictures: SheetPicture[] = [];
  readonly charts: SheetChart[] = [];
  readonly printSetup: PrintSetup = { scale: 100, breaks: [] };
  readonly rules = new RuleList((row, column) => this.cellAt(row, column));
  filteredRows: ReadonlySet<number> = new Set();
  isProtected = false;
  private readonly model: Worksheet;

  constructor(
    readonly view: FWorksheet,
    private readonly api: FUniver,
    private readonly formulas: FormulaDataModel,
  ) {
    this.id = view.getSheetId();
    this.model = view.getSheet();
  }

  get name(): string {
    return this.model.getName();
  }

  /** The part of Excel's million rows that exists so far. */
  get extent(): Area {
    return areaBetween(0, 0, this.model.getRowCount() - 1, this.model.getColumnCount() - 1);
  }

  /** Not the facade's `getValues`, which rounds results to 12 digits and gives TRUE as 1. */
  cellAt(row: number, column: number): Cell {
    const spilled = this.spills()?.[row]?.[column];
    return fromCellData(spilled) ?? fromCellData(this.dataAt(row, column));
  }

  formulaAt(row: number, column: number): string | undefined {
    const data = this.dataAt(row, column);
    if (!data?.si) return data?.f || undefined;
    return this.formulas.getFormulaStringByCell(row, column, this.id, this.model.getUnitId()) ?? undefined;
  }

  /** What was entered, as opposed to calculated or spilled. */
  entryAt(row: number, column: number): Cell {
    return this.formulaAt(row, column) ?? fromCellData(this.dataAt(row, column));
  }

  /** The cells that the formula in this cell fills. */
  spillAt(row: number, column: number): Area {
    // Univer also records the range of a spill that is blocked.
    const cell = this.cellAt(row, column);
    if (isCellError(cell) && cell.error === "#SPILL!") return areaBetween(row, column, row, column);
    const spill = this.formulas.getArrayFormulaRange()[this.model.getUnitId()]?.[this.id]?.[row]?.[column];
    return areaBetween(row, column, spill?.endRow ?? row, spill?.endColumn ?? column);
  }

  isFilled(row: number, column: number): boolean {
    return this.cellAt(row, column) !== null || Boolean(this.dataAt(row, column)?.f);
  }

  /** The cell's own style, without conditional formats. */
  styleAt(row: number, column: number): IStyleData {
    const style = this.dataAt(row, column)?.s;
    return (typeof style === "string" ? this.model.getStyleDataByHash(style) : style) ?? {};
  }

  numberFormatAt(row: number, column: number): string {
    return this.styleAt(row, column).n?.pattern || "General";
  }

  /** The smallest area around the filled cells of `area`. */
  filledPart(area: Area): Area | undefined {
    const part = intersection(area, this.extent);
    if (!part) return undefined;
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    const [own, spills] = [this.model.getCellMatrix().getMatrix(), this.spills()];
    for (let row = part.rowIndex; row <= lastRow(part); row++) {
      for (const column of Object.keys({ ...own[row], ...spills?.[row] }).map(Number)) {
        if (column < part.columnIndex || column > lastColumn(part) || !this.isFilled(row, column)) continue;
        [top, bottom] = [Math.min(top, row), row];
        [left, right] = [Math.min(left, column), Math.max(right, column)];
      }
    }
    return bottom < 0 ? undefined : areaBetween(top, left, bottom, right);
  }

  growToHold(area: Area): void {
    if (lastRow(area) >= this.model.getRowCount()) this.view.setRowCount(lastRow(area) + MARGIN.rows);
    if (lastColumn(area) >= this.model.getColumnCount())
      this.view.setColumnCount(lastColumn(area) + MARGIN.columns);
  }

  /** Merges `dataAt` into each cell for which it gives something. */
  update(area: Area, dataAt: (row: number, column: number) => ICellData | undefined): void {
    this.growToHold(area);
    const cellValue: Record<number, Record<number, ICellData>> = {};
    mapCells(area, (row, column) => {
      const data = dataAt(row, column);
      if (data) (cellValue[row] ??= {})[column] = data;
    });
    this.mutate(SetRangeValuesMutation.id, { cellValue });
  }

  /** Moves contents only. As in Excel, conditional formats stay where they are. */
  sortRows(area: Area, column: number): void {
    const rows = mapCells(area, (row, at) => this.cellAt(row, at));
    rows.sort((a, b) => Number(a[column]) - Number(b[column]));
    this.update(area, (row, at) => toCellData(rows[row - area.rowIndex][at - area.columnIndex]));
  }

  merge(area: Area): void {
    this.growToHold(area);
    this.mutate(AddWorksheetMergeMutation.id, { ranges: [toUniverRange(area)] });
  }

  setColumnWidth(area: Area, pixels: number): void {
    this.growToHold(area);
    this.mutate(SetWorksheetColWidthMutation.id, { ranges: [toUniverRange(area)], colWidth: pixels });
  }

  setRowHeight(area: Area, pixels: number): void {
    this.growToHold(area);
    const ranges = [toUniverRange(area)];
    this.mutate(SetWorksheetRowHeightMutation.id, { ranges, rowHeight: pixels });
    this.mutate(SetWorksheetRowIsAutoHeightMutation.id, { ranges, autoHeightInfo: 0 });
  }

  isRowHidden(row: number): boolean {
    return !this.model.getRowRawVisible(row);
  }

  /** Hides these rows and shows all others. */
  setHiddenRows(rows: readonly number[], byFilter: boolean): void {
    const ranges = rows.map((row) => toUniverRange({ ...this.extent, rowIndex: row, rowCount: 1 }));
    this.mutate(SetRowVisibleMutation.id, { ranges: this.model.getHiddenRows() });
    this.mutate(SetRowHiddenMutation.id, { ranges });
    this.filteredRows = new Set(byFilter ? rows : []);
  }

  /** Mutations skip Univer's undo stack and its measuring of row heights. */
  private mutate(id: string, parameters: object): void {
    this.api.syncExecuteCommand(id, { unitId: this.model.getUnitId(), subUnitId: this.id, ...parameters });
  }

  private dataAt(row: number, column: number): Nullable<ICellData> {
    return this.model.getCellRaw(row, column);
  }

  private spills() {
    return this.formulas.getArrayFormulaCellData()[this.model.getUnitId()]?.[this.id];
  }
}
