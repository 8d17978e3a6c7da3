import { attempt, RobustError } from "../../engine/core/errors";
import { type Column, Content } from "./column";
import type { Conventions } from "./numeric-column";
import { Kind, type PackedGrid } from "./packed-grid";
import type { ReadOptions } from "./records";
import { readVariable } from "./variable";

/**
 * Settles what only a whole column can tell, so that any slice of its rows reads as it does there: which way texts such
 * as "1,234" or "01/02/2024" are meant, and that the FALSE which IF leaves is a blank. The texts stay, so a date is
 * still a date, and a guess still comes with its warning.
 */
export function settleCells(
  grid: PackedGrid,
  columns: readonly Column[],
  rows: Int32Array,
  options: ReadOptions,
): PackedGrid {
  let { kinds } = grid;
  const conventions: (Conventions | undefined)[] = [];
  for (const column of columns) {
    for (const row of rows) {
      if (column.kinds[row] !== Kind.boolean || column.contents[row] !== Content.missing) continue;
      if (kinds === grid.kinds) kinds = kinds.slice();
      kinds[column.index * grid.rowCount + row] = Kind.blank;
    }
    if (!column.kinds.includes(Kind.text)) continue;
    const variable = attempt(() => readVariable(column, "", rows, options));
    // If the column as a whole is not clearly numbers, each part of it must speak for itself.
    if (!(variable instanceof RobustError) && variable.type === "number")
      conventions[column.index] = variable.shown;
  }
  return { ...grid, kinds, conventions };
}
