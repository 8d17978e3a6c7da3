// Quick looks at a column in time, to spare the fits that would find nothing.
import { median, pick } from "../core/select";
import { likeliestCycle } from "./seasons";
import { byTotal, type Timeline } from "./timeline";

const MOST_ROWS = 2000;

/** The latest rows of the largest few series, one series after another. */
function someRows({ series }: Timeline, values: Float64Array): Int32Array[] {
  let room = MOST_ROWS;
  return byTotal([...series.values()], values, (rows) => rows).flatMap((rows) => {
    const taken = rows.subarray(Math.max(0, rows.length - room));
    room -= taken.length;
    return taken.length > 2 ? [taken] : [];
  });
}

/** Centred, of length 1, with far values pulled in and blanks as 0. */
function tamed(values: Float64Array): Float64Array {
  const known = values.filter((value) => !Number.isNaN(value));
  const middle = known.length > 0 ? median(known) : 0;
  const sizes = known.map((value) => Math.abs(value - middle)).filter((size) => size > 0);
  const limit = sizes.length > 0 ? 4 * median(sizes) : 1;
  const clipped = values.map((value) => Math.max(-1, Math.min(1, (value - middle) / limit)) || 0);
  const mean = clipped.reduce((sum, value) => sum + value, 0) / clipped.length;
  const length = Math.sqrt(clipped.reduce((sum, value) => sum + (value - mean) ** 2, 0));
  return clipped.map((value) => (value - mean) / length || 0);
}

const dot = (first: Float64Array, second: Float64Array): number =>
  first.reduce((sum, value, place) => sum + value * (second[place] ?? 0), 0);

/** Whether rows resemble their neighbours, beyond chance and by at least this correlation. */
function hasMemory(timeline: Timeline, values: Float64Array, least = 0): boolean {
  let [sum, count] = [0, 0];
  for (const rows of someRows(timeline, values)) {
    const own = tamed(pick(values, rows));
    sum += rows.length * dot(own, own.subarray(1));
    count += rows.length;
  }
  return sum / count > Math.max(least, 3 / Math.sqrt(count));
}

/** Whether the rows are only a list with dates, as orders are: many share their time, and none resembles the last. */
export const isMereList = (timeline: Timeline, values: Float64Array, periods?: readonly number[]): boolean =>
  Boolean(timeline.isCrowded) && !periods?.length && !hasMemory(timeline, values);

/** Whether a column plainly runs as a series does: close to its neighbours or, if `orRepeats`, in a cycle. */
export function followsItself(timeline: Timeline, values: Float64Array, orRepeats: boolean): boolean {
  const [rows] = someRows(timeline, values);
  if (!rows) return false;
  // A column that is sorted, in whole or within groups, or that repeats a group's value, runs smoothly too.
  const changes = Array.from(rows.subarray(1), (row, place) => Math.sign(values[row] - values[rows[place]]));
  const moves = (way: number): boolean =>
    changes.filter((change) => change === way).length > 0.3 * changes.length;
  if (!moves(1) || !moves(-1)) return false;
  if (hasMemory(timeline, values, 0.6)) return true;
  const places = Float64Array.from(rows.keys());
  return orRepeats && likeliestCycle(places, pick(values, rows)) !== undefined;
}

/** In standard errors of a correlation, which for such differences is about 1.4 over the root of their number. */
const CLEAR = 3.2;
const ROWS_PER_HELPER = 10;

/** The candidates whose departures from their neighbours best explain the column's, by forward selection. */
export function movingTogether(
  timeline: Timeline,
  values: Float64Array,
  candidates: readonly Float64Array[],
  most: number,
): number[] {
  const parts = someRows(timeline, values);
  if (candidates.length === 0 || parts.length === 0) return [];
  const jolts = (all: Float64Array): Float64Array =>
    tamed(
      Float64Array.from(
        parts.flatMap((rows) =>
          Array.from(
            tamed(
              Float64Array.from(
                rows,
                (row, place) => 2 * all[row] - all[rows[place - 1]] - all[rows[place + 1]],
              ),
            ),
          ),
        ),
      ),
    );
  let rest = jolts(values);
  let open = candidates.map(jolts);
  const chosen: number[] = [];
  while (chosen.length < Math.min(most, median(parts.map(({ length }) => length)) / ROWS_PER_HELPER - 0.5)) {
    const strengths = open.map((own) =>
      dot(own, own) < 0.01 ? 0 : dot(own, rest) ** 2 / dot(own, own) / dot(rest, rest),
    );
    const best = strengths.indexOf(Math.max(...strengths));
    if (!(Math.atanh(Math.sqrt(Math.min(1, strengths[best]))) * Math.sqrt(rest.length) > 1.4 * CLEAR)) break;
    chosen.push(best);
    const taken = open[best];
    const without = (own: Float64Array): Float64Array => {
      const slope = dot(own, taken) / dot(taken, taken);
      return own.map((value, place) => value - slope * taken[place]);
    };
    [rest, open] = [without(rest), open.map(without)];
  }
  return chosen;
}
