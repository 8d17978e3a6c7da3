import { filledArea, rangeAt } from "./batch";
import { type Area, lastColumn, SHEET_COLUMNS } from "./sheet-range";

/** In points from the sheet's top left corner. A CSS pixel is 0.75 points. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const EDGES = ["left", "top", "width", "height"];
const GAP_POINTS = 12;
const COLUMNS_PER_READ = 40;

const sharesColumns = (a: Omit<Box, "top">, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width;
const sharesRows = (a: Box, b: Box): boolean => a.top < b.top + b.height && b.top < a.top + a.height;

/** Where the pictures, shapes and charts of a sheet lie. */
export async function drawingsOf(sheet: Excel.Worksheet): Promise<Box[]> {
  const paths = EDGES.map((edge) => `items/${edge}`);
  const [shapes, charts] = [sheet.shapes.load(paths), sheet.charts.load(paths)];
  await sheet.context.sync();
  return [...shapes.items, ...charts.items];
}

export async function boxOf(sheet: Excel.Worksheet, area: Area): Promise<Box> {
  const range = rangeAt(sheet, area).load(EDGES);
  await sheet.context.sync();
  const { left, top, width, height } = range;
  return { left, top, width, height };
}

/** The last column under the drawings that hide part of an area; undefined if none does. */
export async function lastColumnCovered(
  sheet: Excel.Worksheet,
  area: Area,
  drawings: readonly Box[],
): Promise<number | undefined> {
  if (drawings.length === 0) return undefined;
  const box = await boxOf(sheet, area);
  const covering = drawings.filter((drawing) => sharesColumns(drawing, box) && sharesRows(drawing, box));
  if (covering.length === 0) return undefined;
  const right = Math.max(...covering.map(({ left, width }) => left + width));
  for (let first = area.columnIndex + 1; first < SHEET_COLUMNS; first += COLUMNS_PER_READ) {
    const length = Math.min(COLUMNS_PER_READ, SHEET_COLUMNS - first);
    const cells = Array.from({ length }, (_, offset) => sheet.getCell(0, first + offset).load("left"));
    await sheet.context.sync();
    const clear = cells.findIndex(({ left }) => left >= right);
    if (clear >= 0) return first + clear - 1;
  }
  return SHEET_COLUMNS - 1;
}

/** Room for a drawing: level with the data, right of every filled cell and below the drawings already there. */
export async function freeBox(
  sheet: Excel.Worksheet,
  data: Area,
  { width, height }: Pick<Box, "width" | "height">,
): Promise<Box> {
  const filled = (await filledArea(sheet.getRange())) ?? data;
  const columnIndex = Math.min(Math.max(lastColumn(filled), lastColumn(data)) + 1, SHEET_COLUMNS - 1);
  const corner = await boxOf(sheet, { rowIndex: data.rowIndex, columnIndex, rowCount: 1, columnCount: 1 });
  const place = { left: corner.left + GAP_POINTS, width, height };
  const top = (await drawingsOf(sheet))
    .filter((other) => sharesColumns(place, other))
    .reduce((lowest, other) => Math.max(lowest, other.top + other.height + GAP_POINTS), corner.top);
  return { ...place, top };
}
