import { RobustError } from "../../engine/core/errors";
import { formatCount } from "../../engine/core/wording";
import { type Remark, word } from "../../engine/findings";
import type { CellError, OutputCell, OutputGrid } from "./cell";
import { MAX_OUTPUT_CELLS, SHEET_COLUMNS, SHEET_ROWS } from "./limits";
import type { Dataset, Placement } from "./read-data";
import { skippedCount } from "./skips";

export const NOT_AVAILABLE: CellError = { error: "#N/A" };
export const OVERFLOW: CellError = { error: "#NUM!" };

/** A number as a cell: `undefinedAs` for NaN, and an error for an overflow. */
export function numberCell(value: number, undefinedAs: OutputCell = ""): OutputCell {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? undefinedAs : OVERFLOW;
}

export function checkOutputSize(rowCount: number, columnCount: number): void {
  if (rowCount <= SHEET_ROWS && columnCount <= SHEET_COLUMNS && rowCount * columnCount <= MAX_OUTPUT_CELLS)
    return;
  const message = `The result would be ${formatCount(rowCount)} rows by ${formatCount(columnCount)} columns, and the limit is ${formatCount(MAX_OUTPUT_CELLS)} cells. Use fewer rows or predictors, or use the pane.`;
  throw new RobustError("too-large", message);
}

/** Pads short rows, as a spill must be a rectangle. */
export function rectangle(rows: OutputGrid): OutputGrid {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  return rows.map((row) =>
    row.length === width ? row : [...row, ...new Array<OutputCell>(width - row.length).fill("")],
  );
}

export function rowCounts({ rows, skips }: Dataset): OutputGrid {
  return [
    ["Rows used", rows.length],
    ["Rows skipped", skippedCount(skips)],
  ];
}

export function remarks(dataset: Dataset, warnings: readonly Remark[] = []): OutputGrid {
  return [
    ...[...warnings, ...dataset.warnings].map((warning) => ["Warning", word(warning)]),
    ...dataset.notes.map((note) => ["Note", word(note)]),
  ];
}

/** A heading and the numbers below it. */
export type Series = readonly [heading: string, values: ArrayLike<number>];

/** Series side by side. A gap is #N/A, which Excel's charts leave out, where "" would be drawn as 0. */
export function seriesTable(series: readonly Series[]): OutputGrid {
  const rowCount = series[0][1].length;
  checkOutputSize(rowCount + 1, series.length);
  const rows: OutputGrid = [series.map(([heading]) => heading)];
  for (let row = 0; row < rowCount; row++)
    rows.push(series.map(([, values]) => numberCell(values[row], NOT_AVAILABLE)));
  return rows;
}

/** A heading, and the cell for each row in use. */
export type RowColumn = readonly [heading: string, cellOf: (row: number) => OutputCell];

/**
 * Results that line up with the input: headings beside its headings, and "" beside a row that was not used.
 * @param notes for rows that were not used, ascending; each goes in the last column
 */
export function alongside(
  { height, blockWidth, across, headerRow, rows }: Placement,
  columns: readonly RowColumn[],
  notes: ReadonlyMap<number, string> = new Map(),
): OutputGrid {
  // A whole column would spill a million blanks, and could be entered in row 1 only.
  const isWholeLine = height === (across ? SHEET_COLUMNS : SHEET_ROWS);
  const lastNoted = [...notes.keys()].pop() ?? 0;
  const rowCount = isWholeLine ? Math.max(headerRow ?? 0, rows[rows.length - 1] ?? 0, lastNoted) + 1 : height;
  if (across) checkOutputSize(columns.length, rowCount);
  else checkOutputSize(rowCount, columns.length);
  const grid: OutputGrid = new Array(rowCount).fill(columns.map(() => ""));
  if (headerRow !== undefined) grid[headerRow] = columns.map(([heading]) => heading);
  rows.forEach((inputRow, row) => (grid[inputRow] = columns.map(([, cellOf]) => cellOf(row))));
  notes.forEach((note, row) => (grid[row] = [...grid[row].slice(1), note]));
  if (across) return columns.map((_, column) => grid.map((cells) => cells[column]));
  const blockHeight = rowCount / blockWidth;
  if (blockWidth === 1) return grid;
  return Array.from({ length: blockHeight }, (_, row) =>
    Array.from({ length: blockWidth }, (_, part) => grid[part * blockHeight + row]).flat(),
  );
}

/** Infinite values, which an exact fit gives, are left blank. */
export function numberColumn(heading: string, values: ArrayLike<number>): RowColumn {
  return [heading, (row) => (Number.isFinite(values[row]) ? values[row] : "")];
}

export function flagColumn(outliers: readonly number[]): RowColumn {
  const flagged = new Set(outliers);
  return ["Outlier", (row) => flagged.has(row)];
}
