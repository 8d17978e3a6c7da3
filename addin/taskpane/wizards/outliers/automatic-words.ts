import { quantile } from "../../../../engine/core/quantiles";
import { type AutoFit, predictAuto } from "../../../../engine/auto";
import { median } from "../../../../engine/core/select";
import { columnOf } from "../../../../engine/core/table";
import { fitOls } from "../../../../engine/regression";
import type { RegressionDataset } from "../../../cells/read-data";
import { equationOf, levelColumns, levelContrasts, strongest } from "../../analysis/effects";
import { numericPredictors, responseOf } from "../../analysis/flag-findings";
import type { SourceTable } from "../../analysis/source-table";
import { digitsToTell, formatAs } from "../../parts/cell-format";

const SCALES = {
  linear: { symbol: (name: string) => name, apply: (value: number) => value },
  logarithm: { symbol: (name: string) => `ln(${name})`, apply: Math.log },
  "square root": { symbol: (name: string) => `√(${name})`, apply: Math.sqrt },
  "signed logarithm": undefined,
};
/** An equation is given only if it yields every expected value to this share of the scatter. */
const EXACTNESS = 1e-3;

/** Two values differ clearly if they are further apart than their half intervals, added in quadrature. */
const CLEAR = 0.5;
/** What this share of the rows lies beyond, at either end, is not a typical row's value. */
const UNTYPICAL = 0.05;

/** The equation of the expected values, if they have a plain one. */
export function autoEquation(model: RegressionDataset, { form, fitted }: AutoFit): string | undefined {
  const scale = SCALES[form.scale];
  if (!scale || model.names.length === 0 || form.bends.length + form.interactions.length > 0)
    return undefined;
  const { columnCount, rowCount } = model.x;
  const values = model.x.values.map((value, at) =>
    form.logged.includes(at % columnCount) ? Math.log(value) : value,
  );
  const y = fitted.map(scale.apply);
  if (!values.every(Number.isFinite) || !y.every(Number.isFinite) || rowCount <= columnCount + 1)
    return undefined;
  const line = fitOls({ x: { ...model.x, values }, y });
  const scatter = median(model.y.map((value, row) => Math.abs(scale.apply(value) - y[row]) || 0));
  if (line.scale > EXACTNESS * scatter && line.status !== "exact") return undefined;
  const names = model.names.map((name, place) => (form.logged.includes(place) ? `ln(${name})` : name));
  return equationOf({ ...model, names }, line, scale.symbol(model.responseName), scatter);
}

/** The values at the quartiles; if these are equal, at the ends. */
function usualRange(values: ArrayLike<number>): [number, number] {
  const sorted = Float64Array.from(values).sort();
  const [least, low, high, most] = [0, 0.25, 0.75, 1].map((share) => quantile(sorted, share));
  return low < high ? [low, high] : [least, most];
}

/** The fit may curve, so an effect is told by two values of its predictor, in a row that is typical in all else. */
export function autoEffects(table: SourceTable, model: RegressionDataset, fit: AutoFit): string[] {
  const typical = levelColumns(model).map((isLevel, place) =>
    isLevel ? 0 : median(columnOf(model.x, place)),
  );
  const contrasts = [
    ...numericPredictors(table, model).map(({ place, values, axis }) => {
      const format = axis.date ? { ...axis.format, code: "d mmm yyyy" } : axis.format;
      const [low, high] = usualRange(values);
      const [from, to] = [low, high].map((value) => formatAs(value, format, digitsToTell(low, high)));
      return { place, name: axis.label, from, to, ends: usualRange(columnOf(model.x, place)) };
    }),
    ...levelContrasts(model).map((contrast) => ({ ...contrast, ends: [0, 1] })),
  ];
  const format = table.formatOf(responseOf(table));
  const sorted = model.y.slice().sort();
  const cut = Math.floor(UNTYPICAL * sorted.length);
  const [least, most] = [sorted[cut], sorted[sorted.length - 1 - cut]];
  const effects = contrasts.flatMap(({ place, name, from, to, ends }) => {
    const rows = ends.map((end) => typical.map((value, other) => (other === place ? end : value)));
    const { fitted, low, high } = predictAuto(fit, rows, { interval: "confidence" });
    if (fitted[0] === fitted[1] || ![...low, ...high].every(Number.isFinite)) return [];
    // Where predictors move together, no real row is typical in all but one, and the fit may say anything of it.
    const isPlausible = fitted.every((value) => value >= least && value <= most);
    const [first, second] = [0, 1].map((end) => {
      const [value, ...interval] = [fitted, low, high].map((values) =>
        formatAs(values[end], format, digitsToTell(low[end], high[end]) - 1),
      );
      return low[end] < high[end]
        ? `${value} (${end === 0 ? "95% interval: " : ""}${interval.join(" to ")})`
        : value;
    });
    const strength = Math.abs(fitted[1] - fitted[0]) / Math.hypot(high[0] - low[0], high[1] - low[1]);
    const sentence = `A typical row's ${model.responseName} is ${first} where ${name} is ${from}, and ${second} where it is ${to}.`;
    return { sentence, strength: isPlausible ? strength : 0 };
  });
  const told = strongest(
    effects.filter(({ strength }) => strength > CLEAR),
    ({ strength }) => strength,
  );
  return told.map(({ sentence }) => sentence);
}
