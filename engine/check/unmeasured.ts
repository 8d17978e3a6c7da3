import type { Finding } from "../findings";
import type { ListedCell } from "./result";

/** Such a cell has no distance to score. This puts it below a decimal slip, and above a value that is only unusual. */
const SCORE = 4;

/** A cell that is listed for what it is, such as a label or a copy, and not for how far it lies from a number. */
export function unmeasured(row: number, column: number, value: number, finding: Finding): ListedCell {
  return { row, column, value, expected: NaN, low: NaN, high: NaN, score: SCORE, finding };
}
