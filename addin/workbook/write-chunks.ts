import { type BatchOptions, onSheet, rangeAt, throwIfAborted, type TransferOptions } from "./batch";
import { type CellInput, formulasIn, toInput, type WritableGrid } from "./cell-input";
import { type Area, type SheetRange, sliceColumns, sliceRows } from "./sheet-range";

/** Well under the 5 MB that Excel on the web allows a request, as office.js adds its own wrapping. */
const BYTES_PER_WRITE = 2_000_000;
const FORMULAS_PER_WRITE = 200;

/** An upper bound: a number takes up to 24 characters, and an escaped character up to 7. */
const bytesOf = (input: CellInput): number => 25 + (typeof input === "string" ? 7 * input.length : 0);

/** Sends the rows of a range in requests of bounded size. `inputsOf` gives one row, by offset. */
export async function writeChunks(
  range: SheetRange,
  inputsOf: (row: number) => CellInput[],
  assign: (sheet: Excel.Worksheet, piece: SheetRange, inputs: CellInput[][]) => void | Promise<void>,
  options: TransferOptions & BatchOptions = {},
): Promise<void> {
  for (let offset = 0; offset < range.rowCount;) {
    throwIfAborted(options.signal);
    const inputs: CellInput[][] = [];
    for (let bytes = 0; offset + inputs.length < range.rowCount;) {
      const row = inputsOf(offset + inputs.length);
      bytes += row.reduce<number>((sum, input) => sum + bytesOf(input), 0);
      if (bytes > BYTES_PER_WRITE && inputs.length > 0) break;
      inputs.push(row);
    }
    const area = sliceRows(range, offset, inputs.length);
    await onSheet(range, (sheet) => assign(sheet, area, inputs), options);
    offset += inputs.length;
    options.onProgress?.(offset / range.rowCount);
  }
}

export interface WriteOptions extends TransferOptions, BatchOptions {
  /** Runs before each piece is written, and stops the write by throwing. */
  readonly check?: (sheet: Excel.Worksheet, piece: Area) => Promise<void>;
}

/** Fills the whole range, with blanks where `cells` has nothing. */
export async function writeCells(
  range: SheetRange,
  cells: WritableGrid,
  options: WriteOptions,
): Promise<void> {
  const inputsOf = (row: number) =>
    Array.from({ length: range.columnCount }, (_, c) => toInput(cells[row]?.[c]));
  const assign = async (sheet: Excel.Worksheet, piece: Area, inputs: CellInput[][]) => {
    await options.check?.(sheet, piece);
    rangeAt(sheet, piece).values = inputs;
  };
  await writeChunks(range, inputsOf, assign, options);

  // Formulas go last, so that they calculate once and find their room already cleared.
  const formulas = formulasIn(cells);
  for (let first = 0; first < formulas.length; first += FORMULAS_PER_WRITE) {
    throwIfAborted(options.signal);
    await onSheet(
      range,
      (sheet) => {
        for (const { row, column, formula } of formulas.slice(first, first + FORMULAS_PER_WRITE)) {
          sheet.getCell(range.rowIndex + row, range.columnIndex + column).formulas = [[formula]];
        }
      },
      options,
    );
  }
  throwIfAborted(options.signal);
}

/** For all the rows of a column, or for each of its first rows. A column without one is left alone. */
export type ColumnFormat = string | readonly string[] | undefined;

export function setNumberFormats(sheet: Excel.Worksheet, area: Area, formats: readonly ColumnFormat[]): void {
  formats.slice(0, area.columnCount).forEach((format, column) => {
    if (!format) return;
    const each = [format].flat().slice(0, area.rowCount);
    if (each.length === 0) return;
    const cells = sliceRows(
      sliceColumns(area, column, 1),
      0,
      typeof format === "string" ? Infinity : each.length,
    );
    rangeAt(sheet, cells).numberFormat = each.map((one) => [one]);
  });
}
