import type { FitStatus } from "../model/fit";
import type { RunOptions } from "../core/options";
import type { Warned } from "../findings";

export const DISTANCE_RULES = ["simultaneous", "individual"] as const;
export type DistanceRule = (typeof DISTANCE_RULES)[number];

export interface DistanceRuleOptions {
  /** "simultaneous", the default, flags something in a share `alpha` of clean tables; "individual" that share of clean rows. */
  readonly rule?: DistanceRule;
  /** Defaults to 0.01 for the simultaneous rule and 0.025 for the individual one. */
  readonly alpha?: number;
}

export interface CovarianceOptions extends RunOptions, DistanceRuleOptions {
  /** What warnings and errors call the columns; x1, x2, … by default. */
  readonly names?: readonly string[];
  /** The share of rows that may be outliers, at most 0.5, which is the default. */
  readonly breakdown?: number;
  /** MM only: of the centre at the normal, from 0.5 to 0.999. Defaults to 0.95. */
  readonly efficiency?: number;
  /** Random starts. Defaults to 500. */
  readonly starts?: number;
  /** Allow for rounded, counted, rated and 0/1 columns. Defaults to true. */
  readonly rounding?: boolean;
}

export type CovarianceMethod = "MCD" | "MVE" | "S" | "MM" | "Classical";

/** The method and each option that it takes. */
export interface CovarianceSettings extends Required<DistanceRuleOptions> {
  readonly method: CovarianceMethod;
  readonly breakdown?: number;
  readonly efficiency?: number;
  readonly starts?: number;
  readonly seed?: number;
  readonly rounding?: boolean;
}

/** What every estimate of centre and covariance returns. Rows count from 0. */
export interface CovarianceFit extends Warned {
  /** "exact": most rows lie on one plane, so the covariance is singular and every other row is an outlier. */
  readonly status: FitStatus;
  /** For every column, dropped ones too, as is `covariance`. */
  readonly center: number[];
  readonly covariance: number[][];
  /**
   * Mahalanobis distances, not squared; with coarse columns, less what rounding explains. In an exact fit they are
   * measured within the plane, and are Infinity off it.
   */
  readonly distances: number[];
  /** A row is an outlier just when its distance is above this. */
  readonly cutoff: number;
  /** Ascending. */
  readonly outliers: number[];
  /** Each row's say in the estimate, from 0 to 1. */
  readonly weights: number[];
  /** Columns that are constant or follow from earlier ones. */
  readonly droppedColumns: number[];
  /** With defaults filled in: enough to repeat this fit. */
  readonly settings: CovarianceSettings;
  /** What the search found: for MCD and MVE the estimate before reweighting, for MM the S-estimate. */
  readonly raw: {
    readonly center: number[];
    /** Consistent at the normal, with no small-sample factor. */
    readonly covariance: number[][];
    /** The rows that it rests on, ascending. */
    readonly subset: number[];
  };
}
