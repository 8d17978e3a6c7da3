import { RobustError } from "../../engine/core/errors";
import { columnOf } from "../../engine/core/table";
import { quote } from "../../engine/core/wording";
import type { FitStatus } from "../../engine/model/fit";
import type { Dataset } from "../cells/read-data";

const HIGHEST_POWER = 10;

/** Whether a column is a power of another that has enough different values for it to add something. */
function isPowerOf(column: Float64Array, base: Float64Array): boolean {
  const far = base.findIndex((value) => Math.abs(value) > 2);
  const power = Math.round(Math.log(Math.abs(column[far])) / Math.log(Math.abs(base[far])));
  return (
    power >= 2 &&
    power <= HIGHEST_POWER &&
    column.every((value, row) => Math.abs(value - base[row] ** power) <= 1e-12 * Math.abs(value)) &&
    new Set(base).size > power
  );
}

/** For layouts with no room for a warning: refuses a fit that is not the one asked for. */
export function settled<Result extends { status: FitStatus; droppedColumns: readonly number[] }>(
  result: Result,
  { x, names }: Dataset,
): Result {
  if (result.status === "iteration-limit") {
    const message =
      "The fit did not settle within the iteration limit. Raise maxIterations, or try another method.";
    throw new RobustError("degenerate", message);
  }
  // A high power of a large number keeps too few digits to be told from the lower ones, and so is dropped.
  for (const dropped of result.droppedColumns) {
    const values = columnOf(x, dropped);
    const base = names.find((_, column) => isPowerOf(values, columnOf(x, column)));
    if (base === undefined) continue;
    const message = `${quote(names[dropped])} is a power of ${quote(base)} that cannot be told from the other columns in the 15 digits that a cell keeps. Subtract a starting value from ${quote(base)} before raising it.`;
    throw new RobustError("degenerate", message);
  }
  return result;
}
