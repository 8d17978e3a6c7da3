import { indicator, rowsWhere } from "../core/select";
import { residualsOf } from "../linalg/least-squares";
import { type FitParts, leastSquaresEstimate } from "../model/assemble-fit";
import { type Design, hasFewRows } from "../model/design";
import { seededRandom } from "../core/random";
import { forFormulas } from "../findings";
import { searchLts } from "./lts-search";
import { exactFit, roundingReach } from "../model/exact-fit";
import { roundingStep, workingUnit } from "../model/rounding";
import { adjustedInference, ALLOWANCES, withAcquittedRows } from "./covariance";
import { isCrowded, screenFewRows } from "./few-rows";
import {
  flagByRule,
  flagSimultaneously,
  type Pilot,
  type Refit,
  refitOn,
  reweight,
  type Screening,
} from "./flags";
import { type FlagSettings, screeningLevel } from "./options";

/** Rounding alone gives a scale of 0.29 steps. One that is clearly less measures ties, not scatter. */
const TIED_SCALE = 0.25;
/** Rows this many steps from a tied plane are the neighbouring levels, on either side of a plane between two. */
const NEXT_LEVEL = 1.5;

const TIED =
  "The response moves in steps that are coarse beside its scatter, so many rows tie. The fit is least squares on the rows that are not flagged.";

/**
 * The finished result where a method's own scale means nothing: in an exact fit, with too few rows, or when ties from
 * rounding have drawn it to zero. Its plane then only says where to look.
 * @param needed the rows that the method must cover
 */
export function fallbackFit(
  design: Design,
  pilot: Pilot,
  needed: number,
  settings: FlagSettings,
): FitParts | undefined {
  const exact = exactFit(design, pilot.coefficients, needed);
  if (exact) return exact;
  if (isCrowded(design)) return fewRowsFit(design, pilot.coefficients, needed, settings);
  const alpha = screeningLevel(settings);
  const step = roundingStep(design, pilot.coefficients);
  const workingStep = step * workingUnit(design);
  if (!(pilot.scale < workingStep)) return undefined;
  const { fit } = reweight(design, pilot);
  if (Math.min(pilot.scale, Math.sqrt(fit.sumOfSquares / fit.degreesOfFreedom)) > TIED_SCALE * workingStep)
    return undefined;

  const residuals = residualsOf(design, pilot.coefficients);
  const reach = step * Math.max(NEXT_LEVEL, roundingReach(needed - design.termCount));
  const near = rowsWhere(
    design.rowCount,
    (row) => Math.abs(residuals[row]) <= reach * workingUnit(design, row),
  );
  const screening = flagSimultaneously(design, refitOn(design, near, pilot.coefficients), alpha);
  return {
    ...partsOf(design, screening.clean, screening, settings),
    warnings: [forFormulas(TIED)],
    withstands: design.rowCount - needed,
  };
}

function fewRowsFit(design: Design, plane: Float64Array, needed: number, settings: FlagSettings): FitParts {
  const { trusted, ...screening } = screenFewRows(design, plane, needed, screeningLevel(settings));
  const parts = { ...partsOf(design, trusted, screening, settings), withstands: design.rowCount - needed };
  return withAcquittedRows(design, parts, screening.clean);
}

/** Enough to find a few wild rows in a small table. */
const SMALL_TABLE_STARTS = 100;
/** An M-scale this many times the scatter of the rows that agree has broken down. */
const EXPLODED = 10;

/**
 * `fallbackFit` for a method with an M-scale. When the rows that such a scale may ignore come to a whole number, the last
 * of them breaks it down. In a small table that is one of very few, so LTS looks for it.
 * @param target the mean loss that the scale is solved for
 */
export function smoothFallbackFit(
  design: Design,
  pilot: Pilot,
  target: number,
  settings: FlagSettings & { readonly seed: number },
): FitParts | undefined {
  const needed = smoothCoverage(design, target);
  const onEdge = Math.abs(design.rowCount * (1 - target) - needed) < 1e-9;
  if (!isCrowded(design) && !(onEdge && hasFewRows(design)))
    return fallbackFit(design, pilot, needed, settings);
  const random = seededRandom(settings.seed);
  const { coefficients } = searchLts(design, { coverage: needed, random, starts: SMALL_TABLE_STARTS });
  if (isCrowded(design)) return fallbackFit(design, { ...pilot, coefficients }, needed, settings);
  const parts = fewRowsFit(design, coefficients, needed, settings);
  const exploded = parts.outliers.length === parts.withstands && pilot.scale > EXPLODED * parts.scale;
  return exploded
    ? (exactFit(design, coefficients, needed) ?? parts)
    : fallbackFit(design, pilot, needed, settings);
}

/** The rows that must lie on a plane for an M-scale with this target to be 0. */
export function smoothCoverage({ rowCount }: Design, target: number): number {
  return rowCount - Math.floor(target * rowCount + 1e-9);
}

function partsOf(design: Design, fitted: Refit, screening: Screening, settings: FlagSettings): FitParts {
  const estimate = leastSquaresEstimate(fitted.fit);
  return {
    ...estimate,
    ...adjustedInference(design, estimate.coefficients, screening.clean, ALLOWANCES.fallback),
    ...flagByRule(design, estimate, screening, settings),
    weights: indicator(design.rowCount, fitted.rows),
    status: "converged",
  };
}
