import { chiSquareQuantile } from "../core/distributions";
import { type RunOptions } from "../core/options";
import type { Examination } from "../multivariate/analysis";
import { type Assessment, ordinaryRows } from "../multivariate/assessment";
import { ellipsoidOf } from "../multivariate/ellipsoid";
import { bestEstimate, finalistsFor } from "../multivariate/estimate";
import {
  classicalEstimate,
  estimatorFor,
  rawEstimate,
  searchStarts,
  type ScatterSettings,
} from "../multivariate/methods";
import type { Cloud } from "../multivariate/sample";
import { RIVAL_ROWS } from "./path";

const FRESH_STARTS = 30;

/**
 * The analysis at each grid point in turn. Each search starts from the minima of the one before, which follows the
 * robust solution, and from the classical estimate, which shows when the other has become better.
 */
export function* analysesAlong(
  { searched: sample, assess }: Examination,
  grid: readonly ScatterSettings[],
  onProgress: RunOptions["onProgress"],
): Generator<Assessment> {
  const shared = grid[0].method === "MM" ? rawEstimate(sample, grid[0], onProgress) : undefined;
  const classical = { coefficients: classicalEstimate(sample).ellipsoid.state };
  const small = sample.rowCount <= RIVAL_ROWS;
  let starts = shared ? [] : searchStarts(sample, grid[0], onProgress);
  for (const [point, settings] of grid.entries()) {
    let raw = shared;
    if (!raw) {
      const estimator = estimatorFor(sample, settings);
      if (point > 0) starts.push(classical);
      if (point > 0 && small) {
        starts.push(
          ...finalistsFor(sample, () => estimator, {
            starts: FRESH_STARTS,
            seed: settings.seed + point,
          }).slice(0, 2),
        );
      }
      const { estimate, minima } = bestEstimate(estimator, starts);
      starts = minima.slice(0, small ? 3 : 1);
      raw = estimate;
    }
    yield assess(settings, raw);
  }
}

/** However many rows there are, a divergence below this does not count: a shift of about half a standard deviation. */
const LEAST_DIVERGENCE = 0.25;

/**
 * A test of whether an estimate has left the most robust one: whether it describes the rows which that one finds
 * ordinary worse than chance explains. Size is left out, since outliers inflate it long before they take over.
 */
export function departureTest(sample: Cloud, robust: Assessment): (analysis: Assessment) => boolean {
  if (robust.status === "exact") return ({ status }) => status !== "exact";
  const { rowCount, dimension } = sample;
  const ordinary = ordinaryRows(robust);
  if (ordinary.length === rowCount) return () => false;
  // Twice the negative normal log-likelihood a row, at the best size and up to a constant.
  const misfit = ({ final }: Assessment): number => {
    const ellipsoid = ellipsoidOf(sample, final.subset, final.weights);
    const squares = ellipsoid.squaredDistances(sample);
    return (
      ellipsoid.logDeterminant + dimension * Math.log(ordinary.reduce((sum, row) => sum + squares[row], 0))
    );
  };
  const parameters = (dimension * (dimension + 3)) / 2 - 1;
  const limit =
    misfit(robust) + Math.max(LEAST_DIVERGENCE, chiSquareQuantile(0.99, parameters) / ordinary.length);
  return (analysis) => misfit(analysis) > limit;
}
