import { RobustError } from "../../engine/core/errors";
import { countOf, formatCount, quote } from "../../engine/core/wording";
import { LEAST_TIMES } from "../../engine/series/clock";
import { startOfPeriod } from "../../engine/series/period-text";
import { type Column, Content, contentAt, limitAt, textAt } from "./column";
import { MAX_LEVELS } from "./limits";
import { type NumericColumn, readNumbers, type TextOptions } from "./numeric-column";

/** A column understood: empty, numbers, or a category. */
export type Variable = { readonly name: string; readonly column: Column } & (
  { readonly type: "empty" | "category" } | ({ readonly type: "number" } & NumericColumn)
);

export type NumberVariable = Variable & { readonly type: "number" };

export interface Level {
  /** Lower case, so that spellings which differ in case are one level. */
  readonly key: string;
  /** As first spelt. */
  readonly label: string;
  count: number;
}

/** Up to this share of a column may be of the other sort, words among numbers or numbers among words. */
const STRAY_SHARE = 0.2;

/** Whether the texts name months or quarters, and too many of them to be a category. */
function holdsPeriods(column: Column, rows: Int32Array): boolean {
  const levels = levelsOf(
    column,
    rows.filter((row) => contentAt(column, row) === Content.word),
  );
  const count = levels.filter(({ label }) => startOfPeriod(label) > 0).length;
  return count >= (1 - STRAY_SHARE) * levels.length && count >= Math.min(LEAST_TIMES, rows.length / 2);
}

export function readVariable(
  column: Column,
  name: string,
  rows: Int32Array,
  conventions: TextOptions,
): Variable {
  const counts = [0, 0, 0, 0];
  for (let place = 0; place < rows.length; place++) counts[contentAt(column, rows[place])]++;
  const [numbers, words] = [counts[Content.number], counts[Content.word]];
  const filled = numbers + words;
  if (filled === 0) return { name, column, type: "empty" };
  const asNumbers = (): Variable => ({
    name,
    column,
    type: "number",
    ...readNumbers(column, name, rows, conventions),
  });
  if (words <= STRAY_SHARE * filled || (words <= 2 && numbers > words)) return asNumbers();
  if (conventions.periods && holdsPeriods(column, rows)) return asNumbers();
  // A few codes such as 1, 2 and "3+" are a category; many different numbers among words are a muddle.
  if (numbers > STRAY_SHARE * filled) {
    const numberRows = rows.filter((row) => contentAt(column, row) === Content.number);
    if (levelsOf(column, numberRows).length > Math.min(12, numbers / 2)) {
      const others = rows.filter((row) => contentAt(column, row) === Content.word && !limitAt(column, row));
      if (others.length <= STRAY_SHARE * filled) return asNumbers();
      const example = textAt(column, others[0]);
      const message = `${quote(name)} mixes ${countOf(numbers, "number")} with ${countOf(words, "text")}, such as ${quote(example)}. Make it all numbers or all categories.`;
      throw new RobustError("invalid-input", message);
    }
  }
  return { name, column, type: "category" };
}

/** Whether the variable has a usable value in this row. */
export function hasValue(variable: Variable, row: number): boolean {
  if (variable.type === "number") return !Number.isNaN(variable.numbers[row]);
  return contentAt(variable.column, row) >= Content.number;
}

/** The level key of each row, working out each different cell only once. */
export function levelKeys(column: Column): (row: number) => string {
  const known = [0, 1, 2, 3, 4].map(() => new Map<number, string>());
  return (row) => {
    const ofKind = known[column.kinds[row]];
    let key = ofKind.get(column.values[row]);
    if (key === undefined) ofKind.set(column.values[row], (key = textAt(column, row).toLowerCase()));
    return key;
  };
}

/** The levels in `rows`: the commonest first, as the baseline, then the others in alphabetical order. */
export function levelsOf(column: Column, rows: Int32Array): Level[] {
  const keyAt = levelKeys(column);
  const found = new Map<string, Level>();
  for (const row of rows) {
    const level = found.get(keyAt(row));
    if (level) level.count++;
    else found.set(keyAt(row), { key: keyAt(row), label: textAt(column, row), count: 1 });
  }
  const levels = [...found.values()].sort((left, right) => (left.key < right.key ? -1 : 1));
  const commonest = levels.reduce(
    (best, level, place) => (level.count > levels[best].count ? place : best),
    0,
  );
  return [...levels.splice(commonest, 1), ...levels];
}

/** Refuses a text column that cannot serve as a category. */
export function checkLevels(name: string, levelCount: number, rowCount: number): void {
  const found = `${quote(name)} has ${formatCount(levelCount)} different texts in ${countOf(rowCount, "row")}`;
  if (levelCount > 2 && 2 * levelCount > rowCount) {
    throw new RobustError(
      "invalid-input",
      `${found}, so it looks like identifiers, not categories. Leave it out.`,
    );
  }
  if (levelCount > MAX_LEVELS) {
    throw new RobustError(
      "too-large",
      `${found}, and a category may have ${MAX_LEVELS}. Merge some, or leave it out.`,
    );
  }
}
