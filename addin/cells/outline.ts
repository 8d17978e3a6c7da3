// Rows that hold a label and no values: the names of sections, and notes.
import { labelsBlocks } from "./caveats";
import { type Column, Content, contentAt, textAt } from "./column";
import { holdsMostlyNumbers } from "./header";
import { Kind } from "./packed-grid";
import { isUnit } from "./text-marks";

/** The rows from `from` up to but not including `to` stand under this label. */
export interface Section {
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

export interface Outline {
  /** Ascending. */
  readonly labelRows: readonly number[];
  readonly sections: readonly Section[];
}

/** What names a row besides its own cells. */
export interface RowContext {
  readonly sections: readonly Section[];
  /** Columns whose label stands on the first row of a block, and holds for the rest of it. */
  readonly blockColumns: readonly number[];
}

/** Labels stand at the left, in this many columns at most. */
const LABEL_COLUMNS = 3;
/** In a wide table a label may have a remark beside it, or stand again further along. */
const COLUMNS_PER_TEXT = 4;

interface Label {
  readonly row: number;
  readonly column: Column;
}

export function findOutline(all: readonly Column[], start: number, end: number): Outline {
  const none = { labelRows: [], sections: [] };
  const isFull = ({ contents }: Column): boolean => !contents.subarray(start, end).includes(Content.blank);
  if (all.length < 2 || all.filter(isFull).length > 2) return none;
  const filled = new Uint8Array(end);
  const columns = all.filter(({ contents }) => {
    let any = false;
    for (let row = start; row < Math.min(end, contents.length); row++) {
      if (contents[row] === Content.blank) continue;
      any = true;
      if (filled[row] < 255) filled[row]++;
    }
    return any;
  });
  const numeric = new Set(columns.filter(holdsMostlyNumbers));
  if (columns.length < 2 || numeric.size === 0) return none;
  const most = 1 + Math.min(3, Math.floor(numeric.size / COLUMNS_PER_TEXT));
  const inData = textsInData(filled, most);
  const isLeftmost = (column: Column): boolean => columns.find(({ grid }) => grid === column.grid) === column;
  const labels: Label[] = [];
  for (let row = start; row < end; row++) {
    if (filled[row] === 0 || filled[row] > most) continue;
    const own = columns.filter((column) => contentAt(column, row) !== Content.blank);
    const isLabel = (column: Column): boolean =>
      column.contents[row] === Content.word
        ? !inData(column, row)
        : // A year over its quarters.
          isLeftmost(column) && column.contents[row] === Content.number && !inData(column);
    if (own.every(isLabel)) labels.push({ row, column: own[0] });
  }
  return { labelRows: labels.map(({ row }) => row), sections: sectionsOf(labels, columns, filled, start) };
}

/** Whether a cell's text also stands in the fuller rows, as a category does; with no row, whether numbers do. */
function textsInData(filled: Uint8Array, most: number): (column: Column, row?: number) => boolean {
  const known = new Map<Column, Map<number, number>>();
  const NUMBERS = -1;
  return (column, row) => {
    const { kinds, values, contents } = column;
    let counts = known.get(column);
    if (!counts) {
      known.set(column, (counts = new Map()));
      for (let at = 0; at < Math.min(filled.length, kinds.length); at++) {
        if (filled[at] <= most || contents[at] < Content.number) continue;
        const key = contents[at] === Content.number ? NUMBERS : values[at];
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
    return (counts.get(row === undefined ? NUMBERS : values[row]) ?? 0) > 1;
  };
}

const indentOf = ({ row, column: { grid, kinds, values } }: Label): number =>
  kinds[row] === Kind.text ? grid.texts[values[row]].search(/\S/) : 0;
const isCapitals = (text: string): boolean => text === text.toUpperCase() && /\p{Lu}{3}/u.test(text);

/** A line of a budget that has no amounts looks like a section's label, but is not set off as one. */
function sectionsOf(
  labels: readonly Label[],
  columns: readonly Column[],
  filled: Uint8Array,
  start: number,
): Section[] {
  const labelRows = new Set(labels.map(({ row }) => row));
  const followsBlank = ({ row }: Label): boolean => row > start && filled[row - 1] === 0;
  const nextRow = (row: number): number => {
    let next = row + 1;
    while (next < filled.length && filled[next] === 0) next++;
    return next;
  };
  const standsOut = (label: Label): boolean => {
    const row = nextRow(label.row);
    const column = columns.find((own) => contentAt(own, row) !== Content.blank);
    if (!column) return false;
    const text = textAt(label.column, label.row);
    return (
      column.index > label.column.index ||
      indentOf({ row, column }) > indentOf(label) ||
      label.column.contents[label.row] === Content.number ||
      text.endsWith(":") ||
      (isCapitals(text) && !isCapitals(textAt(column, row)))
    );
  };
  const opens = labels[0]?.row === nextRow(start - 1);
  const isSetOff = (label: Label): boolean => followsBlank(label) || standsOut(label);
  const plainStyle = opens && !labels.some(isSetOff);
  const heads = labels.filter(
    (label, at) => isSetOff(label) || (at === 0 && opens) || (plainStyle && !labelRows.has(label.row - 1)),
  );
  return heads.flatMap((head, at) => {
    let from = nextRow(head.row);
    while (labelRows.has(from)) from = nextRow(from);
    const limit = heads[at + 1]?.row ?? filled.length;
    // Where only a blank row sets a section off, the next label may be another.
    const isPlain = !standsOut(head);
    let to = from;
    while (to < limit && filled[to] > 0 && !(isPlain && labelRows.has(to))) to++;
    return to > from ? { label: textAt(head.column, head.row).replace(/:$/, ""), from, to } : [];
  });
}

/** @param rows the rows of data */
export function blockColumnsOf(columns: readonly Column[], rows: Int32Array): number[] {
  const isFilled = (column: Column, row: number): boolean => contentAt(column, row) !== Content.blank;
  const used = columns.filter((column) => rows.some((row) => isFilled(column, row)));
  return used.slice(0, Math.min(LABEL_COLUMNS, used.length - 1)).flatMap((column, at) => {
    // Labels that are indented by a column never share a row.
    const hasDetail = rows.some((row) => isFilled(column, row) && isFilled(used[at + 1], row));
    return hasDetail && labelsBlocks(column, rows) ? column.index : [];
  });
}

/** Rows among the data that give the units of those below, as where counts give way to percentages. */
export function unitRows(columns: readonly Column[], start: number): number[] {
  const numeric = columns
    .filter(({ contents }) => contents.includes(Content.word, start))
    .filter(holdsMostlyNumbers);
  const rows: number[] = [];
  const holdsUnit = (column: Column, row: number): boolean =>
    contentAt(column, row) === Content.word && isUnit(textAt(column, row));
  numeric[1]?.contents.forEach((content, row) => {
    if (content !== Content.word || row < start || !holdsUnit(numeric[1], row)) return;
    const hasNumber = columns.some((column) => contentAt(column, row) === Content.number);
    if (!hasNumber && 2 * numeric.filter((column) => holdsUnit(column, row)).length > numeric.length)
      rows.push(row);
  });
  return rows;
}
