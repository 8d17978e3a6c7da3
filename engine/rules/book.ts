// Keeps the plainest rules that say all there is to say, each turned the way that it was most likely written.
import { allRows } from "../core/random";
import { groupBy, median } from "../core/select";
import { namesResult } from "../profile/vocabulary";
import { type Formula, isSum, type RuleColumn, type Step } from "./formula";
import { ROUNDINGS, type Rule } from "./rule";
import { type Ground, verify } from "./verify";

/** A table that suggests more sets of columns than this at once does so by chance. */
const MAX_OFFERED = 3000;

/** Lower for the formula that a person would sooner write. Only the order matters. */
function costOf({ total, steps, fitted }: Formula): number {
  // Where neither values nor headings tell, only its place shows which column was worked out.
  const isLast = steps.every(({ column }) => column.index < total.index);
  const rivals = steps.filter(({ column }) => namesResult(column.name)).length;
  const isResult = namesResult(total.name) && (rivals === 0 || (isLast && rivals < steps.length));
  const inverses = steps.filter(
    ({ operation, weight }) => operation.startsWith("over") || (operation === "plus" && weight < 0),
  );
  const digits = steps.reduce((sum, { weight }) => sum + Math.abs(weight).toExponential().indexOf("e"), 0);
  return (
    steps.length +
    0.4 * +steps.some(({ operation }) => operation === "share" || operation === "change") +
    1.2 * Math.min(fitted, 1) +
    0.1 * Math.min(inverses.length, 1) +
    digits / 1000 -
    0.05 * +isLast -
    0.2 * +isResult
  );
}

const columnsOf = ({ total, steps }: Formula): RuleColumn[] => [total, ...steps.map(({ column }) => column)];

export class RuleBook {
  readonly rules: Rule[] = [];
  private readonly byColumn = new Map<RuleColumn, Rule[]>();

  constructor(readonly ground: Ground) {}

  /** Whether the rules so far already give one of these columns from the others. */
  ties(columns: readonly RuleColumn[]): boolean {
    return columns.some((wanted) => {
      if (!this.byColumn.has(wanted)) return false;
      const known = new Set(columns.filter((column) => column !== wanted));
      for (const column of known) {
        for (const rule of this.byColumn.get(column) ?? []) {
          const open = rule.columns.filter((each) => !known.has(each) && each.index >= 0);
          if (open.length === 1) known.add(open[0]);
        }
      }
      return known.has(wanted);
    });
  }

  /** Whether a formula is of no use: its columns are tied, or a rule is much the same or would cancel in it. */
  covers(total: RuleColumn, steps: readonly Step[]): boolean {
    const columns = [total, ...steps.map(({ column }) => column)];
    const isProduct =
      steps.length > 2 &&
      steps.slice(1).every(({ operation }) => operation === "times" || operation === "over");
    const overlaps = (rule: Rule): boolean => {
      const shared = rule.columns.filter((column) => columns.includes(column)).length;
      return (rule.total === total && shared > 2) || (isProduct && shared > 1 && !isSum(rule.formula));
    };
    return columns.some((column) => this.byColumn.get(column)?.some(overlaps)) || this.ties(columns);
  }

  /** Tests the formulas, the plainest first, and keeps one for each set of columns that is not tied yet. */
  offer(formulas: readonly Formula[]): void {
    const costs = new Map(formulas.map((formula) => [formula, costOf(formula)]));
    const plainestFirst = [...formulas].sort((a, b) => (costs.get(a) ?? 0) - (costs.get(b) ?? 0));
    const bySet = groupBy(plainestFirst, (formula) =>
      columnsOf(formula)
        .map(({ index }) => index)
        .sort()
        .join(),
    );
    for (const rivals of [...bySet.values()].slice(0, MAX_OFFERED)) {
      if (this.ties(columnsOf(rivals[0]))) continue;
      const best = this.tightest(rivals.flatMap((formula) => verify(formula, this.ground) ?? []));
      if (!best || this.ties(best.columns)) continue;
      // A total may be split in several ways; any other second route to it is a consequence, or only nearly true.
      const isRoundabout =
        best.columns.length > 3 && best.columns.every((column) => this.byColumn.has(column));
      const isSecond = isRoundabout || this.rules.some(({ total }) => total === best.total);
      const isSplit = isSum(best.formula) && best.formula.fitted === 0;
      if (isSplit || best.rounding === "nothing" || !isSecond) this.keep(best);
    }
  }

  /** The way round in which a formula was written leaves the least rounding; the first wins a tie. */
  private tightest(rivals: readonly Rule[]): Rule | undefined {
    const slackOf = (rule: Rule): number => {
      const rows = this.ground.rows.filter((row) => rule.missAt(row) <= 1);
      const place = rule.columns.findIndex(({ index }) => index === rivals[0].total.index);
      const slacks = rows
        .slice(0, 15)
        .map((row) => rule.impliedAt(row, Math.max(0, place)).tolerance)
        .filter(Number.isFinite);
      return median([Infinity, ...slacks]);
    };
    // One way round may take blanks as 0 where another says nothing.
    const kept = rivals.map(
      (rule) =>
        this.ground.rows.filter(
          (row) => rule.missAt(row) <= 1 && rule.columns.every(({ values }) => values[row] !== 0),
        ).length,
    );
    const fitting = rivals.filter((_, at) => kept[at] >= Math.max(...kept) - this.ground.rows.length / 50);
    const slacks = fitting.map(slackOf);
    const levelOf = ({ rounding }: Rule): number => ROUNDINGS.indexOf(rounding);
    return fitting
      .filter((_, at) => slacks[at] <= 1.5 * Math.min(...slacks))
      .sort((a, b) => levelOf(a) - levelOf(b))[0];
  }

  private keep(found: Rule): void {
    const { values } = found.total;
    const isSampled = values.length > this.ground.rows.length;
    const rule = (isSampled && verify(found.formula, this.ground, allRows(values.length))) || found;
    this.rules.push(rule);
    for (const column of rule.columns)
      this.byColumn.set(column, [...(this.byColumn.get(column) ?? []), rule]);
  }
}
