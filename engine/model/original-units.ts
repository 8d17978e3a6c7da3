import { type Design, isFarRow } from "./design";
import { residualsOf } from "../linalg/least-squares";
import { multiply } from "../linalg/orthogonalize";

/** The caller's terms by name, the intercept first. */
export function termNames({ intercept, source }: Design): string[] {
  return intercept ? ["Intercept", ...source.names] : [...source.names];
}

/** Like `originalCoefficients`, but the intercept is the fit at the predictors' centres, less the response's. */
export function centeredCoefficients(design: Design, working: Float64Array): number[] {
  const { intercept, predictors, response } = design;
  return Array.from(multiply(design.unwhiten, working), (value, term) => {
    const spread = intercept && term === 0 ? 1 : predictors[term - Number(intercept)].spread;
    return (value * response.spread) / spread + 0;
  });
}

/** A change in the working coefficients as a change in the caller's. */
export function originalChange(design: Design, working: Float64Array): number[] {
  const change = centeredCoefficients(design, working);
  if (design.intercept)
    design.predictors.forEach(({ center }, column) => (change[0] -= center * change[column + 1]));
  return change;
}

/** Coefficients in the caller's units and order; 0 for a dropped column. */
export function originalCoefficients(design: Design, working: Float64Array): number[] {
  const coefficients = originalChange(design, working);
  if (design.intercept) coefficients[0] += design.response.center;
  return coefficients;
}

/** Residuals in the units of y. */
export function originalResiduals(design: Design, working: Float64Array): Float64Array {
  const { x, y } = design.source;
  const coefficients = originalCoefficients(design, working);
  const slopes = coefficients.slice(Number(design.intercept));
  const residuals = residualsOf(design, working);
  for (let row = 0; row < residuals.length; row++) {
    let residual = residuals[row] * design.response.spread;
    if (design.weighting) residual /= design.weighting.roots[row];
    if (Math.abs(residuals[row]) > 1e50 && isFarRow(design, row)) {
      residual = y[row] - (design.intercept ? coefficients[0] : 0);
      slopes.forEach(
        (slope, column) => (residual = finite(residual - slope * x.values[row * x.columnCount + column])),
      );
    }
    residuals[row] = finite(residual);
  }
  return residuals;
}

/** The nearest number that a cell can hold. */
export function finite(value: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
}
