import { floats } from "../core/arrays";

export interface LtsLocation {
  readonly location: number;
  /** Of the covered values about `location`. */
  readonly sumOfSquares: number;
  /** The covered values are `coverage` neighbours in sorted order, starting at this place. */
  readonly first: number;
}

/**
 * The exact least trimmed squares location of ascending values: the mean of the `coverage` neighbours with the least
 * variance (Rousseeuw and Leroy 1987, section 4.4). Linear time.
 * Sums run outwards from a value inside each window and nothing is ever subtracted, so wild values cost no precision.
 * @param scratch at least twice as long as the lesser of `coverage` and the number of windows
 */
export function ltsLocationOfSorted(
  sorted: Float64Array,
  coverage: number,
  scratch = floats(2 * coverage),
): LtsLocation {
  const lastStart = sorted.length - coverage;
  let best = { location: sorted[coverage >> 1], sumOfSquares: Infinity, first: 0 };
  for (let block = 0; block <= lastStart; block += coverage) {
    // Every window that starts from `block` to `pivot` holds the value at `pivot`.
    const pivot = Math.min(block + coverage - 1, lastStart);
    const origin = sorted[pivot];
    let sum = 0;
    let squares = 0;
    for (let place = pivot; place >= block; place--) {
      const offset = sorted[place] - origin;
      scratch[2 * (place - block)] = sum += offset;
      scratch[2 * (place - block) + 1] = squares += offset * offset;
    }
    sum = squares = 0;
    let { location, sumOfSquares, first } = best;
    for (let start = block, end = pivot + 1; start <= pivot; start++) {
      for (; end < start + coverage; end++) {
        const offset = sorted[end] - origin;
        sum += offset;
        squares += offset * offset;
      }
      const total = sum + scratch[2 * (start - block)];
      const spread = squares + scratch[2 * (start - block) + 1] - (total * total) / coverage;
      if (spread < sumOfSquares) {
        sumOfSquares = spread;
        location = origin + total / coverage;
        first = start;
      }
    }
    best = { location, sumOfSquares: Math.max(0, sumOfSquares), first };
  }
  return best;
}
