import { isCellError } from "./cell";
import { cellAt, Kind, type PackedGrid } from "./packed-grid";
import { range } from "./reshape";
import { parseDate } from "./text-date";
import { type Limit, parseLimit } from "./text-limit";
import { parseNumber, type Readings } from "./text-number";

export type TextMeaning =
  | { readonly type: "blank" | "missing" | "word" }
  | { readonly type: "word"; readonly limit: Limit }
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
  /^(n\/?a|n\.a\.?|nan|null|[-−‐-—]+|[.?]|\p{Sc} ?-|#(n\/a|div\/0!|value!|ref!|name\?|num!|null!))$/iu;
/** More words than this above the first FALSE are values, not a title and a heading. */
const MOST_HEADINGS = 4;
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

function understand(raw: string): TextMeaning {
  const text = tidy(raw);
  if (text === "") return { type: "blank" };
  if (MISSING.test(text)) return { type: "missing" };
  if (/^(true|false)$/i.test(text)) return { type: "number", readings: text.length === 4 ? [1, 1] : [0, 0] };
  if (text.length > 60) return { type: "word" };
  const limit = parseLimit(text);
  if (limit) return { type: "word", limit };
  if (!/\d/.test(text)) return { type: "word" };
  const number = parseNumber(text);
  if (number) return { type: "number", ...number };
  const readings = parseDate(text);
  return readings ? { type: "date", readings } : { type: "word" };
}

export function columnsOf(grid: PackedGrid, indices: readonly number[] = range(grid.columnCount)): Column[] {
  const meanings = new Array<TextMeaning>(grid.texts.length);
  return indices.map((index) => {
    const [from, to] = [index * grid.rowCount, (index + 1) * grid.rowCount];
    const kinds = grid.kinds.subarray(from, to);
    const values = grid.values.subarray(from, to);
    const contents = new Uint8Array(kinds.length);
    for (let row = 0; row < kinds.length; row++) {
      const kind = kinds[row];
      if (kind === Kind.number || kind === Kind.boolean) contents[row] = Content.number;
      else if (kind === Kind.error) contents[row] = Content.missing;
      else if (kind === Kind.text) {
        contents[row] = CONTENT_OF_TEXT[(meanings[values[row]] ??= understand(grid.texts[values[row]])).type];
      }
    }
    if (kinds.includes(Kind.boolean)) markLeftoverFalse(kinds, values, contents);
    return { grid, index, kinds, values, contents, meanings };
  });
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
