import type { ColumnSurvey } from "../../cells/survey";

/** Columns that this add-in writes beside data; they must not become part of the next analysis unasked. */
const OWN_HEADINGS =
  /^(outlier|fitted|residual|scaled residual|robust weight|robust distance|kind of row|group number)( \(\d+\))?$/i;
/** Ours only in this company: a table may well have a Low, a High or a Score of its own. */
const OWN_RUN = ["outlier", "expected", "low", "high", "score", "reason"];
const CODE_WORDS =
  /^([a-z]?id|no|nr|num|number|code|key|index|rows?|rownames?|obs|zip|postcode|sku|ref|phone)$/;
const CALENDAR_WORDS = ["date", "year", "yr", "quarter", "month", "week", "weekday", "day", "hour"];
/** Up to this many different values, each seen several times, a column is a rating, a count of a few or a code. */
const FEW_VALUES = 12;

/** What a column is to an analysis. Only a measure makes a good response. */
export type ColumnKind =
  "measure" | "few values" | "calendar" | "date" | "code" | "category" | "own" | "unusable";

/** "unitPrice_EUR" as unit, price, eur. */
export function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}#]+|\d+/gu) ?? []
  );
}

export const isNumeric = ({ type }: ColumnSurvey): boolean =>
  !["category", "empty", "unusable"].includes(type);

export function canPredict(column: ColumnSurvey, hasResponse: boolean): boolean {
  return isNumeric(column) || (hasResponse && column.type === "category");
}

function ownColumns(columns: readonly ColumnSurvey[]): boolean[] {
  const plain = columns.map(({ name }) => name.toLowerCase().replace(/ \(\d+\)$/, ""));
  const own = columns.map(({ name }) => OWN_HEADINGS.test(name));
  plain.forEach((_, first) => {
    if (OWN_RUN.every((name, place) => plain[first + place] === name))
      own.fill(true, first, first + OWN_RUN.length);
  });
  return own;
}

function kindOfNumbers({ name, type, sample, distinct }: ColumnSurvey): ColumnKind {
  const words = wordsOf(name);
  const values = sample.filter((value) => !Number.isNaN(value));
  const wholeWithin = (least: number, most: number): boolean =>
    values.every((value) => Number.isInteger(value) && value >= least && value <= most);
  const isCalendar = words.some((word) => CALENDAR_WORDS.includes(word)) && !words.includes("per");
  if (isCalendar || wholeWithin(1950, 2060)) return "calendar";
  const isSerial =
    distinct === values.length &&
    [8, 9, 10, 11, 12, 13].some((digits) => wholeWithin(10 ** digits, 10 ** (digits + 1)));
  const namesCode = name.endsWith("#") || CODE_WORDS.test(words[words.length - 1] ?? "");
  if (type === "counter" || isSerial || (namesCode && wholeWithin(0, Infinity))) return "code";
  return distinct <= Math.min(FEW_VALUES, values.length / 3) ? "few values" : "measure";
}

/** @param dateColumns those that are formatted as dates */
export function kindsOf(columns: readonly ColumnSurvey[], dateColumns: readonly number[]): ColumnKind[] {
  const own = ownColumns(columns);
  return columns.map((column, at) => {
    if (own[at]) return "own";
    if (!isNumeric(column)) return column.type === "category" ? "category" : "unusable";
    return column.type === "text date" || dateColumns.includes(at) ? "date" : kindOfNumbers(column);
  });
}
