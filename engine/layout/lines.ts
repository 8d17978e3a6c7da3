import { lastPlace } from "../core/digits";
import { BALANCE_WORDS, SUMMARY_WORDS, TOTAL_WORDS } from "../profile/vocabulary";

/** A column as layout needs it. */
export interface TableColumn {
  readonly name: string;
  /** NaN for a blank. In a column of texts, a place in `levels`. */
  readonly values: Float64Array;
  readonly levels?: readonly string[];
}

/** What a label calls its line. */
export const Called = { nothing: 0, balance: 1, summary: 2, total: 3 } as const;

function calledBy(label: string): number {
  if (TOTAL_WORDS.test(label)) return Called.total;
  if (SUMMARY_WORDS.test(label)) return Called.summary;
  return BALANCE_WORDS.test(label) ? Called.balance : Called.nothing;
}

/** The rows of a table, or its columns, so that totals down and across are found by the same code. */
export interface Lines {
  readonly count: number;
  /** For each place along the lines, the value of every line. */
  readonly places: readonly Float64Array[];
  readonly called: Uint8Array;
  /** The same for lines whose labels read alike. */
  readonly labelOf: (line: number) => string;
  /** Whether a line leaves blank a cell that the others fill, as totals do beside dates and names. */
  readonly lacks: (line: number, others: readonly number[]) => boolean;
}

/** The step to which a value is written, a power of ten; 0 if it shows no rounding, and no limit for 0. */
export const writtenStep = (value: number): number => (value ? 10 ** lastPlace(value) : Infinity);

/** Whether most values are one small step from the last, as row numbers and times are: 1 + 2 = 3 means nothing. */
export function counts(values: Float64Array): boolean {
  let [even, steps, last, step] = [0, 0, NaN, NaN];
  for (const value of values.subarray(0, 2000)) {
    if (Number.isNaN(value)) continue;
    if (step !== 0 && Math.abs(step) <= 1 && Math.abs(value - last - step) < 1e-4 * Math.abs(step)) even++;
    steps += +!Number.isNaN(step);
    [last, step] = [value, value - last];
  }
  return steps >= 4 && even >= 0.8 * steps;
}

/** @param amounts the columns of numbers that could be added up */
export function rowsOf(columns: readonly TableColumn[], amounts: readonly number[]): Lines {
  const count = columns[0].values.length;
  const called = new Uint8Array(count);
  const texts = columns.filter(({ levels }) => levels);
  for (const { values, levels = [] } of texts) {
    const ofLevel = new Int8Array(levels.length).fill(-1);
    const calls = (row: number): number => {
      const level = values[row];
      if (Number.isNaN(level)) return Called.nothing;
      if (ofLevel[level] < 0) ofLevel[level] = calledBy(levels[level]);
      return ofLevel[level];
    };
    let calling = 0;
    for (let row = 0; row < count; row++) calling += +(calls(row) > Called.nothing);
    // "Population, total" in every row tells no row from another.
    if (calling === 0 || calling > 0.75 * count) continue;
    for (let row = 0; row < count; row++) called[row] = Math.max(called[row], calls(row));
  }
  return {
    count,
    places: amounts.map((column) => columns[column].values),
    called,
    labelOf: (row) =>
      texts
        .map(({ values, levels }) => levels?.[values[row]] ?? "")
        .join(" ")
        .trim(),
    lacks: (row, others) =>
      columns.some(
        ({ values }) => Number.isNaN(values[row]) && others.every((other) => !Number.isNaN(values[other])),
      ),
  };
}

/** The columns `amounts` as lines, seen at some rows. */
export function columnsAt(
  columns: readonly TableColumn[],
  amounts: readonly number[],
  rows: readonly number[],
): Lines {
  const called = Uint8Array.from(amounts, (column) => calledBy(columns[column].name));
  return {
    count: amounts.length,
    places: rows.map((row) => Float64Array.from(amounts, (column) => columns[column].values[row])),
    called: called.every(Boolean) ? called.fill(Called.nothing) : called,
    labelOf: (line) => columns[amounts[line]].name,
    lacks: () => false,
  };
}
