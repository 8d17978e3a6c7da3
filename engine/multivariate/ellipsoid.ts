import { floats } from "../core/arrays";
import { choleskyInPlace } from "../linalg/cholesky";
import { orthogonalizeInPlace } from "../linalg/orthogonalize";
import { fillMoments, fillSquaredDistances } from "./kernels";
import type { Points } from "./sample";

/** Below this share of a variance, what is left of it after cancellation has too few digits. */
const WELL_CONDITIONED = 1e-7;

/** The rounding error in a column of `count` values with this length. */
const negligible = ({ tolerance }: Points, count: number, length: number): number =>
  tolerance * Math.sqrt(count) + 1e-13 * length;

/** The mean and covariance of some rows, factored for distances. Made once and refitted, it allocates nothing. */
export class Ellipsoid {
  readonly center: Float64Array;
  /** The lower triangle L, row after row in a square, such that LLᵀ is the sums of squares and products. */
  readonly root: Float64Array;
  /** The lower triangle W such that ‖W(x − center)‖ is the distance. A flat axis has a zero row. */
  readonly whitener: Float64Array;
  /** `whitener` and `center` as one array: all that distances need. */
  readonly state: Float64Array;
  /** The covariance is this times the sums of squares and products. */
  factor = 1;
  /** Of the covariance; −Infinity if the rows lie on a plane. */
  logDeterminant = 0;
  private readonly variances: Float64Array;
  private readonly block: Float64Array;

  constructor(readonly dimension: number) {
    // One buffer, as a search keeps hundreds of these.
    const store = floats(dimension * (2 * dimension + 6));
    const square = dimension * dimension;
    this.root = store.subarray(0, square);
    this.whitener = store.subarray(square, 2 * square);
    this.center = store.subarray(2 * square, 2 * square + dimension);
    this.state = store.subarray(square, 2 * square + dimension);
    this.variances = store.subarray(2 * square + dimension, 2 * square + 2 * dimension);
    this.block = store.subarray(2 * square + 2 * dimension);
  }

  /**
   * Becomes the mean and covariance of `rows`, with their number less 1 as the divisor, or with their total weight.
   * @param weights by row of `points`
   * @returns false if the rows lie on a plane; distances are then measured within it
   */
  fit(points: Points, rows: Int32Array, weights?: Float64Array): boolean {
    const { dimension, center, root, variances } = this;
    const total = fillMoments(points, rows, weights, center, root, this.block);
    const origin = rows[0] * dimension;
    for (let axis = 0; axis < dimension; axis++) {
      variances[axis] =
        root[axis * (dimension + 1)] + total * (center[axis] - points.values[origin + axis]) ** 2;
    }
    choleskyInPlace(root, dimension, total * points.tolerance ** 2);
    for (let axis = 0; axis < dimension; axis++) {
      if (root[axis * (dimension + 1)] ** 2 > WELL_CONDITIONED * variances[axis]) continue;
      this.factorCarefully(points, rows, weights, total);
      break;
    }
    this.factor = 1 / (weights ? total : Math.max(1, total - 1));
    return this.invert();
  }

  /** As `fit`, but a flat axis gets the thickness of rounding error, so that rows off the plane are the farthest. */
  fitSolid(points: Points, rows: Int32Array, weights?: Float64Array): void {
    if (this.fit(points, rows, weights)) return;
    const { dimension, root, variances } = this;
    for (let axis = 0; axis < dimension; axis++) {
      root[axis * (dimension + 1)] ||= negligible(points, 1 / this.factor, Math.sqrt(variances[axis]));
    }
    this.invert();
  }

  /**
   * Becomes the mean and covariance of `count` rows with these sums, and lower triangle of sums of products.
   * @returns false, and is then of no use, if that would lose too many digits
   */
  fitSums(count: number, sums: Float64Array, products: Float64Array): boolean {
    const { dimension, center, root } = this;
    for (let axis = 0; axis < dimension; axis++) {
      center[axis] = sums[axis] / count;
      for (let inner = 0, at = axis * dimension; inner <= axis; inner++, at++)
        root[at] = products[at] - center[axis] * sums[inner];
    }
    choleskyInPlace(root, dimension);
    for (let at = 0; at < root.length; at += dimension + 1)
      if (!(root[at] ** 2 > WELL_CONDITIONED * products[at])) return false;
    this.factor = 1 / (count - 1);
    return this.invert();
  }

  /** Multiplies the covariance by `ratio`. */
  scale(ratio: number): void {
    const shrink = 1 / Math.sqrt(ratio);
    for (let at = 0; at < this.whitener.length; at++) this.whitener[at] *= shrink;
    this.factor *= ratio;
    this.logDeterminant += this.dimension * Math.log(ratio);
  }

  /** The squared Mahalanobis distance of every row. */
  squaredDistances(points: Points, squares = floats(points.rowCount)): Float64Array {
    fillSquaredDistances(points, this.center, this.whitener, squares, this.block);
    return squares;
  }

  /** Those of the first `count` of `rows`, by place. */
  measureRows(points: Points, rows: Int32Array, count: number, squares: Float64Array): void {
    fillSquaredDistances(points, this.center, this.whitener, squares, this.block, rows, count);
  }

  /** QR keeps twice the digits of Cholesky's method, and so tells a thin cloud from a flat one. */
  private factorCarefully(
    points: Points,
    rows: Int32Array,
    weights: Float64Array | undefined,
    total: number,
  ): void {
    const { dimension, center, root } = this;
    const columns = Array.from(center, (middle, axis) => {
      const column = floats(rows.length);
      for (let place = 0; place < rows.length; place++) {
        const offset = points.values[rows[place] * dimension + axis] - middle;
        column[place] = weights ? offset * Math.sqrt(weights[rows[place]]) : offset;
      }
      return column;
    });
    const { upper } = orthogonalizeInPlace(columns, (_, length) => negligible(points, total, length));
    for (let axis = 0; axis < dimension; axis++) {
      for (let inner = 0; inner <= axis; inner++)
        root[axis * dimension + inner] = upper[inner * dimension + axis];
    }
  }

  private invert(): boolean {
    const { dimension, root, whitener } = this;
    const unit = 1 / Math.sqrt(this.factor);
    let logDeterminant = 0;
    let volume = 1;
    for (let axis = 0; axis < dimension; axis++) {
      const start = axis * dimension;
      const pivot = root[start + axis];
      const inverse = pivot === 0 ? 0 : 1 / pivot;
      let column = 0;
      // Four columns at once, as W is 0 above its diagonal.
      for (; column + 3 < axis; column += 4) {
        // prettier-ignore
        let sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
        for (let inner = column, at = column * (dimension + 1); inner < axis; inner++, at += dimension) {
          const entry = root[start + inner];
          sum0 -= entry * whitener[at];
          sum1 -= entry * whitener[at + 1];
          sum2 -= entry * whitener[at + 2];
          sum3 -= entry * whitener[at + 3];
        }
        whitener[start + column] = sum0 * inverse;
        whitener[start + column + 1] = sum1 * inverse;
        whitener[start + column + 2] = sum2 * inverse;
        whitener[start + column + 3] = sum3 * inverse;
      }
      for (; column < axis; column++) {
        let sum = 0;
        for (let inner = column; inner < axis; inner++)
          sum -= root[start + inner] * whitener[inner * dimension + column];
        whitener[start + column] = sum * inverse;
      }
      whitener[start + axis] = unit * inverse;
      // One logarithm for many axes, as it costs more than the rest of a small step.
      volume *= pivot / unit;
      if (volume > 1e-100 && volume < 1e100) continue;
      logDeterminant += 2 * Math.log(volume);
      volume = 1;
    }
    logDeterminant += 2 * Math.log(volume);
    this.logDeterminant = logDeterminant;
    return logDeterminant > -Infinity;
  }
}

/** The mean and covariance of a subset; see `Ellipsoid.fit`. */
export function ellipsoidOf(points: Points, rows: Int32Array, weights?: Float64Array): Ellipsoid {
  const ellipsoid = new Ellipsoid(points.dimension);
  ellipsoid.fit(points, rows, weights);
  return ellipsoid;
}
