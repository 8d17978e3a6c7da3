// A category as the judge takes it: a column of 0s and 1s for each of a few levels, or one number for many.
import { CATEGORY_ROWS } from "../auto/judge/sample";
import { fromScale, type Scale, toScale } from "../auto/judge/scale";
import { median } from "../core/select";
import type { Category, NumberColumn } from "../listing/columns";

/** Up to this many levels get a column each. The time to fit grows with their square. */
const MOST_LEVELS = 12;
/** Fewer rows of a level cannot outvote a wrong one. */
const LEAST_ROWS = 3;
/** A few dozen peers fix a median well enough, and keep a full sheet quick. */
const MOST_PEERS = 100;
/** Two peers that are this many times further apart than is usual are not both right: about 5 standard deviations. */
const DISCORD = 6;

/**
 * The levels that have enough rows, the commonest first; nothing if they are too many for a column each.
 * @param rows in an order that the values fix; each level gives the first few of its own, to be learnt from
 */
export function fewLevelsOf(
  { values, levels }: Category,
  rows: Int32Array,
): { level: number; rows: number[] }[] | undefined {
  const all = levels.map((name, level) => ({ name, level, count: 0, rows: new Array<number>() }));
  for (const row of rows) {
    const own = all[values[row]];
    if (own && own.count++ < CATEGORY_ROWS) own.rows.push(row);
  }
  const common = all.filter(({ count }) => count >= LEAST_ROWS);
  common.sort((first, second) => second.count - first.count || (first.name < second.name ? -1 : 1));
  return common.length <= MOST_LEVELS ? common : undefined;
}

/**
 * For each row, the median of the other rows of its level; NaN if they are too few.
 * @param rows those that may stand as peers, in an order that the values fix
 */
export function peersOf(
  category: Category,
  { values, doubted }: NumberColumn,
  rows: Iterable<number>,
  scale: Scale,
): Float64Array {
  const members = category.levels.map((): number[] => []);
  const isMember = new Uint8Array(values.length);
  for (const row of rows) {
    const peers = members[category.values[row]];
    const position = toScale(scale, values[row]);
    if (!peers || doubted[row] || peers.length >= MOST_PEERS || Number.isNaN(position)) continue;
    peers.push(position);
    isMember[row] = 1;
  }
  const usualGap = median(
    members.flatMap((peers) => (peers.length > 1 ? Math.abs(peers[0] - peers[1]) : [])),
  );
  for (const peers of members) peers.sort((first, second) => first - second);
  return values.map((value, row) => {
    const peers = members[category.values[row]] ?? [];
    const count = peers.length - isMember[row];
    if (count < LEAST_ROWS - 1) return NaN;
    const own = toScale(scale, value);
    const other = (rank: number): number => peers[isMember[row] && peers[rank] >= own ? rank + 1 : rank];
    const [low, high] = [other((count - 1) >> 1), other(count >> 1)];
    if (high - low <= DISCORD * usualGap) return fromScale(scale, low / 2 + high / 2);
    return fromScale(scale, own - low < high - own ? low : high);
  });
}
