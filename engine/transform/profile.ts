import { meanOver, pick } from "../core/select";
import { choleskyInPlace } from "../linalg/cholesky";
import { dot, orthogonalizeInPlace, projectOutInPlace } from "../linalg/orthogonalize";
import { MAX_POWER, type Powers } from "./power";

function gather(rows: Int32Array, value: (row: number) => number): Float64Array {
  const values = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) values[place] = value(rows[place]);
  return values;
}

/** The logarithm of the normalized residual sum of squares at a power, and half its derivative; NaN for an exact fit. */
type Profile = (power: number) => { value: number; slope: number };

/**
 * @param basis the columns to regress on, by place in `rows`; they are overwritten
 * @param roots of the prior weights, by row; `basis` is already multiplied by them
 */
export function profileOf(
  powers: Powers,
  basis: readonly Float64Array[],
  rows: Int32Array,
  roots?: Float64Array,
): Profile {
  orthogonalizeInPlace(basis, (_, length) => 1e-10 * length);
  const meanLog = meanOver(powers.signedLogs, rows);
  const residuals = new Float64Array(rows.length);
  const slopes = new Float64Array(rows.length);
  return (power) => {
    powers.fill(rows, power, residuals, slopes);
    for (let place = 0; roots && place < rows.length; place++) {
      residuals[place] *= roots[rows[place]];
      slopes[place] *= roots[rows[place]];
    }
    const total = dot(residuals, residuals);
    for (const direction of basis) projectOutInPlace(residuals, direction);
    const square = dot(residuals, residuals);
    if (!(square > 1e-20 * total)) return { value: NaN, slope: NaN };
    return {
      value: Math.log(square) - 2 * power * meanLog,
      slope: dot(residuals, slopes) / square - meanLog,
    };
  };
}

/**
 * The signed root of the likelihood ratio for one column's power on these rows, the other columns being fixed
 * (Atkinson, Riani and Cerioli 2004, chapter 4).
 * @param guess where the search for the best power begins: the `best` of a similar set of rows
 */
export function signedRoot(
  powers: Powers,
  lambda: number,
  others: readonly Float64Array[],
  rows: Int32Array,
  guess: Guess,
): { root: number; best: Guess } {
  const basis = [new Float64Array(rows.length).fill(1), ...others.map((column) => pick(column, rows))];
  const profile = profileOf(powers, basis, rows);
  const best = minimize(profile, guess);
  const gain = Math.max(0, profile(lambda).value - best.value);
  return { root: Math.sign(best.at - lambda) * Math.sqrt(rows.length * gain), best };
}

export interface Guess {
  readonly at: number;
  /** How fast the slope rises there, if that is known. */
  readonly bend?: number;
}

/** The secant method on the slope, kept inside a bracket. */
export function minimize(curve: Profile, guess: Guess): Guess & { value: number } {
  let low = -MAX_POWER;
  let high = MAX_POWER;
  let { bend = 0 } = guess;
  let last = { at: guess.at, ...curve(guess.at) };
  // The first step is never so short that it ends the search, as the bend may be far out.
  const stride = bend > 0 ? Math.min(0.5, Math.max(1e-4, Math.abs(last.slope) / bend)) : 0.05;
  let at = last.at - stride * Math.sign(last.slope);
  // Columns that nearly follow from one another give a valley so narrow that a tiny step can still gain much.
  const isWorthTaking = (stride: number): boolean =>
    Math.abs(stride) > 1e-6 || (Math.abs(stride) > 1e-13 && Math.abs(stride * last.slope) > 1e-11);
  for (let step = 0; step < 60 && isWorthTaking(at - last.at); step++) {
    if (last.slope > 0) high = last.at;
    else low = last.at;
    if (!(at > low && at < high)) at = (low + high) / 2;
    const next = { at, ...curve(at) };
    bend = (next.slope - last.slope) / (at - last.at);
    at -= next.slope / bend;
    last = next;
  }
  return { at: last.at, value: last.value, bend };
}

/**
 * The power for each column, out of `lambdas`, that makes these rows most nearly normal together.
 * @param penalty the gain in twice the log likelihood that each power other than 1 must bring
 */
export function bestPowers(
  columns: readonly Powers[],
  lambdas: readonly number[],
  rows: Int32Array,
  penalty: number,
): number[] {
  const count = columns.length;
  const choices = columns.flatMap((powers) => {
    const meanLog = meanOver(powers.signedLogs, rows);
    return lambdas.map((lambda) => {
      const values = gather(rows, (row) => powers.value(row, lambda));
      projectOutInPlace(
        values,
        gather(rows, () => 1 / Math.sqrt(rows.length)),
      );
      return { values, cost: (lambda === 1 ? 0 : penalty) - 2 * rows.length * lambda * meanLog };
    });
  });
  const products = new Float64Array(choices.length ** 2).fill(NaN);
  const matrix = new Float64Array(count * count);
  const deviance = (picks: readonly number[]): number => {
    const chosen = picks.map((pick, column) => column * lambdas.length + pick);
    chosen.forEach((left, row) => {
      for (let column = 0; column <= row; column++) {
        const at = left * choices.length + chosen[column];
        if (Number.isNaN(products[at]))
          products[at] = dot(choices[left].values, choices[chosen[column]].values);
        matrix[row * count + column] = products[at];
      }
    });
    if (choleskyInPlace(matrix, count) < count) return Infinity;
    return chosen.reduce(
      (sum, choice, row) =>
        sum + choices[choice].cost + 2 * rows.length * Math.log(matrix[row * (count + 1)]),
      0,
    );
  };

  // Correlated columns must change their powers together, so the descent starts from each common power.
  const unchanged = columns.map(() => 1);
  let best = { powers: unchanged, deviance: Infinity };
  lambdas.forEach((_, common) => {
    let picks = columns.map(() => common);
    let least = deviance(picks);
    for (let improved = true; improved;) {
      improved = false;
      for (let choice = 0; choice < choices.length; choice++) {
        const trial = picks.map((pick, column) =>
          column === Math.floor(choice / lambdas.length) ? choice % lambdas.length : pick,
        );
        const value = deviance(trial);
        if (value < least) [picks, least, improved] = [trial, value, true];
      }
    }
    if (least < best.deviance) best = { powers: picks.map((pick) => lambdas[pick]), deviance: least };
  });
  return best.powers;
}
