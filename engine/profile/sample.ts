import { gridOf } from "../core/grid";
import { tally } from "../core/quantiles";
import { pick } from "../core/select";
import type { Sampled } from "./column";
import { firstRows, valueOrder } from "./order";

/** The rows of a column that its profile and its model learn from; every row is then judged. */
export const SAMPLE_SIZE = 3000;

/** A sample of the filled rows that hold none of `without`. */
export function sampleOf(values: Float64Array, order: Int32Array, without: readonly number[] = []): Sampled {
  const sample = firstRows(
    order,
    SAMPLE_SIZE,
    (row) => !Number.isNaN(values[row]) && !without.includes(values[row]),
  );
  const sorted = pick(values, sample).sort();
  const { digits, tieGap } = gridOf(sorted);
  // A wider step among values that never tie may be just that of an exact line.
  return { sample, sorted, counts: tally(sorted), digits, step: Math.max(digits.unit, tieGap) };
}

/** The step to which these values are rounded, or 0. */
export const stepOf = (values: Float64Array): number => sampleOf(values, valueOrder([values])).step;
