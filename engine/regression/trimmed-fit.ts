import { assembleFit, type FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import { truncatedNormalVariance } from "../core/distributions";
import { exactFit } from "../model/exact-fit";
import type { Fit } from "../model/fit";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import { originalCoefficients } from "../model/original-units";
import { indicator } from "../core/select";
import { toCallerRows } from "../model/prior-weights";
import {
  classicalCutoff,
  flagByCutoff,
  flagSimultaneously,
  hasScatter,
  type Pilot,
  type Refit,
  reweight,
  rowsWithin,
} from "./flags";
import type { TrimmedSolution } from "./lts-search";
import type { FlagSettings, Trimming } from "./options";

/** The fit before reweighting, in the caller's units. */
export interface RawFit {
  readonly coefficients: number[];
  /** Corrected to estimate sigma when the errors are normal. */
  readonly scale: number;
  /** The rows covered, ascending. */
  readonly subset: number[];
  /** The sum of their squared residuals; for LMS, the largest of them. */
  readonly objective: number;
}

export interface TrimmedFit<Settings> extends Fit<Settings> {
  readonly raw: RawFit;
}

export interface ReweightSettings {
  /** False reports the raw fit instead of least squares on the rows near it. Defaults to true. */
  readonly reweight: boolean;
}

/** A raw solution, and what its method makes of it. */
export interface TrimmedEstimate extends TrimmedSolution, Pilot {
  /** The scale that Torti, Perrotta, Atkinson and Riani (2011) use. */
  readonly publishedScale: number;
  /** The small-sample factor for the reweighted scale. */
  readonly reweightedFactor: number;
}

/** Sigma from a trimmed sum of squares, for large samples. */
export function trimmedScale(sumOfSquares: number, { coverage }: Trimming, rowCount: number): number {
  return Math.sqrt(sumOfSquares / coverage / truncatedNormalVariance(coverage / rowCount));
}

/** Equation 6 of Torti et al., with their divisor. */
function bonferroniRefit(design: Design, raw: TrimmedEstimate, cutoff: number): Refit {
  const rows = rowsWithin(residualsOf(design, raw.coefficients), cutoff * raw.publishedScale);
  const fit = leastSquares(design, rows, { fallback: raw.coefficients });
  const scale = hasScatter(design, fit)
    ? Math.sqrt(fit.sumOfSquares / (rows.length - 1))
    : raw.publishedScale;
  return { rows, fit, scale };
}

/** Reweights a raw solution and flags its outliers. */
export function trimmedParts(
  design: Design,
  raw: TrimmedEstimate,
  settings: FlagSettings & ReweightSettings,
): FitParts {
  const { rowCount, termCount } = design;
  const exact = exactFit(design, raw.coefficients, raw.subset.length);
  if (exact) return exact;

  const { rule, alpha } = settings;
  const published = rule === "bonferroni";
  const refit = published
    ? bonferroniRefit(design, raw, classicalCutoff(rule, alpha, rowCount))
    : reweight(design, raw);
  const scale = refit.scale * (published ? 1 : raw.reweightedFactor);
  const estimate = settings.reweight
    ? {
        ...refit.fit,
        scale,
        degreesOfFreedom: Math.max(1, refit.fit.degreesOfFreedom),
        covarianceRoot: refit.fit.inverseRoot.map((entry) => entry * scale),
        weights: indicator(rowCount, refit.rows),
      }
    : {
        coefficients: raw.coefficients,
        scale: published ? raw.publishedScale : raw.scale,
        degreesOfFreedom: raw.subset.length - termCount,
        covarianceRoot: new Float64Array(termCount ** 2).fill(NaN),
        weights: indicator(rowCount, raw.subset),
        warnings: ["A raw fit has no standard errors. Allow reweighting to get them."],
      };
  const { outliers, borderline } =
    rule === "simultaneous"
      ? flagSimultaneously(design, refit, alpha)
      : flagByCutoff(
          residualsOf(design, estimate.coefficients),
          estimate.scale,
          classicalCutoff(rule, alpha, rowCount),
        );
  return { ...estimate, outliers, borderline, status: raw.converged ? "converged" : "iteration-limit" };
}

export function assembleTrimmedFit<Settings>(
  design: Design,
  raw: TrimmedEstimate,
  parts: FitParts,
  settings: Settings,
): TrimmedFit<Settings> {
  const spread = parts.status === "exact" ? 0 : design.response.spread;
  return {
    ...assembleFit(design, parts, settings),
    raw: {
      coefficients: originalCoefficients(design, raw.coefficients),
      scale: raw.scale * spread,
      subset: toCallerRows(design, raw.subset),
      objective: raw.objective * spread * spread,
    },
  };
}
