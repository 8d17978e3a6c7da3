import { valuesWhere } from "../core/arrays";
import { census, numbering } from "../core/numbering";
import { distinctCount, gapsOf, quantile } from "../core/quantiles";
import { rowsWhere, selectInPlace } from "../core/select";
import { mayBeDate } from "./homes";

/** The values that may be out of place among so many steps: one in 25, and one from ten values up. */
const misplacedAmong = (steps: number): number => Math.max(steps >= 9 ? 1 : 0, steps / 25);

/** 1 or −1 if the rows are sorted by these values, else 0. */
export function directionOf(values: Float64Array): number {
  let rises = 0;
  let falls = 0;
  let total = 0;
  let previous = NaN;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    total += +!Number.isNaN(previous);
    rises += +(value > previous);
    falls += +(value < previous);
    previous = value;
  }
  const isSorted = Math.min(rises, falls) <= Math.min(misplacedAmong(total), Math.max(rises, falls) / 4);
  return isSorted ? Math.sign(rises - falls) : 0;
}

const FEWEST_RUNGS = 10;

/** Whether dates come equally often and about equally far apart, as workdays and months do, for one series or several. */
function isCalendar(values: Float64Array): boolean {
  const { levels: days, counts } = census(values);
  const most = (all: Float64Array, within: number): number => {
    const typical = selectInPlace(all, all.length >> 1);
    return (
      rowsWhere(all.length, (place) => Math.abs(all[place] - typical) <= within * typical).length / all.length
    );
  };
  // Months differ in length by a tenth, and a weekend or a holiday makes one gap in four long.
  return (
    days.length >= FEWEST_RUNGS &&
    most(gapsOf(days.sort()), 0.1) >= 0.75 &&
    most(new Float64Array(counts), 0) >= 0.9
  );
}

/**
 * Whether the values, once in order, count up in ones with a few left out, or move in other equal steps.
 * @param sorted those of a sample
 */
export function ladderOf(values: Float64Array, sorted: Float64Array): "counts" | "even" | undefined {
  const [low, middle, high] = [0.05, 0.25, 0.95].map((share) => quantile(sorted, share));
  if (mayBeDate(low) && mayBeDate(high) && isCalendar(values)) return "even";
  // A ladder has few repeats, and its lower quartile lies 2/9 of the way. This spares most long columns a sort.
  if (distinctCount(sorted) < sorted.length / 2) return undefined;
  if (sorted.length > 1000 && !(Math.abs((middle - low) / (high - low) - 2 / 9) < 0.04)) return undefined;
  if (Number.isInteger(low) && values.every((value, row) => value === values[0] + row)) return "counts";
  const filled = sorted.length === values.length ? sorted : valuesWhere(values);
  if (numbering(filled).firsts.length < filled.length / 2) return undefined;
  const all = filled.sort();
  // A few small counts fall on a ladder by chance, so only their order can tell.
  if (all.length < FEWEST_RUNGS && directionOf(values) === 0) return undefined;
  const gaps = gapsOf(all).sort();
  const step = quantile(gaps, 0.5);
  if (!(step > 0)) return undefined;
  const equal = gaps.filter((gap) => Math.abs(gap - step) <= 1e-9 * step).length;
  const isDense = all[all.length - 1] - all[0] < 2 * all.length;
  if (step === 1 && gaps[0] === 1 && isDense && equal >= 0.75 * gaps.length && Number.isInteger(low))
    return "counts";
  // One misplaced value leaves a gap, and splits another.
  return equal >= gaps.length - 3 * misplacedAmong(gaps.length) ? "even" : undefined;
}
