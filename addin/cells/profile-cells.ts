// Cells that have been read, as the engine's profile takes them.
import { attempt, RobustError } from "../../engine/core/errors";
import { pick } from "../../engine/core/select";
import { type Column as Values, profileTable, type TableProfile } from "../../engine/profile";
import { type Column, Content, contentAt, textAt } from "./column";
import type { TextOptions } from "./numeric-column";
import { levelKeys, readVariable, type Variable } from "./variable";

/** A column that cannot be read as numbers or as a category is text, so that it stops nothing. */
export function readOrText(
  column: Column,
  name: string,
  rows: Int32Array,
  options: TextOptions,
): Variable & { readonly problem?: string } {
  const variable = attempt(() => readVariable(column, name, rows, options));
  return variable instanceof RobustError
    ? { name, column, type: "category", problem: variable.message }
    : variable;
}

/** Whether most of its rows hold dates that are written as text. */
export const holdsTextDates = (variable: Variable, rows: Int32Array): boolean =>
  variable.type === "number" && 2 * variable.dateCount > rows.length;

/** Its numbers in these rows, or the places of its texts among their labels; NaN for none. */
export function valuesOf(variable: Variable, rows: Int32Array): Values {
  const { name, column } = variable;
  if (variable.type === "number") return { name, values: pick(variable.numbers, rows) };
  const keyAt = levelKeys(column);
  const places = new Map<string, number>();
  const levels: string[] = [];
  const values = new Float64Array(rows.length).fill(NaN);
  rows.forEach((row, at) => {
    if (contentAt(column, row) < Content.number) return;
    values[at] = places.get(keyAt(row)) ?? levels.push(textAt(column, row)) - 1;
    places.set(keyAt(row), values[at]);
  });
  return { name, values, levels };
}

/** @param formattedAsDates places among `variables` */
export function profileVariables(
  variables: readonly Variable[],
  rows: Int32Array,
  formattedAsDates: readonly number[] = [],
): TableProfile {
  const dateColumns = variables.flatMap((variable, at) =>
    holdsTextDates(variable, rows) || (variable.type === "number" && formattedAsDates.includes(at)) ? at : [],
  );
  return profileTable(
    variables.map((variable) => valuesOf(variable, rows)),
    { dateColumns },
  );
}
