// What each row and column of a table is for: data, a total of which others, or a rate worked out from them.
import { type CrossTable, findCrossTables } from "./cross-tables";
import { findCycledSums } from "./cycles";
import { columnsAt, counts, rowsOf, type TableColumn } from "./lines";
import { findRates, type Rate } from "./rates";
import type { Total } from "./reckon";
import { findSums } from "./sums";

export type { CrossTable } from "./cross-tables";
export { audit, type Audit, type Miss } from "./audit";
export { type WrongRate, wrongRates } from "./rates";
export { findShares, shownAsShares } from "./shares";
export { writtenStep, type TableColumn } from "./lines";
export type { Total } from "./reckon";

export interface RowRoles {
  /** The columns of numbers that could be added up. */
  readonly amounts: readonly number[];
  readonly totals: readonly Total[];
  /** Rows such as a margin or a percent change. */
  readonly rates: readonly Rate[];
}

/** The rows that are worked out from others. Arithmetic decides, and a label only lowers the evidence that is needed. */
export function findRowRoles(columns: readonly TableColumn[], dateColumns: readonly number[] = []): RowRoles {
  const amounts = [...columns.keys()].filter(
    (column) => !columns[column].levels && !dateColumns.includes(column) && !counts(columns[column].values),
  );
  if (amounts.length === 0) return { amounts, totals: [], rates: [] };
  const lines = rowsOf(columns, amounts);
  const rates = findRates(lines);
  const linesOf = (found: readonly { line: number }[]): Set<number> => new Set(found.map(({ line }) => line));
  const sums = findSums(lines, linesOf(rates));
  const totals = [...sums, ...findCycledSums(columns, lines, linesOf([...rates, ...sums]))];
  return { amounts, totals: totals.sort((first, second) => first.line - second.line), rates };
}

export interface ColumnRoles {
  readonly crossTables: readonly CrossTable[];
  /** The columns that total those of the cross tables. Their lines and parts are columns. */
  readonly totals: readonly Total[];
}

/** The rows by which the columns' roles are known: so many runs of so many. */
const RUNS = 6;
const RUN = 10;

/** @param rows the rows of data */
export function findColumnRoles(
  columns: readonly TableColumn[],
  amounts: readonly number[],
  rows: Int32Array,
): ColumnRoles {
  if (amounts.length < 3) return { crossTables: [], totals: [] };
  const sample = Array.from(rows.subarray(0, RUNS * RUN), (_, at) => {
    const skipped = Math.max(0, rows.length - RUNS * RUN) / (RUNS - 1);
    return rows[at + Math.floor(Math.floor(at / RUN) * skipped)];
  });
  const sums = findSums(columnsAt(columns, amounts, sample)).map((total) => ({
    ...total,
    line: amounts[total.line],
    parts: total.parts.map((part) => amounts[part]),
  }));
  const plain = amounts.filter((column) => !sums.some(({ line }) => line === column));
  const crossTables = findCrossTables(columns, plain, sample);
  const taken = new Set(crossTables.flatMap((table) => table.columns));
  // A set visits what is added to it, so totals of totals are reached too.
  for (const column of taken) for (const { line, parts } of sums) if (parts.includes(column)) taken.add(line);
  return { crossTables, totals: sums.filter(({ line }) => taken.has(line)) };
}
