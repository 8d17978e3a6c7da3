import { RobustError } from "../../engine/core/errors";
import { checkTableSize, type FlatTable } from "../../engine/core/table";
import { quote } from "../../engine/core/wording";
import type { Finding } from "../../engine/findings";
import { findNearMisses } from "../../engine/rules/spelling";
import type { MarkedLevel } from "../../engine/series";
import type { Conventions } from "./numeric-column";
import { checkLevels, type Level, levelKeys, levelsOf, type Variable } from "./variable";

/** How one column of the range becomes columns of numbers. */
export interface Coding {
  readonly name: string;
  /** Its place among the columns given. */
  readonly index: number;
  readonly conventions?: Conventions;
  /** Its natural logarithm is used. */
  readonly logged?: boolean;
  /** Its cells are texts that were read as dates. */
  readonly isDate?: boolean;
  /** For a category, the levels that get a column of 0s and 1s. */
  readonly levels?: readonly Level[];
  /** The level that the others are compared with. */
  readonly baseline?: Level;
}

/** Levels come from the rows in use, so that a skipped row leaves no empty dummy behind. */
export function planCoding(
  variables: readonly Variable[],
  rows: Int32Array,
  intercept: boolean,
  logged: readonly number[] = [],
): Coding[] {
  let hasConstant = intercept;
  return variables.map((variable) => {
    const { name, column } = variable;
    const takesLog = logged.includes(column.index);
    if (variable.type === "number")
      return {
        name,
        index: column.index,
        conventions: variable.conventions,
        ...(takesLog && { logged: true }),
        ...(2 * variable.dateCount > rows.length && { isDate: true }),
      };
    if (takesLog)
      throw new RobustError(
        "invalid-option",
        `${quote(name)} is a category, and has no logarithm. Leave it out of log.`,
      );
    const levels = levelsOf(column, rows);
    checkLevels(name, levels.length, rows.length);
    // With no intercept the first category takes its place. A lone level stays, to be named and dropped as constant.
    const baseline = hasConstant && levels.length > 1 ? levels.shift() : undefined;
    hasConstant = true;
    return { name, index: column.index, levels, baseline };
  });
}

/** A level of one row, or one that is nearly another, is usually a misspelling, and its own term hides what is wrong there. */
export function loneLevels(codings: readonly Coding[]): Finding[] {
  return codings.flatMap(({ name, levels = [], baseline }): Finding[] => {
    const all = baseline ? [baseline, ...levels] : levels;
    const labels = all.map(({ label }) => label);
    const misses = findNearMisses(
      labels,
      all.map(({ count }) => count),
    );
    const misspelt = misses.map(({ rare, common }): Finding => ({
      code: "misspelt-level",
      values: { name, text: labels[rare], common: labels[common], isLone: all[rare].count === 1 },
    }));
    const lone = levels
      .filter((level) => level.count === 1 && !misses.some(({ rare }) => all[rare] === level))
      .map(({ label }) => label);
    return lone.length > 0
      ? [...misspelt, { code: "lone levels", values: { names: [name], levels: lone } }]
      : misspelt;
  });
}

export function codedNames(codings: readonly Coding[]): string[] {
  return codings.flatMap(
    ({ name, levels, logged }) =>
      levels?.map(({ label }) => `${name}: ${label}`) ?? (logged ? `ln(${name})` : name),
  );
}

/** For each coded column, the level of a category that it marks. */
export const markedLevels = (codings: readonly Coding[]): (MarkedLevel | undefined)[] =>
  codings.flatMap(
    ({ name, levels }) => levels?.map(({ label }) => ({ heading: name, label })) ?? [undefined],
  );

/** For each category, its columns among the coded ones. */
export function categoryColumns(codings: readonly Coding[]): number[][] {
  let next = 0;
  return codings.flatMap(({ levels }) => {
    const first = next;
    next += levels?.length ?? 1;
    return levels ? [levels.map((_, level) => first + level)] : [];
  });
}

export function noLogarithm(name: string, value: number, row: string, cure: string): RobustError {
  return new RobustError(
    "invalid-input",
    `${quote(name)} is ${value} in ${row}, and only positive values have a logarithm. ${cure}`,
  );
}

export function applyCoding(
  variables: readonly Variable[],
  codings: readonly Coding[],
  rows: Int32Array,
  nameRow: (row: number) => string,
): FlatTable {
  const columnCount = codedNames(codings).length;
  checkTableSize(rows.length, columnCount);
  const values = new Float64Array(rows.length * columnCount);
  let first = 0;
  variables.forEach((variable, at) => {
    const { levels = [] } = codings[at];
    if (variable.type === "number") {
      const { numbers, name } = variable;
      const { logged } = codings[at];
      for (let place = 0; place < rows.length; place++) {
        const value = numbers[rows[place]];
        if (logged && value <= 0)
          throw noLogarithm(
            name,
            value,
            nameRow(rows[place]),
            "Leave that row out, or use the column as it is.",
          );
        values[place * columnCount + first] = logged ? Math.log(value) : value;
      }
      first++;
      return;
    }
    const keyAt = levelKeys(variable.column);
    const offsets = new Map(levels.map(({ key }, offset) => [key, first + offset]));
    for (let place = 0; place < rows.length; place++) {
      const offset = offsets.get(keyAt(rows[place]));
      if (offset !== undefined) values[place * columnCount + offset] = 1;
    }
    first += levels.length;
  });
  return { rowCount: rows.length, columnCount, values };
}
