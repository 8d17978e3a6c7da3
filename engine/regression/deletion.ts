import type { Rows } from "../linalg/rows";
import { tTwoSidedQuantile } from "../core/distributions";
import { type LeastSquares, leverage, squaredLengths } from "../linalg/least-squares";
import { dot } from "../linalg/orthogonalize";

/** A row this far out is judged by its residual: no uncertainty in the slopes excuses an absurd value. */
export const MOST_LEVERAGE = 1e12;

interface Judge {
  readonly fit: LeastSquares;
  readonly scale: number;
  /** The least scale that a row outside the fit is judged by. */
  readonly least: number;
}

/** The t test of a row's deletion residual, at the two-sided level `tail`. */
export class DeletionTest {
  /** The squared residuals at which a row of no leverage is rejected, outside the fit and inside it. */
  private readonly outer: number;
  private readonly inner: number = Infinity;
  private readonly inverseRoot: Float64Array;
  /** This times a row's squared length bounds its leverage, which settles nearly every row cheaply. */
  private readonly trace: number;
  private readonly lengths: Float64Array;

  constructor(
    private readonly data: Rows,
    { fit, scale, least }: Judge,
    tail: number,
  ) {
    const { inverseRoot, sumOfSquares, degreesOfFreedom } = fit;
    this.outer = (tTwoSidedQuantile(tail, Math.max(1, degreesOfFreedom)) * Math.max(scale, least)) ** 2;
    // A fitted row is judged by the scatter of the others. Solved for its own squared residual, that is a fixed limit.
    if (degreesOfFreedom > 1) {
      const limit = (tTwoSidedQuantile(tail, degreesOfFreedom - 1) * scale) ** 2 * degreesOfFreedom;
      this.inner = limit / (degreesOfFreedom - 1 + limit / sumOfSquares);
    }
    this.inverseRoot = inverseRoot;
    this.trace = dot(inverseRoot, inverseRoot);
    this.lengths = squaredLengths(data);
  }

  rejects(row: number, residual: number, inside: boolean): boolean {
    const square = residual * residual;
    const bound = this.trace * this.lengths[row];
    if (square <= (inside ? this.inner * (1 - bound) : this.outer)) return false;
    if (!inside && square > this.outer * (1 + bound)) return true;
    const own = leverage(this.data, this.inverseRoot, row);
    if (!inside) return square > this.outer * (1 + Math.min(MOST_LEVERAGE, own));
    return own < 1 - 1e-9 && square > this.inner * (1 - own);
  }
}
