// What the tied and rounded values of a response say about how it was recorded.
import { distinctCount, quantile, widthOf } from "./sample";

interface Run {
  readonly value: number;
  readonly count: number;
}

function repeatedValues(sorted: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (sorted[to] === sorted[from]) to++;
    if (to - from > 1) runs.push({ value: sorted[from], count: to - from });
  }
  return runs;
}

/** The largest power of ten that divides the value; 0 if it has all the digits that a number holds. */
function lastDigitOf(value: number): number {
  const size = Math.abs(value);
  const first = 10 ** Math.floor(Math.log10(size) + 1e-12);
  for (let unit = first; unit > first * 1e-10; unit /= 10) {
    const units = size / unit;
    if (Math.abs(units - Math.round(units)) < 1e-13 * units) return unit;
  }
  return 0;
}

/** This many values show the last digit well enough. */
const DIGIT_SAMPLE = 60;

/**
 * The step to which the values were rounded, or 0: their last digit, or the gap between levels if most of them tie.
 * A few wrong values with more digits do not change it.
 */
export function roundingStep(sorted: Float64Array): number {
  const nonzero = sorted.filter((value) => value !== 0);
  const count = Math.min(nonzero.length, DIGIT_SAMPLE);
  const digits = new Float64Array(count).map((_, place) =>
    lastDigitOf(quantile(nonzero, (place + 0.5) / count)),
  );
  const lastDigit = count > 0 ? digits.sort()[Math.floor(count / 4)] : 0;
  const runs = repeatedValues(sorted);
  if (runs.length < 2 || runs.reduce((sum, run) => sum + run.count, 0) < 0.75 * sorted.length)
    return lastDigit;
  const gaps = Float64Array.from(runs.slice(1), ({ value }, place) => value - runs[place].value).sort();
  // Two or three levels with a code such as 9999 among them are no ladder, so the smaller gaps decide.
  return Math.max(lastDigit, gaps[Math.floor((gaps.length - 1) / 4)]);
}

/** Fewer values than this are the levels of a count or a rating. */
const FEW_LEVELS = 12;

/**
 * A value that many rows hold in an otherwise measured response, such as the 0 of those who spent nothing. It needs
 * more rows than could be mistakes, or fewer if it is a limit that the other values run up to.
 */
export function heapedValue(sorted: Float64Array): number | undefined {
  const runs = repeatedValues(sorted).sort((left, right) => right.count - left.count);
  if (runs.length === 0) return undefined;
  const [{ value, count }] = runs;
  const others = sorted.filter((other) => other !== value);
  if (others.length === 0) return undefined;
  const share = count / sorted.length;
  const step = roundingStep(others);
  if (
    value === 0 &&
    count >= 3 &&
    share >= 0.2 &&
    quantile(others.map(Math.abs).sort(), 0.5) > FEW_LEVELS * step
  )
    return 0;
  if (distinctCount(sorted) < FEW_LEVELS || count < 6 * (runs[2]?.count ?? 1)) return undefined;
  const gap = Math.max(others[0] - value, value - others[others.length - 1]);
  const isLimit = gap > 0 && gap < widthOf(others) / 2;
  // When nine rows in ten agree, the others are the finding.
  return share >= (isLimit ? 0.05 : 0.2) && share < 0.9 ? value : undefined;
}

/** The highest level of the usual rating scales. */
const TOP_LEVEL = 10;

/** The lowest and highest level, if the values are a rating or a small count. A value far above the rest is none. */
export function levelsOf(sorted: Float64Array, step: number): readonly [number, number] | undefined {
  if (step === 0 || quantile(sorted, 0.05) < 0) return undefined;
  const bottom = sorted.find((value) => value >= 0) ?? 0;
  let top = quantile(sorted, 0.8);
  // Among several levels, one may well be missing.
  for (const value of sorted) if (value > top && value < top + (top > bottom ? 2.5 : 1.5) * step) top = value;
  return top > bottom && top < (TOP_LEVEL + 0.5) * step ? [bottom, top] : undefined;
}
