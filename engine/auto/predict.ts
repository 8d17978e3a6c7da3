import { tTwoSidedQuantile } from "../core/distributions";
import { RobustError } from "../core/errors";
import { checkChoice, checkNumber, checkOptionNames } from "../core/options";
import type { Table } from "../core/table";
import { countOf } from "../core/wording";
import { type Remark, type Warned, warned } from "../findings";
import { formatValue } from "../findings/voice";
import { INTERVALS, type PredictOptions } from "../model/predict";
import type { Expectation } from "../profile/slips";
import { regularQuantile } from "./judge/law";
import type { AutoFit } from "./fit";
import { readSample } from "./input";
import { Judge } from "./judge/judge";
import { overruleFor } from "./ruled";
import type { Sample } from "./judge/sample";
import { fromScale } from "./judge/scale";
import { countScatter } from "./judge/scatter";
import { newRowsInTime } from "./series-fit";
import { type AutoRanges, type AutoVerdict, rangesOf, verdictOn } from "./verdict";

/** With `interval` or `confidence`, `low` and `high` are that interval; with neither, the range that flags a row. */
export interface AutoPredictOptions extends PredictOptions {
  /** The new rows' responses, to be judged. An interval does not change which are flagged. */
  readonly y?: ArrayLike<number>;
}

export interface AutoPrediction extends AutoRanges, Partial<Omit<AutoVerdict, keyof AutoRanges>>, Warned {}

/** Standard errors take the form as given. This allows for its having been chosen; it comes from simulated clean data. */
const CHOICE_WIDENING = 1.1;

function intervalsOf(judge: Judge, options: PredictOptions): (row: number) => Expectation {
  const interval = checkChoice("interval", options.interval ?? "confidence", INTERVALS);
  const tail = 1 - checkNumber("confidence", options.confidence ?? 0.95, 0.5, 0.999999);
  const { law, freedom, scale, exact, terms, counting, limits, middle } = judge.model;
  const errorFactor = terms.length > 0 ? CHOICE_WIDENING : 1;
  const [below, above] = [tail / 2, 1 - tail / 2].map((share) => regularQuantile(law, share, freedom));
  const reach = tTwoSidedQuantile(tail, freedom);
  const possible = (value: number): number =>
    exact ? value : Math.max(limits?.least ?? -Infinity, Math.min(value, limits?.most ?? Infinity));
  return (row) => {
    const { center, spread, error } = judge.forecastAt(row, errorFactor);
    const scatter = judge.scatterAt(row, errorFactor);
    const medianAt = (at: number): number =>
      counting ? countScatter(counting, at, 0, 1).expected : fromScale(scale, at + middle * spread);
    const ends = exact
      ? [scatter.expected, scatter.expected]
      : interval === "prediction"
        ? [scatter.valueAt(below), scatter.valueAt(above)]
        : [medianAt(center - reach * error), medianAt(center + reach * error)];
    // A new row of weight 0 could lie anywhere.
    if (interval === "prediction" && spread === Infinity) ends.fill(NaN);
    return {
      fitted: possible(scatter.expected),
      low: possible(Math.min(...ends)),
      high: possible(Math.max(...ends)),
    };
  };
}

function warningsFor({ model }: AutoFit, { columns, weights }: Sample): Remark[] {
  const warnings = columns.flatMap((values, column) => {
    const { kind, shift } = model.predictorScales[column];
    const [least, most] = model.extents[column];
    const name = model.profile.names[column];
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
  if (rowCount > 0 && given.columns.length !== model.profile.names.length) {
    const message = `The fit has ${countOf(model.profile.names.length, "predictor")} but the new rows have ${given.columns.length}. Give the same columns.`;
    throw new RobustError("invalid-input", message);
  }
  const rows = {
    y: given.y,
    columns: rowCount > 0 ? given.columns : model.profile.names.map(() => given.y),
    weights: given.weights ?? new Float64Array(rowCount).fill(1),
  };
  const series = model.timed && newRowsInTime(model.timed, model.profile, rows);
  const hearing = series ?? {
    sample: rows,
    overrule: overruleFor(model.profile, model.ruled, rows),
  };
  const { sample, overrule } = hearing;
  const remarks = warned(series?.remarks ?? warningsFor(fit, given));
  const judge = new Judge(model, sample);
  const wantsInterval = options.interval !== undefined || options.confidence !== undefined;
  const intervals = wantsInterval ? rangesOf(rowCount, intervalsOf(judge, options), overrule) : undefined;
  if (options.y === undefined)
    return {
      ...(intervals ?? rangesOf(rowCount, (row) => judge.rangeOf(judge.scatterAt(row)), overrule)),
      ...remarks,
    };
  return { ...verdictOn(model, hearing, fit.form.group.length > 0).verdict, ...intervals, ...remarks };
}
