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

type Cells = [rowCount: number, columnCount: number, cellAt: (row: number, column: number) => unknown];

/** Reads a column as texts, into `values`. */
function readTexts(name: string, values: Float64Array, cellAt: (row: number) => unknown): RawColumn {
  const places = new Map<string, number>();
  const placeOf = (text: string): number =>
    text === "" ? NaN : (places.get(text) ?? places.set(text, places.size).size - 1);
  for (let row = 0; row < values.length; row++) {
    const cell = cellAt(row);
    // Most texts have been seen before, and need no trimming.
    values[row] = places.get(cell as string) ?? placeOf(textOf(cell));
  }
  return { name, values, levels: [...places.keys()], textCount: 0 };
}

/** The cells that are numbers, and a count of those and of the texts. Row by row, since that is how cells are stored. */
function readNumbers(
  [rowCount, columnCount, cellAt]: Cells,
  onProgress?: (share: number) => void,
): { columns: Float64Array[]; numberCounts: Int32Array; textCounts: Int32Array } {
  const columns = Array.from({ length: columnCount }, () => new Float64Array(rowCount));
  const [numberCounts, textCounts] = [new Int32Array(columnCount), new Int32Array(columnCount)];
  for (let row = 0; row < rowCount; row++) {
    if (row % 4096 === 0) onProgress?.(row / rowCount);
    for (let column = 0; column < columnCount; column++) {
      const cell = cellAt(row, column);
      if (typeof cell === "number" && Number.isFinite(cell)) {
        columns[column][row] = cell + 0;
        numberCounts[column]++;
        continue;
      }
      columns[column][row] = NaN;
      if (typeof cell === "string" || typeof cell === "boolean") textCounts[column] += +(textOf(cell) !== "");
      else if (textOf(cell) !== "") refuseCell(row, column, cell, "a finite number or a text");
    }
  }
  return { columns, numberCounts, textCounts };
}

function withLevels(raw: RawColumn, column: number, levels: readonly string[] | undefined): RawColumn {
  if (!levels) return raw;
  raw.values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    if (typeof levels[value] !== "string") refuseCell(row, column, value, "the place of one of its levels");
    if (levels[value].trim() === "") raw.values[row] = NaN;
  });
  return { ...raw, levels };
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

function cellsOf(table: MixedTable): Cells {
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

/** A checked copy of the table. A column holds numbers unless most of its filled cells are texts. */
export function readColumns(
  table: MixedTable,
  names?: readonly string[],
  levels?: Levels,
  onProgress?: (share: number) => void,
): RawColumn[] {
  const cells = cellsOf(table);
  const [rowCount, columnCount, cellAt] = cells;
  checkSize(rowCount, columnCount);
  const headings = columnNames(columnCount, names);
  const { columns, numberCounts, textCounts } = readNumbers(cells, onProgress);
  return headings.map((name, column) => {
    const [values, textCount] = [columns[column], textCounts[column]];
    return numberCounts[column] >= textCount
      ? withLevels({ name, values, textCount }, column, levels?.[column])
      : readTexts(name, values, (row) => cellAt(row, column));
  });
}
