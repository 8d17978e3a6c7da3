// Fits the small-sample factors of the multivariate methods on clean normal data, and rewrites their table.
// From the repository root, in about five minutes:
//   npx esbuild scripts/calibrate-distances.ts --bundle --platform=node | node && npm run format
import { writeFileSync } from "node:fs";
import { Matrix, solve } from "ml-matrix";
import { chiSquareQuantile } from "../engine/core/distributions";
import { seededRandom } from "../engine/core/random";
import { selectInPlace } from "../engine/core/select";
import { DISTANCE_INFLATION, REWEIGHTED_SHORTFALL } from "../engine/multivariate/distance-factors";
import type { Scatter } from "../engine/multivariate/estimate";
import { reweightScatter } from "../engine/multivariate/reweighting";
import { classicalEstimate, rawEstimate, readSettings } from "../engine/multivariate/methods";
import { readSample, type Cloud } from "../engine/multivariate/sample";
import {
  type CalibratedSearch,
  keepingLimit,
  LEAST_COVERAGE,
  smallSampleTerms,
} from "../engine/multivariate/small-sample";

const ROWS_PER_CELL = 3000;
const random = seededRandom(1);

const cells = [1, 2, 3, 5, 7, 10, 20].flatMap((dimension) =>
  [3, 5, 8, 15, 40, ...(dimension < 7 ? [120] : [])].flatMap((ratio) =>
    [0.5, 0.35, 0.15].map((breakdown) => ({
      dimension,
      rowCount: Math.floor(ratio * Math.max(dimension, 1.5 + dimension / 2)),
      breakdown,
      // The default matters most.
      importance: breakdown === 0.5 ? 2 : 1,
    })),
  ),
);
type Cell = (typeof cells)[number];
type Run = { sample: Cloud; raw: Scatter };

function simulate(search: CalibratedSearch, { rowCount, dimension, breakdown, importance }: Cell): Run[] {
  return Array.from({ length: Math.ceil((importance * ROWS_PER_CELL) / rowCount) }, () => {
    const values = Float64Array.from({ length: rowCount * dimension }, random.normal);
    const sample = readSample({ rowCount, columnCount: dimension, values });
    return { sample, raw: rawEstimate(sample, readSettings(search, { breakdown })) };
  });
}

/** How far a quantile of the raw squared distances lies above that of chi-squared. */
function logInflation(runs: readonly Run[], { dimension }: Cell): number {
  const squares = Float64Array.from(
    runs.flatMap(({ sample, raw }) => [...raw.ellipsoid.squaredDistances(sample)]),
  );
  const quantile = selectInPlace(squares, Math.floor(LEAST_COVERAGE * squares.length));
  return Math.max(0, Math.log(quantile / chiSquareQuantile(LEAST_COVERAGE, dimension)));
}

/** How far the reweighted variances fall short of the classical ones, which are unbiased. */
function logShortfall(runs: readonly Run[], limit: number): number {
  const trace = ({ ellipsoid: { root, factor } }: Scatter): number =>
    factor * root.reduce((sum, entry) => sum + entry * entry, 0);
  const ratios = runs.map(({ sample, raw }) =>
    Math.sqrt(trace(reweightScatter(sample, raw, limit)) / trace(classicalEstimate(sample))),
  );
  return -2 * Math.log(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length);
}

function fitMultipliers(label: string, observed: readonly number[]): number[] {
  // Large values are the noisy ones.
  const weights = observed.map((value, cell) => cells[cell].importance / (0.5 + Math.abs(value)));
  const terms = new Matrix(cells.map((cell) => smallSampleTerms(cell, cell.breakdown))).mulColumnVector(
    weights,
  );
  const response = Matrix.columnVector([...observed]).mulColumnVector(weights);
  const multipliers = solve(terms, response, true);
  const error = terms.mmul(multipliers).sub(response).norm() / Math.sqrt(cells.length);
  console.log(`${label}: weighted root mean square error ${error.toFixed(3)}`);
  return multipliers.to1DArray().map((value) => Number(value.toFixed(4)));
}

for (const search of ["MCD", "MVE", "S"] as const) {
  const runs = cells.map((cell) => simulate(search, cell));
  DISTANCE_INFLATION[search] = fitMultipliers(
    `${search} distances`,
    cells.map((cell, place) => logInflation(runs[place], cell)),
  );
  if (search === "S") continue;
  const shortfalls = cells.map((cell, place) =>
    logShortfall(runs[place], keepingLimit(search, cell, cell.breakdown)),
  );
  REWEIGHTED_SHORTFALL[search] = fitMultipliers(`${search} covariance`, shortfalls);
}
writeFileSync(
  "engine/multivariate/distance-factors.ts",
  `// Written by scripts/calibrate-distances.ts: multipliers of \`smallSampleTerms\`.
export const DISTANCE_INFLATION = ${JSON.stringify(DISTANCE_INFLATION)};
export const REWEIGHTED_SHORTFALL = ${JSON.stringify(REWEIGHTED_SHORTFALL)};
`,
);
