import { forwardSolveInPlace } from "../linalg/cholesky";
import type { Limits } from "./limits";
import type { Estimate, Shape } from "./mixture";
import { offsetAt, precisionAt, type Recording } from "./response";
import type { Predictors } from "./sample";
import type { Scale } from "./scale";
import type { Counting } from "./scatter";
import { combine, onScale, spreadValues, termValues } from "./terms";

/** All that is needed to judge a row, as plain data. */
export interface Model extends Shape, Estimate, Recording {
  readonly scale: Scale;
  /** The lower Cholesky factor of the coefficients' precision. */
  readonly precisionRoot: Float64Array;
  /** The degrees of freedom with which the spread is known. */
  readonly freedom: number;
  /** Half the regular rows lie below this many spreads from the centre. */
  readonly middle: number;
  /** No row nearer than this many spreads is flagged, since a clean normal sample could hold it. */
  readonly guard: number;
  /** Every row beyond the guard is flagged, whatever the odds. */
  readonly firm?: boolean;
  /** What the sensitivity multiplies the odds by. */
  readonly readiness: number;
  /** The regular rows have no scatter, not even from rounding. */
  readonly exact: boolean;
  /** With it the centres are logarithms of mean counts, and the scatter is that of a count. */
  readonly counting?: Counting;
  readonly limits?: Limits;
}

/** On the model's scale; NaN for a row whose predictor has no logarithm. */
export interface Forecast {
  readonly centers: Float64Array;
  readonly spreads: Float64Array;
  /** The standard errors of the centres. */
  readonly errors: Float64Array;
}

export function forecast(model: Model, rows: Predictors, rowCount: number): Forecast {
  const axes = rows.columns.map((column, place) => onScale(model.predictorScales[place], column));
  const terms = model.terms.map((term) => termValues(term, axes));
  const centers = combine(terms, model.coefficients, new Float64Array(rowCount));
  const spreadColumns = model.spreadTerms.map((term) => spreadValues(term, axes, centers));
  const spreads = combine(spreadColumns, model.spreadCoefficients, new Float64Array(rowCount));
  const errors = new Float64Array(rowCount);
  const point = new Float64Array(terms.length + 1);
  for (let row = 0; row < rowCount; row++) {
    centers[row] += offsetAt(model.scale, rows, row);
    spreads[row] = Math.exp(spreads[row]) / precisionAt(model.scale, rows, model.typicalWeight, row);
    point[0] = 1;
    for (let term = 0; term < terms.length; term++) point[term + 1] = terms[term][row];
    forwardSolveInPlace(model.precisionRoot, point.length, point);
    let variance = 0;
    for (let term = 0; term < point.length; term++) variance += point[term] * point[term];
    errors[row] = Math.sqrt(variance);
  }
  return { centers, spreads, errors };
}

/** Whether a predictor is constant or follows from the earlier ones. */
export function isIdle({ precisionRoot, coefficients }: Model, column: number): boolean {
  return precisionRoot[(column + 1) * (coefficients.length + 1)] === 0;
}
