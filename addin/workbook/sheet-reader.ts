// What the pure search for a table asks of a sheet, and the hints that only the workbook has.
import { numbersBeside } from "../cells/extent/beside";
import type { Box, Position } from "../cells/extent";
import type { SheetReader } from "../cells/extent/search";
import { filledArea, loadArea, onSheet } from "./batch";
import { readChunks } from "./read-chunks";
import { readCells } from "./read-range";
import { type Area, areaBetween, lastColumn, lastRow, type SheetRange } from "./sheet-range";

const MOST_FORMATTED_CELLS = 30_000;

/** The number format of each cell of a range, row by row. */
export type CellFormats = readonly (readonly string[])[];

export const areaOf = ({ top, left, bottom, right }: Box): Area => areaBetween(top, left, bottom, right);

export const boxOf = (area: Area): Box => ({
  top: area.rowIndex,
  left: area.columnIndex,
  bottom: lastRow(area),
  right: lastColumn(area),
});

/** Undefined for an empty sheet. */
export async function readerOf(sheet: Excel.Worksheet): Promise<SheetReader | undefined> {
  sheet.load(["id", "name"]);
  const used = await filledArea(sheet.getRange());
  if (!used) return undefined;
  return {
    used: boxOf(used),
    read: (box) =>
      readCells({ sheetId: sheet.id, sheetName: sheet.name, ...areaOf(box) }, { maxCells: Infinity }),
    async regionAround({ row, column }) {
      const region = loadArea(sheet.getCell(row, column).getSurroundingRegion());
      await sheet.context.sync();
      return boxOf(region());
    },
  };
}

/** The first of the numbers that stand near a range on each side. */
export function findNumbersBeside(range: SheetRange): Promise<Position[]> {
  return onSheet(range, async (sheet) => {
    const reader = await readerOf(sheet);
    return reader ? numbersBeside(reader, boxOf(range)) : [];
  });
}

/** Undefined for a large range, whose columns each keep to one format. */
export async function readCellFormats(
  range: SheetRange,
  signal?: AbortSignal,
): Promise<CellFormats | undefined> {
  if (range.rowCount * range.columnCount > MOST_FORMATTED_CELLS) return undefined;
  const rows: string[][] = [];
  await readChunks(
    range,
    ["numberFormat"],
    ({ numberFormat }) => numberFormat.forEach((row) => rows.push(row)),
    { signal },
  );
  return rows;
}
