import type { OutputCell } from "../../cells/cell";
import { cellAt, type PackedGrid, rowAt } from "../../cells/packed-grid";
import type { RowList } from "../analysis/analysis";
import { recordNamer } from "../data/choice";
import type { Result } from "../data/result";

export function sourceCell({ source, survey }: Result, record: number, variable: number): OutputCell {
  return survey.across ? cellAt(source.grid, variable, record) : cellAt(source.grid, record, variable);
}

export function recordAt(grid: PackedGrid, record: number, across: boolean): OutputCell[] {
  return across
    ? Array.from({ length: grid.height }, (_, row) => cellAt(grid, row, record))
    : rowAt(grid, record);
}

/** Where a record stands in the sheet: the number of its row, or the letters of its column. */
export function placeOf({ source, survey: { across } }: Result, record: number): OutputCell {
  const name = recordNamer(source.range, across).name(record);
  return across ? name : Number(name);
}

/** The number format that the user gave a column, if it says anything about numbers. */
export function sourceFormat({ source, survey }: Result, column: number | undefined): string | undefined {
  const format = survey.across || column === undefined ? undefined : source.numberFormats[column];
  return format === "General" || format === "@" ? undefined : format;
}

/** The lists of what was flagged, as opposed to what is only worth a look. */
export function mainLists({ analysis: { rowLists = [], classes } }: Result): RowList[] {
  return rowLists.filter(
    ({ rows, folded }) =>
      rows.length > 0 && (!folded || classes.legend[classes.ofRow[rows[0]]].role === "outlier"),
  );
}
