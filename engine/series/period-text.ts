// Texts that name a day, a month or a quarter.
import { firstDayOf } from "./calendar";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

/** The month, from 0, in which a part of the year begins: "Mar", "M03" or "Q2". NaN for any other text. */
export function partOfYear(text: string): number {
  const word = text.trim().toLowerCase().replace(/\.$/, "");
  const quarter = /^(?:q|qtr|quarter) ?([1-4])$|^([1-4])(?:q|(?:st|nd|rd|th) (?:qtr|quarter))$/.exec(word);
  if (quarter) return 3 * (Number(quarter[1] ?? quarter[2]) - 1);
  if (/^m?(0[1-9]|1[0-2])$|^m[1-9]$/.test(word)) return Number(word.replace("m", "")) - 1;
  const month = word.length < 3 ? -1 : MONTHS.findIndex((name) => name.startsWith(word));
  return month < 0 ? NaN : month;
}

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?Z?)?$/;

/** The first day of a period such as "Jan 2024", "2024 Q1", "Q1-24", "2024M01" or "2024-01-31"; NaN for any other text. */
export function startOfPeriod(whole: string): number {
  const text = whole.trim();
  const iso = ISO_DAY.exec(text);
  if (iso) {
    const [year, month, day, hours, minutes, seconds] = iso.slice(1).map((part) => Number(part ?? 0));
    return firstDayOf(12 * year + month - 1) + day - 1 + (hours + (minutes + seconds / 60) / 60) / 24;
  }
  const yearFirst = /^(?:FY ?)?([12]\d{3})(?:[-/. :]+|(?=[a-z]))(.+)$/i.exec(text);
  const yearLast = /^(.+?)(?:[-/ ,']+|(?=FY))(?:FY ?)?([12]\d{3})$/i.exec(text);
  // "Mar 24" could be a day, but a quarter has none, and "Mar-24" is how Excel shows a month.
  const shortYear = /^(?:([a-z]+)(?:-| ?')|(q[1-4])[-/ ']+(?:FY ?)?|([1-4]q))(\d\d)$/i.exec(text);
  let month = NaN;
  if (yearFirst) month = 12 * Number(yearFirst[1]) + partOfYear(yearFirst[2]);
  else if (yearLast) month = 12 * Number(yearLast[2]) + partOfYear(yearLast[1]);
  else if (shortYear) {
    const year = Number(shortYear[4]);
    month =
      12 * (year + (year < 50 ? 2000 : 1900)) + partOfYear(shortYear[1] ?? shortYear[2] ?? shortYear[3]);
  }
  return firstDayOf(month);
}

/** The day that 202403 or 20240331 stands for; NaN for any other number. */
export function dayFromDigits(value: number): number {
  const digits = value < 1e6 ? 100 * value + 1 : value;
  const [year, month, day] = [Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, digits % 100];
  const isDay =
    Number.isInteger(value) &&
    year >= 1900 &&
    year <= 2100 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    day <= 31;
  return isDay ? firstDayOf(12 * year + month - 1) + day - 1 : NaN;
}
