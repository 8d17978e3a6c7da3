// Numbers near a range that were not read with it, so that no verdict seems to cover them.
import { Content, understand } from "../column";
import { periodsOf } from "../periods";
import { WIDEST_GAP } from "./columns";
import type { Position } from "./index";
import { LONGEST_GAP } from "./rows";
import type { SheetReader } from "./search";
import { between, type Box, Sheet } from "./sheet";

/** The gap that parts two tables, and then a title, headings and some rows. */
const ROWS_AROUND = LONGEST_GAP + 6;
const COLUMNS_AROUND = WIDEST_GAP + 3;
const LONGEST_STRIP = 300;
/** A title may hold a year and a date. */
const FEWEST_NUMBERS = 3;

/** The first number on each side that has some: below, right, left and above. */
export async function numbersBeside({ used, read }: SheetReader, box: Box): Promise<Position[]> {
  const { top, left } = box;
  const [bottom, right] = [
    Math.min(box.bottom, top + LONGEST_STRIP),
    Math.min(box.right, left + LONGEST_STRIP),
  ];
  const strips: Box[] = [
    { top: box.bottom + 1, bottom: box.bottom + ROWS_AROUND, left, right },
    { top, bottom, left: box.right + 1, right: box.right + COLUMNS_AROUND },
    { top, bottom, left: left - COLUMNS_AROUND, right: left - 1 },
    { top: top - ROWS_AROUND, bottom: top - 1, left, right },
  ];
  const found: Position[] = [];
  for (const strip of strips) {
    const part = {
      top: Math.max(strip.top, used.top),
      bottom: Math.min(strip.bottom, used.bottom),
      left: Math.max(strip.left, used.left),
      right: Math.min(strip.right, used.right),
    };
    if (part.top > part.bottom || part.left > part.right) continue;
    const numbers = numbersIn(new Sheet(await read(part)));
    // Just below the table's own numbers, even one may be its total.
    const isClose = ({ row, column }: Position): boolean =>
      row <= LONGEST_GAP && (part.left + column > left || left === right);
    if (numbers.length >= FEWEST_NUMBERS || (strip === strips[0] && numbers.some(isClose)))
      found.push({ row: part.top + numbers[0].row, column: part.left + numbers[0].column });
  }
  return found;
}

function numbersIn(sheet: Sheet): Position[] {
  const all = between(0, sheet.width - 1);
  return between(0, sheet.height - 1).flatMap((row) => {
    const columns = sheet
      .holding(row, all, Content.number)
      .filter((column) => understand(sheet.text(row, column)).type === "number");
    const periods = periodsOf(sheet.numbersIn(row, columns));
    return periods === "years" || periods === "dates" ? [] : columns.map((column) => ({ row, column }));
  });
}
