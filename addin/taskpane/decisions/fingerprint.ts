// Workbooks hold these digests, so how they are made is part of the stored format.
import type { Cell } from "../../cells/cell";
import { cellOf, type Place } from "../analysis/entries";
import type { Selection } from "../analysis/selection";
import type { Fingerprint } from "./decision-format";

/** Enough for a majority to stand when a cell or two of the row are edited. */
const MOST_OTHERS = 5;
/** A sum taken in another order, as after sorting, may differ beyond these. */
const DIGITS = 13;

/** 32-bit FNV-1a over UTF-16 units, forwards and backwards: 48 bits in all. */
export function digestOf(text: string): string {
  let [forwards, backwards] = [0x811c9dc5, 0x811c9dc5];
  for (let at = 0; at < text.length; at++) {
    forwards = Math.imul(forwards ^ text.charCodeAt(at), 0x01000193);
    backwards = Math.imul(backwards ^ text.charCodeAt(text.length - 1 - at), 0x01000193);
  }
  return ((backwards >>> 16) * 2 ** 32 + (forwards >>> 0)).toString(36);
}

function cellDigest(name: string, content: Cell): string {
  return digestOf(
    JSON.stringify([name, typeof content === "number" ? +content.toPrecision(DIGITS) : content]),
  );
}

export const recordOf = (selection: Selection, record: number): Cell[] =>
  selection.names.map((_, column) => cellOf(selection, record, column));

export const digestAt = (selection: Selection, { record, column }: Place): string =>
  cellDigest(selection.names[column], cellOf(selection, record, column));

/** @param cells the whole row, if it no longer is as it was read */
export function fingerprintOf(
  selection: Selection,
  labelColumns: readonly number[],
  { record, column }: Place,
  cells: readonly Cell[] = recordOf(selection, record),
): Required<Fingerprint> {
  const digest = (at: number): string => cellDigest(selection.names[at], cells[at]);
  const filled = [...cells.keys()].filter((at) => at !== column && cells[at] !== null && cells[at] !== "");
  const others = filled.filter((at) => !labelColumns.includes(at)).slice(0, MOST_OTHERS);
  return {
    cell: digest(column),
    row: { name: filled.filter((at) => labelColumns.includes(at)).map(digest), others: others.map(digest) },
  };
}

/** How many of the other cells agree; −1 if it is another row. */
function likeness({ name, others }: Required<Fingerprint>["row"], row: ReadonlySet<string>): number {
  const agreeing = others.filter((digest) => row.has(digest)).length;
  const isSame =
    name.length > 0
      ? name.every((digest) => row.has(digest))
      : others.length === 0 || 2 * agreeing > others.length;
  return isSame ? agreeing : -1;
}

/** The fingerprint, if any, of each of these places. One that has a row goes to one place alone: the most alike. */
export function match<Print extends Fingerprint, Where extends Place>(
  selection: Selection,
  prints: readonly Print[],
  places: Iterable<Where>,
): Map<Where, Print> {
  const matched = new Map<Where, Print>();
  if (prints.length === 0) return matched;
  const alike = new Map(prints.map(({ cell }) => [cell, [] as Where[]]));
  for (const place of places) alike.get(digestAt(selection, place))?.push(place);
  const rows = new Map<number, Set<string>>();
  const rowOf = (record: number): Set<string> => {
    const row =
      rows.get(record) ??
      new Set(selection.names.map((_, column) => digestAt(selection, { record, column })));
    rows.set(record, row);
    return row;
  };
  // Exact matches go first, lest a fingerprint whose own row is gone take that of a namesake.
  const taken = new Set<Print>();
  for (const isExact of [true, false]) {
    for (const print of prints) {
      const { cell, row } = print;
      if (!row || taken.has(print)) continue;
      let [best, most] = [undefined as Where | undefined, isExact ? row.others.length - 1 : -1];
      for (const place of alike.get(cell) ?? []) {
        const score = matched.has(place) ? -1 : likeness(row, rowOf(place.record));
        if (score > most) [best, most] = [place, score];
        if (score === row.others.length) break;
      }
      if (!best) continue;
      matched.set(best, print);
      taken.add(print);
    }
  }
  for (const print of prints.filter(({ row }) => !row))
    for (const place of alike.get(print.cell) ?? []) if (!matched.has(place)) matched.set(place, print);
  return matched;
}
