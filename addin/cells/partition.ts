import { RobustError } from "../../engine/core/errors";
import { formatCount } from "../../engine/core/wording";
import { blockLabelCaveat, type Caveat } from "./caveats";
import type { OutputCell } from "./cell";
import { type Column, columnsOf, Content, contentAt, textAt } from "./column";
import { MAX_GROUPS } from "./limits";
import { Kind, type PackedGrid } from "./packed-grid";
import type { Placement } from "./read-data";
import { fallbackName, filledRows, findBody, type ReadOptions } from "./records";
import { settleCells } from "./settle-cells";
import type { Frame } from "./shapes";
import { addSkip, type Skip } from "./skips";
import { levelKeys } from "./variable";

export interface Group {
  /** Equal for equal labels, whatever their case. */
  readonly key: string;
  /** The cell that names it; with several columns, their texts joined. */
  readonly label: OutputCell;
  /** Rows of the range, ascending. */
  readonly rows: Int32Array;
}

/** The rows of a table, sorted into groups. */
export interface Partition extends Placement {
  /** Upright, and with every cell that only its whole column explains written out. */
  readonly y?: PackedGrid;
  readonly x: PackedGrid;
  /** Of the columns that name the groups. */
  readonly names: readonly string[];
  /** Of every column, as the whole range names them. */
  readonly labels: NonNullable<ReadOptions["labels"]>;
  /** In the order of their labels, whatever the order of the rows. */
  readonly groups: readonly Group[];
  readonly skips: readonly Skip[];
  readonly caveats: readonly Caveat[];
}

/** @param by places among the columns of x */
export function partition(
  { y, x, frame }: { y?: PackedGrid; x: PackedGrid; frame: Frame },
  by: readonly number[],
  options: ReadOptions,
): Partition {
  const [yColumns, xColumns] = [y ? columnsOf(y) : [], columnsOf(x)];
  const columns = [...yColumns, ...xColumns];
  const fallbacks = [
    ...yColumns.map(() => options.labels?.y ?? "y"),
    ...xColumns.map(({ index }) => fallbackName(index, options)),
  ];
  const body = findBody(columns, fallbacks, options);
  const labels = by.map((index) => xColumns[index]);
  const names = by.map((index) => body.names[yColumns.length + index]);
  const filled = filledRows(columns, body.rows);
  const rows = filled.filter((row) => {
    const named = labels.every((column) => namesGroup(column, row));
    if (!named) addSkip(body.skips, "in no group", row);
    return named;
  });
  if (rows.length === 0)
    throw new RobustError("invalid-input", "No row has a group. Check the column that by names.");
  const others = xColumns.filter(({ index }) => !by.includes(index));
  return {
    ...frame,
    headerRow: body.headerRow,
    rows,
    y: y && settleCells(y, yColumns, rows, options),
    x: settleCells(x, others, rows, options),
    names,
    labels: { y: y && body.names[0], x: body.names.slice(yColumns.length) },
    groups: gatherGroups(labels, rows),
    skips: body.skips,
    caveats: labels.flatMap((column, at) => blockLabelCaveat(names[at], column, filled) ?? []),
  };
}

/** Any text names a group: "NA" may be North America. */
function namesGroup(column: Column, row: number): boolean {
  const content = contentAt(column, row);
  return content >= Content.number || (content === Content.missing && column.kinds[row] === Kind.text);
}

function gatherGroups(columns: readonly Column[], rows: Int32Array): Group[] {
  const keysAt = columns.map(levelKeys);
  const members = new Map<string, number[]>();
  for (const row of rows) {
    // Tidied text has no line break.
    const key = keysAt.length === 1 ? keysAt[0](row) : keysAt.map((keyAt) => keyAt(row)).join("\n");
    if (!members.get(key)?.push(row)) members.set(key, [row]);
  }
  if (members.size > MAX_GROUPS) {
    const message = `There are ${formatCount(members.size)} groups, and the limit is ${formatCount(MAX_GROUPS)}. Group by a column with fewer values, or split the table.`;
    throw new RobustError("too-large", message);
  }
  const groups = Array.from(members, ([key, own]) => {
    const parts = columns.map((column) =>
      column.kinds[own[0]] === Kind.number ? column.values[own[0]] : textAt(column, own[0]),
    );
    return { key, label: parts.length > 1 ? parts.join(" / ") : parts[0], rows: Int32Array.from(own), parts };
  });
  return groups
    .sort((left, right) => compare(left.parts, right.parts))
    .map(({ key, label, rows: own }) => ({ key, label, rows: own }));
}

/** As Excel sorts: numbers first, then text whatever its case. */
function compare(left: readonly (number | string)[], right: readonly (number | string)[]): number {
  for (const [place, one] of left.entries()) {
    const other = right[place];
    if (typeof one !== typeof other) return typeof one === "number" ? -1 : 1;
    const [first, second] =
      typeof one === "number" ? [one, other] : [one.toLowerCase(), String(other).toLowerCase()];
    if (first !== second) return first < second ? -1 : 1;
  }
  return 0;
}
