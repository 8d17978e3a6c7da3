// The ways in which a series may repeat itself, and where in each a row falls.
import { floats } from "../core/arrays";
import type { Slot } from "../findings/words/series";
import {
  cyclic,
  dayOfMonth,
  daysSinceChristmas,
  firstDayOf,
  workdaysBefore,
  isLastWorkday,
  isMonthEnd,
  monthOf,
  weekdayOf,
  wholeDay,
} from "./calendar";
import { type Clock, positionOf } from "./clock";

export interface Season {
  readonly kind: Slot["kind"] | "leap day" | "workdays";
  /** The steps after which it comes round again. */
  readonly length: number;
  /** The points of the cycle that have an effect of their own. Between them it is interpolated. */
  readonly knots: number;
  /** Only this knot has an effect, as when nothing but December stands out. */
  readonly only?: number;
}

const YEAR = 365.2425;
/** The work of a fit grows with the square of the knots. */
const MOST_KNOTS = 96;

/** Where a row falls in a season, from 0 to its number of knots; NaN if the season does not apply to it. */
export function phaseOf({ kind, length, knots }: Season, clock: Clock, stamp: number): number {
  let phase: number;
  if (kind === "leap day" || kind === "workdays") phase = NaN;
  else if (kind === "month") phase = Math.floor(cyclic(monthOf(stamp), 12) / clock.step);
  else if (kind === "quarter") phase = Math.floor(cyclic(monthOf(stamp), 12) / 3);
  else if (kind === "weekday") phase = weekdayOf(stamp);
  else if (kind === "day of month") phase = dayOfMonth(stamp) - 1;
  else if (kind === "day of year") phase = 31 * cyclic(monthOf(stamp), 12) + dayOfMonth(stamp) - 1;
  else if (kind === "month end") phase = isMonthEnd(stamp) ? 0 : NaN;
  else if (kind === "last workday") phase = isLastWorkday(stamp) ? 0 : NaN;
  else if (kind === "week of year") phase = Math.min(51, daysSinceChristmas(stamp) / 7);
  else if (kind === "cycle" || kind === "time of year")
    // Whole steps put weekly rows on the knots, whatever their weekday.
    phase =
      (knots *
        (clock.step >= 1 && clock.unit === "day"
          ? Math.floor(positionOf(clock, stamp))
          : positionOf(clock, stamp))) /
      length;
  else if (kind === "weekend hour" && weekdayOf(stamp) < 5) phase = NaN;
  else phase = knots * (stamp - wholeDay(stamp));
  return cyclic(Math.abs(phase - Math.round(phase)) < 0.01 ? Math.round(phase) : phase, knots);
}

/** How much of an effect a month has that is made of its days: 1 for a leap day, or its working days beyond 5 in 7. */
export function extraDays(kind: "leap day" | "workdays", stamp: number): number {
  const [first, next] = [firstDayOf(monthOf(stamp)), firstDayOf(monthOf(stamp) + 1)];
  if (kind === "leap day") return Number(next - first === 29);
  return workdaysBefore(next) - workdaysBefore(first) - (5 / 7) * (next - first);
}

export function isIn(season: Season, clock: Clock, stamp: number): boolean {
  const phase = phaseOf(season, clock, stamp);
  return season.only === undefined ? phase >= 0 : Math.floor(phase) === season.only;
}

/** The part of the calendar by which a row is best described: a peak that it lies on, or else its place in a season. */
export function slotOf(seasons: readonly Season[], clock: Clock, stamp: number): Slot | undefined {
  const applying = seasons.filter((season) => isIn(season, clock, stamp));
  const season = applying.find(({ only }) => only !== undefined) ?? applying[0];
  return season && { kind: season.kind as Slot["kind"], day: stamp };
}

export interface Candidates {
  /** Those that most such series have: they are dropped if they do not earn their place. */
  readonly usual: readonly Season[];
  /** These are added if they do. */
  readonly further: readonly Season[];
  /** Cycles of which a single knot may stand out. */
  readonly peaks: readonly Season[];
}

export const NO_SEASONS: Candidates = { usual: [], further: [], peaks: [] };

/** The seasons that the calendar offers to rows so spaced. */
export function calendarSeasons({ unit, step }: Clock): Candidates {
  if (unit === "step") return NO_SEASONS;
  if (unit === "month") {
    if (step > 6 || 12 % step !== 0) return NO_SEASONS;
    const year = [{ kind: step === 3 ? "quarter" : "month", length: 12 / step, knots: 12 / step } as const];
    const days = (["workdays", "leap day"] as const).map((kind) => ({ kind, length: 24, knots: 1 }));
    return { usual: year, further: step === 1 ? days : [], peaks: year };
  }
  const every = (days: number, kind: Season["kind"], knots: number): Season => ({
    kind,
    length: (unit === "workday" ? (5 * days) / 7 : days) / step,
    knots,
  });
  const week = every(7, "weekday", 7);
  const smoothYear = every(YEAR, "time of year", 13);
  if (step < 0.75) {
    const knots = Math.min(24, Math.round(1 / step));
    const day = every(1, "hour", knots);
    const fineDay =
      1 / step > 1.5 * knots ? [every(1, "hour", Math.min(MOST_KNOTS, Math.round(1 / step)))] : [];
    return {
      usual: [day],
      further: [week, every(7, "weekend hour", Math.min(12, knots)), ...fineDay],
      peaks: [day],
    };
  }
  if (step > 3) {
    if (step > 20) return NO_SEASONS;
    const knots = Math.round(YEAR / step);
    // Some calendars have 52 weeks in every year.
    const further = [
      smoothYear,
      every(YEAR, "time of year", knots),
      every(knots * step, "time of year", knots),
    ];
    return { usual: [], further, peaks: [every(YEAR, "week of year", 52)] };
  }
  const month = YEAR / 12;
  return {
    usual: [week],
    further: [smoothYear],
    peaks: [
      week,
      every(month, "month end", 1),
      every(month, "last workday", 1),
      every(month, "day of month", 31),
      every(YEAR, "day of year", 372),
    ],
  };
}

/** A season of so many rows, under the calendar's name for it if it has one. */
export function seasonOfRows(clock: Clock, rows: number): Season {
  const { usual, further } = calendarSeasons(clock);
  const named = [...usual, ...further].find(
    ({ kind, length }) =>
      kind !== "time of year" &&
      (kind !== "weekday" || clock.step >= 1) &&
      kind !== "weekend hour" &&
      Math.abs(length - rows) < 0.01,
  );
  return named ?? { kind: "cycle", length: rows, knots: Math.min(MOST_KNOTS, Math.round(rows)) };
}

const LONGEST_CYCLE = 366;

/**
 * The length of the cycle that best explains the values, or their changes, if any does: an analysis of variance of
 * their ranks for each length, charged by Akaike's criterion and for the search.
 * @param least the gain that it needs for each row, in twice the log-likelihood
 */
export function likeliestCycle(positions: Float64Array, values: Float64Array, least = 0): number | undefined {
  const count = values.length;
  const longest = Math.min(LONGEST_CYCLE, count / 2.5);
  const steps = Int32Array.from(positions, (position) => Math.round(position - positions[0]));
  let best: number | undefined;
  let bestGain = Math.max(2 * Math.log(longest), least * count);
  // Changes over one row show a sharp season, and those over several a smooth one.
  for (const lag of [1, 4]) {
    const changes = values.map((value, place) => value - values[place - lag] || 0);
    const limit = 3 * changes.map(Math.abs).sort()[Math.floor(0.8 * count)];
    const clipped = changes.map((change) => Math.max(-limit, Math.min(limit, change)));
    const mean = clipped.reduce((sum, change) => sum + change, 0) / count;
    const total = clipped.reduce((sum, change) => sum + (change - mean) ** 2, 0);
    for (let length = 2; length <= longest; length++) {
      const [sums, counts] = [floats(length), floats(length)];
      for (let place = 0; place < count; place++) {
        const slot = steps[place] % length;
        sums[slot] += clipped[place] - mean;
        counts[slot]++;
      }
      const explained = sums.reduce((all, sum, slot) => all + (sum * sum) / (counts[slot] || 1), 0);
      const gain = -(count - length) * Math.log(Math.max(1e-9, 1 - explained / total)) - 2 * (length - 1);
      if (gain > bestGain) [best, bestGain] = [length, gain];
    }
  }
  return best;
}
