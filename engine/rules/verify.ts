// Decides whether a formula is a rule: kept by most rows to within rounding, and too well for chance.
import { distinct } from "../core/numbering";
import { median, pick } from "../core/select";
import { type Formula, isSum, plus, type RuleColumn, type Step } from "./formula";
import { BROKEN, cellOf, ROUNDINGS, Rule } from "./rule";

/** The columns among which rules are sought, and the rows on which they are tested. */
export interface Ground {
  readonly columns: readonly RuleColumn[];
  /** A sample that the values fix, whatever the order of the rows. */
  readonly rows: readonly number[];
}

/** Most formulas fail on the first few rows. */
const FIRST_LOOK = 20;
/** The share of rows that may break a rule; and a plain sum or product, which chance cannot make. */
const MAX_BROKEN = 0.1;
const MAX_BROKEN_PLAIN = 0.3;
/** More rows than this that are off by no more than rounding were rounded, and are no mistakes. */
const MAX_SLIGHT = 0.03;
/** A miss of fewer steps of the total than this is in its last digit. */
const LAST_DIGIT = 2.5;
/** How many times nearer than a simpler guess a rounded or fitted formula must typically come. */
const SHARP = 8;
/** A longer formula is a run of columns, and may hold some that hardly matter. */
const MAX_NEEDED = 4;
/** The different totals needed, beyond one for each number that was fitted. */
const MIN_SPARE = 4;

/** Whether a total takes enough different values to prove so many fitted numbers. A line can be drawn through any few points. */
export const outnumbers = ({ values }: RuleColumn, rows: readonly number[], fitted: number): boolean =>
  distinct(pick(values, rows)).length >= fitted + MIN_SPARE;

const missing = (rule: Rule, rows: readonly number[], limit: number): number[] =>
  rows.filter((row) => rule.missAt(row) > limit);

/** A row with a blank says nothing, and one of nothing but zeros keeps any sum. */
const isTelling = (rule: Rule, row: number): boolean =>
  Math.abs(rule.total.values[row]) + Math.abs(rule.resultAt(row)) > 0;

const mayBeBlank = ({ operation }: Step): boolean => operation === "plus" || operation === "rate";

const withAllBlanks = (formula: Formula): Formula => ({
  ...formula,
  steps: formula.steps.map((step) => ({ ...step, blankIsZero: step.column.index >= 0 && mayBeBlank(step) })),
});

/** A row with a blank counts for a formula if it keeps it, and not against it. */
function passesFirstLook(formula: Formula, rows: readonly number[]): boolean {
  const rough = new Rule(withAllBlanks(formula), "all");
  const { values } = formula.total;
  let [kept, missed, vague, previous] = [0, 0, 0, NaN];
  for (const row of rows) {
    if (!isTelling(rough, row)) continue;
    const miss = rough.missAt(row);
    if (miss <= 1) {
      kept++;
      vague += +(miss > 1e-4 && Math.abs(values[row] - previous) < (SHARP / 4) * rough.toleranceAt(row));
      previous = values[row];
    } else missed += +rough.columns.every(({ values }) => !Number.isNaN(values[row]));
    if (kept + missed === FIRST_LOOK || missed === FIRST_LOOK / 2) break;
  }
  return kept > missed && vague < kept / 2;
}

/** A column's blanks count as 0 if most rows with such a blank then keep the formula. */
function withBlanks(formula: Formula, rows: readonly number[]): Formula {
  const lenient = new Rule(withAllBlanks(formula), "all");
  const tested = rows.filter((row) => isTelling(lenient, row));
  const steps = lenient.formula.steps.map((step) => {
    const blank = tested.filter((row) => Number.isNaN(step.column.values[row]));
    return {
      ...step,
      blankIsZero:
        step.blankIsZero && blank.length > 0 && missing(lenient, blank, 1).length <= blank.length / 3,
    };
  });
  return { ...formula, steps };
}

/** A part that is mostly 0, such as a rare discount, shows by mending the rows that break the formula. */
function withRareParts(formula: Formula, ground: Ground, rows: ArrayLike<number>): Formula {
  const rule = new Rule(formula, "decimals");
  const { values } = formula.total;
  // Amount = Credit says nothing of the rows that hold a debit.
  const isUnsaid = (row: number): boolean =>
    formula.steps.length === 1 && Boolean(values[row]) && Number.isNaN(rule.resultAt(row));
  const broken: number[] = [];
  for (let at = 0; at < rows.length; at++)
    if (rule.missAt(rows[at]) > 1 || isUnsaid(rows[at])) broken.push(rows[at]);
  if (broken.length === 0) return formula;
  const some = broken.sort((first, second) => values[first] - values[second]).slice(0, 50);
  const kept = ground.rows.slice(0, FIRST_LOOK).filter((row) => rule.missAt(row) <= 1);
  for (const column of ground.columns) {
    const isRare = kept.filter((row) => column.values[row]).length <= kept.length / 4;
    if (!isRare || rule.columns.includes(column) || !some.some((row) => column.values[row])) continue;
    const rates = [-1, -0.01, 1, 0.01].map((weight): Step => ({ operation: "rate", column, weight }));
    for (const step of [plus(column), plus(column, -1), ...rates]) {
      const longer = new Rule(
        { ...formula, steps: [...formula.steps, { ...step, blankIsZero: true }] },
        "decimals",
      );
      if (some.filter((row) => longer.missAt(row) <= 1).length <= some.length / 5) continue;
      const spoilt = missing(longer, ground.rows, 1).filter((row) => rule.missAt(row) <= 1);
      if (spoilt.length <= ground.rows.length / 100) return withRareParts(longer.formula, ground, rows);
    }
  }
  return formula;
}

/** The least rounding that leaves few rows just outside it. */
function leastRounded(formula: Formula, rows: readonly number[]): Rule | undefined {
  const rules = ROUNDINGS.map((rounding) => new Rule(formula, rounding));
  const loosest = rules[rules.length - 1];

  return rules.find((rule, level) => {
    const missed = missing(rule, rows, 1);
    const isLastDigit = (row: number): boolean =>
      rule.missAt(row) * rule.toleranceAt(row) < LAST_DIGIT * formula.total.unit;
    // A single row shows that a total was rounded; and if it was, so may its parts have been.
    if (
      level < 2 &&
      missed.some((row) => rules[level + 1].missAt(row) <= 1 && (level === 0 || isLastDigit(row)))
    )
      return false;
    // Near misses are the mark of a close relation that is no rule, or of more rounding than was allowed for.
    const near = missed.filter(
      (row) => rule.missAt(row) <= (formula.fitted > 0 ? 2 : 1) * BROKEN || loosest.missAt(row) <= 1,
    );
    return near.length <= Math.max(+(rows.length >= 16 || !near.some(isLastDigit)), MAX_SLIGHT * rows.length);
  });
}

interface Tested {
  readonly row: number;
  readonly result: number;
  readonly tolerance: number;
  readonly isKept: boolean;
}

/**
 * The evidence for a formula against a simpler guess, as the logarithm of the odds against coming so much nearer by luck.
 * Only rows in which the guess fails count: a flat row keeps any weights that add up to 1.
 */
function evidenceAgainst(
  { total, fitted }: Formula,
  tested: readonly Tested[],
  guess: (row: number) => number,
  sharp: number,
): number {
  // Rows that repeat each other are one piece of evidence.
  const gains = new Map<number, number>();
  let [kept, broken] = [0, 0];
  for (const { row, result, tolerance, isKept } of tested) {
    const gain = Math.abs(total.values[row] - guess(row)) / tolerance;
    if (!(gain > 1 && gain < Infinity)) continue;
    if (isKept) gains.set(result + Math.PI * guess(row), gain);
    kept += +isKept;
    broken += +!isKept;
  }
  if (broken > kept / 2 || gains.size <= fitted || median([...gains.values()]) < sharp) return 0;
  let evidence = 0;
  for (const gain of gains.values()) evidence += Math.log(gain);
  return evidence * (1 - fitted / gains.size);
}

function beatsChance(rule: Rule, rows: readonly number[], columnCount: number): boolean {
  const { total, formula } = rule;
  const { steps } = formula;
  const sharp = rule.rounding === "nothing" && formula.fitted === 0 ? 1 : SHARP;
  const tested = rows.map((row) => ({
    row,
    result: rule.resultAt(row),
    tolerance: Math.max(rule.toleranceAt(row), total.unit / 2),
    isKept: rule.missAt(row) <= 1,
  }));
  const search = Math.log(columnCount);
  const needed =
    5 +
    Math.min(rule.columns.length, 4) * search +
    Math.min(tested.filter(({ isKept }) => !isKept).length, 3) * Math.LN10;
  const middleOf = (valueAt: (row: number) => number): number => median(rows.map(valueAt));
  if (formula.fitted > 0 && !outnumbers(total, rows, formula.fitted)) return false;
  const usual = middleOf((row) => total.values[row]);
  if (evidenceAgainst(formula, tested, () => usual, sharp) < needed) return false;
  if (steps.length === 1 && steps[0].operation === "plus") return true;
  return steps.slice(0, 2 * MAX_NEEDED).every((step, at) => {
    if (evidenceAgainst(formula, tested, (row) => cellOf(step, row), sharp / 2) < 2 + search) return false;
    if (steps.length > MAX_NEEDED && formula.fitted === 0) return true;
    const middle = middleOf((row) => cellOf(step, row));
    return (
      evidenceAgainst(formula, tested, (row) => rule.resultAt(row, at + 1, middle), sharp / 2) >= 2 + search
    );
  });
}

/**
 * The formula as a rule, with the least rounding that explains its rows, if it is one.
 * @param searched the rows in which to look for a rare part
 */
export function verify(
  proposed: Formula,
  ground: Ground,
  searched: ArrayLike<number> = ground.rows,
): Rule | undefined {
  if (!passesFirstLook(proposed, ground.rows)) return undefined;
  const formula = withBlanks(withRareParts(withAllBlanks(proposed), ground, searched), ground.rows);
  const loosest = new Rule(formula, "all");
  const rows = ground.rows.filter((row) => isTelling(loosest, row));
  const { steps, fitted } = formula;
  // That two columns mostly agree, as a budget and its revision do, is no rule.
  const isCopy = steps.length === 1 && steps[0].operation === "plus" && steps[0].weight === 1 && fitted === 0;
  const isPlain = fitted === 0 && (isSum(formula) || steps.length <= 2);
  const allowed = isCopy
    ? Math.max(+(rows.length >= 20), rows.length / 50)
    : Math.max(
        (isPlain && rows.length >= 20 ? MAX_BROKEN_PLAIN : MAX_BROKEN) * rows.length,
        Math.min(2, rows.length / 5),
      );
  if (rows.length < 4 || missing(loosest, rows, BROKEN).length > allowed) return undefined;
  const rule = leastRounded(formula, rows);
  return rule &&
    missing(rule, rows, BROKEN).length <= allowed &&
    beatsChance(rule, rows, ground.columns.length)
    ? rule
    : undefined;
}
