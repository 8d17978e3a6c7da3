import { type Remark, type Warned, warned } from "../findings";

/** "exact": most rows lie on one plane, so the scale is 0 and every other row is an outlier. */
export type FitStatus = "converged" | "exact" | "iteration-limit";

/** What every regression returns. Rows count from 0, the intercept is the first term, and NaN means "undefined". */
export interface Fit<Settings = object> extends Warned {
  readonly status: FitStatus;
  /** 0 for a dropped column, as in LINEST. */
  readonly coefficients: number[];
  /** 0 for a dropped column and in an exact fit; NaN for a term that the kept rows say nothing about. */
  readonly standardErrors: number[];
  readonly tStatistics: number[];
  /** Two-sided. */
  readonly pValues: number[];
  /** Of the coefficients. */
  readonly covariance: number[][];
  readonly degreesOfFreedom: number;
  /** In the units of y; estimates sigma when the errors are normal. With prior weights, it is that of a row of weight 1. */
  readonly scale: number;
  /** The scatter that `predict` expects of a new row: as a rule, that of the rows not flagged. */
  readonly predictionScale: number;
  /** From the two sums of squares below, which give outliers little or no weight. */
  readonly rSquared: number;
  readonly regressionSumOfSquares: number;
  readonly residualSumOfSquares: number;
  readonly fitted: number[];
  readonly residuals: number[];
  /** Each row's say in the fit, from 0 to 1, as a share of its prior weight. */
  readonly weights: number[];
  /** The data's weights, if it had any. A row's own scale is `scale` over the root of its weight. */
  readonly priorWeights?: number[];
  /** Ascending. */
  readonly outliers: number[];
  /** Rows that look unusual on their own but are not flagged; ascending. */
  readonly borderline: number[];
  /** Columns of `x` that are constant or follow from earlier ones. */
  readonly droppedColumns: number[];
  /** With defaults filled in: enough to repeat this fit. */
  readonly settings: Settings & { readonly intercept: boolean };
  /** The fit about a point inside the data, so that predictions keep their digits when x is far from zero. */
  readonly centered: {
    /** A value for each column of `x`. */
    readonly origin: number[];
    /** The fitted value at the origin. */
    readonly level: number;
    /** A matrix L, a row a term, such that LLᵀ is the covariance when the intercept is the fit at the origin. */
    readonly covarianceRoot: number[][];
  };
}

/** Whether so many rows are flagged that the model, rather than the rows, is likely to be wrong. */
export function tooManyOutliers(count: number, rowCount: number): boolean {
  return count > Math.max(5, rowCount / 5);
}

/** A result with further warnings at the head of its own. */
export function withWarnings<Result extends Warned>(result: Result, remarks: readonly Remark[]): Result {
  return remarks.length > 0 ? { ...result, ...warned([...remarks, ...result.remarks]) } : result;
}
