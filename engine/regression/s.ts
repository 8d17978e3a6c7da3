import { assembleFit, type FitParts } from "../model/assemble-fit";
import { buildDesign, type Design, type RegressionData } from "../model/design";
import type { Fit } from "../model/fit";
import { progressStage } from "../core/options";
import { BOUNDED_RHO_FAMILIES, rhoForBreakdown } from "../rho";
import { type Criterion, sCriterion, sTarget } from "./criteria";
import type { OptionsFor } from "./options";
import type { Candidate, Progress } from "./search";
import { smallSampleFactor } from "./small-sample";
import {
  exactSmoothFit,
  type SmoothEstimate,
  smoothParts,
  type SmoothSettings,
  smoothSettings,
} from "./smooth-fit";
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
  /** The finished result, if the scale is 0. */
  readonly exact?: FitParts;
}

export function sEstimate(design: Design, minimum: Candidate, settings: SSettings): SEstimate {
  return {
    ...minimum,
    criterion: sCriterionFor(design, settings),
    lossScale: minimum.objective,
    scale: minimum.objective * smallSampleFactor("s", design, settings.breakdown),
    exact: exactSmoothFit(design, minimum.coefficients, sTarget(design, settings.breakdown)),
  };
}

export function searchS(design: Design, settings: SSettings, onProgress: Progress): SEstimate {
  const [best] = searchSmooth(design, sCriterionFor(design, settings), settings, onProgress);
  return sEstimate(design, best, settings);
}

export function assembleSmoothFit<Settings>(
  design: Design,
  parts: FitParts,
  scale: number,
  settings: Settings,
): SmoothFit<Settings> {
  const uncorrectedScale = parts.status === "exact" ? 0 : scale * design.response.spread;
  return { ...assembleFit(design, parts, settings), uncorrectedScale };
}

/** The S-estimate: the plane whose residuals have the least M-scale. Rousseeuw and Yohai (1984). */
export function fitS(data: RegressionData, options: SOptions = {}): SFit {
  const design = buildDesign(data, { intercept: options.intercept });
  const settings = smoothSettings(design, options, BOUNDED_RHO_FAMILIES);
  const estimate = searchS(design, settings, progressStage(options.onProgress, 0.05, 0.95));
  return assembleSmoothFit(
    design,
    estimate.exact ?? smoothParts(design, estimate, settings),
    estimate.lossScale,
    settings,
  );
}
