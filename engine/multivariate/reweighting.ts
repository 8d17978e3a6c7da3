import { indicator, rowsWhere } from "../core/select";
import { outsideLimit } from "./cutoffs";
import { Ellipsoid } from "./ellipsoid";
import type { Scatter } from "./estimate";
import { trimmingFactor } from "./mcd";
import type { Points } from "./sample";
import { USUAL_COVERAGE } from "./small-sample";

/**
 * The moments of the rows whose raw squared distance is within `limit`. The factor allows for a fixed coverage:
 * the share of rows kept would inflate the covariance just when outliers are many.
 */
export function reweightScatter(points: Points, raw: Scatter, limit: number): Scatter {
  const { rowCount, dimension } = points;
  const squares = raw.ellipsoid.squaredDistances(points);
  const ellipsoid = new Ellipsoid(dimension);
  let subset = rowsWhere(rowCount, (row) => squares[row] <= limit);
  // With many ties, the nearest rows can lie on a plane although the raw subset does not.
  if (subset.length === 0 || !ellipsoid.fit(points, subset)) {
    subset = rowsWhere(rowCount, (row) => squares[row] <= limit || raw.weights[row] > 0);
    ellipsoid.fitSolid(points, subset);
  }
  ellipsoid.scale(trimmingFactor(USUAL_COVERAGE, dimension));
  return { ellipsoid, subset, weights: indicator(rowCount, subset), converged: raw.converged };
}

/**
 * The simultaneous test. Candidates are the rows whose reweighted distance passes the F limit at level alpha/n
 * (Cerioli 2010, JASA 105, 147-156). They count if at least one still passes once every other row is back in the fit.
 */
export function testSimultaneously(
  points: Points,
  reweighted: Scatter,
  alpha: number,
): { limit: number; count: number } {
  const { rowCount, dimension } = points;
  const limit = outsideLimit(alpha / rowCount, reweighted.subset.length, dimension);
  const squares = reweighted.ellipsoid.squaredDistances(points);
  const candidates = rowsWhere(rowCount, (row) => squares[row] > limit);
  if (candidates.length === 0) return { limit, count: 0 };

  const rest = rowsWhere(rowCount, (row) => squares[row] <= limit);
  const refit = new Ellipsoid(dimension);
  refit.fitSolid(points, rest);
  refit.squaredDistances(points, squares);
  const confirming = outsideLimit(alpha / rowCount, rest.length, dimension);
  return { limit, count: candidates.some((row) => squares[row] > confirming) ? candidates.length : 0 };
}
