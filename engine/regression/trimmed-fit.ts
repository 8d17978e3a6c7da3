import { assembleFit, type FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import { chiSquareCdf, truncatedNormalVariance, tTwoSidedQuantile } from "../core/distributions";
import { adjustedInference, ALLOWANCES, withAcquittedRows } from "./covariance";
import { fallbackFit } from "./fallback";
import { checkBoolean, checkChoice } from "../core/options";
import type { Fit } from "../model/fit";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import { originalCoefficients } from "../model/original-units";
import { indicator } from "../core/select";
import { toCallerRows } from "../model/prior-weights";
import {
  flagByCutoff,
  flagByRule,
  normalCutoff,
  flagSimultaneously,
  hasScatter,
  type Pilot,
  type Refit,
  reweight,
  rowsWithin,
} from "./flags";
import type { TrimmedSolution } from "./lts-search";
import { type FlagSettings, screeningLevel, type StandardErrors, type Trimming } from "./options";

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
  /** "adjusted" (the default) allows for how the rows were chosen; "weighted" takes them as a random sample, as `ltsReg` does. */
  readonly standardErrors: StandardErrors;
}

const TRIMMED_ERRORS: readonly StandardErrors[] = ["adjusted", "weighted"];

export function reweightSettings(options: Partial<ReweightSettings>): ReweightSettings {
  return {
    reweight: checkBoolean("reweight", options.reweight ?? true),
    standardErrors: checkChoice("standardErrors", options.standardErrors ?? "adjusted", TRIMMED_ERRORS),
  };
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

/**
 * The degrees of freedom of the chi-squared law with the variance of the squared trimmed scale (Hardin and Rocke 2005,
 * J. Comput. Graph. Stat. 14, 928-946). That variance is the winsorized squares' (Croux and Haesbroeck 1999).
 */
export function trimmedDegrees(coverage: number, rowCount: number): number {
  if (coverage === rowCount) return rowCount;
  const trimmed = 1 - coverage / rowCount;
  const edge = normalCutoff(trimmed) ** 2;
  const [second, fourth] = [chiSquareCdf(edge, 3), 3 * chiSquareCdf(edge, 5)];
  const variance = fourth + trimmed * edge * edge - (second + trimmed * edge) ** 2;
  return (2 * rowCount * second * second) / variance;
}

/** Equations 3 and 6 of Torti et al. They print a normal cut-off for both, but the first has their sizes only with t. */
function publishedRule(
  design: Design,
  raw: TrimmedEstimate,
  alpha: number,
): { refit: Refit; rawCutoff: number; cutoff: number } {
  const { rowCount } = design;
  const rawCutoff = tTwoSidedQuantile(alpha / rowCount, trimmedDegrees(raw.subset.length, rowCount));
  const rows = rowsWithin(residualsOf(design, raw.coefficients), rawCutoff * raw.publishedScale);
  const fit = leastSquares(design, rows, { fallback: raw.coefficients });
  const scale = hasScatter(design, fit)
    ? Math.sqrt(fit.sumOfSquares / (rows.length - 1))
    : raw.publishedScale;
  return { refit: { rows, fit, scale }, rawCutoff, cutoff: normalCutoff(alpha / rowCount) };
}

const NO_ERRORS =
  'With standardErrors "weighted", a raw fit has no standard errors or intervals. Allow reweighting, or leave that option out.';

/** Reweights a raw solution and flags its outliers. */
export function trimmedParts(
  design: Design,
  raw: TrimmedEstimate,
  settings: FlagSettings & ReweightSettings,
): FitParts {
  const fallback = fallbackFit(design, raw, raw.subset.length, settings);
  if (fallback) return fallback;

  const { rowCount, termCount } = design;
  const usual = reweight(design, raw);
  const screening = flagSimultaneously(design, usual, screeningLevel(settings));
  const published = settings.rule === "bonferroni" ? publishedRule(design, raw, settings.alpha) : undefined;
  const { rows, fit, scale } = published?.refit ?? { ...usual, scale: usual.scale * raw.reweightedFactor };
  const adjusted = settings.standardErrors === "adjusted";
  const estimate = settings.reweight
    ? {
        ...fit,
        scale,
        degreesOfFreedom: Math.max(1, fit.degreesOfFreedom),
        covarianceRoot: fit.inverseRoot.map((entry) => entry * scale),
        weights: indicator(rowCount, rows),
      }
    : {
        coefficients: raw.coefficients,
        scale: published ? raw.publishedScale : raw.scale,
        degreesOfFreedom: raw.subset.length - termCount,
        covarianceRoot: new Float64Array(termCount ** 2).fill(NaN),
        weights: indicator(rowCount, raw.subset),
        warnings: adjusted ? [] : [NO_ERRORS],
      };
  const flags = published
    ? flagByCutoff(
        residualsOf(design, estimate.coefficients),
        estimate.scale,
        settings.reweight ? published.cutoff : published.rawCutoff,
      )
    : flagByRule(design, estimate, screening, settings);
  const parts: FitParts = {
    ...estimate,
    ...(adjusted &&
      adjustedInference(
        design,
        estimate.coefficients,
        screening.clean,
        ALLOWANCES[settings.reweight ? "reweighted" : "raw"],
      )),
    ...flags,
    withstands: rowCount - raw.subset.length,
    status: raw.converged ? "converged" : "iteration-limit",
  };
  return settings.rule === "simultaneous" ? withAcquittedRows(design, parts, screening.clean) : parts;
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
