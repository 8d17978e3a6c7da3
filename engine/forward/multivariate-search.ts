import { type FitStatus } from "../model/fit";
import { checkBoolean, checkInteger, checkOptionNames, progressStage } from "../core/options";
import { indicator, rowsWhere } from "../core/select";
import { type Table, toNumbers } from "../core/table";
import { countOf } from "../core/wording";
import { forFormulas, type Remark, type Warned, warned } from "../findings";
import { type Examination, examine } from "../multivariate/analysis";
import { distancesOf, ordinaryRows } from "../multivariate/assessment";
import { ellipsoidOf } from "../multivariate/ellipsoid";
import { assembleCovarianceFit } from "../multivariate/fit";
import { readSettings, type ScatterSettings } from "../multivariate/methods";
import { originalMoments, pickPoints, readSample, type Cloud, sampleWarnings } from "../multivariate/sample";
import {
  affordableBatch,
  batchWarnings,
  distanceModel,
  distanceStart,
  firstTestedDistance,
  firstTrustedDistance,
  rowsForDistanceRule,
} from "./distance-search";
import { doubtAbout } from "./assumptions";
import { cloudFaults } from "./faults";
import { checkRequest, checkSameRows, type TrajectoryRequest } from "./on-demand";
import { applyRule, cleanRows, verdictFor, searchWarnings } from "./outcome";
import { Detector, FEWEST_STEPS, SEARCH_LEVEL } from "./rule/detect";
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
import { checkStart, readStart } from "./start";

export interface MultivariateSearchOptions extends SearchOptions {
  /** What warnings and errors call the columns; x1, x2, … by default. */
  readonly names?: readonly string[];
}

export const MULTIVARIATE_SEARCH_OPTIONS = SEARCH_OPTIONS;

const fewRowsWarning = ({ rowCount, dimension }: Cloud): string =>
  `There are too few rows for the search's own test, so the flags are those of method MCD, which withstands at most ${countOf((rowCount - dimension) >> 1, "wild row")} here.`;
const COARSE =
  "Some columns hold counts, ratings or coarsely rounded values, which make the search's curve jump. Go by the flags, which come from method MCD and allow for that.";

interface CleanEstimate extends Warned {
  /** "exact": most rows lie on one plane. The estimate and flags are then MCD's, and distances off the plane Infinity. */
  readonly status: FitStatus;
  /** The plain mean and covariance of the rows that are not outliers; for every column, dropped ones too. */
  readonly center: number[];
  readonly covariance: number[][];
  /** Mahalanobis distances, not squared; with coarse columns, less what rounding explains. */
  readonly distances: number[];
  /** Ascending. */
  readonly outliers: number[];
}

const withFurther = (estimate: CleanEstimate, remarks: readonly Remark[]): CleanEstimate => ({
  ...estimate,
  ...warned([...estimate.remarks, ...remarks]),
});

export interface MultivariateSearchFit extends CleanEstimate, SearchOutcome {
  /** Columns that are constant or follow from earlier ones. */
  readonly droppedColumns: number[];
  /** `batch` is above 1 if it was asked for, or if there were too many variables for the exact search. */
  readonly settings: ForwardSettings;
  /** Parallel arrays, from the size of the start on. The first few distances are huge: chart from about half the rows. */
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
  const automatic = isAutomatic(options, rule);
  const rounding = checkBoolean("rounding", options.rounding ?? automatic);
  const sample = readSample(x, { names: options.names });
  const { rowCount, dimension } = sample;
  const batch = options.batch === undefined ? affordableBatch(sample) : askedBatch;
  const latest = Math.max(dimension + 1, rowCount - FEWEST_STEPS);
  const usualFrom = Math.max(dimension + 1, firstTestedDistance(sample));
  const wantedFrom = checkInteger("monitorFrom", options.monitorFrom ?? usualFrom, dimension + 1, latest);
  const model = distanceModel(sample);
  const start =
    options.start === undefined
      ? distanceStart(sample, model)
      : checkStart(readStart(options.start, rowCount), model, dimension + 1, latest);
  const path = runSearch(model, start, { batch, onProgress: progressStage(onProgress, 0, 0.9) });

  const law = { kind: "multivariate", dimension } as const;
  // A subset with a few rows off a plane need never collapse onto it, so a short MCD search looks for one.
  const mcd = readSettings("MCD", { seed, rounding, starts: 50 });
  const examination = examine(sample, mcd, progressStage(onProgress, 0.9, 1));
  let monitorFrom = Math.max(start.length, wantedFrom);
  let estimate = substituteEstimate(sample, examination, mcd);
  let verdict = verdictFor(rowCount, estimate?.outliers.length ?? 0);
  if (!estimate) {
    if (automatic)
      monitorFrom = Math.max(start.length, firstTrustedDistance(sample, path.statistic, model.duplicates));
    ({ monitorFrom, ...verdict } = applyRule(
      new Detector(law, rowCount),
      path.statistic,
      { rule, monitorFrom },
      automatic,
    ));
    const found = cleanRows(path, verdict.cleanSize, model.duplicates);
    const rows = examination.steps?.readmit(found, SEARCH_LEVEL) ?? found;
    if (rows !== found) verdict = verdictFor(rowCount, rowCount - rows.length);
    estimate = cleanEstimate(sample, rows);
    estimate = withFurther(estimate, searchWarnings(path, monitorFrom, estimate.outliers.length, rounding));
  }
  if (batch > askedBatch) estimate = withFurther(estimate, batchWarnings(batch));
  onProgress?.(1);
  return {
    ...estimate,
    ...verdict,
    rowCount,
    law,
    droppedColumns: [...sample.droppedColumns],
    settings: { start, batch, rule, monitorFrom, rounding, seed },
    membership: membershipOf(path),
    trace: {
      size: sizesFrom(start.length, rowCount - 1),
      minDistance: toNumbers(path.statistic.subarray(start.length)),
    },
  };
}

/** MCD's answer, where the rule has none: in an exact fit, with coarse columns, or with too few rows. */
function substituteEstimate(
  sample: Cloud,
  { assessment, searched }: Examination,
  settings: ScatterSettings,
): CleanEstimate | undefined {
  if (assessment.status === "exact") {
    const { status, center, covariance, distances, outliers, remarks } = assembleCovarianceFit(
      sample,
      assessment,
      settings,
    );
    return { status, center, covariance, distances, outliers, ...warned(remarks) };
  }
  const isCoarse = searched !== sample;
  const isSmall = sample.rowCount < rowsForDistanceRule(sample.dimension);
  if (!isCoarse && !isSmall) return undefined;
  const estimate = cleanEstimate(
    sample,
    ordinaryRows(assessment),
    isCoarse ? assessment.distances : undefined,
  );
  return withFurther(estimate, [isSmall ? fewRowsWarning(sample) : forFormulas(COARSE)]);
}

function cleanEstimate(
  sample: Cloud,
  rows: Int32Array,
  distances = distancesOf(sample, ellipsoidOf(sample, rows)),
): CleanEstimate {
  const { rowCount } = sample;
  const weights = indicator(rowCount, rows);
  const outliers = toNumbers(rowsWhere(rowCount, (row) => weights[row] === 0));
  const doubt = doubtAbout(outliers.length, rowCount, cloudFaults(sample, rows), "ROBUST.CELLS");
  const warnings = [...(doubt ? [doubt] : []), ...sampleWarnings(sample)];
  return {
    status: "converged",
    ...originalMoments(sample, weights, 1 / (rows.length - 1)),
    distances: toNumbers(distances),
    outliers,
    ...warned(warnings),
  };
}

/** For each of the rows, its Mahalanobis distance from the subset of each size; NaN where that subset is singular. */
export function distanceTrajectories(
  x: Table,
  fit: MultivariateSearchFit,
  request: TrajectoryRequest,
): number[][] {
  const sample = readSample(x);
  checkSameRows(sample.rowCount, fit.rowCount);
  checkRequest(request, fit.rowCount, fit.membership.firstSize, fit.rowCount);
  const points = pickPoints(sample, request.rows);
  const bySize = request.sizes.map((size) => {
    const ellipsoid = ellipsoidOf(sample, Int32Array.from(subsetAt(fit.membership, size)));
    return ellipsoid.logDeterminant > -Infinity ? ellipsoid.squaredDistances(points) : undefined;
  });
  return request.rows.map((_, place) => bySize.map((squares) => (squares ? Math.sqrt(squares[place]) : NaN)));
}
