// How far a table reaches up and down.
import { Content } from "../column";
import { isYear } from "../periods";
import { isUnit } from "../text-marks";
import type { RowKinds } from "./row-kinds";
import { between } from "./sheet";

/** More blank rows than this end a table. */
export const LONGEST_GAP = 3;
/** More labels without numbers than this, in a row, end it too. */
const MOST_LABELS = 20;
const MOST_HEADING_ROWS = 15;
/** A subtotal, a discount, a tax and a total. */
const MOST_CLOSING_ROWS = 4;
const LONGEST_SUMMARY = 8;
/** A block with a title of its own is no section of a list that is this many times as long and has no others. */
const LIST_TO_SUMMARY = 10;

export interface Rows {
  /** The first row that may hold headings. */
  readonly top: number;
  /** The first and the last row of data. */
  readonly first: number;
  readonly last: number;
  /** Below `last` may stand labels whose numbers are yet to come. */
  readonly bottom: number;
}

/** Rows of data with nothing between them, in the order of the walk. */
type Block = number[];

/** What lies between two blocks. */
interface Break {
  readonly rows: number[];
  /** The first row of the next block, if the table can go on there. */
  readonly next?: number;
  readonly heading?: number;
}

export function growRows(kinds: RowKinds, seedRow: number): Rows {
  const above = walk(kinds, seedRow, -1);
  const below = walk(kinds, seedRow, 1, above.heading ?? lastOf(lastOf(above.blocks)));
  const upper = above.heading === undefined ? withoutStrays(kinds, above.blocks, -1) : above.blocks;
  const lower = withoutStrays(kinds, below.blocks, 1);
  const first = lastOf(lastOf(upper));
  const body = [...upper.slice(1), [...upper[0].slice(1), ...lower[0]], ...lower.slice(1)];
  const last = lastOf(lastOf(withoutSummary(kinds, body, upper.length)));
  let bottom = last;
  while (awaitsNumbers(kinds, bottom + 1, last)) bottom++;
  return { top: topOfHeadings(kinds, above.heading ?? first), first, last, bottom };
}

/** @param fewest so many blocks are kept, the seed's among them */
function withoutSummary(kinds: RowKinds, blocks: readonly Block[], fewest: number): Block[] {
  const places = [1, ...between(blocks.length - LONGEST_SUMMARY, blocks.length - 1)];
  const at = places.find(
    (place) => place >= fewest && place < blocks.length && isSummary(kinds, blocks, place),
  );
  const kept = blocks.slice(0, at);
  // A row of percentages need not be set off.
  const [block, row] = [lastOf(kept), lastOf(lastOf(kept))];
  const parted = [...kept.slice(0, -1), block.slice(0, -1), [row]];
  const label = kinds.sheet.text(row, kinds.columns[0]);
  return block.length > 1 && label.includes("%") && isSummary(kinds, parted, parted.length - 1)
    ? parted.slice(0, -1)
    : kept;
}

const lastOf = <Item>(items: readonly Item[]): Item => items[items.length - 1];

function isSame({ sheet, columns }: RowKinds, row: number, other: number): boolean {
  return columns.every(
    (column) => sheet.text(row, column).toLowerCase() === sheet.text(other, column).toLowerCase(),
  );
}

/** The blocks from the seed on, up to the end of the table or the next headings. */
function walk(
  kinds: RowKinds,
  seedRow: number,
  step: number,
  ownHeading?: number,
): { blocks: Block[]; heading?: number } {
  const isAmongData = (row: number): boolean => {
    while (kinds.of(row - 1) === "words") row--;
    return kinds.of(row - 1) === "data" && (step > 0 || !describesColumns(kinds, row - 1));
  };
  // An export repeats its headings at each page break, with no gap.
  const isRepeat = (row: number): boolean =>
    step > 0
      ? ownHeading !== undefined && isSame(kinds, row, ownHeading)
      : between(0, row - 2).some((other) => kinds.of(other) === "headings" && isSame(kinds, row, other));
  const isData = (row: number): boolean => {
    const kind = kinds.of(row);
    if (kind === "words") return isAmongData(row);
    return (
      kind === "data" ||
      (kind === "headings" && isAmongData(row) && (isRepeat(row) || isCategory(kinds, row)))
    );
  };
  const blocks: Block[] = [];
  for (let row = seedRow; ;) {
    const block = [row];
    while (isData((row += step))) block.push(row);
    blocks.push(block);
    const { next, heading, rows } = crossBreak(kinds, row, step, isData);
    if (next === undefined) return { blocks, heading };
    if (step > 0 && hasOwnHeadings(kinds, rows, next)) return { blocks };
    // Headings that pass for data, such as years in steps of five, give themselves away by standing twice.
    if (step > 0 && ownHeading !== undefined && next > ownHeading && isSame(kinds, next, ownHeading))
      return { blocks };
    row = next;
  }
}

/** Where each variable runs along a row, one of words may follow some of numbers that have no headings. */
function isCategory(kinds: RowKinds, row: number): boolean {
  const { sheet, columns, measures } = kinds;
  const words = sheet.holding(row, measures, Content.word).map((column) => sheet.text(row, column));
  let top = row;
  while (kinds.of(top - 1) === "data" && sheet.content(top - 1, columns[0]) === Content.word) top--;
  const isHeaded = between(top - 3, top - 1).some((above) => ["headings", "words"].includes(kinds.of(above)));
  return top < row && row - top < words.length && !isHeaded && new Set(words).size < words.length;
}

function crossBreak(kinds: RowKinds, from: number, step: number, isData: (row: number) => boolean): Break {
  const rows: number[] = [];
  let blanks = 0;
  for (let row = from; row >= 0 && blanks <= LONGEST_GAP && rows.length <= MOST_LABELS; row += step) {
    if (isData(row)) return { rows, next: row };
    const kind = kinds.of(row);
    if (kind === "headings" || kind === "words") return { rows, heading: row };
    blanks = kind === "blank" ? blanks + 1 : 0;
    rows.push(row);
  }
  return { rows };
}

/** A narrower table below has headings over its own columns only. */
function hasOwnHeadings({ sheet, measures }: RowKinds, gap: readonly number[], next: number): boolean {
  const used = sheet.filledIn(next, measures);
  const headings = (row: number): number[] =>
    sheet.holding(row, used, Content.word).filter((column) => !isUnit(sheet.text(row, column)));
  return gap.some((row) => 2 * headings(row).length > used.length);
}

/** Drops the blocks at the end that use few of the table's columns, such as assumptions or a stray sum. */
function withoutStrays(kinds: RowKinds, blocks: readonly Block[], step: number): Block[] {
  const { sheet, measures, columns } = kinds;
  const kept = [...blocks];
  while (kept.length > 1) {
    const block = lastOf(kept);
    const used = measures.filter((column) => block.some((row) => sheet.isFilled(row, column)));
    const edge = lastOf(kept[kept.length - 2]);
    const gap = (step > 0 ? between(edge + 1, block[0] - 1) : between(block[0] + 1, edge - 1)).map((row) =>
      kinds.of(row),
    );
    const followsNote = gap.includes("note");
    const isLabelled = block.every((row) => sheet.holding(row, columns, Content.word).length > 0);
    const isRecord = block.some((row) => 2 * sheet.filledIn(row, columns).length > columns.length + 2);
    const isFull = (isRecord || 2 * used.length > measures.length) && (!followsNote || block.length > 2);
    const closes = step > 0 && block.length <= MOST_CLOSING_ROWS && used.includes(lastOf(measures));
    if (
      isFull ||
      (step > 0 && !gap.includes("blank") && !followsNote) ||
      (closes && isLabelled && !followsNote)
    )
      break;
    kept.pop();
  }
  return kept;
}

/** Whether the blocks from this one on are a few rows of means or of changes in percent, under a plain list. */
function isSummary(kinds: RowKinds, blocks: readonly Block[], at: number): boolean {
  const { sheet, measures } = kinds;
  const [data, rest] = [blocks.slice(0, at).flat(), blocks.slice(at).flat()];
  const title = sheet.filledIn(rest[0], measures).length > 0 ? rest[0] - 1 : rest[0];
  const hasTitle = kinds.of(title) !== "blank" && kinds.of(title - 1) === "blank";
  if (at === 1 && hasTitle && rest.length > 1 && data.length > LIST_TO_SUMMARY * rest.length) return true;
  if (rest.length > LONGEST_SUMMARY || data.length < 2 * rest.length) return false;
  const columns = measures.map((column) => {
    const values = data.map((row) => sheet.value(row, column)).filter(Number.isFinite);
    const sizes = Float64Array.from(values, Math.abs).sort();
    const sum = values.reduce((total, value) => total + value, 0);
    return {
      column,
      sum,
      mean: sum / values.length,
      varies: new Set(values).size > 1,
      low: sizes[sizes.length >> 3],
      middle: sizes[sizes.length >> 1],
    };
  });
  type Test = (value: number, column: (typeof columns)[number]) => boolean;
  const rowsThat = (test: Test): number =>
    rest.filter((row) => {
      const own = columns.filter(({ column }) => Number.isFinite(sheet.value(row, column)));
      return 2 * own.filter((one) => test(sheet.value(row, one.column), one)).length > own.length;
    }).length;
  const near = (value: number, target: number): boolean =>
    Math.abs(value - target) <= 1e-6 * Math.abs(target);
  if (2 * rowsThat((value, { low, middle }) => middle < 3 * low && 20 * Math.abs(value) < low) >= rest.length)
    return true;
  return (
    rowsThat((value, { mean, varies }) => varies && near(value, mean)) > 0 &&
    rowsThat((value, { sum }) => near(value, sum)) === 0
  );
}

/** A month or an item that is still empty, named as the rows above it are. */
function awaitsNumbers(kinds: RowKinds, row: number, last: number): boolean {
  const { sheet, columns } = kinds;
  if (kinds.of(row) !== "label") return false;
  const [column] = sheet.filledIn(row, columns);
  if (column === undefined) return false;
  const text = sheet.text(row, column);
  if (sheet.content(row, column) !== sheet.content(last, column)) return false;
  return sheet.content(row, column) === Content.number || /^[\p{L}\p{N}]{1,15}( \p{N}+)?$/u.test(text);
}

/** Years over the headings, or a row that is labelled where the dates will stand, such as a count of observations. */
function describesColumns({ sheet, columns, measures, hasNumberedRows }: RowKinds, row: number): boolean {
  if (hasNumberedRows && sheet.content(row, columns[0]) === Content.word) return true;
  return sheet.numbersIn(row, measures).every(isYear);
}

/** Titles may be among these rows. The reader of headings tells them apart. */
function topOfHeadings(kinds: RowKinds, from: number): number {
  let top = from;
  while (top > 0 && from - top < MOST_HEADING_ROWS) {
    const kind = kinds.of(top - 1);
    if (kind === "blank" || (kind === "data" && !describesColumns(kinds, top - 1))) break;
    top--;
  }
  return top;
}
