import type { Limits } from "./limits";
import type { Estimate, Shape } from "./mixture";
import type { Recording } from "./response";
import type { Scale } from "./scale";
import type { Counting } from "./scatter";

/** All that is needed to judge a row, as plain data. */
export interface Model extends Shape, Estimate, Recording {
  readonly scale: Scale;
  /** The lower Cholesky factor of the coefficients' precision. */
  readonly precisionRoot: Float64Array;
  /** The degrees of freedom with which the spread is known. */
  readonly freedom: number;
  /** Half the regular rows lie below this many spreads from the centre. */
  readonly middle: number;
  /** No row nearer than this many spreads is flagged, since a clean normal sample could hold it. */
  readonly guard: number;
  /** Every row beyond the guard is flagged, whatever the odds. */
  readonly firm?: boolean;
  /** What the sensitivity multiplies the odds by. */
  readonly readiness: number;
  /** The regular rows have no scatter, not even from rounding. */
  readonly exact: boolean;
  /** With it the centres are logarithms of mean counts, and the scatter is that of a count. */
  readonly counting?: Counting;
  readonly limits?: Limits;
}

/** Whether a predictor is constant or follows from the earlier ones. */
export function isIdle({ precisionRoot, coefficients }: Model, column: number): boolean {
  return precisionRoot[(column + 1) * (coefficients.length + 1)] === 0;
}
