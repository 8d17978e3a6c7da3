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
  /** The other values seldom come near it, so that it is a surprise away from home. */
  readonly standsClear: boolean;
}

/** A count of up to this many is one that may well be 0 another day. */
const NEAR_STEPS = 5;
/** The rows that a home needs before a value other than its own is a surprise. */
const QUORUM = 10;

/** @param rest the values that are no heap */
export function heapRuleOf(
  values: Float64Array,
  value: number,
  rest: Sampled,
  contexts: readonly Context[],
  order: Int32Array,
): HeapRule {
  const near = NEAR_STEPS * rest.digits.unit;
  const distances = rest.sorted.map((other) => Math.abs(other - value)).sort();
  const homes = homesOf(values, value, contexts, order);
  return { value, homes, near, standsClear: quantile(distances, 0.05) > near };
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
      return { rule, home, isOdd: !home && rule.homes.length > 0 && rule.standsClear && isKnown };
    }
    for (let place = 0; place < rules.length; place++) {
      const [rule, home] = [rules[place], finders[place](row)];
      if (!home || home.rowCount < QUORUM || !areExceptions(home.exceptions, home.rowCount)) continue;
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
