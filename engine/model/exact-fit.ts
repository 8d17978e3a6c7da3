import { type FitParts, leastSquaresEstimate } from "./assemble-fit";
import type { Design } from "./design";
import { tooManyOutliers } from "./fit";
import { originalCoefficients } from "./original-units";
import { fittedSpread, responseGrid, ROUNDING_SPREAD, roundingStep, workingUnit } from "./rounding";
import { tTwoSidedQuantile } from "../core/distributions";
import { INPUT_ROUNDING } from "../core/grid";
import { briefResiduals, type LeastSquares, leastSquares } from "../linalg/least-squares";
import { multiply } from "../linalg/orthogonalize";
import { indicator, rowsWhere } from "../core/select";
import type { Finding } from "../findings";

/** The largest working residual of a typical row that rounding, in the input or in the fit, could account for. */
export function zeroResidual(design: Design, coefficients: Float64Array): number {
  const { intercept, response, predictors } = design;
  const slopes = multiply(design.unwhiten, coefficients).subarray(Number(intercept));
  let offsets = Math.abs(response.center) / response.spread;
  predictors.forEach(
    ({ center, spread }, column) => (offsets += Math.abs((slopes[column] * center) / spread)),
  );
  return 1e-11 + INPUT_ROUNDING * offsets * (design.weighting?.typicalRoot ?? 1);
}

function rowsOnPlane(design: Design, coefficients: Float64Array): Int32Array {
  const { weighting } = design;
  const tolerance = zeroResidual(design, coefficients);
  const residuals = briefResiduals(design, coefficients);
  const rows: number[] = [];
  for (let row = 0; row < residuals.length; row++) {
    const stretch = weighting ? weighting.roots[row] / weighting.typicalRoot : 1;
    if (Math.abs(residuals[row]) <= tolerance * stretch + 1e-11 * Math.abs(design.y[row])) rows.push(row);
  }
  return Int32Array.from(rows);
}

/** The share of rounded samples that may pass for exact. */
const CHANCE_LEVEL = 0.005;
/** With this many degrees of freedom, rows do not line up by chance. */
const WELL_ATTESTED = 10;

/**
 * How many steps from a plane rounding can leave a row, when other rows lie on it with these degrees of freedom:
 * a t test with the spread that rounding hid from them.
 */
export function roundingReach(degreesOfFreedom: number): number {
  return Math.max(1.001, ROUNDING_SPREAD * tTwoSidedQuantile(CHANCE_LEVEL, Math.max(1, degreesOfFreedom)));
}

/** Rounding two parts and their sum leaves three rows in four on the plane, so an exact sum must do clearly better. */
const WHOLE_SHARE = 0.9;
/** In steps. A plane that moves less than this may be the commonest of a few ratings. */
const WHOLE_SPREAD = 3;

/** Whether the plane takes whole multiples of numbers that need no rounding, as Games = Won + Lost does. */
function isWholeSum(design: Design, fit: LeastSquares, others: Int32Array, residuals: Float64Array): boolean {
  if (design.rowCount - others.length < WHOLE_SHARE * design.rowCount || fit.degreesOfFreedom < WELL_ATTESTED)
    return false;
  const { unit } = responseGrid(design);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
  return (
    fittedSpread(design, fit.coefficients) > WHOLE_SPREAD * unit * workingUnit(design) &&
    originalCoefficients(design, fit.coefficients).slice(Number(design.intercept)).every(isWhole) &&
    others.every((row) => isWhole(residuals[row] / (unit * workingUnit(design, row))))
  );
}

/** Whether the rows on a plane are merely those that rounding put there: some other row is only a step or so away. */
function isRounding(design: Design, fit: LeastSquares, others: Int32Array): boolean {
  if (others.length === 0) return false;
  const residuals = briefResiduals(design, fit.coefficients);
  if (isWholeSum(design, fit, others, residuals)) return false;
  const reach = roundingReach(fit.degreesOfFreedom);
  const within = (step: number): Int32Array =>
    others.filter((row) => Math.abs(residuals[row]) <= reach * step * workingUnit(design, row));
  if (within(responseGrid(design).unit).length > 0) return true;
  // Amounts in fives may be exact, with a surcharge of 5 here and there. Rounding to fives would err both ways.
  const near = within(roundingStep(design, fit.coefficients));
  if (fit.degreesOfFreedom < WELL_ATTESTED) return near.length > 0;
  const bothWays = near.some((row) => residuals[row] * residuals[near[0]] < 0);
  return bothWays || tooManyOutliers(near.length, design.rowCount);
}

/**
 * If at least `needed` rows lie on the plane, and rounding does not explain that, the finished result: scale 0, and
 * every other row an outlier.
 */
export function exactFit(design: Design, coefficients: Float64Array, needed: number): FitParts | undefined {
  const near = rowsOnPlane(design, coefficients);
  if (near.length < needed) return undefined;
  // A plane through a few close rows can miss distant ones by its own rounding; the refit does not.
  const fit = leastSquares(design, near, { fallback: coefficients });
  const onRefit = rowsOnPlane(design, fit.coefficients);
  const rows = onRefit.length > near.length ? onRefit : near;
  const weights = indicator(design.rowCount, rows);
  const outliers = rowsWhere(design.rowCount, (row) => weights[row] === 0);
  if (isRounding(design, fit, outliers)) return undefined;
  return {
    ...leastSquaresEstimate(fit, 0),
    status: "exact",
    degreesOfFreedom: fit.degreesOfFreedom + rows.length - near.length,
    weights,
    outliers,
    warnings: [describe(design, rows)],
  };
}

function describe({ rowCount, source: { y } }: Design, rows: Int32Array): Finding {
  const constant = rows.every((row) => y[row] === y[rows[0]]) ? y[rows[0]] : undefined;
  return { code: "exact fit", values: { exact: rows.length, rowCount, constant } };
}
