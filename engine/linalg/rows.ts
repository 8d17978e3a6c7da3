/** Rows in working coordinates: all that a search needs. */
export interface Rows {
  readonly rowCount: number;
  /** Coefficients to estimate: the intercept counts, redundant columns do not. */
  readonly termCount: number;
  /** If true, the first working column is the intercept's: all ones, unless `weighted`. */
  readonly intercept: boolean;
  /** Whether each row has been multiplied by the root of its prior weight. */
  readonly weighted?: boolean;
  /** Row after row. The columns are about orthogonal, and values are typically near 1 in size. */
  readonly x: Float64Array;
  /** Centred and scaled. */
  readonly y: Float64Array;
  /** Whether some predictor takes just two values, as a dummy does. */
  readonly hasCategories?: boolean;
}

/** Whether the first coefficient moves every residual alike. */
export const startsWithOnes = ({ intercept, weighted }: Rows): boolean => intercept && !weighted;

/** The same rows without any further fields. Kernels run faster on objects of one shape. */
export function bareRows({ rowCount, termCount, intercept, weighted = false, x, y }: Rows): Rows {
  return { rowCount, termCount, intercept, weighted, x, y };
}
