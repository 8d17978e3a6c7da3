import { withWarnings } from "../model/fit";
import { robustDesign } from "./few-rows";
import { type Design, isFarRow, pickRows, type RegressionData } from "../model/design";
import { residualsOf } from "../linalg/least-squares";
import { ignoredOptions, progressStage } from "../core/options";
import { medianInPlace, rowsWhere } from "../core/select";
import { BOUNDED_RHO_FAMILIES, type Rho, type RhoFamily, rhoForEfficiency } from "../rho";
import { fixedScaleCriterion } from "./criteria";
import { normalCutoff } from "./flags";
import { EFFICIENT_OPTIONS, type OptionsFor } from "./options";
import { assembleSmoothFit, searchS, type SmoothFit } from "./s";
import type { Progress } from "../sampling/candidates";
import { smallSampleFactor } from "./small-sample";
import {
  checkEfficiency,
  type EfficiencySettings,
  HIGH_EFFICIENCY,
  type SmoothEstimate,
  smoothParts,
  type SmoothSettings,
  smoothSettings,
} from "./smooth-fit";
import { SmoothRefiner } from "./smooth-search";

export interface MSettings extends SmoothSettings<RhoFamily>, EfficiencySettings {}
export type MOptions = OptionsFor<MSettings>;
export type MFit = SmoothFit<MSettings>;

/** Solves for the plane and the median absolute residual together. */
function mEstimate(
  design: Design,
  start: SmoothEstimate,
  loss: Rho,
  maxIterations: number,
  onProgress: Progress,
): SmoothEstimate {
  // Huber's loss never lets go of a row, and one with an absurd value would leave no digits for the rest.
  const usable = rowsWhere(design.rowCount, (row) => !isFarRow(design, row));
  const rows = usable.length < design.rowCount ? pickRows(design, usable) : design;
  const refiner = new SmoothRefiner(rows, start.criterion, maxIterations);
  let minimum = { coefficients: start.coefficients, objective: start.objective, converged: false };
  let lossScale = start.lossScale;
  let settled = false;
  for (let round = 0, damping = 1, lastChange = 0; round < maxIterations && !settled; round++) {
    onProgress?.(round / (round + 5));
    refiner.criterion = fixedScaleCriterion(loss, lossScale);
    minimum = refiner.settle(minimum.coefficients);
    if (!minimum.converged) break;
    const spread = medianInPlace(residualsOf(rows, minimum.coefficients).map(Math.abs)) / normalCutoff(0.5);
    // The floor matters only when half the rows are tied, which would drive the median to 0.
    const change = Math.max(spread, 0.1 * start.lossScale) - lossScale;
    settled = Math.abs(change) <= 1e-8 * lossScale + 1e-14;
    if (change * lastChange < 0 && Math.abs(change) > 0.5 * Math.abs(lastChange)) damping /= 2;
    if (!settled) lossScale += damping * change;
    lastChange = change;
  }
  return {
    ...minimum,
    converged: settled && minimum.converged,
    criterion: refiner.criterion,
    lossScale,
    scale: lossScale * smallSampleFactor("m", design, 0),
  };
}

/**
 * The M-estimate (Huber 1973, Ann. Stat. 1, 799-821), with the normalized median absolute residual as its scale.
 * It starts from an S-estimate, but with Huber's loss it can still be drawn to outlying predictors.
 */
export function fitM(data: RegressionData, options: MOptions = {}): MFit {
  const design = robustDesign(data, options);
  const settings = {
    efficiency: checkEfficiency(options.efficiency),
    ...smoothSettings<RhoFamily>(design, options, ["huber", ...BOUNDED_RHO_FAMILIES]),
  };
  const ignored = ignoredOptions("M", options, EFFICIENT_OPTIONS);
  const loss = rhoForEfficiency(settings.rho, settings.efficiency);
  const start = searchS(
    design,
    { ...settings, rho: "bisquare" },
    progressStage(options.onProgress, 0.05, 0.5),
  );
  if (start.fallback) return withWarnings(assembleSmoothFit(design, start.fallback, settings), ignored);
  const estimate = mEstimate(
    design,
    start,
    loss,
    settings.maxIterations,
    progressStage(options.onProgress, 0.5, 0.95),
  );
  const parts = smoothParts(
    design,
    { ...estimate, efficient: settings.efficiency >= HIGH_EFFICIENCY },
    settings,
    start,
  );
  return withWarnings(assembleSmoothFit(design, parts, settings, estimate.lossScale), ignored);
}
