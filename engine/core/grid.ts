// How a column's values were recorded: their last digit, their step and their levels. A few wrong values change none of it.
import { listed } from "./arrays";
import { Digits, lastPlace } from "./digits";
import { gapsOf } from "./quantiles";

/** Each step is 0 where the values show none. */
export interface Grid {
  readonly digits: Digits;
  /** What the last decimal digit is worth, and 1 for whole numbers. */
  readonly unit: number;
  /** The widest step between the values, such as 5 or 0.25, if enough of them bear it out; otherwise `unit`. */
  readonly step: number;
  /** Where nearly every value is one of a few levels, evenly spaced or not: from the commonest to the next. */
  readonly levelGap: number;
  /** Where most values tie: one of the smaller gaps between them, which a code such as 9999 cannot widen. */
  readonly tieGap: number;
}

/** Relative error of a number kept to Excel's 15 digits, with room for a few operations on it. */
export const INPUT_ROUNDING = 32 * Number.EPSILON;
/** A step that this many values share is the column's. */
const SAMPLE = 1000;
/** With fewer different values, a common divisor may be just the distance to a mistake, as in 5, 5, 5, 100. */
const FEWEST_LEVELS = 4;

export function gridOf(values: Float64Array): Grid {
  const total = Math.min(values.length, SAMPLE);
  // Even strides could meet every tenth value of 0.1, 0.2, 0.3, …
  const rowAt = (place: number): number =>
    Math.floor(((place + ((Math.SQRT2 * place) % 1)) * values.length) / total);
  const sample = listed(total, (place) => values[rowAt(place)]).sort();
  const { levels, counts } = levelsOf(sample);
  const repeated = levels.filter((_, place) => counts[place] > 1);
  const loneCount = levels.length - repeated.length;
  const digits = new Digits(sample);
  // Where nearly all values come again, the few that do not may be the mistakes.
  const isKnown = repeated.length > 1 && loneCount <= Math.max(1, total / 20);
  const usual = isKnown ? repeated : levels.filter((level) => digits.fits(level));
  const finest = isKnown ? 10 ** Math.min(...usual.filter(Boolean).map(lastPlace)) : 0;
  const unit = Math.min(1, Math.max(digits.unit, finest));
  const divisor = usual.length < FEWEST_LEVELS ? 0 : commonStep(usual);
  const gaps = gapsOf(Float64Array.from(repeated)).sort();
  return {
    digits,
    unit,
    step: divisor > 1.5 * unit ? divisor : unit,
    levelGap: levelGap(levels, counts, total - loneCount, total),
    tieGap: gaps.length > 0 && loneCount <= total / 4 ? gaps[(gaps.length - 1) >> 2] : 0,
  };
}

/** The different values, and how often each occurs. Those that differ only by the errors of arithmetic are one. */
function levelsOf(sorted: Float64Array): { levels: number[]; counts: number[] } {
  const levels: number[] = [];
  const counts: number[] = [];
  for (const value of sorted) {
    if (value - levels[levels.length - 1] <= INPUT_ROUNDING * Math.abs(value)) counts[counts.length - 1]++;
    else {
      levels.push(value);
      counts.push(1);
    }
  }
  return { levels, counts };
}

/** Euclid's algorithm on the gaps between levels, with the rounding error of each remainder carried along. */
function commonStep(levels: readonly number[]): number {
  const gaps = levels.slice(1).map((level, place) => ({
    size: level - levels[place],
    error: INPUT_ROUNDING * Math.max(Math.abs(level), Math.abs(levels[place])),
  }));
  let step = gaps[gaps.length >> 1];
  for (const gap of gaps) {
    for (let rest = gap; rest.size > rest.error;) {
      const times = Math.round(step.size / rest.size);
      [step, rest] = [
        rest,
        { size: Math.abs(step.size - times * rest.size), error: step.error + times * rest.error },
      ];
    }
    // Values on no grid end in a remainder that is all error.
    if (step.size < 1000 * step.error) return 0;
  }
  return step.size;
}

function levelGap(
  levels: readonly number[],
  counts: readonly number[],
  repeated: number,
  total: number,
): number {
  const most = Math.max(...counts);
  const commonest = levels[counts.indexOf(most)];
  // The other levels must hold too many rows to be mistakes.
  if (most < total / 4 || repeated < 0.8 * total || repeated - most <= total / 5) return 0;
  return Math.min(
    ...levels.flatMap((level, place) =>
      counts[place] > 1 && level !== commonest ? Math.abs(level - commonest) : [],
    ),
  );
}
