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
import { robustDesign } from "../regression/few-rows";
import { flagByCutoff } from "../regression/flags";
import { toCallerRows } from "../model/prior-weights";
import { doubtAbout } from "./assumptions";
import { callerMembership, designRows } from "./caller-rows";
import { regressionFaults } from "./faults";
import { applyRule, cleanRows, searchWarnings, verdictFor } from "./outcome";
import { firstMonitored, firstTested, firstTrusted, regressionModel, rowsForRule } from "./regression-search";
import { type RegressionTrace, TraceRecorder } from "./regression-trace";
import { readmitRounded, showsRounding, withoutRounding } from "./rounding";
import { Detector, FEWEST_STEPS } from "./rule/detect";
import { type Path, rowsAt } from "./search/path";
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
import { smallTableFit, startNear } from "./small-table";
import { checkStart, readStart, regressionStart } from "./start";

export interface ForwardSearchOptions extends SearchOptions, ModelOptions {}

export const FORWARD_SEARCH_OPTIONS = [...SEARCH_OPTIONS, "intercept"] as const;

export interface ForwardSearchFit extends Fit<ForwardSettings>, SearchOutcome {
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
  const design = robustDesign(data, options);
  const { rowCount, termCount } = design;
  const latest = Math.max(termCount + 1, rowCount - FEWEST_STEPS);
  const usualFrom = Math.max(termCount + 1, usualMonitorFrom(design, rule, options.start !== undefined));
  const wantedFrom = checkInteger("monitorFrom", options.monitorFrom ?? usualFrom, termCount + 1, latest);
  const substitute = rowCount < rowsForRule(termCount) ? smallTableFit(data, design, seed) : undefined;
  const start =
    callerStart(design, data, options.start, latest) ??
    (substitute
      ? startNear(design, substitute)
      : regressionStart(design, {
          random: seededRandom(seed),
          onProgress: progressStage(onProgress, 0, 0.2),
        }));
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

  const law = { kind: "regression", dimension: termCount } as const;
  let monitorFrom = Math.max(wantedFrom, start.length);
  let fit = substitute ?? exactlyFitted(design, path);
  let verdict = verdictFor(rowCount, fit?.outliers.length ?? 0);
  if (!fit) {
    const curve =
      rounding && showsRounding(design, path) ? withoutRounding(design, path, trace) : path.statistic;
    if (automatic) monitorFrom = firstTrusted(design, curve);
    ({ monitorFrom, ...verdict } = applyRule(
      new Detector(law, rowCount),
      curve,
      { rule, monitorFrom },
      automatic,
    ));
    const found = cleanRows(path, verdict.cleanSize, model.duplicates);
    const rows = rounding ? readmitRounded(design, found) : found;
    if (rows.length > found.length) verdict = verdictFor(rowCount, rowCount - rows.length);
    const warnings = searchWarnings(path, monitorFrom, rowCount - rows.length, rounding);
    fit = assembleFit(design, { ...cleanParts(design, rows), warnings }, {});
  }
  const result = {
    ...fit,
    settings: {
      start: toCallerRows(design, start),
      batch,
      rule,
      monitorFrom,
      rounding,
      seed,
      intercept: design.intercept,
    },
    ...verdict,
    rowCount,
    law,
    membership: callerMembership(design, path),
    trace,
  };
  onProgress?.(1);
  return result;
}

function callerStart(
  design: Design,
  data: RegressionData,
  start: unknown,
  most: number,
): number[] | undefined {
  if (start === undefined) return undefined;
  const rows = designRows(design, readStart(start, data.y.length));
  return checkStart(rows, new RegressionModel(design, 0), design.termCount, most);
}

function usualMonitorFrom(design: Design, rule: ForwardRule, ownStart: boolean): number {
  // The Bonferroni bound ignores that an early subset understates the scale, so it is not used on the first half.
  if (rule === "bonferroni") return Math.min(halfCoverage(design), design.rowCount - FEWEST_STEPS);
  // A caller's start is followed exactly as published, so that FSDA's results can be reproduced.
  return ownStart ? firstMonitored(design) : firstTested(design);
}

function exactlyFitted(design: Design, path: Path): Fit | undefined {
  const needed = halfCoverage(design);
  if (path.lastExact < needed) return undefined;
  const parts = exactFit(design, leastSquares(design, rowsAt(path, path.lastExact)).coefficients, needed);
  return parts && assembleFit(design, parts, {});
}

function cleanParts(design: Design, rows: Int32Array): FitParts {
  const estimate = leastSquaresEstimate(leastSquares(design, rows));
  const weights = indicator(design.rowCount, rows);
  const residuals = residualsOf(design, estimate.coefficients);
  const unusual = toNumbers(flagByCutoff(residuals, estimate.scale, Infinity).borderline);
  const faults = regressionFaults(design, estimate.coefficients, rows);
  const doubt = doubtAbout(design.rowCount - rows.length, design.rowCount, faults, "ROBUST.CHECK");
  return {
    ...estimate,
    manyOutliers: doubt,
    status: "converged",
    weights,
    outliers: rowsWhere(design.rowCount, (row) => weights[row] === 0),
    borderline: unusual.filter((row) => weights[row] === 1),
  };
}
