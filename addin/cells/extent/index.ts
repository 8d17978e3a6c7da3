// The table that a click points at: over its spacer rows and columns, without titles, notes or the next table.
import type { Grid } from "../cell";
import { columnsOf, Content } from "../column";
import { findHeader } from "../header";
import { pack } from "../packed-grid";
import { growColumns, WIDEST_OVERFLOW } from "./columns";
import { RowKinds } from "./row-kinds";
import { growRows, LONGEST_GAP, type Rows } from "./rows";
import { between, type Box, Sheet } from "./sheet";

export type { Box };

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Rows and columns decide each other, and settle in two or three rounds. */
const MOST_ROUNDS = 5;
/** A click on a title or a note is this near to a number of its table. */
const SEED_REACH = 15;
/** Titles, notes and rows about the columns take no more rows than this. */
const LONGEST_CAPTION = 8;
const ROWS_FOR_HEADINGS = 300;

/** Undefined if the click is among empty cells, outside any table. */
export function findTable(cells: Grid, click: Position): Box | undefined {
  const sheet = new Sheet(cells);
  const region = regionAround(sheet, click);
  let fallback: Box | undefined;
  for (const seed of seedsNear(sheet, click, region)) {
    const { table, isSure } = growFrom(sheet, seed);
    // The table may lie beyond a blank row from a click on its title, but not from a click in another list.
    const isMeant = holds(table, click) || (region && (holds(region, seed) || isCaption(region, table)));
    if (isMeant && isSure) return table;
    if (region && holds(region, seed)) fallback ??= table;
  }
  return fallback ?? region;
}

const holds = ({ top, bottom, left, right }: Box, { row, column }: Position): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

function isCaption(region: Box, table: Box): boolean {
  const gap = Math.max(table.top - region.bottom, region.top - table.bottom) - 1;
  const isBeside = region.left > table.right || region.right < table.left - 1;
  return region.bottom - region.top < LONGEST_CAPTION && gap <= LONGEST_GAP && !isBeside;
}

/** Not sure if the seed turns out to be a year over a column, a date in a title or a figure among the headings. */
function growFrom(sheet: Sheet, seed: Position): { table: Box; isSure: boolean } {
  let { left, right } = runAround(sheet, seed);
  let kinds = new RowKinds(sheet, seed, left, right);
  let rows = growRows(kinds, seed.row);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const columns = growColumns(sheet, rows, seed.column);
    if (columns.left === left && columns.right === right) break;
    ({ left, right } = columns);
    kinds = new RowKinds(sheet, seed, left, right);
    rows = growRows(kinds, seed.row);
  }
  const { first, last, bottom } = rows;
  const top = topWithoutTitles(sheet, rows, left, right);
  const isAlone = first === last && sheet.numbersIn(first, kinds.columns).length < 2;
  const isScrap = left === right && top === first;
  const isConstant = (row: number): boolean => new Set(sheet.numbersIn(row, kinds.measures)).size === 1;
  const isOverHeadings = kinds.of(last + 1) === "headings" && (first === last || isConstant(last));
  return {
    table: { top, bottom, left, right },
    isSure: kinds.of(seed.row) === "data" && !isAlone && !isScrap && !isOverHeadings,
  };
}

/** The cells that touch, as in Excel's own current region. */
export function regionAround(sheet: Sheet, { row, column }: Position): Box | undefined {
  const isFilled = (top: number, bottom: number, left: number, right: number): boolean =>
    between(top, bottom).some((at) => sheet.filledIn(at, between(left, right)).length > 0);
  let [top, bottom, left, right] = [row, row, column, column];
  for (let size = 0; size !== (size = bottom - top + right - left + 1);) {
    while (isFilled(top - 1, top - 1, left - 1, right + 1)) top--;
    while (isFilled(bottom + 1, bottom + 1, left - 1, right + 1)) bottom++;
    while (isFilled(top - 1, bottom + 1, left - 1, left - 1)) left--;
    while (isFilled(top - 1, bottom + 1, right + 1, right + 1)) right++;
  }
  return isFilled(top, bottom, left, right) ? { top, bottom, left, right } : undefined;
}

function runAround(sheet: Sheet, { row, column }: Position): { left: number; right: number } {
  let [left, right] = [column, column];
  while (sheet.isFilled(row, left - 1)) left--;
  while (sheet.isFilled(row, right + 1)) right++;
  return { left, right };
}

/** The nearest cell with a number in each of the rows around a click, the likeliest first. */
function seedsNear(sheet: Sheet, click: Position, region: Box | undefined): Position[] {
  const { top = click.row, bottom = click.row, left = click.column, right = click.column } = region ?? {};
  const byDistance = (one: number, other: number): number =>
    Math.abs(one - click.column - 0.25) - Math.abs(other - click.column - 0.25);
  const own = between(left, right).sort(byDistance);
  const wider = between(left - WIDEST_OVERFLOW, right + WIDEST_OVERFLOW).sort(byDistance);
  const rows = [
    ...between(click.row, click.row + SEED_REACH),
    ...between(click.row - SEED_REACH, click.row - 1).reverse(),
  ];
  const seedsIn = (among: readonly number[], columns: readonly number[]): Position[] =>
    among.flatMap((row) => {
      const [column] = sheet.holding(row, columns, Content.number);
      return column === undefined ? [] : { row, column };
    });
  const touching = rows.filter((row) => row >= top && row <= bottom);
  const inRegion = seedsIn(touching, own);
  const others = seedsIn(rows, wider).filter((seed) => !region || !holds(region, seed));
  const [below, above] = [
    others.filter(({ row }) => row >= click.row),
    others.filter(({ row }) => row < click.row),
  ];
  return [
    ...inRegion.slice(0, LONGEST_CAPTION),
    ...seedsIn(
      [click.row],
      wider.filter((column) => column < left || column > right),
    ),
    ...below.slice(0, 4),
    ...above.slice(0, 2),
  ];
}

function topWithoutTitles(sheet: Sheet, { top, first, last }: Rows, left: number, right: number): number {
  const cells = between(top, Math.min(last, top + ROWS_FOR_HEADINGS)).map((row) =>
    between(left, right).map((column) => sheet.cells[row]?.[column] ?? null),
  );
  const header = findHeader(columnsOf(pack(cells)));
  return Math.min(first, top + (header?.first ?? Infinity));
}
