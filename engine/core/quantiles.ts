// Summaries of values that are already in ascending order.

/** The value nearest to this share of the way. */
export const quantile = (sorted: ArrayLike<number>, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** The range without its last fortieth, or last value, at either end. */
export function bulkOf(sorted: Float64Array): [number, number] {
  const trimmed = Math.ceil(sorted.length / 40);
  return [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
}

/** A robust width that is positive even when most values tie. */
export function widthOf(sorted: Float64Array): number {
  const between = (share: number): number => quantile(sorted, 1 - share) / 2 - quantile(sorted, share) / 2;
  return between(0.25) || between(0.05) || between(0) || Math.abs(sorted[0]) || 1;
}

export function distinctCount(sorted: Float64Array): number {
  let count = 1;
  for (let place = 1; place < sorted.length; place++) if (sorted[place] !== sorted[place - 1]) count++;
  return count;
}

/** How often each value but NaN occurs, in the order in which they first come. */
export function tally(values: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** From each value to the next. */
export const gapsOf = (sorted: Float64Array): Float64Array =>
  sorted.subarray(1).map((value, place) => value - sorted[place]);
