/** Opens a workbook: the saved values, number formats, merges and widths of each visible sheet. No formula is run. */
import { read, utils, type CellObject, type WorkSheet } from "@e965/xlsx";
import type { Cell } from "../../addin/cells/cell";
import { isDateFormat } from "../../addin/workbook/date-format";
import type { OpenedTable } from "./page/config";
import { readFile } from "./read-file";

/** A small file can unpack to more than the grid holds. */
const MAX_CELLS = 2_000_000;
const DAYS_TO_1904 = 1462;
/** How .xlsx and .xls files begin. The library would take any other file for text. */
const SIGNATURES = ["504b0304", "d0cf11e0"];

function cellOf(cell: CellObject | undefined, date1904: boolean): Cell {
  if (cell?.v === undefined) return null;
  if (cell.t === "e") return { error: cell.w ?? "#VALUE!" };
  if (typeof cell.v !== "number") return typeof cell.v === "boolean" ? cell.v : String(cell.v) || null;
  // The grid counts days from 1900. A time alone has no day to move.
  const isDay =
    date1904 && cell.v >= 1 && isDateFormat(String(cell.z ?? "")) && !/\[[hms]+\]/i.test(String(cell.z));
  return isDay ? cell.v + DAYS_TO_1904 : cell.v;
}

function tableOf(name: string, sheet: WorkSheet, date1904: boolean): OpenedTable {
  const rows: (CellObject | undefined)[][] = sheet["!data"] ?? [];
  // The stated extent may run on for a million formatted rows.
  let [height, width, formulaCount] = [1, 1, 0];
  rows.forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      formulaCount += Number(cell?.f !== undefined);
      if (cell?.v !== undefined) [height, width] = [row + 1, Math.max(width, column + 1)];
    }),
  );
  if (height * width > MAX_CELLS)
    throw new Error(`the sheet "${name}" is too large: the test host holds ${MAX_CELLS / 1e6} million cells`);
  const grid = <Entry>(entryOf: (cell: CellObject | undefined) => Entry): Entry[][] =>
    Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => entryOf(rows[row]?.[column])),
    );
  return {
    name,
    cells: grid((cell) => cellOf(cell, date1904)),
    formats: grid((cell) => (typeof cell?.z === "string" && cell.z !== "General" ? cell.z : null)),
    merges: sheet["!merges"]?.map((merge) => utils.encode_range(merge)),
    widths: Array.from(sheet["!cols"]?.slice(0, width) ?? [], (column) => column?.wpx ?? null),
    notes: formulaCount > 0 ? [`In "${name}", formulas show the values that were saved with them.`] : [],
  };
}

function sheetsOf(bytes: Buffer): OpenedTable[] {
  if (!SIGNATURES.includes(bytes.toString("hex", 0, 4)))
    throw new Error("it is not an Excel workbook. If it holds text, end its name in .csv");
  const book = read(bytes, { dense: true, cellNF: true, cellStyles: true });
  const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
  return book.SheetNames.flatMap((name, place) =>
    book.Workbook?.Sheets?.[place]?.Hidden ? [] : tableOf(name, book.Sheets[name], date1904),
  );
}

export const readWorkbook = (path: string): OpenedTable[] => readFile(path, sheetsOf);
