// Distances assume one normal cloud. These look for the ways in which real columns are not.
import { chiSquareQuantile } from "../../../../engine/core/distributions";
import { indicator } from "../../../../engine/core/select";
import { isSkewed } from "../../../../engine/core/skewness";
import { columnOf } from "../../../../engine/core/table";
import type { CovarianceFit } from "../../../../engine/multivariate";
import type { Dataset } from "../../../cells/read-data";

type Flags = Pick<CovarianceFit, "status" | "outliers" | "distances">;

/** Less skew than this does little to the far tail, however sure we are of it. */
const LEAST_SKEW = 0.4;

function regularColumns({ x, names }: Dataset, outliers: readonly number[]): Float64Array[] {
  const flagged = indicator(x.rowCount, outliers);
  return names.map((_, column) => columnOf(x, column).filter((__, row) => !flagged[row]));
}

/** The columns that vary only in the flagged rows, which makes the fit exact and the flags meaningless. */
export function tiedColumns(data: Dataset, { status, outliers }: Flags): string[] {
  if (status !== "exact" || outliers.length === 0) return [];
  const isConstant = (values: Float64Array): boolean => values.every((value) => value === values[0]);
  const regular = regularColumns(data, outliers);
  return data.names.filter(
    (_, column) => isConstant(regular[column]) && !isConstant(columnOf(data.x, column)),
  );
}

/** Those whose skewness, even without the flagged rows, is 3 standard errors from 0. */
export function skewedColumns(data: Dataset, outliers: readonly number[]): string[] {
  const regular = regularColumns(data, outliers);
  return data.names.filter((_, column) => isSkewed(regular[column], 3, LEAST_SKEW));
}

/** Whether the unflagged rows have far more than their share beyond the distance that 1 in 40 should pass. */
export function hasLongTail({ names }: Dataset, { distances, outliers }: Flags): boolean {
  const limit = Math.sqrt(chiSquareQuantile(0.975, names.length));
  const expected = 0.025 * (distances.length - outliers.length);
  return (
    distances.filter((distance) => distance > limit).length - outliers.length >
    expected + 3 * Math.sqrt(expected)
  );
}
