import type { Rows } from "../linalg/rows";
import { residualsOf, squaredLengths } from "../linalg/least-squares";
import { NormalEquations } from "../linalg/normal-equations";
import { medianInPlace } from "../core/select";

/**
 * A plane near `start` that runs through the middle of every category. An elemental start rests each category on one
 * row, so with many categories some always rest on an outlier, and steps that ignore distant rows never correct that.
 * Steps towards least absolute deviations do, with rows far out in the predictors held back.
 */
export function medianStart(data: Rows, start: Float64Array): Float64Array {
  const { rowCount, termCount } = data;
  const reach = squaredLengths(data).map((length) => Math.max(1, length / termCount));
  const coefficients = start.slice();
  const residuals = residualsOf(data, coefficients);
  const weights = residuals.map(Math.abs);
  const largest = weights.reduce((most, size) => Math.max(most, size));
  const typical = Math.max(medianInPlace(weights), 1e-9);
  const equations = new NormalEquations(data);
  // Residuals under the limit count alike. It starts high, so that a category can leave its outliers in one step.
  for (let limit = Math.min(largest, 1e6 * typical); limit > typical / 10; limit /= 3) {
    const floor = Math.max(limit, typical);
    for (let row = 0; row < rowCount; row++)
      weights[row] = floor / Math.max(floor, Math.abs(residuals[row])) / reach[row];
    equations.clear();
    equations.addStep(residuals, weights, weights);
    equations.factor();
    equations.step(coefficients);
    residualsOf(data, coefficients, residuals);
  }
  return coefficients;
}
