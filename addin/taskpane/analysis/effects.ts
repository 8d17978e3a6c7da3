// A fit in words, in the table's own names and units.
import { tTwoSidedQuantile } from "../../../engine/core/distributions";
import { median } from "../../../engine/core/select";
import { columnOf } from "../../../engine/core/table";
import type { Fit } from "../../../engine/model/fit";
import type { RegressionDataset } from "../../cells/read-data";
import { type CellFormat, formatAmount } from "../parts/cell-format";
import { formatNumber } from "../parts/format";
import type { Quantity } from "./expectation-charts";
import { numericPredictors, responseOf } from "./flag-findings";
import type { ResponseScale } from "./response-scale";
import type { SourceTable } from "./source-table";

/** More effects or terms than this are a table's job, not a sentence's. */
const MOST_EFFECTS = 10;
const MOST_TERMS = 16;
/** A term that adds less than this share of a typical value is what rounding left of a 0. */
const ROUNDING = 1e-11;

/** The effects to tell, in their own order. */
export function strongest<Effect>(
  effects: readonly Effect[],
  strength: (effect: Effect) => number,
): Effect[] {
  const ranked = [...effects].sort((left, right) => (strength(right) || 0) - (strength(left) || 0));
  return effects.filter((effect) => ranked.indexOf(effect) < MOST_EFFECTS);
}

/** A difference in the response, with its 95% interval. */
interface Change {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** @param when "For each extra 10 of Area" */
function changeSentence(
  when: string,
  subject: string,
  { value, low, high }: Change,
  show: (size: number) => string,
): string {
  if (low < 0 && high > 0)
    return `${when}, ${subject} is not clearly different (95% interval: ${show(-low)} lower to ${show(high)} higher).`;
  const ends = [low, high].map(Math.abs).sort((left, right) => left - right);
  const interval = high > low ? ` (95% interval: ${ends.map(show).join(" to ")})` : "";
  return `${when}, ${subject} is ${show(Math.abs(value))} ${value < 0 ? "lower" : "higher"}${interval}.`;
}

/** A difference between dates is a number of days, and one between percentages is in points. */
function differenceIn(format: CellFormat, isDate = false): (size: number) => string {
  return (size) =>
    isDate ? `${formatNumber(size, 3)} days` : formatAmount(size, format).replace("%", " points");
}

/** A round step that suits the predictor's spread, as its size in `x` and in words. */
function stepOf({ values, axis }: Quantity, logged = false): [number, string] {
  if (logged) return [Math.log(1.1), `For each 10% more ${axis.label}`];
  const middle = median(values);
  const spread = Array.from(values).reduce((sum, value) => sum + Math.abs(value - middle), 0) / values.length;
  if (axis.date)
    return spread > 180
      ? [365.25, `For each year later in ${axis.label}`]
      : [1, `For each day later in ${axis.label}`];
  const isWhole = spread < 200 && (spread >= 0.5 || Array.from(values).every(Number.isInteger));
  const step = isWhole ? 1 : 10 ** Math.floor(Math.log10(spread));
  return [step, `For each extra ${differenceIn(axis.format ?? {})(step)} of ${axis.label}`];
}

/** For each column of `x`, whether it stands for a level of a category. */
export function levelColumns({ codings }: RegressionDataset): boolean[] {
  return codings.flatMap(({ levels }) => levels?.map(() => true) ?? false);
}

/** Two values of a predictor, in words. */
interface Contrast {
  /** Its column of `x`. */
  readonly place: number;
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** Each level of each category, against its baseline. */
export function levelContrasts({ codings }: RegressionDataset): Contrast[] {
  const contrasts = codings.flatMap(
    ({ name, levels, baseline }) =>
      levels?.map(({ label }) => baseline && { name, from: baseline.label, to: label }) ?? [undefined],
  );
  return contrasts.flatMap((contrast, place) => (contrast ? { ...contrast, place } : []));
}

export function effectsOf(
  table: SourceTable,
  model: RegressionDataset,
  fit: Fit,
  scale: ResponseScale,
): string[] {
  const logged = model.codings.filter(({ levels }) => !levels).map((coding) => coding.logged);
  const steps = [
    ...numericPredictors(table, model).map((predictor, at) => {
      const [step, when] = stepOf(predictor, logged[at]);
      return { place: predictor.place, step, when };
    }),
    ...levelContrasts(model).map(({ place, name, from, to }) => ({
      place,
      step: 1,
      when: `Where ${name} is ${to} rather than ${from}`,
    })),
  ];
  const quantile = fit.scale > 0 ? tTwoSidedQuantile(0.05, fit.degreesOfFreedom) : 0;
  const { format = {}, date } = table.axisOf(responseOf(table));
  const asShare = scale.kind === "logarithm";
  const show = asShare
    ? (size: number) => `${formatNumber(100 * size, 3)}%`
    : scale.kind === "plain"
      ? differenceIn(format, date)
      : differenceIn({});
  const strength = ({ place }: { place: number }): number =>
    Math.abs(fit.tStatistics[place + Number(fit.settings.intercept)]);
  return strongest(steps, strength).flatMap(({ place, step, when }) => {
    const term = place + Number(fit.settings.intercept);
    const [low, value, high] = [-1, 0, 1]
      .map((side) => step * (fit.coefficients[term] + side * quantile * fit.standardErrors[term]))
      .map((change) => (asShare ? Math.expm1(change) : change));
    if (fit.droppedColumns.includes(place) || !Number.isFinite(high - low)) return [];
    return changeSentence(when, asShare ? model.responseName : scale.name, { value, low, high }, show);
  });
}

/** Enough digits that the equation gives the fitted values to a small part of their scatter, even from dates. */
function digitsFor({ coefficients, fitted }: Fit, scale: number): number {
  const size = Math.max(Math.abs(coefficients[0]), Math.abs(median(fitted)));
  return scale > 0 ? Math.min(12, Math.max(4, Math.ceil(Math.log10(size / scale)) + 2)) : 6;
}

export function equationOf(
  model: RegressionDataset,
  fit: Fit,
  symbol: string,
  scatter = fit.scale,
): string | undefined {
  const { intercept } = fit.settings;
  const digits = digitsFor(fit, scatter);
  const isLevel = levelColumns(model);
  const largest = (values: ArrayLike<number>): number =>
    Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const noise = ROUNDING * median(fit.fitted.map(Math.abs));
  const terms = fit.coefficients.flatMap((coefficient, term) => {
    const place = term - Number(intercept);
    const effect = Math.abs(coefficient) * (place < 0 ? 1 : largest(columnOf(model.x, place)));
    if (fit.droppedColumns.includes(place) || effect < noise) return [];
    const name = place < 0 ? "" : isLevel[place] ? ` × [${model.names[place]}]` : ` × ${model.names[place]}`;
    return `${coefficient < 0 ? "−" : "+"} ${formatNumber(Math.abs(coefficient), digits)}${name}`;
  });
  if (terms.length > MOST_TERMS) return undefined;
  return `${symbol} = ${terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−")}`;
}
