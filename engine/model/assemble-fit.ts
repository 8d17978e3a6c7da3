import type { Design } from "./design";
import { tTwoSidedTail } from "../core/distributions";
import type { Fit } from "./fit";
import { type Conclusion, sharedWarnings } from "./fit-warnings";
import type { LeastSquares } from "../linalg/least-squares";
import {
  centeredCoefficients,
  finite,
  originalChange,
  originalCoefficients,
  originalResiduals,
} from "./original-units";
import { levelWithCaller, toCallerRows } from "./prior-weights";
import { multiply } from "../linalg/orthogonalize";
import { filledList, toNumbers } from "../core/table";
import { type Remark, warned } from "../findings";

/** An estimate in working coordinates. */
export interface Estimate {
  readonly coefficients: Float64Array;
  /** A square matrix L, row after row, such that LLᵀ is the covariance of the coefficients. */
  readonly covarianceRoot: Float64Array;
  readonly scale: number;
  readonly degreesOfFreedom: number;
  readonly freeDirections?: readonly Float64Array[];
}

/** An estimate with the verdict on each row. */
export interface FitParts extends Estimate, Conclusion {
  readonly weights: Float64Array;
  readonly borderline?: ArrayLike<number>;
  readonly warnings?: readonly Remark[];
  /** The scatter of a new row, if `scale` is too rough an estimate of it. */
  readonly predictionScale?: number;
  /** Where R² comes from, if not from the fit and its weights as they are. */
  readonly explained?: {
    readonly coefficients?: Float64Array;
    readonly weights?: Float64Array;
    /** Undoes the shrinking of the residuals by their weights. */
    readonly residualFactor?: number;
  };
}

/** The usual inference for a least-squares fit, its scale times `scaleFactor`. */
export function leastSquaresEstimate(fit: LeastSquares, scaleFactor = 1): Estimate {
  const scale =
    fit.degreesOfFreedom > 0 ? scaleFactor * Math.sqrt(fit.sumOfSquares / fit.degreesOfFreedom) : 0;
  return { ...fit, scale, covarianceRoot: fit.inverseRoot.map((entry) => entry * scale) };
}

/** A covariance root, a row a term, with `convert` applied to each of its columns. */
function convertRoot(
  design: Design,
  { covarianceRoot }: Estimate,
  convert: typeof originalChange,
): number[][] {
  const { termCount } = design;
  const columns = Array.from({ length: termCount }, (_, column) =>
    convert(
      design,
      new Float64Array(termCount).map((_, row) => covarianceRoot[row * termCount + column]),
    ),
  );
  return columns[0].map((_, term) => columns.map((column) => column[term]));
}

/** The coefficients and their tests in the caller's units, at a cost that does not grow with the rows. */
export function coefficientTests(
  design: Design,
  estimate: Estimate,
): Pick<Fit, "coefficients" | "standardErrors" | "tStatistics"> & Pick<Fit["centered"], "level"> {
  const coefficients = originalCoefficients(design, estimate.coefficients);
  const open = openTerms(design, estimate.freeDirections ?? []);
  const standardErrors = convertRoot(design, estimate, originalChange).map((row, term) =>
    open.includes(term) ? NaN : Math.hypot(...row),
  );
  return {
    coefficients,
    standardErrors,
    tStatistics: standardErrors.map((error, term) => (error > 0 ? coefficients[term] / error : NaN)),
    level: design.intercept
      ? design.response.center + centeredCoefficients(design, estimate.coefficients)[0]
      : 0,
  };
}

/** Takes an estimate back to the caller's units, and adds the tests and warnings that all methods share. */
export function assembleFit<Settings>(design: Design, parts: FitParts, settings: Settings): Fit<Settings> {
  const { intercept, response } = design;
  const { coefficients, standardErrors, tStatistics, level } = coefficientTests(design, parts);
  const root = convertRoot(design, parts, originalChange);
  const open = openTerms(design, parts.freeDirections ?? []);
  return {
    status: parts.status,
    coefficients,
    standardErrors,
    tStatistics,
    pValues: tStatistics.map((t) => tTwoSidedTail(t, parts.degreesOfFreedom)),
    covariance: root.map((left) =>
      root.map((right) => left.reduce((sum, entry, at) => sum + entry * right[at], 0)),
    ),
    degreesOfFreedom: parts.degreesOfFreedom,
    scale: parts.scale * response.spread,
    predictionScale: (parts.predictionScale ?? parts.scale) * response.spread,
    ...explainedShare(design, parts),
    ...rowValues(design, parts, coefficients, level),
    outliers: toCallerRows(design, parts.outliers),
    borderline: toCallerRows(design, parts.borderline ?? []),
    droppedColumns: [...design.droppedColumns],
    ...warned([...(parts.warnings ?? []), ...sharedWarnings(design, parts, open)]),
    settings: { ...settings, intercept },
    centered: {
      origin: design.predictors.map(({ center }) => center),
      level,
      covarianceRoot: convertRoot(design, parts, centeredCoefficients),
    },
  };
}

/** Level with the caller's rows: one that is left out still has a fitted value and a residual. */
function rowValues(
  design: Design,
  parts: FitParts,
  coefficients: number[],
  level: number,
): Pick<Fit, "fitted" | "residuals" | "weights" | "priorWeights"> {
  const residuals = originalResiduals(design, parts.coefficients);
  const fitted = fittedValues(design, coefficients, residuals);
  if (!design.weighting)
    return { fitted, residuals: toNumbers(residuals), weights: toNumbers(parts.weights) };
  const { x, y, weights } = design.weighting.whole;
  const slopes = coefficients.slice(Number(design.intercept));
  const fittedAt = (row: number): number =>
    design.predictors.reduce(
      (sum, { center }, column) =>
        finite(sum + slopes[column] * (x.values[row * x.columnCount + column] - center)),
      level,
    );
  return {
    fitted: levelWithCaller(design, fitted, fittedAt),
    residuals: levelWithCaller(design, residuals, (row) => finite(y[row] - fittedAt(row))),
    weights: levelWithCaller(design, parts.weights, () => 0),
    priorWeights: toNumbers(weights),
  };
}

function fittedValues(design: Design, coefficients: number[], residuals: Float64Array): number[] {
  const { x, y } = design.source;
  const first = Number(design.intercept);
  const fitted = filledList(design.rowCount, NaN);
  for (let row = 0; row < design.rowCount; row++) {
    let value = y[row] - residuals[row];
    // A wild y would leave no digits of the fitted value in that difference.
    if (Math.abs(design.y[row]) > 1e3) {
      value = design.intercept ? coefficients[0] : 0;
      for (let column = 0; column < x.columnCount; column++) {
        value = finite(value + coefficients[first + column] * x.values[row * x.columnCount + column]);
      }
    }
    fitted[row] = finite(value);
  }
  return fitted;
}

function explainedShare(
  { rowCount, termCount, intercept, x, y, response }: Design,
  parts: FitParts,
): Pick<Fit, "rSquared" | "regressionSumOfSquares" | "residualSumOfSquares"> {
  const { coefficients, weights, status, residualFactor = 1 } = { ...parts, ...parts.explained };
  let totalWeight = 0;
  let weightedSum = 0;
  for (let row = 0; row < rowCount; row++) {
    // The intercept's column holds the roots of the prior weights.
    const unit = x[row * termCount];
    totalWeight += weights[row] * unit * unit;
    weightedSum += weights[row] * unit * y[row];
  }
  const mean = intercept ? weightedSum / totalWeight : 0;
  let explained = 0;
  let unexplained = 0;
  for (let row = 0; row < rowCount; row++) {
    if (weights[row] === 0) continue;
    let fitted = 0;
    for (let term = 0; term < termCount; term++) fitted += x[row * termCount + term] * coefficients[term];
    explained += weights[row] * (fitted - mean * x[row * termCount]) ** 2;
    if (status !== "exact") unexplained += residualFactor * weights[row] * (y[row] - fitted) ** 2;
  }
  return {
    rSquared: unexplained > 0 ? explained / (explained + unexplained) : 1,
    regressionSumOfSquares: explained * response.spread * response.spread,
    residualSumOfSquares: unexplained * response.spread * response.spread,
  };
}

/** The caller's terms that could change without changing the fit to the kept rows. */
function openTerms(design: Design, freeDirections: readonly Float64Array[]): number[] {
  const open = new Set<number>();
  for (const direction of freeDirections) {
    const change = multiply(design.unwhiten, direction).map(Math.abs);
    const largest = Math.max(...change);
    change.forEach((size, term) => size > 1e-6 * largest && open.add(term));
  }
  return [...open].sort((left, right) => left - right);
}
