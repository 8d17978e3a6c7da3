import type { Rows } from "../../linalg/rows";
import { median } from "../../core/select";
import { type Duplicates, findDuplicates } from "./duplicates";
import type { FitState, Model } from "./model";
import { joinColumns, RunningQr } from "./running-qr";

/** The metric is taken afresh each time the subset has grown by this factor. */
const METRIC_LIFE = 3;

/**
 * Least squares on the subset. Lengths and drift are measured in the metric of a recent subset's XᵀX, in which the
 * coefficients wander alike in all directions however skewed the predictors are.
 */
export class RegressionModel implements Model {
  readonly factor: RunningQr;
  readonly duplicates: Duplicates;
  /** In working coordinates. */
  readonly coefficients: Float64Array;
  /** The coefficients in the metric, then the subset size at which it was taken. */
  readonly parameters: Float64Array;
  readonly lengths: Float64Array;
  readonly stretch = 0;
  readonly unit = 1;
  readonly restlessness: number;
  typicalLength = 1;
  state: FitState = "singular";
  scale = NaN;
  leverageBound = 0;
  private readonly termCount: number;
  private readonly root: Float64Array;
  /** Upper triangular R, with RᵀR that subset's XᵀX over its size. */
  private readonly metric: Float64Array;
  private metricSize = Infinity;
  private eigenvalueBound = 0;
  private boundSize = 0;

  constructor(
    { rowCount, termCount, x, y }: Rows,
    readonly zeroGap: number,
  ) {
    this.termCount = termCount;
    this.factor = new RunningQr(joinColumns(rowCount, [x, y]));
    this.duplicates = findDuplicates(this.factor.table);
    this.coefficients = new Float64Array(termCount);
    this.parameters = new Float64Array(termCount + 1);
    this.root = new Float64Array(termCount ** 2);
    this.metric = new Float64Array(termCount ** 2);
    this.restlessness = 2 * termCount;
    this.lengths = new Float64Array(this.duplicates.leaders.length);
  }

  refit(): void {
    const { factor, termCount, coefficients } = this;
    factor.settle();
    if (factor.rank(termCount) < termCount) {
      this.state = "singular";
      this.scale = NaN;
      return;
    }
    const { upper, width, size } = factor;
    for (let term = termCount - 1; term >= 0; term--) {
      let rest = upper[term * width + termCount];
      for (let later = term + 1; later < termCount; later++)
        rest -= upper[term * width + later] * coefficients[later];
      coefficients[term] = rest;
    }
    const scale = size > termCount ? Math.sqrt(factor.pivots[termCount] / (size - termCount)) : 0;
    this.state = scale > this.zeroGap ? "regular" : "exact";
    this.scale = scale > this.zeroGap ? scale : 0;
  }

  renewBounds(): void {
    if (this.state === "singular") return;
    const { factor, termCount, coefficients } = this;
    const { size } = factor;
    if (size <= this.metricSize || size >= METRIC_LIFE * this.metricSize) this.renewMetric();
    for (let row = 0; row < termCount; row++) {
      let sum = 0;
      for (let term = row; term < termCount; term++)
        sum += this.metric[row * termCount + term] * coefficients[term];
      this.parameters[row] = sum;
    }
    // Adding rows only lowers leverages, so an old bound stays true and is renewed just to keep it tight.
    if (factor.inflation > 1.1 || size > 1.1 * this.boundSize) this.renewBound();
    this.leverageBound = this.eigenvalueBound * factor.inflation;
  }

  measure(values: Float64Array, rows: Int32Array, count: number, gaps: Float64Array): void {
    const { termCount, coefficients } = this;
    const width = termCount + 1;
    const last = count - 1;
    // Four rows at once keep the processor busy while each sum waits for its last step.
    for (let place0 = 0; place0 < count; place0 += 4) {
      const place1 = Math.min(place0 + 1, last);
      const place2 = Math.min(place0 + 2, last);
      const place3 = Math.min(place0 + 3, last);
      const at0 = rows[place0] * width;
      const at1 = rows[place1] * width;
      const at2 = rows[place2] * width;
      const at3 = rows[place3] * width;
      let residual0 = values[at0 + termCount];
      let residual1 = values[at1 + termCount];
      let residual2 = values[at2 + termCount];
      let residual3 = values[at3 + termCount];
      for (let term = 0; term < termCount; term++) {
        const coefficient = coefficients[term];
        residual0 -= values[at0 + term] * coefficient;
        residual1 -= values[at1 + term] * coefficient;
        residual2 -= values[at2 + term] * coefficient;
        residual3 -= values[at3 + term] * coefficient;
      }
      gaps[place0] = Math.abs(residual0);
      gaps[place1] = Math.abs(residual1);
      gaps[place2] = Math.abs(residual2);
      gaps[place3] = Math.abs(residual3);
    }
  }

  leverage(row: number): number {
    return this.factor.leverage(row, this.termCount);
  }

  drift(snapshot: Float64Array): number {
    if (snapshot[this.termCount] !== this.metricSize) return Infinity;
    let square = 0;
    for (let term = 0; term < this.termCount; term++) square += (this.parameters[term] - snapshot[term]) ** 2;
    return Math.sqrt(square);
  }

  logSpread(): number {
    return Math.log(this.scale || this.zeroGap);
  }

  /** W with WWᵀ the inverse of XᵀX on the subset; the array is reused. */
  inverseRoot(): Float64Array {
    return this.factor.inverseRoot(this.termCount, this.root);
  }

  private renewMetric(): void {
    const { termCount, factor, lengths, metric } = this;
    const { size, width, upper, pivots } = factor;
    for (let row = 0; row < termCount; row++) {
      const spread = Math.sqrt(pivots[row] / size);
      for (let term = row; term < termCount; term++)
        metric[row * termCount + term] = term === row ? spread : spread * upper[row * width + term];
    }
    const { leaders } = this.duplicates;
    for (let place = 0; place < lengths.length; place++)
      lengths[place] = Math.sqrt(size * factor.leverage(leaders[place], termCount));
    const stride = Math.ceil(lengths.length / 200);
    const sample = Array.from(
      { length: Math.floor(lengths.length / stride) },
      (_, place) => lengths[place * stride],
    );
    this.typicalLength = Math.max(1, median(sample));
    this.parameters[termCount] = this.metricSize = size;
    factor.inflation = Infinity;
  }

  /** The largest eigenvalue of (XᵀX)⁻¹ in the metric is at most its trace, and at most its largest absolute row sum. */
  private renewBound(): void {
    const { termCount, metric } = this;
    const root = this.inverseRoot();
    for (let row = 0; row < termCount; row++) {
      for (let column = row; column < termCount; column++) {
        let sum = 0;
        for (let inner = row; inner <= column; inner++)
          sum += metric[row * termCount + inner] * root[inner * termCount + column];
        root[row * termCount + column] = sum;
      }
    }
    let trace = 0;
    let largestSum = 0;
    for (let row = 0; row < termCount; row++) {
      let sum = 0;
      for (let column = 0; column < termCount; column++) {
        let entry = 0;
        for (let inner = Math.max(row, column); inner < termCount; inner++)
          entry += root[row * termCount + inner] * root[column * termCount + inner];
        sum += Math.abs(entry);
        if (row === column) trace += entry;
      }
      largestSum = Math.max(largestSum, sum);
    }
    this.eigenvalueBound = Math.min(trace, largestSum);
    this.boundSize = this.factor.size;
    this.factor.inflation = 1;
  }
}
