import type { Estimate, FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import type { Rows } from "../linalg/rows";
import { exactFit } from "../model/exact-fit";
import { briefResiduals, leastSquares, residualsOf } from "../linalg/least-squares";
import { checkChoice, checkNumber } from "../core/options";
import { allRows } from "../core/random";
import type { BoundedRhoFamily, RhoFamily } from "../rho";
import { type Criterion, fillCurvatures, fillInfluenceWeights } from "./criteria";
import { classicalCutoff, flagByCutoff, flagSimultaneously, type Pilot, type Refit, reweight } from "./flags";
import {
  DEFAULT_BREAKDOWN,
  DEFAULT_EFFICIENCY,
  defaultStarts,
  type FlagSettings,
  flagSettings,
  OUTLIER_RULES,
  type SearchSettings,
  searchSettings,
} from "./options";
import type { Candidate } from "./search";

export const STANDARD_ERRORS = ["weighted", "unweighted"] as const;

export interface SmoothSettings<Family extends RhoFamily = BoundedRhoFamily>
  extends SearchSettings, FlagSettings {
  /** The share of outliers that the scale resists, from 0.01 to 0.5; defaults to 0.5. */
  readonly breakdown: number;
  /** Defaults to "bisquare", or to "huber" for the M-estimate. */
  readonly rho: Family;
  /** "weighted" (the default) takes no precision from rejected rows; "unweighted" is the plain asymptotic formula. */
  readonly standardErrors: (typeof STANDARD_ERRORS)[number];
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
    standardErrors: checkChoice("standardErrors", options.standardErrors ?? "weighted", STANDARD_ERRORS),
    ...searchSettings(options, defaultStarts(rows)),
    ...flagSettings(options, OUTLIER_RULES),
  };
}

export function checkEfficiency(efficiency: unknown): number {
  return checkNumber("efficiency", efficiency ?? DEFAULT_EFFICIENCY, 0.5, 0.999);
}

/** A minimum of a criterion, with the scale to report for it. */
export interface SmoothEstimate extends Candidate, Pilot {
  readonly criterion: Criterion;
  /** The scale that the criterion divides these residuals by. */
  readonly lossScale: number;
}

/** The finished result, if so many rows lie on the plane that an M-scale with this target is 0. */
export function exactSmoothFit(
  design: Design,
  coefficients: Float64Array,
  target: number,
): FitParts | undefined {
  return exactFit(design, coefficients, design.rowCount - Math.floor(target * design.rowCount + 1e-9));
}

const FLAT =
  "Nearby fits are just as good as this one, so it has no standard errors. Use a lower breakdown point, or another method.";

/** The two formulas of Huber and Ronchetti (2009, section 7.6) that Atkinson and Riani give. */
function inference(
  design: Design,
  { coefficients, criterion, lossScale, scale }: SmoothEstimate,
  residuals: Float64Array,
  formula: SmoothSettings["standardErrors"],
): Estimate & Pick<FitParts, "weights"> & { warnings: string[] } {
  const { rowCount, termCount } = design;
  const influence = criterion.influence(residuals, lossScale);
  const weights = new Float64Array(rowCount);
  const curvatures = new Float64Array(rowCount);
  fillInfluenceWeights(residuals, influence, lossScale, weights);
  fillCurvatures(residuals, influence, lossScale, curvatures);
  const weightedRows = new Int32Array(rowCount);
  let weightedCount = 0;
  let totalWeight = 0;
  let pullSquares = 0;
  let slope = 0;
  let slopeSquares = 0;
  for (let row = 0; row < rowCount; row++) {
    // Huber's weight never quite reaches 0, but an absurd row has been left out of the fit.
    weights[row] *= +(weights[row] > 1e-50);
    const pull = weights[row] * residuals[row];
    weightedRows[weightedCount] = row;
    weightedCount += +(weights[row] > 0);
    totalWeight += weights[row];
    pullSquares += pull * pull;
    slope += curvatures[row];
    slopeSquares += curvatures[row] * curvatures[row];
  }
  const degreesOfFreedom = rowCount - termCount;
  let factor = slope > 0 ? (Math.sqrt(pullSquares / degreesOfFreedom) * rowCount) / slope : NaN;
  const weighted = formula === "weighted";
  if (weighted)
    factor *=
      (1 + termCount * (slopeSquares / slope ** 2 - 1 / rowCount)) * Math.sqrt(totalWeight / rowCount);
  const { inverseRoot, freeDirections } = weighted
    ? leastSquares(design, weightedRows.subarray(0, weightedCount), { weights })
    : leastSquares(design, allRows(rowCount));
  const covarianceRoot = inverseRoot.map((entry) => entry * factor);
  return {
    coefficients,
    scale,
    weights,
    degreesOfFreedom,
    freeDirections,
    covarianceRoot,
    warnings: slope > 0 ? [] : [FLAT],
  };
}

/** Whether a fit lies so far from least squares on the unflagged rows that the flagged ones must have moved it. */
function isPulled(design: Design, residuals: Float64Array, { rows, fit, scale }: Refit): boolean {
  const cleanResiduals = briefResiduals(design, fit.coefficients);
  let sum = 0;
  for (let place = 0; place < rows.length; place++)
    sum += (residuals[rows[place]] - cleanResiduals[rows[place]]) ** 2;
  return Math.sqrt(sum / rows.length) > 0.75 * scale;
}

const PULLED =
  "The flagged rows still pull this fit away from the others. Use a lower efficiency, or the LTS or S method.";

/**
 * Adds standard errors and flags to an estimate.
 * @param pilot where the simultaneous rule starts: an efficient fit leans towards a group of outliers, and would hide them
 */
export function smoothParts(
  design: Design,
  estimate: SmoothEstimate,
  { rule, alpha, standardErrors }: SmoothSettings<RhoFamily>,
  pilot: Pilot = estimate,
): FitParts {
  const residuals = residualsOf(design, estimate.coefficients);
  const parts = {
    ...inference(design, estimate, residuals, standardErrors),
    status: estimate.converged ? ("converged" as const) : ("iteration-limit" as const),
  };
  if (rule !== "simultaneous") {
    return {
      ...parts,
      ...flagByCutoff(residuals, estimate.scale, classicalCutoff(rule, alpha, design.rowCount)),
    };
  }
  const { clean, ...flags } = flagSimultaneously(design, reweight(design, pilot), alpha);
  return {
    ...parts,
    ...flags,
    freeDirections: clean?.fit.freeDirections.length ? clean.fit.freeDirections : parts.freeDirections,
    warnings: [
      ...parts.warnings,
      ...(clean && pilot !== estimate && isPulled(design, residuals, clean) ? [PULLED] : []),
    ],
  };
}
