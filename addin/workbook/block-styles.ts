import { rangeAt } from "./batch";
import {
  type Block,
  FONT_SIZES,
  holdsNumbers,
  runOnPart,
  LINE_HEIGHT,
  PAGE,
  type SheetLayout,
  type TableBlock,
  totalOf,
  widthOf,
  wraps,
} from "./blocks";
import { type Area, sliceColumns, sliceRows } from "./sheet-range";
import { setNumberFormats } from "./write-chunks";

const ACCENT = "#1F3864";
const MUTED = "#595959";
const HEADER_FILL = "#D9E1F2";
/** In percent. Smaller print is hard to read, so a larger report takes more pages instead. */
const LEAST_SCALE = 55;

export function styleSheet(
  sheet: Excel.Worksheet,
  blocks: readonly Block[],
  { areas, widths, heights }: SheetLayout,
): void {
  widths.forEach((width, column) => (sheet.getCell(0, column).format.columnWidth = width));
  blocks.forEach((block, at) => styleBlock(sheet, block, areas[at]));
  heights.forEach((height, row) => (sheet.getCell(row, 0).format.rowHeight = height));
}

/** Makes a sheet print like a document. */
export function setUpPages(
  sheet: Excel.Worksheet,
  blocks: readonly Block[],
  { areas, widths, heights, printed }: SheetLayout,
): void {
  const second: Area | undefined = areas[blocks.findIndex(({ newPage }) => newPage)];
  const firstPage = Array.from(
    { length: second?.rowIndex ?? 0 },
    (_, row) => heights.get(row) ?? LINE_HEIGHT,
  );
  const onFirstPage = second ? areas.slice(0, areas.indexOf(second)) : [printed];
  const width = Math.max(...onFirstPage.map((area) => widthOf(area, widths)));
  const fit = Math.min(1, PAGE.width / width, PAGE.height / totalOf(firstPage));
  // A scale, because Excel ignores page breaks when it is told to fit a number of pages.
  sheet.pageLayout.zoom = { scale: Math.max(LEAST_SCALE, Math.floor(100 * fit)) };
  // A sheet that is not laid out in pages may grow, and a print area would cut it short.
  if (!second) return;
  sheet.pageLayout.setPrintArea(rangeAt(sheet, printed));
  sheet.horizontalPageBreaks.add(sheet.getCell(second.rowIndex, 0));
}

function styleBlock(sheet: Excel.Worksheet, block: Block, area: Area): void {
  if (block.kind === "chart") return;
  if (block.kind === "table") return styleTable(sheet, block, area);
  const range = rangeAt(sheet, area);
  const { kind } = block;
  const { format } = range;
  if (wraps(block)) {
    range.merge();
    format.wrapText = true;
    format.verticalAlignment = "Top";
  }
  if (kind === "note") return;
  format.font.size = FONT_SIZES[kind];
  if (kind !== "finding") format.font.color = kind === "caption" ? MUTED : ACCENT;
  if (kind !== "caption") format.font.bold = true;
}

function styleTable(sheet: Excel.Worksheet, block: TableBlock, area: Area): void {
  const { header = true, headingRows = 1, boldRows = [], numberFormats = [], prose = false } = block;
  setNumberFormats(sheet, sliceRows(area, header ? headingRows : 0, Infinity), numberFormats);
  const headings = sliceRows(area, 0, headingRows);
  for (const row of boldRows) rangeAt(sheet, sliceRows(area, row, 1)).format.font.bold = true;
  if (header) {
    const { format } = rangeAt(sheet, headings);
    format.font.bold = true;
    format.font.color = ACCENT;
    format.fill.color = HEADER_FILL;
    for (let column = Number(prose); column < area.columnCount; column++) {
      if (holdsNumbers(block, column))
        rangeAt(sheet, sliceColumns(headings, column, 1)).format.horizontalAlignment = "Right";
      else if (column > Number(prose) && holdsNumbers(block, column - 1)) {
        // Text would otherwise touch the number before it.
        Object.assign(rangeAt(sheet, sliceColumns(area, column, 1)).format, {
          horizontalAlignment: "Left",
          indentLevel: 1,
        });
      }
    }
  }
  if (!prose) return;
  const runOn = runOnPart(block, area);
  if (runOn) rangeAt(sheet, runOn).merge(true);
  const { format } = rangeAt(sheet, area);
  format.wrapText = true;
  format.verticalAlignment = "Top";
  rangeAt(sheet, header ? sliceColumns(area, 0, 1) : area).format.horizontalAlignment = "Left";
}
