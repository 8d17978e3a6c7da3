import type { Digits } from "./digits";

export const MIN_ROWS = 5;
export interface ColumnRole {
  readonly name: string;
  /** Context is not checked itself, but helps to say what to expect in the other columns. */
  readonly role: "checked" | "context" | "passed over";
  readonly why: string;
}

export interface Category {
  readonly index: number;
  readonly name: string;
  /** Each row's level, from 0; NaN for a blank. */
  readonly values: Float64Array;
  readonly levels: readonly string[];
}

export interface NumberColumn {
  readonly index: number;
  readonly name: string;
  /** A measure gets a model. The others are only held to their usual values, or to their order. */
  readonly kind: "measure" | "few values" | "years" | "dates" | "steps";
  /** NaN for a blank or a filler. */
  readonly values: Float64Array;
  /** Filled rows to learn from, in random order. A measure's hold none of its `usual` values. */
  readonly sample: Int32Array;
  /** The values of `sample`, ascending. */
  readonly sorted: Float64Array;
  readonly digits: Digits;
  /** Values that so many rows of a measure hold that they are a case of their own, such as 0 for "none". */
  readonly usual: readonly number[];
  /** 1 or −1 if the rows are sorted by this column, else 0. */
  readonly direction: number;
  /** Whether rows often repeat the row above, as where a value is filled down. */
  readonly hasRuns: boolean;
  /** The rows that held a code for "missing", and the code. */
  readonly fillers: ReadonlyMap<number, number>;
  /** 1 for a cell that is not to be leant on in judging the others. */
  readonly doubted: Uint8Array;
}

export const quantileOf = (sorted: Float64Array, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** The range of a column without its last fortieth, or last value, at either end. */
export function bulkOf(sorted: Float64Array): [number, number] {
  const trimmed = Math.ceil(sorted.length / 40);
  return [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
}

export function isInBulk({ sorted, values }: NumberColumn, row: number): boolean {
  const [low, high] = bulkOf(sorted);
  return values[row] >= low && values[row] <= high;
}

export function tally(values: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The fewest rows that make a group: a tenth of a small table, and 3% of a large one. */
export const leastGroup = (rowCount: number): number =>
  Math.ceil(Math.max(6, Math.min(rowCount / 10, Math.max(30, 0.03 * rowCount))));

/** Whether 0 lies so far below these values that it is unlikely to be one more of them. */
export function isClearOfZero(sorted: Float64Array): boolean {
  const [low, high] = bulkOf(sorted);
  return low > (high - low) / 2;
}
