import { findRowRoles, type TableColumn } from "../../engine/layout";
import { type Column, Content, contentAt } from "./column";
import type { Variable } from "./variable";

/** A column's words, as far as layout needs them: the reader's own places in its list of texts will do. */
function wordsOf(column: Column, rows: Int32Array): TableColumn {
  const values = Float64Array.from(rows, (row) =>
    contentAt(column, row) === Content.word ? column.values[row] : NaN,
  );
  return { name: "", values, levels: column.grid.texts };
}

/** The rows of `body` that are worked out from others: totals, averages and rates. */
export function findTotalRows(
  columns: readonly Column[],
  variables: readonly Variable[],
  body: Int32Array,
): { totalRows: number[]; rateRows: number[] } {
  const numeric = variables.flatMap((variable) => (variable.type === "number" ? variable : []));
  const rows = body.filter((row) => numeric.some(({ numbers }) => !Number.isNaN(numbers[row])));
  if (rows.length === 0) return { totalRows: [], rateRows: [] };
  const { totals, rates } = findRowRoles([
    ...numeric.map(({ name, numbers }) => ({ name, values: Float64Array.from(rows, (row) => numbers[row]) })),
    ...columns
      .filter(({ contents }) => contents.includes(Content.word))
      .map((column) => wordsOf(column, rows)),
  ]);
  const rowsOf = (found: readonly { line: number }[]): number[] =>
    found.map(({ line }) => rows[line]).sort((left, right) => left - right);
  return { totalRows: rowsOf([...totals, ...rates]), rateRows: rowsOf(rates) };
}
