import type { RowLayer, Trajectories } from "./chart-spec";
import { toPixel, type View } from "./view";

/** Side of the squares, in pixels, within which rows are drawn as one. */
export const CELL = 2;

/** Which squares of the plotting area hold a row. Drawing those costs the same however many rows there are. */
export interface Occupancy {
  readonly columns: number;
  readonly lines: number;
  /** Column after column. */
  readonly filled: Uint8Array;
}

export function emptyOccupancy(
  view: View,
  columns = Math.floor((view.right - view.left) / CELL) + 1,
): Occupancy {
  const lines = Math.floor((view.bottom - view.top) / CELL) + 1;
  return { columns, lines, filled: new Uint8Array(Math.max(0, columns * lines)) };
}

/** Of `rows`, those in view that are the first in their square. No place that holds a row is left empty. */
export function thinPoints(
  view: View,
  { x, y }: RowLayer,
  rows: Int32Array,
  { columns, lines, filled }: Occupancy,
): number[] {
  const kept: number[] = [];
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    const column = (toPixel(view.x, x[row]) - view.left) / CELL;
    const line = (toPixel(view.y, y[row]) - view.top) / CELL;
    if (!(column > -1 && column < columns && line > -1 && line < lines)) continue;
    const square = (column | 0) * lines + (line | 0);
    if (filled[square] === 0) kept.push(row);
    filled[square] = 1;
  }
  return kept;
}

/** The heights that the trajectories of `rows` reach at each of their steps. */
export function trajectoryBand(view: View, { x, values }: Trajectories, rows: Int32Array): Occupancy {
  const band = emptyOccupancy(view, x.length);
  const { columns, lines, filled } = band;
  const [start, step] = [(toPixel(view.y, 0) - view.top) / CELL, view.y.factor / CELL];
  for (let place = 0; place < rows.length; place++) {
    for (let column = 0, at = rows[place] * columns; column < columns; column++) {
      const line = start + step * values[at++];
      if (line > -1 && line < lines) filled[column * lines + (line | 0)] = 1;
    }
  }
  return band;
}
