import { chiSquareQuantile } from "../core/distributions";
import { memoized } from "../core/memoize";
import { DISTANCE_INFLATION, REWEIGHTED_SHORTFALL } from "./distance-factors";

export type CalibratedSearch = keyof typeof DISTANCE_INFLATION;
export interface Shape {
  readonly rowCount: number;
  readonly dimension: number;
}

/** The share of clean rows that reweighting keeps in a large sample. */
export const USUAL_COVERAGE = 0.975;
/** And the least, in a small one. Keeping more lets outliers in; keeping fewer raises false alarms. */
export const LEAST_COVERAGE = 0.93;

/** Functions of the data's shape that all vanish as rows are added or the breakdown point falls to 0. */
export function smallSampleTerms({ rowCount, dimension }: Shape, breakdown: number): number[] {
  const crowding = Math.min(0.5, dimension / rowCount);
  return [2 * breakdown, (2 * breakdown) ** 2].flatMap((trimming) =>
    [crowding ** 0.5, crowding, crowding ** 2].flatMap((size) =>
      [1, dimension ** -0.5, 1 / dimension].map((narrowness) => trimming * size * narrowness),
    ),
  );
}

function fittedFactor(multipliers: readonly number[], shape: Shape, breakdown: number): number {
  const terms = smallSampleTerms(shape, breakdown);
  return Math.exp(multipliers.reduce((sum, multiplier, term) => sum + multiplier * terms[term], 0));
}

const shortfall = memoized(
  (search: keyof typeof REWEIGHTED_SHORTFALL, rowCount: number, dimension: number, breakdown: number) =>
    fittedFactor(REWEIGHTED_SHORTFALL[search], { rowCount, dimension }, breakdown),
);

const reach = memoized((search: CalibratedSearch, rowCount: number, dimension: number, breakdown: number) =>
  Math.max(
    chiSquareQuantile(USUAL_COVERAGE, dimension),
    chiSquareQuantile(LEAST_COVERAGE, dimension) *
      fittedFactor(DISTANCE_INFLATION[search], { rowCount, dimension }, breakdown),
  ),
);

/** What a reweighted covariance must be multiplied by to be unbiased, as in Pison, Van Aelst and Willems (2002). */
export function reweightedFactor(
  search: keyof typeof REWEIGHTED_SHORTFALL,
  shape: Shape,
  breakdown: number,
): number {
  return shortfall(search, shape.rowCount, shape.dimension, breakdown);
}

/**
 * The raw squared distance up to which a row is kept. In small samples raw distances run far above chi-squared
 * (Hardin and Rocke 2005), by a factor fitted to a simulation.
 */
export function keepingLimit(search: CalibratedSearch, shape: Shape, breakdown: number): number {
  return reach(search, shape.rowCount, shape.dimension, breakdown);
}
