// Finds sums with signs, plain weights or a constant, by regression on small sets of rows of which some hold no mistake.
import { median } from "../core/select";
import { dot } from "../linalg/orthogonalize";
import { type Formula, plainNumbers, plus, type RuleColumn } from "./formula";
import { Rule } from "./rule";
import type { Ground } from "./verify";

/** Columns are searched in overlapping windows. A narrow one needs few rows, and so bears more mistakes. */
const WINDOWS = [6, 16, 48];
const TRIALS = 8;
/** The share of a column's variance that may be left over, by rounding. */
const LEFT_OVER = 2e-3;
/** The least squared t-statistic of a column that belongs. */
const BELONGS = 25;
const EXACT = 1e-13;
/** Nobody writes more terms than this with weights, or more than twice as many with signs alone. */
const MAX_WEIGHTED = 6;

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

/** With each column's factor to unit length, which is 0 if it does not vary on these rows. */
function correlations(columns: readonly RuleColumn[], rows: readonly number[]) {
  const size = columns.length;
  const centred = columns.map(({ values }) => {
    const mean = rows.reduce((sum, row) => sum + (values[row] || 0), 0) / rows.length;
    return Float64Array.from(rows, (row) => (values[row] || 0) - mean);
  });
  const factors = centred.map((cells, at) => {
    const length = Math.sqrt(dot(cells, cells));
    return length > 1e-12 * columns[at].size ? 1 / length : 0;
  });
  const matrix = new Array<number>(size * size).fill(0);
  for (let first = 0; first < size; first++) {
    for (let second = 0; second <= first; second++) {
      const sum = dot(centred[first], centred[second]) * factors[first] * factors[second];
      matrix[first * size + second] = matrix[second * size + first] = sum;
    }
  }
  return { matrix, factors };
}

/** The coefficients of `target` on those columns of the basis that it cannot do without. */
function neededFor(target: number, swept: number[], size: number, basis: number[], rowCount: number) {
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
  const isClose = matrix[target * size + target] < LEFT_OVER;
  return isClose ? kept.map((place) => ({ place, weight: matrix[place * size + target] })) : [];
}

type Weighted = readonly { readonly column: RuleColumn; readonly weight: number }[];

/** The ways to write "these add up to a constant" with plain numbers, with each member as the total. */
function plainFormulas(members: Weighted, rows: readonly number[]): Formula[] {
  return members.flatMap(({ column: total, weight: own }) =>
    [1, 2].flatMap((digits) => {
      const exact = members.flatMap(({ column, weight }) =>
        column === total ? [] : plus(column, -weight / own),
      );
      const steps = exact.map(({ column, weight }) => plus(column, Number(weight.toPrecision(digits))));
      const fitted = steps.filter(({ weight }) => Math.abs(weight) !== 1).length;
      if (steps.length > (fitted > 0 ? 1 : 2) * MAX_WEIGHTED) return [];
      if (steps.some(({ weight }, at) => !(Math.abs(weight / exact[at].weight - 1) < 0.02))) return [];
      const formula = { total, steps, offset: 0, fitted };
      if (fitted > 0 && steps.length > 1) return [formula];
      const rule = new Rule(formula, "nothing");
      const gaps = rows.map((row) => total.values[row] - rule.resultAt(row)).filter(Number.isFinite);
      const offsets = gaps.length > 0 ? plainNumbers(median(gaps), 5, false) : [];
      return [formula, ...offsets.map((offset) => ({ ...formula, offset, fitted: fitted + 1 }))];
    }),
  );
}

/** @param accept says whether a rule ties the members; the last of them then takes no part in others */
function eliminate(
  columns: readonly RuleColumn[],
  rows: readonly number[],
  accept: (members: Weighted) => boolean,
): void {
  const size = columns.length;
  const { matrix, factors } = correlations(columns, rows);
  const basis: number[] = [];
  for (let target = 0; target < size && basis.length + 3 < rows.length; target++) {
    const left = matrix[target * size + target];
    if (left < LEFT_OVER && factors[target] > 0) {
      const members = [
        ...neededFor(target, matrix, size, basis, rows.length),
        { place: target, weight: -1 },
      ].map(({ place, weight }) => ({ column: columns[place], weight: weight * factors[place] }));
      if (members.length > 1 && accept(members)) continue;
    }
    if (left < 1e3 * EXACT) continue;
    sweep(matrix, size, target);
    basis.push(target);
  }
}

/** @param offer says whether a rule now ties the columns, given the formulas that might */
export function proposeWeighted(
  { columns, rows }: Ground,
  offer: (members: readonly RuleColumn[], formulas: () => Formula[]) => boolean,
): void {
  // A set of columns gets a second try on other rows, in case the first held a small mistake.
  const attempts = new Map<string, number>();
  const accept = (members: Weighted): boolean => {
    const key = members.map(({ column }) => column.index).join();
    const attempt = (attempts.get(key) ?? 0) + 1;
    attempts.set(key, attempt);
    const tied = members.map(({ column }) => column);
    return offer(tied, () => (attempt > 2 ? [] : plainFormulas(members, rows.slice(0, 51))));
  };
  WINDOWS.forEach((width, stage) => {
    if (stage > 0 && columns.length <= WINDOWS[stage - 1]) return;
    for (let from = 0; from === 0 || from + width / 2 < columns.length; from += width / 2) {
      const window = columns.slice(from, from + width);
      const blanks = new Map(
        rows.map((row) => [row, window.filter(({ values }) => Number.isNaN(values[row])).length]),
      );
      const count = Math.min(window.length + 6, Math.floor(0.85 * rows.length));
      const fullest = [...rows]
        .sort((a, b) => (blanks.get(a) ?? 0) - (blanks.get(b) ?? 0))
        .slice(0, 3 * count);
      for (let trial = 0; trial < TRIALS && count >= 4; trial++) {
        // Stretches of the rows, spaced so that each row is left out of some.
        const start = Math.floor((trial * fullest.length) / TRIALS);
        eliminate(
          window,
          Array.from({ length: count }, (_, at) => fullest[(start + at) % fullest.length]),
          accept,
        );
      }
    }
  });
}
