import type { FlatTable } from "../../core/table";
import { fillSquaredDistances } from "../../multivariate/kernels";
import { type Duplicates, findDuplicates } from "./duplicates";
import type { FitState, Model } from "./model";
import { joinColumns, RunningQr } from "./running-qr";

/**
 * The mean and covariance of the subset. Its parameters are the lower triangle of W, row after row, where
 * W·(1, x) is a row with the mean taken off and the covariance made the identity; the gap is that vector's length.
 * The first row of W is 0, and the last parameter is `unit`.
 */
export class DistanceModel implements Model {
  readonly factor: RunningQr;
  readonly duplicates: Duplicates;
  readonly parameters: Float64Array;
  readonly lengths: Float64Array;
  readonly typicalLength = 1;
  readonly stretch = 1;
  readonly restlessness: number;
  readonly scale = 1;
  readonly zeroGap = 0;
  readonly leverageBound = 0;
  state: FitState = "singular";
  /** The geometric mean of the half-axes. The ellipsoid swells at every step, and that changes no order. */
  unit = 1;
  private readonly width: number;
  private readonly root: Float64Array;
  private readonly work: Float64Array;
  private readonly origin: Float64Array;
  private readonly block: Float64Array;

  /** @param table in working units */
  constructor({ rowCount, columnCount, values }: FlatTable) {
    this.width = columnCount + 1;
    this.factor = new RunningQr(joinColumns(rowCount, [new Float64Array(rowCount).fill(1), values]));
    this.duplicates = findDuplicates(this.factor.table);
    this.lengths = new Float64Array(this.duplicates.leaders.length).fill(1);
    this.parameters = new Float64Array(this.width ** 2 + 1);
    this.root = new Float64Array(this.width ** 2);
    this.work = new Float64Array(this.width ** 2);
    this.origin = new Float64Array(this.width);
    this.block = new Float64Array(4 * this.width);
    this.restlessness = columnCount ** 2;
  }

  refit(): void {
    const { factor, width, parameters } = this;
    factor.settle();
    this.state = factor.rank(width) < width ? "singular" : "regular";
    if (this.state === "singular") return;
    const root = factor.inverseRoot(width, this.root);
    const degrees = Math.sqrt(factor.size - 1);
    for (let row = 1; row < width; row++) {
      for (let column = 0; column <= row; column++)
        parameters[row * width + column] = degrees * root[column * width + row];
    }
  }

  renewBounds(): void {
    const { width, parameters } = this;
    if (this.state !== "singular")
      this.unit = parameters[width * width] = Math.exp(this.logSpread() / (width - 1));
  }

  measure(values: Float64Array, rows: Int32Array, count: number, gaps: Float64Array): void {
    const points = { rowCount: count, dimension: this.width, values, tolerance: 0 };
    fillSquaredDistances(points, this.origin, this.parameters, gaps, this.block, rows, count);
    for (let place = 0; place < count; place++) gaps[place] = Math.sqrt(gaps[place]);
  }

  leverage(): number {
    return 0;
  }

  /**
   * W·W₀⁻¹, rescaled to keep volumes, shifts a whitened row and stretches it by a matrix A. This is the larger of the
   * shift and a bound on the stretch, from the mean and spread of the eigenvalues of AAᵀ (Wolkowicz and Styan 1980).
   */
  drift(snapshot: Float64Array): number {
    const { width, parameters, work } = this;
    const ratio = this.unit / snapshot[width * width];
    let shift = 0;
    let trace = 0;
    let squares = 0;
    for (let row = 1; row < width; row++) {
      const first = row * width;
      for (let column = row; column >= 0; column--) {
        let rest = ratio * parameters[first + column];
        for (let later = column + 1; later <= row; later++)
          rest -= work[first + later] * snapshot[later * width + column];
        work[first + column] = column === 0 ? rest : rest / snapshot[column * width + column];
      }
      shift += work[first] * work[first];
      for (let other = 1; other <= row; other++) {
        let entry = other === row ? -1 : 0;
        for (let column = 1; column <= other; column++)
          entry += work[first + column] * work[other * width + column];
        if (other === row) trace += entry;
        squares += (other === row ? 1 : 2) * entry * entry;
      }
    }
    const dimension = width - 1;
    const mean = trace / dimension;
    const most = Math.abs(mean) + Math.sqrt((squares * (dimension - 1)) / dimension);
    return most < 1 ? Math.max(Math.sqrt(shift), 1 - Math.sqrt(1 - most)) : Infinity;
  }

  logSpread(): number {
    let sum = 0;
    for (let row = 1; row < this.width; row++) sum -= Math.log(this.parameters[row * this.width + row]);
    return sum;
  }
}
