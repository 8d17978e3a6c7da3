// A row that was entered twice, in a table whose rows are otherwise distinct.
import type { Finding } from "../findings";
import type { ColumnProfile } from "../profile";
import { tally } from "./columns";
import type { ExactRules } from "./exact-rules";
import type { Listing } from "./listing";
import type { SortedColumns } from "./sorting";
import { unmeasured } from "./unmeasured";

/** More separate repeats than this, or than this share of the rows, are in the table's nature. */
const MAX_REPEATS = 2;
const MAX_REPEATED = 0.03;
/**
 * The number of such pairs of rows that chance may be expected to make: next to each other; apart; and where several
 * are apart or the two are numbered differently. Columns that go together make the estimate too low, hence the margins.
 */
const BY_CHANCE = { adjacent: 0.05, apart: 1e-3, doubtful: 1e-7 };
/** From this many, scattered copies are one entry. */
const MANY = 4;

const isSame = (first: number, second: number): boolean => first === second || Object.is(first, second);

/** Each row that equals an earlier one in these columns, with the latest such row. */
function copiesIn(columns: readonly ColumnProfile[], rows: readonly number[]): Map<number, number> {
  const keys = new Float64Array((rows.at(-1) ?? 0) + 1);
  columns.forEach(({ values }, at) => {
    const weight = Math.sin(at + 1);
    for (const row of rows) keys[row] += weight * (Number.isNaN(values[row]) ? Math.PI : values[row]);
  });
  const latest = new Map<number, number>();
  const copies = new Map<number, number>();
  for (const row of rows) {
    const original = latest.get(keys[row]);
    if (original !== undefined && columns.every(({ values }) => isSame(values[row], values[original])))
      copies.set(row, original);
    latest.set(keys[row], row);
  }
  return copies;
}

/** For a row and a column: the chance that another of these rows has the same cell. */
function coincidences(
  columns: readonly ColumnProfile[],
  rows: readonly number[],
): ((row: number) => number)[] {
  return columns.map(({ values }) => {
    const counts = tally(Float64Array.from(rows, (row) => values[row]));
    let [pairs, filled] = [0.5, 0];
    for (const count of counts.values()) [pairs, filled] = [pairs + count * (count - 1), filled + count];
    const typical = pairs / rows.length ** 2;
    return (row) =>
      Number.isNaN(values[row])
        ? 1
        : Math.max(Math.min(typical, 1 / filled), ((counts.get(values[row]) ?? 1) - 1) / rows.length);
  });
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
  const shown = (row: number) =>
    numbers.find(({ values, kind }) => kind === "measure" && values[row]) ??
    numbers.find(({ values }) => values[row]);
  const rows = [...profile.order.keys()].filter(shown);
  if (columns.length < 2) return new Set();
  const copies = copiesIn(columns, rows);
  // A block that was pasted twice is one repeat.
  const follows = (row: number): boolean => copies.get(row - 1) === (copies.get(row) ?? NaN) - 1;
  const starts = [...copies.keys()].filter((row) => !follows(row));
  if (starts.length === 0 || starts.length > Math.max(MAX_REPEATS, MAX_REPEATED * rows.length))
    return new Set();

  const distinct = rows.filter((row) => !copies.has(row));
  // A total agrees wherever its parts do.
  const free = columns.filter(({ index }) => !rules.gives(index));
  if (free.length === 0) return new Set();
  const chances = coincidences(free, distinct);
  // Columns go together, so rows that agree in all but one say more than the columns do one by one.
  const nearCopies = new Map<number, number>();
  const nearCopiesWithout = (at: number): number =>
    nearCopies.get(at) ??
    nearCopies
      .set(
        at,
        copiesIn(
          free.filter((_, other) => other !== at),
          distinct,
        ).size,
      )
      .get(at) ??
    0;
  const isRenumbered = (row: number, original: number): boolean =>
    !!counter && !isSame(counter.values[row], counter.values[original]);
  const isBeyondChance = (row: number): boolean => {
    const original = copies.get(row) ?? row;
    // The same amount in every month is one coincidence.
    const seen = new Set<number>();
    const each = free.map(({ values, levels }, at) =>
      levels || seen.size < seen.add(values[row]).size ? chances[at](row) : 1,
    );
    const rarest = each.indexOf(Math.min(...each));
    const alone = (each.reduce((product, chance) => product * chance) * rows.length ** 2) / 2;
    const expected =
      Math.max(alone, each[rarest] * nearCopiesWithout(rarest)) *
      (row - original === 1 ? 2 / rows.length : 1);
    const isAdjacent = row - original === 1;
    const isDoubtful = isRenumbered(row, original) || (!isAdjacent && starts.length > MAX_REPEATS);
    return expected < BY_CHANCE[isDoubtful ? "doubtful" : isAdjacent ? "adjacent" : "apart"];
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
  return new Set(blocks.flat());
}
