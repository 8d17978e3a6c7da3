// Where a common value belongs: the weekends on which orders are 0, or the rows of no hours that have no cost.
import { tally } from "../core/quantiles";
import { pick } from "../core/select";

/** A way to sort the rows: by the values of a column, or by the weekdays of its dates. */
export interface Context {
  readonly column: number;
  readonly byWeekday: boolean;
  /** It has few values for its rows, as a category has, and they are no dates. */
  readonly isKind?: boolean;
  /** NaN for a blank. */
  readonly values: Float64Array;
}

/** A level of a context in which nearly every row holds the value. */
export interface Home {
  readonly column: number;
  readonly byWeekday: boolean;
  readonly level: number;
  readonly rowCount: number;
  /** The rows in it that hold another value. */
  readonly exceptions: number;
}

/** Of a date as Excel's serial number, with 0 for Saturday. */
export const weekdayOf = (date: number): number => Math.floor(date) % 7;

/** The rows that show whether a search of them all is worth while. */
const TRIAL_ROWS = 2000;
/** The fewest rows that make a level. */
export const LEVEL_ROWS = 3;
/** The share of a home's rows that hold its value. */
const PURITY = 0.8;
/** Rows that go against the rest in a larger share than this are a habit, and no mistake. */
const MOST_EXCEPTIONS = 0.03;

export const areExceptions = (count: number, among: number): boolean =>
  count <= Math.max(1, MOST_EXCEPTIONS * among);

/** Excel's serial numbers for 1970 to 2069. An amount in this range does no harm, as its "weekdays" explain nothing. */
export const mayBeDate = (value: number): boolean => value >= 25_569 && value <= 62_093;

/** Those of these columns in which many rows share their value with others, and the weekdays of any dates. */
export function contextsOf(columns: readonly Float64Array[], order: Int32Array): Context[] {
  const trial = order.subarray(0, TRIAL_ROWS);
  return columns.flatMap((values, column) => {
    const counts = tally(pick(values, trial));
    const shared = [...counts.values()].reduce((sum, count) => sum + (count >= LEVEL_ROWS ? count : 0), 0);
    if (counts.size < 2) return [];
    const areDates = [...counts.keys()].every(mayBeDate);
    const isKind = !areDates && counts.size <= trial.length / LEVEL_ROWS;
    return [
      ...(shared >= trial.length / 10 ? [{ column, byWeekday: false, isKind, values }] : []),
      ...(areDates ? [{ column, byWeekday: true, values: values.map(weekdayOf) }] : []),
    ];
  });
}

function homesIn(context: Context, held: Int32Array, others: Int32Array): Home[] {
  const { column, byWeekday, values } = context;
  const levels = [...tally(pick(values, held))].filter(([, count]) => count >= LEVEL_ROWS);
  const against = levels.length > 0 ? tally(pick(values, others)) : undefined;
  return levels.flatMap(([level, count]) => {
    const exceptions = against?.get(level) ?? 0;
    const rowCount = count + exceptions;
    return count >= PURITY * rowCount ? { column, byWeekday, level, rowCount, exceptions } : [];
  });
}

/** Finds the home that a row lies in, the largest if there are several. */
export function homeFinder(
  homes: readonly Home[],
  columnAt: (column: number) => Float64Array,
): (row: number) => Home | undefined {
  const byColumn = new Map<number, { values: Float64Array; byWeekday: boolean; homes: Map<number, Home> }>();
  for (const home of homes) {
    const { column, byWeekday } = home;
    const known = byColumn.get(2 * column + +byWeekday) ?? {
      values: columnAt(column),
      byWeekday,
      homes: new Map(),
    };
    byColumn.set(2 * column + +byWeekday, known);
    known.homes.set(home.level, home);
  }
  const searched = [...byColumn.values()];
  return (row) => {
    let largest: Home | undefined;
    for (const { values, byWeekday, homes } of searched) {
      const home = homes.get(byWeekday ? weekdayOf(values[row]) : values[row]);
      if (home && home.rowCount > (largest?.rowCount ?? 0)) largest = home;
    }
    return largest;
  };
}

/** The homes among these rows, the rows that hold the value outside them, and how many rows lie outside them in all. */
function survey(values: Float64Array, value: number, contexts: readonly Context[], rows: Int32Array) {
  const held = rows.filter((row) => values[row] === value);
  const others = rows.filter((row) => values[row] !== value && !Number.isNaN(values[row]));
  const atHome = new Uint8Array(values.length);
  const homes = contexts.flatMap((context) => {
    const found = homesIn(context, held, others);
    const levels = new Set(found.map(({ level }) => level));
    if (levels.size > 0) for (const row of rows) if (levels.has(context.values[row])) atHome[row] = 1;
    return found;
  });
  const away = (among: Int32Array): number => among.reduce((count, row) => count + 1 - atHome[row], 0);
  return { homes, held: held.length, strays: away(held), outside: away(held) + away(others) };
}

/** The homes of a value, if it keeps to them but for a few rows; and otherwise none. */
export function homesOf(
  values: Float64Array,
  value: number,
  contexts: readonly Context[],
  order: Int32Array,
): Home[] {
  if (order.length > TRIAL_ROWS) {
    const trial = survey(values, value, contexts, order.subarray(0, TRIAL_ROWS));
    if (trial.strays > trial.held / 2) return [];
  }
  const { homes, held, strays, outside } = survey(values, value, contexts, order);
  return strays <= (1 - PURITY) * held && areExceptions(strays, outside) ? homes : [];
}

/** Levels in which this share of the rows hold a value go with it, though they are no home. */
const LEANING = 0.2;

/** Whether a value keeps to a few levels of a category, as the 0 of those shops that close on Sundays does. */
export function keepsToLevels(
  values: Float64Array,
  value: number,
  contexts: readonly Context[],
  order: Int32Array,
): boolean {
  const rows = order.subarray(0, TRIAL_ROWS);
  const held = rows.filter((row) => values[row] === value);
  return contexts.some(({ isKind, byWeekday, values: levels }) => {
    if (!isKind && !byWeekday) return false;
    const all = tally(pick(levels, rows));
    let [within, rowCount] = [0, 0];
    for (const [level, count] of tally(pick(levels, held))) {
      const size = all.get(level) ?? 0;
      if (count >= LEVEL_ROWS && count >= LEANING * size)
        [within, rowCount] = [within + count, rowCount + size];
    }
    // The last is the chance of that, with room for the choice of the levels.
    return areExceptions(held.length - within, held.length) && (rowCount / rows.length) ** within < 1e-5;
  });
}
