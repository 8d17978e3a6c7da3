import type { Cell, Grid } from "../cells/cell";
import type { Steps } from "../cells/packed-grid";
import { gently } from "../compute/transfer";
import { findBlankCells } from "../workbook/blank-cells";
import type { Parameter } from "./parameters";

const CELLS_PER_STEP = 200_000;

export interface Argument {
  /** Undefined if the argument was left out. */
  readonly grid?: Grid;
  /** It holds zeros that may be blanks, and Excel would not say. */
  readonly unchecked?: boolean;
}

/**
 * The kinds of range in which a blank has arrived as null, and so cannot hide among the zeros. Builds of Excel
 * treat the kinds differently, so what is seen of one says nothing of another, nor of a single cell.
 */
const passBlanksAsNull = new Set<"required" | "optional">();

/** An error cell arrives as a CustomFunctions.Error; a data type counts as its plain value, if it has one. */
function fromObject(value: object): Cell {
  const { type, code, basicValue = code } = value as { type?: unknown; code?: unknown; basicValue?: unknown };
  if (type === "Empty") return null;
  if (type === "String" && typeof basicValue === "string") return basicValue;
  if (typeof basicValue === "number" || typeof basicValue === "boolean") return basicValue;
  return { error: typeof basicValue === "string" ? basicValue : "#VALUE!" };
}

/** Changes cells by row and column, copying only the rows that change: Excel's own arrays stay as they came. */
function* rewrite(rows: Grid, change: (cell: Cell, row: number, column: number) => Cell): Steps<Grid> {
  const result = rows.slice() as Cell[][];
  const rowsPerStep = Math.ceil(CELLS_PER_STEP / rows[0].length);
  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row];
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (typeof cell === "number" && cell !== 0) continue;
      const changed = change(cell, row, column);
      if (changed === cell) continue;
      if (result[row] === cells) result[row] = cells.slice();
      result[row][column] = changed;
    }
    if (row % rowsPerStep === rowsPerStep - 1) yield;
  }
  return result;
}

/** A spill holds no blanks. Its address may be A1#, or just its first cell. */
const isSpill = (address: string, isOneCell: boolean): boolean =>
  address.endsWith("#") || (!isOneCell && /![$]?[A-Z]+[$]?\d+$/.test(address));

/**
 * An argument as plain cells. Some builds of Excel pass a blank as 0, so the zeros of a reference are checked
 * against the sheet. An argument without an address was computed, and its zeros are zeros.
 */
export async function readArgument(
  value: unknown,
  { optional }: Pick<Parameter, "optional">,
  address: string | undefined,
  signal?: AbortSignal,
): Promise<Argument> {
  const rows = (Array.isArray(value) ? value : [[value]]) as Grid;
  const isOneCell = rows.length === 1 && rows[0].length === 1;
  if (!rows[0]?.length || (isOneCell && (rows[0][0] ?? null) === null)) return {};
  const kind = optional ? "optional" : "required";
  const isChecked = address && !isSpill(address, isOneCell);
  let hasZeros = false;
  const plain = (cell: Cell): Cell => {
    if (cell === 0) hasZeros = true;
    else if (cell === null && isChecked) passBlanksAsNull.add(kind);
    return typeof cell === "object" && cell !== null ? fromObject(cell) : cell;
  };
  const grid = await gently(rewrite(rows, plain), signal);
  if (!hasZeros || !isChecked || (!isOneCell && passBlanksAsNull.has(kind))) return { grid };
  const blanks = await findBlankCells(address, signal);
  if (blanks === "unknown" || blanks.rowCount !== grid.length || blanks.columnCount !== grid[0].length) {
    return { grid, unchecked: true };
  }
  const restore = (cell: Cell, row: number, column: number): Cell =>
    cell === 0 && blanks.isBlank(row, column) ? null : cell;
  return isOneCell && blanks.isBlank(0, 0) ? {} : { grid: await gently(rewrite(grid, restore), signal) };
}
