import { RobustError } from "../../engine/core/errors";
import { countOf } from "../../engine/core/wording";
import { FEWEST_ROWS } from "../../engine/layout/cross-tables";
import { MONTH_WORDS } from "../../engine/profile/vocabulary";
import { type Column, columnsOf, Content, roughNumberAt, textAt } from "./column";
import { findHeader, type Header } from "./header";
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

const CELLS_COMPARED = 200;
/** One neighbour in five of another kind or magnitude. */
const UNEVEN = 0.2;
/** A year of months, with its labels, quarters and total. */
const BUDGET_WIDTH = 20;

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

/**
 * Several variables, with a record in each row.
 * @param needsRows the method takes no more variables than records
 */
export function uprightTable(
  grid: PackedGrid,
  orientation?: Orientation,
  needsRows = false,
): { x: PackedGrid; frame: Frame } {
  const across = orientation ? orientation === "rows" : runsAcross(grid, needsRows);
  const x = across ? transpose(grid) : grid;
  return { x, frame: { height: x.height, blockWidth: 1, across } };
}

/** Whether a table has its headings down the left side, and a variable in each row. */
export function runsAcross(grid: PackedGrid, needsRows = false): boolean {
  if (grid.rowCount === 0 || grid.columnCount <= grid.rowCount) return false;
  if (grid.height === 1) return true;
  const [columns, rows] = [grid, transpose({ ...grid, height: grid.rowCount })].map((table) =>
    columnsOf(table),
  );
  const [top, left] = [findHeader(columns), findHeader(rows)];
  if (!left || left.doubtful) return false;
  if (!top) return true;
  // With labels on both edges, the longer side holds the records, unless its neighbours are of unlike kinds.
  const isBudget =
    (top.isPeriods || namesMonths(columns, top)) &&
    grid.rowCount - top.row > FEWEST_ROWS &&
    grid.columnCount <= BUDGET_WIDTH;
  const isLonger =
    top.doubtful || (needsRows && top.isPeriods) || (grid.columnCount > 3 * grid.rowCount && !isBudget);
  return isLonger && !isUneven(rows, columns, left, top);
}

const namesMonths = (columns: readonly Column[], { row }: Header): boolean =>
  2 * columns.filter((column) => textAt(column, row).toLowerCase().search(MONTH_WORDS) >= 0).length >
  columns.length;

/** How much each cell differs from the next along its line, on average: 1 for a factor of ten, or for a word. */
function roughness(lines: readonly Column[], start: number): number {
  let [sum, count] = [0, 0];
  for (const line of lines) {
    const { contents } = line;
    for (let at = start + 1; at < Math.min(contents.length, start + CELLS_COMPARED); at++) {
      if (contents[at] < Content.number || contents[at - 1] < Content.number) continue;
      const ratio = Math.abs(roughNumberAt(line, at) / roughNumberAt(line, at - 1));
      const gap = contents[at] === Content.number ? Math.min(1, Math.abs(Math.log10(ratio))) || 0 : 0;
      sum += contents[at] === contents[at - 1] ? gap : 1;
      count++;
    }
  }
  return sum / Math.max(1, count);
}

/** Whether cells are far more alike down the columns than along the rows. */
function isUneven(rows: readonly Column[], columns: readonly Column[], left: Header, top: Header): boolean {
  const along = roughness(rows.slice(top.row + 1), left.row + 1);
  return along > UNEVEN && along > 2 * roughness(columns.slice(left.row + 1), top.row + 1);
}
