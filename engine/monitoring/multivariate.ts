import type { FitStatus } from "../model/fit";
import { checkChoice, checkInteger, checkOptionNames } from "../core/options";
import { smallestRows } from "../core/select";
import { readVector, type Table, toNumbers } from "../core/table";
import { type Analysis, outliersOf } from "../multivariate/analysis";
import { assembleCovarianceFit } from "../multivariate/fit";
import { optionNamesOf, readSettings, reportedSettings } from "../multivariate/methods";
import type { CovarianceOptions } from "../multivariate/result";
import { originalSpread, readSample } from "../multivariate/sample";
import { type Correlations, NeighbourCorrelations } from "./correlations";
import { readGrid } from "./grid";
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

/** Arrays have an entry for each grid point, unless they say otherwise. */
export interface MultivariateMonitor {
  readonly method: MonitoredCovarianceMethod;
  readonly parameter: "breakdown" | "efficiency";
  /** The most robust setting first. */
  readonly grid: number[];
  readonly centers: number[][];
  /** The standard deviation of each column. */
  readonly scales: number[][];
  readonly cutoffs: number[];
  readonly outlierCounts: number[];
  readonly statuses: FitStatus[];
  /** Of the distances at neighbouring grid points: one entry fewer than the grid. */
  readonly correlations: Correlations;
  /** Whether the estimate gives way to the outliers anywhere on the grid. */
  readonly hasSwitch: boolean;
  /** The grid value before the switch, or the last one if there is none. */
  readonly lastRobust: number;
  /** The rows flagged at the most robust setting, ascending. */
  readonly outliers: number[];
  /** The rows that `distances` follows. */
  readonly rows: number[];
  /** For each of `rows`, its distance at each grid point; Infinity off the plane of an exact fit. */
  readonly distances: number[][];
  readonly warnings: string[];
  /** With defaults filled in: enough to repeat this run. */
  readonly settings: MultivariateMonitorOptions;
}

const FOLLOWED_ROWS = 300;

const parameterOf = (method: MonitoredCovarianceMethod): MultivariateMonitor["parameter"] =>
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

  const analyses = analysesAlong(sample, settings, onProgress);
  const first: Analysis = analyses.next().value;
  const robust = assembleCovarianceFit(sample, first, settings[0]);
  const rows = chosen ?? rowsToFollow(first.distances);
  const hasDeparted = departureTest(sample, first);
  const correlations = new NeighbourCorrelations();
  const summarize = (analysis: Analysis) => {
    const { distances, cutoff, status, final } = analysis;
    // Correlations need finite squares.
    correlations.add(distances.map((distance) => Math.min(distance, 1e100)));
    const { center, scales } = originalSpread(sample, final.weights, final.factor);
    const outlierCount = outliersOf(analysis).length;
    return {
      center,
      scales,
      cutoff,
      status,
      outlierCount,
      followed: rows.map((row) => distances[row]),
      departed: hasDeparted(analysis),
    };
  };
  const points = [summarize(first), ...Array.from(analyses, summarize)];

  const departure = points.findIndex((point) => point.departed);
  const unsettled = grid.find((_, point) => point > 0 && points[point].status === "iteration-limit");
  const reported = Object.entries(reportedSettings(settings[0])).filter(([name]) =>
    optionNames.includes(name),
  );
  return {
    method,
    parameter,
    grid,
    centers: points.map((point) => point.center),
    scales: points.map((point) => point.scales),
    cutoffs: points.map((point) => point.cutoff),
    outlierCounts: points.map((point) => point.outlierCount),
    statuses: points.map((point) => point.status),
    correlations: correlations.result,
    hasSwitch: departure > 0,
    lastRobust: grid[(departure > 0 ? departure : grid.length) - 1],
    outliers: robust.outliers,
    rows,
    distances: rows.map((_, place) => points.map((point) => point.followed[place])),
    warnings: [
      ...robust.warnings,
      ...(unsettled
        ? [
            `The estimate did not settle at every setting, the first such being ${unsettled}. Treat those as approximate.`,
          ]
        : []),
    ],
    settings: { method, grid: [...grid], ...Object.fromEntries(reported) },
  };
}
