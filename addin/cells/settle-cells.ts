import { attempt, RobustError } from "../../engine/core/errors";
import { type Column, Content } from "./column";
import { Kind, type PackedGrid } from "./packed-grid";
import type { ReadOptions } from "./records";
import { readVariable } from "./variable";

/**
 * Writes out the cells that only their whole column explains, so that a few of its rows can be read alone:
 * text such as "1,234" or "01/02/2024" becomes its number, and the FALSE that IF leaves becomes a blank.
 */
export function settleCells(
  grid: PackedGrid,
  columns: readonly Column[],
  rows: Int32Array,
  options: ReadOptions,
): PackedGrid {
  let settled = grid;
  function write({ index }: Column, row: number, kind: number, value: number): void {
    if (settled === grid) settled = { ...grid, kinds: grid.kinds.slice(), values: grid.values.slice() };
    settled.kinds[index * grid.rowCount + row] = kind;
    settled.values[index * grid.rowCount + row] = value;
  }
  for (const column of columns) {
    const { kinds, contents, meanings, values } = column;
    const twoWays = rows.filter((row) => {
      if (kinds[row] === Kind.boolean && contents[row] === Content.missing) write(column, row, Kind.blank, 0);
      const meaning = kinds[row] === Kind.text && meanings[values[row]];
      return meaning && "readings" in meaning && Math.abs(meaning.readings[0] - meaning.readings[1]) > 0;
    });
    const numbers = twoWays.length > 0 ? numbersOf(column, rows, options) : undefined;
    for (const row of twoWays)
      if (numbers && !Number.isNaN(numbers[row])) write(column, row, Kind.number, numbers[row]);
  }
  return settled;
}

/** Undefined if the column as a whole is not clearly numbers; each part of it must then speak for itself. */
function numbersOf(column: Column, rows: Int32Array, options: ReadOptions): Float64Array | undefined {
  const variable = attempt(() => readVariable(column, "", rows, options));
  return variable instanceof RobustError || variable.type !== "number" ? undefined : variable.numbers;
}
