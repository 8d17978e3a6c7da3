import type { Box } from "../cells/extent";
import { searchTable } from "../cells/extent/search";
import { parseAddress } from "./a1";
import { filledArea, inWorkbook, loadArea, onSheet, rangeAt } from "./batch";
import { type Area, boundingBox, contains, lastColumn, lastRow, type SheetRange } from "./sheet-range";
import { areaOf, readerOf } from "./sheet-reader";
import { tablesOf } from "./tables";
import { WorkbookError } from "./workbook-error";

const sheetIdsOfThisSession = new Set<string>();

export interface FoundData {
  /** Trimmed to the cells in use. A table's header and totals rows are part of it. */
  readonly range: SheetRange;
  /** Offsets into `range`, ascending: every column, unless separate areas were picked. */
  readonly pickedColumns: readonly number[];
  /** One cell was given, and was grown to its table or region. */
  readonly grown: boolean;
  /** That cell's offset into `range`; absent for the top left corner, where the selection rests unasked. */
  readonly clickedColumn?: number;
  readonly clickedRow?: number;
  /** It was grown only over the cells that touch, as a stored analysis may ask. */
  readonly stopsAtGaps?: boolean;
  /** Present when the range lies in a table. The flags describe the first and last row of `range`. */
  readonly table?: { readonly name: string; readonly hasHeaderRow: boolean; readonly hasTotalsRow: boolean };
}

/** The data that the user has selected or clicked in. Fails with "no-data" on empty cells. */
export function findSelectedData(): Promise<FoundData> {
  return inWorkbook(async (context) => {
    // The address, not `areas`: loading those can hang Excel when the whole sheet is selected.
    const selection = context.workbook.getSelectedRanges().load("address");
    await context.sync();
    const parsed = parseAddress(selection.address);
    if (!parsed) throw new WorkbookError("bad-address");
    return describe(context.workbook.worksheets.getActiveWorksheet(), parsed.areas);
  });
}

/** The data at a typed address (on the active sheet unless it names one), table name or defined name. */
export function findDataAt(address: string): Promise<FoundData> {
  return inWorkbook(async (context) => {
    const parsed = parseAddress(address) ?? parseAddress(await addressOfName(context, address.trim()));
    if (!parsed) throw new WorkbookError("bad-address");
    const { worksheets } = context.workbook;
    const { sheetName, areas } = parsed;
    const sheet = sheetName ? worksheets.getItemOrNullObject(sheetName) : worksheets.getActiveWorksheet();
    await context.sync();
    if (sheet.isNullObject) {
      throw new WorkbookError("bad-address", `There is no sheet named "${sheetName}". Check the spelling.`);
    }
    return describe(sheet, areas);
  });
}

/**
 * A stored range with its sheet's present name and id. Fails with "sheet-deleted" if the sheet is gone.
 * Ids are reported to change between sessions, so one from an earlier session may give way to the name.
 */
export function refreshRange(range: SheetRange): Promise<SheetRange> {
  return inWorkbook(async (context) => {
    const keys = sheetIdsOfThisSession.has(range.sheetId)
      ? [range.sheetId]
      : [range.sheetId, range.sheetName];
    const candidates = keys.map((key) =>
      context.workbook.worksheets.getItemOrNullObject(key).load(["id", "name"]),
    );
    await context.sync();
    const sheet = candidates.find(({ isNullObject }) => !isNullObject);
    if (!sheet) throw new WorkbookError("sheet-deleted");
    return { ...range, sheetId: sheet.id, sheetName: sheet.name };
  });
}

async function addressOfName(context: Excel.RequestContext, name: string): Promise<string> {
  if (!/^[\p{L}_\\][\p{L}\p{N}_.]*$/u.test(name)) return "";
  const table = context.workbook.tables.getItemOrNullObject(name);
  const definedName = context.workbook.names.getItemOrNullObject(name);
  await context.sync();
  if (table.isNullObject && definedName.isNullObject) return "";
  const range = table.isNullObject ? definedName.getRangeOrNullObject() : table.getRange();
  range.load("address");
  await context.sync();
  return range.isNullObject ? "" : range.address;
}

async function describe(sheet: Excel.Worksheet, areas: readonly Area[]): Promise<FoundData> {
  sheet.load(["id", "name"]);
  const tables = await tablesOf(sheet);
  sheetIdsOfThisSession.add(sheet.id);
  const tableAround = (inner: Area) => tables.find((table) => contains(table.area, inner));
  let box = boundingBox(areas);
  const grown = box.rowCount === 1 && box.columnCount === 1;
  const own = grown ? tableAround(box) : undefined;
  const found = grown && !own ? await tableAt(sheet, box) : undefined;
  box = own?.area ?? (found ? areaOf(found) : box);
  const area = await filledArea(rangeAt(sheet, box));
  if (!area) throw new WorkbookError("no-data");

  const isPicked = (column: number) =>
    grown || areas.some((picked) => picked.columnIndex <= column && column <= lastColumn(picked));
  const offsets = Array.from({ length: area.columnCount }, (_, offset) => offset);
  const pickedColumns = offsets.filter((offset) => isPicked(area.columnIndex + offset));
  if (pickedColumns.length === 0) throw new WorkbookError("no-data");
  const table = tableAround(area);
  const [cell] = areas;
  const isInside =
    contains(area, cell) && (cell.rowIndex > area.rowIndex || cell.columnIndex > area.columnIndex);
  return {
    range: { sheetId: sheet.id, sheetName: sheet.name, ...area },
    pickedColumns,
    grown,
    clickedColumn: grown && isInside ? cell.columnIndex - area.columnIndex : undefined,
    clickedRow: grown && isInside ? cell.rowIndex - area.rowIndex : undefined,
    table: table && {
      name: table.name,
      hasHeaderRow: table.showHeaders && area.rowIndex === table.area.rowIndex,
      hasTotalsRow: table.showTotals && lastRow(area) === lastRow(table.area),
    },
  };
}

async function tableAt(sheet: Excel.Worksheet, cell: Area): Promise<Box | undefined> {
  const reader = await readerOf(sheet);
  return reader && searchTable(reader, { row: cell.rowIndex, column: cell.columnIndex });
}

/** The cells that touch the first cell of a range, or the Excel table that it is in. */
export function findRegionAt(range: SheetRange): Promise<FoundData> {
  return onSheet(range, async (sheet) => {
    const corner = { ...range, rowCount: 1, columnCount: 1 };
    if ((await tablesOf(sheet)).some(({ area }) => contains(area, corner))) return describe(sheet, [corner]);
    const region = loadArea(rangeAt(sheet, corner).getSurroundingRegion());
    await sheet.context.sync();
    return { ...(await describe(sheet, [region()])), grown: true, stopsAtGaps: true };
  });
}
