// A value that a series falls back to, such as the 0 of days when the shop is shut. The model describes the other rows.
import { valuesWhere } from "../core/arrays";
import { betaCdf } from "../core/distributions";
import { census } from "../core/numbering";
import { occurrences } from "../core/quantiles";
import { median } from "../core/select";
import type { Clock } from "./clock";
import { LEAST_STAY } from "./events";
import { calendarSeasons, isIn, phaseOf, type Season } from "./seasons";

export interface Rest {
  readonly value: number;
  /** The parts of the calendar in which nothing else is expected. */
  readonly closed: readonly Season[];
  /** Nor is anything else before a series begins or once it has stopped. */
  readonly begins: number;
  readonly stops: number;
  /** The value also comes too often at other times to be a mistake. */
  readonly anywhere: boolean;
}

export const isClosed = ({ closed, begins, stops }: Rest, clock: Clock, stamp: number): boolean =>
  stamp < begins || stamp >= stops || closed.some((season) => isIn(season, clock, stamp));

const NEARLY_ALWAYS = 0.85;
/** The most that zeros which fall at random may fill some part of the calendar by chance. */
const BY_CHANCE = 0.01;

/** The weekdays, hours or months that are nearly always 0. */
function closedTimes(clock: Clock, stamps: Float64Array, y: Float64Array): Season[] {
  const { usual, further } = calendarSeasons(clock);
  const cycles = [...usual, ...further].filter(({ kind }) =>
    ["month", "quarter", "weekday", "hour"].includes(kind),
  );
  const zeroCount = occurrences(y, 0);
  const share = zeroCount / y.length;
  const closed = cycles.flatMap((cycle) => {
    const [zeros, counts] = [new Int32Array(cycle.knots), new Int32Array(cycle.knots)];
    stamps.forEach((stamp, row) => {
      const knot = Math.floor(phaseOf(cycle, clock, stamp));
      counts[knot]++;
      zeros[knot] += Number(y[row] === 0);
    });
    return Array.from(zeros).flatMap((count, only) =>
      count >= Math.max(2, NEARLY_ALWAYS * counts[only])
        ? [{ season: { ...cycle, only }, count, others: counts[only] - count }]
        : [],
    );
  });
  const [zeros, rows] = closed.reduce(
    ([held, all], { count, others }) => [held + count, all + count + others],
    [0, 0],
  );
  // Where zeros are common at every time, some times are nearly all 0 by chance.
  const elsewhere = zeroCount - zeros;
  const explained = elsewhere < 0.2 * zeroCount && elsewhere < 0.3 * (y.length - rows);
  return closed.flatMap(({ season, count, others }) =>
    explained || season.knots * betaCdf(share, count, others + 1) < BY_CHANCE ? season : [],
  );
}

/** In many rows, and in more stretches than an outage or two. */
function isCommon(y: Float64Array, value: number): boolean {
  let [count, stretches] = [0, 0];
  y.forEach((each, row) => {
    if (each !== value) return;
    count++;
    stretches += Number(y[row - 1] !== value);
  });
  return count >= 0.12 * y.length && stretches >= 3;
}

/** Sizes of fewer steps than this, or twice as many different values, are a count, in which ties are nothing special. */
const LEAST_SIZE = 5;

export function findRest(
  clock: Clock,
  stamps: Float64Array,
  y: Float64Array,
  step: number,
): Rest | undefined {
  const always = { closed: [], begins: -Infinity, stops: Infinity, anywhere: true };
  const sizes = valuesWhere(y, (value) => value !== 0);
  if (sizes.length === 0) return { ...always, value: 0, stops: -Infinity };
  if (sizes.length <= y.length - 2 && median(sizes.map(Math.abs)) > LEAST_SIZE * step) {
    const from = y.findIndex((value) => value !== 0);
    const to = y.reduce((end, value, row) => (value === 0 ? end : row + 1), 0);
    const closed = closedTimes(clock, stamps.subarray(from, to), y.subarray(from, to));
    const zeros = { ...always, value: 0, closed };
    const isOpen = (row: number): boolean => !isClosed(zeros, clock, stamps[row]);
    const open = (first: number, end: number): Float64Array =>
      y.filter((_, row) => row >= first && row < end && isOpen(row));
    const anywhere = isCommon(open(from, to), 0);
    // Among scattered zeros, a few in a row mean nothing.
    const lasts = (rows: Float64Array): boolean => rows.length >= (anywhere ? 4 : 1) * LEAST_STAY;
    const begins = lasts(open(0, from)) ? stamps[from] : -Infinity;
    const stops = lasts(open(to, y.length)) ? stamps[to] : Infinity;
    if (anywhere || closed.length > 0 || begins > -Infinity || stops < Infinity)
      return { ...zeros, begins, stops, anywhere };
  }
  const { levels, counts } = census(y);
  const [second, most] = counts.slice().sort().subarray(-2);
  const value = levels[counts.indexOf(most)];
  const isHeap = levels.length > 2 * LEAST_SIZE && most > 6 * second && isCommon(y, value);
  return isHeap ? { ...always, value } : undefined;
}
