// What a clean sample could show by chance, and so what is no finding.
import { betaCdf, tTwoSidedQuantile } from "../../core/distributions";

/** The share of clean normal samples that may get a flag by the test alone; the choice of form adds a little. */
const LEVEL = 0.005;
/** The share of the flags that may be false once there are three, which a clean sample hardly ever has. */
const FALSE_SHARE = 0.05;

/** A few rows allow few tests, so there each may be at this level. */
const LEAST_ROW_LEVEL = 0.0025;

/** However many rows are flagged, and at any sensitivity. */
const MOST_ROW_LEVEL = 0.04;

/** Each further outlier lowers the bar for the next (Benjamini and Hochberg 1995, JRSS B 57, 289-300). */
export function guardFor(
  rowCount: number,
  flagged: number,
  rank: number,
  freedom: number,
  readiness: number,
): number {
  // Leaving rows out of a small fit shrinks its spread enough to condemn them.
  const progress = freedom < Math.max(35, 8 * rank) ? 0 : Math.min(1, Math.max(0, flagged - 1) / 2);
  const rate = LEVEL + progress * (FALSE_SHARE - LEVEL);
  const level = Math.max((rate * Math.max(1, flagged)) / rowCount, rowCount <= 3 ? LEAST_ROW_LEVEL : 0);
  return tTwoSidedQuantile(Math.min(MOST_ROW_LEVEL, level * readiness), freedom);
}

/** With more degrees of freedom, rows that each pass the guard pass the test below as well. */
export const isTrusted = (freedom: number): boolean => freedom > 30;

/**
 * Whether leaving `count` rows out improved a fit by more than the best choice of so many would in a clean sample: the
 * F test, with Bonferroni's bound over all the choices. Among few rows, some half always lines up well.
 * @param left the share of the sum of squares that is left
 */
export function beatsChance(left: number, rowCount: number, count: number, freedom: number): boolean {
  let chance = betaCdf(left, freedom / 2, count / 2);
  for (let taken = 0; taken < count; taken++) chance *= (rowCount - taken) / (taken + 1);
  return chance < LEVEL;
}
