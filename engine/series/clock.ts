// Which columns tell the time, and how the rows are spaced in it.
import { listed, valuesWhere } from "../core/arrays";
import { distinct } from "../core/numbering";
import { gapsOf } from "../core/quantiles";
import { medianInPlace } from "../core/select";
import { namesPeriod, namesUnit } from "../profile/vocabulary";
import {
  dayOfMonth,
  DAYS_TO_1904,
  firstDayOf,
  isMonthEnd,
  monthOf,
  weekdayOf,
  wholeDay,
  workdaysBefore,
} from "./calendar";
import { dayFromDigits, partOfYear, startOfPeriod } from "./period-text";

export interface MarkedLevel {
  readonly heading: string;
  readonly label: string;
}

export interface TableColumn {
  readonly name: string;
  /** NaN for a blank. */
  readonly values: Float64Array;
  /** In a column of texts, what its values 0, 1, … stand for. */
  readonly levels?: readonly string[];
  /** In a column of 0s and 1s, the level of a category that it marks. */
  readonly marks?: MarkedLevel;
  /** Its format or its texts say that it holds dates. */
  readonly isDate?: boolean;
  /** If it holds serial days, they count from 1904. */
  readonly date1904?: boolean;
}

/** What a column adds to a row's time: its value, or that value's entry in `table`, times so many months or days. */
interface Hand {
  readonly column: number;
  readonly months?: number;
  readonly days?: number;
  readonly table?: readonly number[];
  /** Its digits spell a month or a day, as in 202403 or 20240331. */
  readonly coded?: boolean;
}

/** How to read a row's stamp: a serial day, or with the unit "step" a plain number. */
interface Dial {
  readonly hands: readonly Hand[];
  readonly months?: number;
  readonly days?: number;
}

interface Spacing {
  readonly unit: "month" | "day" | "workday" | "step";
  /** The usual gap between rows, in units. */
  readonly step: number;
}

export interface Clock extends Dial, Spacing {}

/** With fewer different times there is nothing to learn from their order. */
export const LEAST_TIMES = 12;

export function stampsOf({ hands, months, days = 0 }: Dial, columns: readonly Float64Array[]): Float64Array {
  return listed(columns[hands[0].column].length, (row) => {
    let month = months ?? 0;
    let day = days;
    for (const hand of hands) {
      const cell = columns[hand.column][row];
      const value = hand.table ? (hand.table[cell] ?? NaN) : hand.coded ? dayFromDigits(cell) : cell;
      month += value * (hand.months ?? 0);
      day += value * (hand.days ?? 0);
    }
    return months === undefined ? day : firstDayOf(month) + day;
  });
}

/** In steps, from an arbitrary origin. */
export function positionOf({ unit, step }: Spacing, stamp: number): number {
  return (unit === "month" ? monthOf(stamp) : unit === "workday" ? workdaysBefore(stamp) : stamp) / step;
}

const shareOf = (values: Float64Array, test: (value: number) => boolean): number =>
  values.reduce((count, value) => count + Number(test(value)), 0) / values.length;

/** The usual gap, and the share of gaps that are that long. */
function usualGap(sorted: Float64Array): { step: number; share: number } {
  const gaps = gapsOf(sorted);
  const middle = medianInPlace(gaps.slice());
  // Times such as 1949.083 and 45719.041667 are rounded.
  let [sum, count] = [0, 0];
  for (let place = 0; place < gaps.length; place++) {
    if (!(Math.abs(gaps[place] - middle) < 0.15 * middle)) continue;
    sum += gaps[place];
    count++;
  }
  return { step: sum / count || middle, share: count / gaps.length };
}

/** Serial days from 1954 to 2064, and from 1995 to 2050. Whole numbers outside these are seldom dates. */
const LIKELY_DAYS = [20_000, 60_000];
const RECENT_DAYS = [34_700, 55_000];

/** The spacing of dates, if they are known to be dates or their gaps show it. */
function dateSpacing(stamps: Float64Array, times: Float64Array, known: boolean): Spacing | undefined {
  // One mistyped year must not hide the calendar.
  const [first, last] = [times[1], times[times.length - 2]];
  const within = ([least, most]: readonly number[]): boolean => first >= least && last <= most;
  if (!within([-110_000, 110_000])) return undefined;
  const { step, share } = usualGap(times);
  if (step > 27) {
    const usualDay = medianInPlace(times.map(dayOfMonth));
    const keepsDay = (day: number): boolean => Math.abs(dayOfMonth(day) - usualDay) <= 3 || isMonthEnd(day);
    const months = distinct(times.map(monthOf));
    // Steps of 30 drift through the months only slowly.
    const isEven = gapsOf(times).every((gap) => gap === step);
    if (!isEven && months.length >= 0.95 * times.length && shareOf(times, keepsDay) > 0.9)
      return { unit: "month", step: Math.round(usualGap(months).step) };
  }
  const isInOrder = (): boolean => Math.abs(shareOf(gapsOf(stamps), (gap) => gap >= 0) - 0.5) > 0.45;
  const isDaily = step <= 1.01 || step === 7 || step === 14;
  if (!known && !(within(LIKELY_DAYS) && isDaily && share >= 0.5) && !(within(RECENT_DAYS) && isInOrder()))
    return undefined;
  if (step === 1 && times.every((day) => weekdayOf(day) < 5 && day === wholeDay(day)))
    return { unit: "workday", step };
  return { unit: "day", step: step < 1 && step > 1e-4 ? Math.round(86_400 * step) / 86_400 : step };
}

const holds = ({ values, levels }: TableColumn, least: number, most: number, whole = true): boolean =>
  !levels && values.every((value) => !(value < least || value > most || (whole && value % 1 > 0)));

/** The hands of the month or quarter beside a column of years. */
function partOfYearBeside(columns: readonly TableColumn[], year: number): Dial | undefined {
  for (const [column, each] of columns.entries()) {
    const { name, levels, values } = each;
    const table = levels?.map(partOfYear);
    if (table?.every((month) => month >= 0)) return { hands: [{ column, months: 1, table }], months: 0 };
    const count = holds(each, 1, 12) ? distinct(values).length : 0;
    // Codes from 1 to 12 or to 4 may stand for anything, unless they go round beside the year.
    const goesRound =
      Math.abs(column - year) === 1 && shareOf(gapsOf(values), (gap) => Math.abs(gap) === 1) > 0.7;
    const isQuarter = namesUnit(name, "quarter") || (goesRound && /^x\d+$/.test(name));
    if (count === 4 && holds(each, 1, 4) && isQuarter) return { hands: [{ column, months: 3 }], months: -3 };
    if (count > 1 && (namesUnit(name, "month") || (goesRound && count === 12)))
      return { hands: [{ column, months: 1 }], months: -1 };
  }
  // A regression has a column of 0s and 1s for each level but one.
  const named = columns.flatMap(({ marks }, column) => {
    const month = partOfYear(marks?.label ?? "");
    return month >= 0 ? [{ column, month }] : [];
  });
  const areQuarters = named.length === 3 && named.every(({ month }) => month % 3 === 0);
  if (!areQuarters && named.length !== 11) return undefined;
  const absent = named.reduce((rest, { month }) => rest - month, areQuarters ? 18 : 66);
  return { hands: named.map(({ column, month }) => ({ column, months: month - absent })), months: absent };
}

/** With the day of the month, or the time of day, if another column holds it. */
function withFinerHands(dial: Dial, columns: readonly TableColumn[]): Dial {
  const find = (unit: "day" | "hour", least: number, most: number, whole = true): number =>
    columns.findIndex((each) => namesUnit(each.name, unit) && holds(each, least, most, whole));
  const day = dial.months === undefined ? -1 : find("day", 1, 31);
  if (day < 0 && dial.months !== undefined) return dial;
  const [fraction, hour] = [find("hour", 0, 1, false), find("hour", 0, 24)];
  const hands = [
    { column: day, days: 1 },
    fraction >= 0 ? { column: fraction, days: 1 } : { column: hour, days: 1 / 24 },
  ].filter(({ column }) => column >= 0);
  return { ...dial, hands: [...dial.hands, ...hands], days: day < 0 ? dial.days : -1 };
}

const GLANCE = 2000;

/** Spares sorting a long column whose first rows are not like dates or years; they may yet be steps, if they are in order. */
function glanceAt({ values, levels, isDate }: TableColumn): "dates" | "steps" | undefined {
  if (values.length <= GLANCE || levels || isDate) return "dates";
  const first = valuesWhere(values.subarray(0, GLANCE));
  const isLikeDate = (value: number): boolean =>
    (value > LIKELY_DAYS[0] && value < LIKELY_DAYS[1]) ||
    (value >= 1700 && value <= 2200) ||
    dayFromDigits(value) > 0;
  if (shareOf(first, isLikeDate) > 0.9) return "dates";
  const gaps = gapsOf(first);
  return [1, -1].some((way) => shareOf(gaps, (gap) => way * gap >= 0) > 0.8) ? "steps" : undefined;
}

/** The ways in which a table's columns might tell the time, the surest first. */
export function findClocks(columns: readonly TableColumn[]): Clock[] {
  const values = columns.map((column) => column.values);
  const found: { clock: Clock; rank: number[] }[] = [];
  // Dates come before years and plain steps; then the most regular and longest, wherever its column stands.
  const add = (clock: Clock, times: Float64Array, isYear = false): void => {
    const kind = clock.unit !== "step" ? 0 : isYear ? 1 : 2;
    const regularity = clock.unit === "month" || clock.unit === "workday" ? 1 : usualGap(times).share;
    found.push({
      clock,
      rank: [kind, -clock.hands.length, -regularity, -times.length, times[0], clock.step],
    });
  };
  const addDates = (dial: Dial, known: boolean): boolean => {
    const stamps = stampsOf(dial, values);
    const times = distinct(stamps);
    const spacing = times.length < LEAST_TIMES ? undefined : dateSpacing(stamps, times, known);
    if (spacing) add({ ...dial, ...spacing }, times);
    return spacing !== undefined;
  };
  const consider = (each: TableColumn, column: number): void => {
    const { name, levels, isDate = false } = each;
    const hands = [{ column, days: 1 }];
    if (levels) {
      if (levels.slice(0, 5).every((level) => Number.isNaN(startOfPeriod(level)))) return;
      const table = levels.map(startOfPeriod);
      if (table.filter(Number.isNaN).length <= table.length / 10)
        addDates(withFinerHands({ hands: [{ column, days: 1, table }] }, columns), true);
      return;
    }
    const isCoded = each.values.every((value) => Number.isNaN(value) || dayFromDigits(value) > 0);
    if (isCoded && addDates({ hands: [{ column, days: 1, coded: true }] }, true)) return;
    const isYear = holds(each, 1700, 2200);
    const part = isYear && partOfYearBeside(columns, column);
    const withYear = part && { ...part, hands: [{ column, months: 12 }, ...part.hands] };
    if (withYear && addDates(withFinerHands(withYear, columns), true)) return;
    const plain = { hands, days: each.date1904 ? DAYS_TO_1904 : 0 };
    const stamps = stampsOf(plain, values);
    const times = distinct(stamps);
    const known = isDate || (namesPeriod(name) && times[1] > LIKELY_DAYS[0] && times[1] < LIKELY_DAYS[1]);
    if (times.length < 2) return;
    if (times.length < LEAST_TIMES) return void (known && addDates(withFinerHands(plain, columns), true));
    const spacing = dateSpacing(stamps, times, known);
    if (spacing) {
      const finer = withFinerHands(plain, columns);
      if (finer.hands.length === 1 || spacing.step < 1) add({ ...plain, ...spacing }, times);
      else addDates(finer, true);
      return;
    }
    const { step, share } = usualGap(times);
    if (share >= 0.8) add({ hands, unit: "step", step }, times, isYear);
  };
  const glances = columns.map(glanceAt);
  for (const sought of ["dates", "steps"])
    if (found.every(({ clock }) => clock.unit === "step"))
      columns.forEach((each, column) => glances[column] === sought && consider(each, column));
  type Ranked = (typeof found)[number];
  const compare = (first: Ranked, second: Ranked): number =>
    first.rank.map((own, at) => own - second.rank[at]).find(Boolean) ?? 0;
  const stepsOf = ({ clock }: Ranked): Float64Array => values[clock.hands[0].column];
  // Two columns that take the same steps in different rows are the sides of a square, and neither is time.
  const isSide = (one: Ranked): boolean =>
    one.clock.unit === "step" &&
    found.some(
      (other) =>
        other !== one &&
        compare(one, other) === 0 &&
        stepsOf(one).some((step, row) => Math.abs(step - stepsOf(other)[row]) > 0),
    );
  return found
    .filter((one) => !isSide(one))
    .sort(compare)
    .map(({ clock }) => clock);
}
