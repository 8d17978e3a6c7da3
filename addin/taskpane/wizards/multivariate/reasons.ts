import { pseudoInverse } from "ml-matrix";
import type { CovarianceFit } from "../../../../engine/multivariate";
import type { Dataset } from "../../../cells/read-data";
import type { SourceTable } from "../../analysis/source-table";
import { digitsToTell, formatAs } from "../../parts/cell-format";

/** A column that explains less of the squared distance than this is not to blame alone. */
const LEAST_BLAME = 0.4;

/**
 * For each row, the column whose value is furthest from what the row's other values suggest.
 * @param datasets as it was fitted, and before any powers
 */
export function reasonsFor(
  table: SourceTable,
  { data, plain }: { data: Dataset; plain: Dataset },
  {
    center,
    covariance,
    droppedColumns,
    status,
  }: Pick<CovarianceFit, "center" | "covariance" | "droppedColumns" | "status">,
  rows: Int32Array,
): string[] | undefined {
  if (status === "exact")
    return Array.from(rows, () => "Breaks a formula that the other rows follow exactly.");
  const used = [...center.keys()].filter((column) => !droppedColumns.includes(column));
  const spreads = center.map((_, column) => Math.sqrt(covariance[column][column]));
  const correlations = used.map((one) =>
    used.map((other) => covariance[one][other] / spreads[one] / spreads[other]),
  );
  if (!correlations.flat().every(Number.isFinite)) return undefined;
  const precision = pseudoInverse(correlations).to2DArray();
  const largest = (sizes: readonly number[]): number => Math.max(0, sizes.indexOf(Math.max(...sizes)));
  return Array.from(rows, (row) => {
    const valueIn = ({ x }: Dataset, column: number): number => x.values[row * x.columnCount + column];
    const offsets = used.map((column) => (valueIn(data, column) - center[column]) / spreads[column]);
    const pulls = precision.map((line) => line.reduce((sum, entry, at) => sum + entry * offsets[at], 0));
    const blames = pulls.map((pull, at) => pull ** 2 / precision[at][at]);
    const squaredDistance = pulls.reduce((sum, pull, at) => sum + pull * offsets[at], 0);
    const alone = !(blames[largest(blames)] < LEAST_BLAME * squaredDistance);
    const at = largest(alone ? blames : offsets.map(Math.abs));
    const column = used[at];
    const value = valueIn(plain, column);
    const format = table.formatOf(table.selection.span[data.codings[column].index]);
    const cell = `${data.names[column]} is ${formatAs(value, format)}`;
    if (!alone) return `Unusual in several columns; ${cell}, which is ${offsets[at] > 0 ? "high" : "low"}.`;
    if (value !== valueIn(data, column))
      return `${cell}, which is ${pulls[at] > 0 ? "high" : "low"} for the rest of the row.`;
    const others = offsets.reduce(
      (sum, offset, other) => sum + (other === at ? 0 : precision[at][other] * offset),
      0,
    );
    const expected = center[column] - (spreads[column] * others) / precision[at][at];
    return `${cell}, where the rest of the row suggests ${formatAs(expected, format, digitsToTell(expected, value))}.`;
  });
}
