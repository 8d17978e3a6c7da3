import { RobustError } from "../../../engine/core/errors";
import type { Locale } from "../../cells/numeric-column";
import { cellAt, type PackedGrid } from "../../cells/packed-grid";
import { periodsOf } from "../../cells/periods";
import { range as count, transpose } from "../../cells/reshape";
import { runsAcross } from "../../cells/shapes";
import { surveyTable } from "../../cells/survey";
import { columnLetters } from "../../workbook/a1";
import { isDateFormat } from "../../workbook/date-format";
import type { FoundData } from "../../workbook/find-data";
import type { RangeContents } from "../../workbook/read-range";
import type { CellFormats } from "../../workbook/sheet-reader";
import type { Reading, TableSurvey } from "./selection";

/** A range as it was read, with what the workbook knows about it. */
export interface RangeToSurvey extends Pick<FoundData, "range" | "table">, Omit<RangeContents, "cells"> {
  readonly grid: PackedGrid;
  readonly cellFormats?: CellFormats;
  readonly locale?: Locale;
}

const MAX_SURVEYED_COLUMNS = 1000;

/** Dates at uneven steps over columns of amounts are known as headings only by their format. */
function startsWithDates({ grid, cellFormats, dateColumns }: RangeToSurvey): boolean {
  const isDate = (column: number): boolean => isDateFormat(cellFormats?.[0][column] ?? "");
  const numbers = count(grid.columnCount).filter((column) => typeof cellAt(grid, 0, column) === "number");
  const values = numbers.map((column) => Number(cellAt(grid, 0, column)));
  const areDates = numbers.every((column) => isDate(column) && !dateColumns.includes(column));
  return numbers.length > 1 && areDates && !periodsOf(values) && grid.columnCount <= 3 * grid.rowCount;
}

/** What a range holds, read as the user asked. A column without a heading is named by its place on the sheet. */
export function surveyRange(source: RangeToSurvey, reading: Reading): TableSurvey {
  const { grid, range, table, locale, dateColumns } = source;
  const isDated = startsWithDates(source);
  // An Excel table knows its own shape.
  const across = reading.across ?? (!table && !isDated && grid.height > 1 && runsAcross(grid));
  const header = reading.header ?? (table?.hasHeaderRow || (isDated && !across) || undefined);
  const width = across ? grid.height : grid.columnCount;
  if (width > MAX_SURVEYED_COLUMNS) {
    throw new RobustError(
      "too-large",
      `Read this way, the range has over ${MAX_SURVEYED_COLUMNS} variables. Select only those you need.`,
    );
  }
  const fallbacks = count(width).map((at) =>
    across ? `Row ${range.rowIndex + at + 1}` : `Column ${columnLetters(range.columnIndex + at)}`,
  );
  return {
    ...surveyTable(across ? transpose(grid) : grid, fallbacks, {
      ...reading,
      header,
      locale,
      dateColumns: across ? [] : dateColumns,
    }),
    across,
  };
}
