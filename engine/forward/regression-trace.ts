import { filledList } from "../core/table";
import type { Design } from "../model/design";
import { originalChange } from "../model/original-units";
import type { RegressionModel } from "./search/regression-model";

/** The fit to one subset. NaN where the subset cannot give a value. */
export interface StepFit<Value> {
  /** One for each term, the intercept first. */
  readonly coefficients: Value[];
  /** The ordinary t statistics, one for each term. They are large early on, when the subset is the rows that fit best. */
  readonly tStatistics: Value[];
  /** s², the residual mean square. */
  readonly variance: Value;
  readonly maxStudentizedResidual: Value;
}

/** Parallel arrays, an entry for each subset size up to one less than the number of rows. */
export interface RegressionTrace extends StepFit<number[]> {
  readonly size: number[];
  readonly minDeletionResidual: number[];
  /** The end of the search, where no row is left outside. */
  readonly allRows: StepFit<number>;
}

/** Collects the fit at each step, in the caller's units. */
export class TraceRecorder {
  private readonly steps: StepFit<number[]>;
  /** A row for each of the caller's terms: its change for a unit of each working coefficient. */
  private readonly toOriginal: Float64Array;
  /** The rows of `toOriginal` are divided by these, so that their squares neither overflow nor vanish. */
  private readonly units: number[];

  constructor(
    private readonly design: Design,
    private readonly model: RegressionModel,
    private readonly firstSize: number,
  ) {
    const { termCount, rowCount } = design;
    const byWorking = Array.from({ length: termCount }, (_, term) =>
      originalChange(design, new Float64Array(termCount).fill(1, term, term + 1)),
    );
    const byTerm = byWorking[0].map((_, term) => byWorking.map((changes) => changes[term]));
    this.units = byTerm.map((row) => Math.hypot(...row) || 1);
    this.toOriginal = Float64Array.from(
      byTerm.flatMap((row, term) => row.map((entry) => entry / this.units[term])),
    );
    const column = (): number[] => filledList(rowCount + 1 - firstSize, NaN);
    this.steps = {
      coefficients: byTerm.map(column),
      tStatistics: byTerm.map(column),
      variance: column(),
      maxStudentizedResidual: column(),
    };
  }

  record(size: number, maxStudentized: number): undefined {
    const step = size - this.firstSize;
    if (step < 0) return;
    const { model, toOriginal, units, steps } = this;
    const { termCount, intercept, response } = this.design;
    const { coefficients, scale } = model;
    const root = model.state === "regular" ? model.inverseRoot() : undefined;
    steps.variance[step] = (scale * response.spread) ** 2;
    steps.maxStudentizedResidual[step] = maxStudentized;
    for (let term = 0; term < units.length; term++) {
      const first = term * termCount;
      let value = 0;
      let square = 0;
      for (let column = 0; column < termCount; column++) {
        value += toOriginal[first + column] * coefficients[column];
        if (!root) continue;
        let part = 0;
        for (let row = 0; row <= column; row++)
          part += toOriginal[first + row] * root[row * termCount + column];
        square += part * part;
      }
      const coefficient = value * units[term] + (intercept && term === 0 ? response.center : 0);
      steps.coefficients[term][step] = coefficient;
      if (square > 0) steps.tStatistics[term][step] = coefficient / units[term] / (scale * Math.sqrt(square));
    }
  }

  finish(size: number[], minDeletionResidual: number[]): RegressionTrace {
    const { steps } = this;
    const takeLast = (values: number[]): number => values.pop() as number;
    const allRows = {
      coefficients: steps.coefficients.map(takeLast),
      tStatistics: steps.tStatistics.map(takeLast),
      variance: takeLast(steps.variance),
      maxStudentizedResidual: takeLast(steps.maxStudentizedResidual),
    };
    return { size, minDeletionResidual, ...steps, allRows };
  }
}
