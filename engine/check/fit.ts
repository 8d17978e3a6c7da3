import { medianInPlace } from "../core/select";
import { choleskyInPlace, solveInPlace } from "../linalg/cholesky";
import { blankList, SparseRows, type Term } from "./basis";
import { type NumberColumn, quantileOf } from "./columns";
import { type Scale, shortestHalf } from "./scale";

/** A scale for a column, and the terms that predict it there. */
export interface Form {
  readonly scale: Scale;
  readonly terms: readonly Term[];
}

/** Cauchy weights of this width are 95% efficient at the normal (Holland and Welsch 1977). */
const WEIGHT_WIDTH = 2.385;
const NORMAL_QUARTILE = 0.6745;
const RIDGE = 1e-4;
/** An error of more spreads than this says nothing about the spread. */
const WILD = 8;
/** The least spread, as a share of the column's shortest half: no broken line follows a curve more closely. */
const LEAST_SPREAD = 0.005;
/** Likewise where most rows repeat the row above, since a run may be one row long. */
const LEAST_BETWEEN_RUNS = 0.1;
/** The share of an extrapolation that is added to the spread. */
const BEYOND = 0.2;
/** Twice James and Stein's, so that chance seldom makes the spread uneven. */
const SHRINKAGE = 2;

/** From this many rows the spread may vary. */
const UNEVEN_FROM = 50;

// Shared between fits, since a small table makes dozens of them and typed arrays are slow to allocate.
let scratch = new Float64Array(64);
const gram = new Float64Array(64 * 64);

const weightOf = (error: number): number => 1 / (1 + (error * error) / (WEIGHT_WIDTH * WEIGHT_WIDTH));

function medianSize(values: readonly number[]): number {
  if (scratch.length < values.length) scratch = new Float64Array(2 * values.length);
  for (let place = 0; place < values.length; place++) scratch[place] = Math.abs(values[place]);
  return medianInPlace(scratch, values.length);
}

/**
 * A column regressed on some terms by reweighted least squares, with a spread that may vary along the same terms.
 * A row's error is taken from the fit without that row, so that it can be compared with that of a row never seen.
 */
export class Regression {
  /** The rows fitted: those offered that have every predictor, and none in doubt. */
  readonly rows: number[];
  /** By place in `rows`, on the form's scale: the value expected, and the spread about it. */
  readonly centres: number[];
  readonly spreads: number[];
  /** Distances from the centres, in spreads. */
  readonly errors: number[];
  readonly size: number;
  /** The usual spread. */
  deviation = 1;
  /** Set by `locate`. */
  centre = NaN;
  spread = NaN;

  /** The rows fitted, and after them a slot for the row being located. */
  private readonly design: SparseRows;

  private readonly targets: number[];
  private readonly weights: number[];
  private readonly coefficients: Float64Array;
  private readonly inverse: number[];

  /** The logarithm of the spread is linear in the terms, and held within the limits. */
  private readonly trend: Float64Array;
  private trendLimits = [0, 0];
  private readonly unevenness: number[];
  private centreLimits = [-Infinity, Infinity];

  private readonly leastSpread: number;
  private places?: Map<number, number>;

  /** @param startErrors for each row offered, how far off it is by an earlier model, in spreads */
  constructor(
    private readonly column: NumberColumn,
    readonly form: Form,
    offered: ArrayLike<number>,
    startErrors: ArrayLike<number>,
  ) {
    const { scale, terms } = form;
    this.design = new SparseRows(terms, offered.length + 1);
    this.rows = new Array<number>(offered.length).fill(0);
    this.targets = blankList(offered.length);
    this.weights = blankList(offered.length);
    let count = 0;
    for (let place = 0; place < offered.length; place++) {
      const row = offered[place];
      let doubted = 0;
      for (const { predictor } of terms) if (predictor.source) doubted |= predictor.source.doubted[row];
      if (doubted || !this.design.write(count, row)) continue;
      this.rows[count] = row;
      this.targets[count] = Math.max(-1e50, Math.min(scale.apply(column.values[row]), 1e50));
      this.weights[count++] = weightOf(startErrors[place] || 0);
    }
    this.rows.length = this.targets.length = this.weights.length = count;
    const size = (this.size = this.design.size);
    this.centres = blankList(count);
    this.spreads = blankList(count);
    this.errors = blankList(count);
    this.unevenness = blankList(count).fill(1);
    this.coefficients = new Float64Array(size);
    this.trend = new Float64Array(size);
    this.inverse = blankList(size * size);
    this.leastSpread = Math.max(
      (column.hasRuns ? LEAST_BETWEEN_RUNS : LEAST_SPREAD) * shortestHalf(column.sorted, scale),
      1e-12,
    );
  }

  /** Whether there are enough rows for so many coefficients. */
  get feasible(): boolean {
    return this.rows.length >= 4 * this.size;
  }

  /** Steps of reweighted least squares. */
  refine(stepCount: number): this {
    const { design, targets, weights, errors, centres, spreads, unevenness, coefficients, inverse } = this;
    for (let step = 0; step < stepCount; step++) {
      this.solve(targets, coefficients, weights);
      this.invert();
      for (let place = 0; place < targets.length; place++) {
        const influence = design.quadratic(place, inverse);
        const rest = Math.max(1e-6, 1 - weights[place] * influence);
        const fitted = design.dot(place, coefficients);
        const error = (targets[place] - fitted) / rest;
        // Not the target less its error, which loses every digit to an absurd value.
        centres[place] = fitted - (1 - rest) * error;
        spreads[place] = Math.sqrt(unevenness[place] * unevenness[place] + Math.max(0, influence) / rest);
        errors[place] = error / spreads[place];
      }
      this.deviation = medianSize(errors) / NORMAL_QUARTILE;
      const least = this.leastSpreadAt(targets[0]);
      for (let place = 0; place < targets.length; place++) {
        spreads[place] = Math.max(this.deviation * spreads[place], least);
        errors[place] = (targets[place] - centres[place]) / spreads[place];
        weights[place] = weightOf(errors[place]) / (unevenness[place] * unevenness[place]);
      }
    }
    return this;
  }

  /** The whole fit: the centre, then the spread, then both again. */
  complete(): this {
    this.refine(3);
    if (this.size === 1) return this;
    if (this.rows.length >= UNEVEN_FROM && this.fitSpread()) this.refine(1).fitSpread();
    this.refine(1);
    const centres = new Float64Array(this.centres).sort();
    const trimmed = Math.ceil(centres.length / 100);
    this.centreLimits = [centres[trimmed], centres[centres.length - 1 - trimmed]];
    return this;
  }

  /**
   * Sets `centre` and `spread` for a row that has every predictor.
   * @param lenient whether a predictor that is a range takes the point nearest to the cell
   */
  locate(row: number, lenient = false): void {
    const { design, centreLimits } = this;
    const slot = this.rows.length;
    design.write(slot, row, lenient);
    this.centre = design.dot(slot, this.coefficients);
    let influence = Math.max(0, design.quadratic(slot, this.inverse));
    // Among many rows, one pulls too little on its own expected value to be worth looking up.
    if (influence > 0.003) {
      const place = this.placeOf(row);
      if (place >= 0) {
        this.centre += this.centres[place] - this.design.dot(place, this.coefficients);
        influence /= Math.max(0.05, 1 - this.weights[place] * influence);
      }
    }
    const variance = this.deviation ** 2 * (this.unevennessAt(slot) ** 2 + influence);
    // No line can be trusted far beyond the rows that it was drawn through.
    const beyond = BEYOND * Math.max(0, centreLimits[0] - this.centre, this.centre - centreLimits[1]);
    this.spread = Math.max(Math.sqrt(variance + beyond * beyond), this.leastSpreadAt(this.centre));
  }

  private placeOf(row: number): number {
    if (this.rows.length <= 100) return this.rows.indexOf(row);
    return (this.places ??= new Map(this.rows.map((fitted, place) => [fitted, place]))).get(row) ?? -1;
  }

  /** Rounding is a spread of its own, even where every row agrees. */
  private leastSpreadAt(centre: number): number {
    const { scale } = this.form;
    const { unit } = this.column.digits;
    return Math.max(this.leastSpread, 0.4 * unit * scale.slope(Math.max(unit, scale.undo(centre))));
  }

  private unevennessAt(slot: number): number {
    const [low, high] = this.trendLimits;
    return low === high ? 1 : Math.exp(Math.max(low, Math.min(this.design.dot(slot, this.trend), high)));
  }

  /** A scoring step for the spread, shrunk to nothing unless the rows show it clearly. */
  private fitSpread(): boolean {
    const { design, errors, unevenness, trend } = this;
    const pulls = errors.map((error) =>
      Math.abs(error) > WILD ? 1 : (error * error) / (1 + (error * error) / 4),
    );
    const mean = pulls.reduce((sum, pull) => sum + pull, 0) / pulls.length;
    if (!(mean > 0)) return false;
    const targets = pulls.map((pull, place) => Math.log(unevenness[place]) + 0.7 * (pull / mean - 1));
    this.solve(targets, trend);
    const middle = targets.reduce((sum, target) => sum + target, 0) / targets.length;
    const fitted = new Float64Array(targets.map((_, place) => design.dot(place, trend) - middle));
    const noise = targets.reduce((sum, target, place) => sum + (target - middle - fitted[place]) ** 2, 0);
    const signal = fitted.reduce((sum, value) => sum + value * value, 0);
    const shrinkage = Math.max(0, 1 - (SHRINKAGE * this.size * noise) / targets.length / signal) || 0;
    trend[0] -= middle;
    for (let term = 0; term < trend.length; term++) trend[term] *= shrinkage;
    fitted.sort();
    this.trendLimits = [0.05, 0.98].map((share) => shrinkage * quantileOf(fitted, share));
    for (let place = 0; place < errors.length; place++) unevenness[place] = this.unevennessAt(place);
    return shrinkage > 0;
  }

  /** Weighted least squares, which leaves the Cholesky factor in `gram`. */
  private solve(targets: readonly number[], solution: Float64Array, weights?: readonly number[]): void {
    const { design, size } = this;
    gram.fill(0, 0, size * size);
    solution.fill(0);
    for (let place = 0; place < targets.length; place++) {
      const weight = weights ? weights[place] : 1;
      design.accumulate(place, weight, weight * targets[place], gram, solution);
    }
    for (let term = 1; term < size; term++) gram[term * size + term] += RIDGE;
    choleskyInPlace(gram, size);
    solveInPlace(gram, size, solution);
  }

  private invert(): void {
    const { inverse, size } = this;
    for (let term = 0; term < size; term++) {
      for (let other = 0; other < size; other++) scratch[other] = +(other === term);
      solveInPlace(gram, size, scratch);
      for (let other = 0; other <= term; other++) inverse[term * size + other] = scratch[other];
    }
  }
}
