import type { Design } from "../model/design";
import { roundingStep, workingUnit } from "../model/rounding";
import { allRows } from "../core/random";
import { indicator, rowsWhere, selectInPlace } from "../core/select";
import { grainAt, standTogether } from "../multivariate/steps";
import { flagByDeletion, type Refit, refitOn } from "../regression/flags";
import { SEARCH_LEVEL } from "./rule/detect";
import type { RegressionTrace } from "./regression-trace";
import type { Path } from "./search/path";

/** A small gap between different values, though not one stray smallest. Unlike a grid's step, it outlasts a logarithm. */
function smallGap(values: Float64Array, least: number): number {
  const sorted = values.slice().sort();
  const gaps = sorted
    .subarray(1)
    .map((value, place) => value - sorted[place])
    .filter((gap) => gap > least);
  return gaps.length > 0 ? selectInPlace(gaps, Math.floor(gaps.length / 4)) : 0;
}

/**
 * Rounded responses put the residuals in layers, and the curve leaps each time a layer is used up. This is the curve
 * with a continuity correction: the next row may be half a step nearer, and the subset's variance larger by Sheppard's
 * step²/12. At the end of a layer it is where unrounded data would be; within one, it is lower.
 */
export function withoutRounding(
  design: Design,
  { statistic, lastExact }: Path,
  trace: RegressionTrace,
): Float64Array {
  const { source, response, termCount } = design;
  const unit = workingUnit(design);
  const scaleAt = (size: number): number => Math.sqrt(trace.variance[size - trace.size[0]]) / response.spread;
  // On a steep line the responses are far apart however finely they are rounded; the first residual off the plane is not.
  const offPlane = Math.max(lastExact + 1, trace.size[0]);
  const step = Math.min(
    smallGap(source.y, 1e-9 / unit) * unit,
    scaleAt(offPlane) * Math.sqrt(offPlane - termCount) || 0,
  );
  return statistic.map((value, size) => {
    const scale = scaleAt(size);
    return Math.max(0, value * scale - step / 2) / Math.hypot(scale, step / Math.sqrt(12));
  });
}

/** Whether more rows fit exactly than the start and a copy of one of its rows explain. */
export function showsRounding({ termCount }: Design, { lastExact }: Path): boolean {
  return lastExact > termCount + 1;
}

/**
 * The clean rows, with those that are flagged only because the response is rounded, counted or rated. Where its steps
 * are coarse the search has no curve to go by, and each row must earn its own flag.
 */
export function readmitRounded(design: Design, clean: Int32Array): Int32Array {
  const { rowCount, termCount } = design;
  if (clean.length === rowCount) return clean;
  const refitTo = (rows: Int32Array): Refit => refitOn(design, rows, new Float64Array(termCount));
  const grow = (refit: Refit): Int32Array => {
    const inside = indicator(rowCount, refit.rows);
    const far = indicator(rowCount, flagByDeletion(design, refit, SEARCH_LEVEL / rowCount).outliers);
    return rowsWhere(rowCount, (row) => inside[row] === 1 || far[row] === 0);
  };
  const refit = refitTo(clean);
  const step = roundingStep(design, refit.fit.coefficients);
  const grain = grainAt((step * workingUnit(design)) / refit.scale, step);
  if (grain === "negligible") return clean;
  const grown = grow(refit);
  if (grain === "fine")
    return standTogether(rowCount - clean.length, rowCount - grown.length) ? clean : grown;
  return grow(refitTo(grown)).length === rowCount ? allRows(rowCount) : grown;
}
