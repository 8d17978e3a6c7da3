import { RobustError } from "../../engine/core/errors";
import { columnOf } from "../../engine/core/table";
import { quote } from "../../engine/core/wording";
import type { FitStatus } from "../../engine/model/fit";
import { isPowerOf } from "../cells/polynomial";
import type { Dataset } from "../cells/read-data";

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
