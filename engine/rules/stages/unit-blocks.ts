// A stretch of rows in other units, such as thousands among units or cents among dollars.
import { median, rowsWhere } from "../../core/select";
import type { Finding } from "../../findings";
import { exactly, measured } from "../../listing/cells";
import type { NumberColumn, SortedColumns } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import { Digits } from "../../core/digits";
import { undoSlip } from "../../profile/slips";

const POWERS = [-6, -3, -2, 2, 3, 6];
/** Twice as many for a factor of 100, which small values reach by chance. */
const MIN_BLOCK = 3;
const MIN_OTHERS = 10;
/** The rows on either side of an edge whose sizes are compared. */
const EDGE = 5;
/** Sizes are powers of ten. A column that spreads no wider than this shows a block by size alone. */
const NARROW = 0.2;
/** No row counts for more than this many powers of ten, so that one wild value cannot carry a block. */
const MAX_GAIN = 2;

/** The number of such short blocks that chance may be expected to make in a column. */
const BY_CHANCE = 0.0005;

interface Block {
  readonly rows: Int32Array;
  readonly power: number;
}

/** The stretch that comes nearest to the column's middle when it is moved by a power (Kadane's greatest sum). */
function likeliestStretch(offsets: Float64Array, power: number) {
  let best = { from: 0, to: 0, gain: 0 };
  for (let at = 0, from = 0, gain = 0; at < offsets.length; at++) {
    gain += Math.max(-MAX_GAIN, Math.min(MAX_GAIN, Math.abs(offsets[at]) - Math.abs(offsets[at] - power)));
    if (gain <= 0) [from, gain] = [at + 1, 0];
    else if (gain > best.gain) best = { from, to: at + 1, gain };
  }
  return best;
}

/** Whether values far from the usual size follow each other, which spares most columns the search. */
function hasFarStreak(values: Float64Array, usual: number): boolean {
  let streak = 0;
  for (let row = 0; row < values.length && streak < MIN_BLOCK; row++) {
    const size = Math.abs(values[row]) / usual;
    // One that is under a hundred times off counts for half, as such a block must be twice as long.
    if (size > 0)
      streak = size > 100 || size < 0.01 ? streak + 1 : size > 10 || size < 0.1 ? streak + 0.5 : 0;
  }
  return streak >= MIN_BLOCK;
}

function findBlock({ values, sorted }: NumberColumn): Block | undefined {
  const sizes = sorted.filter(Boolean).map((value) => Math.log10(Math.abs(value)));
  if (sizes.length < MIN_BLOCK + MIN_OTHERS) return undefined;
  const middle = median(sizes);
  if (!hasFarStreak(values, 10 ** middle)) return undefined;
  const rows = rowsWhere(values.length, (row) => Boolean(values[row]));
  const spread = median(sizes.map((size) => Math.abs(size - middle)));
  const offsets = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) offsets[at] = Math.log10(Math.abs(values[rows[at]])) - middle;
  const digitsOf = (some: Int32Array): Digits =>
    new Digits(Float64Array.from(some.subarray(0, 1000), (row) => values[row]));
  const blocks = POWERS.flatMap((power) => {
    const { from, to } = likeliestStretch(offsets, power);
    if (
      to - from < (Math.abs(power) > 2 ? 1 : 2) * MIN_BLOCK ||
      rows.length - (to - from) < Math.max(MIN_OTHERS, to - from)
    )
      return [];
    const inside = offsets.subarray(from, to);
    // In a column of all sizes, a few large values come together by chance.
    const nearest = Math.min(...inside.subarray(0, 2 * MIN_BLOCK).map((offset) => offset / power));
    const share =
      (offsets.filter((offset) => offset / power >= nearest).length - inside.length) / rows.length;
    if (inside.length < 2 * MIN_BLOCK && rows.length * share ** inside.length > BY_CHANCE) return [];
    const jumps = [
      [offsets.subarray(Math.max(0, from - EDGE), from), inside.subarray(0, EDGE)],
      [offsets.subarray(to, to + EDGE), inside.subarray(-EDGE)],
    ].flatMap(([outer, inner]) => (outer.length > 0 ? Math.abs(median(inner) - median(outer) - power) : []));
    const miss = Math.min(...jumps);
    const isSharp = miss < 0.3 + 2 * spread && Math.max(...jumps) < Math.abs(power) / 2;
    const isPlain =
      spread < NARROW &&
      Math.max(...jumps) < 0.1 + 2 * spread &&
      Math.abs(median(inside) - power) < 0.1 + 2 * spread;
    if (!isSharp && !isPlain) return [];
    // Dividing leaves more decimals, and multiplying leaves zeros.
    const others = rows.filter((_, at) => at < from || at >= to);
    const digits = digitsOf(others);
    const areUneven = others.filter((row) => !digits.fits(values[row])).length > others.length / 100 + 1;
    const shift = areUneven ? NaN : Math.log10(digitsOf(rows.subarray(from, to)).unit / digits.unit);
    const isSure = Math.abs(shift - power) < 0.5 ? isSharp : isPlain;
    return isSure ? { rows: rows.subarray(from, to), power, miss } : [];
  });
  return blocks.sort((first, second) => first.miss - second.miss)[0];
}

export function listUnitBlocks({ numbers }: SortedColumns, listing: Listing): void {
  const byStretch = new Map<string, { column: NumberColumn; block: Block }[]>();
  for (const column of numbers) {
    const block = column.kind === "measure" && !listing.isTaken(column.index) ? findBlock(column) : undefined;
    if (!block) continue;
    const key = [block.rows[0], block.rows.at(-1), block.power].join();
    byStretch.set(key, [...(byStretch.get(key) ?? []), { column, block }]);
  }
  for (const members of byStretch.values()) {
    const { rows, power } = members[0].block;
    const factor = 10 ** power;
    const names = members.map(({ column }) => column.name);
    const cause: Finding = {
      code: "block-in-units",
      values: { names, factor, first: rows[0], last: rows[rows.length - 1] },
    };
    for (const { column, block } of members) {
      listing.takeRows(column.index, block.rows);
      for (const row of block.rows) {
        const value = column.values[row];
        const repair = undoSlip(value, factor);
        const finding: Finding = { code: "guess", values: { value, expected: repair, factor } };
        listing.list({ ...measured(column, row, exactly(column, row, repair)), finding, cause, repair });
      }
    }
  }
}
