// Summaries of values by their order. Those called `sorted` must be ascending.
import { listed, valuesWhere } from "./arrays";
import { census } from "./numbering";

/** The value nearest to this share of the way. */
export const quantile = (sorted: ArrayLike<number>, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** Between the two nearest values, as Excel's PERCENTILE.INC. */
export function percentile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const [low, high, part] = [sorted[Math.floor(place)], sorted[Math.ceil(place)], place % 1];
  return low === high ? low : (1 - part) * low + part * high;
}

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

export function countBelow(sorted: Float64Array, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function distinctCount(sorted: Float64Array): number {
  let count = 1;
  for (let place = 1; place < sorted.length; place++) if (sorted[place] !== sorted[place - 1]) count++;
  return count;
}

export function occurrences(values: Float64Array, value: number): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) count += +(values[row] === value);
  return count;
}

/** How often each value but NaN occurs, in the order in which they first come. */
export function tally(values: Float64Array): Map<number, number> {
  const { levels, counts } = census(values);
  const tallied = new Map<number, number>();
  levels.forEach((level, place) => tallied.set(level, counts[place]));
  return tallied;
}

/** From each value to the next. */
export const gapsOf = (sorted: Float64Array): Float64Array =>
  listed(Math.max(0, sorted.length - 1), (place) => sorted[place + 1] - sorted[place]);

/** Each value's share of the way through them all, so that no wild value can sway a choice. Ties share theirs. */
export function ranksOf(values: Float64Array): Float64Array {
  const sorted = valuesWhere(values).sort();
  const ranks = new Map<number, number>();
  let below = 0;
  for (const [value, count] of tally(sorted)) {
    ranks.set(value, (below + count / 2) / sorted.length);
    below += count;
  }
  return values.map((value) => ranks.get(value) ?? NaN);
}
