import type { Voice } from "../../../engine/findings/voice";
import { columnLetters } from "../../workbook/a1";
import { type CellFormat, digitsToTell, formatAs } from "../parts/cell-format";
import { cellOf } from "./entries";
import { formatOfCell } from "./selection";
import type { SourceTable } from "./source-table";

const ROWS_TO_JUDGE = 200;

function isWhole({ selection, records }: SourceTable, column: number | undefined): boolean {
  if (column === undefined) return false;
  const numbers = Array.from(records.subarray(0, ROWS_TO_JUDGE), (record) =>
    cellOf(selection, record, column),
  ).filter((cell) => typeof cell === "number");
  return numbers.length > 0 && numbers.every(Number.isInteger);
}

/**
 * Words findings in the cells' own formats, and with the sheet's numbers for rows.
 * @param sourceColumns where each of the engine's columns stands in the source range
 * @param own the cell that the finding is about: a row in use, and a column of the source range
 */
export function voiceOf(
  table: SourceTable,
  sourceColumns: readonly number[],
  own?: { readonly row?: number; readonly column: number },
): Voice {
  const { selection, records } = table;
  const sourceOf = (column?: number): number | undefined =>
    column === undefined ? own?.column : sourceColumns[column];
  const formatOf = (column: number | undefined): CellFormat | undefined => {
    const source = sourceOf(column);
    if (source === undefined) return undefined;
    return own?.row !== undefined
      ? formatOfCell(selection, records[own.row], source)
      : table.formatOf(source);
  };
  return {
    inPane: true,
    noun: table.noun,
    value: (value, digits = 3, column) => formatAs(value, formatOf(column), digits),
    expected(value, expected, column) {
      // Nobody expects 57.23 of a count.
      const isCount =
        Math.abs(expected) >= 10 && Math.abs(value - expected) >= 1 && isWhole(table, sourceOf(column));
      return formatAs(
        isCount ? Math.round(expected) : expected,
        formatOf(column),
        digitsToTell(expected, value),
      );
    },
    row: (row) =>
      selection.across ? `column ${columnLetters(table.numberOf(row) - 1)}` : `row ${table.numberOf(row)}`,
  };
}

/** For what is said of the response: in one row, or as a whole. */
export function responseVoice(table: SourceTable, row?: number): Voice {
  return voiceOf(table, [], { row, column: table.selection.response ?? 0 });
}
