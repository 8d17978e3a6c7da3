// One total at one place: what its parts give, and whether that is what it holds.
import { median } from "../core/select";
import { slipBetween, SLIPS } from "../profile/slips";
import { writtenStep } from "./lines";

/** A line that is worked out from others. */
export interface Total {
  readonly line: number;
  /** A summary holds a mean, a median or the like, and no sum. */
  readonly kind: "sum" | "difference" | "summary";
  /** Ascending. */
  readonly parts: readonly number[];
  /** Of a difference: 1 or −1 for each part. */
  readonly signs?: readonly number[];
}

export type ValueAt = (line: number) => number;

export interface Reckoning {
  readonly value: number;
  readonly sum: number;
  /** How far rounding can take the value from the sum. */
  readonly tolerance: number;
  /** The finest step to which the cells are written. */
  readonly step: number;
  /** The parts that are not 0, with their signs applied, and their lines. */
  readonly terms: readonly number[];
  readonly lines: readonly number[];
  readonly least: number;
  readonly most: number;
}

/** Sums of doubles, and of figures copied with nine digits, agree no better than this. */
export const NOISE = 1e-9;
const APART = 2e-4;
/** The parts whose digits are looked at. */
const SAMPLED = 24;
/** A round budget is exact. Figures count as rounded to tens or more only if they still have this many steps. */
const ROUNDED_FROM = 1000;

export function reckon({ line, parts, signs }: Total, valueAt: ValueAt): Reckoning {
  const value = valueAt(line);
  const [terms, lines]: number[][] = [[], []];
  let [sum, size, least, most, step] = [0, 0, Infinity, -Infinity, Infinity];
  for (let at = 0; at < parts.length; at++) {
    const term = valueAt(parts[at]) * (signs?.[at] ?? 1);
    if (term < least) least = term;
    if (term > most) most = term;
    if (!term) continue;
    if (terms.push(term) <= SAMPLED) step = Math.min(step, writtenStep(term));
    lines.push(parts[at]);
    sum += term;
    size += Math.abs(term);
  }
  const rounding = (unit: number): number =>
    unit <= 1 || size / unit >= ROUNDED_FROM ? unit : Math.min(1, size);
  const own = writtenStep(value);
  const finest = Math.min(step, own);
  // The worst case of a few roundings, and 3.5 standard deviations of many.
  const steps = Math.min((terms.length + 1) / 2, Math.sqrt(terms.length + 1));
  // A total may be shown with fewer decimals than its parts, but only while it keeps three digits.
  const shown = own > step && own <= 1 && size / own >= 100 ? own / 2 : 0;
  // One that is far rounder than its parts was published, or worked out, apart from them.
  const noise = shown > 1000 * step ? APART : NOISE;
  const tolerance = Math.min(steps * rounding(finest) + shown, size / 4) + noise * size;
  return { value, sum, tolerance, step: finest, terms, lines, least, most };
}

export const addsUp = ({ value, sum, tolerance }: Reckoning): boolean => Math.abs(value - sum) <= tolerance;

/** Whether a difference is taken the other way round, as a variance often is for costs. */
export const isReversed = ({ signs }: Total, { value, sum, tolerance }: Reckoning): boolean =>
  signs?.length === 2 && Math.abs(value + sum) <= tolerance;

/** Whether the value could be an average of the parts, however weighted, as a rate in a row of totals is. */
export const liesAmong = ({ value, least, most, tolerance }: Reckoning): boolean =>
  value >= least - tolerance / 2 && value <= most + tolerance / 2;

/** One mistake that accounts for a total's miss exactly. */
export interface Account {
  readonly line: number;
  /** What a slip multiplied the line by; 0 for a part that the total leaves out. */
  readonly factor: number;
}

export function accountsFor(total: Total, { value, sum, tolerance, terms, lines }: Reckoning): Account[] {
  const miss = value - sum;
  const accounts: Account[] = [];
  const add = (line: number, factor?: number): unknown =>
    factor !== undefined && accounts.push({ line, factor });
  add(total.line, slipBetween(value, sum, tolerance));
  terms.forEach((term, at) =>
    add(lines[at], Math.abs(term + miss) <= tolerance ? 0 : slipBetween(term, term + miss, tolerance)),
  );
  return accounts;
}

/** The chances that `accountsFor` takes with each part. */
export const ACCOUNTS_PER_PART = SLIPS.length + 1;

export type Statistic = "mean" | "median" | "least" | "most" | "deviation";

export interface Summary {
  readonly statistics: Readonly<Record<Statistic, number>>;
  readonly tolerance: number;
  readonly count: number;
}

/** What else than a sum the value might be. Blanks are passed over and zeros count, as in a sheet. */
export function summarise({ line, parts }: Total, valueAt: ValueAt): Summary {
  const values = parts.map(valueAt).filter((value) => !Number.isNaN(value));
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const statistics = {
    mean,
    median: count > 0 ? median(values) : NaN,
    least: values.reduce((least, value) => Math.min(least, value), Infinity),
    most: values.reduce((most, value) => Math.max(most, value), -Infinity),
    deviation: Math.sqrt(squares / (count - 1)),
  };
  const step = Math.min(...values.slice(0, SAMPLED).map(writtenStep));
  const own = Math.min(writtenStep(valueAt(line)), Math.max(1, step), Math.abs(mean) / 10);
  return { statistics, tolerance: 0.51 * own + NOISE * Math.abs(mean), count };
}

export const statisticsOf = (value: number, { statistics, tolerance }: Summary): Statistic[] =>
  (Object.keys(statistics) as Statistic[]).filter((name) => Math.abs(value - statistics[name]) <= tolerance);
