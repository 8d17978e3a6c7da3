// The rows of a table as one series, or as one for each product, region or the like.
import { listed } from "../core/arrays";
import { countsOf, type Numbering, numbering } from "../core/numbering";
import { gapsOf } from "../core/quantiles";
import { allRows } from "../core/random";
import { ascending, pick, rowsWhere } from "../core/select";
import { byName } from "../profile/order";
import { namesPeriod } from "../profile/vocabulary";
import { type Clock, findClocks, LEAST_TIMES, stampsOf, type TableColumn } from "./clock";

export interface Timeline {
  readonly clock: Clock;
  /** The columns that say to which series a row belongs. */
  readonly keys: readonly number[];
  /** Each row's time; NaN if it has none. */
  readonly stamps: Float64Array;
  /** The rows of each series in order of time, under its key. */
  readonly series: ReadonlyMap<string, Int32Array>;
  /** Many rows of one series share their time, as orders do. */
  readonly isCrowded?: boolean;
}

/** For each row, a number that is spread evenly and depends on its value alone. Sums of these tell rows apart. */
function marksOf(values: Float64Array, salt: number): { marks: Float64Array; levelCount: number } {
  const { numbers, firsts } = numbering(values);
  const own = listed(firsts.length, (number) =>
    Math.floor(2 ** 42 * ((1e3 * Math.abs(Math.sin(salt + 1.618 * (salt + 1) * (number + 1)))) % 1)),
  );
  return { marks: listed(values.length, (row) => own[numbers[row]]), levelCount: firsts.length };
}

const added = (first: Float64Array, second: Float64Array, sign = 1): Float64Array =>
  listed(first.length, (row) => first[row] + sign * second[row]);

/** The rows that have a time, in its order; and each row's place among the different times. */
function inTimeOrder(stamps: Float64Array): { rows: Int32Array; ranks: Int32Array; timeCount: number } {
  if (gapsOf(stamps).every((gap) => gap > 0 && gap < Infinity)) {
    const rows = rowsWhere(stamps.length, (row) => Number.isFinite(stamps[row]));
    return { rows, ranks: rows, timeCount: rows.length };
  }
  const numbered = numbering(stamps);
  const { numbers, firsts } = numbered;
  const counts = countsOf(numbered);
  const timeOf = (number: number): number => stamps[firsts[number]];
  const times = rowsWhere(firsts.length, (number) => Number.isFinite(timeOf(number))).sort(
    (first, second) => timeOf(first) - timeOf(second),
  );
  const rankOf = new Int32Array(firsts.length).fill(times.length);
  const starts = new Int32Array(times.length + 1);
  times.forEach((number, rank) => {
    rankOf[number] = rank;
    starts[rank + 1] = starts[rank] + counts[number];
  });
  const [rows, ranks] = [new Int32Array(starts[times.length]), new Int32Array(stamps.length)];
  for (let row = 0; row < ranks.length; row++)
    if ((ranks[row] = rankOf[numbers[row]]) < times.length) rows[starts[ranks[row]]++] = row;
  return { rows, ranks, timeCount: times.length };
}

/** Numbers the rows by their levels in all of `keys`. */
const byLevels = (keys: readonly Float64Array[]): Numbering =>
  keys
    .map(numbering)
    .reduce((outer, { numbers, firsts }) =>
      numbering(listed(numbers.length, (row) => outer.numbers[row] * firsts.length + numbers[row])),
    );

/** Splits rows by the columns `keys`, and puts each part in order of time. */
export function seriesOf(
  stamps: Float64Array,
  keys: readonly Float64Array[],
  rows = inTimeOrder(stamps).rows,
): Map<string, Int32Array> {
  if (keys.length === 0) return new Map(rows.length > 0 ? [["", rows]] : []);
  const { numbers, firsts } = byLevels(keys);
  const parts = Array.from(firsts, (): number[] => []);
  for (const row of rows) parts[numbers[row]].push(row);
  const keyAt = (row: number): string =>
    keys.map((values, place) => (values[row] === 0 ? "" : `${place}:${values[row]} `)).join("");
  return new Map(
    parts.filter(({ length }) => length > 0).map((own) => [keyAt(own[0]), Int32Array.from(own)]),
  );
}

/** Series by their totals, so that a choice of a few does not depend on the order of the rows. */
export function byTotal<Series>(
  all: readonly Series[],
  values: Float64Array,
  rowsOf: (series: Series) => Int32Array,
): Series[] {
  const totalOf = (series: Series): number =>
    rowsOf(series).reduce((sum, row) => sum + (values[row] || 0), 0);
  return all
    .map((series) => ({ series, total: all.length > 1 ? totalOf(series) : 0 }))
    .sort((first, second) => second.total - first.total)
    .map(({ series }) => series);
}

/** A few rows may share their time, as when one was pasted twice. */
const MOSTLY = 0.97;

/** The fewest columns within whose levels no time comes twice in these rows; none if there are no such columns. */
function findKeys(
  stamps: Float64Array,
  columns: readonly TableColumn[],
  open: readonly number[],
  rows: Int32Array,
): number[] {
  const times = marksOf(pick(stamps, rows), 0).marks;
  let sums = times;
  const tellsApart = (marks: Float64Array): boolean => numbering(marks).firsts.length >= MOSTLY * rows.length;
  if (tellsApart(sums)) return [];
  const candidates = open
    .map((column) => ({ column, ...marksOf(pick(columns[column].values, rows), column + 1) }))
    .filter(({ levelCount }) => levelCount <= Math.ceil(rows.length / (LEAST_TIMES / 2)));
  for (const { marks } of candidates) sums = added(sums, marks);
  if (!tellsApart(sums)) return [];
  // Numbers go before texts, and many levels before few.
  const isText = ({ column }: { column: number }): number => Number(columns[column].levels !== undefined);
  candidates.sort(
    (first, second) =>
      isText(first) - isText(second) ||
      second.levelCount - first.levelCount ||
      byName(columns[first.column], columns[second.column]),
  );
  const needed = candidates.filter(({ marks }) => {
    const without = added(sums, marks, -1);
    if (!tellsApart(without)) return true;
    sums = without;
    return false;
  });
  // Keys that leave most rows alone, as an amount does, make no series.
  if (numbering(added(sums, times, -1)).firsts.length > rows.length / 2) return [];
  return ascending(needed.map(({ column }) => column));
}

/** Whether nearly all rows lie in series that are long enough, and hold most of the times that they span. */
function areSeries({ numbers, firsts }: Numbering, rows: Int32Array, ranks: Int32Array): boolean {
  const [counts, starts, ends] = [0, 0, 0].map(() => new Int32Array(firsts.length));
  for (const row of rows) {
    if (counts[numbers[row]]++ === 0) starts[numbers[row]] = ranks[row];
    ends[numbers[row]] = ranks[row];
  }
  const good = counts.filter(
    (count, at) => count >= Math.max(LEAST_TIMES, 0.6 * (ends[at] - starts[at] + 1)),
  );
  return good.reduce((sum, count) => sum + count, 0) >= 0.8 * rows.length;
}

/** In a long table the keys are sought at every few times, which leaves at least so many times and rows. */
const SOUGHT = { times: 48, rows: 5000 };

function timelineBy(clock: Clock, columns: readonly TableColumn[]): Timeline | undefined {
  const values = columns.map((column) => column.values);
  const stamps = stampsOf(clock, values);
  const open = columns.flatMap((_, column) =>
    clock.hands.some((hand) => hand.column === column) ? [] : column,
  );
  const { rows, ranks, timeCount } = inTimeOrder(stamps);
  const stride = Math.floor(Math.min(timeCount / SOUGHT.times, rows.length / SOUGHT.rows)) || 1;
  const keys = findKeys(
    stamps,
    columns,
    open,
    rowsWhere(stamps.length, (row) => ranks[row] % stride === 0),
  );
  const levels = keys.map((column) => values[column]);
  if (keys.length > 0 && areSeries(byLevels(levels), rows, ranks))
    return { clock, keys, stamps, series: seriesOf(stamps, levels, rows) };
  // Several rows may share a day, but equal steps that repeat are more likely ages or doses than time.
  const isCrowded = timeCount < MOSTLY * rows.length;
  if (clock.unit === "step" && isCrowded) return undefined;
  return { clock, keys: [], stamps, series: seriesOf(stamps, [], rows), isCrowded };
}

/** How the rows lie in time, if any columns could tell it. Whether time matters is for a fit to show. */
export function findTimeline(columns: readonly TableColumn[]): Timeline | undefined {
  for (const clock of findClocks(columns).slice(0, 3)) {
    const timeline = timelineBy(clock, columns);
    if (timeline) return timeline;
  }
  return undefined;
}

/** Whether dates, years or a heading say that the steps are those of time. */
export function isNamedTime({ clock, stamps }: Timeline, columns: readonly TableColumn[]): boolean {
  if (clock.unit !== "step") return true;
  const areYears = stamps.every((stamp) => !(stamp < 1700 || stamp > 2200));
  return areYears || clock.hands.some(({ column }) => namesPeriod(columns[column].name));
}

/** The clock of a table whose rows follow one another in equal steps. It reads no column. */
export const ROW_ORDER: Clock = { hands: [], unit: "step", step: 1 };

export function inRowOrder(rowCount: number): Timeline {
  const series = new Map([["", allRows(rowCount)]]);
  return { clock: ROW_ORDER, keys: [], stamps: listed(rowCount, (row) => row), series };
}
