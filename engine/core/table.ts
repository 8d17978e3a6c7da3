import { copyOf, floats } from "./arrays";
import { RobustError } from "./errors";
import { countOf, formatCount, quote } from "./wording";

/** Row after row in one array: the cheap form for large data. */
export interface FlatTable {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly values: Float64Array;
}

/** An array of rows, or the same numbers laid flat. */
export type Table = readonly ArrayLike<number>[] | FlatTable;

export const MAX_COLUMNS = 100;
export const MAX_CELLS = 20_000_000;

/** Refuses a table that is past the limits, before anything is allocated for it. */
export function checkTableSize(rowCount: number, columnCount: number): void {
  if (columnCount > MAX_COLUMNS) {
    const message = `There are ${formatCount(columnCount)} variables, and the limit is ${MAX_COLUMNS}. Use fewer columns, or merge rare categories.`;
    throw new RobustError("too-large", message);
  }
  if (rowCount * columnCount > MAX_CELLS) {
    const message = `The data has ${formatCount(rowCount * columnCount)} values, and the limit is ${formatCount(MAX_CELLS)}. Use fewer rows or columns.`;
    throw new RobustError("too-large", message);
  }
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function rejectValue(place: string, value: unknown): never {
  const message = `${place} is ${quote(value)}, not a finite number. Correct it or leave the row out.`;
  throw new RobustError("invalid-input", message);
}

/** A checked copy of a list of numbers. */
export function readVector(values: ArrayLike<number>, name: string): Float64Array {
  if (!isList(values)) throw new RobustError("invalid-input", `${name} must be an array of numbers.`);
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index])) rejectValue(`${name}[${index}]`, values[index]);
  }
  return copyOf(values);
}

/** Checks a table and lays it flat. A flat one is returned as it is, so never write to the result. */
export function readTable(table: Table, name = "x"): FlatTable {
  if (isList(table)) return flatten(table as readonly ArrayLike<number>[], name);
  const flat = table as FlatTable | undefined;
  if (!flat || !isList(flat.values) || flat.values.length !== flat.rowCount * flat.columnCount) {
    throw new RobustError("invalid-input", `${name} must be an array of rows, such as [[1, 2], [3, 4]].`);
  }
  const { rowCount, columnCount, values } = flat;
  checkTableSize(rowCount, columnCount);
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) continue;
    rejectValue(`${name}[${Math.floor(index / columnCount)}][${index % columnCount}]`, values[index]);
  }
  return flat;
}

function flatten(rows: readonly ArrayLike<number>[], name: string): FlatTable {
  const columnCount = isList(rows[0]) ? rows[0].length : 0;
  checkTableSize(rows.length, columnCount);
  const values = new Float64Array(rows.length * columnCount);
  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row];
    if (!isList(cells)) {
      const message = `${name} must be an array of rows, but ${name}[${row}] is not an array. For one column, write [[1], [2], …].`;
      throw new RobustError("invalid-input", message);
    }
    if (cells.length !== columnCount) {
      const message = `${name}[${row}] has ${countOf(cells.length, "value")}, but the first row has ${columnCount}. Give every row the same length.`;
      throw new RobustError("invalid-input", message);
    }
    for (let column = 0; column < columnCount; column++) {
      const value = cells[column];
      if (!Number.isFinite(value)) rejectValue(`${name}[${row}][${column}]`, value);
      values[row * columnCount + column] = value;
    }
  }
  return { rowCount: rows.length, columnCount, values };
}

/** A copy of one column. */
export function columnOf(
  { rowCount, columnCount, values }: FlatTable,
  column: number,
  copy = floats(rowCount),
): Float64Array {
  for (let row = 0; row < rowCount; row++) copy[row] = values[row * columnCount + column];
  return copy;
}

/** A copy of some columns. */
export function pickColumns(table: FlatTable, columns: readonly number[]): FlatTable {
  const values = new Float64Array(table.rowCount * columns.length);
  for (let row = 0, at = 0; row < table.rowCount; row++) {
    for (const column of columns) values[at++] = table.values[row * table.columnCount + column];
  }
  return { rowCount: table.rowCount, columnCount: columns.length, values };
}

/** A copy of some rows. */
export function pickTableRows({ columnCount, values }: FlatTable, rows: ArrayLike<number>): FlatTable {
  const picked = new Float64Array(rows.length * columnCount);
  for (let place = 0, at = 0; place < rows.length; place++) {
    for (let column = 0; column < columnCount; column++)
      picked[at++] = values[rows[place] * columnCount + column];
  }
  return { rowCount: rows.length, columnCount, values: picked };
}

/** The names that messages use for the columns: the caller's, or x1, x2, … */
export function columnNames(columnCount: number, names?: readonly string[]): string[] {
  return Array.from({ length: columnCount }, (_, column) => names?.[column] ?? `x${column + 1}`);
}

const BLOCK = 1024;

/**
 * A list of `count` copies of `value`, allocated once. Pushing would copy it as it grows, and `new Array` leaves it
 * marked as having holes, which makes it several times slower to send from a worker.
 */
export function filledList(count: number, value: number): number[] {
  const block: number[] = [];
  while (block.length < Math.min(count, BLOCK)) block.push(value);
  if (count <= BLOCK) return block;
  return block.slice(0, count % BLOCK).concat(...new Array<number[]>(Math.floor(count / BLOCK)).fill(block));
}

/** Faster than `Array.from` on a million values, and turns −0 into 0. */
export function toNumbers(values: ArrayLike<number>): number[] {
  // NaN lays the list out for fractions from the start.
  const numbers = filledList(values.length, values instanceof Float64Array ? NaN : 0);
  for (let index = 0; index < values.length; index++) numbers[index] = values[index] + 0;
  return numbers;
}
