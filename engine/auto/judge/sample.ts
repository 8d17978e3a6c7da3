import { quantile } from "../../core/quantiles";
import { pick } from "../../core/select";
import type { Scale } from "./scale";

/** What another model, such as one of time, expects of each row without having seen it. NaN where it cannot say. */
export interface Baseline {
  readonly scale: Pick<Scale, "kind" | "shift">;
  /** On that scale, as roots or logarithms of the values are. */
  readonly centers: Float64Array;
  readonly spreads: Float64Array;
}

/** The predictors of some rows, a column at a time. */
export interface Predictors {
  readonly columns: readonly Float64Array[];
  /** Prior weights, all positive. */
  readonly weights?: Float64Array;
  /** In place of columns and weights. The judge then learns only what the errors are like. */
  readonly baseline?: Baseline;
}

/** Finite numbers, already checked. */
export interface Sample extends Predictors {
  readonly y: Float64Array;
}

function pickBaseline({ scale, centers, spreads }: Baseline, rows: ArrayLike<number>): Baseline {
  return { scale, centers: pick(centers, rows), spreads: pick(spreads, rows) };
}

export function pickSample({ columns, y, weights, baseline }: Sample, rows: ArrayLike<number>): Sample {
  return {
    columns: columns.map((column) => pick(column, rows)),
    y: pick(y, rows),
    weights: weights && pick(weights, rows),
    baseline: baseline && pickBaseline(baseline, rows),
  };
}

/** Enough rows of a category to outvote three wrong ones. */
export const CATEGORY_ROWS = 7;

/** The first `size` rows, and a few more of any category that they miss. */
export function firstPart(sample: Sample, size: number): Sample {
  const rowCount = sample.y.length;
  if (rowCount <= size) return sample;
  const rows = new Set(Array.from({ length: size }, (_, row) => row));
  for (const column of sample.columns) {
    const usual = quantile(column.slice(0, size).sort(), 0.5);
    for (let row = 0, others = 0; others < CATEGORY_ROWS && row < rowCount; row++) {
      if (column[row] === usual) continue;
      rows.add(row);
      others++;
    }
  }
  return pickSample(
    sample,
    [...rows].sort((first, second) => first - second),
  );
}
