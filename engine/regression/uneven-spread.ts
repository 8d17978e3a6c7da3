import { floats } from "../core/arrays";
import type { Matrix } from "ml-matrix";
import { leverage, squaredLengths } from "../linalg/least-squares";
import { dot } from "../linalg/orthogonalize";
import type { Rows } from "../linalg/rows";
import { crossProducts, mapEigenvalues, squareMatrix } from "./matrices";

/** A fit by weighted least squares, and the covariance that assumes an even spread: factor² times `inverseRoot` squared. */
export interface EvenCovariance {
  readonly inverseRoot: Float64Array;
  readonly factor: number;
  readonly weights: Float64Array;
  readonly residuals: Float64Array;
  /** For a smooth loss, psi′ of each row, and the sum of the weights over the sum of these. */
  readonly curvature?: { readonly values: Float64Array; readonly gain: number };
}

/** A leverage below this changes no standard error by more than half as much. */
const SLIGHT_LEVERAGE = 1e-3;
/** A few rows on the falling part of psi can flatten the loss in some direction. It counts as at least half as curved as on average. */
const LEAST_CURVATURE = 0.5;

/** Each row's squared pull on the fit, as if it were left out: HC3 of MacKinnon and White (1985). */
function squaredPulls(
  data: Rows,
  { inverseRoot, weights, residuals, curvature }: EvenCovariance,
): Float64Array {
  const gain = curvature?.gain ?? 1;
  const trace = dot(inverseRoot, inverseRoot);
  const lengths = squaredLengths(data);
  const squares = floats(data.rowCount);
  for (let row = 0; row < squares.length; row++) {
    if (weights[row] === 0) continue;
    const rest =
      trace * lengths[row] < SLIGHT_LEVERAGE ? 1 : 1 - weights[row] * leverage(data, inverseRoot, row);
    if (rest > 1e-6) squares[row] = ((gain * weights[row] * residuals[row]) / rest) ** 2;
  }
  return squares;
}

/**
 * A root of the covariance, which is the sandwich's in each direction where that is larger than chance allows. On its
 * own a sandwich is erratic in small samples, and 0 for a category of one row.
 */
export function allowForUnevenSpread(data: Rows, even: EvenCovariance): Matrix {
  const { rowCount, termCount } = data;
  const { factor, curvature } = even;
  const root = squareMatrix(even.inverseRoot);
  let sandwich = crossProducts(data, squaredPulls(data, even), root);
  if (curvature) {
    const curved = crossProducts(data, curvature.values, root).mul(curvature.gain);
    const bread = mapEigenvalues(curved, (value) => 1 / Math.max(value, LEAST_CURVATURE));
    sandwich = bread.mmul(sandwich).mmul(bread);
  }
  // The edge of the law of Marchenko and Pastur (1967), with constants chosen by simulating even and uneven spreads.
  const edge = 1 + 2.4 * Math.sqrt(Math.max(0.45, termCount - 1.7) / rowCount);
  const chance = (edge * edge) / (1 - termCount / rowCount);
  return root.mmul(
    mapEigenvalues(sandwich, (value) => (value > chance * factor * factor ? Math.sqrt(value) : factor)),
  );
}
