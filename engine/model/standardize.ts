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
 */
export function standardizeInPlace(
  values: Float64Array,
  centered: boolean,
  resistant = true,
): Standardization {
  const scratch = values.slice();
  const center = centered ? medianInPlace(scratch) : 0;
  // Zero deviations are left out: a dummy or a much-tied column would otherwise have no spread.
  let count = 0;
  let largest = 0;
  for (let row = 0; row < values.length; row++) {
    const deviation = Math.min(Math.abs(values[row] - center), Number.MAX_VALUE);
    if (deviation > 0) scratch[count++] = deviation;
    if (deviation > largest) largest = deviation;
  }
  let spread = Math.abs(center) || 1;
  if (count > 0) spread = resistant ? medianInPlace(scratch, count) || largest : largest;
  // When most values are tied, the few others may be the wild ones; the tied value then sets the size.
  if (resistant && center !== 0 && 2 * count < values.length) spread = Math.min(spread, Math.abs(center));
  for (let row = 0; row < values.length; row++) {
    values[row] = Math.max(-FAR, Math.min(FAR, (values[row] - center) / spread));
  }
  return { center, spread };
}
