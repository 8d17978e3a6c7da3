import type { Suspect } from "../../analysis/entries";
import { axisFor, withEdgeNote } from "../../analysis/expectation-charts";
import { formatOfCell } from "../../analysis/selection";
import type { SourceTable } from "../../analysis/source-table";
import type { ChartSpec } from "../../charts/chart-spec";

const LONGEST_LABEL = 12;

/** A row of a cross table, over the columns in which it runs. */
export interface Line {
  /** A place among the rows in use. */
  readonly row: number;
  /** Columns of the source range. */
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly expected: readonly number[];
}

/** "2023" and "2024" of "2023 Sales ($m)" and "2024 Sales ($m)". */
function labelsOf(names: readonly string[]): string[] {
  const words = names.map((name) => name.split(/\s+/));
  return words.map((own, at) => {
    const label = own.filter((word) => !words.every((other) => other.includes(word))).join(" ") || names[at];
    return label.length > LONGEST_LABEL ? `…${label.slice(1 - LONGEST_LABEL)}` : label;
  });
}

/** The row from left to right, which is how months or years across are read. */
export function rowChart(
  table: SourceTable,
  title: string,
  { row, columns, values, expected }: Line,
  suspects: readonly Suspect[],
): ChartSpec {
  const { selection, records } = table;
  const flagged = suspects.flatMap((cell) =>
    cell.row === row && columns.includes(cell.column) ? columns.indexOf(cell.column) : [],
  );
  const format = formatOfCell(selection, records[row], columns[flagged[0]]);
  const y = axisFor({
    values: [...values, ...expected],
    flagged,
    axis: { label: "", format, log: false },
  });
  const [least, most] = y.reach ?? [-Infinity, Infinity];
  const only = (value: number): Float64Array =>
    new Float64Array(records.length).fill(NaN).fill(value, row, row + 1);
  const x = [...columns.keys()];
  return withEdgeNote({
    title,
    caption: "The row from left to right.",
    x: { label: "", categories: labelsOf(columns.map((column) => selection.names[column])), skips: true },
    y,
    layers: flagged.map((at) => ({ x: only(at), y: only(values[at]), draw: "flagged" })),
    curves: [
      { label: "Actual", x, y: values.map((value) => Math.max(least, Math.min(most, value))), style: "main" },
      ...(expected.some(Number.isFinite)
        ? [{ label: "Expected", x, y: expected, style: "guide", tone: 1 } as const]
        : []),
    ],
  });
}
