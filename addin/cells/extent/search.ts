// Finds a table on a sheet of any size, reading little more than the cells around its edges.
import type { Cell, Grid } from "../cell";
import { WIDEST_OVERFLOW } from "./columns";
import { findTable, type Position } from "./index";
import { between, type Box } from "./sheet";

export interface SheetReader {
  /** Holds every filled cell. */
  readonly used: Box;
  read(box: Box): Promise<Grid>;
  /** The cells that touch this one, which Excel finds without sending them. */
  regionAround(cell: Position): Promise<Box>;
}

const CELLS_PER_WINDOW = 20_000;
/** A table that ends this far from the edge of what was read cannot go on beyond it. */
const ROW_MARGIN = 30;
const COLUMN_MARGIN = 40;
/** After this many cells, a table that still goes on is taken to reach the edge of the sheet's cells. */
const MOST_CELLS = 500_000;

export async function searchTable(reader: SheetReader, click: Position): Promise<Box | undefined> {
  const { used } = reader;
  const region = await reader.regionAround(click);
  for (let margin = COLUMN_MARGIN; ; margin *= 4) {
    const left = Math.max(Math.min(used.left, click.column), region.left - margin);
    const right = Math.min(Math.max(used.right, click.column), region.right + margin);
    const table = await searchColumns(reader, click, left, right);
    const isCut =
      table &&
      ((left > used.left && table.left - left <= WIDEST_OVERFLOW) ||
        (right < used.right && right - table.right <= WIDEST_OVERFLOW));
    if (!isCut) return table;
  }
}

/** Rows that touch are skipped unread, so the rows at hand stand for the sheet with those cut out. */
async function searchColumns(
  reader: SheetReader,
  click: Position,
  left: number,
  right: number,
): Promise<Box | undefined> {
  const { used } = reader;
  const width = right + 1 - left;
  const known = new Map<number, readonly Cell[]>();
  async function load(from: number, to: number): Promise<void> {
    const [top, bottom] = [
      Math.max(from, Math.min(used.top, click.row)),
      Math.min(to, Math.max(used.bottom, click.row)),
    ];
    if (top <= bottom)
      (await reader.read({ top, bottom, left, right })).forEach((cells, at) => known.set(top + at, cells));
  }
  let reach = Math.max(2 * ROW_MARGIN, Math.floor(CELLS_PER_WINDOW / width / 2));
  await load(click.row - reach, click.row + reach);
  for (; ; reach *= 2) {
    const rows = [...known.keys()].sort((one, other) => one - other);
    const cells = rows.map((row) => known.get(row) ?? []);
    const found = findTable(cells, { row: rows.indexOf(click.row), column: click.column - left });
    if (!found) return undefined;
    const [top, bottom] = [rows[found.top], rows[found.bottom]];
    const table = { top, bottom, left: left + found.left, right: left + found.right };
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const [isOpenAbove, isOpenBelow] = [
      first > used.top && found.top < ROW_MARGIN,
      last < used.bottom && rows.length - found.bottom <= ROW_MARGIN,
    ];
    if (!isOpenAbove && !isOpenBelow) return table;
    const isSpent = known.size * width > MOST_CELLS;
    if (isSpent) reach = 2 * ROW_MARGIN;
    const regionAt = (place: number): Promise<Box> => {
      const [column = found.left] = between(found.left, found.right).filter(
        (at) => cells[place][at] !== null,
      );
      return reader.regionAround({ row: rows[place], column: left + column });
    };
    if (isOpenAbove) {
      const end = Math.min(first, isSpent ? used.top : (await regionAt(found.top)).top);
      await load(end - reach, Math.min(first - 1, end + reach));
    }
    if (isOpenBelow) {
      const end = Math.max(last, isSpent ? used.bottom : (await regionAt(found.bottom)).bottom);
      await load(Math.max(last + 1, end - reach), end + reach);
    }
  }
}
