import { choleskyInPlace, solveInPlace } from "./cholesky";
import { addToSums, type Sums } from "./gram";
import { addToNarrowSums, NARROW_TERMS } from "./narrow-gram";
import { bareRows, type Rows } from "./rows";
import { dot } from "./orthogonalize";

const BATCH = 512;
const batch = {
  batchRows: new Int32Array(BATCH),
  batchWeights: new Float64Array(BATCH),
  batchPulls: new Float64Array(BATCH),
};

/** Weighted sums of squares and products, for the many small least-squares steps of a search. */
export class NormalEquations implements Sums {
  readonly gram: Float64Array;
  /** The lower Cholesky factor of `gram`, as `factor` left it. */
  readonly lower: Float64Array;
  readonly moment: Float64Array;
  private readonly change: Float64Array;
  private readonly data: Rows;

  constructor(data: Rows) {
    this.data = bareRows(data);
    this.gram = new Float64Array(data.termCount ** 2);
    this.lower = new Float64Array(data.termCount ** 2);
    this.moment = new Float64Array(data.termCount);
    this.change = new Float64Array(data.termCount);
  }

  clear(): void {
    this.gram.fill(0);
    this.moment.fill(0);
  }

  /**
   * Adds the first `count` of `rows`. `weights` and `pulls` go by place in `rows`; for least squares a pull is the
   * weight times the response. A negative weight takes a row out again.
   */
  add(rows: Int32Array, weights: Float64Array, pulls: Float64Array, count: number): void {
    const add = this.data.termCount <= NARROW_TERMS ? addToNarrowSums : addToSums;
    add(this, this.data, { rows, weights, pulls }, count);
  }

  /** Adds `rows` with their responses as pulls, and returns their weighted sum of squares; `weights` go by row. */
  addLeastSquares(rows: ArrayLike<number>, weights?: Float64Array): number {
    const { y } = this.data;
    const { batchRows, batchWeights, batchPulls } = batch;
    let total = 0;
    for (let from = 0; from < rows.length; from += BATCH) {
      const count = Math.min(BATCH, rows.length - from);
      for (let place = 0; place < count; place++) {
        const row = (batchRows[place] = rows[from + place]);
        batchWeights[place] = weights ? weights[row] : 1;
        batchPulls[place] = batchWeights[place] * y[row];
        total += batchPulls[place] * y[row];
      }
      this.add(batchRows, batchWeights, batchPulls, count);
    }
    return total;
  }

  /** Adds every row for a step from the plane that has these residuals; rows of no weight are passed over. */
  addStep(residuals: Float64Array, weights: Float64Array, curvatures: Float64Array): void {
    const { batchRows, batchWeights, batchPulls } = batch;
    for (let from = 0; from < residuals.length; from += BATCH) {
      const to = Math.min(from + BATCH, residuals.length);
      let count = 0;
      for (let row = from; row < to; row++) {
        batchRows[count] = row;
        batchWeights[count] = curvatures[row];
        batchPulls[count] = weights[row] * residuals[row];
        count += +(weights[row] > 0);
      }
      this.add(batchRows, batchWeights, batchPulls, count);
    }
  }

  trace(): number {
    const { termCount } = this.data;
    let sum = 0;
    for (let term = 0; term < termCount; term++) sum += this.gram[term * termCount + term];
    return sum;
  }

  /** Factors the sums, and returns their rank. */
  factor(): number {
    this.lower.set(this.gram);
    return choleskyInPlace(this.lower, this.data.termCount, 1e-13);
  }

  /**
   * For pulls made from residuals: adds the solution to `coefficients`. Call `factor` first.
   * @returns the weighted sum of the squared changes in the fitted values
   */
  step(coefficients: Float64Array): number {
    this.change.set(this.moment);
    this.apply(coefficients);
    return dot(this.change, this.moment);
  }

  /** For pulls made from responses: moves `coefficients` to the solution, except where the rows leave it open. */
  solve(coefficients: Float64Array): void {
    const { gram, change } = this;
    const { termCount } = this.data;
    change.set(this.moment);
    for (let term = 0; term < termCount; term++) {
      for (let other = 0; other < term; other++) {
        change[term] -= gram[term * termCount + other] * coefficients[other];
        change[other] -= gram[term * termCount + other] * coefficients[term];
      }
      change[term] -= gram[term * termCount + term] * coefficients[term];
    }
    this.factor();
    this.apply(coefficients);
  }

  private apply(coefficients: Float64Array): void {
    const { change } = this;
    solveInPlace(this.lower, change.length, change);
    // Overflow, from a plane through an absurd value: better to stay put than to spread NaN.
    for (let term = 0; term < change.length; term++) if (!Number.isFinite(change[term])) return;
    for (let term = 0; term < change.length; term++) coefficients[term] += change[term];
  }
}
