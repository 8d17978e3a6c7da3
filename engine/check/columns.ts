import { type Random, sampleRows } from "../core/random";
import { rowsWhere } from "../core/select";
import { Digits } from "./digits";
import type { RawColumn } from "./read";

export const MIN_ROWS = 5;
/** The rows of a column that its model learns from; every row is then judged. */
const SAMPLE_SIZE = 3000;

export interface ColumnRole {
  readonly name: string;
  /** Context is not checked itself, but helps to say what to expect in the other columns. */
  readonly role: "checked" | "context" | "passed over";
  readonly why: string;
}

export interface Category {
  readonly index: number;
  readonly name: string;
  /** Each row's level, from 0; NaN for a blank. */
  readonly values: Float64Array;
  readonly levels: readonly string[];
}

export interface NumberColumn {
  readonly index: number;
  readonly name: string;
  /** A measure gets a model. The others are only held to their usual values, or to their order. */
  readonly kind: "measure" | "few values" | "years" | "dates" | "steps";
  /** NaN for a blank or a filler. */
  readonly values: Float64Array;
  /** Filled rows to learn from, in random order. A measure's hold none of its `usual` values. */
  readonly sample: Int32Array;
  /** The values of `sample`, ascending. */
  readonly sorted: Float64Array;
  readonly digits: Digits;
  /** Values that so many rows of a measure hold that they are a case of their own, such as 0 for "none". */
  readonly usual: readonly number[];
  /** 1 or −1 if the rows are sorted by this column, else 0. */
  readonly direction: number;
  /** Whether rows often repeat the row above, as where a value is filled down. */
  readonly hasRuns: boolean;
  /** The rows that held a code for "missing", and the code. */
  readonly fillers: ReadonlyMap<number, number>;
  /** 1 for a cell that is not to be leant on in judging the others. */
  readonly doubted: Uint8Array;
}

export interface SortedColumns {
  readonly numbers: NumberColumn[];
  readonly categories: Category[];
  readonly roles: ColumnRole[];
}

export const quantileOf = (sorted: Float64Array, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** The range of a column without its last fortieth, or last value, at either end. */
export function bulkOf(sorted: Float64Array): [number, number] {
  const trimmed = Math.ceil(sorted.length / 40);
  return [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
}

export function isInBulk({ sorted, values }: NumberColumn, row: number): boolean {
  const [low, high] = bulkOf(sorted);
  return values[row] >= low && values[row] <= high;
}

export function tally(values: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

export function sortedAt(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) picked[place] = values[rows[place]];
  return picked.sort();
}

function sampleWhere(values: Float64Array, test: (value: number) => boolean, random: Random): Int32Array {
  const rows = rowsWhere(values.length, (row) => !Number.isNaN(values[row]) && test(values[row]));
  return sampleRows(rows.length, Math.min(rows.length, SAMPLE_SIZE), random).map((place) => rows[place]);
}

function namesAnIdentifier(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^\p{L}\d#]+/gu, " ")
    .trim();
  return (
    /\b[A-Z]{1,2}ID$/.test(words) ||
    /(\b(id|code|class|type|category|key|sku|zip|postcode|zipcode|phone|isbn|ean|upc|ref)|^(no|nr|#))$|^id\b/i.test(
      words,
    ) ||
    /\b(account|customer|employee|invoice|item|order|part|phone|serial|ticket) ?(no|nr|num|number|#)$/i.test(
      words,
    )
  );
}

/** A counter under such a heading is time, along which the other columns may move. */
const TIME = /^t$|time|period|year|quarter|month|week|day|hour|\bage\b/i;

interface Steps {
  readonly direction: number;
  /** Nine steps in ten are the same. */
  readonly even: boolean;
  /** Every step goes the same way, and most are 1. */
  readonly counts: boolean;
  readonly hasRuns: boolean;
}

function stepsOf(values: Float64Array): Steps {
  let [rises, falls, ones, repeats, total, previous, previousStep] = [0, 0, 0, 0, 0, NaN, NaN];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const step = value - previous;
    total += +!Number.isNaN(step);
    rises += +(step > 0);
    falls += +(step < 0);
    ones += +(Math.abs(step) === 1);
    repeats += +(step !== 0 && Math.abs(step - previousStep) <= 1e-9 * Math.abs(step));
    previous = value;
    previousStep = step;
  }
  // One misplaced value makes one step the wrong way, and spoils up to four comparisons of steps.
  const misplaced = Math.max(total >= 9 ? 1 : 0, total / 25);
  const sorted = Math.min(rises, falls) <= Math.min(misplaced, Math.max(rises, falls) / 4);
  return {
    direction: sorted ? Math.sign(rises - falls) : 0,
    even: sorted && repeats >= total - 1 - 3 * misplaced,
    counts: Math.max(rises, falls) === total && ones >= 0.75 * total,
    hasRuns: rises + falls < total / 2,
  };
}

/** Blanks the codes for "missing", such as 9999 or −99, that several rows hold far from all the rest. */
function takeFillers(values: Float64Array, sorted: Float64Array): Map<number, number> {
  const fillers = new Map<number, number>();
  for (const code of [sorted[0], sorted[sorted.length - 1]]) {
    if (!/^(-1|-9+|99+)$/.test(String(code))) continue;
    const rest = sorted.filter((value) => value !== code);
    if (sorted.length - rest.length < 2 || rest.length < Math.max(MIN_ROWS, sorted.length / 2)) continue;
    const [low, high] = bulkOf(rest);
    const apart =
      Math.max(low - code, code - high) > 3 * (high - low) ||
      (code < 0 && rest[0] >= 0 && (code < -1 || high > 20));
    if (apart) values.forEach((value, row) => value === code && fillers.set(row, code));
  }
  for (const row of fillers.keys()) values[row] = NaN;
  return fillers;
}

/** Whether up to eight values, each met several times, make up nineteen in twenty of those that are not 0. */
function hasFewValues(counts: Map<number, number>): boolean {
  const sizes: number[] = [];
  counts.forEach((count, value) => value !== 0 && sizes.push(count));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const commonest = sizes.sort((first, second) => second - first).slice(0, Math.min(8, total / 3));
  return commonest.reduce((sum, size) => sum + size, 0) >= 0.95 * total;
}

/** The fewest rows that make a group: a tenth of a small table, and 3% of a large one. */
export const leastGroup = (rowCount: number): number =>
  Math.ceil(Math.max(6, Math.min(rowCount / 10, Math.max(30, 0.03 * rowCount))));

/** Whether 0 lies so far below these values that it is unlikely to be one more of them. */
export function isClearOfZero(sorted: Float64Array): boolean {
  const [low, high] = bulkOf(sorted);
  return low > (high - low) / 2;
}

function usualValues(counts: Map<number, number>, sorted: Float64Array): number[] {
  const total = sorted.length;
  const usual: number[] = [];
  counts.forEach((count, value) => value !== 0 && count >= Math.max(4, total / 4) && usual.push(value));
  const zeros = counts.get(0) ?? 0;
  if (zeros < Math.max(2, Math.min(4, 0.15 * total), 0.03 * total)) return usual;
  const mayBeFillers =
    zeros < Math.min(leastGroup(total), total / 4) && isClearOfZero(sorted.filter((value) => value !== 0));
  return mayBeFillers ? usual : [0, ...usual];
}

const WHY: Record<NumberColumn["kind"], string> = {
  measure: "Compared with the rest of the column.",
  "few values": "Codes, ratings or small counts: only a value far from the usual ones is listed.",
  years: "Years: only one far from the rest is listed.",
  dates: "Dates: only one far from the rest is listed.",
  steps: "It moves in equal steps: only a value that breaks them is listed.",
};

/** A column to check, a category if it holds codes, or why it is passed over. */
function sortNumbers(
  { name, values }: RawColumn,
  index: number,
  isDate: boolean,
  random: Random,
): NumberColumn | "codes" | { why: string } {
  let sample = sampleWhere(values, () => true, random);
  if (sample.length === 0) return { why: "It is empty." };
  if (sample.length < MIN_ROWS) return { why: `It has fewer than ${MIN_ROWS} numbers.` };
  let sorted = sortedAt(values, sample);
  if (values.every((value) => value === sorted[0] || Number.isNaN(value)))
    return { why: "It never changes." };
  const steps = stepsOf(values);
  if (!isDate && sorted.every(Number.isInteger)) {
    if (namesAnIdentifier(name)) return "codes";
    if (steps.counts && !TIME.test(name) && !(sorted[0] >= 1800 && sorted[0] <= 2100))
      return { why: "It counts the rows." };
  }
  const fillers = takeFillers(values, sorted);
  if (fillers.size > 0) sorted = sortedAt(values, (sample = sample.filter((row) => !fillers.has(row))));
  const counts = tally(sorted);
  const digits = new Digits(sorted.length > 1000 ? sortedAt(values, sample.subarray(0, 1000)) : sorted);
  const [low, high] = bulkOf(sorted);
  let usual: number[] = [];
  let kind: NumberColumn["kind"] = "measure";
  if (isDate) kind = "dates";
  else if (steps.even) kind = "steps";
  else if (digits.unit === 1 && low >= 1800 && high <= 2100 && (high - low > 30 || /year|yr/i.test(name)))
    kind = "years";
  else if ((digits.unit >= 1 && low >= -10 && high <= 10 && high > low) || hasFewValues(counts))
    kind = "few values";
  else usual = usualValues(counts, sorted);
  if (usual.length > 0) {
    const rest = sampleWhere(values, (value) => !usual.includes(value), random);
    if (rest.length >= MIN_ROWS) sorted = sortedAt(values, (sample = rest));
    else if (low === 0 && high === 0) return { why: "Nearly all of it is 0." };
    else kind = "few values";
  }
  const doubted = new Uint8Array(values.length);
  return {
    index,
    name,
    kind,
    values,
    sample,
    sorted,
    digits,
    usual,
    fillers,
    doubted,
    direction: steps.direction,
    hasRuns: steps.hasRuns,
  };
}

/** A category, if most rows share their text with two others; or why it is passed over. */
function sortTexts({ name, values, levels }: RawColumn, index: number): Category | { why: string } {
  const counts = tally(values);
  if (counts.size < 2) return { why: counts.size === 0 ? "It is empty." : "It never changes." };
  let [filled, shared, spaces] = [0, 0, 0];
  for (const [value, count] of counts) {
    filled += count;
    if (count >= 3) shared += count;
    if (levels?.[value].trim().split(" ", 4).length === 4) spaces += count;
  }
  if (shared < filled / 2)
    return {
      why: spaces > filled / 2 ? "It is free text." : "It labels the rows: few of them share an entry.",
    };
  if (levels) return { index, name, values, levels };
  const places = new Map([...counts.keys()].map((code, place) => [code, place]));
  const codes = [...counts.keys()].map(String);
  return { index, name, values: values.map((code) => places.get(code) ?? NaN), levels: codes };
}

/** Decides what each column is, and so how it is used. */
export function sortColumns(
  columns: readonly RawColumn[],
  dateColumns: readonly number[],
  random: Random,
  onProgress?: (share: number) => void,
): SortedColumns {
  const numbers: NumberColumn[] = [];
  const categories: Category[] = [];
  const roles = columns.map((raw, index): ColumnRole => {
    onProgress?.(index / columns.length);
    const { name } = raw;
    const asNumbers = raw.levels ? "codes" : sortNumbers(raw, index, dateColumns.includes(index), random);
    const column = asNumbers === "codes" ? sortTexts(raw, index) : asNumbers;
    if ("why" in column) return { name, role: "passed over", why: column.why };
    if ("kind" in column) {
      numbers.push(column);
      return { name, role: "checked", why: WHY[column.kind] };
    }
    categories.push(column);
    return { name, role: "context", why: "A category: rows are compared with others of their kind." };
  });
  return { numbers, categories, roles };
}
