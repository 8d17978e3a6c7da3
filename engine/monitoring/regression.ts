import { assembleFit, coefficientTests, type FitParts } from "../model/assemble-fit";
import { buildDesign, type Design, type RegressionData } from "../model/design";
import type { FitStatus } from "../model/fit";
import { residualsOf } from "../linalg/least-squares";
import { checkChoice, checkOptionNames, type ModelOptions, progressStage } from "../core/options";
import { countOf } from "../core/wording";
import { regressionMethod } from "../methods/regression";
import { type Correlations, NeighbourCorrelations } from "./correlations";
import { readGrid } from "./grid";
import { departureTest } from "./switch";
import { type Tracker, trackLms, trackLts, trackMM, type TrackOptions, trackS, trackTau } from "./tracks";

export const MONITORED_METHODS = ["S", "LTS", "LMS", "MM", "TAU"] as const;
export type MonitoredMethod = (typeof MONITORED_METHODS)[number];
const TRACKERS: Record<MonitoredMethod, Tracker> = {
  S: trackS,
  LTS: trackLts,
  LMS: trackLms,
  MM: trackMM,
  TAU: trackTau,
};

export interface MonitorOptions extends TrackOptions, ModelOptions {
  /** One of `MONITORED_METHODS`, ignoring case; defaults to "S". */
  readonly method?: string;
  /** Breakdown points (by default 0.5 down to 0.01) or efficiencies (0.5 up to 0.99), in any order. */
  readonly grid?: readonly number[];
}

/** Arrays have an entry for each grid point, unless they say otherwise. */
export interface RegressionMonitor {
  readonly method: MonitoredMethod;
  readonly parameter: "breakdown" | "efficiency";
  /** The most robust setting first. */
  readonly grid: number[];
  /** The intercept first. */
  readonly coefficients: number[][];
  readonly scales: number[];
  /** NaN where undefined, as in a fit. */
  readonly tStatistics: number[][];
  /** By the rule chosen, starting from that grid point's own fit. */
  readonly outlierCounts: number[];
  readonly statuses: FitStatus[];
  /** Of the residuals at neighbouring grid points: one entry fewer than the grid. */
  readonly correlations: Correlations;
  /** Whether the fit gives way to the outliers anywhere on the grid. */
  readonly hasSwitch: boolean;
  /** The grid value before the switch, or the last one if there is none. */
  readonly lastRobust: number;
  /** The rows flagged at the most robust setting, ascending. */
  readonly outliers: number[];
  /** Its borderline rows, ascending. */
  readonly borderline: number[];
  readonly warnings: string[];
  /** With defaults filled in: enough to repeat this run. */
  readonly settings: MonitorOptions & { readonly intercept: boolean };
  /** The fitted value at `origin` for each grid point, so that residuals keep their digits when x is far from zero. */
  readonly centered: { readonly origin: number[]; readonly levels: number[] };
}

function parameterOf(method: MonitoredMethod): RegressionMonitor["parameter"] {
  return regressionMethod(method).mainSetting?.name ?? "breakdown";
}

/** The options, besides `method` and `onProgress`, that `monitorRegression` takes with a method. */
export function monitorOptionNames(method: string): string[] {
  const name = checkChoice("method", method, MONITORED_METHODS);
  const excluded = [parameterOf(name), "coverage", "algorithm"];
  return ["grid", ...regressionMethod(name).options.filter((option) => !excluded.includes(option))];
}

/** In an exact fit, what is left of a residual on the plane is rounding error, and must not be ranked. */
function cleanResiduals(design: Design, { coefficients, status, weights }: FitParts): Float64Array {
  const residuals = residualsOf(design, coefficients);
  return status === "exact" ? residuals.map((residual, row) => (weights[row] > 0 ? 0 : residual)) : residuals;
}

/**
 * Fits one estimator from its most robust setting to its most efficient, and finds where the fit gives way to outliers.
 * Riani, Cerioli, Atkinson and Perrotta (2014), Electron. J. Stat. 8, 646-677.
 */
export function monitorRegression(data: RegressionData, options: MonitorOptions = {}): RegressionMonitor {
  const { method: methodName = "S", onProgress, ...rest } = options;
  const method = checkChoice("method", methodName, MONITORED_METHODS);
  const optionNames = monitorOptionNames(method);
  checkOptionNames(`Monitoring ${method}`, rest, optionNames);
  const parameter = parameterOf(method);
  const grid = readGrid(parameter, options.grid);
  const design = buildDesign(data, { intercept: options.intercept });
  const track = TRACKERS[method](design, grid, rest, progressStage(onProgress, 0.02, 0.5));

  const robustParts = track.partsAt(0);
  const robust = assembleFit(design, robustParts, {});
  const correlations = new NeighbourCorrelations();
  const hasDeparted = departureTest(design, robustParts, cleanResiduals(design, robustParts));
  const points = grid.map((_, point) => {
    const parts = point === 0 ? robustParts : track.partsAt(point);
    const residuals = cleanResiduals(design, parts);
    correlations.add(residuals);
    onProgress?.(0.5 + (0.5 * point) / grid.length);
    return {
      ...coefficientTests(design, parts),
      scale: parts.scale * design.response.spread,
      outlierCount: parts.outliers.length,
      status: parts.status,
      departed: point > 0 && hasDeparted(residuals),
    };
  });

  const departure = points.findIndex((point) => point.departed);
  const unsettled = grid.filter((_, point) => point > 0 && points[point].status === "iteration-limit");
  const settings = Object.entries(track.settings).filter(([name]) => optionNames.includes(name));
  return {
    method,
    parameter,
    grid,
    coefficients: points.map((point) => point.coefficients),
    scales: points.map((point) => point.scale),
    tStatistics: points.map((point) => point.tStatistics),
    outlierCounts: points.map((point) => point.outlierCount),
    statuses: points.map((point) => point.status),
    correlations: correlations.result,
    hasSwitch: departure > 0,
    lastRobust: grid[(departure > 0 ? departure : grid.length) - 1],
    outliers: robust.outliers,
    borderline: robust.borderline,
    warnings: [
      ...robust.warnings,
      ...(unsettled.length > 0
        ? [
            `The fit did not settle within the iteration limit at ${countOf(unsettled.length, "setting")}, the first being ${unsettled[0]}. Treat those as approximate.`,
          ]
        : []),
    ],
    settings: { method, grid: [...grid], ...Object.fromEntries(settings), intercept: design.intercept },
    centered: { origin: robust.centered.origin, levels: points.map((point) => point.level) },
  };
}
