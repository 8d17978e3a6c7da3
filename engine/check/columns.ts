import { bulkOf } from "../core/quantiles";
import type { NumberProfile } from "../profile";

export { type Category, MIN_ROWS } from "../profile";

export interface ColumnRole {
  readonly name: string;
  /** Context is not checked itself, but helps to say what to expect in the other columns. */
  readonly role: "checked" | "context" | "passed over";
  readonly why: string;
}

export interface NumberColumn extends NumberProfile {
  /** 1 for a cell that is not to be leant on in judging the others. */
  readonly doubted: Uint8Array;
}

export function isInBulk({ sorted, values }: NumberColumn, row: number): boolean {
  const [low, high] = bulkOf(sorted);
  return values[row] >= low && values[row] <= high;
}

/** The fewest rows that make a group: a tenth of a small table, and 3% of a large one. */
export const leastGroup = (rowCount: number): number =>
  Math.ceil(Math.max(6, Math.min(rowCount / 10, Math.max(30, 0.03 * rowCount))));
