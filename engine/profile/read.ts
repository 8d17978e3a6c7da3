import { RobustError } from "../core/errors";
import { columnNames, type FlatTable, MAX_CELLS } from "../core/table";
import { countOf, formatCount, quote } from "../core/wording";

/** Null, undefined, NaN and empty text are blanks. */
type MixedCell = number | string | boolean | null | undefined;
/** A table as pasted: an array of rows, or numbers laid flat with NaN for a blank. */
export type MixedTable = readonly ArrayLike<MixedCell>[] | FlatTable;
/** For each column of texts, what its values 0, 1, … stand for. */
export type Levels = readonly (readonly string[] | undefined)[];

export interface RawColumn {
  readonly name: string;
  /** NaN for a blank. In a column of texts, a place in `levels`. */
  readonly values: Float64Array;
  readonly levels?: readonly string[];
  /** Cells of text in a column of numbers, which are read as blanks. */
  readonly textCount: number;
}

const MAX_COLUMNS = 1000;

function refuse(message: string): never {
  throw new RobustError("invalid-input", message);
}

function checkSize(rowCount: number, columnCount: number): void {
  if (rowCount === 0 || columnCount === 0) refuse("The table is empty. Give at least one column of numbers.");
  if (columnCount <= MAX_COLUMNS && rowCount * columnCount <= MAX_CELLS) return;
  const message = `The table has ${countOf(rowCount, "row")} and ${countOf(columnCount, "column")}, and the limits are ${formatCount(MAX_COLUMNS)} columns and ${formatCount(MAX_CELLS)} cells. Check a part of it at a time.`;
  throw new RobustError("too-large", message);
}

function refuseCell(row: number, column: number, cell: unknown, wanted: string): never {
  refuse(`x[${row}][${column}] is ${quote(cell)}, not ${wanted}. Correct it or leave it blank.`);
}

const textOf = (cell: unknown): string =>
  typeof cell === "string" ? cell.trim() : Number.isNaN(cell) ? "" : String(cell ?? "").trim();

/** One column, as numbers unless most of its filled cells are texts. */
function readColumn(
  rowCount: number,
  column: number,
  name: string,
  cellAt: (row: number) => unknown,
): RawColumn {
  const values = new Float64Array(rowCount).fill(NaN);
  let numberCount = 0;
  let textCount = 0;
  for (let row = 0; row < rowCount; row++) {
    const cell = cellAt(row);
    if (typeof cell === "number" && Number.isFinite(cell)) {
      values[row] = cell + 0;
      numberCount++;
    } else if (typeof cell === "string" || typeof cell === "boolean") textCount += +(textOf(cell) !== "");
    else if (textOf(cell) !== "") refuseCell(row, column, cell, "a finite number or a text");
  }
  if (numberCount >= textCount) return { name, values, textCount };
  const places = new Map<string, number>();
  for (let row = 0; row < rowCount; row++) {
    const text = textOf(cellAt(row));
    values[row] = text === "" ? NaN : (places.get(text) ?? places.set(text, places.size).size - 1);
  }
  return { name, values, levels: [...places.keys()], textCount: 0 };
}

function withLevels(raw: RawColumn, column: number, levels: readonly string[] | undefined): RawColumn {
  if (!levels || raw.levels) return raw;
  raw.values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    if (typeof levels[value] !== "string") refuseCell(row, column, value, "the place of one of its levels");
    if (levels[value].trim() === "") raw.values[row] = NaN;
  });
  return { ...raw, levels };
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

function cellsOf(table: MixedTable): [number, number, (row: number, column: number) => unknown] {
  const shape = 'x must be an array of rows, such as [["north", 2], ["south", 4]].';
  if (Array.isArray(table)) {
    const rows: readonly ArrayLike<MixedCell>[] = table;
    for (let row = 0; row < rows.length; row++) {
      if (!isList(rows[row])) refuse(shape);
      if (rows[row].length === rows[0].length) continue;
      refuse(
        `x[${row}] has ${countOf(rows[row].length, "cell")}, but the first row has ${rows[0].length}. Give every row the same length.`,
      );
    }
    return [rows.length, rows[0]?.length ?? 0, (row, column) => rows[row][column]];
  }
  const flat = table as FlatTable | undefined;
  if (!flat || !isList(flat.values) || flat.values.length !== flat.rowCount * flat.columnCount) refuse(shape);
  const { rowCount, columnCount, values } = flat;
  return [rowCount, columnCount, (row, column) => values[row * columnCount + column]];
}

/** A checked copy of the table, column by column. */
export function readColumns(
  table: MixedTable,
  names?: readonly string[],
  levels?: Levels,
  onProgress?: (share: number) => void,
): RawColumn[] {
  const [rowCount, columnCount, cellAt] = cellsOf(table);
  checkSize(rowCount, columnCount);
  return columnNames(columnCount, names).map((name, column) => {
    onProgress?.(column / columnCount);
    const raw = readColumn(rowCount, column, name, (row) => cellAt(row, column));
    return withLevels(raw, column, levels?.[column]);
  });
}
