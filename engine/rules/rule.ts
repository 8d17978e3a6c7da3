import { type Formula, isSum, OPERATIONS, type RuleColumn, type Step } from "./formula";

/**
 * What is taken to have been rounded, from least to most: nothing; the total; parts with decimals too; large whole
 * parts too; every part. A count of 3 is seldom a rounded 2.6, and a price of 4.99 is often exact.
 */
export const ROUNDINGS = ["nothing", "total", "decimals", "large", "all"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** Whole numbers from about here are as likely to be rounded amounts as counts. */
const LARGE = 30;
/** Relative error that seven printed digits leave in a number; single precision leaves a fifth of it. */
const PRECISION = 1e-6;
/** A row breaks a rule when it misses by this many times what rounding allows. */
export const BROKEN = 2;

/** How far a part may lie from the number that went into the formula, by rounding. */
export function halfStepOf({ unit, size }: RuleColumn, rounding: Rounding): number {
  const from = unit < 1 ? "decimals" : size >= LARGE ? "large" : "all";
  return ROUNDINGS.indexOf(rounding) >= ROUNDINGS.indexOf(from) ? unit / 2 : 0;
}

export const precisionOf = ({ unit }: RuleColumn): number => (unit >= 0.01 ? PRECISION / 5 : PRECISION);

export function cellOf({ column, blankIsZero }: Step, row: number): number {
  const value = column.values[row];
  return blankIsZero && Number.isNaN(value) ? 0 : value;
}

/** A formula with the rounding that it allows for. Place 0 is the total, and the steps follow. */
export class Rule {
  readonly total: RuleColumn;
  readonly columns: readonly RuleColumn[];
  private readonly halfSteps: readonly number[];

  constructor(
    readonly formula: Formula,
    readonly rounding: Rounding,
  ) {
    const { total, steps } = formula;
    this.total = total;
    this.columns = [total, ...steps.map(({ column }) => column)];
    // Counts of 1 to 3 that may each be half a step off would let a product be nearly anything.
    const parts = rounding === "all" && (!isSum(formula) || formula.fitted > 0) ? "large" : rounding;
    // At the loosest, a total may have been cut short instead of rounded.
    const own =
      rounding === "nothing"
        ? 0
        : rounding === "all" && parts !== "all" && formula.fitted === 0
          ? total.unit
          : total.unit / 2;
    this.halfSteps = [own, ...steps.map(({ column }) => halfStepOf(column, parts))];
  }

  /** What the parts make in a row, or would if the one at `place` held `value`; NaN if one is blank. */
  resultAt(row: number, place = 0, value = NaN): number {
    const { steps, offset } = this.formula;
    let result = 0;
    let isFilled = false;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at];
      isFilled ||= !Number.isNaN(step.column.values[row]);
      result = OPERATIONS[step.operation].apply(
        result,
        at + 1 === place ? value : cellOf(step, row),
        step.weight,
      );
    }
    return isFilled && Number.isFinite(result) ? result + offset : NaN;
  }

  /** The most by which rounding can part the total from the result. */
  toleranceAt(row: number): number {
    const { steps } = this.formula;
    let soFar = 0;
    let error = 0;
    for (let at = 0; at < steps.length; at++) {
      const { operation, weight, column } = steps[at];
      const { apply } = OPERATIONS[operation];
      const cell = cellOf(steps[at], row);
      const result = apply(soFar, cell, weight);
      const slack = cell === 0 ? 0 : this.halfSteps[at + 1] + precisionOf(column) * Math.abs(cell);
      error = Math.abs(apply(soFar + error, cell, weight) - result);
      error += Math.abs(apply(soFar, cell - Math.sign(cell) * slack, weight) - result);
      soFar = result;
    }
    // An unrounded total that is unusually small may be a difference, and so no more precise than a usual one.
    const { unit, size, values } = this.total;
    return (
      error +
      this.halfSteps[0] +
      precisionOf(this.total) * Math.max(Math.abs(values[row]), unit < 0.01 && steps.length > 1 ? size : 0)
    );
  }

  /** The gap between the total and the result, as a multiple of what rounding allows; NaN if a cell is blank. */
  missAt(row: number): number {
    const gap = Math.abs(this.total.values[row] - this.resultAt(row));
    // Most rows miss only by what arithmetic loses, and the tolerance takes longer than the result.
    if (gap <= 1e-15 * Math.abs(this.total.values[row])) return 0;
    return Number.isNaN(gap) ? gap : gap / this.toleranceAt(row);
  }

  /** The value at `place` that would make the row keep the rule, and how far rounding lets it stray. */
  impliedAt(row: number, place: number): { value: number; tolerance: number } {
    const tolerance = this.toleranceAt(row);
    if (place === 0) return { value: this.resultAt(row), tolerance };
    const { steps, offset } = this.formula;
    const { operation, weight } = steps[place - 1];
    const soFar = steps
      .slice(0, place - 1)
      .reduce((result, step) => OPERATIONS[step.operation].apply(result, cellOf(step, row), step.weight), 0);
    const solve = (total: number): number => {
      const result = steps
        .slice(place)
        .reduceRight(
          (after, step) => OPERATIONS[step.operation].undo(after, cellOf(step, row), step.weight),
          total,
        );
      return OPERATIONS[operation].solve(result, soFar, weight);
    };
    const total = this.total.values[row] - offset;
    const value = solve(total);
    return { value, tolerance: Math.abs(solve(total + tolerance) - value) };
  }
}
