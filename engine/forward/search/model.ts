import type { Duplicates } from "./duplicates";
import type { RunningQr } from "./running-qr";

/**
 * "exact": the subset has no scatter. "singular": it cannot fix the fit, so the last fit that it could stays in use.
 * Either way there is no statistic at that step.
 */
export type FitState = "regular" | "exact" | "singular";

/**
 * What the search needs of a fit. A row's gap is how far it lies from the fit: its absolute residual, or its
 * Mahalanobis distance. The statistic of a row outside the subset is gap / (scale · √(1 + leverage)).
 */
export interface Model {
  readonly factor: RunningQr;
  readonly duplicates: Duplicates;
  readonly state: FitState;
  readonly scale: number;
  /** In an exact fit, a gap up to this is rounding error. */
  readonly zeroGap: number;
  /** A gap times this can be compared from step to step. */
  readonly unit: number;
  /**
   * In the snapshot's unit, a row's gap moves by at most drift · (its length + `stretch` · its gap at the snapshot).
   * Lengths go by place among the leaders.
   */
  readonly lengths: Float64Array;
  readonly stretch: number;
  readonly typicalLength: number;
  /** No row's leverage is above this times its length squared. */
  readonly leverageBound: number;
  /** About how many places a row can move in the order at one step; narrower bands would not last. */
  readonly restlessness: number;

  /** Brings the fit up to date with the rows in `factor`. */
  refit(): void;
  /** Brings `lengths`, `parameters` and `leverageBound` up to date with the fit. */
  renewBounds(): void;
  /** The gaps of the first `count` of `rows`, by place. `values` is laid out like the factor's table. */
  measure(values: Float64Array, rows: Int32Array, count: number, gaps: Float64Array): void;
  leverage(row: number): number;
  /** The fit's parameters, as a live array: copy it to keep a snapshot. */
  readonly parameters: Float64Array;
  drift(snapshot: Float64Array): number;
  /** The logarithm of the scale, or of the square root of the covariance's determinant. */
  logSpread(): number;
}
