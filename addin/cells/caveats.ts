import { countOf, formatCount, quote } from "../../engine/core/wording";
import { type Column, Content, contentAt, limitAt, roughNumberAt, textAt } from "./column";
import { levelKeys } from "./variable";

/** A warning that changes what a result means. A result with no room to show it gives it instead of a number. */
export interface Caveat {
  readonly text: string;
  /** Flags stay true for the rows that get one, so they can do without it. */
  readonly sparesFlags?: boolean;
}

/** Blocks of two rows leave half the cells blank, and a short block or two a little less. */
const BLOCK_BLANKS = 0.4;
/** Leaving out one row in twenty from one end moves a median by a sixteenth of a standard deviation. */
const BIASING_SHARE = 0.05;

/**
 * Whether a column's labels stand only on the first row of their blocks, as in a pivot table.
 * @param rows those that hold anything
 */
export function labelsBlocks(column: Column, rows: Int32Array): boolean {
  const places: number[] = [];
  for (let place = 0; place < rows.length; place++) {
    if (contentAt(column, rows[place]) !== Content.blank) places.push(place);
  }
  if (places[0] !== 0 || places.length < 2 || places.length > (1 - BLOCK_BLANKS) * rows.length) return false;
  const labelRows = places.map((place) => rows[place]);
  return column.contents[labelRows[0]] === Content.word
    ? keepChanging(column, labelRows)
    : countUp(column, labelRows, places);
}

export function blockLabelCaveat(name: string, column: Column, rows: Int32Array): Caveat | undefined {
  if (!labelsBlocks(column, rows)) return undefined;
  const blanks = rows.filter((row) => contentAt(column, row) === Content.blank).length;
  return {
    text: `${quote(name)} seems to be written only on the first row of each block, so ${formatCount(blanks)} of ${formatCount(rows.length)} rows are skipped for a blank there. Fill it down, or leave those rows or that column out.`,
  };
}

/** Values that are merely missing would leave some label next to itself. */
function keepChanging(column: Column, rows: readonly number[]): boolean {
  const keyAt = levelKeys(column);
  return rows.every((row, place) => place === 0 || keyAt(row) !== keyAt(rows[place - 1]));
}

/** Years, batches or standards run one way, in even steps or over even blocks. Measurements do not. */
function countUp(column: Column, rows: readonly number[], places: readonly number[]): boolean {
  const steps = (values: readonly number[]): number[] =>
    values.slice(1).map((value, at) => value - values[at]);
  const isEven = (values: readonly number[]): boolean => values.every((value) => value === values[0]);
  const rises = steps(rows.map((row) => roughNumberAt(column, row)));
  const oneWay = rises.every((rise) => rise > 0) || rises.every((rise) => rise < 0);
  // The first block may have begun before the table does.
  return oneWay && (isEven(rises) || isEven(steps(places).slice(Number(places.length > 3))));
}

/** For values such as "<5", which are left out although they are known to be the lowest or highest. */
export function limitCaveat(name: string, column: Column, rows: Int32Array): Caveat | undefined {
  if (!column.contents.includes(Content.word)) return undefined;
  const limited = rows.filter((row) => limitAt(column, row));
  if (limited.length === 0 || limited.length < BIASING_SHARE * rows.length) return undefined;
  return {
    text: `${quote(name)} has ${countOf(limited.length, "value")} given only as a limit, such as ${quote(textAt(column, limited[0]))}. Leaving such values out biases the result. Replace them with numbers, or with blanks to leave them out all the same.`,
    sparesFlags: true,
  };
}
