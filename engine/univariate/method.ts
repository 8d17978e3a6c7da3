import { percentile } from "../core/quantiles";
import { RobustError } from "../core/errors";
import { checkChoice, checkOptionNames } from "../core/options";
import { medianInPlace } from "../core/select";
import { readVector } from "../core/table";
import { countOf } from "../core/wording";
import type { RhoFamily } from "../rho";

export interface UnivariateOptions {
  /** A name from the method table, in any case. */
  readonly method?: string;
  /** The share cut or pulled in at each end, from 0 to 0.5. Defaults to 0.2. */
  readonly trim?: number;
  /** The share of values that may be outliers. Defaults to 0.5, the most. */
  readonly breakdown?: number;
  /** At the normal, from 0.5 to 0.999. Defaults to 0.95; for Huber, to that of the constant 1.5. */
  readonly efficiency?: number;
  /** Defaults to "bisquare". */
  readonly rho?: RhoFamily;
}

export interface UnivariateMethod {
  readonly name: string;
  readonly title: string;
  /** The options that it takes, besides `method`. */
  readonly options: readonly Exclude<keyof UnivariateOptions, "method">[];
  /** @param sorted ascending and finite */
  estimate(sorted: Float64Array, options: UnivariateOptions): number;
}

export function readSorted(values: ArrayLike<number>, least: number): Float64Array {
  const sorted = readVector(values, "values").sort();
  if (sorted.length >= least) return sorted;
  const message = `This needs at least ${countOf(least, "value")}, and the data has ${sorted.length}. Give more values.`;
  throw new RobustError("too-few-rows", message);
}

export function checkFinite(result: number): number {
  if (Number.isFinite(result)) return result + 0;
  const message =
    "The result is too large to hold as a number. Correct the largest values, or use larger units.";
  throw new RobustError("degenerate", message);
}

/** The method that the options name, or the table's first, as a function of sorted values. */
export function statisticFor(
  methods: readonly UnivariateMethod[],
  { method = methods[0].name, ...options }: UnivariateOptions,
): (sorted: Float64Array) => number {
  const names = methods.map(({ name }) => name);
  const chosen = methods[names.indexOf(checkChoice("method", method, names))];
  checkOptionNames(chosen.name, options, ["method", ...chosen.options]);
  return (sorted) => checkFinite(chosen.estimate(sorted, options));
}

/** From the median, held within the range of numbers. */
export function deviationsOf(sorted: Float64Array): Float64Array {
  const median = percentile(sorted, 0.5);
  return sorted.map((value) => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value - median)));
}

export function madn(sorted: Float64Array): number {
  return 1.4826 * medianInPlace(deviationsOf(sorted).map(Math.abs));
}

/** Summed about the median, so that a common offset costs no digits. */
export function meanOf(sorted: Float64Array): number {
  const median = percentile(sorted, 0.5);
  return median + sorted.reduce((sum, value) => sum + (value / 2 - median / 2) / sorted.length, 0) * 2;
}
