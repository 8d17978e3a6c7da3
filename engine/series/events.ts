// Spikes, runs and level shifts: the strongest are taken out and the rest looked at again, as in Chen and Liu (1993),
// "Joint estimation of model parameters and outlier effects in time series", JASA 88, 284-297.
import { floats } from "../core/arrays";
import { normalQuantile } from "../core/distributions";
import { type Design, type Events, smooth, type Smoothed, type Variances } from "./smoother";
import { localSpreads } from "./spread";

export interface Setup {
  readonly design: Design;
  readonly variances: Variances;
  readonly values: Float64Array;
  /** The spread that rounding alone would give. */
  readonly floor: number;
}

export interface Survey extends Smoothed {
  readonly events: Events;
  /** Each row's distance from its centre in standard errors, and the spread of that. */
  readonly sizes: Float64Array;
  readonly spreads: Float64Array;
}

/** A row this many spreads off is not learnt from. Whether it is flagged is for the judge to say. */
export const SPIKE_CUT = 3.9;
const RUN_CUT = 5;
/** The chance of a shift in a clean series, by Bonferroni's bound. */
const SHIFT_LEVEL = 0.005;
export const shiftCut = (rowCount: number): number => -normalQuantile(SHIFT_LEVEL / 2 / rowCount);
/** A new level that has held for fewer rows is a run. */
export const LEAST_STAY = 5;
/** Steps nearer than this disturb each other's statistics, so they are taken one at a time. */
const REACH = 100;
const MOST_PASSES = 40;

export const noEvents = (rowCount: number): Events => ({ hidden: new Uint8Array(rowCount), shifts: [] });

export function survey({ design, variances, values, floor }: Setup, events: Events): Survey {
  const smoothed = smooth(design, variances, values, events);
  const sizes = floats(values.length);
  const used = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    sizes[row] = Math.abs(values[row] - smoothed.centers[row]) / smoothed.errors[row];
    used[row] = Number(events.hidden[row] === 0 && sizes[row] >= 0);
  }
  return { ...smoothed, events, sizes, spreads: localSpreads(sizes, used, floor) };
}

interface Effect {
  readonly row: number;
  /** 0 for a shift. */
  readonly length: number;
  /** The squared statistic, less that of its cut. */
  readonly gain: number;
}

function effectsIn(
  { events, sizes, spreads, steps, runs, runLengths }: Survey,
  onlySpikes: boolean,
): Effect[] {
  const count = sizes.length;
  const cut = shiftCut(count);
  const effects: Effect[] = [];
  const consider = (row: number, length: number, statistic: number, least: number): void => {
    const gain = (statistic / spreads[row]) ** 2 - least ** 2;
    if (gain > 0) effects.push({ row, length, gain });
  };
  const known = new Set(events.shifts);
  for (let row = 0; row < count; row++) {
    if (events.hidden[row]) continue;
    consider(row, 1, sizes[row], SPIKE_CUT);
    if (onlySpikes) continue;
    consider(row, runLengths[row], runs[row], RUN_CUT);
    if (row >= LEAST_STAY && row <= count - LEAST_STAY && !known.has(row)) consider(row, 0, steps[row], cut);
  }
  return effects.sort((first, second) => second.gain - first.gain);
}

/** With the effects that cannot be echoes of a stronger one. */
function withStrongest({ hidden: before, shifts: known }: Events, effects: readonly Effect[]): Events {
  const [hidden, shifts] = [before.slice(), [...known]];
  // 1 where no step or run may be taken, and 2 where no spike may either.
  const barred = new Uint8Array(hidden.length);
  for (const { row, length, gain } of effects) {
    if (gain < effects[0].gain / 2 - SPIKE_CUT ** 2) break;
    if (barred[row] > Number(length === 1)) continue;
    if (length === 0) shifts.push(row);
    hidden.fill(1, row, row + length);
    for (let near = Math.max(0, row - REACH); near < Math.min(barred.length, row + REACH); near++)
      barred[near] = length !== 1 || Math.abs(near - row) <= 3 ? 2 : barred[near] || 1;
  }
  return { hidden, shifts: shifts.sort((first, second) => first - second) };
}

/** Without what was only an echo of something found later; nothing if there is none. */
function withoutEchoes({ events, sizes, spreads, steps }: Survey): Events | undefined {
  const cut = shiftCut(sizes.length);
  const strengths = events.shifts.map((row) => Math.abs(steps[row]) / spreads[row]);
  const shifts = events.shifts.filter(
    (row, place) =>
      strengths[place] >= cut ||
      [place - 1, place + 1].some(
        (other) => Math.abs(events.shifts[other] - row) < REACH && strengths[other] < strengths[place],
      ),
  );
  const hidden = events.hidden.map((is, row) => Number(is && sizes[row] > (SPIKE_CUT - 0.5) * spreads[row]));
  const same = shifts.length === events.shifts.length && hidden.every((is, row) => is === events.hidden[row]);
  return same ? undefined : { hidden, shifts };
}

/** A level that comes back within this many rows, or a tenth of the series, was a run. */
const LONGEST_SPELL = [12, 31];

/** With two shifts that undo each other taken as a run, and an overshoot as a run at one shift. */
function withSpells({ events, stepSizes }: Survey): Events | undefined {
  const hidden = events.hidden.slice();
  const longest = Math.max(LONGEST_SPELL[0], Math.min(LONGEST_SPELL[1], hidden.length / 10));
  const shifts: number[] = [];
  for (let place = 0; place < events.shifts.length; place++) {
    const [from, to] = [events.shifts[place], events.shifts[place + 1] ?? Infinity];
    const back = -stepSizes[to] / stepSizes[from];
    const isUndone = back > 0.7 && back < 1 / 0.7 && to - from <= Math.min(longest, hidden.length / 4);
    if (!isUndone) shifts.push(from);
    if (!isUndone && !(back > 0 && to - from < LEAST_STAY)) continue;
    hidden.fill(1, from, to);
    place++;
  }
  return shifts.length < events.shifts.length ? { hidden, shifts } : undefined;
}

/** A shift among hidden rows could lie at any of them. It goes where it leaves them nearest to their level. */
function withShiftsPlaced({ events, centers, stepSizes }: Survey, values: Float64Array): Events | undefined {
  const { hidden } = events;
  const shifts = events.shifts.map((shift, place) => {
    let [from, to] = [shift, shift];
    while (hidden[from - 1] && from - 1 > (events.shifts[place - 1] ?? 0)) from--;
    while (hidden[to] && to + 1 < (events.shifts[place + 1] ?? hidden.length)) to++;
    let [best, least, total] = [from, 0, 0];
    for (let row = from; row < to; row++) {
      const offOld = values[row] - centers[row] + (row >= shift ? stepSizes[shift] : 0);
      total += Math.abs(offOld) - Math.abs(offOld - stepSizes[shift]);
      if (total < least) [best, least] = [row + 1, total];
    }
    return best;
  });
  return shifts.some((row, place) => row !== events.shifts[place]) ? { hidden, shifts } : undefined;
}

export function findEvents(
  setup: Setup,
  start = noEvents(setup.values.length),
  sought: "all" | "spikes" = "all",
): Survey {
  let found = survey(setup, start);
  const take = (events: Events | undefined): boolean => {
    if (events) found = survey(setup, events);
    return events !== undefined;
  };
  for (let round = 0, pass = 0; round < 3; round++) {
    for (; pass < MOST_PASSES; pass++) {
      const effects = effectsIn(found, sought === "spikes");
      const taken = found.events.hidden.reduce((sum, is) => sum + is, found.events.shifts.length);
      if (effects.length === 0 || taken > 0.3 * setup.values.length) break;
      take(withStrongest(found.events, effects));
    }
    const merged = take(withSpells(found));
    if (!take(withoutEchoes(found)) && !merged) break;
  }
  take(withShiftsPlaced(found, setup.values));
  return found;
}
