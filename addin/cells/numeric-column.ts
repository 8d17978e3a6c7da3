import { RobustError } from "../../engine/core/errors";
import { listOf, quote } from "../../engine/core/wording";
import { type Remark, twoCures } from "../../engine/findings";
import { DAYS_TO_1904 } from "../../engine/series/calendar";
import { startOfPeriod } from "../../engine/series/period-text";
import { type Column, Content, textAt } from "./column";
import { Kind } from "./packed-grid";

export const DECIMALS = ["point", "comma"] as const;
export const DATE_ORDERS = ["DMY", "MDY"] as const;

/** How to read text that could be read two ways. Left out, each column must show it by itself. */
export interface Conventions {
  readonly decimal?: (typeof DECIMALS)[number];
  readonly dates?: (typeof DATE_ORDERS)[number];
}

/** The workbook's own habits. They settle only what a column leaves open. */
export interface Locale extends Conventions {
  /** Dates count from 1904 rather than 1900. */
  readonly date1904?: boolean;
}

export interface TextOptions extends Conventions {
  readonly locale?: Locale;
  /** Texts such as "2024 Q1" are the dates on which those periods begin, and not the levels of a category. */
  readonly periods?: boolean;
}

export interface NumericColumn {
  /** By row of the range, for the rows that were read; NaN where there is no number. */
  readonly numbers: Float64Array;
  /** As given or as found, so that new rows can be read the same way. */
  readonly conventions: Conventions;
  /** Those of them that are no guess from the workbook's habits. */
  readonly shown?: Conventions;
  readonly textCount: number;
  readonly dateCount: number;
  readonly warnings: Remark[];
}

const DOUBTS = {
  number: {
    two: "could have a decimal point or a decimal comma",
    ways: ["a decimal point", "a decimal comma"],
    cure: 'Convert the column to numbers, or set the option decimal to "point" or "comma".',
  },
  date: {
    two: "could have the day or the month first",
    ways: ["the day first", "the month first"],
    cure: 'Convert the column to dates, or set the option dates to "DMY" or "MDY".',
  },
};

/**
 * Which of the two readings the column's texts of this type follow; undefined if it makes no difference.
 * @param usual the workbook's own, or −1 if that is not known
 */
function decide(
  column: Column,
  name: string,
  textRows: readonly number[],
  type: "number" | "date",
  usual: number,
  warnings: Remark[],
): number | undefined {
  const votes = [0, 0];
  const examples = [0, 0];
  let ambiguous: number | undefined;
  for (const row of textRows) {
    const meaning = column.meanings[column.values[row]];
    if (meaning.type !== type) continue;
    const side = 1 - meaning.readings.findIndex(Number.isNaN);
    if (side < 2) {
      if (votes[side]++ === 0) examples[side] = row;
    } else if (meaning.readings[0] !== meaning.readings[1]) ambiguous ??= row;
  }
  const most = Math.max(...votes);
  const { two, cure } = DOUBTS[type];
  // A few strays are typos, and their rows get skipped; more than a few leave the convention open.
  if (Math.min(...votes) > most / 10) {
    const both = listOf(examples.map((row) => quote(textAt(column, row))));
    throw new RobustError("invalid-input", `${quote(name)} writes ${type}s in two ways: ${both}. ${cure}`);
  }
  if (most > 0) return votes.indexOf(most);
  if (ambiguous === undefined) return undefined;
  const doubt = `In ${quote(name)}, ${quote(textAt(column, ambiguous))} ${two}.`;
  if (usual < 0) throw new RobustError("invalid-input", `${doubt} ${cure}`);
  warnings.push(
    twoCures(
      `${doubt} It was read with ${DOUBTS[type].ways[usual]}, as this workbook would.`,
      cure,
      "If that is wrong, go back and say how to read it.",
    ),
  );
  return usual;
}

/** Whether every one of `rows` holds a true number, so that the column can be used as it is. */
function isPlain({ kinds }: Column, rows: Int32Array): boolean {
  if (rows[rows.length - 1] >= kinds.length) return false;
  for (let place = 0; place < rows.length; place++) if (kinds[rows[place]] !== Kind.number) return false;
  return true;
}

/** The numbers in `rows` of a column, those stored as text included. */
export function readNumbers(
  column: Column,
  name: string,
  rows: Int32Array,
  given: TextOptions,
): NumericColumn {
  const { kinds, values, contents, meanings } = column;
  if (isPlain(column, rows))
    return { numbers: values, conventions: {}, textCount: 0, dateCount: 0, warnings: [] };
  const numbers = new Float64Array(rows.length > 0 ? rows[rows.length - 1] + 1 : 0).fill(NaN);
  const textRows: number[] = [];
  let periodCount = 0;
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    if (given.periods && contents[row] === Content.word) {
      numbers[row] = startOfPeriod(textAt(column, row)) - (given.locale?.date1904 ? DAYS_TO_1904 : 0);
      periodCount += Number(numbers[row] > 0);
    }
    if (row >= contents.length || contents[row] !== Content.number) continue;
    if (kinds[row] === Kind.text) textRows.push(row);
    else numbers[row] = values[row];
  }
  const dateCount = textRows.filter((row) => meanings[values[row]].type === "date").length;
  // One "1.2.24" among prices is a slip of the finger, not a date.
  const datesAreTypos = dateCount < 0.2 * rows.length && !(dateCount > 0 && looksLikeDates(numbers));
  const { locale = {} } = given;
  const warnings: Remark[] = [];
  const settled = column.grid.conventions?.[column.index];
  const [decimal, dates] = [given.decimal ?? settled?.decimal, given.dates ?? settled?.dates];
  const sides = {
    number: decimal
      ? DECIMALS.indexOf(decimal)
      : decide(
          column,
          name,
          textRows,
          "number",
          DECIMALS.findIndex((one) => one === locale.decimal),
          warnings,
        ),
    date: dates
      ? DATE_ORDERS.indexOf(dates)
      : decide(
          column,
          name,
          datesAreTypos ? [] : textRows,
          "date",
          DATE_ORDERS.findIndex((one) => one === locale.dates),
          warnings,
        ),
  };
  const currencies = new Set<string>();
  for (const row of textRows) {
    const meaning = meanings[values[row]];
    if (!("readings" in meaning) || (meaning.type === "date" && datesAreTypos)) continue;
    numbers[row] = meaning.readings[sides[meaning.type] ?? 0];
    // A time of day alone is the same in both systems.
    if (locale.date1904 && meaning.type === "date" && numbers[row] >= 1) numbers[row] -= DAYS_TO_1904;
    if (meaning.currency) currencies.add(meaning.currency);
  }
  const mixed = `${quote(name)} mixes ${listOf([...currencies])}. The amounts were taken as they stand; convert them to one currency.`;
  const conventions = {
    decimal: sides.number === undefined ? undefined : DECIMALS[sides.number],
    dates: sides.date === undefined ? undefined : DATE_ORDERS[sides.date],
  };
  return {
    numbers,
    conventions,
    shown: warnings.length === 0 ? conventions : undefined,
    textCount: textRows.length,
    dateCount: dateCount + periodCount,
    warnings: currencies.size > 1 ? [...warnings, mixed] : warnings,
  };
}

/** Whether the column's true numbers are all serials from 1970 to 2069. */
function looksLikeDates(numbers: Float64Array): boolean {
  return numbers.some((value) => value > 0) && !numbers.some((value) => value < 25_569 || value > 62_093);
}
