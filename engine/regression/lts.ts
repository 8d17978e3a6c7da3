import { withWarnings } from "../model/fit";
import { robustDesign } from "./few-rows";
import type { Design, RegressionData } from "../model/design";
import { type IdleOptions, ignoredOptions, checkChoice, progressStage } from "../core/options";
import { seededRandom } from "../core/random";
import {
  defaultTrimmedStarts,
  LTS_ALGORITHMS,
  type LtsAlgorithm,
  searchLts,
  type TrimmedSolution,
} from "./lts-search";
import {
  DEFAULT_ITERATIONS,
  SEARCHED_OPTIONS,
  type FlagSettings,
  flagSettings,
  type OptionsFor,
  OUTLIER_RULES,
  readTrimming,
  type StartSettings,
  startSettings,
  type Trimming,
  type TrimSettings,
} from "./options";
import { ltsSmallSampleFactor, smallSampleFactor } from "./small-sample";
import {
  assembleTrimmedFit,
  type ReweightSettings,
  reweightSettings,
  type TrimmedEstimate,
  type TrimmedFit,
  trimmedParts,
  trimmedScale,
} from "./trimmed-fit";

export interface LtsSettings<Algorithm = LtsAlgorithm>
  extends TrimSettings, StartSettings, FlagSettings, ReweightSettings {
  /** "fast" (the default) refines the best starts, "iterated" all of them, and "elemental" none. */
  readonly algorithm: Algorithm;
}
export type LtsOptions = OptionsFor<LtsSettings>;
export type LtsFit = TrimmedFit<LtsSettings>;

/** The settings that LTS and LMS share. */
export function trimmedSettings<Algorithm extends LtsAlgorithm>(
  design: Design,
  options: OptionsFor<LtsSettings<Algorithm>>,
  algorithms: readonly Algorithm[],
): [Trimming, LtsSettings<Algorithm>] {
  const [trimming, asGiven] = readTrimming(design, options);
  const algorithm = checkChoice("algorithm", options.algorithm ?? "fast", algorithms);
  const settings = {
    ...asGiven,
    algorithm,
    ...reweightSettings(options),
    ...startSettings(options, defaultTrimmedStarts(design, algorithm)),
    ...flagSettings(options, OUTLIER_RULES),
  };
  return [trimming, settings];
}

/** The default is let pass, so that a fit's `settings` repeat it without a warning. */
export function idleTrimmedOptions({ algorithm, maxIterations }: LtsSettings): IdleOptions {
  const idle = algorithm === "elemental" && maxIterations !== DEFAULT_ITERATIONS;
  return { maxIterations: idle && 'with the algorithm "elemental", which takes no steps' };
}

export function ltsEstimate(design: Design, solution: TrimmedSolution, trimming: Trimming): TrimmedEstimate {
  const publishedScale = trimmedScale(solution.objective, trimming, design.rowCount);
  return {
    ...solution,
    publishedScale,
    scale: publishedScale * ltsSmallSampleFactor(design, trimming.breakdown),
    reweightedFactor: smallSampleFactor("reweightedLts", design, trimming.breakdown),
  };
}

/**
 * Least trimmed squares: the plane whose smallest squared residuals have the least sum, then least squares on the rows
 * near it. Rousseeuw and Van Driessen (2006), Data Min. Knowl. Discov. 12, 29-45.
 */
export function fitLts(data: RegressionData, options: LtsOptions = {}): LtsFit {
  const design = robustDesign(data, options);
  const [trimming, settings] = trimmedSettings(design, options, LTS_ALGORITHMS);
  const ignored = ignoredOptions("LTS", options, SEARCHED_OPTIONS, idleTrimmedOptions(settings));
  const solution = searchLts(design, {
    ...settings,
    coverage: trimming.coverage,
    random: seededRandom(settings.seed),
    onProgress: progressStage(options.onProgress, 0.05, 0.95),
  });
  const raw = ltsEstimate(design, solution, trimming);
  return withWarnings(
    assembleTrimmedFit(design, raw, trimmedParts(design, raw, settings), settings),
    ignored,
  );
}
