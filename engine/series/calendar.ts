// Days are Excel's serial numbers, with the time of day as a fraction.

const DAY_ZERO = Date.UTC(1899, 11, 30);
/** What takes a serial number of a workbook that counts from 1904 to the usual one. */
export const DAYS_TO_1904 = 1462;
const DAY_MS = 86_400_000;

/** A stored midnight may fall a hair short. */
export const wholeDay = (day: number): number => Math.floor(day + 1e-5);

const dateOf = (day: number): Date => new Date(DAY_ZERO + wholeDay(day) * DAY_MS);

/** Months since January of the year 0. */
export function monthOf(day: number): number {
  const date = dateOf(day);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

export const firstDayOf = (month: number): number => (Date.UTC(2000, month - 24_000) - DAY_ZERO) / DAY_MS;

/** From 1. */
export const dayOfMonth = (day: number): number => dateOf(day).getUTCDate();

/** The remainder that is never negative. */
export const cyclic = (value: number, length: number): number => value - length * Math.floor(value / length);

/** 0 for Monday. */
export const weekdayOf = (day: number): number => cyclic(wholeDay(day) - 2, 7);

/** The days from Monday to Friday before this one, since a fixed Monday. */
export const workdaysBefore = (day: number): number =>
  5 * Math.floor((wholeDay(day) - 2) / 7) + Math.min(5, weekdayOf(day));

export const isMonthEnd = (day: number): boolean => dayOfMonth(day + 1) === 1;

export const isLastWorkday = (day: number): boolean =>
  weekdayOf(day) < 5 && monthOf(day + (weekdayOf(day) === 4 ? 3 : 1)) > monthOf(day);

/** Weeks counted from it keep the last one before Christmas in one piece. */
export function daysSinceChristmas(day: number): number {
  const year = Math.floor(monthOf(day + 7) / 12);
  return wholeDay(day) + 7 - firstDayOf(12 * year);
}
