import { type Random, sampleRows } from "../core/random";
import { indicator, pick, rowsWhere } from "../core/select";

/** The predictors of some rows, a column at a time. */
export interface Predictors {
  readonly columns: readonly Float64Array[];
  /** Prior weights, all positive. */
  readonly weights?: Float64Array;
}

/** Finite numbers, already checked. */
export interface Sample extends Predictors {
  readonly y: Float64Array;
}

/** @param rows ascending */
export function pickSample(sample: Sample, rows: ArrayLike<number>): Sample {
  const { columns, y, weights } = sample;
  if (rows.length === y.length) return sample;
  return {
    columns: columns.map((column) => pick(column, rows)),
    y: pick(y, rows),
    weights: weights && pick(weights, rows),
  };
}

/** Enough rows of a category to outvote a few wrong ones. */
const CATEGORY_ROWS = 7;

/** About `size` random rows, and a few more of any category that they would miss. */
export function drawSample(sample: Sample, size: number, random: Random): Sample {
  const rowCount = sample.y.length;
  if (rowCount <= size) return sample;
  const drawn = sampleRows(rowCount, size, random);
  const taken = indicator(rowCount, drawn);
  for (const column of sample.columns) {
    const usual = quantile(pick(column, drawn).sort(), 0.5);
    let others = drawn.reduce((count, row) => count + Number(column[row] !== usual), 0);
    for (let row = 0; others < CATEGORY_ROWS && row < rowCount; row++) {
      if (taken[row] || column[row] === usual) continue;
      taken[row] = 1;
      others++;
    }
  }
  return pickSample(
    sample,
    rowsWhere(rowCount, (row) => taken[row] === 1),
  );
}

/** The sorted value nearest to this share of the way. */
export function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export function distinctCount(sorted: Float64Array): number {
  let count = 1;
  for (let place = 1; place < sorted.length; place++) if (sorted[place] !== sorted[place - 1]) count++;
  return count;
}

/** A robust width that is positive even when most values tie. */
export function widthOf(sorted: Float64Array): number {
  const between = (share: number): number => quantile(sorted, 1 - share) / 2 - quantile(sorted, share) / 2;
  return between(0.25) || between(0.05) || between(0) || Math.abs(sorted[0]) || 1;
}
