import { floats, integers } from "../core/arrays";
import { Matrix } from "ml-matrix";
import { allRows } from "../core/random";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import type { Estimate } from "../model/assemble-fit";
import type { Design } from "../model/design";
import { type Criterion, fillCurvatures, fillInfluenceWeights } from "./criteria";
import { crossProducts, entriesOf, mapEigenvalues, squareMatrix } from "./matrices";
import type { StandardErrors } from "./options";
import { allowForUnevenSpread } from "./uneven-spread";

/** The minimum of a smooth criterion. */
export interface SmoothMinimum {
  readonly coefficients: Float64Array;
  readonly criterion: Criterion;
  /** The scale that the criterion divides these residuals by. */
  readonly lossScale: number;
}

/** What each row does to a smooth fit: its weight psi(u)/u and its curvature psi′(u). */
export interface RowInfluence {
  readonly residuals: Float64Array;
  readonly weights: Float64Array;
  readonly curvatures: Float64Array;
}

export function rowInfluence(
  design: Design,
  { coefficients, criterion, lossScale }: SmoothMinimum,
): RowInfluence {
  const residuals = residualsOf(design, coefficients);
  const influence = criterion.influence(residuals, lossScale);
  const weights = floats(design.rowCount);
  const curvatures = floats(design.rowCount);
  fillInfluenceWeights(residuals, influence, lossScale, weights);
  fillCurvatures(residuals, influence, lossScale, curvatures);
  // Huber's weight never quite reaches 0, but an absurd row has been left out of the fit.
  for (let row = 0; row < weights.length; row++) weights[row] *= +(weights[row] > 1e-50);
  return { residuals, weights, curvatures };
}

/**
 * The covariance from the fit's own estimating equation; NaN if its loss is flat there. "weighted" and "unweighted" are
 * the two formulas of Huber and Ronchetti (2009, section 7.6) that Atkinson and Riani give.
 * @param scaleSource the S-estimate, if the fit holds its scale fixed
 */
export function smoothInference(
  design: Design,
  rows: RowInfluence,
  formula: StandardErrors,
  scaleSource?: ScaleSource,
): Omit<Estimate, "coefficients" | "scale"> {
  const { rowCount, termCount } = design;
  const { residuals, weights, curvatures } = rows;
  const weightedRows = integers(rowCount);
  let weightedCount = 0;
  let totalWeight = 0;
  let pullSquares = 0;
  let slope = 0;
  let slopeSquares = 0;
  for (let row = 0; row < rowCount; row++) {
    const pull = weights[row] * residuals[row];
    weightedRows[weightedCount] = row;
    weightedCount += +(weights[row] > 0);
    totalWeight += weights[row];
    pullSquares += pull * pull;
    slope += curvatures[row];
    slopeSquares += curvatures[row] * curvatures[row];
  }
  const degreesOfFreedom = rowCount - termCount;
  const plain = slope > 0 ? (Math.sqrt(pullSquares / degreesOfFreedom) * rowCount) / slope : NaN;
  const factor =
    plain * (1 + termCount * (slopeSquares / slope ** 2 - 1 / rowCount)) * Math.sqrt(totalWeight / rowCount);
  const { inverseRoot, freeDirections } =
    formula === "unweighted"
      ? leastSquares(design, allRows(rowCount))
      : leastSquares(design, weightedRows.subarray(0, weightedCount), { weights });
  const curvature = { values: curvatures, gain: totalWeight / slope };
  const roots: Record<StandardErrors, () => Matrix> = {
    adjusted: () => allowForUnevenSpread(design, { inverseRoot, factor, weights, residuals, curvature }),
    weighted: () => squareMatrix(inverseRoot).mul(factor),
    unweighted: () => squareMatrix(inverseRoot).mul(plain),
    sandwich: () => sandwichRoot(design, rows, squareMatrix(inverseRoot), scaleSource),
  };
  return { degreesOfFreedom, freeDirections, covarianceRoot: entriesOf(roots[formula]()) };
}

export interface ScaleSource extends SmoothMinimum {
  readonly breakdown: number;
}

/**
 * The covariance of Croux, Dhaene and Hoorelbeke (2003), which `lmrob` prints.
 * @param root of the weighted (XᵀX)⁻¹, in whose coordinates the sums are well conditioned
 */
function sandwichRoot(design: Design, rows: RowInfluence, root: Matrix, scaleSource?: ScaleSource): Matrix {
  const pulls = rows.residuals.map((residual, row) => rows.weights[row] * residual);
  const bread = mapEigenvalues(crossProducts(design, rows.curvatures, root), (value) =>
    Math.abs(value) > 1e-12 ? 1 / value : 0,
  );
  const meat = crossProducts(
    design,
    pulls.map((pull) => pull * pull),
    root,
  );
  if (scaleSource) meat.add(scaleTerms(design, rows, root, scaleSource));
  return root.mmul(mapEigenvalues(bread.mmul(meat).mmul(bread), (value) => Math.sqrt(Math.max(0, value))));
}

/** What the error of the S scale adds to the middle of the sandwich. It vanishes if the errors are symmetric. */
function scaleTerms(design: Design, rows: RowInfluence, root: Matrix, source: ScaleSource): Matrix {
  const { termCount, x } = design;
  const { lossScale, breakdown } = source;
  const residuals = residualsOf(design, source.coefficients);
  const [{ loss }] = source.criterion.influence(residuals, lossScale);
  const sensitivity = new Float64Array(termCount);
  const shared = new Float64Array(termCount);
  let slope = 0;
  let variance = 0;
  residuals.forEach((residual, row) => {
    const share = loss.rho(residual / lossScale) / loss.max;
    slope += (loss.psi(residual / lossScale) * residual) / lossScale / loss.max;
    variance += share * share - breakdown * breakdown;
    for (let term = 0; term < termCount; term++) {
      const moment = x[row * termCount + term] * rows.residuals[row];
      sensitivity[term] += rows.curvatures[row] * moment;
      shared[term] += rows.weights[row] * share * moment;
    }
  });
  const effect = root.transpose().mmul(Matrix.columnVector(sensitivity)).div(slope);
  const cross = effect.mmul(Matrix.rowVector(shared).mmul(root));
  return effect.mmul(effect.transpose()).mul(variance).sub(cross).sub(cross.transpose());
}
