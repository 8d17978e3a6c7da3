import { columnLetters, displayAddress, localAddress, parseAddress } from "../../../addin/workbook/a1";
import {
  type Area,
  lastColumn,
  lastRow,
  SHEET_COLUMNS,
  SHEET_ROWS,
} from "../../../addin/workbook/sheet-range";
import { fail } from "../wire/host-error";

const MAX_ADDRESS_LENGTH = 8_192;

/** As Excel reports it: "2:5" for whole rows, "A:C" for whole columns. */
export function shortAddress(area: Area): string {
  if (area.columnCount === SHEET_COLUMNS) return `${area.rowIndex + 1}:${lastRow(area) + 1}`;
  if (area.rowCount === SHEET_ROWS)
    return `${columnLetters(area.columnIndex)}:${columnLetters(lastColumn(area))}`;
  return localAddress(area);
}

export function fullAddress(sheetName: string, area: Area): string {
  return displayAddress({ ...area, sheetName }).replace(/[^!]*$/, shortAddress(area));
}

export function areasAt(address: string): readonly Area[] {
  const parsed = address.length <= MAX_ADDRESS_LENGTH ? parseAddress(address) : undefined;
  return parsed?.areas ?? fail("InvalidArgument", `"${address.slice(0, 50)}" is not a valid address.`);
}
