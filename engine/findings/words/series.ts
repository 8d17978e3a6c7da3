// Sentences on seasons, runs and level shifts.
import { countOf, formatCount } from "../../core/wording";
import { formatValue, type Voice, type Words } from "../voice";

/** Where a row falls in the calendar. */
export interface Slot {
  readonly kind:
    | "month"
    | "quarter"
    | "time of year"
    | "week of year"
    | "weekday"
    | "hour"
    | "weekend hour"
    | "month end"
    | "last workday"
    | "day of month"
    | "day of year"
    | "cycle";
  /** As Excel's serial number. */
  readonly day: number;
}

/** A row's time: a serial day, to be named as finely as `unit` says; a value of the column `name`; or the row itself. */
export interface Moment {
  readonly unit: "year" | "quarter" | "month" | "day" | "minute" | "step" | "row";
  readonly at: number;
  readonly name?: string;
}

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

function partsOf(
  day: number,
): Record<"year" | "quarter" | "date", number> & Record<"month" | "weekday" | "time", string> {
  const date = new Date(Date.UTC(1899, 11, 30) + Math.round(day * 86_400) * 1000);
  return {
    year: date.getUTCFullYear(),
    quarter: Math.floor(date.getUTCMonth() / 3) + 1,
    month: MONTHS[date.getUTCMonth()],
    date: date.getUTCDate(),
    weekday: WEEKDAYS[date.getUTCDay()],
    time: date.toISOString().slice(-13, -8),
  };
}

export function wordMoment({ unit, at, name }: Moment, voice: Voice): string {
  if (unit === "row") return voice.row(at);
  if (unit === "step") return `${name ? `${name} ` : ""}${Number(at.toPrecision(8))}`;
  const { year, quarter, month, date, time } = partsOf(at);
  if (unit === "year") return `${year}`;
  if (unit === "quarter") return `Q${quarter} ${year}`;
  return unit === "month"
    ? `${month} ${year}`
    : `${date} ${month} ${year}${unit === "day" ? "" : ` ${time}`}`;
}

/** Such as "in March 2024" or "on 8 March 2024". */
export function wordWhen(moment: Moment, voice: Voice): string {
  const { unit, name } = moment;
  return `${unit === "day" || unit === "minute" ? "on" : name ? "at" : "in"} ${wordMoment(moment, voice)}`;
}

export function wordSlot({ kind, day }: Slot): string {
  const { quarter, month, date, weekday, time } = partsOf(day);
  const names: Record<Slot["kind"], string> = {
    month: `${/^[AO]/.test(month) ? "an" : "a"} ${month}`,
    quarter: `a ${["first", "second", "third", "fourth"][quarter - 1]} quarter`,
    "time of year": "the time of year",
    "week of year": "this week of the year",
    weekday: `a ${weekday}`,
    hour: `${time} on a ${weekday}`,
    "weekend hour": `${time} on a ${weekday}`,
    "month end": "a month end",
    "last workday": "the last working day of a month",
    "day of month": `day ${date} of a month`,
    "day of year": `${date} ${month}`,
    cycle: "its place in the season",
  };
  return names[kind];
}

interface Miss {
  readonly value: number;
  readonly expected: number;
}

export interface Run {
  readonly name: string;
  readonly count: number;
  readonly high: boolean;
  readonly from: Moment;
  readonly to: Moment;
}

export interface LevelShift {
  readonly name: string;
  /** Which of the table's series, if it has several. */
  readonly series?: string;
  /** The first row at the new level, and the column in a check of a whole table. */
  readonly row: number;
  readonly column?: number;
  readonly when: Moment;
  /** What would have been expected of that row without the shift, and what is with it. */
  readonly before: number;
  readonly after: number;
}

const wordRun = ({ count, high, from, to }: Run, voice: Voice): string =>
  `${formatCount(count)} ${high ? "high" : "low"} values in a row, from ${wordMoment(from, voice)} to ${wordMoment(to, voice)}`;

function wordShift({ name, series, column, when, before, after }: LevelShift, voice: Voice): string {
  const ratio = after / before;
  const share =
    ratio >= 3
      ? `to ${formatValue(ratio, 2)} times as much`
      : `${formatValue(100 * Math.abs(ratio - 1), ratio < 0.1 ? 3 : 2)}%`;
  const size = `${voice.value(Math.abs(after - before), 3, column)}${before > 0 && after > 0 ? ` (${share})` : ""}`;
  const levels = `from about ${voice.expected(after, before, column)} to ${voice.expected(before, after, column)}`;
  return `Level shift ${wordWhen(when, voice)}: ${name}${series ? ` for ${series}` : ""} ${after > before ? "rose" : "fell"} by ${size}, ${levels}. Later rows are judged at the new level.`;
}

export const SERIES_WORDS = {
  "off in time": ({ value, expected, slot }: Miss & { slot?: Slot }, voice: Voice) =>
    `${value > expected ? "High" : "Low"} for ${slot ? wordSlot(slot) : "this point in the series"}: about ${voice.expected(value, expected)} expected.`,
  "in a run": ({ value, expected, run }: Miss & { run: Run }, voice: Voice) =>
    `One of a run of ${wordRun(run, voice)}: about ${voice.expected(value, expected)} expected.`,
  run: (run: Run, voice: Voice) => `${run.name} has a run of ${wordRun(run, voice)}.`,
  "level shift": wordShift,
  "more shifts": ({ count }: { count: number }) =>
    `There ${count > 1 ? "are" : "is"} ${countOf(count, "more level shift")}, after which rows are judged at the new level too.`,
  "short series": ({ name, count }: { name: string; count: number }) =>
    `${name} was not judged in ${countOf(count, "row")} with no time, or too few others in ${count > 1 ? "their" : "its"} series.`,
} satisfies Words;
