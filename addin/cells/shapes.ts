import { RobustError } from "../../engine/core/errors";
import { countOf } from "../../engine/core/wording";
import { columnsOf } from "./column";
import { findHeader } from "./header";
import type { PackedGrid } from "./packed-grid";
import { stack, transpose } from "./reshape";

export const ORIENTATIONS = ["columns", "rows"] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** The shape of the input, for output that lines up with it. A "row" is a record, even if the data runs across. */
export interface Frame {
  readonly height: number;
  /** Above 1 if the records filled a block, one column of it after another. */
  readonly blockWidth: number;
  readonly across: boolean;
}

const shapeOf = (grid: PackedGrid): string =>
  `${countOf(grid.height, "row")} by ${countOf(grid.columnCount, "column")}`;

/**
 * A response and predictors, in any of the shapes that LINEST takes, with a record in each row.
 * @param prefix of the arguments' names, for messages
 */
export function uprightModel(
  y: PackedGrid,
  x: PackedGrid | undefined,
  prefix = "known",
): { y: PackedGrid; x?: PackedGrid; frame: Frame } {
  const across = y.height === 1 && y.columnCount > 1;
  const block = !across && y.columnCount > 1;
  if (
    x &&
    !(across
      ? y.columnCount === x.columnCount
      : y.height === x.height && (!block || y.columnCount === x.columnCount))
  ) {
    const replicates = ` If its columns are replicates, give IF(COLUMN(${prefix}_y), ${prefix}_x) as ${prefix}_x, without headings, to stack them.`;
    const cure = block
      ? `Give one column or one row for ${prefix}_y.${y.height === x.height && x.columnCount === 1 ? replicates : ""}`
      : `Give both the same ${across ? "columns" : "rows"}, with headings in both or in neither.`;
    throw new RobustError(
      "invalid-input",
      `${prefix}_y is ${shapeOf(y)} but ${prefix}_x is ${shapeOf(x)}. ${cure}`,
    );
  }
  const turn = across ? transpose : block ? stack : (grid: PackedGrid): PackedGrid => grid;
  const turned = turn(y);
  return {
    y: turned,
    x: x && turn(x),
    frame: { height: turned.height, blockWidth: block ? y.columnCount : 1, across },
  };
}

/** Several variables, with a record in each row. */
export function uprightTable(grid: PackedGrid, orientation?: Orientation): { x: PackedGrid; frame: Frame } {
  const across = orientation ? orientation === "rows" : runsAcross(grid);
  const x = across ? transpose(grid) : grid;
  return { x, frame: { height: x.height, blockWidth: 1, across } };
}

/** Whether a table has its headings down the left side, and a variable in each row. */
export function runsAcross(grid: PackedGrid): boolean {
  if (grid.rowCount === 0 || grid.columnCount <= grid.rowCount) return false;
  if (grid.height === 1) return true;
  const plain = (table: PackedGrid): boolean => findHeader(columnsOf(table))?.doubtful === false;
  const turned = transpose({ ...grid, height: grid.rowCount });
  // With labels on both edges, the longer side holds the records.
  return plain(turned) && (!plain(grid) || grid.columnCount > 3 * grid.rowCount);
}
