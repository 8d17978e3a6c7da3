import { percentile } from "../core/quantiles";
import { normalQuantile } from "../core/distributions";
import { checkChoice, checkNumber } from "../core/options";
import {
  BOUNDED_RHO_FAMILIES,
  mScale,
  type Rho,
  rhoForBreakdown,
  rhoForTauEfficiency,
  tauScale,
} from "../rho";
import { huberEstimate } from "./huber";
import {
  deviationsOf,
  madn,
  meanOf,
  readSorted,
  statisticFor,
  type UnivariateMethod,
  type UnivariateOptions,
} from "./method";
import { qnScale, snScale } from "./pairwise";

function iqrn(sorted: Float64Array): number {
  return (percentile(sorted, 0.75) / 2 - percentile(sorted, 0.25) / 2) / normalQuantile(0.75);
}

function standardDeviation(sorted: Float64Array): number {
  const deviations = deviationsOf(sorted);
  const mean = meanOf(deviations);
  const size = Math.max(-deviations[0], deviations[sorted.length - 1]);
  const squares = deviations.reduce((sum, value) => sum + (value / size - mean / size) ** 2, 0);
  return size && size * Math.sqrt(squares / (sorted.length - 1));
}

function mScaleParts(
  sorted: Float64Array,
  options: UnivariateOptions,
): { deviations: Float64Array; loss: Rho; scale: number } {
  const breakdown = checkNumber("breakdown", options.breakdown ?? 0.5, 0.01, 0.5);
  const loss = rhoForBreakdown(
    checkChoice("rho", options.rho ?? "bisquare", BOUNDED_RHO_FAMILIES),
    breakdown,
  );
  const deviations = deviationsOf(sorted);
  // The median has used one degree of freedom.
  return { deviations, loss, scale: mScale(deviations, loss, breakdown * (1 - 1 / sorted.length)) };
}

function tau(sorted: Float64Array, options: UnivariateOptions): number {
  const { deviations, loss, scale } = mScaleParts(sorted, options);
  const efficiency = checkNumber("efficiency", options.efficiency ?? 0.95, 0.5, 0.999);
  return tauScale(deviations, scale, rhoForTauEfficiency(loss, efficiency));
}

/** The first is the default. */
export const SCALE_METHODS: readonly UnivariateMethod[] = [
  { name: "MADN", title: "Median absolute deviation, normalized", options: [], estimate: madn },
  { name: "IQRN", title: "Interquartile range, normalized", options: [], estimate: iqrn },
  { name: "Qn", title: "Quartile of the distances between pairs", options: [], estimate: qnScale },
  {
    name: "Sn",
    title: "Median of each value's median distance to the others",
    options: [],
    estimate: snScale,
  },
  {
    name: "M",
    title: "M-scale about the median",
    options: ["breakdown", "rho"],
    estimate: (sorted, options) => mScaleParts(sorted, options).scale,
  },
  {
    name: "Tau",
    title: "Tau scale about the median",
    options: ["breakdown", "efficiency", "rho"],
    estimate: tau,
  },
  { name: "SD", title: "Standard deviation, not robust", options: [], estimate: standardDeviation },
  {
    name: "Huber",
    title: "Huber's scale, found with its location",
    options: ["efficiency"],
    estimate: (sorted, options) => huberEstimate(sorted, options).scale,
  },
];

/**
 * The spread of at least two values, by a method of `SCALE_METHODS`. Each estimates sigma when the values are normal.
 * @example robustScale([2, 4, 5, 10, 200]); // 4.4478
 */
export function robustScale(values: ArrayLike<number>, options: UnivariateOptions = {}): number {
  return statisticFor(SCALE_METHODS, options)(readSorted(values, 2));
}
