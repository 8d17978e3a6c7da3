import { tTwoSidedQuantile } from "../core/distributions";
import { RobustError } from "../core/errors";
import type { Fit } from "./fit";
import { checkChoice, checkNumber, ignoredOptions } from "../core/options";
import { readWeights } from "./prior-weights";
import { readTable, type Table } from "../core/table";
import { countOf } from "../core/wording";

export const INTERVALS = ["confidence", "prediction"] as const;

export interface PredictOptions {
  /** "confidence" (the default) bounds the mean response, "prediction" a new row. */
  readonly interval?: (typeof INTERVALS)[number];
  /** Defaults to 0.95. */
  readonly confidence?: number;
  /** The new rows' prior weights, for a prediction interval; 1 by default. */
  readonly weights?: ArrayLike<number>;
}

export interface Prediction {
  readonly values: number[];
  readonly lower: number[];
  readonly upper: number[];
  /** Plain sentences about the options and the intervals. */
  readonly warnings: string[];
}

/** The scatter of each new row about its mean. A weight of 0 sets no bound on it. */
function newRowScales(fit: Fit, rowCount: number, weights?: ArrayLike<number>): Float64Array {
  if (weights === undefined) return new Float64Array(rowCount).fill(fit.predictionScale);
  return readWeights(weights, rowCount).map((weight) =>
    weight > 0 ? fit.predictionScale / Math.sqrt(weight) : NaN,
  );
}

/** What any fit expects at the rows of `x`, with t intervals from its covariance. */
export function predict(fit: Fit, x: Table, options: PredictOptions = {}): Prediction {
  const interval = checkChoice("interval", options.interval ?? "confidence", INTERVALS);
  const confidence = checkNumber("confidence", options.confidence ?? 0.95, 0.5, 0.999999);
  const { rowCount, columnCount, values } = readTable(x);
  const { origin, level, covarianceRoot } = fit.centered;
  if (rowCount > 0 && columnCount !== origin.length) {
    const message = `The fit has ${countOf(origin.length, "predictor")} but the new rows have ${columnCount}. Give the same columns.`;
    throw new RobustError("invalid-input", message);
  }
  const first = Number(fit.settings.intercept);
  const quantile = fit.scale > 0 ? tTwoSidedQuantile(1 - confidence, fit.degreesOfFreedom) : 0;
  const scales = interval === "prediction" ? newRowScales(fit, rowCount, options.weights) : undefined;
  const warnings = ignoredOptions("predict", options, ["interval", "confidence", "weights"], {
    weights: !scales && "on a confidence interval",
  });
  if (scales && fit.priorWeights && options.weights === undefined)
    warnings.push(
      "The fit has weights but the new rows have none, so the intervals are for rows of weight 1.",
    );
  const result: Prediction = { values: [], lower: [], upper: [], warnings };
  for (let row = 0; row < rowCount; row++) {
    let value = level;
    const errors = covarianceRoot[0].map((entry) => first * entry);
    for (let column = 0; column < columnCount; column++) {
      const distance = values[row * columnCount + column] - origin[column];
      value += distance * fit.coefficients[first + column];
      for (let at = 0; at < errors.length; at++) errors[at] += distance * covarianceRoot[first + column][at];
    }
    const margin = quantile * Math.hypot(...errors, scales?.[row] ?? 0);
    result.values.push(value);
    result.lower.push(value - margin);
    result.upper.push(value + margin);
  }
  return result;
}
