import { assembleFit, coefficientTests, type FitParts } from "../model/assemble-fit";
import { buildDesign, type Design, type RegressionData } from "../model/design";
import { residualsOf } from "../linalg/least-squares";
import { checkChoice, checkOptionNames, type ModelOptions, progressStage } from "../core/options";
import { regressionMethod } from "../methods/regression";
import { type Parameter, readGrid } from "./grid";
import { type Sweep, sweepGrid } from "./sweep";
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

export interface RegressionMonitor extends Sweep {
  readonly method: MonitoredMethod;
  /** The intercept first. */
  readonly coefficients: number[][];
  readonly scales: number[];
  /** NaN where undefined, as in a fit. */
  readonly tStatistics: number[][];
  /** The rows flagged at the most robust setting, ascending. */
  readonly outliers: number[];
  /** Its borderline rows, ascending. */
  readonly borderline: number[];
  /** With defaults filled in: enough to repeat this run. */
  readonly settings: MonitorOptions & { readonly intercept: boolean };
  /** The fitted value at `origin` for each grid point, so that residuals keep their digits when x is far from zero. */
  readonly centered: { readonly origin: number[]; readonly levels: number[] };
}

function parameterOf(method: MonitoredMethod): Parameter {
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
  const hasDeparted = departureTest(design, robustParts, cleanResiduals(design, robustParts));
  const [sweep, points] = sweepGrid(parameter, grid, (point) => {
    const parts = point === 0 ? robustParts : track.partsAt(point);
    const residuals = cleanResiduals(design, parts);
    onProgress?.(0.5 + (0.5 * point) / grid.length);
    return {
      status: parts.status,
      outlierCount: parts.outliers.length,
      departed: hasDeparted(residuals),
      rowValues: residuals,
      summary: { ...coefficientTests(design, parts), scale: parts.scale * design.response.spread },
    };
  });

  const settings = Object.entries(track.settings).filter(([name]) => optionNames.includes(name));
  return {
    method,
    ...sweep,
    coefficients: points.map((point) => point.coefficients),
    scales: points.map((point) => point.scale),
    tStatistics: points.map((point) => point.tStatistics),
    outliers: robust.outliers,
    borderline: robust.borderline,
    warnings: [...robust.warnings, ...sweep.warnings],
    settings: { method, grid: [...grid], ...Object.fromEntries(settings), intercept: design.intercept },
    centered: { origin: robust.centered.origin, levels: points.map((point) => point.level) },
  };
}
