import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNumber,
  checkSeed,
  progressStage,
  type RunOptions,
} from "../core/options";
import { allRows } from "../core/random";
import type { Start } from "../sampling/candidates";
import { ellipsoidOf } from "./ellipsoid";
import { bestEstimate, type Scatter, type Estimator, finalistsFor } from "./estimate";
import { Mcd } from "./mcd";
import { Mve } from "./mve";
import {
  type CovarianceMethod,
  type CovarianceOptions,
  type CovarianceSettings,
  DISTANCE_RULES,
  type DistanceRuleOptions,
} from "./result";
import { MultivariateS } from "./s";
import type { Points } from "./sample";

export interface CovarianceMethodInfo {
  readonly name: CovarianceMethod;
  readonly title: string;
  /** The options that it takes, besides `names` and `onProgress`. */
  readonly options: readonly (keyof CovarianceOptions)[];
}

const ROBUST_OPTIONS = ["breakdown", "starts", "seed", "rule", "alpha", "rounding"] as const;

/** The first is the default. */
export const COVARIANCE_METHODS: readonly CovarianceMethodInfo[] = [
  { name: "MCD", title: "Minimum covariance determinant", options: ROBUST_OPTIONS },
  { name: "MVE", title: "Minimum volume ellipsoid", options: ROBUST_OPTIONS },
  { name: "S", title: "S-estimate", options: ROBUST_OPTIONS },
  { name: "MM", title: "MM-estimate", options: ["efficiency", ...ROBUST_OPTIONS] },
  {
    name: "Classical",
    title: "Mean and covariance, not robust",
    options: ["rule", "alpha", "seed", "rounding"],
  },
];

/** The share of clean tables in which the simultaneous rule flags anything, by default. */
export const USUAL_LEVEL = 0.01;

/** The level for tests of the whole table. The individual rule's own is for one row. */
export function testLevel({ rule, alpha }: Required<DistanceRuleOptions>): number {
  return rule === "individual" ? USUAL_LEVEL : alpha;
}

export function readDistanceRule(options: DistanceRuleOptions): Required<DistanceRuleOptions> {
  const rule = checkChoice("rule", options.rule ?? "simultaneous", DISTANCE_RULES);
  return {
    rule,
    alpha: checkNumber("alpha", options.alpha ?? (rule === "individual" ? 0.025 : USUAL_LEVEL), 1e-10, 0.5),
  };
}

/** A smooth loss has no member with a breakdown point of 0. */
export const LEAST_BREAKDOWN = 0.01;

/** Every option, checked and with its default. */
export type ScatterSettings = Required<CovarianceSettings>;

export function readSettings(name: string, options: CovarianceOptions): ScatterSettings {
  const method = checkChoice(
    "method",
    name,
    COVARIANCE_METHODS.map((entry) => entry.name),
  );
  const trims = method === "MCD" || method === "MVE";
  return {
    method,
    breakdown: checkNumber("breakdown", options.breakdown ?? 0.5, trims ? 0 : LEAST_BREAKDOWN, 0.5),
    efficiency: checkNumber("efficiency", options.efficiency ?? 0.95, 0.5, 0.999),
    starts: checkInteger("starts", options.starts ?? 500, 1, 1_000_000),
    seed: checkSeed(options.seed),
    rounding: checkBoolean("rounding", options.rounding ?? true),
    ...readDistanceRule(options),
  };
}

export function optionNamesOf(method: CovarianceMethod): string[] {
  return COVARIANCE_METHODS.flatMap(({ name, options }) => (name === method ? options : []));
}

/** Without the options that the method does not take. */
export function reportedSettings(settings: ScatterSettings): CovarianceSettings {
  const { method, rule, alpha, seed, rounding } = settings;
  if (method === "Classical") return { method, seed, rule, alpha, rounding };
  const { efficiency, ...shared } = settings;
  return method === "MM" ? { ...shared, efficiency } : shared;
}

export function estimatorFor(points: Points, { method, breakdown }: ScatterSettings): Estimator {
  if (method === "MCD") return new Mcd(points, breakdown);
  return method === "MVE" ? new Mve(points, breakdown) : new MultivariateS(points, breakdown);
}

/** The starts worth settling. */
export function searchStarts(
  points: Points,
  settings: ScatterSettings,
  onProgress?: RunOptions["onProgress"],
): Start[] {
  const starts = finalistsFor(points, (part) => estimatorFor(part, settings), { ...settings, onProgress });
  if (settings.method === "MCD") return starts;
  // Concentration steps fall onto a plane that holds most rows; gentler steps can stop short of it.
  const scout = { seed: settings.seed, starts: Math.ceil(settings.starts / 5) };
  return [...starts, finalistsFor(points, (part) => new Mcd(part, settings.breakdown), scout)[0]];
}

export function classicalEstimate(points: Points): Scatter {
  const subset = allRows(points.rowCount);
  return {
    ellipsoid: ellipsoidOf(points, subset),
    weights: new Float64Array(subset.length).fill(1),
    subset,
    converged: true,
  };
}

/** What the search finds: before reweighting, and for MM the S-estimate. */
export function rawEstimate(
  points: Points,
  settings: ScatterSettings,
  onProgress?: RunOptions["onProgress"],
): Scatter {
  if (settings.method === "Classical") return classicalEstimate(points);
  const estimator = estimatorFor(points, settings);
  if (estimator.solve?.()) return estimator.finish();
  const searchShare = 0.2 + 6000 / (10_000 + points.rowCount);
  const starts = searchStarts(points, settings, progressStage(onProgress, 0, searchShare));
  return bestEstimate(estimator, starts, progressStage(onProgress, searchShare, 1)).estimate;
}
