import { withWarnings } from "../model/fit";
import { robustDesign } from "./few-rows";
import type { Design, RegressionData } from "../model/design";
import { ignoredOptions, progressStage } from "../core/options";
import { seededRandom } from "../core/random";
import { normalCutoff } from "./flags";
import { searchLms } from "./lms-search";
import { idleTrimmedOptions, type LtsSettings, trimmedSettings } from "./lts";
import type { TrimmedSolution } from "./lts-search";
import { SEARCHED_OPTIONS, type OptionsFor, type Trimming } from "./options";
import { smallSampleFactor } from "./small-sample";
import { assembleTrimmedFit, type TrimmedEstimate, type TrimmedFit, trimmedParts } from "./trimmed-fit";

export const LMS_ALGORITHMS = ["fast", "elemental"] as const;
export type LmsSettings = LtsSettings<(typeof LMS_ALGORITHMS)[number]>;
export type LmsOptions = OptionsFor<LmsSettings>;
export type LmsFit = TrimmedFit<LmsSettings>;

export function lmsEstimate(
  design: Design,
  solution: TrimmedSolution,
  { coverage, breakdown }: Trimming,
): TrimmedEstimate {
  const { rowCount, termCount } = design;
  const halfWidth = Math.sqrt(solution.objective);
  const consistent = halfWidth / normalCutoff(1 - coverage / (rowCount + 1));
  return {
    ...solution,
    // At the median the divisor is the 1/1.4826 of Rousseeuw and Leroy (1987, page 202).
    publishedScale:
      (halfWidth / normalCutoff(Math.max(breakdown, 1 / (rowCount + 1)))) * (1 + 5 / (rowCount - termCount)),
    scale: consistent * smallSampleFactor("rawLms", design, breakdown),
    reweightedFactor: smallSampleFactor("reweightedLms", design, breakdown),
  };
}

/**
 * Least median of squares: the middle of the narrowest band that covers half the rows, then least squares on the rows
 * near it. Rousseeuw (1984), J. Am. Stat. Assoc. 79, 871-880.
 */
export function fitLms(data: RegressionData, options: LmsOptions = {}): LmsFit {
  const design = robustDesign(data, options);
  const [trimming, settings] = trimmedSettings(design, options, LMS_ALGORITHMS);
  const ignored = ignoredOptions("LMS", options, SEARCHED_OPTIONS, idleTrimmedOptions(settings));
  const solution = searchLms(design, {
    ...settings,
    coverage: trimming.coverage,
    random: seededRandom(settings.seed),
    onProgress: progressStage(options.onProgress, 0.05, 0.95),
  });
  const raw = lmsEstimate(design, solution, trimming);
  return withWarnings(
    assembleTrimmedFit(design, raw, trimmedParts(design, raw, settings), settings),
    ignored,
  );
}
