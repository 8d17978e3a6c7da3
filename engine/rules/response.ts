// An exact rule that gives a response from its predictors, as plain data that can be applied to new rows.
import { findRules } from ".";
import { type RateColumn, rateColumn } from "./across-rows";
import { describe } from "./describe";
import type { RuleColumn, Step } from "./formula";
import { BROKEN, type Rounding, Rule } from "./rule";

/** A number with no more values than this may stand for a kind, as a list price does. */
const MAX_LEVELS = 30;

/** A column without its values. Its index is a predictor's place, and one past them for the response. */
type Stored = Omit<RuleColumn, "values"> & Partial<Pick<RateColumn, "rates">>;

export interface ResponseRule {
  readonly text: string;
  readonly rounding: Rounding;
  readonly offset: number;
  readonly total: Stored;
  readonly steps: readonly (Omit<Step, "column"> & { readonly column: Stored })[];
}

interface Variable {
  readonly name: string;
  /** NaN for a blank. A category's are the numbers of its levels. */
  readonly values: Float64Array;
  readonly isCategory?: boolean;
}

const stored = ({ index, name, unit, size, rates }: Stored): Stored => ({
  index,
  name,
  unit,
  size,
  ...(rates && { rates }),
});

export function ruleFor(response: Variable, predictors: readonly Variable[]): ResponseRule | undefined {
  const all = [...predictors, response].map((variable, index) => ({ ...variable, index }));
  const hasFewValues = (values: Float64Array): boolean => {
    const seen = new Set<number>();
    return values.every((value) => seen.add(value).size <= MAX_LEVELS);
  };
  const categories = all.slice(0, -1).filter(({ isCategory, values }) => isCategory || hasFewValues(values));
  const numbers = all.filter(({ isCategory }) => !isCategory);
  const rule = findRules(numbers, categories, { mayLeanOnRows: false }).find(({ columns }) =>
    columns.some(({ index }) => index === predictors.length),
  );
  if (!rule) return undefined;
  const { formula, rounding } = rule;
  const steps = formula.steps.map((step) => ({ ...step, column: stored(step.column) }));
  return { text: describe(formula), rounding, offset: formula.offset, total: stored(formula.total), steps };
}

/**
 * What the rule makes of each row, or NaN where it says nothing; and how far from that a response may lie by rounding.
 * @param predictors as they were given to `ruleFor`, for any rows
 */
export function applyRule(
  { rounding, offset, total, steps }: ResponseRule,
  predictors: readonly Float64Array[],
): { expected: Float64Array; tolerance: Float64Array } {
  const expected = new Float64Array(predictors[0].length);
  const filled = (column: Stored): RuleColumn => {
    const kinds = -1 - column.index;
    if (column.rates) return rateColumn({ index: kinds, name: "", values: predictors[kinds] }, column.rates);
    return { ...column, values: predictors[column.index] ?? expected };
  };
  const formula = {
    total: filled(total),
    steps: steps.map((step) => ({ ...step, column: filled(step.column) })),
    offset,
    fitted: 0,
  };
  const rule = new Rule(formula, rounding);
  const place = rule.columns.findIndex(({ values }) => values === expected);
  const tolerance = expected.map((_, row) => {
    const { value } = rule.impliedAt(row, place);
    expected[row] = Number.isFinite(value) ? value : NaN;
    return BROKEN * rule.impliedAt(row, place).tolerance;
  });
  return { expected, tolerance };
}
