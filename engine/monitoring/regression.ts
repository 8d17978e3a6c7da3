import { assembleFit, coefficientTests, type FitParts } from "../model/assemble-fit";
import { buildDesign, type Design, type RegressionData } from "../model/design";
import { residualsOf } from "../linalg/least-squares";
import { checkChoice, checkOptionNames, type ModelOptions, progressStage } from "../core/options";
import { warned } from "../findings";
import { regressionMethod } from "../methods/regression";
import { MOST_ROBUST, type Parameter, PARAMETERS, readGrid } from "./grid";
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

const NO_SAFE_SETTING =
  "Outliers pull this fit at every setting tried, so none is safe. The rows flagged are those of method S at a breakdown point of 0.5: use that instead.";

export interface MonitorOptions extends TrackOptions, ModelOptions {
  /** One of `MONITORED_METHODS`, ignoring case; defaults to "S". */
  readonly method?: string;
  /** What varies along the grid. Only "TAU" has a choice, and defaults to "efficiency". */
  readonly parameter?: Parameter;
  /** Breakdown points (by default 0.5 down to 0.01) or efficiencies (0.5 up to 0.99), in any order. */
  readonly grid?: readonly number[];
}

export interface RegressionMonitor extends Sweep {
  readonly method: MonitoredMethod;
  /** The intercept first. */
  readonly coefficients: number[][];
  readonly scales: number[];
  /** A list for each grid point, in the order of its coefficients; NaN where undefined, as in a fit. */
  readonly tStatistics: number[][];
  /** The rows flagged at the most robust setting, or by S if no setting is robust; ascending. */
  readonly outliers: number[];
  /** Its borderline rows, ascending. */
  readonly borderline: number[];
  /** With defaults filled in: enough to repeat this run. */
  readonly settings: MonitorOptions & { readonly intercept: boolean };
  /** The fitted value at `origin` for each grid point, so that residuals keep their digits when x is far from zero. */
  readonly centered: { readonly origin: number[]; readonly levels: number[] };
}

function usualParameter(method: MonitoredMethod): Parameter {
  return regressionMethod(method).mainSetting?.name ?? "breakdown";
}

/** The options, besides `method` and `onProgress`, that `monitorRegression` takes with a method. */
export function monitorOptionNames(method: string): string[] {
  const name = checkChoice("method", method, MONITORED_METHODS);
  const excluded = ["coverage", "algorithm", ...(name === "TAU" ? [] : [usualParameter(name)])];
  const own = regressionMethod(name).options.filter((option) => !excluded.includes(option));
  return ["grid", ...own, ...(name === "TAU" ? ["parameter"] : [])];
}

/**
 * The S fit at its most robust, if the first fit on the grid has already given way to outliers that it finds. That
 * can be so when the grid begins late, and for an efficient tau estimate at any breakdown point.
 */
function sounderFit(
  design: Design,
  first: FitParts,
  { rule, alpha, seed }: TrackOptions,
): FitParts | undefined {
  const sound = trackS(design, [{ breakdown: MOST_ROBUST, rule, alpha, seed }], undefined).partsAt(0);
  const hasDeparted = departureTest(design, sound, cleanResiduals(design, sound));
  const findsMore = sound.outliers.length + (sound.borderline?.length ?? 0) > first.outliers.length;
  return findsMore && hasDeparted(cleanResiduals(design, first)) ? sound : undefined;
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
  checkOptionNames(`Monitoring ${method}`, rest, monitorOptionNames(method));
  const parameter = checkChoice("parameter", options.parameter ?? usualParameter(method), PARAMETERS);
  const optionNames = monitorOptionNames(method).filter((name) => name !== parameter);
  checkOptionNames(`Monitoring ${method} over ${parameter}`, rest, optionNames);
  const grid = readGrid(parameter, options.grid);
  const design = buildDesign(data, { intercept: options.intercept });
  const along = grid.map((value) => ({ ...rest, [parameter]: value }));
  const track = TRACKERS[method](design, along, progressStage(onProgress, 0.02, 0.5));

  const first = track.partsAt(0);
  const isUsual = parameter === usualParameter(method);
  const sounder = isUsual && grid[0] === MOST_ROBUST ? undefined : sounderFit(design, first, rest);
  const robustParts = sounder ?? first;
  const robust = assembleFit(design, robustParts, {});
  const hasDeparted = departureTest(design, robustParts, cleanResiduals(design, robustParts));
  const [sweep, points] = sweepGrid(parameter, grid, (point) => {
    const parts = point === 0 ? first : track.partsAt(point);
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
    ...warned([...(sounder ? [NO_SAFE_SETTING] : []), ...robust.remarks, ...sweep.remarks]),
    settings: {
      method,
      ...(!isUsual && { parameter }),
      grid: [...grid],
      ...Object.fromEntries(settings),
      intercept: design.intercept,
    },
    centered: { origin: robust.centered.origin, levels: points.map((point) => point.level) },
  };
}
