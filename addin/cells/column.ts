import { isCellError } from "./cell";
import { cellAt, Kind, type PackedGrid } from "./packed-grid";
import { range } from "./reshape";
import { parseDate } from "./text-date";
import { type Limit, parseLimit } from "./text-limit";
import { markKind, parseSuffixed, type Suffixed } from "./text-marks";
import { parseNumber, type Readings } from "./text-number";

export type TextMeaning =
  | { readonly type: "blank" | "missing" | "word" }
  | { readonly type: "word"; readonly limit: Limit }
  | { readonly type: "word"; readonly mark: "signs" | "letters" }
  | ({ readonly type: "number" } & Suffixed)
  | { readonly type: "number" | "date"; readonly readings: Readings; readonly currency?: string };

/** What a cell offers an analysis, whichever way it is stored. */
export const Content = { blank: 0, missing: 1, number: 2, word: 3 } as const;

/** One column of a range, with its texts understood. */
export interface Column {
  readonly grid: PackedGrid;
  /** Within `grid`. */
  readonly index: number;
  /** The three arrays below end at the grid's last stored row. */
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  readonly contents: Uint8Array;
  /** By place in the grid's texts. */
  readonly meanings: TextMeaning[];
}

const MISSING =
  /^(n\/?a|n\.a\.?|nan|null|[-−‐-—]+|={2,}|\.+|[?…·:]|\p{Sc} ?-|#(n\/a|div\/0!|value!|ref!|name\?|num!|null!))$/iu;
/** More words than this above the first FALSE are values, not a title and a heading. */
const MOST_HEADINGS = 4;
/** A unit, as in "£000", and no amount. */
const THOUSANDS = /^(\p{Sc} ?000s?|000 ?(s|\p{Sc}))$/u;
/** A unit that is typed in this share of a column's words is the column's own. */
const UNIT_SHARE = 0.8;
const MOST_DOSES = 6;
const CONTENT_OF_TEXT = { ...Content, date: Content.number };

/** Drops outer and invisible spaces, makes inner ones single and plain, and narrows full-width letters and digits. */
export function tidy(text: string): string {
  return text
    .replace(/[\0\u200B\u200E\u200F\uFEFF]/g, "")
    .replace(/[\uFF01-\uFF5E]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim()
    .normalize();
}

export function understand(raw: string): TextMeaning {
  const text = tidy(raw);
  if (text === "") return { type: "blank" };
  if (MISSING.test(text)) return { type: "missing" };
  if (/^(true|false)$/i.test(text)) return { type: "number", readings: text.length === 4 ? [1, 1] : [0, 0] };
  if (text.length > 60) return { type: "word" };
  const limit = parseLimit(text);
  if (limit) return { type: "word", limit };
  const mark = markKind(text);
  if (mark) return { type: "word", mark };
  if (!/\d/.test(text) || THOUSANDS.test(text)) return { type: "word" };
  const number = parseNumber(text);
  if (number) return { type: "number", ...number };
  const readings = parseDate(text);
  if (readings) return { type: "date", readings };
  const suffixed = parseSuffixed(text);
  return suffixed ? { type: "number", ...suffixed } : { type: "word" };
}

export function columnsOf(grid: PackedGrid, indices: readonly number[] = range(grid.columnCount)): Column[] {
  const meanings = new Array<TextMeaning>(grid.texts.length);
  return indices.map((index) => {
    const [from, to] = [index * grid.rowCount, (index + 1) * grid.rowCount];
    const kinds = grid.kinds.subarray(from, to);
    const values = grid.values.subarray(from, to);
    const contents = new Uint8Array(kinds.length);
    const open: number[] = [];
    for (let row = 0; row < kinds.length; row++) {
      const kind = kinds[row];
      if (kind === Kind.number || kind === Kind.boolean) contents[row] = Content.number;
      else if (kind === Kind.error) contents[row] = Content.missing;
      else if (kind === Kind.text) {
        const meaning = (meanings[values[row]] ??= understand(grid.texts[values[row]]));
        const isOpen = "mark" in meaning || "suffix" in meaning;
        contents[row] = isOpen ? Content.word : CONTENT_OF_TEXT[meaning.type];
        if (isOpen) open.push(row);
      }
    }
    const column = { grid, index, kinds, values, contents, meanings };
    if (open.length > 0) {
      settleSuffixes(column, open);
      settleMarks(column, open);
    }
    if (kinds.includes(Kind.boolean)) markLeftoverFalse(kinds, values, contents);
    return column;
  });
}

const countIn = (contents: Uint8Array, content: number): number =>
  contents.reduce((count, own) => count + Number(own === content), 0);

/** "33g" is 33 where the column keeps to that unit, and "45*" is 45 among other numbers. */
function settleSuffixes(column: Column, open: readonly number[]): void {
  const { contents, meanings, values } = column;
  const bySuffix = new Map<string, number[]>();
  const marked: number[] = [];
  for (const row of open) {
    const meaning = meanings[values[row]];
    if (!("suffix" in meaning)) continue;
    // "1 day" and "2 days" have one unit.
    const key = meaning.suffix.toLowerCase().replace(/(\p{L}{2})s?\.?$/u, "$1");
    if (meaning.suffixIs === "mark") marked.push(row);
    else if (!bySuffix.get(key)?.push(row)) bySuffix.set(key, [row]);
  }
  const [rows = []] = [...bySuffix.values()].sort((left, right) => right.length - left.length);
  if (rows.length > 1 && keepsToUnit(column, rows, open))
    for (const row of rows) contents[row] = Content.number;
  if (marked.length < countIn(contents, Content.number))
    for (const row of marked) contents[row] = Content.number;
}

function keepsToUnit(column: Column, rows: readonly number[], open: readonly number[]): boolean {
  const { contents, meanings, values } = column;
  const meaning = meanings[values[rows[0]]];
  const marks = open.filter((row) => row > rows[0] && "mark" in meanings[values[row]]).length;
  const others = countIn(contents.subarray(rows[0]), Content.word) - marks - rows.length;
  if (rows.length < UNIT_SHARE * (rows.length + others)) return false;
  const plain = range(contents.length).filter((row) => contents[row] === Content.number);
  if (plain.length === 0) {
    // A few doses, each in many rows, are the levels of a category.
    const { size } = new Set(rows.map((row) => values[row]));
    return size > MOST_DOSES || 3 * size > rows.length;
  }
  if ("suffix" in meaning && meaning.suffixIs === "multiple") return false;
  // "0.5 kg" among plain numbers near 500 is in another unit than they are.
  const [own, usual] = [rows, plain].map(
    (some) => Float64Array.from(some, (row) => Math.abs(roughNumberAt(column, row))).sort()[some.length >> 1],
  );
  return plain.length < 3 || Math.max(own, usual) <= 10 * Math.min(own, usual);
}

/** A footnote mark in place of a number is a missing value. Among words it is one more word. */
function settleMarks({ contents, meanings, values }: Column, open: readonly number[]): void {
  const first = contents.indexOf(Content.number);
  if (first < 0) return;
  const marks = open.filter((row) => "mark" in meanings[values[row]]);
  const below = marks.filter((row) => row > first);
  if (countIn(contents.subarray(first), Content.word) - below.length > countIn(contents, Content.number))
    return;
  const seen = new Set(below.map((row) => values[row]));
  // The first word may be a heading, such as "x".
  const heading = contents.indexOf(Content.word);
  for (const row of marks) {
    const meaning = meanings[values[row]];
    const isSigns = "mark" in meaning && meaning.mark === "signs";
    if (row > first || (row > heading && (isSigns || seen.has(values[row])))) contents[row] = Content.missing;
  }
}

/** A cell's number, without asking its column how to read one such as "1,234". */
export function roughNumberAt({ kinds, values, meanings }: Column, row: number): number {
  if (kinds[row] !== Kind.text) return values[row];
  const meaning = meanings[values[row]];
  return "readings" in meaning ? (meaning.readings.find(Number.isFinite) ?? NaN) : NaN;
}

/** IF(condition, range) leaves FALSE where the condition fails. Among other values it is missing, as it is to SLOPE. */
function markLeftoverFalse(kinds: Uint8Array, values: Float64Array, contents: Uint8Array): void {
  const first = kinds.indexOf(Kind.boolean);
  const hasTrue = kinds.some((kind, row) => kind === Kind.boolean && values[row] === 1);
  // Words before the first value may be headings, and 0 and 1 beside TRUE are the same yes or no.
  const firstValue = contents.indexOf(Content.number);
  const wordsAbove = contents.subarray(0, first).filter((content) => content === Content.word).length;
  const isOther = (kind: number, row: number): boolean => {
    if (kind === Kind.number) return !hasTrue || (values[row] !== 0 && values[row] !== 1);
    return kind === Kind.text && !hasTrue && contents[row] >= Content.number && row >= firstValue;
  };
  if (!kinds.some(isOther) && (hasTrue || wordsAbove < MOST_HEADINGS)) return;
  kinds.forEach((kind, row) => {
    if (kind === Kind.boolean && values[row] === 0) contents[row] = Content.missing;
  });
}

/** What a cell such as "<5" says, if it is one. */
export function limitAt({ kinds, values, meanings }: Column, row: number): Limit | undefined {
  const meaning = kinds[row] === Kind.text && meanings[values[row]];
  return meaning && "limit" in meaning ? meaning.limit : undefined;
}

export function contentAt({ contents }: Column, row: number): number {
  return row < contents.length ? contents[row] : Content.blank;
}

/** The cell as tidy text. */
export function textAt({ grid, index }: Pick<Column, "grid" | "index">, row: number): string {
  const cell = cellAt(grid, row, index);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return isCellError(cell) ? cell.error : tidy(String(cell));
}

/** One past the last row that holds anything. */
export function filledEnd(columns: readonly Column[]): number {
  let end = 0;
  for (const { contents } of columns) {
    let own = contents.length;
    while (own > end && contents[own - 1] === Content.blank) own--;
    end = Math.max(end, own);
  }
  return end;
}
