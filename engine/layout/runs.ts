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

/** A quick bound on the evidence for a run; −1 unless its sum is near in a fair share of the places. */
function promiseOf(keys: readonly Key[], open: Int32Array, at: number, end: number): number {
  const from = end < at ? end : at + 1;
  const to = end < at ? at - 1 : end;
  let near = 0;
  let far = 0;
  let evidence = 0;
  for (const { values, step } of keys) {
    const value = values[open[at]];
    if (!value) continue;
    let miss = value;
    for (let part = from; part <= to; part++) miss -= values[open[part]] || 0;
    if (Math.abs(miss) <= NEAR * Math.abs(value)) {
      near++;
      evidence += Math.log(Math.abs(value) / (2 * Math.abs(miss) + step));
    } else if (++far > 8 + 4 * near) return -1;
  }
  return 5 * near >= far ? evidence : -1;
}

/** Adds to `ends` where the runs end that add up to a line at one place, and says how many additions that took. */
function addUp({ values, step }: Key, open: Int32Array, at: number, past: number, ends: number[]): number {
  const value = values[open[at]];
  const limit = Math.abs(value);
  const rounding = step || 1e-4 * limit;
  let additions = 0;
  for (let way = -1; way <= 1; way += 2) {
    let sum = 0;
    let found = 0;
    for (let end = at + way, taken = 1; end >= 0 && end < open.length; end += way, taken++, additions++) {
      sum += values[open[end]] || 0;
      const miss = Math.abs(value - sum);
      if (miss <= NEAR * limit && taken > 1 && miss <= rounding * Math.sqrt(taken + 1)) {
        if (!ends.includes(end)) ends.push(end);
        if (++found === MOST_RUNS) break;
      } else if (taken >= past && Math.abs(sum) > limit) break;
    }
  }
  return additions;
}

/**
 * Runs directly above or below a line that add up to it in some place. Adding stops once the sum has passed the line's
 * value, which for an ordinary line is at once.
 * @param open the lines that are not yet part of a total
 * @param least the evidence without which a run with no telling label is not worth weighing
 */
export function runsThatAddUp(
  { count, called }: Lines,
  keys: readonly Key[],
  open: Int32Array,
  least: number,
): Total[] {
  const isFew = count <= FEW_LINES;
  const [keyCount, past] = isFew ? [KEYS.few, PAST.few] : [KEYS.many, PAST.many];
  let budget = BUDGET * (open.length + FEW_LINES * FEW_LINES);
  const runs: Total[] = [];
  const ends: number[] = [];
  for (let at = 0; at < open.length && budget > 0; at++) {
    const line = open[at];
    const isLikely = isFew || called[line] === Called.total;
    for (let next = 0, used = 0; next < keys.length && used < keyCount; next++) {
      const key = keys[next];
      if (!key.values[line]) continue;
      used++;
      // In a long table a short number adds up by chance every few rows.
      if (isLikely || Math.abs(key.values[line]) > 30 * key.step)
        budget -= addUp(key, open, at, isLikely || key.hasBothSigns ? past : 0, ends);
    }
    for (let end = ends.pop(); end !== undefined; end = ends.pop()) {
      budget -= Math.abs(end - at);
      if (promiseOf(keys, open, at, end) >= (called[line] >= Called.summary ? 0 : least))
        runs.push({ line, kind: "sum", parts: between(open, at, end) });
    }
  }
  return runs;
}

/** The values of the open lines between two places, and their sizes, added up. */
interface Stretch {
  from: number;
  to: number;
  sum: number;
  size: number;
}

function extend(stretch: Stretch, values: Float64Array, open: Int32Array, to: number): void {
  let { sum, size } = stretch;
  for (let at = stretch.to; at < to; at++) {
    const value = values[open[at]] || 0;
    sum += value;
    size += Math.abs(value);
  }
  Object.assign(stretch, { to, sum, size });
}

/** Tells whether a line is, in some place, of the size of a long run's sum or very near its mean. Short runs are all worth weighing. */
function coverTest(places: Lines["places"], open: Int32Array): (at: number, end: number) => boolean {
  // The runs at the foot of a long table are all but the same, so each is worked out from the one before.
  const last: Stretch[] = [];
  return (at, end) => {
    const [from, to] = end < at ? [end, at] : [at + 1, end + 1];
    if (to - from <= FEW_LINES) return true;
    return places.some((values, place) => {
      if (last[place]?.from !== from || last[place].to > to)
        last[place] = { from, to: from, sum: 0, size: 0 };
      extend(last[place], values, open, to);
      const { sum, size } = last[place];
      const value = values[open[at]];
      const isLarge = Math.abs(value) > Math.max(Math.abs(sum) / 11, (5 * size) / (to - from));
      // A rating of 3 is no average, though the mean be 3.0002.
      const isMean =
        Math.abs(value * (to - from) - sum) < 1e-4 * size && Math.abs(value) > 100 * writtenStep(value);
      return isLarge || isMean;
    });
  };
}

/** Summaries at the foot of a table: total, mean, median, least, most. */
export const FOOT = 5;
const STRAYS = 2;

/**
 * Runs that the shape of the table suggests, whether or not they add up: from a labelled line, or from either end of a
 * stretch of plain lines, to the next such line.
 */
export function* runsByShape(
  { called, places }: Lines,
  open: Int32Array,
  known: ReadonlyMap<number, Total>,
): Generator<Total> {
  const last = open.length - 1;
  const marks = called.slice();
  for (const line of known.keys()) marks[line] = Called.total;
  // By place in `open`, from the one before the first.
  const stops = new Uint8Array(open.length + 2).fill(1);
  for (let at = 0; at <= last; at++) stops[at + 1] = +(marks[open[at]] >= Called.summary);
  const isMarked = (at: number): boolean => stops[at + 1] === 1;
  const mayCover = coverTest(places, open);
  let wholes = 0;
  for (let at = 0; at <= last; at++) {
    if (at <= last - FOOT && stops[at] + stops[at + 1] + stops[at + 2] === 0) continue;
    const line = open[at];
    if (known.has(line)) continue;
    const isCalled = called[line] >= Called.summary;
    for (const way of [-1, 1]) {
      if (!isCalled && !isMarked(at - way) && !(way < 0 && at > last - FOOT)) continue;
      const ends = new Set<number>();
      let end = way < 0 ? stops.lastIndexOf(1, at) : stops.indexOf(1, at + 2) - 2;
      ends.add(end);
      // A rate or a memo may stand between the last total and the first part.
      for (let back = 1; isCalled && back <= STRAYS && way * (end - at) > back; back++)
        ends.add(end - back * way);
      // A grand total: over the totals beside it, or over all that is left.
      if (end === at) while (known.has(open[end + way])) end += way;
      ends.add(end);
      if ((way < 0 ? at > last - FOOT : at === 0) || (isCalled && wholes++ < FOOT))
        ends.add(way < 0 ? 0 : last);
      for (const each of ends)
        if (Math.abs(each - at) > 1 && (isCalled || mayCover(at, each)))
          yield { line, kind: "sum", parts: between(open, at, each) };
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
