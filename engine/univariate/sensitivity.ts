import { percentile } from "../core/quantiles";
import { checkChoice } from "../core/options";
import { readVector, toNumbers } from "../core/table";
import { LOCATION_METHODS } from "./location";
import { checkFinite, madn, readSorted, statisticFor, type UnivariateOptions } from "./method";
import { SCALE_METHODS } from "./scale";

export interface SensitivityOptions extends UnivariateOptions {
  /** Which table `method` is from. Defaults to "location". */
  readonly statistic?: "location" | "scale";
  /** Where to add a value. Defaults to 101 points within 6 MADN of the median. */
  readonly points?: ArrayLike<number>;
}

export interface SensitivityCurve {
  readonly points: number[];
  /** The change in the estimate when that point is added, times the number of values with it. */
  readonly sensitivity: number[];
}

function pointsAround(sorted: Float64Array): Float64Array {
  const median = percentile(sorted, 0.5);
  const spread = madn(sorted) || sorted[sorted.length - 1] - sorted[0] || Math.abs(median) || 1;
  return Float64Array.from({ length: 101 }, (_, place) =>
    checkFinite(median + 6 * (place / 50 - 1) * spread),
  );
}

/** Tukey's standardized sensitivity curve: how far one more value moves an estimate. */
export function sensitivityCurve(
  values: ArrayLike<number>,
  options: SensitivityOptions = {},
): SensitivityCurve {
  const { statistic = "location", points: wanted, ...rest } = options;
  const isScale = checkChoice("statistic", statistic, ["location", "scale"]) === "scale";
  const estimate = statisticFor(isScale ? SCALE_METHODS : LOCATION_METHODS, rest);
  const sorted = readSorted(values, isScale ? 2 : 1);
  const points = wanted === undefined ? pointsAround(sorted) : readVector(wanted, "points");
  const before = estimate(sorted);
  const extended = new Float64Array(sorted.length + 1);
  const sensitivity = points.map((point) => {
    extended.set(sorted);
    let place = sorted.length;
    for (; place > 0 && sorted[place - 1] > point; place--) extended[place] = sorted[place - 1];
    extended[place] = point;
    return checkFinite(extended.length * (estimate(extended) - before));
  });
  return { points: toNumbers(points), sensitivity: toNumbers(sensitivity) };
}
