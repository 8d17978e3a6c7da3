import { percentile } from "../core/quantiles";
import { RobustError } from "../core/errors";
import { checkChoice, checkNumber } from "../core/options";
import { FAR, standardizeInPlace } from "../model/standardize";
import { RHO_FAMILIES, rhoForEfficiency } from "../rho";
import { huberEstimate } from "./huber";
import { ltsLocationOfSorted } from "./lts-location";
import {
  deviationsOf,
  madn,
  meanOf,
  readSorted,
  statisticFor,
  type UnivariateMethod,
  type UnivariateOptions,
} from "./method";

const MAX_STEPS = 10_000;

/** The values left once a share is cut from each end; the middle one or two always stay. */
function middleOf(sorted: Float64Array, { trim = 0.2 }: UnivariateOptions): Float64Array {
  const cut = Math.min(
    (sorted.length - 1) >> 1,
    Math.floor(checkNumber("trim", trim, 0, 0.5) * sorted.length + 1e-9),
  );
  return sorted.subarray(cut, sorted.length - cut);
}

function winsorizedMean(sorted: Float64Array, options: UnivariateOptions): number {
  const middle = middleOf(sorted, options);
  return meanOf(sorted.map((value) => Math.max(middle[0], Math.min(middle[middle.length - 1], value))));
}

/** Equally good windows are settled by averaging the lowest and the highest, so that a change of sign carries through. */
function overBestWindow(
  firstBest: (sorted: Float64Array, coverage: number) => number,
  centerOf: (window: Float64Array) => number,
): UnivariateMethod["estimate"] {
  return (sorted, { breakdown = 0.5 }) => {
    const spare = (sorted.length - 1) >> 1;
    const coverage =
      sorted.length - Math.ceil(2 * checkNumber("breakdown", breakdown, 0, 0.5) * spare - 1e-9);
    const lowest = (values: Float64Array): number => {
      const first = firstBest(values, coverage);
      return centerOf(values.subarray(first, first + coverage));
    };
    return lowest(sorted) / 2 - lowest(sorted.map((value) => -value).reverse()) / 2;
  };
}

function shortestWindow(sorted: Float64Array, coverage: number): number {
  const width = (start: number): number => sorted[start + coverage - 1] / 2 - sorted[start] / 2;
  let least = Infinity;
  for (let start = 0; start + coverage <= sorted.length; start++) least = Math.min(least, width(start));
  // Decimal widths that are equal on paper differ in their last bits.
  return sorted.findIndex((_, start) => width(start) <= least * (1 + 1e-11));
}

function tightestWindow(sorted: Float64Array, coverage: number): number {
  // Squares of very large or very small units would overflow or vanish.
  const standardized = sorted.slice();
  standardizeInPlace(standardized, true);
  return ltsLocationOfSorted(standardized, coverage).first;
}

/** Reweighted means from the median, with the scale held at the MADN. */
function mLocation(sorted: Float64Array, { rho = "bisquare", efficiency = 0.95 }: UnivariateOptions): number {
  const loss = rhoForEfficiency(
    checkChoice("rho", rho, RHO_FAMILIES),
    checkNumber("efficiency", efficiency, 0.5, 0.999),
  );
  const [median, scale] = [percentile(sorted, 0.5), madn(sorted)];
  if (scale === 0) return median;
  const scaled = deviationsOf(sorted).map((deviation) => Math.max(-FAR, Math.min(FAR, deviation / scale)));
  for (let step = 0, location = 0; step < MAX_STEPS; step++) {
    let pull = 0;
    let total = 0;
    for (const value of scaled) {
      const weight = loss.weight(value - location);
      pull += weight * (value - location);
      total += weight;
    }
    location += pull / total;
    if (Math.abs(pull) <= 1e-12 * total) return median + scale * location;
  }
  throw new RobustError(
    "degenerate",
    "The M-estimate did not settle. Use a higher efficiency, or the median.",
  );
}

/** The first is the default. */
export const LOCATION_METHODS: readonly UnivariateMethod[] = [
  { name: "Median", title: "Median", options: [], estimate: (sorted) => percentile(sorted, 0.5) },
  {
    name: "Trimmed",
    title: "Trimmed mean",
    options: ["trim"],
    estimate: (sorted, options) => meanOf(middleOf(sorted, options)),
  },
  { name: "Winsorized", title: "Winsorized mean", options: ["trim"], estimate: winsorizedMean },
  {
    name: "Shorth",
    title: "Midpoint of the shortest half",
    options: ["breakdown"],
    estimate: overBestWindow(shortestWindow, (window) => window[0] / 2 + window[window.length - 1] / 2),
  },
  {
    name: "LTS",
    title: "Mean of the half with the least variance",
    options: ["breakdown"],
    estimate: overBestWindow(tightestWindow, meanOf),
  },
  { name: "M", title: "M-estimate", options: ["efficiency", "rho"], estimate: mLocation },
  { name: "Mean", title: "Mean, not robust", options: [], estimate: meanOf },
  {
    name: "Huber",
    title: "Huber's location, found with its scale",
    options: ["efficiency"],
    estimate: (sorted, options) => huberEstimate(sorted, options).location,
  },
];

/**
 * The centre of some values, by a method of `LOCATION_METHODS`.
 * @example robustLocation([2, 4, 5, 10, 200], { method: "Winsorized" }); // 6.6
 */
export function robustLocation(values: ArrayLike<number>, options: UnivariateOptions = {}): number {
  return statisticFor(LOCATION_METHODS, options)(readSorted(values, 1));
}
