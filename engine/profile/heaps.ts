// Values that so many rows hold that they are a case of their own, such as the 0 of those who spent nothing.
import { bulkOf, quantile, widthOf } from "../core/quantiles";
import type { Sampled } from "./column";
import { ratingOf } from "./ratings";

/** Fewer values than this are the levels of a count or a rating. */
export const FEW_LEVELS = 12;
/** More rows than this share are too many to be mistakes; fewer will do at a limit that the other values run up to. */
const SHARE = { anywhere: 0.2, atLimit: 0.05, ofZeros: 0.03 };
/** A heap holds this many times the rows of the levels that are common by chance. */
const TOWERS = 6;

/** Whether 0 lies so far below these values that it is unlikely to be one more of them. */
export function isClearOfZero(sorted: Float64Array): boolean {
  const [low, high] = bulkOf(sorted);
  return low > (high - low) / 2;
}

const areMany = (zeros: number, total: number): boolean =>
  zeros >= Math.max(2, Math.min(4, 0.15 * total), SHARE.ofZeros * total) && zeros < total;

/** Among values that are never near 0, a good few zeros that no other column accounts for stand for "missing". */
export function areZerosFillers({ sorted, counts }: Sampled, hasHome: () => boolean): boolean {
  const [zeros, total] = [counts.get(0) ?? 0, sorted.length];
  if (!areMany(zeros, total) || zeros >= SHARE.anywhere * total || counts.size < FEW_LEVELS) return false;
  const others = sorted.filter((value) => value !== 0);
  // A few that trail down towards 0 show that it can be measured.
  return isClearOfZero(others) && others[0] > bulkOf(others)[0] / 2 && !hasHome();
}

function areZerosHeaped({ sorted, counts, digits }: Sampled): boolean {
  const zeros = counts.get(0) ?? 0;
  if (!areMany(zeros, sorted.length)) return false;
  const others = sorted.filter((value) => value !== 0);
  // In a count, 0 is one more level, unless there is much more of it than the others lead up to.
  const typical = quantile(others.map(Math.abs).sort(), 0.5) / digits.unit;
  const next = Math.max(...[1, 2].map((steps) => counts.get(steps * digits.unit) ?? 0), 1);
  return typical > FEW_LEVELS || (typical > 2 && zeros >= (TOWERS / 2) * next);
}

/** @param sampled without fillers */
export function heapsOf(sampled: Sampled): number[] {
  const { sorted, counts } = sampled;
  const heaps = areZerosHeaped(sampled) ? [0] : [];
  const hasFew = counts.size < FEW_LEVELS;
  if (counts.size < FEW_LEVELS / 2 || (hasFew && ratingOf(sampled))) return heaps;
  const commonest = [...counts].sort((left, right) => right[1] - left[1]);
  for (const [value, count] of commonest.slice(0, 2)) {
    if (value === 0 || count < TOWERS * commonest[2][1]) continue;
    const others = sorted.filter((other) => other !== value);
    const gap = Math.max(others[0] - value, value - others[others.length - 1]);
    // Apart from a few others, it may as well be a stuck reading.
    if (hasFew && gap > widthOf(others) / 2) continue;
    const isLimit = gap > 0 && gap < widthOf(others) / 2;
    const share = count / sorted.length;
    // When nine rows in ten agree, the others are the finding.
    if (share >= (isLimit ? SHARE.atLimit : SHARE.anywhere) && share < 0.9) heaps.push(value);
  }
  return heaps;
}
