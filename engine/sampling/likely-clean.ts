import { floats, integers } from "../core/arrays";
import { meanOver, median, rowsWhere, smallestRows } from "../core/select";
import { columnOf, type FlatTable } from "../core/table";
import { dot } from "../linalg/orthogonalize";
import { standardizeInPlace } from "../model/standardize";

/** With fewer columns, some random start is all but sure to miss a group of a third of the rows. */
const WIDE = 8;
const SKEW_STEPS = 8;
/** In median squared lengths. A row beyond it would swamp the third moments. */
const FAR_SQUARE = 9;

/**
 * Halves of the rows that give starts with no luck, after Hubert, Rousseeuw and Verdonck (2012, J. Comput. Graph.
 * Stat. 21, 618-637): with many columns, hardly any random start is free of outliers.
 * @param table its columns about uncorrelated, and alike in spread
 */
export function likelyCleanHalves(table: FlatTable): Int32Array[] {
  const { rowCount, columnCount } = table;
  if (columnCount < WIDE) return [];
  const columns = Array.from({ length: columnCount }, (_, column) => columnOf(table, column));
  // The projection comes first, since `centralRows` overwrites what it is given.
  const along = mostSkewedProjection(columns);
  const count = Math.min(rowCount, (rowCount + columnCount + 1) >> 1);
  return [centralRows(columns, count), centralRows([along], count)];
}

/** The rows nearest to the columns' medians, in median deviations. That leaves out rows with a value far out in its column. */
function centralRows(columns: readonly Float64Array[], count: number): Int32Array {
  const scratch = floats(columns[0].length);
  for (const values of columns) standardizeInPlace(values, true, true, scratch);
  const rows = integers(count);
  smallestRows(sumsOfSquares(columns), rows, scratch);
  return rows;
}

/**
 * A group that is a little off in every column shows in none, but skews the rows along its direction (Loperfido 2013,
 * J. Multivariate Anal. 115, 1-7). Power iteration on the third moments finds it. Centres the columns.
 */
function mostSkewedProjection(columns: readonly Float64Array[]): Float64Array {
  const rowCount = columns[0].length;
  const lengths = sumsOfSquares(columns);
  const limit = FAR_SQUARE * median(lengths);
  const near = rowsWhere(rowCount, (row) => lengths[row] <= limit);
  for (const values of columns) {
    const mean = meanOver(values, near);
    for (let row = 0; row < rowCount; row++) values[row] -= mean;
  }
  const along = sumsOfSquares(columns).map(Math.sqrt);
  const pulls = floats(rowCount);
  for (let step = 0; step < SKEW_STEPS; step++) {
    let total = 0;
    for (let place = 0; place < near.length; place++) total += pulls[near[place]] = along[near[place]] ** 2;
    along.fill(0);
    for (const values of columns) addMultiple(along, values, dot(values, pulls) / (total || 1));
  }
  return along;
}

function sumsOfSquares(columns: readonly Float64Array[]): Float64Array {
  const sums = floats(columns[0].length);
  for (const values of columns)
    for (let row = 0; row < sums.length; row++) sums[row] += values[row] * values[row];
  return sums;
}

function addMultiple(sums: Float64Array, values: Float64Array, factor: number): void {
  for (let row = 0; row < sums.length; row++) sums[row] += factor * values[row];
}
