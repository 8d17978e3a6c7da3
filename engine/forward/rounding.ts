import type { Design } from "../model/design";
import { selectInPlace } from "../core/select";
import type { RegressionTrace } from "./regression-trace";
import type { Path } from "./search/path";

/** The step to which values seem to be rounded: a small gap between different ones, though not one stray smallest. */
function roundingStep(values: Float64Array): number {
  const sorted = values.slice().sort();
  const gaps = sorted
    .subarray(1)
    .map((value, place) => value - sorted[place])
    .filter((gap) => gap > 1e-9);
  return gaps.length > 0 ? selectInPlace(gaps, Math.floor(gaps.length / 4)) : 0;
}

/**
 * Rounded responses put the residuals in layers, and the curve leaps each time a layer is used up. This is the curve
 * with a continuity correction: the next row may be half a step nearer, and the subset's variance larger by Sheppard's
 * step²/12. At the end of a layer it is where unrounded data would be; within one, it is lower.
 */
export function withoutRounding(
  { y, response, termCount }: Design,
  { statistic, lastExact }: Path,
  trace: RegressionTrace,
): Float64Array {
  const scaleAt = (size: number): number => Math.sqrt(trace.variance[size - trace.size[0]]) / response.spread;
  // On a steep line the responses are far apart however finely they are rounded; the first residual off the plane is not.
  const offPlane = Math.max(lastExact + 1, trace.size[0]);
  const step = Math.min(roundingStep(y), scaleAt(offPlane) * Math.sqrt(offPlane - termCount) || 0);
  return statistic.map((value, size) => {
    const scale = scaleAt(size);
    return Math.max(0, value * scale - step / 2) / Math.hypot(scale, step / Math.sqrt(12));
  });
}

/** Whether more rows fit exactly than the start and a copy of one of its rows explain. */
export function showsRounding({ termCount }: Design, { lastExact }: Path): boolean {
  return lastExact > termCount + 1;
}
