import { RobustError } from "../core/errors";
import { checkOptionNames, checkSeed, type RunOptions } from "../core/options";
import { checkSensitivity, type Sensitivity } from "../listing/sensitivity";
import type { Levels } from "../profile/read";
import { readPeriods } from "../series";

export interface CheckOptions extends RunOptions {
  /** The headings, for the reasons and to tell identifiers by. Defaults to x1, x2, … */
  readonly names?: readonly string[];
  /** For each column of a flat table: nothing, or the texts that its values 0, 1, … stand for. */
  readonly levels?: Levels;
  /** The columns that hold dates as Excel's serial numbers, from 0. */
  readonly dateColumns?: readonly number[];
  /** How readily a model lists a cell; "usual" by default. Exact rules are not affected. */
  readonly sensitivity?: Sensitivity;
  /** The rows in a season, a list of them, or 0 for none. Left out, the dates decide. */
  readonly period?: number | readonly number[];
  /** Serial days count from 1904, as in some workbooks. */
  readonly date1904?: boolean;
}

/** The options that a formula may set. */
export const CHECK_OPTIONS = ["seed", "sensitivity", "period"] as const;

const LISTS = ["names", "levels", "dateColumns"] as const;

/** The options, checked and with their defaults. */
export interface CheckSettings {
  readonly seed: number;
  readonly sensitivity: Sensitivity;
  readonly periods?: readonly number[];
  readonly dateColumns: readonly number[];
  readonly date1904?: boolean;
}

export function settingsOf(options: CheckOptions): CheckSettings {
  checkOptionNames("checkTable", options, [...CHECK_OPTIONS, ...LISTS, "date1904"]);
  for (const name of LISTS) {
    if (options[name] !== undefined && !Array.isArray(options[name]))
      throw new RobustError("invalid-option", `${name} must be an array.`);
  }
  const { seed, sensitivity, period, dateColumns = [], date1904 } = options;
  return {
    seed: checkSeed(seed),
    sensitivity: checkSensitivity(sensitivity),
    periods: readPeriods(period),
    dateColumns,
    date1904,
  };
}
