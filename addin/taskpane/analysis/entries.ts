import { countOf, formatCount } from "../../../engine/core/wording";
import { isCellError, type OutputCell } from "../../cells/cell";
import { cellAt } from "../../cells/packed-grid";
import { localAddress } from "../../workbook/a1";
import type { Area } from "../../workbook/sheet-range";
import type { ChartSpec } from "../charts/chart-spec";
import { digitsToTell, formatAs } from "../parts/cell-format";
import { rowLabel } from "./row-labels";
import { formatOfCell, type Selection } from "./selection";
import type { SourceTable } from "./source-table";

/** A cell that an analysis questions. A figure that does not apply is NaN. */
export interface Suspect {
  /** A place among the rows in use. */
  readonly row: number;
  /** A column of the source range. */
  readonly column: number;
  readonly value: number;
  readonly expected: number;
  /** The normal range. */
  readonly low: number;
  readonly high: number;
  readonly reason: string;
  /** Suspects that hold this very object are one entry. */
  readonly cause?: { readonly reason: string };
  /** What the cell should hold, where a rule or an undone slip gives that. */
  readonly repair?: number | string;
  /** What explains it, if the result's lead chart does not. Suspects may share one. */
  readonly chart?: ChartSpec;
}

/** A cell of the source range. */
export interface Place {
  readonly record: number;
  readonly column: number;
}

/** A cell as its user knows it. */
export interface PlacedCell extends Place {
  /** Such as "G20". */
  readonly address: string;
  readonly columnName: string;
  /** Empty if the table does not name its rows. */
  readonly rowName: string;
  /** What the cell holds, as it shows it. */
  readonly shown: string;
}

export interface EntryCell extends Omit<Suspect, "cause">, PlacedCell {}

/** One thing to decide: a cell, or the cells that have one cause. */
export interface Entry {
  /** That of the first cell. */
  readonly address: string;
  readonly cells: readonly EntryCell[];
  readonly reason: string;
  /** All of it in a line. */
  readonly text: string;
}

/** As many as a cell of the usual width shows. */
const SHOWN_DIGITS = 7;
/** Text that is a number and no more. Writing a number over "330g" or "4.5%" would lose its unit. */
const BARE_NUMBER = /^\s*[-+−]?[\d.,\s']+$/;

export function cellOf({ grid, across }: Selection, record: number, column: number): OutputCell {
  return across ? cellAt(grid, column, record) : cellAt(grid, record, column);
}

/** Where a cell of the source range is in its sheet. */
export function areaOf({ origin, across }: Selection, record: number, column: number): Area {
  const [down, along] = across ? [column, record] : [record, column];
  return {
    rowIndex: origin.rowIndex + down,
    columnIndex: origin.columnIndex + along,
    rowCount: 1,
    columnCount: 1,
  };
}

/** What a cell would show if it held `content`. */
export function showIn(
  selection: Selection,
  { record, column }: Place,
  content: OutputCell,
  digits = 15,
): string {
  if (typeof content === "number") return formatAs(content, formatOfCell(selection, record, column), digits);
  if (isCellError(content)) return content.error;
  return typeof content === "boolean" ? String(content).toUpperCase() : content || "(blank)";
}

export function placeCell(
  selection: Selection,
  labelColumns: readonly number[],
  { record, column }: Place,
  digits?: number,
): PlacedCell {
  return {
    record,
    column,
    address: localAddress(areaOf(selection, record, column)),
    columnName: selection.names[column],
    rowName: rowLabel(selection, labelColumns, record),
    shown: showIn(selection, { record, column }, cellOf(selection, record, column), digits),
  };
}

/** "Price, Car 20". */
export const nameOfCell = ({ columnName, rowName }: PlacedCell): string =>
  [columnName, rowName].filter(Boolean).join(", ");

/** @param reason what the cells have in common; a cell that stands alone gives its own */
export function entryOf(cells: readonly EntryCell[], reason: string): Entry {
  const [first] = cells;
  const others = cells.length > 1 ? ` and ${countOf(cells.length - 1, "more cell")}` : "";
  const said = cells.length > 1 ? reason : first.reason;
  return {
    address: first.address,
    cells,
    reason: said,
    text: `${first.address} ${nameOfCell(first)}${others}: ${first.shown}. ${said}`,
  };
}

/** An entry for each cause and each other suspect, in the order of their first cells. */
export function entriesOf(
  { selection, records }: SourceTable,
  labelColumns: readonly number[],
  suspects: readonly Suspect[],
): Entry[] {
  const byCause = new Map<{ readonly reason: string }, EntryCell[]>();
  for (const { cause, ...suspect } of suspects) {
    const { row, column, value, expected, repair } = suspect;
    const record = records[row];
    const content = cellOf(selection, record, column);
    const hasUnit = typeof content === "string" && Number.isFinite(value) && !BARE_NUMBER.test(content);
    const digits = Math.max(SHOWN_DIGITS, digitsToTell(expected, value));
    const cell = {
      ...suspect,
      repair: hasUnit && typeof repair === "number" ? undefined : repair,
      ...placeCell(selection, labelColumns, { record, column }, digits),
    };
    if (!byCause.get(cause ?? cell)?.push(cell)) byCause.set(cause ?? cell, [cell]);
  }
  return Array.from(byCause, ([{ reason }, cells]) => entryOf(cells, reason));
}

/** Such as "sales", but not "mass" or "bonus". */
const PLURAL = /[^siu]s$/;

/** "3 of 90 rows have an unusual Price." @param all such as "90 rows" */
export function outliersHeadline(count: number, all: string, name: string, where = ""): string {
  return `${formatCount(count)} of ${all} ${count === 1 ? "has" : "have"} ${PLURAL.test(name) ? "" : "an "}unusual ${name}${where}.`;
}

/** "2 cells are worth checking, in Price." @param names the column of each cell */
export function cellsHeadline(names: readonly string[]): string {
  const { size } = new Set(names);
  return `${countOf(names.length, "cell is", "cells are")} worth checking, in ${size === 1 ? names[0] : countOf(size, "column")}.`;
}
