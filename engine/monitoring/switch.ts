import type { FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import { chiSquareQuantile } from "../core/distributions";
import { zeroResidual } from "../model/exact-fit";
import { indicator, rowsWhere } from "../core/select";

/**
 * The variance of the gap between the most robust and the most efficient fit, relative to that of least squares. It is
 * 1/efficiency − 1 (Hausman 1978): 2.5 for the bisquare S-estimate's 0.287, rounded up for small samples.
 */
const GAP_VARIANCE = 3;
/** However many rows there are, a move of fewer scales than this does not count: it adds 3% to the scatter. */
const LEAST_MOVE = 0.25;

/**
 * A test of whether a fit has left the most robust one: whether, on the rows that one finds ordinary, it has moved
 * further than chance explains. Correlations cannot serve, as they miss a shift of the intercept.
 * @param robustResiduals of `robust`; the test takes another fit's
 */
export function departureTest(
  design: Design,
  robust: FitParts,
  robustResiduals: Float64Array,
): (residuals: Float64Array) => boolean {
  const { rowCount, termCount } = design;
  const [flagged, doubtful] = [robust.outliers, robust.borderline ?? []].map((rows) =>
    indicator(rowCount, rows),
  );
  const rows = rowsWhere(rowCount, (row) => flagged[row] + doubtful[row] === 0);
  const squaredGap = (residuals: Float64Array): number => {
    let sum = 0;
    for (let place = 0; place < rows.length; place++)
      sum += (residuals[rows[place]] - robustResiduals[rows[place]]) ** 2;
    return sum;
  };
  const variance = squaredGap(new Float64Array(rowCount)) / Math.max(1, rows.length - termCount);
  const limit =
    variance * Math.max(GAP_VARIANCE * chiSquareQuantile(0.99, termCount), LEAST_MOVE ** 2 * rows.length) +
    zeroResidual(design, robust.coefficients) ** 2 * rows.length;
  return (residuals) => squaredGap(residuals) > limit;
}
