// The pane's way from a click to a result, in Node. Only the calls to the workbook are replaced.
import type { Grid } from "../../addin/cells/cell";
import { findTable } from "../../addin/cells/extent";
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
import { type Area, areaBetween } from "../../addin/workbook/sheet-range";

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

/** What the pane reads at an address: one cell is grown to its table, and a range is taken as it is. */
export async function sourceAt({ cells, formats }: Sheet, address: string): Promise<Source> {
  const given = areaAt(address);
  const grown = given.rowCount * given.columnCount === 1;
  const box = grown ? findTable(cells, given.rowIndex, given.columnIndex) : undefined;
  const area = box ? areaBetween(box.top, box.left, box.bottom, box.right) : given;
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
    grid: await packForWorker(values),
    hiddenRows: [],
    numberFormats,
    dateColumns: range(columns.length).filter((at) => isDateFormat(numberFormats[at])),
    locale: { decimal: "point", dates: "MDY" },
  };
}

const WIZARDS = {
  check: { shape: { response: "none", wholeTable: true }, settings: {} },
  outliers: { shape: { response: "required" }, settings: { method: "AUTO" } },
} as const;

/** A wizard with its defaults, from a click or on a range. */
export async function runOnSheet(
  sheet: Sheet,
  address: string,
  wizard: keyof typeof WIZARDS = "check",
  reading: Reading = {},
): Promise<SheetResult> {
  const { shape, settings } = WIZARDS[wizard];
  const source = await sourceAt(sheet, address);
  const survey = surveyRange(source, reading);
  const choice = { ...defaultChoice(shape, source, survey), reading, settings };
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
