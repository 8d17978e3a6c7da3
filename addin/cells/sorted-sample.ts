import { median } from "../../engine/core/select";

/** With fewer values, noise round a trend too often happens to keep them in order. */
const FEWEST = 8;
/**
 * The gaps of a sorted sample are about exponential, so their median deviation is 0.69 of their median. A trend stays
 * in order only while its noise is under a third of its step, which makes that ratio 0.3 at most.
 */
const UNEVEN = 0.4;

/** Whether values stand in order because someone sorted them, rather than because they follow a steady trend. */
export function isSortedSample(values: Float64Array): boolean {
  if (values.length < FEWEST) return false;
  const direction = Math.sign(values[values.length - 1] - values[0]);
  const gaps = values.subarray(1).map((value, place) => direction * (value - values[place]));
  if (direction === 0 || gaps.some((gap) => gap < 0)) return false;
  const typical = median(gaps);
  return median(gaps.map((gap) => Math.abs(gap - typical))) >= UNEVEN * typical;
}
