// Decides what each column is: a measure, codes, years, a category, an identifier or free text.
import { type Random, sampleRows } from "../core/random";
import { rowsWhere } from "../core/select";
import {
  bulkOf,
  type Category,
  type ColumnRole,
  isClearOfZero,
  leastGroup,
  MIN_ROWS,
  type NumberColumn,
  tally,
} from "./columns";
import { Digits } from "./digits";
import type { RawColumn } from "./read";
import { stepsOf } from "./steps";

/** The rows of a column that its model learns from; every row is then judged. */
const SAMPLE_SIZE = 3000;

export interface SortedColumns {
  readonly numbers: NumberColumn[];
  readonly categories: Category[];
  readonly roles: ColumnRole[];
}

function sortedAt(values: Float64Array, rows: Int32Array): Float64Array {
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
    /\b[C-Z]ID$/.test(words) ||
    /(\b(id|code|class|type|category|key|sku|zip|postcode|zipcode|phone|isbn|ean|upc|ref)|^(no|nr|#))$|^id\b/i.test(
      words,
    ) ||
    /\b(account|customer|employee|invoice|item|order|part|phone|serial|ticket) ?(no|nr|num|number|#)$/i.test(
      words,
    )
  );
}

/** Things that are numbered in order, though the same heading may stand over an amount. */
const NUMBERED = /^(account|customer|employee|index|invoice|order|patient|receipt|subject|ticket)$/i;

/** Nine digits or more, and as many in every row, as in a bar code or a telephone number. */
function areLongCodes(sorted: Float64Array): boolean {
  const length = String(sorted[0]).length;
  const areRound = sorted.filter((value) => value % 100 === 0).length > sorted.length / 2;
  return (
    sorted.length >= 10 &&
    sorted[0] >= 1e8 &&
    length <= 15 &&
    String(sorted[sorted.length - 1]).length === length &&
    !areRound
  );
}

/** A counter under such a heading is time, along which the other columns may move. */
const TIME = /^t$|time|period|year|quarter|month|week|day|hour|\bage\b/i;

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
  steps: "It moves in equal steps: only a value that slipped out of them is listed.",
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
    if (namesAnIdentifier(name) || (steps.direction !== 0 && NUMBERED.test(name)) || areLongCodes(sorted))
      return "codes";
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
