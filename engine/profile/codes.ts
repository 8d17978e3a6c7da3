// Whole numbers that are no amounts: identifiers, codes and years.
import { bulkOf, gapsOf, quantile } from "../core/quantiles";
import type { Sampled } from "./column";
import { TOP_LEVEL } from "./ratings";
import { areShared } from "./texts";
import { mayNameCode, namesCode, namesKind, namesYear } from "./vocabulary";

/** The number of digits, if every value has as many. */
export function fixedWidth({ sorted }: Sampled): number {
  const width = String(sorted[0]).length;
  return sorted[0] >= 0 && String(sorted[sorted.length - 1]).length === width ? width : 0;
}

/**
 * The typical gap between the different values of the middle four fifths, over their mean gap. It is about ln 2 for
 * values that are drawn from a smooth law, and near 0 for codes, which come in blocks that share their first digits.
 */
function evenness({ counts }: Sampled): number {
  const levels = Float64Array.from(counts.keys());
  const trimmed = Math.floor(levels.length / 10);
  const gaps = gapsOf(levels.subarray(trimmed, levels.length - trimmed)).sort();
  return (quantile(gaps, 0.5) * gaps.length) / gaps.reduce((sum, gap) => sum + gap, 0);
}

/** Below this, values come in blocks: a lognormal law that spans four powers of ten still reaches it. */
const BLOCKS = 0.15;

/** Whether the values crowd about a centre and thin out from it, which codes do not. */
function isPeaked(sampled: Sampled): boolean {
  const { sorted, counts } = sampled;
  if (counts.size < 12 || evenness(sampled) < BLOCKS) return false;
  const [low, high] = bulkOf(sorted);
  const half = sorted.length >> 1;
  let shortest = Infinity;
  for (let from = 0; from + half < sorted.length; from++)
    shortest = Math.min(shortest, sorted[from + half] - sorted[from]);
  // The shortest half of an even spread is over half of its bulk, less what chance takes off; of a normal law, a third.
  const isCrowded = shortest / (high - low) < Math.min(0.4, 0.5 - 1 / Math.sqrt(sorted.length));
  // A block with a few far codes is crowded too, but has nothing on the way to them.
  const widestGap = Math.max(...gapsOf(sorted.filter((value) => value >= low && value <= high)));
  return isCrowded && widestGap < (high - low) / 3;
}

/** Whether a value or two lie far above the rest, and would lie among them with a digit or more taken off. */
function showsSlip({ sorted }: Sampled): boolean {
  const [low, high] = bulkOf(sorted);
  const far = sorted.filter((value) => value > high + 2 * (high - low));
  const isAmong = (value: number): boolean =>
    value >= Math.min(sorted[0], low / 1.25) && value <= 1.25 * high;
  return far.length > 0 && far.every((value) => [10, 100, 1000].some((factor) => isAmong(value / factor)));
}

/** Numbers that are handed out in turn lie close together yet never meet, or take every value from 1 up. */
export function areInTurn({ sorted, counts }: Sampled): boolean {
  if (counts.size < sorted.length)
    return sorted[0] === 1 && counts.size === sorted[sorted.length - 1] && counts.size > TOP_LEVEL;
  return 3 * quantile(gapsOf(sorted).sort(), 0.5) < sorted.length;
}

/** Bar codes and telephone numbers have this many digits at the least; from the second figure, amounts seldom do. */
const LONG = { inBlocks: 9, anyhow: 12 };

/**
 * Whether whole numbers are codes, and what says so. A heading is heard only if the values leave it open.
 * @param goesWithAmount whether they rise or fall with a column that is surely an amount
 */
export function codeEvidence(
  name: string,
  sampled: Sampled,
  goesWithAmount: () => boolean,
): "values" | "heading" | undefined {
  const { sorted, counts, digits } = sampled;
  if (sorted[0] < 0) return undefined;
  const width = digits.unit <= 1 && sorted.length >= 10 ? fixedWidth(sampled) : 0;
  const areLong = width >= LONG.anyhow || (width >= LONG.inBlocks && evenness(sampled) < BLOCKS / 10);
  const isKind = namesKind(name) && areShared(counts.values());
  const isNamed = isKind || namesCode(name) || (mayNameCode(name) && areInTurn(sampled));
  if (!areLong && !isNamed) return undefined;
  if (showsSlip(sampled) || (!isKind && isPeaked(sampled))) return undefined;
  // Numbers that are handed out in turn go with anything that moves in time.
  if (!areInTurn(sampled) && goesWithAmount()) return undefined;
  return areLong ? "values" : "heading";
}

/** The years that a table may cover; only a forecast, which takes them in turn, goes past the last figure. */
const YEARS = { first: 1800, last: 2100, lastOnRecord: 2040 };

export function mayBeYears({ sorted, digits }: Sampled): boolean {
  const [low, high] = bulkOf(sorted);
  return digits.unit >= 1 && low >= YEARS.first && high <= YEARS.last;
}

/** Whether the values are years, and what says so. Amounts near 2,000 are not, as they do not come equally often. */
export function yearEvidence(name: string, sampled: Sampled): "values" | "heading" | undefined {
  if (!mayBeYears(sampled)) return undefined;
  const { sorted, counts } = sampled;
  const typical = quantile(Float64Array.from(counts.values()).sort(), 0.5);
  const inTurn = [...counts].filter(([year, count]) => count === typical && counts.get(year + 1) === count);
  if (counts.size >= 3 && inTurn.length + 1 >= 0.8 * counts.size) return "values";
  return namesYear(name) && bulkOf(sorted)[1] <= YEARS.lastOnRecord ? "heading" : undefined;
}
