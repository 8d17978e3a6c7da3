import type { CheckedCell } from "../../../../engine/check";
import { columnOf } from "../../../../engine/core/table";
import type { TableDataset } from "../../../cells/read-table";
import { actualAgainstExpected } from "../../analysis/expectation-charts";
import { shadesBy } from "../../analysis/shared-traits";
import type { SourceTable } from "../../analysis/source-table";
import type { ChartSpec, Curve } from "../../charts/chart-spec";

const MOST_RANGES = 30;

interface CheckedColumn {
  /** In the data, and in the source range. */
  readonly column: number;
  readonly sourceColumn: number;
  readonly expected: Float64Array;
}

/** One column against what was expected of it. */
export function columnChart(
  table: SourceTable,
  { x }: TableDataset,
  { column, sourceColumn, expected }: CheckedColumn,
  cells: readonly CheckedCell[],
): ChartSpec {
  const own = cells.filter((cell) => cell.column === column && !Number.isNaN(cell.value));
  const values = columnOf(x, column);
  // A row that is suspect for another column would look as if it were suspect here.
  for (const { row } of cells) values[row] = NaN;
  for (const { row, value } of own) values[row] = value;
  const chart = actualAgainstExpected(
    { values, axis: table.axisOf(sourceColumn) },
    expected,
    table.rowAxis,
    shadesBy(table, expected),
  );
  const across = chart.layers?.[0].x ?? [];
  const shown = own.slice(0, MOST_RANGES);
  const ranges: Curve = {
    label: "Normal range",
    x: shown.flatMap(({ row }) => [across[row], across[row], NaN]),
    // A log axis has no place for 0.
    y: shown.flatMap(({ low, high, expected: usual }) => [low > 0 || !chart.y.log ? low : usual, high, NaN]),
    style: "series",
    tone: 0,
  };
  const key = "An upright line is the normal range for a suspect cell.";
  return { ...chart, caption: `${chart.caption} ${key}`.trim(), curves: [...(chart.curves ?? []), ranges] };
}
