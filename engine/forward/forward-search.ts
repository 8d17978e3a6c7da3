import { assembleFit, type FitParts, leastSquaresEstimate } from "../model/assemble-fit";
import { type Design, halfCoverage, type RegressionData } from "../model/design";
import { exactFit } from "../model/exact-fit";
import type { Fit } from "../model/fit";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import {
  checkBoolean,
  checkInteger,
  checkOptionNames,
  type ModelOptions,
  progressStage,
} from "../core/options";
import { seededRandom } from "../core/random";
import { indicator, rowsWhere } from "../core/select";
import { toNumbers } from "../core/table";
import { flagByCutoff } from "../regression/flags";
import { applyRule, cleanRows, exactVerdict, searchWarnings } from "./outcome";
import {
  firstMonitored,
  firstTested,
  firstTrusted,
  regressionModel,
  searchDesign,
} from "./regression-search";
import { type RegressionTrace, TraceRecorder } from "./regression-trace";
import { showsRounding, withoutRounding } from "./rounding";
import { Detector, FEWEST_STEPS, type Verdict } from "./rule/detect";
import { membershipOf, type Path, rowsAt } from "./search/path";
import { RegressionModel } from "./search/regression-model";
import { runSearch } from "./search/search";
import {
  checkSearchOptions,
  type ForwardRule,
  isAutomatic,
  SEARCH_OPTIONS,
  type SearchOptions,
  type SearchOutcome,
  type ForwardSettings,
} from "./settings";
import { sizesFrom } from "./sizes";
import { checkStart, regressionStart } from "./start";

export interface ForwardSearchOptions extends SearchOptions, ModelOptions {
  /** Allow for rounded responses, if rows are seen to tie. True unless `start`, `monitorFrom` or Bonferroni is set. */
  readonly rounding?: boolean;
}

export const FORWARD_SEARCH_OPTIONS = [...SEARCH_OPTIONS, "rounding", "intercept"] as const;

export interface ForwardSearchFit
  extends Fit<ForwardSettings & { readonly rounding: boolean }>, SearchOutcome {
  readonly trace: RegressionTrace;
}

/**
 * The forward search in regression, with automatic outlier detection (Torti, Corbellini and Atkinson 2021, Stats 4,
 * 327-347). The fit is least squares on the rows that are not outliers.
 */
export function forwardSearch(data: RegressionData, options: ForwardSearchOptions = {}): ForwardSearchFit {
  checkOptionNames("The forward search", options, FORWARD_SEARCH_OPTIONS);
  const { batch, rule, seed } = checkSearchOptions(options);
  const { onProgress } = options;
  const automatic = isAutomatic(options, rule);
  const rounding = checkBoolean("rounding", options.rounding ?? automatic);
  const design = searchDesign(data, options);
  const { rowCount, termCount } = design;
  const latest = rowCount - FEWEST_STEPS;
  const usualFrom = usualMonitorFrom(design, rule, options.start !== undefined);
  const wantedFrom = checkInteger("monitorFrom", options.monitorFrom ?? usualFrom, termCount + 1, latest);
  const start =
    options.start === undefined
      ? regressionStart(design, { random: seededRandom(seed), onProgress: progressStage(onProgress, 0, 0.2) })
      : checkStart(options.start, new RegressionModel(design, 0), termCount, latest);
  const traceFrom = Math.max(Math.min(wantedFrom, firstMonitored(design)), start.length);

  const model = regressionModel(design, start);
  const recorder = new TraceRecorder(design, model, traceFrom);
  const path = runSearch(model, start, {
    batch,
    onStep: (size, maxStudentized) => recorder.record(size, maxStudentized),
    onProgress: progressStage(onProgress, 0.2, 0.95),
  });

  const trace = recorder.finish(
    sizesFrom(traceFrom, rowCount - 1),
    toNumbers(path.statistic.subarray(traceFrom)),
  );
  const curve =
    rounding && showsRounding(design, path) ? withoutRounding(design, path, trace) : path.statistic;
  const monitorFrom = automatic ? firstTrusted(design, curve) : Math.max(wantedFrom, start.length);
  const law = { kind: "regression", dimension: termCount } as const;
  let parts = exactParts(design, path);
  let verdict: Verdict;
  if (parts) verdict = exactVerdict(rowCount, parts.outliers.length);
  else {
    verdict = applyRule(new Detector(law, rowCount), curve, rule, monitorFrom);
    parts = cleanParts(design, cleanRows(path, verdict.cleanSize, model.duplicates));
    parts = { ...parts, warnings: searchWarnings(path, monitorFrom, parts.outliers.length, rounding) };
  }
  const result = {
    ...assembleFit(design, parts, { start, batch, rule, monitorFrom, rounding, seed }),
    ...verdict,
    rowCount,
    law,
    membership: membershipOf(path),
    trace,
  };
  onProgress?.(1);
  return result;
}

function usualMonitorFrom(design: Design, rule: ForwardRule, ownStart: boolean): number {
  // The Bonferroni bound ignores that an early subset understates the scale, so it is not used on the first half.
  if (rule === "bonferroni") return Math.min(halfCoverage(design), design.rowCount - FEWEST_STEPS);
  // A caller's start is followed exactly as published, so that FSDA's results can be reproduced.
  return ownStart ? firstMonitored(design) : firstTested(design);
}

function exactParts(design: Design, path: Path): FitParts | undefined {
  const needed = halfCoverage(design);
  if (path.lastExact < needed) return undefined;
  return exactFit(design, leastSquares(design, rowsAt(path, path.lastExact)).coefficients, needed);
}

function cleanParts(design: Design, rows: Int32Array): FitParts {
  const estimate = leastSquaresEstimate(leastSquares(design, rows));
  const weights = indicator(design.rowCount, rows);
  const residuals = residualsOf(design, estimate.coefficients);
  const unusual = toNumbers(flagByCutoff(residuals, estimate.scale, Infinity).borderline);
  return {
    ...estimate,
    status: "converged",
    weights,
    outliers: rowsWhere(design.rowCount, (row) => weights[row] === 0),
    borderline: unusual.filter((row) => weights[row] === 1),
  };
}
