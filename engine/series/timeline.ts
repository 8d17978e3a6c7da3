// The rows of a table as one series, or as one for each product, region or the like.
import { rowsWhere } from "../core/select";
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

/** Splits rows by the columns `keys`, and puts each part in order of time. */
export function seriesOf(stamps: Float64Array, keys: readonly Float64Array[]): Map<string, Int32Array> {
  const parts = new Map<string, number[]>();
  for (const row of rowsWhere(stamps.length, (each) => Number.isFinite(stamps[each]))) {
    let key = "";
    for (let place = 0; place < keys.length; place++)
      if (keys[place][row] !== 0) key += `${place}:${keys[place][row]} `;
    if (!parts.get(key)?.push(row)) parts.set(key, [row]);
  }
  const inOrder = (rows: number[]): Int32Array =>
    Int32Array.from(rows.sort((first, second) => stamps[first] - stamps[second]));
  return new Map([...parts].map(([key, rows]) => [key, inOrder(rows)]));
}

/** For each row, a number that is spread evenly and depends on its value alone. Sums of these tell rows apart. */
function marksOf(values: Float64Array, salt: number, mostLevels: number): Float64Array | undefined {
  const marks = new Map<number, number>();
  const marked = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    let mark = marks.get(values[row]);
    if (mark === undefined) {
      if (marks.size >= mostLevels) return undefined;
      mark = Math.floor(2 ** 42 * ((1e3 * Math.abs(Math.sin(salt + 1.618 * (salt + 1) * marks.size))) % 1));
      marks.set(values[row], mark);
    }
    marked[row] = mark;
  }
  return marked;
}

/** A few rows may share their time, as when one was pasted twice. */
const MOSTLY = 0.97;

/** The fewest columns within whose levels no time comes twice; none if there are no such columns. */
function findKeys(stamps: Float64Array, columns: readonly TableColumn[], open: readonly number[]): number[] {
  const count = stamps.length;
  let sums = marksOf(stamps, 0, Infinity) ?? stamps;
  const tellsApart = (marks: Float64Array): boolean => new Set(marks).size >= MOSTLY * count;
  if (tellsApart(sums)) return [];
  const candidates = open.flatMap((column) => {
    const marks = marksOf(columns[column].values, column + 1, count / (LEAST_TIMES / 2));
    return marks ? [{ column, marks }] : [];
  });
  for (const { marks } of candidates) sums = sums.map((sum, row) => sum + marks[row]);
  if (!tellsApart(sums)) return [];
  // Numbers go before texts, and later columns before earlier ones.
  const isText = ({ column }: { column: number }): number => Number(columns[column].levels !== undefined);
  candidates.sort((first, second) => isText(first) - isText(second) || second.column - first.column);
  const needed = candidates.filter(({ marks }) => {
    const without = sums.map((sum, row) => sum - marks[row]);
    if (!tellsApart(without)) return true;
    sums = without;
    return false;
  });
  return needed.map(({ column }) => column).reverse();
}

/** Whether nearly all rows lie in series that are long enough, and hold most of the times that they span. */
function areSeries(series: Timeline["series"], stamps: Float64Array): boolean {
  const ranks = new Map([...new Set(stamps.slice().sort())].map((stamp, rank) => [stamp, rank]));
  const rankOf = (row: number): number => ranks.get(stamps[row]) ?? 0;
  let [all, good] = [0, 0];
  for (const rows of series.values()) {
    all += rows.length;
    const span = rankOf(rows[rows.length - 1]) - rankOf(rows[0]) + 1;
    if (rows.length >= LEAST_TIMES && rows.length >= 0.6 * span) good += rows.length;
  }
  return good >= 0.8 * all;
}

function timelineBy(clock: Clock, columns: readonly TableColumn[]): Timeline | undefined {
  const values = columns.map((column) => column.values);
  const stamps = stampsOf(clock, values);
  const open = columns.flatMap((_, column) =>
    clock.hands.some((hand) => hand.column === column) ? [] : column,
  );
  const keys = findKeys(stamps, columns, open);
  const split = seriesOf(
    stamps,
    keys.map((column) => values[column]),
  );
  if (keys.length > 0 && areSeries(split, stamps)) return { clock, keys, stamps, series: split };
  // Several rows may share a day, but equal steps that repeat are more likely ages or doses than time.
  const isCrowded = new Set(stamps).size < MOSTLY * stamps.filter(Number.isFinite).length;
  if (clock.unit === "step" && isCrowded) return undefined;
  return { clock, keys: [], stamps, series: keys.length > 0 ? seriesOf(stamps, []) : split, isCrowded };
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
  const stamps = new Float64Array(rowCount).map((_, row) => row);
  return { clock: ROW_ORDER, keys: [], stamps, series: new Map([["", Int32Array.from(stamps)]]) };
}
