import { floats } from "./arrays";

/** The steps that a column's values move in. Each is 0 where the values show none. */
export interface Grid {
  /** What the last decimal digit is worth, and 1 for whole numbers. */
  readonly unit: number;
  /** The widest step between all the values, such as 5 or 0.25, if enough of them bear it out; otherwise `unit`. */
  readonly step: number;
  /** Where nearly every value is one of a few levels, evenly spaced or not: from the commonest to the next. */
  readonly levelGap: number;
}

/** Relative error of a number kept to Excel's 15 digits, with room for a few operations on it. */
export const INPUT_ROUNDING = 32 * Number.EPSILON;
/** Past this many steps from zero, any number is whole to within that error. */
const MOST_STEPS = 1e11;
/** A step that this many values share is the column's. */
const SAMPLE = 1000;
/** With fewer different values, a common divisor may be just the distance to a mistake, as in 5, 5, 5, 100. */
const FEWEST_LEVELS = 4;

export function gridOf(values: Float64Array): Grid {
  const unit = decimalUnit(values);
  const { levels, counts, total } = tally(values);
  const divisor = levels.length < FEWEST_LEVELS ? 0 : commonStep(levels);
  return { unit, step: divisor > 1.5 * unit ? divisor : unit, levelGap: levelGap(levels, counts, total) };
}

function decimalUnit(values: Float64Array): number {
  let power = 1;
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    while (!(Math.abs(size * power - Math.round(size * power)) <= INPUT_ROUNDING * size * power)) {
      // An absurd value has no decimals to tell of.
      if (size > MOST_STEPS && Number.isInteger(size)) break;
      power *= 10;
      if (size * power > MOST_STEPS) return 0;
    }
  }
  return 1 / power;
}

/** The different values in a sample, ascending, and how often each occurs. */
function tally(values: Float64Array): { levels: number[]; counts: number[]; total: number } {
  const total = Math.min(values.length, SAMPLE);
  const sample = floats(total);
  for (let place = 0; place < total; place++)
    sample[place] = values[Math.floor((place * values.length) / total)];
  const levels: number[] = [];
  const counts: number[] = [];
  for (const value of sample.sort()) {
    if (value - levels[levels.length - 1] <= INPUT_ROUNDING * Math.abs(value)) counts[counts.length - 1]++;
    else {
      levels.push(value);
      counts.push(1);
    }
  }
  return { levels, counts, total };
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

function levelGap(levels: readonly number[], counts: readonly number[], total: number): number {
  const most = Math.max(...counts);
  const commonest = levels[counts.indexOf(most)];
  const repeated = counts.reduce((sum, count) => sum + (count > 1 ? count : 0), 0);
  // The other levels must hold too many rows to be mistakes.
  if (most < total / 4 || repeated < 0.8 * total || repeated - most <= total / 5) return 0;
  return Math.min(
    ...levels.flatMap((level, place) =>
      counts[place] > 1 && level !== commonest ? Math.abs(level - commonest) : [],
    ),
  );
}
