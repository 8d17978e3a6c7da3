import type { FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import type { Rows } from "../linalg/rows";
import { checkChoice, checkNumber } from "../core/options";
import { type BoundedRhoFamily, residualFactor, type RhoFamily } from "../rho";
import { sTarget } from "./criteria";
import { adjustedInference, ALLOWANCES, leastSquaresShare, withAcquittedRows } from "./covariance";
import { flagByRule, flagSimultaneously, type Pilot, type Refit, reweight } from "./flags";
import { smoothCoverage } from "./fallback";
import { pullWarnings } from "./pull";
import { rowInfluence, type ScaleSource, smoothInference, type SmoothMinimum } from "./smooth-inference";
import {
  DEFAULT_BREAKDOWN,
  DEFAULT_EFFICIENCY,
  defaultStarts,
  type FlagSettings,
  flagSettings,
  OUTLIER_RULES,
  type StartSettings,
  startSettings,
  screeningLevel,
  STANDARD_ERRORS,
  type StandardErrors,
} from "./options";
import type { Candidate } from "../sampling/candidates";

export interface SmoothSettings<Family extends RhoFamily = BoundedRhoFamily>
  extends StartSettings, FlagSettings {
  /** The share of outliers that the scale resists, from 0.01 to 0.5; defaults to 0.5. */
  readonly breakdown: number;
  /** Defaults to "bisquare", or to "huber" for the M-estimate. */
  readonly rho: Family;
  /**
   * "adjusted" (the default) holds its level in small samples and with an uneven spread. "weighted" and "unweighted" are
   * FSDA's asymptotic formulas, and "sandwich" is `lmrob`'s.
   */
  readonly standardErrors: StandardErrors;
}

export interface EfficiencySettings {
  /** Relative to least squares on normal errors, from 0.5 to 0.999; defaults to 0.95. */
  readonly efficiency: number;
}

/** @param families the default first */
export function smoothSettings<Family extends RhoFamily>(
  rows: Rows,
  options: Partial<SmoothSettings<Family>>,
  families: readonly Family[],
): SmoothSettings<Family> {
  return {
    breakdown: checkNumber("breakdown", options.breakdown ?? DEFAULT_BREAKDOWN, 0.01, 0.5),
    rho: checkChoice("rho", options.rho ?? families[0], families),
    standardErrors: checkChoice("standardErrors", options.standardErrors ?? "adjusted", STANDARD_ERRORS),
    ...startSettings(options, defaultStarts(rows)),
    ...flagSettings(options, OUTLIER_RULES),
  };
}

export function checkEfficiency(efficiency: unknown): number {
  return checkNumber("efficiency", efficiency ?? DEFAULT_EFFICIENCY, 0.5, 0.999);
}

/** A minimum of a criterion, with the scale to report for it. */
export interface SmoothEstimate extends Candidate, Pilot, SmoothMinimum {
  /** Whether it stays so near least squares that its asymptotic covariance holds in small samples. */
  readonly efficient?: boolean;
  readonly scaleSource?: ScaleSource;
}

/** The least efficiency of an M-estimate that counts as `efficient`. */
export const HIGH_EFFICIENCY = 0.9;

const FLAT =
  "Nearby fits are just as good as this one, so it has no standard errors. Use a lower breakdown point, or another method.";

/**
 * Adds standard errors and flags to an estimate.
 * @param pilot where the simultaneous rule starts: an efficient fit leans towards a group of outliers, and would hide them
 */
export function smoothParts(
  design: Design,
  estimate: SmoothEstimate,
  settings: SmoothSettings<RhoFamily>,
  pilot: Pilot = estimate,
): FitParts {
  const { coefficients, scale, efficient, scaleSource } = estimate;
  const refit = reweight(design, pilot);
  const screening = flagSimultaneously(design, refit, screeningLevel(settings));
  const { clean } = screening;
  const rows = rowInfluence(design, estimate);
  const allowance = "efficiency" in settings ? ALLOWANCES.refined : ALLOWANCES.s;
  // The standard errors are this fit's own, whichever pilot the flags come from.
  const ownClean = (): Refit =>
    pilot === estimate
      ? clean
      : flagSimultaneously(design, reweight(design, estimate), screeningLevel(settings)).clean;
  const inference =
    settings.standardErrors === "adjusted" && !efficient
      ? adjustedInference(design, coefficients, ownClean(), allowance)
      : smoothInference(design, rows, settings.standardErrors, scaleSource);
  const explained = efficient
    ? {
        residualFactor: residualFactor(
          estimate.criterion.influence(rows.residuals, estimate.lossScale)[0].loss,
        ),
      }
    : leastSquaresShare(design, clean);
  const parts: FitParts = {
    coefficients,
    scale,
    weights: rows.weights,
    ...inference,
    explained,
    predictionScale: clean.scale,
    withstands: design.rowCount - smoothCoverage(design, sTarget(design, settings.breakdown)),
    ...flagByRule(design, estimate, screening, settings),
    freeDirections: clean.fit.freeDirections.length ? clean.fit.freeDirections : inference.freeDirections,
    status: estimate.converged ? "converged" : "iteration-limit",
    warnings: [
      ...(inference.covarianceRoot.some(Number.isNaN) ? [FLAT] : []),
      ...(pilot === estimate ? [] : pullWarnings(design, rows.residuals, pilot, refit, screening)),
    ],
  };
  return settings.rule === "simultaneous" ? withAcquittedRows(design, parts, clean) : parts;
}
