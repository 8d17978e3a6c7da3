import { RobustError } from "../../engine/core/errors";
import { countOf, quote } from "../../engine/core/wording";
import { isPowerOf } from "./polynomial";
import type { Body } from "./records";
import { addSkip } from "./skips";
import type { NumberVariable, Variable } from "./variable";

/** Where prior weights come from: 1 over a power of a column. A column of weights has the power −1. */
export interface Weighting {
  /** The column's place among those given for x. */
  readonly index: number;
  readonly name: string;
  readonly power: number;
}

const RULES = new Map([
  ["1/x", 1],
  ["1/x^2", 2],
  ["1/x²", 2],
  ["1/x2", 2],
]);

/** The power in "1/x" or "1/x^2"; undefined for any other text. */
export function rulePower(text: string | number): number | undefined {
  return RULES.get(String(text).toLowerCase().replaceAll(" ", ""));
}

export function weightsOf({ numbers }: NumberVariable, power: number, rows: Int32Array): Float64Array {
  return Float64Array.from(rows, (row) => numbers[row] ** -power);
}

/** The x of a rule: the only predictor, or the one that the others are powers of. */
function baseOf(measured: readonly NumberVariable[], rows: Int32Array): NumberVariable | undefined {
  const columns = measured.map(({ numbers }) => Float64Array.from(rows, (row) => numbers[row]));
  return measured.find((_, base) =>
    columns.every((column, at) => at === base || isPowerOf(column, columns[base])),
  );
}

/**
 * The rows that have a say, and their weights. Those of weight 0 are added to the body's skips.
 * @param named the option's value
 * @param column the column that it names, unless it is a rule
 */
export function weigh(
  rows: Int32Array,
  named: string | number,
  column: NumberVariable | undefined,
  predictors: readonly Variable[],
  { nameRow, skips }: Body,
): { rows: Int32Array; weights: Float64Array; weighting: Weighting } {
  const measured = predictors.filter((predictor) => predictor.type === "number");
  const source = column ?? baseOf(measured, rows);
  if (!source) {
    const message = `Weights of ${named} need one predictor that holds numbers, and there are ${countOf(measured.length, "such predictor")}. Put the weights in a column of known_x, and name that.`;
    throw new RobustError("invalid-option", message);
  }
  const power = column ? -1 : (rulePower(named) ?? 0);
  const all = weightsOf(source, power, rows);
  const bad = rows.find((_, place) => !(all[place] >= 0 && all[place] < Infinity));
  if (bad !== undefined) {
    const cure = column
      ? "A weight cannot be negative. Correct it, or make it 0 to leave the row out."
      : `${named} is no weight there. Leave that row out, or give a column of weights.`;
    throw new RobustError(
      "invalid-input",
      `${quote(source.name)} is ${source.numbers[bad]} in ${nameRow(bad)}. ${cure}`,
    );
  }
  if (!all.some((weight) => weight > 0))
    throw new RobustError(
      "invalid-input",
      `Every weight in ${quote(source.name)} is 0. Give some rows a weight.`,
    );
  rows.forEach((row, place) => all[place] === 0 && addSkip(skips, "its weight is 0", row));
  return {
    rows: rows.filter((_, place) => all[place] > 0),
    weights: all.filter((weight) => weight > 0),
    weighting: { index: source.column.index, name: source.name, power },
  };
}
