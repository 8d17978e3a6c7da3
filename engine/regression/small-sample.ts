import type { Rows } from "../linalg/rows";
import { SCALE_BIAS } from "./scale-factors";

export type CalibratedScale = keyof typeof SCALE_BIAS;
type Shape = Pick<Rows, "rowCount" | "termCount">;

/** Functions of the data's shape that all vanish as rows are added. */
export function biasTerms({ rowCount, termCount }: Shape, breakdown: number): number[] {
  const crowding = termCount / rowCount;
  const trimming = 2 * breakdown;
  // It grows without bound as the rows that a plane can pass through come to fill the share that is not trimmed.
  const collapse = -Math.log(1 - (termCount - 1) / (rowCount * (1 - breakdown)));
  const shapes = [crowding, collapse, crowding ** (2 / 3), 1 / rowCount, crowding / rowCount];
  return [1, trimming, trimming ** 2].flatMap((factor) => shapes.map((shape) => shape * factor));
}

/** What a consistent scale must be multiplied by to average sigma on normal data of this shape. */
export function smallSampleFactor(scale: CalibratedScale, shape: Shape, breakdown: number): number {
  // The factors were fitted from 2p + 1 rows up, and run wild below.
  const { termCount } = shape;
  const terms = biasTerms({ termCount, rowCount: Math.max(shape.rowCount, 2 * termCount + 1) }, breakdown);
  return Math.exp(SCALE_BIAS[scale].reduce((sum, multiplier, term) => sum + multiplier * terms[term], 0));
}

// Pison, Van Aelst and Willems (2002), Metrika 55, 111-123. Each pair is for coverages of 1/2 and 7/8.
const ONE_PREDICTOR = {
  withIntercept: [
    [0.630869, 0.650789],
    [0.565065, 1.030442],
  ],
  without: [
    [-0.018178, 0.69763],
    [-0.310123, 1.062416],
  ],
};
const MORE_PREDICTORS = {
  withIntercept: [
    [0.746946, 0.562649, 0.535478, 0.543323],
    [0.45858, 1.122361, 0.267178, 1.102248],
  ],
  without: [
    [0.487338, 0.405511, 0.340762, 0.379724],
    [0.251779, 0.883967, 0.14666, 0.862929],
  ],
};

/** The share by which the consistent LTS scale falls short, at the two tabulated coverages. */
function ltsShortfalls({ rowCount, termCount, intercept }: Rows): number[] {
  const predictors = termCount - Number(intercept);
  const model = intercept && predictors > 0 ? "withIntercept" : "without";
  if (predictors <= 1)
    return ONE_PREDICTOR[model].map(([level, power]) => Math.exp(level) / rowCount ** power);
  // A power law in the rows, through the shortfalls at 3 and 5 times the squared number of predictors.
  return MORE_PREDICTORS[model].map(([size3, power3, size5, power5]) => {
    const at3 = size3 / predictors ** power3;
    const at5 = size5 / predictors ** power5;
    return at3 * ((3 * predictors ** 2) / rowCount) ** (Math.log(at3 / at5) / Math.log(5 / 3));
  });
}

/** The published factor for the raw LTS scale, which robustbase also uses. */
export function ltsSmallSampleFactor(rows: Rows, breakdown: number): number {
  const [atHalf, atEighth] = ltsShortfalls(rows);
  const shortfall =
    breakdown >= 1 / 8
      ? atEighth + ((atHalf - atEighth) * (breakdown - 1 / 8)) / (3 / 8)
      : atEighth * 8 * breakdown;
  // The formula passes 1 when rows are very few.
  return 1 / Math.max(0.1, 1 - shortfall);
}
