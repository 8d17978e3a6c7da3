// A value that a series falls back to, such as the 0 of days when the shop is shut. The model describes the other rows.
import { median } from "../core/select";
import type { Clock } from "./clock";
import { calendarSeasons, isIn, phaseOf, type Season } from "./seasons";

export interface Rest {
  readonly value: number;
  /** The parts of the calendar in which nothing else is expected. */
  readonly closed: readonly Season[];
  /** It is also too common at other times to be a mistake. */
  readonly anywhere: boolean;
}

const NEARLY_ALWAYS = 0.85;

/** The weekdays, hours or months that are nearly always 0. */
function closedTimes(clock: Clock, stamps: Float64Array, y: Float64Array): Season[] {
  const { usual, further } = calendarSeasons(clock);
  const cycles = [...usual, ...further].filter(
    ({ kind }) => kind !== "time of year" && kind !== "weekend hour",
  );
  return cycles.flatMap((cycle) => {
    const [zeros, counts] = [new Int32Array(cycle.knots), new Int32Array(cycle.knots)];
    stamps.forEach((stamp, row) => {
      const knot = Math.floor(phaseOf(cycle, clock, stamp));
      counts[knot]++;
      zeros[knot] += Number(y[row] === 0);
    });
    return Array.from(zeros).flatMap((count, only) =>
      count >= Math.max(2, NEARLY_ALWAYS * counts[only]) ? [{ ...cycle, only }] : [],
    );
  });
}

export const isClosed = (rest: Rest | undefined, clock: Clock, stamp: number): boolean =>
  rest?.closed.some((season) => isIn(season, clock, stamp)) ?? false;

/** Fewer values than this, or sizes of fewer steps, are a count, in which ties are nothing special. */
const LEAST_SIZE = 5;

export function findRest(
  clock: Clock,
  stamps: Float64Array,
  y: Float64Array,
  step: number,
): Rest | undefined {
  const sizes = y.filter((value) => value !== 0).map(Math.abs);
  const isZeroApart = sizes.length <= y.length - 2 && sizes.length > 0 && median(sizes) > LEAST_SIZE * step;
  const zeros = { value: 0, closed: isZeroApart ? closedTimes(clock, stamps, y) : [], anywhere: false };
  const open = y.filter((_, row) => !isClosed(zeros, clock, stamps[row]));
  const isCommon = (count: number): boolean => count >= Math.max(3, 0.15 * open.length);
  if (isZeroApart) {
    const anywhere = isCommon(open.filter((value) => value === 0).length);
    // Where zeros are common at any time, some part of the calendar holds a few in a row by chance.
    if (anywhere)
      return {
        ...zeros,
        anywhere,
        closed: y.length < 8 * (zeros.closed[0]?.length ?? 0) ? [] : zeros.closed,
      };
    if (zeros.closed.length > 0) return zeros;
  }
  const counts = new Map<number, number>();
  for (const value of y) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [[value, count], [, next] = [0, 0]] = [...counts].sort((first, second) => second[1] - first[1]);
  const isHeap = counts.size > 2 * LEAST_SIZE && isCommon(count) && count > 6 * next;
  return isHeap || counts.size === 1 ? { value, closed: [], anywhere: true } : undefined;
}
