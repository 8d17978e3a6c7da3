// The pane's way from a click to a result, in Node. Only the calls to the workbook are replaced.
import type { Grid } from "../../addin/cells/cell";
import { regionAround } from "../../addin/cells/extent";
import { numbersBeside } from "../../addin/cells/extent/beside";
import { searchTable, type SheetReader } from "../../addin/cells/extent/search";
import { between, Sheet as Cells } from "../../addin/cells/extent/sheet";
import { range } from "../../addin/cells/reshape";
import { packForWorker } from "../../addin/compute/transfer";
import { Context } from "../../addin/taskpane/analysis/context";
import type { Reading } from "../../addin/taskpane/analysis/selection";
import { surveyRange } from "../../addin/taskpane/analysis/survey-range";
import { defaultChoice } from "../../addin/taskpane/data/default-choice";
import type { Result } from "../../addin/taskpane/data/result";
import { selectionOf } from "../../addin/taskpane/data/selection";
import type { Source } from "../../addin/taskpane/data/source";
import { analyse } from "../../addin/taskpane/wizards/analyse";
import { parseAddress } from "../../addin/workbook/a1";
import { isDateFormat } from "../../addin/workbook/date-format";
import { middleNumberRow } from "../../addin/workbook/read-range";
import type { Area } from "../../addin/workbook/sheet-range";
import { areaOf, boxOf } from "../../addin/workbook/sheet-reader";

/** Values and number formats from A1. */
export interface Sheet {
  readonly cells: Grid;
  readonly formats?: readonly (readonly (string | null)[])[];
}

export type SheetResult = Omit<Result, "wizard">;

export function areaAt(address: string): Area {
  const area = parseAddress(address)?.areas[0];
  if (!area) throw new Error(`"${address}" is not an address.`);
  return area;
}

export function readerOf(cells: Grid): SheetReader {
  const sheet = new Cells(cells);
  return {
    used: { top: 0, left: 0, bottom: sheet.height - 1, right: sheet.width - 1 },
    read: async ({ top, bottom, left, right }) =>
      between(top, bottom).map((row) => between(left, right).map((column) => cells[row]?.[column] ?? null)),
    regionAround: async ({ row, column }) =>
      regionAround(sheet, { row, column }) ?? { top: row, bottom: row, left: column, right: column },
  };
}

/** What the pane reads at an address: one cell is grown to its table, and a range is taken as it is. */
export async function sourceAt({ cells, formats }: Sheet, address: string): Promise<Source> {
  const given = areaAt(address);
  const reader = readerOf(cells);
  const grown = given.rowCount * given.columnCount === 1;
  const box = grown
    ? await searchTable(reader, { row: given.rowIndex, column: given.columnIndex })
    : undefined;
  const area = box ? areaOf(box) : given;
  const [rows, columns] = [range(area.rowCount, area.rowIndex), range(area.columnCount, area.columnIndex)];
  const values = rows.map((row) => columns.map((column) => cells[row]?.[column] ?? null));
  const numberFormats = columns.map(
    (column, at) => formats?.[rows[middleNumberRow(values, at) ?? -1]]?.[column] ?? "General",
  );
  return {
    range: { sheetId: "sheet", sheetName: "Sheet1", ...area },
    pickedColumns: range(area.columnCount),
    grown,
    clickedColumn: grown ? given.columnIndex - area.columnIndex : undefined,
    clickedRow: grown ? given.rowIndex - area.rowIndex : undefined,
    grid: await packForWorker(values),
    cellFormats: formats && rows.map((row) => columns.map((column) => formats[row]?.[column] ?? "General")),
    beside: await numbersBeside(reader, boxOf(area)),
    hiddenRows: [],
    numberFormats,
    dateColumns: range(columns.length).filter((at) => isDateFormat(numberFormats[at])),
    locale: { decimal: "point", dates: "MDY" },
  };
}

const WIZARDS = {
  check: { shape: { response: "none", wholeTable: true }, settings: {} },
  outliers: { shape: { response: "required", knowsTime: true }, settings: { method: "AUTO" } },
} as const;

/** A wizard with its defaults, from a click or on a range. */
export async function runOnSheet(
  sheet: Sheet,
  address: string,
  wizard: keyof typeof WIZARDS = "check",
  reading: Reading = {},
): Promise<SheetResult> {
  const { shape } = WIZARDS[wizard];
  const source = await sourceAt(sheet, address);
  const survey = surveyRange(source, reading);
  const start = defaultChoice(shape, source, survey);
  const settings = { ...start.settings, ...WIZARDS[wizard].settings };
  const choice = { ...start, reading, settings };
  const selection = selectionOf(source, survey, choice, "wholeTable" in shape);
  return { source, survey, choice, selection, analysis: analyse(wizard, new Context(selection), settings) };
}

/** An entry of the pane's list. */
export interface Entry {
  /** Such as "G20". */
  readonly addresses: string[];
  /** The names of the first cell's column and row. */
  readonly column: string;
  readonly row: string;
  readonly reason: string;
}

export function entriesOf({ analysis: { entries = [] } }: SheetResult): Entry[] {
  return entries.map(({ cells, reason }) => ({
    addresses: cells.map(({ address }) => address),
    column: cells[0].columnName,
    row: cells[0].rowName,
    reason,
  }));
}
