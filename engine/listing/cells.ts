// An entry of a check's list, and the ways in which a stage makes one.
import { bulkOf, quantile } from "../core/quantiles";
import type { Finding } from "../findings";
import type { Expectation } from "../profile/slips";
import type { NumberColumn } from "./columns";

/** A cell that is worth checking. */
export interface CheckedCell {
  /** From 0. */
  readonly row: number;
  readonly column: number;
  /** NaN for a label, whose text is in the reason. */
  readonly value: number;
  /** NaN, as are `low` and `high`, for a label, a repeated row and a value filled down. */
  readonly expected: number;
  /** The range that nearly all such cells keep to. The value lies outside it. */
  readonly low: number;
  readonly high: number;
  /** The distance from the expected value, as a multiple of the distance to the edge of the range; above 1. */
  readonly score: number;
  readonly reason: string;
}

/** A suspect cell as the add-in gets it, before it is worded. */
export interface ListedCell extends Omit<CheckedCell, "reason"> {
  readonly finding: Finding;
  /** A label's own text. */
  readonly text?: string;
  /** What it has in common with others. Cells that hold this very object are one entry of a list. */
  readonly cause?: Finding;
  /** What the cell should hold, where an exact rule or an undone slip gives that. Never a fitted value. */
  readonly repair?: number | string;
}

/** Rows that differ from the rest together, which is no sign of a mistake. */
export interface SeparateGroup {
  /** Ascending. */
  readonly rows: number[];
  /** The columns in which they differ. */
  readonly columns: number[];
  readonly description: string;
}

export interface ListedGroup extends Omit<SeparateGroup, "description"> {
  readonly finding: Finding;
}

/** Scores stop here, as when an exact fit leaves a range of no width. */
export const MAX_SCORE = 1e6;

/** A cell beside what was expected of it. */
export function measured(
  column: NumberColumn,
  row: number,
  { fitted, low, high }: Expectation,
): Omit<CheckedCell, "reason"> {
  const value = column.fillers.get(row) ?? column.values[row];
  const reach =
    Math.abs((value > fitted ? high : low) - fitted) || column.digits.unit / 2 || Math.abs(fitted) / 1e6;
  const score = Math.min(Math.abs(value - fitted) / reach, MAX_SCORE);
  return { row, column: column.index, value, expected: fitted, low, high, score };
}

/** An expected value that is known to the last digit. */
export function exactly(column: NumberColumn, row: number, fitted: number, tolerance = 0): Expectation {
  const rounding = Math.min(column.digits.unit / 2, Math.abs(column.values[row] - fitted) / 2);
  const reach = Math.max(tolerance, rounding, 1e-6 * Math.abs(fitted));
  return { fitted, low: fitted - reach, high: fitted + reach };
}

export function usualRange({ sorted, digits }: NumberColumn): Expectation {
  const [low, high] = bulkOf(sorted);
  return { fitted: quantile(sorted, 0.5), low: low - digits.unit / 2, high: high + digits.unit / 2 };
}

/** Such a cell has no distance to score. This puts it below a decimal slip, and above a value that is only unusual. */
const SCORE = 4;

/** A cell that is listed for what it is, such as a label or a copy, and not for how far it lies from a number. */
export function unmeasured(row: number, column: number, value: number, finding: Finding): ListedCell {
  return { row, column, value, expected: NaN, low: NaN, high: NaN, score: SCORE, finding };
}
