import { assembleFit, type FitParts } from "../model/assemble-fit";
import { smoothFallbackFit } from "./fallback";
import { robustDesign } from "./few-rows";
import type { Design, RegressionData } from "../model/design";
import { type Fit, withWarnings } from "../model/fit";
import { ignoredOptions, progressStage } from "../core/options";
import { BOUNDED_RHO_FAMILIES, rhoForBreakdown } from "../rho";
import { type Criterion, sCriterion, sTarget } from "./criteria";
import { SMOOTH_OPTIONS, type OptionsFor } from "./options";
import type { Candidate, Progress } from "../sampling/candidates";
import { smallSampleFactor } from "./small-sample";
import { type SmoothEstimate, smoothParts, type SmoothSettings, smoothSettings } from "./smooth-fit";
import { searchSmooth } from "./smooth-search";

/** A fit that comes from a smooth loss. */
export interface SmoothFit<Settings> extends Fit<Settings> {
  /** The scale as the method defines it, without the small-sample factor in `scale`. */
  readonly uncorrectedScale: number;
}

export type SSettings = SmoothSettings;
export type SOptions = OptionsFor<SSettings>;
export type SFit = SmoothFit<SSettings>;

export function sCriterionFor(
  design: Design,
  { rho, breakdown }: Pick<SSettings, "rho" | "breakdown">,
): Criterion {
  return sCriterion(rhoForBreakdown(rho, breakdown), sTarget(design, breakdown));
}

export interface SEstimate extends SmoothEstimate {
  /** The finished result, if the scale is 0 or means nothing. */
  readonly fallback?: FitParts;
}

export function sEstimate(design: Design, minimum: Candidate, settings: SSettings): SEstimate {
  const estimate = {
    ...minimum,
    criterion: sCriterionFor(design, settings),
    lossScale: minimum.objective,
    scale: minimum.objective * smallSampleFactor("s", design, settings.breakdown),
  };
  return {
    ...estimate,
    fallback: smoothFallbackFit(design, estimate, sTarget(design, settings.breakdown), settings),
  };
}

export function searchS(design: Design, settings: SSettings, onProgress: Progress): SEstimate {
  const [best] = searchSmooth(design, sCriterionFor(design, settings), settings, onProgress);
  return sEstimate(design, best, settings);
}

/** @param scale the method's own, which a fallback does not have */
export function assembleSmoothFit<Settings>(
  design: Design,
  parts: FitParts,
  settings: Settings,
  scale = parts.scale,
): SmoothFit<Settings> {
  return { ...assembleFit(design, parts, settings), uncorrectedScale: scale * design.response.spread };
}

/** The S-estimate: the plane whose residuals have the least M-scale. Rousseeuw and Yohai (1984). */
export function fitS(data: RegressionData, options: SOptions = {}): SFit {
  const design = robustDesign(data, options);
  const settings = smoothSettings(design, options, BOUNDED_RHO_FAMILIES);
  const ignored = ignoredOptions("S", options, SMOOTH_OPTIONS);
  const estimate = searchS(design, settings, progressStage(options.onProgress, 0.05, 0.95));
  const fit = estimate.fallback
    ? assembleSmoothFit(design, estimate.fallback, settings)
    : assembleSmoothFit(design, smoothParts(design, estimate, settings), settings, estimate.lossScale);
  return withWarnings(fit, ignored);
}
