import { quantile } from "../core/quantiles";
import type { Sampled } from "./column";
import { areExceptions } from "./homes";

/** The highest level of the usual rating scales. */
export const TOP_LEVEL = 10;

/** The lowest and highest level, if the values are a rating or a small count. A value far above the rest is none. */
export function ratingOf({ sorted, step }: Sampled): readonly [number, number] | undefined {
  if (step === 0 || quantile(sorted, 0.05) < 0) return undefined;
  const bottom = sorted.find((value) => value >= 0) ?? 0;
  let top = quantile(sorted, 0.8);
  // Among several levels, one may well be missing.
  for (const value of sorted) if (value > top && value < top + (top > bottom ? 2.5 : 1.5) * step) top = value;
  return top > bottom && top < (TOP_LEVEL + 0.5) * step ? [bottom, top] : undefined;
}

/** A count that tails off would have left this many rows just above its top, where there are none: a chance of e⁻⁶. */
const MISSING_ROWS = 6;

/** Whether the levels of some columns together stop short at `top`, as answers from 1 to 5 do, where a count would thin out. */
export function stopsAt(columns: readonly Sampled[], top: number): boolean {
  const rowsAt = (level: number): number =>
    columns.reduce((sum, { counts }) => sum + (counts.get(level) ?? 0), 0);
  const atTop = rowsAt(top);
  const fall = Math.min(1 / 2, atTop / rowsAt(top - columns[0].step));
  // A Poisson tail falls ever faster, so the second step is taken to halve the rate.
  return atTop * (fall + fall ** 2 / 2) >= MISSING_ROWS;
}

/**
 * The least value that is off the top of a rating's scale; Infinity unless the few above it stand well apart.
 * @param isShared whether other columns bear out where the scale ends
 */
export function offScaleFrom(sampled: Sampled, isShared = false): number {
  const { sorted, counts, step } = sampled;
  const top = ratingOf(sampled)?.[1];
  if (top === undefined || !(isShared || stopsAt([sampled], top))) return Infinity;
  // Pack sizes and list prices stop short too, but in uneven steps.
  if (!counts.has(top - step)) return Infinity;
  const above = sorted.filter((value) => value > top).length;
  return areExceptions(above, sorted.length) ? top + step / 2 : Infinity;
}
