import { halfCoverage } from "../model/design";
import type { Rows } from "../linalg/rows";
import { RobustError } from "../core/errors";
import { checkChoice, checkInteger, checkNumber, checkSeed, type ModelOptions } from "../core/options";

export const OUTLIER_RULES = ["simultaneous", "individual", "bonferroni"] as const;
export type OutlierRule = (typeof OUTLIER_RULES)[number];

export const STANDARD_ERRORS = ["adjusted", "weighted", "unweighted", "sandwich"] as const;
export type StandardErrors = (typeof STANDARD_ERRORS)[number];

export interface FlagSettings<Rule extends string = OutlierRule> {
  /**
   * "simultaneous" (the default) flags anything in about `alpha` of clean samples. "individual" flags about `alpha` of
   * clean rows. "bonferroni" is the rule of Torti, Perrotta, Atkinson and Riani (2011).
   */
  readonly rule: Rule;
  /** Defaults to 0.01, or 0.025 with the individual rule. */
  readonly alpha: number;
}

export interface StartSettings {
  /** Random starts to try. */
  readonly starts: number;
  /** Steps allowed to the final fit; defaults to 1,000. */
  readonly maxIterations: number;
  readonly seed: number;
}

/** Give one of the two at most. */
export interface TrimSettings {
  /** The share of rows that the fit may ignore, from 0 to 0.5; defaults to 0.5. */
  readonly breakdown?: number;
  /** The rows that the fit must cover: a count, or a share from 0.5 to 1. */
  readonly coverage?: number;
}

/** The options that each family of methods takes, besides `onProgress`. */
export const COMMON_OPTIONS = ["rule", "alpha", "seed", "intercept"] as const;
export const TRIMMED_OPTIONS = [
  "breakdown",
  "coverage",
  "reweight",
  "standardErrors",
  "maxIterations",
  ...COMMON_OPTIONS,
] as const;
export const SEARCHED_OPTIONS = [...TRIMMED_OPTIONS, "algorithm", "starts"] as const;
export const SMOOTH_OPTIONS = [
  "breakdown",
  "rho",
  "standardErrors",
  "starts",
  "maxIterations",
  ...COMMON_OPTIONS,
] as const;
export const EFFICIENT_OPTIONS = ["efficiency", ...SMOOTH_OPTIONS] as const;

/** Every setting may be left out. */
export type OptionsFor<Settings> = Partial<Settings> & ModelOptions;

export const DEFAULT_ALPHA = 0.01;
export const DEFAULT_BREAKDOWN = 0.5;
export const DEFAULT_EFFICIENCY = 0.95;
export const DEFAULT_ITERATIONS = 1000;
/** Up to this many rows, searching harder costs little. */
export const SMALL_DATA = 100;

export function flagSettings<Rule extends string>(
  options: Partial<FlagSettings<Rule>>,
  rules: readonly Rule[],
): FlagSettings<Rule> {
  const rule = checkChoice("rule", options.rule ?? "simultaneous", rules);
  return {
    rule,
    alpha: checkNumber("alpha", options.alpha ?? (rule === "individual" ? 0.025 : DEFAULT_ALPHA), 1e-9, 0.5),
  };
}

/** The level at which rows are screened for the standard errors, whichever rule flags them. */
export function screeningLevel({ rule, alpha }: FlagSettings<string>): number {
  return rule === "simultaneous" ? alpha : DEFAULT_ALPHA;
}

export function checkIterations(maxIterations: unknown): number {
  return checkInteger("maxIterations", maxIterations ?? DEFAULT_ITERATIONS, 1, 100_000);
}

export function startSettings(options: Partial<StartSettings>, defaultStarts: number): StartSettings {
  return {
    starts: checkInteger("starts", options.starts ?? defaultStarts, 1, 1_000_000),
    maxIterations: checkIterations(options.maxIterations),
    seed: checkSeed(options.seed),
  };
}

export function defaultStarts({ rowCount }: Rows): number {
  return rowCount <= SMALL_DATA ? 1000 : 500;
}

export interface Trimming {
  /** A count of rows. */
  readonly coverage: number;
  readonly breakdown: number;
}

/** Coverage runs linearly from the most robust choice to all rows, as in robustbase. */
export function trimmingFor(rows: Rows, breakdown: number): Trimming {
  const spare = rows.rowCount - halfCoverage(rows);
  return { breakdown, coverage: rows.rowCount - Math.ceil(2 * breakdown * spare - 1e-9) };
}

export function readTrimming(rows: Rows, { breakdown, coverage }: TrimSettings): [Trimming, TrimSettings] {
  if (coverage === undefined) {
    const share = checkNumber("breakdown", breakdown ?? DEFAULT_BREAKDOWN, 0, 0.5);
    return [trimmingFor(rows, share), { breakdown: share }];
  }
  if (breakdown !== undefined) {
    throw new RobustError(
      "invalid-option",
      "breakdown and coverage set the same thing. Give only one of them.",
    );
  }
  if (coverage <= 1) return [trimmingFor(rows, 1 - checkNumber("coverage", coverage, 0.5, 1)), { coverage }];
  const least = halfCoverage(rows);
  const trimmed = rows.rowCount - checkInteger("coverage", coverage, least, rows.rowCount);
  return [{ coverage, breakdown: trimmed && trimmed / (2 * (rows.rowCount - least)) }, { coverage }];
}
