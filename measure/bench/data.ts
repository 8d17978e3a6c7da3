import { type Random, seededRandom } from "../../engine/core/random";
import type { FlatTable } from "../../engine/core/table";

export const PREDICTOR_KINDS = {
  normal: (random: Random): number => random.normal(),
  discrete: (random: Random): number => random.integer(5),
  skewed: (random: Random): number => Math.exp(1.5 * random.normal()),
  tied: (random: Random): number => (random.uniform() < 0.8 ? 0 : random.normal()),
};

export interface Recipe {
  readonly rows: number;
  readonly columns: number;
  /** Defaults to "normal". */
  readonly kind?: keyof typeof PREDICTOR_KINDS;
  /** Multiplies the predictors, and any move in them. Defaults to 1. */
  readonly spread?: number;
  /** Defaults to 0.3. */
  readonly outlierShare?: number;
  /** Where outliers are moved by 10: in the response (the default), or in the first column once the response is made. */
  readonly outliersIn?: "y" | "x";
}

export interface Data {
  readonly x: FlatTable;
  readonly y: Float64Array;
}

/** y = 1 + x₁ + x₂ + … + standard normal noise. The outliers are the first rows. */
export function makeData(recipe: Recipe, seed: number): Data {
  const { rows, columns, kind = "normal", spread = 1, outlierShare = 0.3, outliersIn = "y" } = recipe;
  const random = seededRandom(seed);
  const values = new Float64Array(rows * columns);
  const y = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    y[row] = 1 + random.normal();
    for (let at = row * columns; at < (row + 1) * columns; at++)
      y[row] += values[at] = spread * PREDICTOR_KINDS[kind](random);
    if (row >= outlierShare * rows) continue;
    if (outliersIn === "y") y[row] += 10;
    else values[row * columns] += 10 * spread;
  }
  return { x: { rowCount: rows, columnCount: columns, values }, y };
}

export function rowsOf({ rowCount, columnCount, values }: FlatTable): Float64Array[] {
  return Array.from({ length: rowCount }, (_, row) =>
    values.subarray(row * columnCount, (row + 1) * columnCount),
  );
}
