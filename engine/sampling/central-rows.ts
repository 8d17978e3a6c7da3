import { floats, integers } from "../core/arrays";
import { smallestRows } from "../core/select";
import { columnOf, type FlatTable } from "../core/table";
import { standardizeInPlace } from "../model/standardize";

/**
 * The half of the rows nearest to the columns' medians, in median deviations. They give a start that needs no luck,
 * after Hubert, Rousseeuw and Verdonck (2012, J. Comput. Graph. Stat. 21, 618-637): with many columns, hardly any
 * random start is free of outliers.
 */
export function centralRows(table: FlatTable): Int32Array {
  const { rowCount, columnCount } = table;
  const [squares, values, scratch] = [floats(rowCount), floats(rowCount), floats(rowCount)];
  for (let column = 0; column < columnCount; column++) {
    standardizeInPlace(columnOf(table, column, values), true, true, scratch);
    for (let row = 0; row < rowCount; row++) squares[row] += values[row] * values[row];
  }
  const rows = integers(Math.min(rowCount, (rowCount + columnCount + 1) >> 1));
  smallestRows(squares, rows, scratch);
  return rows;
}
