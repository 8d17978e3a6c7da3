// A row that was entered twice, in a table whose rows are otherwise distinct.
import { type Numbering, numbering } from "../../core/numbering";
import { filledRows, indicator } from "../../core/select";
import type { Finding } from "../../findings";
import { unmeasured } from "../../listing/cells";
import { byPlace, type SortedColumns } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import type { ColumnProfile } from "../../profile";
import { firstRows, inValueOrder } from "../../profile/order";
import type { ExactRules } from "./exact-rules";

/** More separate repeats than this, or than this share of the rows, are in the table's nature. */
const MAX_REPEATS = 2;
const MAX_REPEATED = 0.03;
/**
 * The number of such pairs of rows that chance may be expected to make, where a label or a date names the rows and where
 * nothing does. Columns that go together make the estimate too low, hence the margins.
 */
const BY_CHANCE = { named: { adjacent: 0.02, apart: 0.005 }, bare: { adjacent: 5e-4, apart: 1e-7 } };
/** The same where several copies lie apart, or the two rows are numbered differently. */
const IN_DOUBT = 1e-7;
/** From this many, scattered copies are one entry. */
const MANY = 4;

const isSame = (first: number, second: number): boolean => first === second || Object.is(first, second);

/** Rows that are equal in these columns get one number, and others hardly ever do. */
function numberedBy(columns: readonly ColumnProfile[], rows: Int32Array): Numbering {
  const keys = new Float64Array(rows.length);
  columns.forEach(({ values }, column) => {
    const weight = Math.sin(column + 1);
    for (let at = 0; at < rows.length; at++)
      keys[at] += weight * (Number.isNaN(values[rows[at]]) ? Math.PI : values[rows[at]]);
  });
  return numbering(keys);
}

/** Each row that equals an earlier one in these columns, with the latest such row. */
function copiesIn(columns: readonly ColumnProfile[], rows: Int32Array): Map<number, number> {
  const { numbers, firsts } = numberedBy(columns, rows);
  const latest = firsts.slice();
  const copies = new Map<number, number>();
  const areSame = (row: number, other: number): boolean =>
    columns.every(({ values }) => isSame(values[row], values[other]));
  for (let at = 0; at < rows.length; at++) {
    const before = latest[numbers[at]];
    if (before !== at && areSame(rows[at], rows[before])) copies.set(rows[at], rows[before]);
    latest[numbers[at]] = at;
  }
  return copies;
}

/** For a row: the chance that another of `rows`, which are no copies, has the same cell. */
function coincidences(values: Float64Array, rows: Int32Array): (row: number) => number {
  const { numbers, firsts } = numbering(values);
  const counts = new Int32Array(firsts.length);
  for (let at = 0; at < rows.length; at++) counts[numbers[rows[at]]]++;
  const sizes = counts.filter((_, number) => !Number.isNaN(values[firsts[number]]));
  const pairs = sizes.reduce((sum, size) => sum + size * (size - 1), 0.5);
  const least = Math.min(pairs / rows.length ** 2, 1 / sizes.reduce((sum, size) => sum + size, 0));
  return (row) => (Number.isNaN(values[row]) ? 1 : Math.max(least, (counts[numbers[row]] - 1) / rows.length));
}

/** Lists a cell of each copy, and returns the copies' rows. */
export function listRepeatedRows(
  { profile, numbers }: SortedColumns,
  listing: Listing,
  rules: ExactRules,
): Set<number> {
  const counter = profile.columns.find(({ kind }) => kind === "counter");
  const columns = profile.columns.filter(
    (column) => column !== counter && column.kind !== "empty" && column.kind !== "constant",
  );
  const placed = byPlace(numbers);
  const shown = (row: number) =>
    placed.find(({ values, kind }) => kind === "measure" && values[row]) ??
    placed.find(({ values }) => values[row]);
  if (columns.length < 2) return new Set();
  const rows = filledRows(numbers.map(({ values }) => values));
  const copies = copiesIn(columns, rows);
  // A block that was pasted twice is one repeat.
  const follows = (row: number): boolean => copies.get(row - 1) === (copies.get(row) ?? NaN) - 1;
  const starts = [...copies.keys()].filter((row) => !follows(row));
  if (starts.length === 0 || starts.length > Math.max(MAX_REPEATS, MAX_REPEATED * rows.length))
    return new Set();

  const isCopy = indicator(profile.order.length, [...copies.keys()]);
  const distinct = firstRows(rows, rows.length, (row) => !isCopy[row]);
  // A total agrees wherever its parts do.
  const free = inValueOrder(columns, profile.order).filter(({ index }) => !rules.gives(index));
  if (free.length === 0) return new Set();
  const chances = free.map(({ values }) => coincidences(values, distinct));
  // Columns go together, so rows that agree in all but one say more than the columns do one by one.
  const nearCopies: number[] = [];
  const nearCopiesWithout = (at: number): number =>
    (nearCopies[at] ??=
      distinct.length -
      numberedBy(
        free.filter((_, other) => other !== at),
        distinct,
      ).firsts.length);
  const isRenumbered = (row: number, original: number): boolean =>
    !!counter && !isSame(counter.values[row], counter.values[original]);
  const isNamed = columns.some(({ levels, kind }) => levels || kind === "dates" || kind === "identifier");
  const isBeyondChance = (row: number): boolean => {
    const original = copies.get(row) ?? row;
    // The same amount in every month is one coincidence.
    const seen = new Set<number>();
    const each = free.map(({ values, levels }, at) =>
      levels || seen.size < seen.add(values[row]).size ? chances[at](row) : 1,
    );
    const rarest = each.indexOf(Math.min(...each));
    const alone = (each.reduce((product, chance) => product * chance) * rows.length ** 2) / 2;
    const isAdjacent = row - original === 1;
    const isDoubtful = isRenumbered(row, original) || (!isAdjacent && starts.length > MAX_REPEATS);
    const level = isDoubtful
      ? IN_DOUBT
      : BY_CHANCE[isNamed ? "named" : "bare"][isAdjacent ? "adjacent" : "apart"];
    const limit = isAdjacent ? (level * rows.length) / 2 : level;
    return alone < limit && each[rarest] * nearCopiesWithout(rarest) < limit;
  };
  const blocks = starts
    .map((start) => {
      const block = [start];
      while (follows(start + block.length)) block.push(start + block.length);
      return block;
    })
    .filter((block) => block.some(isBeyondChance));
  // Where chance makes some of the repeats, it may have made the rest.
  if (starts.length - blocks.length > Math.max(1, blocks.length)) return new Set();

  for (const entry of blocks.length >= MANY ? [blocks.flat()] : blocks) {
    const cause: Finding | undefined =
      entry.length > 1 ? { code: "repeated-rows", values: { count: entry.length } } : undefined;
    for (const row of entry) {
      const original = copies.get(row) ?? row;
      const { index, values } = shown(row) ?? numbers[0];
      const but = isRenumbered(row, original) ? counter?.name : undefined;
      listing.list({
        ...unmeasured(row, index, values[row], { code: "repeated-row", values: { original, but } }),
        cause,
      });
    }
  }
  // The original is judged in a copy's place, and it must not matter which of its cells is listed.
  const listed = new Set(blocks.flat());
  for (const { index, doubted } of numbers) {
    listing.takeRows(index, listed);
    for (const row of listed) doubted[row] = 1;
  }
  return listed;
}
