import { RobustError } from "../../engine/core/errors";
import { formatCount } from "../../engine/core/wording";
import { type Cell, type Grid, isCellError, type OutputCell, type OutputGrid } from "./cell";
import { MAX_INPUT_CELLS } from "./limits";
import type { Conventions } from "./numeric-column";

export const Kind = { blank: 0, number: 1, boolean: 2, text: 3, error: 4 } as const;

/** Cells in flat arrays, column after column: cheap to hash and to hand to a worker. */
export interface PackedGrid {
  /** Rows stored. Blank rows at the end are not. */
  readonly rowCount: number;
  /** Rows in the original range. */
  readonly height: number;
  readonly columnCount: number;
  readonly kinds: Uint8Array;
  /** A number, 0 or 1 for a boolean, or a place in `texts`. */
  readonly values: Float64Array;
  readonly texts: readonly string[];
  /** For rows taken from a larger range: how each whole column there was seen to write its numbers and dates. */
  readonly conventions?: readonly (Conventions | undefined)[];
}

/** A grid with a fingerprint: equal keys mean equal cells. */
export interface KeyedGrid extends PackedGrid {
  readonly key: string;
}

/** Work that stops at each `yield`, so that a caller on the main thread can let the page breathe. */
export type Steps<Result> = Generator<void, Result, void>;

const CELLS_PER_STEP = 100_000;

export function emptyGrid(rowCount: number, columnCount: number, texts: readonly string[] = []): PackedGrid {
  const size = rowCount * columnCount;
  if (size > MAX_INPUT_CELLS) {
    const message = `The range has ${formatCount(size)} cells, and the limit is ${formatCount(MAX_INPUT_CELLS)}. Use fewer rows or columns.`;
    throw new RobustError("too-large", message);
  }
  return {
    rowCount,
    height: rowCount,
    columnCount,
    kinds: new Uint8Array(size),
    values: new Float64Array(size),
    texts,
  };
}

const isBlank = (cell: Cell | undefined): boolean => cell === null || cell === undefined || cell === "";

export function* packSteps(grid: Grid): Steps<PackedGrid> {
  const columnCount = grid[0]?.length ?? 0;
  const rowsPerStep = Math.ceil(CELLS_PER_STEP / Math.max(1, columnCount));
  let rowCount = grid.length;
  while (rowCount > 0 && grid[rowCount - 1].every(isBlank)) if (--rowCount % rowsPerStep === 0) yield;
  const packed = emptyGrid(rowCount, columnCount);
  const places = new Map<string, number>();
  for (let from = 0; from < rowCount; from += rowsPerStep) {
    if (from > 0) yield;
    packRows(grid, packed, places, from, Math.min(rowCount, from + rowsPerStep));
  }
  return { ...packed, height: grid.length, texts: [...places.keys()] };
}

function packRows(
  grid: Grid,
  packed: PackedGrid,
  places: Map<string, number>,
  from: number,
  to: number,
): void {
  const { rowCount, columnCount, kinds, values } = packed;
  for (let row = from; row < to; row++) {
    const cells = grid[row];
    for (let column = 0, at = row; column < columnCount; column++, at += rowCount) {
      const cell = cells[column];
      if (typeof cell === "number" && Number.isFinite(cell)) {
        kinds[at] = Kind.number;
        values[at] = cell + 0;
      } else if (typeof cell === "boolean") {
        kinds[at] = Kind.boolean;
        values[at] = Number(cell);
      } else if (!isBlank(cell)) {
        kinds[at] = typeof cell === "string" ? Kind.text : Kind.error;
        const text = typeof cell === "string" ? cell : isCellError(cell) ? cell.error : "#NUM!";
        if (!places.has(text)) places.set(text, places.size);
        values[at] = places.get(text) ?? 0;
      }
    }
  }
}

export function pack(grid: Grid): PackedGrid {
  const steps = packSteps(grid);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** A blank reads as "". */
export function cellAt(grid: PackedGrid, row: number, column: number): OutputCell {
  if (row >= grid.rowCount) return "";
  const at = column * grid.rowCount + row;
  const value = grid.values[at];
  switch (grid.kinds[at]) {
    case Kind.number:
      return value;
    case Kind.boolean:
      return value === 1;
    case Kind.text:
      return grid.texts[value];
    case Kind.error:
      return { error: grid.texts[value] };
    default:
      return "";
  }
}

export function rowAt(grid: PackedGrid, row: number): OutputCell[] {
  const cells: OutputCell[] = [];
  for (let column = 0; column < grid.columnCount; column++) cells.push(cellAt(grid, row, column));
  return cells;
}

export function* unpackSteps(grid: PackedGrid): Steps<OutputGrid> {
  const rowsPerStep = Math.ceil(CELLS_PER_STEP / Math.max(1, grid.columnCount));
  const rows: OutputGrid = [];
  for (let row = 0; row < grid.height; row++) {
    if (row > 0 && row % rowsPerStep === 0) yield;
    rows.push(rowAt(grid, row));
  }
  return rows;
}
