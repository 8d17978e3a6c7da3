import { tally } from "../core/quantiles";
import { pick } from "../core/select";
import type { Sampled } from "./column";
import { Digits, roundingStep } from "./digits";
import { firstRows, valueOrder } from "./order";

/** The rows of a column that its profile and its model learn from; every row is then judged. */
export const SAMPLE_SIZE = 3000;
/** This many values show the last digit well enough. */
const DIGIT_ROWS = 1000;

/** A sample of the filled rows that hold none of `without`. */
export function sampleOf(values: Float64Array, order: Int32Array, without: readonly number[] = []): Sampled {
  const sample = firstRows(
    order,
    SAMPLE_SIZE,
    (row) => !Number.isNaN(values[row]) && !without.includes(values[row]),
  );
  const sorted = pick(values, sample);
  const digits = new Digits(sorted.subarray(0, DIGIT_ROWS));
  const counts = tally(sorted.sort());
  return { sample, sorted, counts, digits, step: roundingStep(digits, counts) };
}

/** The step to which these values are rounded, or 0. */
export const stepOf = (values: Float64Array): number => sampleOf(values, valueOrder([values])).step;
