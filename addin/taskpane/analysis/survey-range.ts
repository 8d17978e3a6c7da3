import { RobustError } from "../../../engine/core/errors";
import type { Locale } from "../../cells/numeric-column";
import type { PackedGrid } from "../../cells/packed-grid";
import { range as count, transpose } from "../../cells/reshape";
import { runsAcross } from "../../cells/shapes";
import { surveyTable } from "../../cells/survey";
import { columnLetters } from "../../workbook/a1";
import type { FoundData } from "../../workbook/find-data";
import type { RangeContents } from "../../workbook/read-range";
import type { Reading, TableSurvey } from "./selection";

/** A range as it was read, with what the workbook knows about it. */
export interface RangeToSurvey extends Pick<FoundData, "range" | "table">, Omit<RangeContents, "cells"> {
  readonly grid: PackedGrid;
  readonly locale?: Locale;
}

const MAX_SURVEYED_COLUMNS = 1000;

/** What a range holds, read as the user asked. A column without a heading is named by its place on the sheet. */
export function surveyRange(
  { grid, range, table, locale, dateColumns }: RangeToSurvey,
  reading: Reading,
): TableSurvey {
  // An Excel table knows its own shape.
  const across = reading.across ?? (!table && grid.height > 1 && runsAcross(grid));
  const header = reading.header ?? (table?.hasHeaderRow || undefined);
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
