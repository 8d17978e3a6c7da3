import { format, getFormatInfo } from "numfmt";
import { formatNumber } from "./format";

/** How a column of the sheet shows its numbers. */
export interface CellFormat {
  /** Excel's number format; General if left out. */
  readonly code?: string;
  readonly date1904?: boolean;
  /** No separator of thousands, under the format General. */
  readonly ungrouped?: boolean;
}

export const DAYS_1900_TO_1904 = 1462;
/** As many as a cell of the usual width shows. */
const GENERAL_DIGITS = 7;

function kindOf({ code }: CellFormat): string {
  const kind = code ? getFormatInfo(code).type : "general";
  return kind === "text" || kind === "error" ? "general" : kind;
}

export const showsDates = (cell: CellFormat): boolean => ["date", "datetime"].includes(kindOf(cell));
export const showsTimes = (cell: CellFormat): boolean => kindOf(cell) === "time";
export const showsPercent = (cell: CellFormat): boolean => kindOf(cell) === "percent";

/** A value as its cell would show it. @param digits for a cell with no format of its own */
export function formatAs(value: number, cell: CellFormat = {}, digits = GENERAL_DIGITS): string {
  const plain = cell.ungrouped
    ? formatNumber(value, digits).replaceAll(",", "")
    : formatNumber(value, digits);
  if (kindOf(cell) === "general" || !Number.isFinite(value)) return plain;
  const serial = value + (cell.date1904 && showsDates(cell) ? DAYS_1900_TO_1904 : 0);
  const spaced = format(cell.code ?? "", serial, { throws: false, nbsp: false }).trim();
  // "1 380 733" must not break at the end of a line.
  const text = showsDates(cell) ? spaced : spaced.replace(/(\d) (?=\d{3})/g, "$1\u00A0");
  // A format may hide a value, or round it to nothing.
  return /[1-9]/.test(text) || (value === 0 && text !== "") || (showsDates(cell) && /\p{L}/u.test(text))
    ? text
    : plain;
}

/** A number with the column's currency sign, percent sign or unit, to `digits` digits whatever the column's decimals. */
export function formatAmount(value: number, cell: CellFormat = {}, digits = 3, suffix = ""): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  const sign = value < 0 ? "−" : "";
  const size = formatNumber(Math.abs(value) * (showsPercent(cell) ? 100 : 1), digits) + suffix;
  const isQuantity = ["currency", "percent", "grouped", "number"].includes(kindOf(cell));
  // A format that ends in a comma counts in thousands, and its unit says so.
  const framed = isQuantity && !/[0#],+(?![0#,])/.test(cell.code ?? "");
  return sign + (framed ? formatAs(1, cell).replace(/\d([\d.,]*\d)?/, () => size) : size);
}

/** The digits that an estimate needs to differ visibly from the value beside it. */
export function digitsToTell(estimate: number, value: number): number {
  const needed = Math.ceil(Math.log10(Math.abs(estimate / (value - estimate)))) + 2;
  return Number.isFinite(needed) ? Math.min(15, Math.max(4, needed)) : 4;
}
