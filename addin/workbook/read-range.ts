import type { Cell } from "../cells/cell";
import { displayAddress } from "./a1";
import { onSheet, throwIfAborted, type TransferOptions } from "./batch";
import { isDateFormat } from "./date-format";
import { learnDateSystem } from "./date-system";
import { readHiddenRows } from "./hidden-rows";
import { readChunks } from "./read-chunks";
import type { SheetRange } from "./sheet-range";
import { WorkbookError } from "./workbook-error";

const COLUMNS_PER_FORMAT_READ = 500;

export interface ReadOptions extends TransferOptions {
  /** A larger range is refused with "too-large" before anything is read. */
  readonly maxCells: number;
}

/** Rows and columns are offsets into the range that was read. */
export interface RangeContents {
  /** Every row, hidden or not. A blank is `null`; a date is its serial number. */
  readonly cells: Cell[][];
  /** Hidden by hand or by a filter; ascending. */
  readonly hiddenRows: readonly number[];
  /** For each column, the format of its middle number; "General" for a column without numbers. */
  readonly numberFormats: readonly string[];
  /** Columns whose numbers are shown as dates or times; ascending. */
  readonly dateColumns: readonly number[];
}

export async function readRange(range: SheetRange, options: ReadOptions): Promise<RangeContents> {
  const cells = await readCells(range, options);
  const hiddenRows = await readHiddenRows(range, options.signal);
  const samples = await readSamples(range, cells);
  const numberFormats = samples.map((sample) => String(sample?.numberFormat[0][0] ?? "General"));
  throwIfAborted(options.signal);
  const dateColumns = numberFormats.flatMap((format, column) => (isDateFormat(format) ? [column] : []));
  const dates = dateColumns.flatMap((column) => samples[column] ?? []);
  await learnDateSystem(
    cells,
    dates.map(({ values, text }) => [values[0][0], text[0][0]]),
  );
  return { cells, hiddenRows, numberFormats, dateColumns };
}

/** The cells alone, as in `readRange`. */
export async function readCells(range: SheetRange, options: ReadOptions): Promise<Cell[][]> {
  const cellCount = range.rowCount * range.columnCount;
  if (cellCount > options.maxCells) {
    const [count, limit] = [cellCount, options.maxCells].map((n) => n.toLocaleString("en-US"));
    const cause = `${displayAddress(range)} has ${count} cells and the limit is ${limit}.`;
    throw new WorkbookError("too-large", `${cause} Select fewer rows or columns.`);
  }
  const cells: Cell[][] = [];
  const keep = ({ values, valueTypes }: Excel.Range) =>
    values.forEach((row, r) => cells.push(row.map((value, c) => toCell(value, valueTypes[r][c]))));
  await readChunks(range, ["values", "valueTypes"], keep, options);
  return cells;
}

function toCell(value: string | number | boolean, type: string): Cell {
  if (type === "Empty") return null;
  // A linked data type or a picture in a cell reads as "#VALUE!".
  return type === "Error" || type === "RichValue" ? { error: String(value) } : value;
}

/** The middle number stands for its column, since a heading or a total may be formatted differently. */
export function middleNumberRow(cells: readonly Cell[][], column: number): number | undefined {
  const rows: number[] = [];
  cells.forEach((row, r) => typeof row[column] === "number" && rows.push(r));
  return rows[rows.length >> 1];
}

/** The middle number of each column, with its format and its text. */
async function readSamples(
  range: SheetRange,
  cells: readonly Cell[][],
): Promise<(Excel.Range | undefined)[]> {
  const all: (Excel.Range | undefined)[] = [];
  for (let first = 0; first < range.columnCount; first += COLUMNS_PER_FORMAT_READ) {
    const length = Math.min(COLUMNS_PER_FORMAT_READ, range.columnCount - first);
    await onSheet(range, async (sheet, context) => {
      const samples = Array.from({ length }, (_, i) => {
        const row = middleNumberRow(cells, first + i);
        if (row === undefined) return undefined;
        return sheet
          .getCell(range.rowIndex + row, range.columnIndex + first + i)
          .load(["numberFormat", "values", "text"]);
      });
      await context.sync();
      all.push(...samples);
    });
  }
  return all;
}
