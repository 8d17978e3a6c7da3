import { formatCount } from "../core/wording";

/** How one edge, such as a formula or the pane, shows what a sentence quotes. Columns and rows are the engine's, from 0. */
export interface Voice {
  /** The pane has no options to set or formulas to call, so its cures differ. */
  readonly inPane: boolean;
  /** A value of the finding's own column, or of `column`. */
  value(value: number, digits?: number, column?: number): string;
  /** An expected value, with enough digits to tell it from the value that was found. */
  expected(value: number, expected: number, column?: number): string;
  /** What a row of the engine is called: a sheet's records may run across. */
  readonly noun: string;
  /** Such as "row 12". */
  row(row: number): string;
}

/** A topic's sentences, by code. What each takes must be plain data, since findings cross between workers. */
export type Words = Record<string, (values: never, voice: Voice) => string>;

/** A value with separators of thousands, whatever the machine's locale. */
export function formatValue(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && !(size >= 1e-6 && size < 1e15)) return value.toExponential(digits - 1);
  const rounded = size >= 10 ** digits ? Math.round(size) : Number(size.toPrecision(digits));
  const [whole, fraction] = String(rounded).split(".");
  return `${value < 0 ? "-" : ""}${formatCount(Number(whole))}${fraction ? `.${fraction}` : ""}`;
}

/** The expected value, with enough digits to tell it from the value that was found. */
export function formatExpected(value: number, fitted: number): string {
  const digits = Math.ceil(Math.log10(Math.abs(fitted / (value - fitted)))) + 2;
  return formatValue(fitted, Math.min(15, Math.max(3, digits || 3)));
}

/** For programs and formulas, which know nothing of a cell's format. */
export const PLAIN_VOICE: Voice = {
  inPane: false,
  noun: "row",
  value: (value, digits) => formatValue(value, digits),
  expected: (value, expected) => formatExpected(value, expected),
  row: (row) => `row ${formatCount(row + 1)}`,
};
