import type { Cell } from "../../../addin/cells/cell";
import { columnLetters, parseAddress } from "../../../addin/workbook/a1";
import type { WritableGrid } from "../../../addin/workbook/cell-input";
import type { Area } from "../../../addin/workbook/sheet-range";
import { fullAddress } from "../excel/address";
import { Place, POINTS_PER_PIXEL } from "../excel/place";
import { ExcelRange } from "../excel/range";
import { toCellData } from "../grid/cell-data";
import { plotted, type PlottedChart } from "../grid/chart";
import type { Rule, RuleStyle } from "../grid/rules";
import { mapCells, type PrintSetup, type Sheet, type SheetPicture } from "../grid/sheet";
import type { Switches } from "../switches";
import { Dispatch } from "../wire/protocol";
import type { Traffic } from "../wire/requests";
import type { AddIn } from "./add-in";
import { cellViewport } from "./chrome";
import type { OpenedTable, PageOptions } from "./config";
import type { Host } from "./host";
import type { Command } from "./manifest";
import { enterTable } from "./opened-table";
import { enterSample, SAMPLE_SHEET } from "./sample";

const SCROLL_BAR = 20;

export interface CellFormat {
  readonly fill?: string;
  readonly bold?: boolean;
  readonly numberFormat?: string;
}

export interface Activity extends Traffic {
  readonly started: number;
  readonly cancelled: number;
  readonly pending: number;
}

declare global {
  interface Window {
    testHost?: HostControl;
  }
}

/**
 * What a test does as the user, past office.js and its limits. Addresses are on the active sheet unless they
 * name one; `sheet` defaults to the active one; rows are numbered as on screen, from 1.
 */
export class HostControl {
  constructor(
    private readonly host: Host,
    private readonly addIn: AddIn,
  ) {}

  /** A new workbook and a restarted add-in, several times sooner than by loading the page again. */
  async startAfresh({ sample, ...switches }: PageOptions): Promise<void> {
    await this.host.reset(sample ? SAMPLE_SHEET : "Sheet1", switches);
    if (sample) enterSample(this, this.sheet());
    this.host.pane.load();
  }

  /** Stops the add-in, and installs the one that the server offers now. */
  async replaceAddIn(): Promise<void> {
    await this.host.pane.unload();
    await this.addIn.install();
  }

  /** From the top left cell of the address. Strings are text; a formula is `{ formula }`. */
  setCells(address: string, cells: WritableGrid): void {
    const { sheet, area } = this.locate(address);
    const columnCount = cells.reduce((widest, row) => Math.max(widest, row.length), 0);
    sheet.update({ ...area, rowCount: cells.length, columnCount }, (row, column) =>
      toCellData(cells[row - area.rowIndex][column - area.columnIndex] ?? null),
    );
  }

  /** Fills the active sheet from A1, and names it after the file. */
  openTable(table: OpenedTable): void {
    enterTable(this.sheet(), table);
    this.sheet().view.setName(table.name);
  }

  setFormula(address: string, formula: string): void {
    this.setCells(address, [[{ formula }]]);
  }

  getCells(address: string): Cell[][] {
    const { sheet, area } = this.locate(address);
    return mapCells(area, (row, column) => sheet.cellAt(row, column));
  }

  /** From A1 to the last filled row and column. */
  getUsedCells(sheet?: string): Cell[][] {
    const { name, extent } = this.sheet(sheet);
    const filled = this.sheet(sheet).filledPart(extent);
    if (!filled) return [];
    const size = {
      rowCount: filled.rowIndex + filled.rowCount,
      columnCount: filled.columnIndex + filled.columnCount,
    };
    return this.getCells(fullAddress(name, { ...extent, ...size }));
  }

  /** The result of the formula in a cell, with all that it spills. */
  getSpill(address: string): Cell[][] {
    const { sheet, area } = this.locate(address);
    return mapCells(sheet.spillAt(area.rowIndex, area.columnIndex), (row, column) =>
      sheet.cellAt(row, column),
    );
  }

  getFormula(address: string): string | undefined {
    const { sheet, area } = this.locate(address);
    return sheet.formulaAt(area.rowIndex, area.columnIndex);
  }

  errorMessage(address: string): string | undefined {
    const { sheet, area } = this.locate(address);
    return this.host.errorMessageAt(sheet, area.rowIndex, area.columnIndex);
  }

  setFormat(address: string, { fill, bold, numberFormat }: CellFormat): void {
    const range = this.range(address);
    if (fill) range.Format.Fill.Color = fill;
    if (bold !== undefined) range.Format.Font.Bold = bold;
    if (numberFormat) range.NumberFormat = numberFormat;
  }

  /** The cell's own format, without conditional formats. */
  getFormat(address: string): CellFormat {
    const { sheet, area } = this.locate(address);
    const { bg, bl } = sheet.styleAt(area.rowIndex, area.columnIndex);
    const numberFormat = sheet.numberFormatAt(area.rowIndex, area.columnIndex);
    return { fill: bg?.rgb ?? undefined, bold: Boolean(bl), numberFormat };
  }

  /** Takes whole rows and columns, and several areas parted by commas. */
  select(address: string): void {
    const { sheet, areas } = this.locate(address);
    this.host.grid.select(sheet, areas);
  }

  selection(): string {
    return this.host.workbook.GetSelectedRanges().Address;
  }

  isEditing(): boolean {
    return this.host.grid.book.isCellEditing();
  }

  /** Brings a cell into view, if it is not, without selecting it. */
  scrollTo(address: string): void {
    const { sheet, area } = this.locate(address);
    if (sheet !== this.sheet()) sheet.view.activate();
    sheet.growToHold(area);
    const { box } = cellViewport(this.host.grid);
    const { x, y } = this.cellCentre(address);
    const isInView = x > box.left && x < box.right - SCROLL_BAR && y > box.top && y < box.bottom - SCROLL_BAR;
    if (!isInView) sheet.view.scrollToCell(area.rowIndex, area.columnIndex);
  }

  /** The middle of a cell on the page; meaningful if the cell is in view. */
  cellCentre(address: string): { x: number; y: number } {
    const { sheet, area } = this.locate(address);
    const { box, scrollX, scrollY } = cellViewport(this.host.grid);
    const { Left, Top } = this.range(address);
    return {
      x: box.x - scrollX + Left / POINTS_PER_PIXEL + sheet.view.getColumnWidth(area.columnIndex) / 2,
      y: box.y - scrollY + Top / POINTS_PER_PIXEL + sheet.view.getRowHeight(area.rowIndex) / 2,
    };
  }

  sheetNames(): string[] {
    return this.host.grid.sheets.map(({ name }) => name);
  }

  activeSheet(): string {
    return this.sheet().name;
  }

  addSheet(name: string): void {
    this.host.grid.addSheet(name);
  }

  renameSheet(sheet: string, name: string): void {
    this.sheet(sheet).view.setName(name);
  }

  deleteSheet(sheet: string): void {
    this.host.grid.deleteSheet(this.sheet(sheet));
  }

  protectSheet(isProtected = true, sheet?: string): void {
    this.sheet(sheet).isProtected = isProtected;
  }

  insertRow(before: number, sheet?: string): void {
    this.sheet(sheet).view.insertRowBefore(before - 1);
  }

  /** Before the first column of the address. */
  insertColumn(address: string): void {
    const { sheet, area } = this.locate(address);
    sheet.view.activate();
    sheet.view.insertColumnBefore(area.columnIndex);
  }

  /** Cuts whole columns, such as "B:B", and inserts them before the first column of `before`. */
  moveColumns(address: string, before: string): void {
    const { view } = this.locate(address).sheet;
    view.activate();
    view.moveColumns(view.getRange(address.replace(/.*!/, "")), this.locate(before).area.columnIndex);
  }

  /** Ascending, by the numbers in one column of the address, counted from 0. */
  sortRows(address: string, column: number): void {
    const { sheet, area } = this.locate(address);
    sheet.sortRows(area, column);
  }

  /** Hides these rows and shows all others. Only a filter makes writes land in the wrong rows. */
  hideRows(rows: readonly number[], by: "filter" | "hand" = "filter", sheet?: string): void {
    this.sheet(sheet).setHiddenRows(
      rows.map((row) => row - 1),
      by === "filter",
    );
  }

  /** The address includes the header and totals rows. */
  addTable(name: string, address: string, { showHeaders = true, showTotals = false } = {}): void {
    const { sheet, area } = this.locate(address);
    sheet.tables.push({ name, area, showHeaders, showTotals });
    this.host.grid.redrawSoon();
  }

  tableAddresses(sheet?: string): string[] {
    const { name, tables } = this.sheet(sheet);
    return tables.map(({ area }) => fullAddress(name, area));
  }

  defineName(name: string, reference: string): void {
    this.host.grid.book.insertDefinedName(name, reference);
  }

  /** A conditional format of the user's own. */
  addRule(address: string, formula: string, style: RuleStyle, unreadable?: Rule["unreadable"]): void {
    const { sheet, areas } = this.locate(address);
    sheet.rules.all.unshift({ areas, formula, style, stopIfTrue: false, unreadable });
    sheet.rules.invalidate();
    this.host.grid.redrawSoon();
  }

  /** Highest priority first. */
  ruleFormulas(sheet?: string): string[] {
    return this.sheet(sheet).rules.all.map(({ formula }) => formula);
  }

  /** What conditional formats add to a cell. */
  ruleStyle(address: string): RuleStyle | undefined {
    const { sheet, area } = this.locate(address);
    return sheet.rules.styleAt(area.rowIndex, area.columnIndex);
  }

  highlightedRows(layer: "outliers" | "brush" = "outliers", sheet?: string): number[] {
    const cells = this.sheet(sheet).rules.cellsWhere(({ formula }) => formula.includes(`Analysis ${layer}`));
    return [...new Set(cells.map(({ row }) => row + 1))];
  }

  highlightedCells(sheet?: string): string[] {
    const cells = this.sheet(sheet).rules.cellsWhere(({ formula }) => formula.includes("Analysis outliers"));
    return cells.map(({ row, column }) => `${columnLetters(column)}${row + 1}`);
  }

  charts(sheet?: string): PlottedChart[] {
    return this.sheet(sheet).charts.map(plotted);
  }

  printSetup(sheet?: string): PrintSetup {
    return this.sheet(sheet).printSetup;
  }

  /** How many times Ctrl+Z would work. A new workbook has one step of the user's own. */
  undoSteps(): number {
    return this.host.gate.undo.steps;
  }

  /** How many kinds of workbook event the add-in is listening to. */
  listenerCount(): number {
    const { subscriptions, handlers } = this.host.events;
    return subscriptions.size + Number(handlers.has(Dispatch.selectionChanged));
  }

  pictures(sheet?: string): SheetPicture[] {
    return this.sheet(sheet).pictures;
  }

  /** `workbook.settings`, as stored. */
  getSettings(): Record<string, unknown> {
    return Object.fromEntries(this.host.workbook.Settings.values);
  }

  setSetting(key: string, stored: unknown): void {
    this.host.workbook.Settings.Add(key, stored);
  }

  setSwitches(changes: Partial<Switches>): void {
    this.host.setSwitches(changes);
  }

  /** Counts of requests and of function calls since the workbook was opened. */
  activity(): Activity {
    const { gate, calls } = this.host;
    return { ...gate.traffic, ...calls.counts, pending: calls.pendingCount };
  }

  paneState(): { ready: boolean; visible: boolean } {
    return { ready: this.host.pane.isReady, visible: this.host.pane.isVisible };
  }

  closePane(): void {
    this.host.pane.setVisible(false);
  }

  listCommands(): readonly Command[] {
    return this.addIn.commands;
  }

  /** By id or label. Resolves when the add-in says that the command has completed. */
  runCommand(name: string): Promise<void> {
    const command = this.addIn.commands.find(({ id, label }) => id === name || label === name);
    if (!command) throw new Error(`The manifest has no command "${name}".`);
    return this.host.pane.run(command);
  }

  private sheet(name?: string | null): Sheet {
    const sheet = name ? this.host.grid.findSheet(name) : this.host.grid.activeSheet;
    if (!sheet) throw new Error(`There is no sheet "${name}".`);
    return sheet;
  }

  private locate(address: string): { sheet: Sheet; area: Area; areas: readonly Area[] } {
    const parsed = parseAddress(address);
    if (!parsed) throw new Error(`"${address}" is not an address.`);
    return { sheet: this.sheet(parsed.sheetName), area: parsed.areas[0], areas: parsed.areas };
  }

  private range(address: string): ExcelRange {
    const { sheet, area } = this.locate(address);
    return new ExcelRange(new Place(this.host.grid, sheet.id), area);
  }
}
