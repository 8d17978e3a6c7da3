import { floats } from "../core/arrays";
import { NormalEquations } from "../linalg/normal-equations";
import type { SubsetFit } from "../sampling/edge-walk";
import { Ellipsoid } from "./ellipsoid";
import type { Points } from "./sample";

/** The mean and covariance of a subset, updated by just the rows that enter or leave it. */
export class RunningScatter implements SubsetFit {
  readonly inside: Uint8Array;
  readonly advantage: number;
  readonly state: Float64Array;
  private readonly ellipsoid: Ellipsoid;
  private readonly sums: NormalEquations;
  private readonly signs: Float64Array;

  constructor(
    private readonly points: Points,
    readonly coverage: number,
  ) {
    const { rowCount, dimension, values } = points;
    this.inside = new Uint8Array(rowCount);
    // A squared distance near p shrinks by about p²/h inside, and such distances spread over about √(2p).
    this.advantage = 0.5 * (dimension + 1) ** 1.5;
    this.ellipsoid = new Ellipsoid(dimension);
    this.state = this.ellipsoid.state;
    this.signs = floats(rowCount);
    this.sums = new NormalEquations({
      rowCount,
      termCount: dimension,
      intercept: false,
      x: values,
      y: this.signs,
    });
  }

  /** Begins again from these rows, to which `fitted` has just been fitted; false if they lie too near a plane. */
  reset(subset: Int32Array, { dimension, center, root }: Ellipsoid): boolean {
    const { inside, coverage } = this;
    const { moment, gram } = this.sums;
    inside.fill(0);
    for (let place = 0; place < coverage; place++) inside[subset[place]] = 1;
    for (let axis = 0; axis < dimension; axis++) {
      moment[axis] = coverage * center[axis];
      for (let other = 0; other <= axis; other++) {
        let sum = moment[axis] * center[other];
        for (let inner = 0; inner <= other; inner++)
          sum += root[axis * dimension + inner] * root[other * dimension + inner];
        gram[axis * dimension + other] = sum;
      }
    }
    return this.ellipsoid.fitSums(coverage, moment, gram);
  }

  measureRows(rows: Int32Array, count: number, squares: Float64Array): void {
    this.ellipsoid.measureRows(this.points, rows, count, squares);
  }

  follow(moved: Int32Array, count: number): number {
    const { inside, signs, sums, ellipsoid } = this;
    for (let place = 0; place < count; place++) signs[place] = 2 * inside[moved[place]] - 1;
    sums.add(moved, signs, signs, count);
    return ellipsoid.fitSums(this.coverage, sums.moment, sums.gram) ? ellipsoid.logDeterminant : NaN;
  }
}
