import type { Grid } from "../cell";

/** Rows and columns of a grid, from 0, both ends included. */
export interface Box {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** The table that a click in a cell points at, with its headings. */
export function findTable(cells: Grid, row: number, column: number): Box | undefined {
  const holds = (top: number, bottom: number, left: number, right: number): boolean =>
    cells
      .slice(Math.max(0, top), bottom + 1)
      .some((line) => line.slice(Math.max(0, left), right + 1).some((cell) => cell !== null && cell !== ""));
  let [top, bottom, left, right] = [row, row, column, column];
  for (;;) {
    if (top > 0 && holds(top - 1, top - 1, left - 1, right + 1)) top--;
    else if (holds(bottom + 1, bottom + 1, left - 1, right + 1)) bottom++;
    else if (left > 0 && holds(top - 1, bottom + 1, left - 1, left - 1)) left--;
    else if (holds(top - 1, bottom + 1, right + 1, right + 1)) right++;
    else return holds(top, bottom, left, right) ? { top, bottom, left, right } : undefined;
  }
}
