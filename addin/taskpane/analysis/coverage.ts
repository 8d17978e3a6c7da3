// What a result rests on and what it leaves out, so that an all-clear claims no more than was checked.
import { listOf, someOf } from "../../../engine/core/wording";
import { columnLetters, localAddress } from "../../workbook/a1";
import type { Selection, TableSurvey } from "./selection";

export interface Coverage {
  /** Such as "headings in rows 3 to 6", or "no headings". */
  readonly headings: string;
  /** A sentence on the numbers in or beside the table that were not checked. The headline ends with it. */
  readonly unchecked?: string;
}

/** Such as "row 1" or "rows 3 to 6". */
export function headingPlace(
  origin: Selection["origin"],
  { across, firstHeaderRow = 0, headerRow = 0 }: Pick<TableSurvey, "across" | "firstHeaderRow" | "headerRow">,
): string {
  const [first, last] = [firstHeaderRow, headerRow].map((record) =>
    across ? columnLetters(origin.columnIndex + record) : origin.rowIndex + record + 1,
  );
  const noun = across ? "column" : "row";
  if (first === last) return `${noun} ${first}`;
  return `${noun}s ${first} ${headerRow === firstHeaderRow + 1 ? "and" : "to"} ${last}`;
}

/** @param inside what a check of the whole table passed over; undefined for an analysis of chosen columns */
export function coverageOf(selection: Selection, inside?: readonly string[]): Coverage {
  const { beside = [], origin, grid, across, top, headingCount = 0 } = selection;
  // Chosen columns can go on past a gap, but nobody expects a verdict on the columns next to them.
  const near = beside.filter(({ row, column }) => {
    const [offset, size] = across
      ? [row - origin.rowIndex, grid.height]
      : [column - origin.columnIndex, grid.columnCount];
    return inside || (offset >= 0 && offset < size);
  });
  const starts = near.map(({ row, column }) =>
    localAddress({ rowIndex: row, columnIndex: column, rowCount: 1, columnCount: 1 }),
  );
  const parts = [
    ...(inside?.length ? [someOf(inside)] : []),
    ...(starts.length > 0 ? [`the numbers nearby, from ${listOf(starts)}`] : []),
  ];
  return {
    headings:
      headingCount > 0
        ? `headings in ${headingPlace(origin, { across, firstHeaderRow: top, headerRow: top + headingCount - 1 })}`
        : "no headings",
    unchecked: parts.length > 0 ? `Not checked: ${parts.join("; ")}.` : undefined,
  };
}

export const withUnchecked = (headline: string, { unchecked }: Coverage): string =>
  unchecked ? `${headline} ${unchecked}` : headline;
