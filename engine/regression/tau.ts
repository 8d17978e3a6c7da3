import { smoothFallbackFit } from "./fallback";
import { withWarnings } from "../model/fit";
import { robustDesign } from "./few-rows";
import { type Design, type RegressionData, ROWS_A_TERM } from "../model/design";
import { residualsOf } from "../linalg/least-squares";
import { ignoredOptions, progressStage } from "../core/options";
import { rhoForBreakdown } from "../rho";
import { type Criterion, tauCriterion } from "./criteria";
import { efficientLoss, idleEfficiency, type MMSettings, mmSettings } from "./mm";
import { EFFICIENT_OPTIONS, type OptionsFor } from "./options";
import { assembleSmoothFit, searchS, type SEstimate, type SmoothFit } from "./s";
import { bestOf, type Candidate } from "../sampling/candidates";
import { smallSampleFactor } from "./small-sample";
import { smoothParts } from "./smooth-fit";
import { searchSmooth, SmoothRefiner } from "./smooth-search";

export type TauSettings = MMSettings;
export type TauOptions = OptionsFor<TauSettings>;
export type TauFit = SmoothFit<TauSettings>;

/**
 * FSDA's target, the breakdown point. With few rows it falls in proportion to the degrees of freedom, as an S scale's
 * does, or the plane would fit the scale away. The two pieces meet at `ROWS_A_TERM`.
 */
function tauTarget({ rowCount, termCount }: Design, breakdown: number): number {
  return breakdown * Math.min(1, (1 - termCount / rowCount) / (1 - 1 / ROWS_A_TERM));
}

export function tauCriterionFor(design: Design, settings: TauSettings): Criterion {
  const { rho, breakdown } = settings;
  const scaleLoss = rhoForBreakdown(rho, breakdown);
  // As in FSDA, the efficiency tunes the second loss as if it were an M-estimate's.
  return tauCriterion(scaleLoss, tauTarget(design, breakdown), efficientLoss(settings));
}

export function tauEstimate(design: Design, minimum: Candidate, settings: TauSettings): SEstimate {
  const criterion = tauCriterionFor(design, settings);
  const estimate = {
    ...minimum,
    criterion,
    lossScale: criterion.scale(residualsOf(design, minimum.coefficients), 0, 1e-13),
    scale: minimum.objective * smallSampleFactor("tau", design, settings.breakdown),
  };
  return {
    ...estimate,
    fallback: smoothFallbackFit(design, estimate, tauTarget(design, settings.breakdown), settings),
  };
}

/** The tau estimate: the plane with the least efficient robust scale. Yohai and Zamar (1988), J. Am. Stat. Assoc. 83, 406-413. */
export function fitTau(data: RegressionData, options: TauOptions = {}): TauFit {
  const design = robustDesign(data, options);
  const settings = mmSettings(design, options);
  const ignored = ignoredOptions("TAU", options, EFFICIENT_OPTIONS, idleEfficiency(settings));
  const criterion = tauCriterionFor(design, settings);
  const pilot = searchS(design, settings, progressStage(options.onProgress, 0.05, 0.35));
  if (pilot.fallback) return withWarnings(assembleSmoothFit(design, pilot.fallback, settings), ignored);

  const best = bestOf([
    ...searchSmooth(design, criterion, settings, progressStage(options.onProgress, 0.35, 0.85)),
    new SmoothRefiner(design, criterion, settings.maxIterations).settle(
      pilot.coefficients,
      progressStage(options.onProgress, 0.85, 0.95),
    ),
  ]);
  const estimate = tauEstimate(design, best, settings);
  const fit = estimate.fallback
    ? assembleSmoothFit(design, estimate.fallback, settings)
    : assembleSmoothFit(design, smoothParts(design, estimate, settings, pilot), settings, best.objective);
  return withWarnings(fit, ignored);
}
