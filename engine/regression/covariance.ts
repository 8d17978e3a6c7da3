import { QrDecomposition } from "ml-matrix";
import { indicator } from "../core/select";
import { countOf } from "../core/wording";
import { briefResiduals } from "../linalg/least-squares";
import type { FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import { normalCutoff, type Refit } from "./flags";
import { entriesOf, squareMatrix } from "./matrices";
import { DEFAULT_ALPHA } from "./options";
import { allowForUnevenSpread } from "./uneven-spread";

/** R² as least squares gives it on the rows not flagged. A fit of low efficiency picks the rows that flatter it. */
export function leastSquaresShare(
  design: Design,
  { rows, fit }: Refit,
): { coefficients: Float64Array; weights: Float64Array } {
  return { coefficients: fit.coefficients, weights: indicator(design.rowCount, rows) };
}

/**
 * With d standard errors between the two fits, a 5% test errs with chance P(|Z + d| > 1.96 √(1 + share × d²)).
 * This share keeps that under about 6% for every d. The whole of d² would leave the S-estimate at 3%.
 */
const DEPARTURE_SHARE = 0.7;

/** What a family of fits needs allowing for. */
export interface Allowance {
  readonly unevenSpread: boolean;
  /** About the largest squared departure, in standard errors for each term, that normal errors give. */
  readonly departure: number;
}

/** By simulation. The S-estimate departs so far from least squares that this covers an uneven spread too. */
export const ALLOWANCES = {
  raw: { unevenSpread: true, departure: Infinity },
  reweighted: { unevenSpread: true, departure: 3 },
  s: { unevenSpread: false, departure: 8 },
  refined: { unevenSpread: true, departure: 8 },
  fallback: { unevenSpread: false, departure: Infinity },
} satisfies Record<string, Allowance>;

/** A departure beyond chance is least squares' own bias, from skewness or from outliers too near to flag. It is cut short. */
function departureOf(
  design: Design,
  coefficients: Float64Array,
  { rows, fit, scale }: Refit,
  most: number,
): number[] {
  const residuals = briefResiduals(design, coefficients);
  let excess = -fit.sumOfSquares;
  for (let place = 0; place < rows.length; place++) excess += residuals[rows[place]] ** 2;
  const limit = most * (design.termCount + 1) * scale * scale;
  const share = DEPARTURE_SHARE * (excess > limit ? limit / excess : 1);
  return Array.from(coefficients, (value, term) => Math.sqrt(share) * (value - fit.coefficients[term]));
}

/**
 * Inference for a fit of low efficiency, from least squares on the rows that are not flagged. An equivariant fit
 * departs from least squares by a function of its residuals, which is independent of least squares' own error. So the
 * departure is a known bias, and is added to the covariance.
 */
export function adjustedInference(
  design: Design,
  coefficients: Float64Array,
  clean: Refit,
  allowance: Allowance,
): Pick<
  FitParts,
  "covarianceRoot" | "degreesOfFreedom" | "freeDirections" | "predictionScale" | "explained"
> {
  const { fit, scale } = clean;
  const { inverseRoot, freeDirections } = fit;
  const explained = leastSquaresShare(design, clean);
  const residuals = briefResiduals(design, fit.coefficients);
  const root = allowance.unevenSpread
    ? allowForUnevenSpread(design, { inverseRoot, factor: scale, weights: explained.weights, residuals })
    : squareMatrix(inverseRoot).mul(scale);
  const departure = departureOf(design, coefficients, clean, allowance.departure);
  // The root with one more column, made square again. Forming the covariance would lose twice the digits.
  const { upperTriangularMatrix } = new QrDecomposition(root.transpose().addRow(departure));
  return {
    covarianceRoot: entriesOf(upperTriangularMatrix.transpose()),
    degreesOfFreedom: Math.max(1, fit.degreesOfFreedom),
    freeDirections,
    predictionScale: scale,
    explained,
  };
}

/**
 * A fit can rest on a few rows that line up by chance, and set aside others that cannot be flagged. Its scale must then
 * count them, or they would pass as regular rows that lie many scales out.
 */
export function withAcquittedRows(design: Design, parts: FitParts, clean: Refit): FitParts {
  if (!(clean.scale > parts.scale)) return parts;
  const residuals = briefResiduals(design, parts.coefficients);
  // Twice the cut-off: nearer rows are doubtful, but no sign that the scale has collapsed.
  const limit = 2 * normalCutoff(DEFAULT_ALPHA / design.rowCount) * parts.scale;
  const { length } = clean.rows.filter((row) => Math.abs(residuals[row]) > limit);
  if (length === 0) return parts;
  const warning = `${countOf(length, "row lies", "rows lie")} far from the fit, but the evidence is too weak to flag ${length > 1 ? "them" : "it"}. The scale is that of all the rows not flagged. Compare the fit with least squares.`;
  return { ...parts, scale: clean.scale, warnings: [...(parts.warnings ?? []), warning] };
}
