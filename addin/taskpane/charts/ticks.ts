import { type CellFormat, DAYS_1900_TO_1904, formatAmount, formatAs, showsTimes } from "../parts/cell-format";
import type { Axis } from "./chart-spec";

const DAY_MS = 86_400_000;
/** Excel's serial for 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** As many dates as fit across a narrow pane. */
const MOST_DATES = 5;
const MOST_LOG_TICKS = 7;
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
const ABBREVIATIONS = [
  [1e12, "T"],
  [1e9, "B"],
  [1e6, "M"],
  [1e3, "k"],
] as const;

/** Round values between the ends; undefined if the range is so narrow that evenly spaced ones read better. */
function logTicks(min: number, max: number): number[] | undefined {
  const [first, last] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const ticksOf = (leads: readonly number[], stride: number): number[] =>
    Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, step) =>
      leads.map((lead) => Number(`${lead}e${first + step * stride}`)),
    )
      .flat()
      .filter((value) => value >= min && value <= max);
  const fine = ticksOf([1, 2, 5], 1);
  if (fine.length < 3) return undefined;
  return fine.length <= MOST_LOG_TICKS ? fine : ticksOf([1], Math.ceil((last - first) / MOST_LOG_TICKS));
}

/** The first days of months or years; undefined over a few weeks, or beyond the calendar. */
function dateTicks(min: number, max: number, { date1904 }: CellFormat): number[] | undefined {
  const epoch = UNIX_EPOCH - (date1904 ? DAYS_1900_TO_1904 : 0);
  const [from, to] = [min, max].map((serial) => {
    const date = new Date((serial - epoch) * DAY_MS);
    return 12 * date.getUTCFullYear() + date.getUTCMonth();
  });
  const step = MONTH_STEPS.find(
    (months) => (to - from) / months <= (months < 12 ? MOST_DATES - 1 : MOST_DATES),
  );
  if (!step || to - from < 2) return undefined;
  const ticks: number[] = [];
  for (let month = step * Math.ceil(from / step); month <= to; month += step)
    ticks.push(epoch + Date.UTC(Math.floor(month / 12), month % 12) / DAY_MS);
  return ticks.filter((value) => value >= min);
}

function evenTicks(min: number, max: number): number[] {
  const unit = 10 ** Math.floor(Math.log10((max - min) / 2));
  const step = (max - min) / unit > 10 ? 5 * unit : (max - min) / unit > 5 ? 2 * unit : unit;
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 || 0 }, (_, at) => (first + at) * step);
}

/** Where the ticks go; undefined to leave it to Chart.js. */
export function tickValues(
  { categories, log, date, format = {} }: Axis,
  min: number,
  max: number,
): number[] | undefined {
  if (categories) return [...categories.keys()].filter((value) => value >= min && value <= max);
  if (log) return logTicks(min, max) ?? evenTicks(min, max);
  return date ? dateTicks(min, max, format) : undefined;
}

export function tickText(
  { categories, log, date, format = {} }: Axis,
  value: number,
  ticks: readonly number[],
): string {
  if (categories) return categories[value] ?? "";
  const step = Math.abs(ticks[1] - ticks[0]) || 1;
  if (date) {
    const code = step >= 365 ? "yyyy" : step >= 28 ? "mmm yyyy" : step >= 1 ? "d mmm" : "d mmm hh:mm";
    return formatAs(value, { ...format, code });
  }
  if (showsTimes(format)) return formatAs(value, format);
  // Enough digits to tell neighbouring ticks apart, as when they are 1.7 billion and a bit.
  const digits = Math.max(3, Math.ceil(Math.log10(Math.abs(value) / step + 1)) + 2);
  const largest = log ? value : Math.max(...ticks.map(Math.abs));
  const shortened = value !== 0 && largest >= 1e4 && largest < 1e15 && (log || largest < 100 * step);
  const [unit, letter] = (shortened && ABBREVIATIONS.find(([size]) => largest >= size)) || [1, ""];
  const text = formatAmount(value / unit, format, log ? 4 : digits, letter);
  return largest < 1e4 ? text.replace(",", "") : text;
}
