import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { selectInPlace } from "../../engine/core/select";

/** The textbook search: every residual at every step, and a fresh fit each time. Arrays are by step. */
export interface PlainSearch {
  size: number[];
  /** The minimum deletion residual or Mahalanobis distance outside the subset; NaN where there is none. */
  minimum: number[];
  maxStudentized: number[];
  /** Filled only when asked for. */
  subsets: number[][];
}

/** Fills `gaps` for all rows; returns how to scale one of them, or nothing if the subset gives no statistic. */
type Fitter = (subset: number[], gaps: Float64Array) => ((row: number, sign: number) => number) | undefined;

/** The forward search in regression, with an intercept. It is quadratic in rows, and wants well-scaled data. */
export function plainForwardSearch(
  { x, y }: { x: readonly ArrayLike<number>[]; y: ArrayLike<number> },
  start: readonly number[],
  keepSubsets = false,
): PlainSearch {
  const rows = x.map((row) => [1, ...Array.from(row)]);
  const terms = rows[0].length;
  return search(rows.length, start, keepSubsets, (subset, gaps) => {
    const inverse = inverseCrossProducts(rows, subset);
    if (!inverse) return undefined;
    const right = rows[0].map((_, term) => subset.reduce((sum, row) => sum + rows[row][term] * y[row], 0));
    const coefficients = inverse.map((line) => dot(line, right));
    for (let row = 0; row < rows.length; row++) gaps[row] = Math.abs(y[row] - dot(rows[row], coefficients));
    const scale = Math.sqrt(subset.reduce((sum, row) => sum + gaps[row] ** 2, 0) / (subset.length - terms));
    if (!(scale > 1e-9 && subset.length > terms)) return undefined;
    return (row, sign) => {
      const room = 1 + sign * quadraticForm(inverse, rows[row]);
      return room > 1e-9 ? gaps[row] / (scale * Math.sqrt(room)) : 0;
    };
  });
}

export function plainMultivariateSearch(
  x: readonly number[][],
  start: readonly number[],
  keepSubsets = false,
) {
  return search(x.length, start, keepSubsets, (subset, gaps) => {
    const mean = x[0].map(
      (_, column) => subset.reduce((sum, row) => sum + x[row][column], 0) / subset.length,
    );
    const rows = x.map((row) => row.map((value, column) => value - mean[column]));
    const inverse = inverseCrossProducts(rows, subset);
    if (!inverse) return undefined;
    rows.forEach(
      (row, index) => (gaps[index] = Math.sqrt((subset.length - 1) * quadraticForm(inverse, row))),
    );
    return (row) => gaps[row];
  });
}

function search(rowCount: number, start: readonly number[], keepSubsets: boolean, fit: Fitter): PlainSearch {
  const result: PlainSearch = { size: [], minimum: [], maxStudentized: [], subsets: [] };
  const gaps = new Float64Array(rowCount);
  const inside = new Uint8Array(rowCount);
  for (let subset = [...start]; subset.length < rowCount; subset = nearestRows(gaps, subset.length + 1)) {
    const scaled = fit(subset, gaps);
    let minimum = Infinity;
    let maximum = 0;
    inside.fill(0);
    for (const row of subset) inside[row] = 1;
    for (let row = 0; scaled && row < rowCount; row++) {
      if (inside[row]) maximum = Math.max(maximum, scaled(row, -1));
      else minimum = Math.min(minimum, scaled(row, 1));
    }
    result.size.push(subset.length);
    result.minimum.push(scaled ? minimum : NaN);
    result.maxStudentized.push(scaled ? maximum : NaN);
    if (keepSubsets) result.subsets.push(subset);
  }
  return result;
}

/** Ascending. Gaps equal but for rounding are tied, and ties go to the lower row. */
function nearestRows(gaps: Float64Array, count: number): number[] {
  const threshold = selectInPlace(gaps.slice(), count - 1);
  const rounding = 1e-11 * (1 + threshold);
  let ties = count;
  for (let row = 0; row < gaps.length; row++) if (gaps[row] < threshold - rounding) ties--;
  const rows: number[] = [];
  for (let row = 0; row < gaps.length; row++)
    if (gaps[row] < threshold - rounding || (gaps[row] <= threshold + rounding && ties-- > 0)) rows.push(row);
  return rows;
}

function inverseCrossProducts(rows: number[][], subset: number[]): number[][] | undefined {
  const products = rows[0].map(() => rows[0].map(() => 0));
  for (const row of subset) {
    const values = rows[row];
    for (let left = 0; left < values.length; left++)
      for (let right = 0; right < values.length; right++)
        products[left][right] += values[left] * values[right];
  }
  const factor = new CholeskyDecomposition(products);
  const pivots = factor.lowerTriangularMatrix.diag();
  if (!pivots.every((pivot, term) => pivot * pivot > 1e-11 * products[term][term] + 1e-20)) return undefined;
  return factor.solve(Matrix.eye(products.length)).to2DArray();
}

function dot(left: number[], right: number[]): number {
  let sum = 0;
  for (let term = 0; term < left.length; term++) sum += left[term] * right[term];
  return sum;
}

function quadraticForm(matrix: number[][], vector: number[]): number {
  let sum = 0;
  for (let term = 0; term < vector.length; term++) sum += vector[term] * dot(matrix[term], vector);
  return sum;
}
