import { checkChoice, checkInteger, checkOptionNames, progressStage } from "../core/options";
import { smallestRows } from "../core/select";
import { readVector, type Table, toNumbers } from "../core/table";
import { warned } from "../findings";
import { absorptionWarning, checkingSettings, examine } from "../multivariate/analysis";
import { type Assessment, outliersOf } from "../multivariate/assessment";
import { assembleCovarianceFit } from "../multivariate/fit";
import { optionNamesOf, readSettings, reportedSettings } from "../multivariate/methods";
import type { CovarianceOptions } from "../multivariate/result";
import { originalSpread, readSample } from "../multivariate/sample";
import { MOST_ROBUST, type Parameter, readGrid } from "./grid";
import { type Sweep, sweepGrid } from "./sweep";
import { analysesAlong, departureTest } from "./multivariate-path";

export const MONITORED_COVARIANCE_METHODS = ["S", "MCD", "MVE", "MM"] as const;
export type MonitoredCovarianceMethod = (typeof MONITORED_COVARIANCE_METHODS)[number];

export interface MultivariateMonitorOptions extends Omit<CovarianceOptions, "efficiency"> {
  /** One of `MONITORED_COVARIANCE_METHODS`, ignoring case; defaults to "S". */
  readonly method?: string;
  /** Breakdown points (by default 0.5 down to 0.01) or, for MM, efficiencies (0.5 up to 0.99), in any order. */
  readonly grid?: readonly number[];
  /** The rows whose distances to keep. Defaults to all, or past 300 rows to the 150 farthest and an even spread. */
  readonly rows?: readonly number[];
}

export interface MultivariateMonitor extends Sweep {
  readonly method: MonitoredCovarianceMethod;
  readonly centers: number[][];
  /** The standard deviation of each column. */
  readonly scales: number[][];
  readonly cutoffs: number[];
  /** The rows flagged at the most robust setting, or by MCD if no setting is robust; ascending. */
  readonly outliers: number[];
  /** The rows that `distances` follows. */
  readonly rows: number[];
  /** For each of `rows`, its distance at each grid point; Infinity off the plane of an exact fit. */
  readonly distances: number[][];
  /** With defaults filled in: enough to repeat this run. */
  readonly settings: MultivariateMonitorOptions;
}

const FOLLOWED_ROWS = 300;

const NO_SAFE_SETTING =
  "A group of outliers pulls this estimate at every setting tried, so none is safe. The rows flagged are those of method MCD at a breakdown point of 0.5: use that instead.";

const parameterOf = (method: MonitoredCovarianceMethod): Parameter =>
  method === "MM" ? "efficiency" : "breakdown";

/** The options, besides `method`, `names`, `rows` and `onProgress`, that `monitorMultivariate` takes with a method. */
export function multivariateMonitorOptionNames(method: string): string[] {
  const name = checkChoice("method", method, MONITORED_COVARIANCE_METHODS);
  return ["grid", ...optionNamesOf(name).filter((option) => option !== parameterOf(name))];
}

function rowsToFollow(distances: Float64Array): number[] {
  const rowCount = distances.length;
  if (rowCount <= FOLLOWED_ROWS) return Array.from(distances.keys());
  const farthest = new Int32Array(FOLLOWED_ROWS / 2);
  smallestRows(
    distances.map((distance) => -distance),
    farthest,
    new Float64Array(rowCount),
  );
  const spread = farthest.map((_, place) => (place * rowCount) / farthest.length);
  return [...new Set([...farthest, ...spread])].sort((left, right) => left - right);
}

/**
 * Estimates centre and covariance from the most robust setting to the most efficient, and finds where the estimate gives
 * way to outliers. Cerioli, Riani, Atkinson and Corbellini (2018), Stat. Methods Appl. 27, 559-587.
 */
export function monitorMultivariate(x: Table, options: MultivariateMonitorOptions = {}): MultivariateMonitor {
  const { method: methodName = "S", onProgress, names, rows: wanted, ...rest } = options;
  const method = checkChoice("method", methodName, MONITORED_COVARIANCE_METHODS);
  const optionNames = multivariateMonitorOptionNames(method);
  checkOptionNames(`Monitoring ${method}`, rest, optionNames);
  const parameter = parameterOf(method);
  const grid = readGrid(parameter, options.grid);
  const settings = grid.map((value) => readSettings(method, { ...rest, [parameter]: value }));
  const sample = readSample(x, { names });
  const chosen =
    wanted &&
    toNumbers(readVector(wanted, "rows")).map((row) => checkInteger("Each row", row, 0, sample.rowCount - 1));

  const check = examine(
    sample,
    checkingSettings(settings[0], MOST_ROBUST),
    progressStage(onProgress, 0, 0.03),
  );
  const analyses = analysesAlong(check, settings, progressStage(onProgress, 0.03, 0.1));
  const first: Assessment = analyses.next().value;
  const absorbed = absorptionWarning(first, check.assessment);
  const sound = absorbed ? check.assessment : first;
  const robust = assembleCovarianceFit(sample, sound, settings[0]);
  const rows = chosen ?? rowsToFollow(sound.distances);
  const hasDeparted = absorbed ? () => true : departureTest(check.searched, first);
  const [sweep, points] = sweepGrid(parameter, grid, (point) => {
    const assessment: Assessment = point === 0 ? first : analyses.next().value;
    const { distances, cutoff, status, final } = assessment;
    onProgress?.(0.1 + (0.9 * (point + 1)) / grid.length);
    return {
      status,
      outlierCount: outliersOf(assessment).length,
      departed: hasDeparted(assessment),
      // Correlations need finite squares.
      rowValues: distances.map((distance) => Math.min(distance, 1e100)),
      summary: {
        ...originalSpread(sample, final.weights, final.factor),
        cutoff,
        followed: rows.map((row) => distances[row]),
      },
    };
  });

  const reported = Object.entries(reportedSettings(settings[0])).filter(([name]) =>
    optionNames.includes(name),
  );
  return {
    method,
    ...sweep,
    centers: points.map((point) => point.center),
    scales: points.map((point) => point.scales),
    cutoffs: points.map((point) => point.cutoff),
    outliers: robust.outliers,
    rows,
    distances: rows.map((_, place) => points.map((point) => point.followed[place])),
    ...warned([...(absorbed ? [NO_SAFE_SETTING] : []), ...robust.remarks, ...sweep.remarks]),
    settings: { method, grid: [...grid], ...Object.fromEntries(reported) },
  };
}
