import { tTwoSidedQuantile } from "../core/distributions";
import { RobustError } from "../core/errors";
import { checkChoice, checkNumber, checkOptionNames } from "../core/options";
import type { Table } from "../core/table";
import { countOf } from "../core/wording";
import { INTERVALS, type PredictOptions } from "../model/predict";
import { medianDistance, regularQuantile } from "./errors";
import { type AutoFit, readSample } from "./fit";
import { type Ranges, usualRanges } from "./judge";
import { forecast, type Model } from "./model";
import { formatValue } from "./reasons";
import type { Sample } from "./sample";
import { fromScale } from "./scale";
import { asLists, type AutoRanges, type AutoVerdict, verdictOnNew } from "./verdict";

/** With `interval` or `confidence`, `low` and `high` are that interval; with neither, the range that flags a row. */
export interface AutoPredictOptions extends PredictOptions {
  /** The new rows' responses, to be judged. An interval does not change which are flagged. */
  readonly y?: ArrayLike<number>;
}

export interface AutoPrediction extends AutoRanges, Partial<Omit<AutoVerdict, keyof AutoRanges>> {
  readonly warnings: string[];
}

/** Standard errors take the form as given. This allows for its having been chosen; it comes from simulated clean data. */
const CHOICE_WIDENING = 1.1;

function intervalsOf(model: Model, sample: Sample, options: PredictOptions): Ranges {
  const interval = checkChoice("interval", options.interval ?? "confidence", INTERVALS);
  const tail = 1 - checkNumber("confidence", options.confidence ?? 0.95, 0.5, 0.999999);
  const { law, freedom, scale, exact } = model;
  const { centers, spreads, errors } = forecast(model, sample, sample.y.length);
  const middle = medianDistance(law, freedom);
  const widening = model.terms.length > 0 ? CHOICE_WIDENING : 1;
  const medians = centers.map((center, row) => center + middle * spreads[row]);
  const bound = (side: number): Float64Array => {
    const distance =
      interval === "prediction"
        ? regularQuantile(law, 0.5 + (side * (1 - tail)) / 2, freedom) - middle
        : side * tTwoSidedQuantile(tail, freedom);
    return medians.map((median, row) => {
      const spread = Math.hypot(interval === "prediction" ? spreads[row] : 0, widening * errors[row]);
      return spread === Infinity ? NaN : fromScale(scale, exact ? median : median + distance * spread);
    });
  };
  return { fitted: medians.map((median) => fromScale(scale, median)), low: bound(-1), high: bound(1) };
}

function warningsFor({ model }: AutoFit, { columns, weights }: Sample): string[] {
  const warnings = columns.flatMap((values, column) => {
    const { kind, shift } = model.predictorScales[column];
    const [least, most] = model.limits[column];
    const name = model.names[column];
    const count = (test: (value: number) => boolean): number => values.filter(test).length;
    const unloggable = kind === "linear" ? 0 : count((value) => value + shift <= 0);
    const beyond = count((value) => value < least || value > most) - unloggable;
    return [
      unloggable > 0 &&
        `The fit uses the logarithm of ${name}, so it has no answer for ${countOf(unloggable, "row")} where ${name} is ${shift > 0 ? "negative" : "0 or less"}.`,
      beyond > 0 &&
        `In ${countOf(beyond, "row")}, ${name} is outside the ${formatValue(least, 6)} to ${formatValue(most, 6)} that the fit has seen. The trend at the edge is carried on, which the data cannot confirm.`,
    ].filter((warning) => warning !== false);
  });
  if (model.weighted && !weights)
    warnings.push("The fit has weights but the new rows have none, so the ranges are for rows of weight 1.");
  return warnings;
}

/** What an automatic fit expects of new rows and, given their responses, which of them are out of line. */
export function predictAuto(fit: AutoFit, x: Table, options: AutoPredictOptions = {}): AutoPrediction {
  checkOptionNames("predictAuto", options, ["y", "weights", "interval", "confidence"]);
  const model = fit?.model;
  if (!model) throw new RobustError("invalid-input", "predictAuto needs the result of fitAuto.");
  const given = readSample(x, options.y, options.weights);
  const rowCount = given.y.length;
  if (rowCount > 0 && given.columns.length !== model.names.length) {
    const message = `The fit has ${countOf(model.names.length, "predictor")} but the new rows have ${given.columns.length}. Give the same columns.`;
    throw new RobustError("invalid-input", message);
  }
  const sample = {
    y: given.y,
    columns: rowCount > 0 ? given.columns : model.names.map(() => given.y),
    weights: given.weights ?? new Float64Array(rowCount).fill(1),
  };
  const warnings = warningsFor(fit, given);
  const wantsInterval = options.interval !== undefined || options.confidence !== undefined;
  const intervals = wantsInterval ? asLists(intervalsOf(model, sample, options)) : undefined;
  if (options.y === undefined)
    return { ...(intervals ?? asLists(usualRanges(model, forecast(model, sample, rowCount)))), warnings };
  return { ...verdictOnNew(model, sample, fit.form.group.length > 0), ...intervals, warnings };
}
