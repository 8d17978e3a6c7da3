import { type Grid, gridOf } from "../core/grid";
import type { Design } from "./design";

/** The standard deviation of the error of rounding, in steps (Sheppard 1898). */
export const ROUNDING_SPREAD = 1 / Math.sqrt(12);

const knownGrids = new WeakMap<Float64Array, Grid>();

/** In the units of y. */
export function responseGrid({ source: { y } }: Design): Grid {
  const grid = knownGrids.get(y) ?? gridOf(y);
  knownGrids.set(y, grid);
  return grid;
}

/** What one unit of y is in working coordinates, in one row or in a typical one. */
export function workingUnit({ response, weighting }: Design, row?: number): number {
  const root = weighting && (row === undefined ? weighting.typicalRoot : weighting.roots[row]);
  return (root ?? 1) / response.spread;
}

/** About the standard deviation of the working fitted values, since the working columns are about orthonormal. */
export function fittedSpread({ intercept }: Design, coefficients: Float64Array): number {
  return Math.hypot(...coefficients.subarray(Number(intercept)));
}

/** The step that the response moves in about this plane, in the units of y; 0 if it is continuous. */
export function roundingStep(design: Design, coefficients: Float64Array): number {
  const { step, levelGap } = responseGrid(design);
  // A few levels are no sign of rounding if the predictors account for them, as quantities do for amounts.
  const unexplained = fittedSpread(design, coefficients) < (levelGap * workingUnit(design)) / 3;
  return unexplained ? Math.max(step, levelGap) : step;
}

/** The least working scale that a typical row can have, given how its response is rounded. */
export function roundingScale(design: Design, coefficients: Float64Array): number {
  return ROUNDING_SPREAD * roundingStep(design, coefficients) * workingUnit(design);
}
