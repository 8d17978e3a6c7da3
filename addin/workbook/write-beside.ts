import { displayAddress } from "./a1";
import {
  type BatchOptions,
  filledArea,
  onSheet,
  rangeAt,
  refuseIfProtected,
  type TransferOptions,
} from "./batch";
import { sizeOf, type WritableGrid } from "./cell-input";
import { drawingsOf, lastColumnCovered } from "./boxes";
import { confirmDateSystem } from "./date-system";
import { refuseIfRowsHidden } from "./hidden-rows";
import {
  type Area,
  intersection,
  lastColumn,
  lastRow,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type SheetRange,
  type Size,
  sliceRows,
} from "./sheet-range";
import { takeSnapshot } from "./snapshot";
import { type SheetTable, tablesOf } from "./tables";
import { asOneStep } from "./undo";
import { refuseUnknownFormulas } from "./unknown-formulas";
import { WorkbookError } from "./workbook-error";
import { setNumberFormats, writeCells } from "./write-chunks";

export interface BesideOptions extends TransferOptions {
  /** The sheet column to start in. Defaults to the first free columns right of the data. */
  readonly columnIndex?: number;
  /** Replace what is there, instead of failing with "occupied". Matters only with `columnIndex`. */
  readonly overwrite?: boolean;
  /** The first row holds headings, or this many do, to be set in bold. */
  readonly header?: boolean | number;
  /** By column; "General" where missing. */
  readonly numberFormats?: readonly (string | undefined)[];
}

/**
 * Writes columns whose first row is level with the first row of `data`, and gives the range they took.
 * Refuses with "occupied", "hidden-rows", "touches-table", "protected-sheet" or "no-room" before any change.
 * After a failure or a cancellation the cells are as they were.
 */
export async function writeBeside(
  data: SheetRange,
  cells: WritableGrid,
  options: BesideOptions = {},
): Promise<SheetRange> {
  const { columnIndex, overwrite = false, header = false, numberFormats = [] } = options;
  const size = sizeOf(cells);
  const target =
    columnIndex === undefined ? await findFreeColumns(data, size) : { ...data, ...size, columnIndex };
  await onSheet(target, (sheet) => checkTarget(sheet, target, overwrite));
  await confirmDateSystem();
  const restore = await takeSnapshot(target, options.signal);

  // A format left in the empty cells could show a residual as a date, or keep a formula as text.
  const formats = Array.from({ length: size.columnCount }, (_, c) => numberFormats[c] ?? "General");
  const embolden = (sheet: Excel.Worksheet) =>
    void (rangeAt(
      sheet,
      sliceRows({ ...target, rowCount: data.rowCount }, 0, Number(header)),
    ).format.font.bold = true);
  const write = async (batch: BatchOptions) => {
    await onSheet(target, (sheet) => setNumberFormats(sheet, target, formats), batch);
    // The user can apply a filter while a long write is under way.
    await writeCells(target, cells, { ...options, ...batch, check: refuseIfRowsHidden });
    if (header) await onSheet(target, embolden, batch);
  };
  await asOneStep(write, restore, `Check ${displayAddress(target)}, which may hold part of the results.`);
  await refuseUnknownFormulas(target, cells, restore);
  return target;
}

/** The nearest empty cells of the given size right of the data, level with its top and clear of tables, pictures and charts. */
export function findFreeColumns(data: SheetRange, size: Size): Promise<SheetRange> {
  return onSheet(data, async (sheet) => {
    const tables = await tablesOf(sheet);
    const drawings = await drawingsOf(sheet);
    let target: SheetRange = { ...data, ...size, columnIndex: lastColumn(data) + 1 };
    for (;;) {
      refuseIfOffSheet(target);
      const obstacle = reachOfTableAt(target, tables) ?? (await filledArea(rangeAt(sheet, target)));
      const taken = obstacle ? lastColumn(obstacle) : await lastColumnCovered(sheet, target, drawings);
      if (taken === undefined) return target;
      target = { ...target, columnIndex: taken + 1 };
    }
  });
}

/** A table grows over whatever is written just right of it or just below it, and nothing spills in a table. */
function reachOfTableAt(target: Area, tables: readonly SheetTable[]): Area | undefined {
  return tables
    .map(({ area }) => ({ ...area, rowCount: area.rowCount + 1, columnCount: area.columnCount + 1 }))
    .find((reach) => intersection(reach, target));
}

function refuseIfOffSheet(target: Area): void {
  if (lastRow(target) >= SHEET_ROWS || lastColumn(target) >= SHEET_COLUMNS)
    throw new WorkbookError("no-room");
}

async function checkTarget(sheet: Excel.Worksheet, target: SheetRange, overwrite: boolean): Promise<void> {
  refuseIfOffSheet(target);
  await refuseIfProtected(sheet);
  await refuseIfRowsHidden(sheet, target);
  if (reachOfTableAt(target, await tablesOf(sheet))) throw new WorkbookError("touches-table");
  const filled = overwrite ? undefined : await filledArea(rangeAt(sheet, target));
  if (!filled) return;
  const where = displayAddress({ ...target, ...filled });
  throw new WorkbookError("occupied", `${where} is not empty. Choose another place, or allow overwriting.`);
}
