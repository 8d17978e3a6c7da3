import type { Examined } from "../../../../engine/check";
import { columnOf } from "../../../../engine/core/table";
import type { TableDataset } from "../../../cells/read-table";
import type { Suspect } from "../../analysis/entries";
import { actualAgainstExpected, withOwnRanges } from "../../analysis/expectation-charts";
import { findLabelColumns, rowLabel } from "../../analysis/row-labels";
import { leadRowOf, seriesCharts } from "../../analysis/series-chart";
import { shadesBy } from "../../analysis/shared-traits";
import type { SourceTable } from "../../analysis/source-table";
import { voiceOf } from "../../analysis/voice";
import type { ChartSpec } from "../../charts/chart-spec";
import { rowChart } from "./row-chart";

/** Each of these charts has a place for every row. */
const MOST_COLUMN_CHARTS = 12;
const MOST_ROW_CHARTS = 60;
/** Charts of rows stop at this many places in all. */
const MOST_PLACES = 2_000_000;

/** A check of a table, and where its columns stand in the source range. */
interface Checked {
  readonly table: SourceTable;
  readonly data: TableDataset;
  readonly sourceColumns: readonly number[];
  readonly result: Pick<Examined, "crossTables" | "rowsApart" | "series"> & {
    readonly expected: readonly (Float64Array | undefined)[];
  };
}

/** A misspelt label or a repeated row is not a matter of size. */
const isCharted = ({ value, expected }: Suspect): boolean => Number.isFinite(value - expected);

/** One column of the source range against what was expected of it. */
function columnChart(
  { table, data: { x }, sourceColumns, result }: Checked,
  sourceColumn: number,
  suspects: readonly Suspect[],
): ChartSpec | undefined {
  const column = sourceColumns.indexOf(sourceColumn);
  const expected = result.expected[column]?.slice();
  if (!expected) return undefined;
  const apart = new Set(result.rowsApart);
  const own = suspects.filter(
    (cell) => cell.column === sourceColumn && isCharted(cell) && !apart.has(cell.row),
  );
  const values = columnOf(x, column);
  // A row that is suspect for another column would look as if it were suspect here.
  for (const { row } of suspects) values[row] = NaN;
  for (const row of apart) values[row] = NaN;
  for (const cell of own) [values[cell.row], expected[cell.row]] = [cell.value, cell.expected];
  values.forEach((value, row) => Number.isNaN(value) && (expected[row] = NaN));
  const actual = { values, axis: table.axisOf(sourceColumn), flagged: own.map(({ row }) => row) };
  return withOwnRanges(
    actualAgainstExpected(actual, expected, table.rowAxis, shadesBy(table, expected)),
    own,
  );
}

/** The charts of a column that runs in time, for a row of each of its series. */
function chartsInTime(
  { table, data, sourceColumns, result }: Checked,
  column: number,
  suspects: readonly Suspect[],
): ((row: number) => ChartSpec | undefined) | undefined {
  const series = result.series.get(column);
  if (!series) return undefined;
  const sourceColumn = sourceColumns[column];
  const values = columnOf(data.x, column);
  const own = suspects.filter((cell) => cell.column === sourceColumn).map(({ row }) => row);
  const isOwn = new Set(own);
  // A row that is suspect for another column would look as if it were suspect here.
  for (const { row } of suspects) if (!isOwn.has(row)) values[row] = NaN;
  for (const row of result.rowsApart) values[row] = NaN;
  const actual = { values, axis: table.axisOf(sourceColumn), flagged: own };
  return seriesCharts(series, { ...series, actual, expected: series.fitted, rows: table.rowAxis });
}

/** Where no cell has a chart: a column that runs in time, and one with a shift before any other. */
export function leadingSeries(checked: Checked, suspects: readonly Suspect[]): ChartSpec | undefined {
  const all = [...checked.result.series];
  const lead = all.find(([, { shifts }]) => shifts.length > 0) ?? all.at(0);
  return lead && chartsInTime(checked, lead[0], suspects)?.(leadRowOf(lead[1]));
}

/** Makes each chart once, and no more than `most`. */
function chartMaker(most: number): (key: string, make: () => ChartSpec | undefined) => ChartSpec | undefined {
  const made = new Map<string, ChartSpec | undefined>();
  return (key, make) => {
    if (!made.has(key) && made.size < most) made.set(key, make());
    return made.get(key);
  };
}

/** Gives each suspect the chart that explains it, the worst first, as long as charts last. */
export function withCharts(checked: Checked, suspects: readonly Suspect[]): Suspect[] {
  const { table, data, sourceColumns, result } = checked;
  const { selection, records } = table;
  const ofColumn = chartMaker(MOST_COLUMN_CHARTS);
  const ofRow = chartMaker(Math.min(MOST_ROW_CHARTS, MOST_PLACES / records.length));
  const labelColumns = result.crossTables.length > 0 ? findLabelColumns(table) : [];
  const inTime = new Map(
    [...result.series.keys()].map((column) => [column, chartsInTime(checked, column, suspects)]),
  );
  const chartOf = ({ row, column }: Suspect): ChartSpec | undefined => {
    const own = sourceColumns.indexOf(column);
    const overTime = inTime.get(own)?.(row);
    if (overTime) return overTime;
    const columns = result.crossTables.find((block) => block.columns.includes(own))?.columns;
    if (!columns)
      return result.rowsApart.includes(row)
        ? undefined
        : ofColumn(`${column}`, () => columnChart(checked, column, suspects));
    return ofRow(`${row} ${columns[0]}`, () => {
      const line = {
        row,
        columns: columns.map((at) => sourceColumns[at]),
        values: columns.map((at) => data.x.values[row * data.x.columnCount + at]),
        expected: columns.map((at) => result.expected[at]?.[row] ?? NaN),
      };
      const title = rowLabel(selection, labelColumns, records[row]) || `Along ${voiceOf(table, []).row(row)}`;
      return rowChart(table, title, line, suspects.filter(isCharted));
    });
  };
  return suspects.map((suspect) => (isCharted(suspect) ? { ...suspect, chart: chartOf(suspect) } : suspect));
}
