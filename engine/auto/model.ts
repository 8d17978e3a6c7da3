import { forwardSolveInPlace } from "../linalg/cholesky";
import type { Estimate, Shape } from "./mixture";
import type { Recording } from "./response";
import type { Predictors } from "./sample";
import type { Scale } from "./scale";
import { combine, onScale, spreadValues, termValues } from "./terms";

/** All that is needed to judge a row. */
export interface Model extends Shape, Estimate, Recording {
  readonly scale: Scale;
  /** The lower Cholesky factor of the coefficients' precision. */
  readonly precisionRoot: Float64Array;
  /** The degrees of freedom with which the spread is known. */
  readonly freedom: number;
  /** No row nearer than this many spreads is flagged, since a clean normal sample could hold it. */
  readonly guard: number;
  /** The regular rows have no scatter, not even from rounding. */
  readonly exact: boolean;
  /** A value held by too many rows to be a mistake; the model describes the other rows. */
  readonly heap?: number;
  /** The ends of a rating that the predictors say little about. A rare level is no mistake, so every range spans them. */
  readonly levels?: readonly [number, number];
}

/** On the model's scale; NaN for a row whose predictor has no logarithm. */
export interface Forecast {
  readonly centers: Float64Array;
  readonly spreads: Float64Array;
  /** The standard errors of the centres. */
  readonly errors: Float64Array;
}

export function forecast(model: Model, { columns, weights }: Predictors, rowCount: number): Forecast {
  const axes = columns.map((column, place) => onScale(model.predictorScales[place], column));
  const terms = model.terms.map((term) => termValues(term, axes));
  const centers = combine(terms, model.coefficients, new Float64Array(rowCount));
  const spreadColumns = model.spreadTerms.map((term) => spreadValues(term, axes, centers));
  const spreads = combine(spreadColumns, model.spreadCoefficients, new Float64Array(rowCount));
  const errors = new Float64Array(rowCount);
  const point = new Float64Array(terms.length + 1);
  for (let row = 0; row < rowCount; row++) {
    spreads[row] = Math.exp(spreads[row]) * (weights ? Math.sqrt(model.typicalWeight / weights[row]) : 1);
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
