// Quick looks at a column in time, to spare the fits that would find nothing.
import { floats, listed } from "../core/arrays";
import { betaCdf } from "../core/distributions";
import { median, medianInPlace, pick } from "../core/select";
import { dot } from "../linalg/orthogonalize";
import type { Track } from "./design";
import type { Setup } from "./events";
import { likeliestCycle, type Season } from "./seasons";
import { type Events, surprises } from "./smoother";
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
  const scratch = floats(values.length);
  let count = 0;
  for (let place = 0; place < values.length; place++)
    if (!Number.isNaN(values[place])) scratch[count++] = values[place];
  const middle = count > 0 ? medianInPlace(scratch, count) : 0;
  let sizeCount = 0;
  for (let place = 0; place < count; place++)
    if (scratch[place] !== middle) scratch[sizeCount++] = Math.abs(scratch[place] - middle);
  const limit = sizeCount > 0 ? 4 * medianInPlace(scratch, sizeCount) : 1;
  let sum = 0;
  for (let place = 0; place < values.length; place++)
    sum += scratch[place] = Math.max(-1, Math.min(1, (values[place] - middle) / limit)) || 0;
  const centred = listed(values.length, (place) => scratch[place] - sum / values.length);
  const length = Math.sqrt(dot(centred, centred));
  return listed(values.length, (place) => centred[place] / length || 0);
}

/** Whether rows resemble their neighbours, beyond chance and by at least this correlation. */
function hasMemory(timeline: Timeline, values: Float64Array, least = 0): boolean {
  let [sum, count] = [0, 0];
  for (const rows of someRows(timeline, values)) {
    const own = tamed(pick(values, rows));
    sum += rows.length * dot(own.subarray(0, -1), own.subarray(1));
    count += rows.length;
  }
  return sum / count > Math.max(least, 3 / Math.sqrt(count));
}

/** Whether the rows are only a list with dates, as orders are: many share their time, and none resembles the last. */
export const isMereList = (timeline: Timeline, values: Float64Array, periods?: readonly number[]): boolean =>
  Boolean(timeline.isCrowded) && !periods?.length && !hasMemory(timeline, values);

/** A cycle that explains under a fifth of the variance could not beat the other columns, and takes long to fit. */
const PLAIN_CYCLE = 0.2;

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
  return orRepeats && likeliestCycle(places, pick(values, rows), PLAIN_CYCLE) !== undefined;
}

/** The chance that a season which is not there is fitted all the same. Fitting all scores no better on the real series. */
const FITTED_BY_CHANCE = 0.05;

/** Whether what a fit misses differs from knot to knot of a season, by an analysis of variance. */
export function mayHave(
  { design, variances, values }: Setup,
  events: Events,
  track: Track,
  season: Season,
): boolean {
  const { states, factors, size } = track.design([season], []);
  // The shifts may be the season itself, as where each weekend is lower.
  return [events.shifts, ...(events.shifts.length > 0 ? [[]] : [])].some((shifts) => {
    const misses = tamed(surprises(design, variances, values, { ...events, shifts }));
    const [sums, weights] = [floats(size), floats(size)];
    misses.forEach((miss, row) => {
      const nearest = factors[2 * row + 1] > 0.5 ? 2 * row + 1 : 2 * row;
      const factor = season.knots > 1 ? Math.sign(factors[nearest]) : factors[nearest];
      sums[states[nearest]] += factor * miss;
      weights[states[nearest]] += factor * factor;
    });
    const explained = sums.reduce((all, sum, knot) => all + (sum * sum) / (weights[knot] || 1), 0);
    const knots = weights.filter(Boolean).length;
    return !(betaCdf(1 - explained, (misses.length - knots) / 2, knots / 2) > FITTED_BY_CHANCE);
  });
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
  const jolts = (all: Float64Array): Float64Array => {
    const joined = floats(parts.reduce((sum, { length }) => sum + length, 0));
    let from = 0;
    for (const rows of parts) {
      const own = pick(all, rows);
      joined.set(
        tamed(listed(own.length, (place) => 2 * own[place] - own[place - 1] - own[place + 1])),
        from,
      );
      from += rows.length;
    }
    return tamed(joined);
  };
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
      return listed(own.length, (place) => own[place] - slope * taken[place]);
    };
    [rest, open] = [without(rest), open.map(without)];
  }
  return chosen;
}
