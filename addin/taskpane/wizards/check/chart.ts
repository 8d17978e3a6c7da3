import { columnOf } from "../../../../engine/core/table";
import type { TableDataset } from "../../../cells/read-table";
import type { Suspect } from "../../analysis/entries";
import { actualAgainstExpected, withOwnRanges } from "../../analysis/expectation-charts";
import { shadesBy } from "../../analysis/shared-traits";
import type { SourceTable } from "../../analysis/source-table";
import type { ChartSpec } from "../../charts/chart-spec";

/** Each holds every row of its column. */
const MOST_COLUMN_CHARTS = 12;

/** A check of a table, and where its columns stand in the source range. */
interface Checked {
  readonly table: SourceTable;
  readonly data: TableDataset;
  readonly sourceColumns: readonly number[];
  readonly result: { readonly expected: readonly (Float64Array | undefined)[] };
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
  const expected = result.expected[column];
  if (!expected) return undefined;
  const own = suspects.filter((cell) => cell.column === sourceColumn && isCharted(cell));
  const values = columnOf(x, column);
  // A row that is suspect for another column would look as if it were suspect here.
  for (const { row } of suspects) values[row] = NaN;
  for (const { row, value } of own) values[row] = value;
  const actual = { values, axis: table.axisOf(sourceColumn), flagged: own.map(({ row }) => row) };
  return withOwnRanges(
    actualAgainstExpected(actual, expected, table.rowAxis, shadesBy(table, expected)),
    own,
  );
}

/** Gives each suspect the chart that explains it, the worst first, as long as charts last. */
export function withCharts(checked: Checked, suspects: readonly Suspect[]): Suspect[] {
  const ofColumn = new Map<number, ChartSpec | undefined>();
  return suspects.map((suspect) => {
    const { column } = suspect;
    if (!isCharted(suspect)) return suspect;
    if (!ofColumn.has(column) && ofColumn.size < MOST_COLUMN_CHARTS)
      ofColumn.set(column, columnChart(checked, column, suspects));
    return { ...suspect, chart: ofColumn.get(column) };
  });
}
