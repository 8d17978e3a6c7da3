import { buildDesign, type Design, type RegressionData } from "../model/design";
import { checkBoolean, checkChoice, progressStage } from "../core/options";
import { seededRandom } from "../core/random";
import {
  defaultTrimmedStarts,
  LTS_ALGORITHMS,
  type LtsAlgorithm,
  searchLts,
  type TrimmedSolution,
} from "./lts-search";
import {
  type FlagSettings,
  flagSettings,
  type OptionsFor,
  OUTLIER_RULES,
  readTrimming,
  type SearchSettings,
  searchSettings,
  type Trimming,
  type TrimSettings,
} from "./options";
import { ltsSmallSampleFactor, smallSampleFactor } from "./small-sample";
import {
  assembleTrimmedFit,
  type ReweightSettings,
  type TrimmedEstimate,
  type TrimmedFit,
  trimmedParts,
  trimmedScale,
} from "./trimmed-fit";

export interface LtsSettings<Algorithm = LtsAlgorithm>
  extends TrimSettings, SearchSettings, FlagSettings, ReweightSettings {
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
    reweight: checkBoolean("reweight", options.reweight ?? true),
    ...searchSettings(options, defaultTrimmedStarts(design, algorithm)),
    ...flagSettings(options, OUTLIER_RULES),
  };
  return [trimming, settings];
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
  const design = buildDesign(data, { intercept: options.intercept });
  const [trimming, settings] = trimmedSettings(design, options, LTS_ALGORITHMS);
  const solution = searchLts(design, {
    ...settings,
    coverage: trimming.coverage,
    random: seededRandom(settings.seed),
    onProgress: progressStage(options.onProgress, 0.05, 0.95),
  });
  const raw = ltsEstimate(design, solution, trimming);
  return assembleTrimmedFit(design, raw, trimmedParts(design, raw, settings), settings);
}
