import { namesPeriod, namesYear } from "../../../engine/profile/vocabulary";
import { isCellError } from "../../cells/cell";
import { cellAt } from "../../cells/packed-grid";
import { formatAs, showsDates } from "../parts/cell-format";
import { formatOfColumn, type Selection } from "./selection";
import type { SourceTable } from "./source-table";

/** Labels that tell this share of the rows apart are names, despite a few namesakes. */
const NAMING_SHARE = 0.9;
/** A text with fewer values than this says what kind a row is, not which one. */
const FEWEST_NAMES = 8;
const MOST_PARTS = 3;
const LONGEST_PART = 40;

/** The columns that best say which row is which: a name, or the few that make one up, or else an identifier. */
export function findLabelColumns(table: SourceTable): number[] {
  const { columns, selection } = table;
  const candidates = columns.flatMap(({ index }) => {
    const { name, kind, values } = table.profileOf(index);
    const type = table.typeOf(index);
    const isCode = type === "number" && (kind === "counter" || kind === "identifier" || kind === "category");
    const isPeriod = kind === "years" || (namesPeriod(name) && values.every((value) => !(value % 1)));
    if (index === selection.response || !(type !== "number" || isCode || isPeriod)) return [];
    const isSparse = 2 * values.filter(Number.isNaN).length > values.length;
    return isSparse ? [] : { index, keys: values, type, isCode, distinct: new Set(values).size };
  });
  const records = candidates[0]?.keys ?? [];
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

/** "Brachiosaurus", or "Abilene, 2004, month 7". A number follows its heading, lest it be taken for the sheet's row. */
export function rowLabel(selection: Selection, columns: readonly number[], record: number): string {
  const { grid, across, names } = selection;
  const parts = columns.map((column) => {
    const cell = across ? cellAt(grid, column, record) : cellAt(grid, record, column);
    if (isCellError(cell)) return "";
    if (typeof cell !== "number") {
      const text = String(cell).trim();
      return text.length > LONGEST_PART ? `${text.slice(0, LONGEST_PART - 1)}…` : text;
    }
    const format = formatOfColumn(selection, column);
    if (showsDates(format)) return formatAs(cell, format);
    const text = format.code && format.code !== "General" ? formatAs(cell, format) : String(cell);
    return namesYear(names[column]) ? text : `${names[column]} ${text}`;
  });
  return parts.filter(Boolean).join(", ");
}
