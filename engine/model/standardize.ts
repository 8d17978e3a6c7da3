import { floats } from "../core/arrays";
import { medianInPlace } from "../core/select";

export interface Standardization {
  readonly center: number;
  /** Always positive. */
  readonly spread: number;
}

/** Standardized values stop here, so that their squares and sums stay finite. Such a row is an outlier anyway. */
export const FAR = 1e100;

/**
 * Centres on the median and divides by the median deviation, so that a wild value costs the others no precision.
 * With `resistant` false it divides by the largest deviation instead, and no value is held back at `FAR`.
 * @param scratch as long as `values`
 */
export function standardizeInPlace(
  values: Float64Array,
  centered: boolean,
  resistant = true,
  scratch = floats(values.length),
): Standardization {
  scratch.set(values);
  const center = centered ? medianInPlace(scratch) : 0;
  const count = gatherDeviations(values, center, scratch);
  let spread = Math.abs(center) || 1;
  if (count > 0) spread = (resistant && medianInPlace(scratch, count)) || largestOf(scratch, count);
  // When most values are tied, the few others may be the wild ones; the tied value then sets the size.
  if (resistant && center !== 0 && 2 * count < values.length) spread = Math.min(spread, Math.abs(center));
  rescaleInPlace(values, center, spread);
  return { center, spread };
}

/** Returns how many there are. Zeros are left out: a dummy or a much-tied column would otherwise have no spread. */
function gatherDeviations(values: Float64Array, center: number, deviations: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const deviation = Math.abs(values[row] - center);
    if (deviation > 0) deviations[count++] = deviation < Infinity ? deviation : Number.MAX_VALUE;
  }
  return count;
}

function largestOf(sizes: Float64Array, count: number): number {
  let largest = 0;
  for (let place = 0; place < count; place++) if (sizes[place] > largest) largest = sizes[place];
  return largest;
}

/** Holds a wild value back at `FAR`. */
export function rescaleInPlace(values: Float64Array, center: number, spread: number): void {
  for (let row = 0; row < values.length; row++) {
    const value = (values[row] - center) / spread;
    values[row] = Math.abs(value) > FAR ? Math.sign(value) * FAR : value;
  }
}
