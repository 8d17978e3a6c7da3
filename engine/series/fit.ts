// From the rows of one series to what time leads one to expect of each.
import { listed, valuesWhere } from "../core/arrays";
import { median, pick, rowsWhere, selectInPlace } from "../core/select";
import { chooseForm, firstFit, type Form, type Problem, setupOf, timeless } from "./choose";
import { type Clock, LEAST_TIMES } from "./clock";
import { Track } from "./design";
import { findEvents } from "./events";
import { calendarSeasons, type Candidates, likeliestCycle, NO_SEASONS, seasonOfRows } from "./seasons";

/** Some rows of a table with the response on one scale. */
export interface Scaled {
  /** NaN for a value that is off the scale. */
  readonly values: Float64Array;
  /** The units of y that one unit of the scale spans. */
  readonly stretches: Float64Array;
  readonly predictors: readonly Float64Array[];
}

/** What all the series of a table share. */
export interface Setting {
  readonly clock: Clock;
  readonly stamps: Float64Array;
  /** The step to which y is rounded. */
  readonly step: number;
  /** Rows in each season, if the caller knows them. */
  readonly periods?: readonly number[];
}

export interface Units {
  readonly center: number;
  readonly width: number;
}

/** One series and its form: plain data, from which any row can be judged. */
export interface SeriesModel extends Form {
  readonly stamps: Float64Array;
  /** In `units`, like the predictors in theirs. */
  readonly values: Float64Array;
  readonly units: Units;
  readonly predictors: readonly { column: number; units: Units; values: Float64Array }[];
  readonly spreads: Float64Array;
}

/** On the response's scale. */
export interface Expected {
  readonly centers: Float64Array;
  readonly spreads: Float64Array;
}

export interface SeriesFit extends Expected {
  readonly model: SeriesModel;
  /** Those worth telling of, with their sizes on the response's scale. */
  readonly shifts: readonly { readonly row: number; readonly size: number }[];
}

/** The form is chosen on so many of the latest rows, which is three years of days, and then applied to all. */
const WINDOW = 1100;
/** A shift of no more than this many steps of the slope is only a kink in a smooth rise. */
const LEAST_SHIFT = 2;
/** In widths of the series: the filter cannot tell finer scatter from none, nor hold values further off. */
const FINEST = 1e-5;
const FARTHEST = 1e6;

function unitsOf(values: Float64Array): Units {
  const filled = valuesWhere(values);
  if (filled.length === 0) return { center: 0, width: 0 };
  const at = (share: number): number => selectInPlace(filled, Math.round(share * (filled.length - 1)));
  return { center: at(0.5), width: at(0.8) - at(0.2) || at(1) - at(0) || 0 };
}

export const inUnits = (values: Float64Array, { center, width }: Units): Float64Array =>
  values.map((value) => Math.max(-FARTHEST, Math.min(FARTHEST, (value - center) / (width || 1))));

function problemOf(
  track: Track,
  step: number,
  scaled: Scaled,
  rows: Int32Array,
): Problem & Pick<SeriesModel, "units"> & { used: SeriesModel["predictors"] } {
  const values = pick(scaled.values, rows);
  const own = unitsOf(values);
  const units = { ...own, width: own.width || Math.abs(own.center) || 1 };
  const stretches = listed(rows.length, (place) => scaled.stretches[rows[place]] * units.width);
  // The gaps between the few levels of a price that seldom changes are no rounding.
  const isStairs =
    rowsWhere(rows.length, (row) => row === 0 || values[row] !== values[row - 1]).length <
    0.15 * values.length;
  const used = scaled.predictors.flatMap((all, column) => {
    const picked = pick(all, rows);
    const itsUnits = unitsOf(picked);
    return itsUnits.width > 0 ? [{ column, units: itsUnits, values: inUnits(picked, itsUnits) }] : [];
  });
  return {
    track,
    units,
    used,
    values: inUnits(values, units),
    logStretches: listed(rows.length, (place) => Math.log(stretches[place])),
    floor: Math.max(
      FINEST,
      (isStairs ? 0 : step) / Math.sqrt(12) / median(valuesWhere(stretches, (stretch) => stretch > 0)) || 0,
    ),
    predictors: used.map((predictor) => predictor.values),
  };
}

function candidatesFor({ clock, periods }: Setting, { track, values }: Problem): Candidates {
  if (periods) return NO_SEASONS;
  const { positions } = track;
  const found = clock.unit === "step" ? likeliestCycle(positions, values) : undefined;
  const cycle = found === undefined ? [] : [seasonOfRows(clock, found)];
  const { usual, further, peaks } =
    found === undefined ? calendarSeasons(clock) : { usual: cycle, further: [], peaks: cycle };
  const span = positions[positions.length - 1] - positions[0] + 1;
  // A season that has not come round again is only a curve.
  const recurs = ({ length }: { length: number }): boolean => span >= 1.4 * length;
  return { usual: usual.filter(recurs), further: further.filter(recurs), peaks: peaks.filter(recurs) };
}

/** One series, fitted roughly on each scale so that a table can choose one for all its series. */
export class Draft {
  private readonly window: Int32Array;
  private readonly track: Track;
  private readonly tried = new Map<Scaled, ReturnType<Draft["attempt"]>>();

  /** @param rows in order of time */
  constructor(
    private readonly setting: Setting,
    readonly rows: Int32Array,
  ) {
    this.window = rows.subarray(Math.max(0, rows.length - WINDOW));
    this.track = new Track(setting.clock, pick(setting.stamps, this.window));
  }

  meritOn(scaled: Scaled): number {
    return this.on(scaled).first.merit;
  }

  /** The form, and the log-likelihood that it adds to a straight line after costs; nothing if none fits. */
  choose(scaled: Scaled): { form: Form; gain: number } | undefined {
    const { problem, candidates, first } = this.on(scaled);
    const form = this.rows.length < LEAST_TIMES / 2 ? first : chooseForm(problem, first, candidates);
    return form.merit === -Infinity ? undefined : { form, gain: form.merit - timeless(problem).merit };
  }

  finish(scaled: Scaled, form: Form): SeriesFit {
    const { setting, rows, window } = this;
    const isWhole = window.length === rows.length;
    const problem = isWhole
      ? this.on(scaled).problem
      : problemOf(new Track(setting.clock, pick(setting.stamps, rows)), setting.step, scaled, rows);
    const setup = setupOf(problem, form);
    const found = isWhole ? findEvents(setup, form.events, "spikes") : findEvents(setup);
    const { events, spreads } = found;
    const { units, values, used, track } = problem;
    const { seasons, variances } = form;
    return {
      model: { seasons, variances, events, stamps: track.stamps, values, units, predictors: used, spreads },
      centers: found.centers.map((center) => units.center + units.width * center),
      spreads: found.errors.map((error, row) => units.width * error * spreads[row]),
      shifts: events.shifts
        .filter((row) => Math.abs(found.stepSizes[row]) > LEAST_SHIFT * Math.abs(found.state[1]))
        .map((row) => ({ row, size: units.width * found.stepSizes[row] })),
    };
  }

  private on(scaled: Scaled): ReturnType<Draft["attempt"]> {
    const attempt = this.tried.get(scaled) ?? this.attempt(scaled);
    this.tried.set(scaled, attempt);
    return attempt;
  }

  private attempt(scaled: Scaled) {
    const { setting } = this;
    const problem = problemOf(this.track, setting.step, scaled, this.window);
    const candidates = candidatesFor(setting, problem);
    const given = setting.periods?.map((rows) => seasonOfRows(setting.clock, rows));
    return { problem, candidates, first: firstFit(problem, given ?? candidates.usual) };
  }
}
