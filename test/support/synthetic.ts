import { seededRandom } from "../../engine/core/random";

export interface Recipe {
  rows: number;
  predictors: number;
  seed?: number;
  /** This share of the rows, the first ones, is contaminated. */
  outlierShare?: number;
  /** Added to their response, in standard deviations. */
  shift?: number;
  /** Added to their first predictor after the response is made, which makes them bad leverage points. */
  leverage?: number;
}

/** y = 1 + x₁ + x₂ + … + noise, with predictors and noise standard normal. */
export function regressionSample({
  rows,
  predictors,
  seed = 1,
  outlierShare = 0,
  shift = 10,
  leverage = 0,
}: Recipe) {
  const random = seededRandom(seed);
  const outliers = Array.from({ length: Math.round(outlierShare * rows) }, (_, row) => row);
  const x = Array.from({ length: rows }, () => Array.from({ length: predictors }, () => random.normal()));
  const y = x.map((row) => row.reduce((sum, value) => sum + value, 1 + random.normal()));
  for (const row of outliers) {
    y[row] += shift;
    if (leverage) x[row][0] += leverage;
  }
  return { x, y, outliers };
}
