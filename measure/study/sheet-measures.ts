// "Check this table" on a sheet as people keep it, in which the main table and three telling cells are marked.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RobustError } from "../../engine/core/errors";
import { type Area, intersection, lastColumn, lastRow } from "../../addin/workbook/sheet-range";
import { areaAt, entriesOf, runOnSheet, type Sheet, type SheetResult } from "../../test/support/open-sheet";

export interface MarkedSheet extends Sheet {
  readonly name: string;
  /** The main table below its headings. */
  readonly body: string;
  /** Counted from 1. */
  readonly headingRows: readonly number[];
  readonly click: string;
  readonly plants: readonly string[];
  /** Every third sheet is kept out of all tuning. */
  readonly heldOut: boolean;
}

/** The sheets may not be redistributed. The study runs from the project's root. */
const FOLDER = process.env.REAL_SHEETS ?? join("..", "shared", "real-sheets");
const RIGHT_SHARE = 0.95;
/** A reader looks at this many entries before trusting the list or giving up on it. */
export const FIRST_ENTRIES = 3;

/** Empty when the sheets are not at hand. */
export function markedSheets(): MarkedSheet[] {
  const files = existsSync(FOLDER) ? readdirSync(FOLDER).filter((file) => file.endsWith(".json")) : [];
  return files.sort().map((file, place) => ({
    ...(JSON.parse(readFileSync(join(FOLDER, file), "utf8")) as MarkedSheet),
    name: file.replace(/\.json$/, ""),
    heldOut: place % 3 === 2,
  }));
}

function numbersIn({ cells }: Sheet, area: Area | undefined): number {
  if (!area) return 0;
  return cells
    .slice(area.rowIndex, lastRow(area) + 1)
    .flatMap((row) => row.slice(area.columnIndex, lastColumn(area) + 1))
    .filter(
      (cell) => typeof cell === "number" || (typeof cell === "string" && /^[-\d.,]*\d$/.test(cell.trim())),
    ).length;
}

/** Whether a range holds nearly all the numbers of the body, and below the headings nearly no others. */
export function isRangeRight(sheet: MarkedSheet, read: Area): boolean {
  const body = areaAt(sheet.body);
  const rowIndex = sheet.headingRows.length > 0 ? Math.max(...sheet.headingRows) : 0;
  const below = intersection(read, { ...read, rowIndex, rowCount: sheet.cells.length });
  const shared = numbersIn(sheet, intersection(read, body));
  return shared >= RIGHT_SHARE * Math.max(numbersIn(sheet, body), numbersIn(sheet, below));
}

export function withSlip(sheet: MarkedSheet, address: string): MarkedSheet {
  const { rowIndex, columnIndex } = areaAt(address);
  const row = sheet.cells[rowIndex].map((cell, at) => {
    if (at !== columnIndex) return cell;
    const slip = (value: unknown): number => Number((10 * Number(value)).toPrecision(15));
    return typeof cell === "string"
      ? cell.replace(/\d[\d,]*\.?\d*/, (digits) => String(slip(digits.replaceAll(",", ""))))
      : slip(cell);
  });
  return { ...sheet, cells: sheet.cells.map((own, at) => (at === rowIndex ? row : own)) };
}

/** A refusal is an answer too, and counts against the pane. */
export function checkSheet(sheet: MarkedSheet, address: string): Promise<SheetResult | RobustError> {
  return runOnSheet(sheet, address).catch((error: unknown) => {
    if (error instanceof RobustError) return error;
    throw error;
  });
}

/** The place in the list of the entry that holds a slip planted in this cell, from 1; 0 if none does. */
export async function rankOfSlip(sheet: MarkedSheet, plant: string, address: string): Promise<number> {
  const result = await checkSheet(withSlip(sheet, plant), address);
  if (result instanceof RobustError) return 0;
  return 1 + entriesOf(result).findIndex(({ addresses }) => addresses.includes(plant));
}
