// Choosing the form of one series: its seasons, how freely it moves, and which of its steps are shifts.
import type { Track } from "./design";
import { findEvents, LEAST_STAY, noEvents, type Setup, shiftCut, SPIKE_CUT, survey } from "./events";
import { mayHave } from "./screen";
import type { Candidates, Season } from "./seasons";
import { type Events, filter, type Variances } from "./smoother";

/** One series on one scale. */
export interface Problem {
  readonly track: Track;
  /** NaN where there is none. */
  readonly values: Float64Array;
  /** The logarithm of the units of y that one unit of the scale spans at each row. */
  readonly logStretches: Float64Array;
  readonly floor: number;
  readonly predictors: readonly Float64Array[];
}

export interface Form {
  readonly seasons: readonly Season[];
  readonly variances: Variances;
  readonly events: Events;
}

interface Trial extends Form {
  /** What the hidden rows cost for lying further off than they need to. */
  readonly excess: number;
}

export interface Fitted extends Trial {
  /** The log-likelihood in the units of y, less the cost of the form's parts. Larger is better. */
  readonly merit: number;
}

/** About those of the airline model with its usual coefficients, which suits most series tolerably. */
const FIRST_VARIANCES: Variances = { noise: 1, level: 0.5, slope: 0.001, drift: 0.1, amplitude: 100 };
const STILL: Variances = { noise: 1, level: 0, slope: 0, drift: 0, amplitude: 100 };

/** In log-likelihood. The likelihood itself charges a season for its knots. */
const COSTS = {
  variance: 0.7,
  season: 1,
  /** A single effect costs the likelihood little; and a peak is the best of many, and excuses rows that would be flagged. */
  peak: 3,
  spike: SPIKE_CUT ** 2 / 2,
  /** Of each row of a run after the first. */
  run: 3,
  /** A scale that a value lacks condemns it unheard. */
  offScale: 9,
};

/** About what the likelihood has already charged a shift for its size. */
const SHIFT_CHARGE = 1;
/** Among so few rows chance makes larger steps than normal theory says. From simulated clean series. */
const FEW_ROWS = 33;

export const setupOf = (problem: Problem, { seasons, variances }: Omit<Form, "events">): Setup => ({
  ...problem,
  design: problem.track.design(seasons, problem.predictors),
  variances,
});

/** The merit of a form as a function of its variances. */
function meritsOf(problem: Problem, form: Trial): (variances: Variances) => number {
  const { values, logStretches, floor } = problem;
  const { seasons, events } = form;
  const { design } = setupOf(problem, form);
  let cost =
    form.excess +
    events.shifts.length *
      (shiftCut(values.length) ** 2 / 2 - SHIFT_CHARGE + (FEW_ROWS / values.length) ** 2);
  for (const { only, knots } of seasons)
    cost += only === undefined && knots > 1 ? COSTS.season : COSTS.peak + Math.log(knots);
  let [stretch, seen, wasOut] = [0, 0, false];
  for (let row = 0; row < values.length; row++) {
    const isOut = events.hidden[row] === 1 || Number.isNaN(values[row]);
    if (isOut) cost += Number.isNaN(values[row]) ? COSTS.offScale : wasOut ? COSTS.run : COSTS.spike;
    else [stretch, seen] = [stretch + logStretches[row], seen + 1];
    wasOut = isOut;
  }
  return (variances) => {
    const { freedom, squares, logDeterminant } = filter(design, variances, values, events);
    if (freedom < 3) return -Infinity;
    const { level, slope, drift } = variances;
    const variance = (squares / freedom) * Math.exp(logDeterminant / freedom) + floor ** 2;
    // Rows that are hidden or spent count as average ones, so that forms compare.
    const perRow = Math.log(variance) + (2 * stretch) / seen;
    const moving = Number(level > 0) + Number(slope > 0) + Number(drift > 0 && seasons.length > 0);
    return (-values.length * perRow) / 2 - cost - COSTS.variance * moving || -Infinity;
  };
}

function withEvents(
  problem: Problem,
  { seasons, variances }: Omit<Form, "events">,
  sought?: "spikes",
): Trial {
  const { events, sizes, spreads } = findEvents(setupOf(problem, { seasons, variances }), undefined, sought);
  let excess = 0;
  for (let row = 0; row < sizes.length; row++)
    if (events.hidden[row]) excess += Math.log(Math.max(1, sizes[row] / spreads[row] / SPIKE_CUT));
  return { seasons, variances, events, excess };
}

/** The largest of noise, level and slope is kept at 1, and the others within what the filter can hold. */
function normalized({ noise, level, slope, drift, amplitude }: Variances): Variances {
  const unit = Math.max(noise, level, slope);
  return {
    noise: Math.max(0.01, noise / unit),
    level: level / unit,
    slope: slope / unit,
    drift: Math.min(100, drift / unit),
    amplitude: Math.min(1e6, amplitude / unit),
  };
}

/** A gain too small to go on for. */
const SMALL_GAIN = 0.05;

/** The likeliest variances, found one at a time. */
function tuned(problem: Problem, form: Trial, factors = [4, 2]): Fitted {
  const meritAt = meritsOf(problem, form);
  let { variances } = form;
  let merit = meritAt(variances);
  const take = (name: keyof Variances, value: number): boolean => {
    const next = normalized({ ...variances, [name]: value });
    const gain = meritAt(next) - merit;
    if (gain > 0) [variances, merit] = [next, merit + gain];
    return gain > SMALL_GAIN;
  };
  const names = ["amplitude", "level", "drift", "slope", "noise"] as const;
  for (const factor of factors) {
    for (const name of names) {
      if (form.seasons.length === 0 && (name === "amplitude" || name === "drift")) continue;
      if (variances[name] === 0 && !take(name, FIRST_VARIANCES[name] / 10)) continue;
      const stride = name === "slope" || name === "amplitude" ? factor ** 2 : factor;
      const way = take(name, variances[name] * stride) ? stride : 1 / stride;
      while (take(name, variances[name] * way));
      if (way < 1 && name !== "noise" && name !== "amplitude") take(name, 0);
    }
  }
  return { ...form, variances, merit };
}

const better = (held: Fitted, other: Fitted): Fitted => (other.merit > held.merit ? other : held);

/** With its events sought afresh, and the variances tuned to them. */
function refitted(problem: Problem, form: Omit<Form, "events">, factors?: number[]): Fitted {
  return tuned(problem, withEvents(problem, form), factors);
}

/** A straight line with even noise and a few spikes: what a table is if time means nothing. */
export function timeless(problem: Problem): Fitted {
  const form = withEvents(problem, { seasons: [], variances: STILL }, "spikes");
  return { ...form, merit: meritsOf(problem, form)(STILL) };
}

/** Whether shifts or runs fall at one point of a season in nearly every cycle. */
function fallsInStep({ track }: Problem, { events: { hidden, shifts } }: Form, season: Season): boolean {
  const [breaks, counts] = [new Int32Array(season.knots), new Int32Array(season.knots)];
  track.phasesOf(season).forEach((phase, row) => {
    counts[Math.floor(phase)] += Number(row > 0);
    breaks[Math.floor(phase)] += Number(shifts.includes(row) || (hidden[row] === 1 && hidden[row - 1] === 1));
  });
  return breaks.some((count, knot) => count >= Math.max(2, 0.75 * counts[knot]));
}

/** A rough fit, good enough to choose the scale by. */
export function firstFit(problem: Problem, seasons: readonly Season[]): Fitted {
  const start = { seasons, variances: FIRST_VARIANCES };
  let fit = refitted(problem, start, [4]);
  // A season far sharper than usual passes for runs and shifts, until the variances have been fitted to it.
  if (
    seasons.length > 0 &&
    (fit.events.shifts.length > 0 || fit.events.hidden.some((is, row, all) => is && all[row + 1]))
  ) {
    const trusting = tuned(problem, { ...start, events: noEvents(problem.values.length), excess: 0 }, [4]);
    const other = refitted(problem, trusting, [4]);
    fit = seasons.some((season) => fallsInStep(problem, fit, season)) ? other : better(fit, other);
  }
  return withHiddenShift(problem, fit);
}

/** Knots of which nearly every row, and at least two, is far off to the same side. */
function peaksIn(problem: Problem, fit: Fitted, cycles: readonly Season[]): Season[] {
  if (cycles.length === 0) return [];
  const { centers, sizes, spreads } = survey(setupOf(problem, fit), fit.events);
  return cycles.flatMap((cycle) => {
    const [sides, counts] = [new Int32Array(cycle.knots), new Int32Array(cycle.knots)];
    problem.track.phasesOf(cycle).forEach((phase, row) => {
      counts[Math.floor(phase)]++;
      if (sizes[row] > 1.5 * spreads[row])
        sides[Math.floor(phase)] += Math.sign(problem.values[row] - centers[row]);
    });
    return Array.from(sides).flatMap((side, only) =>
      Math.abs(side) >= Math.max(2, counts[only] / 2) ? [{ ...cycle, only }] : [],
    );
  });
}

const MOST_PEAKS = 6;

function withPeaks(problem: Problem, first: Fitted, cycles: readonly Season[]): Fitted {
  let fit = first;
  for (let added = 0; added < MOST_PEAKS; added++) {
    const { seasons, variances } = fit;
    const open = cycles.filter(
      ({ kind }) => !seasons.some((held) => held.kind === kind && held.only === undefined),
    );
    const next = peaksIn(problem, fit, open)
      .slice(0, MOST_PEAKS)
      .reduce(
        (best, peak) => better(best, refitted(problem, { seasons: [...seasons, peak], variances }, [4])),
        fit,
      );
    if (next === fit) break;
    fit = next;
  }
  return fit;
}

/** A season that wins by less than this may owe it all to one or two of its knots. */
const NARROW_WIN = 20;

function withSeasons(problem: Problem, first: Fitted, { usual, further, peaks }: Candidates): Fitted {
  let fit = first;
  for (const season of usual) {
    const seasons = fit.seasons.filter((other) => other !== season);
    if (seasons.length === fit.seasons.length) continue;
    const without = refitted(problem, { seasons, variances: FIRST_VARIANCES }, [4]);
    // A total that starts again each year is cheaply described by a shift each January, and wrongly.
    if (fallsInStep(problem, without, season)) continue;
    const isNarrow = without.merit < fit.merit && without.merit > fit.merit - NARROW_WIN;
    fit = better(fit, isNarrow ? withPeaks(problem, without, [season]) : without);
  }
  // Or a season would be credited with what further tuning gains.
  if (further.length > 0) fit = tuned(problem, fit);
  for (const season of further) {
    if (!mayHave(setupOf(problem, fit), fit.events, problem.track, season)) continue;
    const seasons = [...fit.seasons.filter(({ kind }) => kind !== season.kind), season];
    const variances =
      fit.seasons.length > 0
        ? fit.variances
        : { ...fit.variances, amplitude: FIRST_VARIANCES.amplitude / 10 };
    fit = better(fit, refitted(problem, { seasons, variances }, [4]));
  }
  return withPeaks(problem, fit, peaks);
}

/** A step inflates the spread that it is measured by, so it may be far stronger than it looks. */
const WORTH_TRYING = 2.5;

/** A wandering level absorbs a shift, so the likeliest one is sought with a stiff level, and then fitted both ways. */
function withHiddenShift(problem: Problem, fit: Fitted): Fitted {
  if (fit.variances.level + fit.variances.slope === 0) return fit;
  const count = problem.values.length;
  const variances = { ...fit.variances, noise: 1, level: 0, slope: 0 };
  const { steps, spreads } = survey(setupOf(problem, { ...fit, variances }), fit.events);
  let [best, most] = [-1, WORTH_TRYING];
  for (let row = LEAST_STAY; row <= count - LEAST_STAY; row++) {
    const strength = Math.abs(steps[row]) / spreads[row];
    if (strength > most && !fit.events.shifts.includes(row)) [best, most] = [row, strength];
  }
  if (best < 0) return fit;
  const shifts = [...fit.events.shifts, best].sort((first, second) => first - second);
  const looser = { seasons: fit.seasons, variances: { ...variances, level: 0.05 } };
  const form = { ...fit, ...looser, events: { ...fit.events, shifts } };
  return better(fit, tuned(problem, form, [4]));
}

/** With more shifts than this the doubtful ones are not tried one by one. */
const FEW_SHIFTS = 3;

/** Without the seasons and shifts that a freer level does as well without. */
function pruned(problem: Problem, first: Fitted, kept: readonly Season[]): Fitted {
  let fit = first;
  const without = (change: Partial<Form>): void => {
    const variances = { ...fit.variances, level: Math.max(0.1, fit.variances.level) };
    fit = better(fit, tuned(problem, { ...fit, variances, ...change }));
  };
  for (const season of first.seasons)
    if (!kept.includes(season)) without({ seasons: fit.seasons.filter((other) => other !== season) });
  for (const row of first.events.shifts.length > FEW_SHIFTS ? [] : first.events.shifts)
    without({ events: { ...fit.events, shifts: fit.events.shifts.filter((other) => other !== row) } });
  return fit;
}

export function chooseForm(problem: Problem, first: Fitted, candidates: Candidates): Fitted {
  const seasonal = withSeasons(problem, first, candidates);
  const given = first.seasons.filter((season) => !candidates.usual.includes(season));
  return pruned(problem, withHiddenShift(problem, refitted(problem, seasonal)), given);
}
