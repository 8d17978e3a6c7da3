// A formula is a chain of steps, each of which brings in one column: ((Qty × Price) × (1 − Discount)) + Postage.

/** What the search needs to know of a column. */
export interface RuleColumn {
  /** Its place in the table; negative for one that is made up, such as "the balance above". */
  readonly index: number;
  readonly name: string;
  /** NaN for a blank. */
  readonly values: Float64Array;
  /** The step to which its values are rounded, or 0. */
  readonly unit: number;
  /** The median size of its values that are not 0. */
  readonly size: number;
}

interface Arithmetic {
  /** The result, from the result so far. */
  apply(soFar: number, cell: number, weight: number): number;
  /** The result so far that gives `result`. */
  undo(result: number, cell: number, weight: number): number;
  /** The cell that gives `result`. */
  solve(result: number, soFar: number, weight: number): number;
}

/** Adds a multiple of a function of the cell. */
const term = (forward: (cell: number) => number, back: (value: number) => number): Arithmetic => ({
  apply: (soFar, cell, weight) => soFar + weight * forward(cell),
  undo: (result, cell, weight) => result - weight * forward(cell),
  solve: (result, soFar, weight) => back((result - soFar) / weight),
});

export const OPERATIONS = {
  plus: {
    apply: (soFar, cell, weight) => soFar + weight * cell,
    undo: (result, cell, weight) => result - weight * cell,
    solve: (result, soFar, weight) => (result - soFar) / weight,
  },
  square: term((cell) => cell * cell, Math.sqrt),
  ln: term(Math.log, Math.exp),
  lnOfOneMore: term(Math.log1p, Math.expm1),
  log10: term(Math.log10, (value) => 10 ** value),
  times: {
    apply: (soFar, cell) => soFar * cell,
    undo: (result, cell) => result / cell,
    solve: (result, soFar) => result / soFar,
  },
  over: {
    apply: (soFar, cell) => soFar / cell,
    undo: (result, cell) => result * cell,
    solve: (result, soFar) => soFar / result,
  },
  overSquare: {
    apply: (soFar, cell) => soFar / (cell * cell),
    undo: (result, cell) => result * cell * cell,
    solve: (result, soFar) => Math.sqrt(soFar / result),
  },
  /** A discount or a tax: the weight is ±1, or ±0.01 for one in percent. */
  rate: {
    apply: (soFar, cell, weight) => soFar * (1 + weight * cell),
    undo: (result, cell, weight) => result / (1 + weight * cell),
    solve: (result, soFar, weight) => (result / soFar - 1) / weight,
  },
  share: {
    apply: (soFar, cell, weight) => (weight * soFar) / (soFar + cell),
    undo: (result, cell, weight) => (result * cell) / (weight - result),
    solve: (result, soFar, weight) => (weight * soFar) / result - soFar,
  },
  change: {
    apply: (soFar, cell, weight) => (weight * (soFar - cell)) / cell,
    undo: (result, cell, weight) => cell * (1 + result / weight),
    solve: (result, soFar, weight) => soFar / (1 + result / weight),
  },
} satisfies Record<string, Arithmetic>;

export type Operation = keyof typeof OPERATIONS;

export interface Step {
  readonly operation: Operation;
  readonly column: RuleColumn;
  readonly weight: number;
  readonly blankIsZero?: boolean;
}

/** total = the steps in turn, starting from 0, plus the offset. */
export interface Formula {
  readonly total: RuleColumn;
  readonly steps: readonly Step[];
  readonly offset: number;
  /** How many of its numbers were read off the table. */
  readonly fitted: number;
}

export const plus = (column: RuleColumn, weight = 1): Step => ({ operation: "plus", column, weight });

export const isSum = ({ steps }: Formula): boolean => steps.every(({ operation }) => operation === "plus");

const UNWEIGHTED: readonly Operation[] = ["times", "over", "overSquare", "rate"];

/** The steps whose result is `factor` times as large. */
export function scaled(steps: readonly Step[], factor: number): Step[] {
  const from = steps.findIndex(({ operation }) => operation === "share" || operation === "change");
  return steps.map((step, place) =>
    place < from || UNWEIGHTED.includes(step.operation) ? step : { ...step, weight: step.weight * factor },
  );
}

/** A value in ever more digits, up to `most`: as a multiplier, as in × 0.2, or as a divisor, as in / 12. */
export function plainNumbers(value: number, most: number, mayDivide = true): number[] {
  const numbers = new Set<number>();
  for (let digits = 1; digits <= most; digits++) {
    numbers.add(Number(value.toPrecision(digits)));
    if (mayDivide && Math.abs(value) < 1 && digits <= 4)
      numbers.add(1 / Number((1 / value).toPrecision(digits)));
  }
  return [...numbers].filter((number) => number !== 0 && Number.isFinite(number));
}
