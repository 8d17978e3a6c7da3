// Fits the small-sample factors of the regression scales on clean normal data, and rewrites their table.
// Usage: npx tsx scripts/calibrate-regression.ts [samples for each scale]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { RegressionData } from "../engine/model/design";
import { seededRandom } from "../engine/core/random";
import { fitComedian, fitLms, fitLts, fitM, fitOls, fitS, fitTau } from "../engine/regression";
import { SCALE_BIAS } from "../engine/regression/scale-factors";
import { biasTerms, type CalibratedScale } from "../engine/regression/small-sample";
import { regressionSample } from "../test/support/synthetic";

type Measure = (data: RegressionData, options: { breakdown: number }) => number;

/** Raw scales come first, because they decide which rows the reweighted ones see. */
const MEASURES: Record<CalibratedScale, Measure> = {
  rawLms: (data, options) => fitLms(data, options).raw.scale,
  rawComedian: (data, options) => fitComedian(data, options).raw.scale,
  s: (data, options) => fitS(data, { ...options, starts: 200 }).scale,
  tau: (data, options) => fitTau(data, { ...options, starts: 100 }).scale,
  m: (data) => fitM(data, { starts: 50 }).scale,
  reweightedLts: (data, options) => fitLts(data, options).scale,
  reweightedLms: (data, options) => fitLms(data, options).scale,
  reweightedComedian: (data, options) => fitComedian(data, options).scale,
};

interface Observation {
  readonly terms: number[];
  /** Its mean is that of the scale, with the noise that least squares shares taken out. */
  readonly ratio: number;
  readonly precision: number;
}

function observe(scale: CalibratedScale, seed: number): Observation {
  const random = seededRandom(~seed >>> 0);
  const termCount = Math.round(21 ** random.uniform());
  const rowCount = Math.round((2 * termCount + 1) * 40 ** random.uniform());
  const breakdown = scale === "m" ? 0 : Math.min(0.5, 0.01 + 0.8 * random.uniform());
  const data = regressionSample({ rows: rowCount, predictors: termCount - 1, seed });
  const degrees = rowCount - termCount;
  const meanOfLeastSquares = 1 - 1 / (4 * degrees) + 1 / (32 * degrees ** 2);
  return {
    terms: biasTerms({ rowCount, termCount }, breakdown),
    ratio: (MEASURES[scale](data, { breakdown }) / fitOls(data).scale) * meanOfLeastSquares,
    // Samples with few rows for each term are erratic, and get less say.
    precision: (Math.sqrt(degrees) * (degrees / rowCount) ** 2) / (0.3 + breakdown),
  };
}

/** The multipliers for which the ratio's mean is exp(−multipliers · terms), by Fisher scoring. */
function fitMultipliers(observations: readonly Observation[]): number[] {
  const x = observations.map(({ terms, precision }) => terms.map((term) => term * precision));
  let multipliers = x[0].map(() => 0);
  for (let round = 0; round < 30; round++) {
    const y = observations.map(({ terms, ratio, precision }) => {
      const factor = Math.exp(terms.reduce((sum, term, place) => sum + term * multipliers[place], 0));
      return (1 - ratio * factor) * precision;
    });
    const { coefficients } = fitOls({ x, y, intercept: false });
    multipliers = multipliers.map((multiplier, place) => multiplier + coefficients[place]);
  }
  return multipliers.map((multiplier) => Number(multiplier.toFixed(4)));
}

const samples = Number(process.argv[2] ?? 3000);
for (const scale of Object.keys(MEASURES) as CalibratedScale[]) {
  SCALE_BIAS[scale] = [];
  SCALE_BIAS[scale] = fitMultipliers(
    Array.from({ length: samples }, (_, sample) => observe(scale, 1_000_000 + sample)),
  );
  console.log(scale, SCALE_BIAS[scale].join(" "));
}
const lines = Object.entries(SCALE_BIAS).map(
  ([scale, multipliers]) => `  ${scale}: [${multipliers.join(", ")}],`,
);
writeFileSync(
  join(process.cwd(), "engine/regression/scale-factors.ts"),
  [
    `// Written by scripts/calibrate-regression.ts from ${samples} samples for each scale.`,
    "",
    "/** For each scale, the multipliers of the terms in `biasTerms`. */",
    "export const SCALE_BIAS = {",
    ...lines,
    "};\n",
  ].join("\n"),
);
