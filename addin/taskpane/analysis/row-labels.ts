import { mayNameCode, namesCode, namesPeriod, namesYear } from "../../../engine/profile/vocabulary";
import { isCellError, type OutputCell } from "../../cells/cell";
import { tidy } from "../../cells/column";
import { cellAt } from "../../cells/packed-grid";
import { isYear } from "../../cells/periods";
import { formatAs, showsDates } from "../parts/cell-format";
import { formatOfCell, type Selection } from "./selection";
import type { SourceTable } from "./source-table";

/** Labels that tell this share of the rows apart are names, despite a few namesakes. */
const NAMING_SHARE = 0.9;
/** A text with fewer values than this says what kind a row is, not which one. */
const FEWEST_NAMES = 8;
const MOST_PARTS = 3;
const LONGEST_PART = 40;

function filledDown(values: Float64Array): Float64Array {
  let last = NaN;
  return values.map((value) => (last = Number.isNaN(value) ? last : value));
}

/** The columns that best say which row is which: a name, or the few that make one up, or else an identifier. */
export function findLabelColumns(table: SourceTable): number[] {
  const { columns, selection } = table;
  const { sections = [] } = selection.rowContext ?? {};
  const sectionOf = table.records
    .subarray(0, sections.length > 0 ? table.profileOf(0).values.length : 0)
    .map((record) => sections.findIndex(({ from, to }) => from <= record && record < to));
  const candidates = columns.flatMap(({ index }) => {
    const { name, kind, values: own } = table.profileOf(index);
    const isBlockLabel = selection.rowContext?.blockColumns.includes(index);
    const values = isBlockLabel ? filledDown(own) : own;
    const type = table.typeOf(index);
    // A short run such as 3, 4, 5 may be a count that happens to rise.
    const numbersRows = kind === "counter" && (own.includes(1) || namesCode(name) || mayNameCode(name));
    const isCode = type === "number" && (numbersRows || kind === "identifier" || kind === "category");
    const isPeriod =
      isBlockLabel || kind === "years" || (namesPeriod(name) && values.every((value) => !(value % 1)));
    if (index === selection.response || !(type !== "number" || isCode || isPeriod)) return [];
    const isSparse = 2 * values.filter(Number.isNaN).length > values.length;
    // The same label in another section names another row.
    const keys =
      sections.length > 0 ? Array.from(values, (value, row) => `${sectionOf[row]} ${value}`) : values;
    return isSparse ? [] : { index, keys, type, isCode, distinct: new Set<unknown>(keys).size };
  });
  const records: ArrayLike<unknown> = candidates[0]?.keys ?? [];
  type Candidate = (typeof candidates)[number];
  const distinctWith = (parts: readonly Candidate[]): number =>
    new Set(Array.from(records, (_, row) => parts.map(({ keys }) => keys[row]).join("\n"))).size;
  const enough = NAMING_SHARE * records.length;
  const placesOf = (parts: readonly Candidate[]): number[] =>
    parts.map(({ index }) => index).sort((left, right) => left - right);

  const serial = candidates.find(({ isCode, distinct }) => isCode && distinct >= enough);
  const telling = candidates.filter(({ isCode, distinct }) => !(isCode && distinct >= enough));
  const single = telling.find(({ distinct }) => distinct >= enough);
  if (single) return [single.index];
  const parts: Candidate[] = [];
  while (parts.length < Math.min(MOST_PARTS, telling.length)) {
    const counts = telling.map((next) => (parts.includes(next) ? 0 : distinctWith([...parts, next])));
    const most = Math.max(...counts);
    parts.push(telling[counts.indexOf(most)]);
    if (most >= enough) return placesOf(parts);
  }
  const [richest] = telling
    .filter(({ type }) => type !== "number")
    .sort((left, right) => right.distinct - left.distinct);
  return placesOf([...(serial ? [serial] : []), ...(richest?.distinct >= FEWEST_NAMES ? [richest] : [])]);
}

function shortened(text: string): string {
  // Dots that lead the eye from a label to its figures.
  const plain = tidy(text).replace(/( ?[.…]){3,}$/, "");
  return plain.length > LONGEST_PART ? `${plain.slice(0, LONGEST_PART - 1)}…` : plain;
}

/**
 * "Brachiosaurus", "Mining, 2014–15" or "Abilene, 2004, month 7": the row's section, and then its labels.
 * A number follows its heading, lest it be taken for the sheet's row.
 */
export function rowLabel(selection: Selection, columns: readonly number[], record: number): string {
  const { grid, across, names, top, rowContext } = selection;
  const cellIn = (row: number, column: number): OutputCell =>
    across ? cellAt(grid, column, row) : cellAt(grid, row, column);
  const parts = columns.map((column) => {
    let row = record;
    if (rowContext?.blockColumns.includes(column)) while (row > top && cellIn(row, column) === "") row--;
    const cell = cellIn(row, column);
    if (isCellError(cell)) return "";
    if (typeof cell !== "number") return shortened(String(cell));
    const format = formatOfCell(selection, row, column);
    if (showsDates(format)) return formatAs(cell, format);
    const text = format.code && format.code !== "General" ? formatAs(cell, format) : String(cell);
    return namesYear(names[column]) || isYear(cell) ? text : `${names[column]} ${text}`;
  });
  // A total's label is often set in a column of its own.
  const stray = names.slice(0, MOST_PARTS).map((_, column) => cellIn(record, column));
  const hasGaps = rowContext !== undefined && columns.length > 0 && !parts.some(Boolean);
  const own = hasGaps ? stray.flatMap((cell) => (typeof cell === "string" ? shortened(cell) : [])) : parts;
  const section = rowContext?.sections.find(({ from, to }) => from <= record && record < to);
  return [shortened(section?.label ?? ""), ...own].filter(Boolean).join(", ");
}
