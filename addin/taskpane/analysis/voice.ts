import type { Voice } from "../../../engine/findings/voice";
import { columnLetters } from "../../workbook/a1";
import { type CellFormat, digitsToTell, formatAs } from "../parts/cell-format";
import { formatOfCell } from "./selection";
import type { SourceTable } from "./source-table";

/**
 * Words findings in the cells' own formats, and with the sheet's numbers for rows.
 * @param sourceColumns where each of the engine's columns stands in the source range
 * @param own the cell that the finding is about: a row in use, and a column of the source range
 */
export function voiceOf(
  table: SourceTable,
  sourceColumns: readonly number[],
  own?: { readonly row: number; readonly column: number },
): Voice {
  const { selection, records } = table;
  const formatOf = (column: number | undefined): CellFormat | undefined => {
    const source = column === undefined ? own?.column : sourceColumns[column];
    if (source === undefined) return undefined;
    return own ? formatOfCell(selection, records[own.row], source) : table.formatOf(source);
  };
  return {
    inPane: true,
    value: (value, digits = 3, column) => formatAs(value, formatOf(column), digits),
    expected: (value, expected, column) =>
      formatAs(expected, formatOf(column), digitsToTell(expected, value)),
    row: (row) =>
      selection.across ? `column ${columnLetters(table.numberOf(row) - 1)}` : `row ${table.numberOf(row)}`,
  };
}
