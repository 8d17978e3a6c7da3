import { floats, integers } from "../core/arrays";
import { bareRows, type Rows } from "../linalg/rows";
import { fillSquaredResiduals, residualsOf } from "../linalg/least-squares";
import { NormalEquations } from "../linalg/normal-equations";
import { dot } from "../linalg/orthogonalize";
import { selectInPlace } from "../core/select";
import type { SubsetFit } from "../sampling/edge-walk";

/** The C-step of Rousseeuw and Van Driessen (2006), in two halves, on reused scratch space. */
export class Concentration implements SubsetFit {
  readonly data: Rows;
  /** Of the plane last measured. */
  readonly residuals: Float64Array;
  /** The largest absolute residual among the rows covered. */
  threshold = 0;
  readonly inside: Uint8Array;
  /** The plane last fitted. */
  readonly state: Float64Array;
  readonly advantage: number;
  /** How many rows changed sides for it. */
  pace = 0;
  private ties = 0;
  private readonly sizes: Float64Array;
  private readonly moved: Int32Array;
  private readonly pulls: Float64Array;
  private readonly equations: NormalEquations;
  /** The sum of the squared responses now in the equations, and the most that they and the trace have come to. */
  private responseMass = 0;
  private peakMass = 0;

  constructor(
    data: Rows,
    readonly coverage: number,
  ) {
    this.data = bareRows(data);
    this.residuals = floats(data.rowCount);
    this.sizes = floats(data.rowCount);
    this.inside = new Uint8Array(data.rowCount);
    this.moved = integers(data.rowCount);
    this.pulls = floats(data.rowCount);
    this.state = new Float64Array(data.termCount);
    // A leverage of p/h on either side, times the density of normal residuals at their median.
    this.advantage = 0.86 * data.termCount;
    this.equations = new NormalEquations(data);
  }

  /** Finds the rows nearest a plane, and returns the sum of their squared residuals. */
  measure(coefficients: Float64Array): number {
    const { residuals, sizes, coverage } = this;
    residualsOf(this.data, coefficients, residuals);
    for (let row = 0; row < sizes.length; row++) sizes[row] = Math.abs(residuals[row]);
    const threshold = selectInPlace(sizes, coverage - 1);
    let sum = 0;
    let ties = 0;
    for (let place = 0; place < coverage; place++) {
      const size = sizes[place];
      sum += size * size;
      if (size === threshold) ties++;
    }
    this.threshold = threshold;
    this.ties = ties;
    return sum;
  }

  /** The rows that `measure` found, ascending; ties go to the earlier row. */
  subset(): Int32Array {
    const { residuals, threshold } = this;
    const rows = integers(this.coverage);
    for (let row = 0, count = 0, ties = this.ties; row < residuals.length; row++) {
      const size = Math.abs(residuals[row]);
      if (size < threshold || (size === threshold && ties-- > 0)) rows[count++] = row;
    }
    return rows;
  }

  /** Empties the equations: for a new start, whose rows have little in common with the last. */
  forget(): void {
    this.inside.fill(0);
    this.equations.clear();
    this.responseMass = this.peakMass = 0;
  }

  /** Moves `coefficients` to the least-squares fit of the rows that `measure` found; false if those are unchanged. */
  refit(coefficients: Float64Array): boolean {
    const { residuals, inside, moved, threshold, state } = this;
    let count = 0;
    for (let row = 0, ties = this.ties; row < residuals.length; row++) {
      const size = Math.abs(residuals[row]);
      // Arithmetic in place of a branch that the processor would guess wrong half the time.
      let now = +(size < threshold);
      if (size === threshold && ties-- > 0) now = 1;
      moved[count] = row;
      count += now ^ inside[row];
      inside[row] = now;
    }
    this.pace = count;
    if (count === 0) return false;
    for (let term = 0; term < state.length; term++) state[term] = coefficients[term];
    this.follow(moved, count);
    for (let term = 0; term < state.length; term++) coefficients[term] = state[term];
    return true;
  }

  measureRows(rows: Int32Array, count: number, squares: Float64Array): void {
    fillSquaredResiduals(this.data, this.state, rows, count, squares);
  }

  /** The sum of squares that it returns loses digits in a close fit: `measure` gives the accurate one. */
  follow(moved: Int32Array, count: number): number {
    const { equations, inside, state } = this;
    this.update(moved, count);
    // Taking out a huge row leaves its rounding error behind.
    if (!(equations.trace() + this.responseMass >= 1e-3 * this.peakMass)) {
      equations.clear();
      this.responseMass = this.peakMass = 0;
      let size = 0;
      for (let row = 0; row < inside.length; row++) if (inside[row]) this.moved[size++] = row;
      this.update(this.moved, size);
    }
    equations.solve(state);
    return this.responseMass - dot(state, equations.moment);
  }

  /** Updates the equations by just the rows that enter or leave. */
  private update(moved: Int32Array, count: number): void {
    const { inside, pulls, sizes: signs } = this;
    const { y } = this.data;
    let mass = this.responseMass;
    for (let place = 0; place < count; place++) {
      const row = moved[place];
      signs[place] = 2 * inside[row] - 1;
      pulls[place] = signs[place] * y[row];
      mass += pulls[place] * y[row];
    }
    this.equations.add(moved, signs, pulls, count);
    this.responseMass = mass;
    this.peakMass = Math.max(this.peakMass, this.equations.trace() + mass);
  }
}
