import { seededRandom } from "../../engine/core/random";

export interface CloudRecipe {
  rows: number;
  columns: number;
  seed?: number;
  /** This share of the rows, the first ones, is contaminated. */
  outlierShare?: number;
  /** Added to each of their values. */
  shift?: number;
}

/** Independent standard normal columns. */
export function normalCloud({ rows, columns, seed = 1, outlierShare = 0, shift = 10 }: CloudRecipe) {
  const random = seededRandom(seed);
  const outliers = Array.from({ length: Math.round(outlierShare * rows) }, (_, row) => row);
  const x = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, () => random.normal() + (row < outliers.length ? shift : 0)),
  );
  return { x, outliers };
}
