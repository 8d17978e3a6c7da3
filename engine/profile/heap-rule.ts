// A heap is right where the other columns lead one to expect it, and not everywhere.
import { quantile } from "../core/quantiles";
import { quote } from "../core/wording";
import type { Finding } from "../findings";
import { formatValue } from "../findings/voice";
import type { Sampled } from "./column";
import { areExceptions, type Context, type Home, homeFinder, homesOf } from "./homes";

/** Plain data, so that a fit can carry it. */
export interface HeapRule {
  readonly value: number;
  /** None if any row may hold it. */
  readonly homes: readonly Home[];
  /** A value within this distance of it is no surprise in a home. */
  readonly near: number;
  /** Whether it is a surprise away from home: hardly a row has it there, and the other values seldom come near it. */
  readonly staysHome: boolean;
  /** The rows that a home needs for any other value to be a surprise there. With none, that is never so. */
  readonly quorum?: number;
}

/** A count of up to this many is one that may well be 0 another day. */
const NEAR_STEPS = 5;
/** The chance that a level is filled with the value by luck, for it to be relied on. Tables have hundreds of levels. */
const LUCK = 1e-4;

/** One row in a hundred, or two of a short table. At 3%, real tables list five times as many rows that look right. */
const areRare = (count: number, among: number): boolean => count <= Math.max(2, among / 100);

interface Others {
  readonly contexts: readonly Context[];
  readonly order: Int32Array;
  /** The values of a context's column. */
  readonly columnAt: (column: number) => Float64Array;
}

/** @param rest the values that are no heap */
export function heapRuleOf(
  values: Float64Array,
  value: number,
  rest: Sampled,
  { contexts, order, columnAt }: Others,
): HeapRule {
  const near = NEAR_STEPS * rest.digits.unit;
  const homes = homesOf(values, value, contexts, order);
  if (homes.length === 0) return { value, homes, near, staysHome: false };
  const homeOf = homeFinder(homes, columnAt);
  const [home, away] = [0, 1].map(() => ({ held: 0, others: 0 }));
  values.forEach((each, row) => {
    if (!Number.isNaN(each)) (homeOf(row) ? home : away)[each === value ? "held" : "others"]++;
  });
  const distances = rest.sorted.map((other) => Math.abs(other - value)).sort();
  const staysHome = areRare(away.held, away.others) && quantile(distances, 0.05) > near;
  const share = (home.held + away.held) / (home.held + away.held + home.others + away.others);
  const quorum = areRare(home.others, home.held) ? Math.log(LUCK) / Math.log(share) : undefined;
  return { value, homes, near, staysHome, quorum };
}

/** What its heaps say of a row. */
export interface HeapVerdict {
  readonly rule: HeapRule;
  /** The home that the row lies in, where the heap's value is the expected one. */
  readonly home?: Home;
  /** The row holds the value away from home, or another at home. */
  readonly isOdd: boolean;
}

/** Gives nothing for a row that neither holds a heap's value nor lies in a home. */
export function heapJudge(
  rules: readonly HeapRule[],
  columnAt: (column: number) => Float64Array,
): (row: number, value: number) => HeapVerdict | undefined {
  const finders = rules.map(({ homes }) => homeFinder(homes, columnAt));
  return (row, value) => {
    const held = rules.findIndex((rule) => rule.value === value);
    if (held >= 0) {
      const [rule, home] = [rules[held], finders[held](row)];
      // A blank could have been a home.
      const isKnown = rule.homes.every(({ column }) => !Number.isNaN(columnAt(column)[row]));
      return { rule, home, isOdd: !home && rule.staysHome && isKnown };
    }
    for (let place = 0; place < rules.length; place++) {
      const [rule, home] = [rules[place], finders[place](row)];
      if (
        !home ||
        home.rowCount < (rule.quorum ?? Infinity) ||
        !areExceptions(home.exceptions, home.rowCount)
      )
        continue;
      return { rule, home, isOdd: Math.abs(value - rule.value) > rule.near };
    }
    return undefined;
  };
}

/**
 * Why a row is odd.
 * @param expected what the row would hold were it no heap's
 * @param describe a home as a reader knows it, such as `Day "Sat"`
 */
export function heapFinding(
  { rule, home }: HeapVerdict,
  expected: number,
  describe: (home: Home) => string,
): Finding {
  if (home) {
    const count = home.rowCount - home.exceptions;
    return { code: "heapMissing", values: { expected: rule.value, count, where: describe(home) } };
  }
  // Several columns may say the same, as a date and its weekday do.
  const bySize = [...rule.homes].sort(
    (first, second) => second.rowCount - first.rowCount || first.level - second.level,
  );
  const where = bySize.filter(({ column }) => column === bySize[0].column);
  return { code: "heapAway", values: { value: rule.value, expected, where: where.map(describe) } };
}

const WEEKDAYS = ["Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday"];

export function describeHome({ byWeekday, level }: Home, name: string, levels?: readonly string[]): string {
  if (byWeekday) return `${name} on a ${WEEKDAYS[level]}`;
  return `${name} ${levels ? quote(levels[level]) : formatValue(level, 12)}`;
}
