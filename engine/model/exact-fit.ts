import { type FitParts, leastSquaresEstimate } from "./assemble-fit";
import { type Design, INPUT_ROUNDING } from "./design";
import { briefResiduals, leastSquares } from "../linalg/least-squares";
import { multiply } from "../linalg/orthogonalize";
import { indicator, rowsWhere } from "../core/select";
import { formatCount } from "../core/wording";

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

/** If at least `needed` rows lie on the plane, the finished result: scale 0, and every other row an outlier. */
export function exactFit(design: Design, coefficients: Float64Array, needed: number): FitParts | undefined {
  const near = rowsOnPlane(design, coefficients);
  if (near.length < needed) return undefined;
  // A plane through a few close rows can miss distant ones by its own rounding; the refit does not.
  const fit = leastSquares(design, near, { fallback: coefficients });
  const onRefit = rowsOnPlane(design, fit.coefficients);
  const rows = onRefit.length > near.length ? onRefit : near;
  const weights = indicator(design.rowCount, rows);
  return {
    ...leastSquaresEstimate(fit, 0),
    status: "exact",
    degreesOfFreedom: fit.degreesOfFreedom + rows.length - near.length,
    weights,
    outliers: rowsWhere(design.rowCount, (row) => weights[row] === 0),
    warnings: [describe(design, rows)],
  };
}

function describe({ rowCount, source: { y } }: Design, rows: Int32Array): string {
  const some = rows.length < rowCount;
  const share = some
    ? `${formatCount(rows.length)} of ${formatCount(rowCount)}`
    : `All ${formatCount(rowCount)}`;
  const noTests = "With no scatter to measure, there are no p-values.";
  if (!rows.every((row) => y[row] === y[rows[0]])) {
    return `${share} rows fit exactly${some ? ", and every other row is flagged" : ""}. ${noTests}`;
  }
  const cure =
    " Every other row is flagged. To model those rows too, use LTS or MM with a lower breakdown point.";
  return `${share} responses equal ${y[rows[0]]}, so the fit is that constant. ${noTests}${some ? cure : ""}`;
}
