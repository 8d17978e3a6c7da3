// Which runs of lines a line might be the total of.
import { Called, type Lines, writtenStep } from "./lines";
import type { Total } from "./reckon";

/** Up to this many lines, a table is a statement or a budget, in which more is tried. */
export const FEW_LINES = 400;
/** The places that propose runs for a line. One of them may hold a wrong cell, and some may be rates. */
const KEYS = { few: 6, many: 3 };
/** How many lines are added up after the sum has passed the total, as a negative part may bring it back. */
const PAST = { few: 60, many: 12 };
/** Rounding that moves a total by more than this leaves too little to know it by. */
const NEAR = 0.03;
const MOST_RUNS = 8;
/** The additions allowed for each line on average, which keeps the search linear whatever the values. */
const BUDGET = 200;

interface Key {
  readonly values: Float64Array;
  readonly step: number;
  readonly digits: number;
  readonly hasBothSigns: boolean;
}

/** The places, those with the most digits first. */
export function keysOf({ places, count }: Lines): Key[] {
  const stride = Math.ceil(count / 100);
  return places
    .map((values) => {
      const sample: number[] = [];
      for (let line = 0; line < count; line += stride) if (values[line]) sample.push(values[line]);
      const middle = (of: (value: number) => number): number =>
        Float64Array.from(sample, of).sort()[sample.length >> 1];
      const step = Math.min(1, middle(writtenStep) || 0);
      const hasBothSigns = sample.some((value) => value < 0) && sample.some((value) => value > 0);
      // Unrounded figures are as often rates as amounts.
      return { values, step, hasBothSigns, digits: step > 0 ? middle(Math.abs) / step : 1e3 };
    })
    .sort((first, second) => second.digits - first.digits);
}

const between = (open: Int32Array, at: number, end: number): number[] =>
  Array.from(end < at ? open.subarray(end, at) : open.subarray(at + 1, end + 1));

/** Whether the sum is near the total in a quarter of the places at least: a quick test before the full one. */
function isPromising(places: Lines["places"], open: Int32Array, at: number, end: number): boolean {
  const [from, to] = end < at ? [end, at - 1] : [at + 1, end];
  let [near, far] = [0, 0];
  for (const values of places) {
    const value = values[open[at]];
    if (!value) continue;
    let sum = 0;
    for (let part = from; part <= to; part++) sum += values[open[part]] || 0;
    if (Math.abs(value - sum) <= NEAR * Math.abs(value)) near++;
    else if (++far > 8 + 4 * near) return false;
  }
  return 5 * near >= far;
}

/**
 * Runs directly above or below a line that add up to it in some place. Adding stops once the sum has passed the line's
 * value, which for an ordinary line is at once.
 * @param open the lines that are not yet part of a total
 */
export function* runsThatAddUp(lines: Lines, keys: readonly Key[], open: Int32Array): Generator<Total> {
  const size = lines.count <= FEW_LINES ? "few" : "many";
  let budget = BUDGET * (open.length + FEW_LINES * FEW_LINES);
  const ends: number[] = [];
  for (let at = 0; at < open.length && budget > 0; at++) {
    let used = 0;
    for (const { values, step, hasBothSigns } of keys) {
      const value = values[open[at]];
      if (!value) continue;
      const limit = Math.abs(value);
      const past = hasBothSigns || size === "few" ? PAST[size] : 0;
      // In a long table a short number adds up by chance every few rows.
      const isTelling = size === "few" || limit > 30 * step || lines.called[open[at]] === Called.total;
      for (let way = -1; way <= 1 && isTelling; way += 2) {
        let [sum, found] = [0, 0];
        for (let end = at + way, taken = 1; end >= 0 && end < open.length; end += way, taken++) {
          sum += values[open[end]] || 0;
          budget--;
          const miss = Math.abs(value - sum);
          if (miss <= NEAR * limit && taken > 1 && miss <= (step || 1e-4 * limit) * Math.sqrt(taken + 1)) {
            if (!ends.includes(end)) ends.push(end);
            if (++found === MOST_RUNS) break;
          } else if (taken >= past && Math.abs(sum) > limit) break;
        }
      }
      if (++used === KEYS[size]) break;
    }
    for (let end = ends.pop(); end !== undefined; end = ends.pop()) {
      budget -= Math.abs(end - at);
      if (isPromising(lines.places, open, at, end))
        yield { line: open[at], kind: "sum", parts: between(open, at, end) };
    }
  }
}

/** Summaries at the foot of a table: total, mean, median, least, most. */
export const FOOT = 5;

/**
 * Runs that the shape of the table suggests, whether or not they add up: from a labelled line, or from either end of a
 * stretch of plain lines, to the next such line.
 */
export function* runsByShape(
  { called }: Lines,
  open: Int32Array,
  known: ReadonlyMap<number, Total>,
): Generator<Total> {
  const last = open.length - 1;
  const isMarked = (at: number): boolean =>
    at < 0 || at > last || known.has(open[at]) || called[open[at]] >= Called.summary;
  let wholes = 0;
  for (let at = 0; at <= last; at++) {
    const line = open[at];
    if (known.has(line)) continue;
    const isCalled = called[line] >= Called.summary;
    for (const way of [-1, 1]) {
      if (!isCalled && !isMarked(at - way) && !(way < 0 && at > last - FOOT)) continue;
      const ends = new Set<number>();
      let end = at;
      while (!isMarked(end + way)) end += way;
      ends.add(end);
      // A grand total: over the totals beside it, or over all that is left.
      if (end === at) while (known.has(open[end + way])) end += way;
      ends.add(end);
      if ((way < 0 ? at > last - FOOT : at === 0) || (isCalled && wholes++ < FOOT))
        ends.add(way < 0 ? 0 : last);
      for (const each of ends)
        if (Math.abs(each - at) > 1) yield { line, kind: "sum", parts: between(open, at, each) };
    }
    // An average under a total is one of the same parts.
    const above = known.get(line - 1);
    if (above && above.kind !== "difference") yield { line, kind: "sum", parts: above.parts };
  }
}

/** A line that may only repeat the one above: the subtotal of a section of one line, or a loss where all is costs. */
export function* repeats(
  { called, labelOf }: Lines,
  open: Int32Array,
  known: ReadonlyMap<number, Total>,
): Generator<Total> {
  for (let at = 1; at < open.length; at++) {
    const [line, above] = [open[at], open[at - 1]];
    if ((called[line] === Called.total || labelOf(line) === "") && labelOf(line) !== labelOf(above))
      yield { line, kind: "sum", parts: [above] };
    else if (called[line] === Called.balance || known.has(above))
      yield { line, kind: "difference", parts: [above], signs: [-1] };
  }
}
