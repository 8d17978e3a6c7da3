import { countOf, formatCount, listOf } from "../../engine/core/wording";

/** Rows that were not used, for one reason. */
export interface Skip {
  readonly reason: string;
  count: number;
  /** The first few, as rows of the range. */
  readonly examples: number[];
}

export function addSkip(skips: Skip[], reason: string, row: number): void {
  let skip = skips.find((known) => known.reason === reason);
  if (!skip) skips.push((skip = { reason, count: 0, examples: [] }));
  if (skip.count++ < 5) skip.examples.push(row);
}

export function skippedCount(skips: readonly Skip[]): number {
  return skips.reduce((sum, { count }) => sum + count, 0);
}

/** A sentence on how many rows were skipped and why; "" if none were, apart from empty ones. */
export function describeSkips(skips: readonly Skip[], usedCount: number): string {
  const told = skips
    .filter(({ reason }) => reason !== "empty")
    .sort((left, right) => right.count - left.count);
  if (told.length === 0) return "";
  const count = skippedCount(told);
  const reasons = told
    .slice(0, 3)
    .map(({ reason, count: own }) => (told.length > 1 ? `${reason} (${formatCount(own)})` : reason));
  return `${formatCount(count)} of ${countOf(count + usedCount, "row")} ${count === 1 ? "was" : "were"} skipped: ${listOf(reasons)}.`;
}
