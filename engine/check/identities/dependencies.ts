// Finds the columns that are nearly linear in a few others, on small sets of rows of which some will hold no mistake.

/** The share of a column's variance that may be left over, by rounding. */
const LEFT_OVER = 2e-3;
/** The least squared t-statistic of a column that belongs. */
const BELONGS = 25;
const EXACT = 1e-13;

type Columns = readonly (readonly number[])[];

/** Beaton's sweep operator, in the form that is its own inverse (Goodnight 1979). */
function sweep(matrix: number[], size: number, pivot: number): void {
  const line = pivot * size;
  const divisor = matrix[line + pivot];
  for (let column = 0; column < size; column++) matrix[line + column] /= divisor;
  for (let row = 0; row < size; row++) {
    if (row === pivot) continue;
    const factor = matrix[row * size + pivot];
    for (let column = 0; column < size; column++)
      matrix[row * size + column] -= factor * matrix[line + column];
    matrix[row * size + pivot] = -factor / divisor;
  }
  matrix[line + pivot] = 1 / divisor;
}

/** A column that does not vary on these rows gets zeros. */
function correlations(columns: Columns, rows: readonly number[]): number[] {
  const size = columns.length;
  const standard = columns.map((values) => {
    let [mean, squares] = [0, 0];
    for (const row of rows) mean += values[row] / rows.length;
    for (const row of rows) squares += (values[row] - mean) ** 2;
    const length = Math.sqrt(squares);
    const factor = length > 1e-12 * Math.abs(mean) ? 1 / length : 0;
    return rows.map((row) => (values[row] - mean) * factor);
  });
  const matrix = new Array<number>(size * size).fill(0);
  for (let first = 0; first < size; first++) {
    for (let second = 0; second <= first; second++) {
      let sum = 0;
      const [left, right] = [standard[first], standard[second]];
      for (let row = 0; row < left.length; row++) sum += left[row] * right[row];
      matrix[first * size + second] = matrix[second * size + first] = sum;
    }
  }
  return matrix;
}

/** Drops the columns that `target` can do without, the weakest first. */
function neededFor(
  target: number,
  swept: number[],
  size: number,
  basis: number[],
  rowCount: number,
): number[] {
  const matrix = swept.slice();
  const kept = [...basis];
  const loss = (column: number): number =>
    matrix[column * size + target] ** 2 / matrix[column * size + column];
  while (kept.length > 0) {
    const weakest = kept.reduce((least, column) => (loss(column) < loss(least) ? column : least));
    const noise = Math.max(matrix[target * size + target], EXACT) / (rowCount - kept.length - 1);
    if (loss(weakest) > BELONGS * noise) break;
    sweep(matrix, size, weakest);
    kept.splice(kept.indexOf(weakest), 1);
  }
  return matrix[target * size + target] < LEFT_OVER ? kept : [];
}

/**
 * Offers each smallest set of columns in which the last is nearly linear in the others.
 * @param accept says whether the set is a true identity; its last column then takes no part in others
 */
export function findDependencies(
  columns: Columns,
  rows: readonly number[],
  accept: (members: number[]) => boolean,
): void {
  const size = columns.length;
  const matrix = correlations(columns, rows);
  const varies = columns.map((_, column) => matrix[column * size + column] > 0.5);
  const basis: number[] = [];
  for (let column = 0; column < size; column++) {
    if (!varies[column]) continue;
    const left = matrix[column * size + column];
    if (left < LEFT_OVER) {
      const needed = neededFor(column, matrix, size, basis, rows.length);
      if ((needed.length > 0 && accept([...needed, column])) || left < 1e3 * EXACT) continue;
    }
    if (basis.length + 3 >= rows.length) return;
    sweep(matrix, size, column);
    basis.push(column);
  }
}
