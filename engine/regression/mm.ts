import { withWarnings } from "../model/fit";
import { robustDesign } from "./few-rows";
import type { Design, RegressionData } from "../model/design";
import { type IdleOptions, ignoredOptions, progressStage } from "../core/options";
import { BOUNDED_RHO_FAMILIES, type Rho, rhoForBreakdown, rhoForEfficiency } from "../rho";
import { fixedScaleCriterion } from "./criteria";
import { EFFICIENT_OPTIONS, type OptionsFor } from "./options";
import { assembleSmoothFit, searchS, type SmoothFit } from "./s";
import type { Progress } from "../sampling/candidates";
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

export interface MMSettings extends SmoothSettings, EfficiencySettings {}
export type MMOptions = OptionsFor<MMSettings>;
export type MMFit = SmoothFit<MMSettings>;

export function mmSettings(design: Design, options: MMOptions): MMSettings {
  return {
    efficiency: checkEfficiency(options.efficiency),
    ...smoothSettings(design, options, BOUNDED_RHO_FAMILIES),
  };
}

/** A low breakdown point may already be more efficient than asked, and then its own loss serves. */
export function efficientLoss({ rho, breakdown, efficiency }: MMSettings): Rho {
  const [robust, efficient] = [rhoForBreakdown(rho, breakdown), rhoForEfficiency(rho, efficiency)];
  return efficient.constant > robust.constant ? efficient : robust;
}

export function idleEfficiency(settings: MMSettings): IdleOptions {
  const idle =
    efficientLoss(settings).constant > rhoForEfficiency(settings.rho, settings.efficiency).constant;
  return {
    efficiency: idle && `here, since a breakdown point of ${settings.breakdown} is already more efficient`,
  };
}

export function mmEstimate(
  design: Design,
  start: SmoothEstimate,
  settings: MMSettings,
  onProgress?: Progress,
): SmoothEstimate {
  const criterion = fixedScaleCriterion(efficientLoss(settings), start.lossScale);
  const minimum = new SmoothRefiner(design, criterion, settings.maxIterations).settle(
    start.coefficients,
    onProgress,
  );
  return {
    ...start,
    ...minimum,
    scale: start.scale,
    criterion,
    efficient: settings.efficiency >= HIGH_EFFICIENCY,
    scaleSource: { ...start, breakdown: settings.breakdown },
    converged: start.converged && minimum.converged,
  };
}

/** The MM-estimate: an efficient M-estimate from the S-estimate and its scale. Yohai (1987), Ann. Stat. 15, 642-656. */
export function fitMM(data: RegressionData, options: MMOptions = {}): MMFit {
  const design = robustDesign(data, options);
  const settings = mmSettings(design, options);
  const ignored = ignoredOptions("MM", options, EFFICIENT_OPTIONS, idleEfficiency(settings));
  const start = searchS(design, settings, progressStage(options.onProgress, 0.05, 0.75));
  if (start.fallback) return withWarnings(assembleSmoothFit(design, start.fallback, settings), ignored);
  const estimate = mmEstimate(design, start, settings, progressStage(options.onProgress, 0.75, 0.95));
  const parts = smoothParts(design, estimate, settings, start);
  return withWarnings(assembleSmoothFit(design, parts, settings, start.lossScale), ignored);
}
