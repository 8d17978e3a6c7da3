import { type FitStatus, tooManyOutliers } from "../model/fit";
import { checkInteger, checkOptionNames, progressStage } from "../core/options";
import { indicator, rowsWhere } from "../core/select";
import { type Table, toNumbers } from "../core/table";
import { formatCount } from "../core/wording";
import { analyseFrom, distancesOf } from "../multivariate/analysis";
import { ellipsoidOf } from "../multivariate/ellipsoid";
import { assembleCovarianceFit } from "../multivariate/fit";
import { rawEstimate, readSettings } from "../multivariate/methods";
import { planeOf } from "../multivariate/plane";
import { originalMoments, pickPoints, type Cloud, sampleWarnings } from "../multivariate/sample";
import {
  affordableBatch,
  batchWarnings,
  distanceModel,
  distanceStart,
  firstTestedDistance,
  firstTrustedDistance,
  searchSample,
} from "./distance-search";
import { checkRequest, type TrajectoryRequest } from "./on-demand";
import { applyRule, cleanRows, exactVerdict, searchWarnings } from "./outcome";
import { Detector, FEWEST_STEPS } from "./rule/detect";
import { membershipOf, subsetAt } from "./search/path";
import { runSearch } from "./search/search";
import {
  checkSearchOptions,
  isAutomatic,
  SEARCH_OPTIONS,
  type SearchOptions,
  type SearchOutcome,
  type ForwardSettings,
} from "./settings";
import { sizesFrom } from "./sizes";
import { checkStart } from "./start";

export interface MultivariateSearchOptions extends SearchOptions {
  /** What warnings and errors call the columns; x1, x2, … by default. */
  readonly names?: readonly string[];
}

export const MULTIVARIATE_SEARCH_OPTIONS = SEARCH_OPTIONS;

interface CleanEstimate {
  /** "exact": most rows lie on one plane. The estimate and flags are then MCD's, and distances off the plane Infinity. */
  readonly status: FitStatus;
  /** The plain mean and covariance of the rows that are not outliers; for every column, dropped ones too. */
  readonly center: number[];
  readonly covariance: number[][];
  /** Mahalanobis distances, not squared. */
  readonly distances: number[];
  /** Ascending. */
  readonly outliers: number[];
  readonly warnings: string[];
}

export interface MultivariateSearchFit extends CleanEstimate, SearchOutcome {
  /** Columns that are constant or follow from earlier ones. */
  readonly droppedColumns: number[];
  /** `batch` is above 1 if it was asked for, or if there were too many variables for the exact search. */
  readonly settings: ForwardSettings;
  /** Parallel arrays, from the size of the start on. The first few distances are huge: chart from `settings.monitorFrom`. */
  readonly trace: { readonly size: number[]; readonly minDistance: number[] };
}

/** The forward search for outliers among several variables (Riani, Atkinson and Cerioli 2009, JRSS B 71, 447-466). */
export function multivariateForwardSearch(
  x: Table,
  options: MultivariateSearchOptions = {},
): MultivariateSearchFit {
  checkOptionNames("The multivariate forward search", options, [...MULTIVARIATE_SEARCH_OPTIONS, "names"]);
  const { rule, seed, batch: askedBatch } = checkSearchOptions(options);
  const { onProgress } = options;
  const sample = searchSample(x, options.names);
  const { rowCount, dimension } = sample;
  const batch = options.batch === undefined ? affordableBatch(sample) : askedBatch;
  const latest = rowCount - FEWEST_STEPS;
  const wantedFrom = checkInteger(
    "monitorFrom",
    options.monitorFrom ?? firstTestedDistance(sample),
    dimension + 1,
    latest,
  );
  const model = distanceModel(sample);
  const start =
    options.start === undefined
      ? distanceStart(sample, model)
      : checkStart(options.start, model, dimension + 1, latest);
  const path = runSearch(model, start, { batch, onProgress: progressStage(onProgress, 0, 0.9) });

  const monitorFrom = Math.max(
    start.length,
    isAutomatic(options, rule) ? firstTrustedDistance(sample, path.statistic, model.duplicates) : wantedFrom,
  );
  const law = { kind: "multivariate", dimension } as const;
  const exact = exactEstimate(sample, seed, progressStage(onProgress, 0.9, 1));
  const verdict = exact
    ? exactVerdict(rowCount, exact.outliers.length)
    : applyRule(
        new Detector(law, rowCount),
        path.statistic,
        rule,
        monitorFrom + (rule === "bonferroni" ? 2 : 0),
      );
  const estimate = exact ?? cleanEstimate(sample, cleanRows(path, verdict.cleanSize, model.duplicates));
  if (!exact) estimate.warnings.push(...searchWarnings(path, monitorFrom, estimate.outliers.length));
  if (batch > askedBatch) estimate.warnings.push(...batchWarnings(batch));
  onProgress?.(1);
  return {
    ...estimate,
    ...verdict,
    rowCount,
    law,
    droppedColumns: [...sample.droppedColumns],
    settings: { start, batch, rule, monitorFrom, seed },
    membership: membershipOf(path),
    trace: {
      size: sizesFrom(start.length, rowCount - 1),
      minDistance: toNumbers(path.statistic.subarray(start.length)),
    },
  };
}

/** A subset with a few rows off a plane need never collapse onto it, so a short MCD search looks for one. */
function exactEstimate(
  sample: Cloud,
  seed: number,
  onProgress: SearchOptions["onProgress"],
): CleanEstimate | undefined {
  const settings = readSettings("MCD", { seed, starts: 50 });
  const raw = rawEstimate(sample, settings, onProgress);
  if (!planeOf(sample, raw)) return undefined;
  const fit = assembleCovarianceFit(sample, analyseFrom(sample, settings, raw), settings);
  const { status, center, covariance, distances, outliers, warnings } = fit;
  return { status, center, covariance, distances, outliers, warnings };
}

function cleanEstimate(sample: Cloud, rows: Int32Array): CleanEstimate {
  const { rowCount } = sample;
  const weights = indicator(rowCount, rows);
  const outliers = toNumbers(rowsWhere(rowCount, (row) => weights[row] === 0));
  const warnings = sampleWarnings(sample);
  if (tooManyOutliers(outliers.length, rowCount)) {
    warnings.push(
      `${formatCount(outliers.length)} of ${formatCount(rowCount)} rows are flagged. Look for groups, or transform skewed columns, before treating so many as mistakes.`,
    );
  }
  return {
    status: "converged",
    ...originalMoments(sample, weights, 1 / (rows.length - 1)),
    distances: toNumbers(distancesOf(sample, ellipsoidOf(sample, rows))),
    outliers,
    warnings,
  };
}

/** For each of the rows, its Mahalanobis distance from the subset of each size; NaN where that subset is singular. */
export function distanceTrajectories(
  x: Table,
  fit: MultivariateSearchFit,
  request: TrajectoryRequest,
): number[][] {
  const sample = searchSample(x);
  checkRequest(request, sample.rowCount, fit.rowCount, fit.membership.firstSize);
  const points = pickPoints(sample, request.rows);
  const bySize = request.sizes.map((size) => {
    const ellipsoid = ellipsoidOf(sample, Int32Array.from(subsetAt(fit.membership, size)));
    return ellipsoid.logDeterminant > -Infinity ? ellipsoid.squaredDistances(points) : undefined;
  });
  return request.rows.map((_, place) => bySize.map((squares) => (squares ? Math.sqrt(squares[place]) : NaN)));
}
