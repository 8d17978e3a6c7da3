// The automatic fit of a response that runs in time. The series says what to expect, and the judge how far off is too far.
import { tTwoSidedQuantile } from "../core/distributions";
import { rowsWhere } from "../core/select";
import type { Finding } from "../findings";
import { firstRows, valueOrder } from "../profile/order";
import {
  findTimeline,
  foresee,
  inRowOrder,
  isNamedTime,
  type Outlook,
  type TableColumn,
  type Timeline,
  type TimeModel,
} from "../series";
import { explainInTime, hasSeasons, type SeriesView, shiftFindings, viewOf } from "../series/explain";
import { courseOf, type SeriesForm, seriesFormOf } from "../series/form";
import { isMereList } from "../series/screen";
import { followInTime, type InTime, leastGainOf, withLogs } from "./series-scales";
import { Judge } from "./judge/judge";
import { learnModel, type LearnOptions } from "./judge/learn";
import { MOST_STRAYS } from "./judge/mixture";
import type { Model } from "./judge/model";
import { pickSample, type Sample } from "./judge/sample";
import type { Scale } from "./judge/scale";
import { isModelled, commonValueJudge, type ResponseProfile } from "./response-profile";
import type { Hearing, Overrule } from "./verdict";

/** What a fit keeps in order to judge new rows. */
export interface Timed {
  readonly time: TimeModel;
  readonly scale: Scale;
  /** The predictors that are neither time nor keys. */
  readonly others: readonly number[];
  readonly logged: readonly boolean[];
  readonly responseName: string;
}

export interface TimedRows extends Hearing {
  readonly remarks: Finding[];
}

function timedRows(timed: Timed, profile: ResponseProfile, rows: Sample, outlook: Outlook): TimedRows {
  const { y } = rows;
  const { allowed, closed, centers } = outlook;
  const judgeCommon = commonValueJudge(profile, rows);
  const overrule: Overrule = (row, value, fitted) => {
    const expected = allowed[row];
    if (!closed[row]) return judgeCommon(row, value, fitted) ?? (value === expected ? {} : undefined);
    return {
      expected,
      finding: value === expected ? undefined : { code: "far-off", values: { value, expected } },
    };
  };
  const count = rowsWhere(y.length, (row) => !closed[row] && Number.isNaN(centers[row])).length;
  return {
    sample: { columns: [], y, baseline: { scale: timed.scale, centers, spreads: outlook.spreads } },
    overrule,
    explain: (flags) => explainInTime(timed.time, outlook, flags, timed.responseName, profile.names),
    remarks: count > 0 ? [{ code: "short series", values: { name: timed.responseName, count } }] : [],
  };
}

export function newRowsInTime(timed: Timed, profile: ResponseProfile, rows: Sample): TimedRows {
  const others = withLogs(
    timed.others.map((column) => rows.columns[column]),
    timed.logged,
  );
  return timedRows(timed, profile, rows, foresee(timed.time, rows.columns, others, rows.y.length));
}

/** In spreads of the series. On real series, planted mistakes and untouched rows are best told apart about here. */
const LEAST_EDGE = 4.2;
/** It moves in by a sixth for "more", and a little out for heavy tails. */
const EDGE_POWER = 0.06;
const TAIL_ROOM = 0.3;
/** The share of clean series that may get a flag. */
const LEVEL = 0.008;
/** That share is for so many series together. A thousand products would otherwise leave each with wide ranges. */
const SERIES_TOGETHER = 20;

/**
 * The odds take a wrong value to fall anywhere in its column, which for a series that has risen tenfold is nowhere near
 * its neighbours. A value is wrong long before that, so the edge is set by the spread alone.
 */
function withFirmEdges(model: Model, seriesCount: number, cellCount: number): Model {
  const { law, readiness, spreadCoefficients } = model;
  // Each series has a spread of its own, known from its own rows alone.
  const freedom = model.freedom / seriesCount - (seriesCount > 1 ? 2 : 0);
  const tested = cellCount / Math.max(1, seriesCount / SERIES_TOGETHER);
  const byChance = tTwoSidedQuantile(Math.min(0.5, (LEVEL * readiness) / tested), Math.max(2, freedom));
  const edge = Math.max(byChance, LEAST_EDGE * readiness ** -EDGE_POWER) * (1 + TAIL_ROOM / law.degrees);
  // Heavy tails narrow the judge's spread, and must not bring the edge in with it.
  return { ...model, firm: true, guard: edge * Math.max(1, Math.exp(-spreadCoefficients[0])) };
}

export interface SeriesOptions extends LearnOptions {
  readonly periods?: readonly number[];
  readonly responseName: string;
  /** The cells that are judged along with these rows, these among them. */
  readonly cellCount?: number;
  /** Even if time explains nothing. */
  readonly always?: boolean;
  /** Whether the judge's own odds are to set the edges, which then lie further out. */
  readonly isWary?: (model: Model, inTime: InTime) => boolean;
}

/** A response judged as a series. */
export interface Judged extends TimedRows {
  readonly inTime: InTime;
  readonly timed: Timed;
  readonly profile: ResponseProfile;
  readonly model: Model;
  /** The rows learnt from, in an order that makes the first few a fair sample. */
  readonly order: Int32Array;
}

/**
 * Nothing if time explains too little.
 * @param sample its `y` may hold NaN
 * @param others the places of the predictors among its columns
 */
export function judgeInTime(
  timeline: Timeline,
  sample: Sample,
  others: readonly number[],
  whole: ResponseProfile,
  options: SeriesOptions,
): Judged | undefined {
  const { y } = sample;
  const { periods, responseName, cellCount = y.length, onProgress } = options;
  const always = options.always || (periods ?? []).length > 0;
  const withoutHeaps = { ...whole, heaps: [] };
  const predictors = others.map((column) => sample.columns[column]);
  // What looks like a filler of 0 may be a day off, which only the calendar can tell.
  const learnt = y.map((value, row) =>
    (value === 0 || isModelled(withoutHeaps, value)) &&
    !predictors.some((values) => Number.isNaN(values[row]))
      ? value
      : NaN,
  );
  const leastGain = always ? -Infinity : leastGainOf(timeline, whole);
  const inTime = followInTime(timeline, learnt, predictors, {
    periods,
    step: whole.step,
    leastGain,
    onProgress,
  });
  if (!inTime) return undefined;
  const { outlook, scale, logged } = inTime;
  // Other predictors may say where a heap belongs, unless the calendar has.
  const profile = others.length > 0 && !outlook.closed.includes(1) ? whole : withoutHeaps;
  const timed = { time: inTime.model, scale, others, logged, responseName };
  const rows = timedRows(timed, profile, sample, outlook);
  const isLearnt = (row: number): boolean =>
    !Number.isNaN(learnt[row]) &&
    isModelled(profile, y[row]) &&
    y[row] !== outlook.allowed[row] &&
    outlook.spreads[row] > 0;
  const order = firstRows(valueOrder([learnt, timeline.stamps]), y.length, isLearnt);
  if (order.length < 3) return undefined;
  const model = learnModel(pickSample(rows.sample, order), profile, { ...options, onProgress: undefined });
  return {
    ...rows,
    inTime,
    timed,
    profile,
    model: options.isWary?.(model, inTime) ? model : withFirmEdges(model, timeline.series.size, cellCount),
    order,
  };
}

/** The log-likelihood of some rows, each of which is regular, a stray or one of a group. */
function logLikelihood(model: Model, sample: Sample): number {
  const judge = new Judge(model, sample);
  return sample.y.reduce((sum, value, row) => {
    const [{ odds }, scatter] = [judge, judge.scatterAt(row)];
    return (
      sum +
      Math.log(
        odds.asRight(scatter, value) + odds.asGrouped(scatter, value) + odds.asUnrelated(value) + 1e-300,
      )
    );
  }, 0);
}

/** What time must add to the judge's own best form, which may bend, in log-likelihood. */
const MARGIN = 3;
const ROWS_COMPARED = 3000;

const setsManyAside = ({ law: { group, wild, slipped } }: Model): boolean =>
  group !== undefined || wild + slipped > MOST_STRAYS;

export interface SeriesFit extends Judged {
  readonly form: SeriesForm;
  /** How the response moves, to follow its name in a sentence. */
  readonly course: string;
  readonly view: SeriesView;
}

/**
 * Nothing if the rows have no time, or if it explains too little.
 * @param timeless the fit that treats time like any other predictor
 */
export function fitInTime(
  sample: Sample,
  columns: readonly TableColumn[],
  profile: ResponseProfile,
  options: SeriesOptions,
  timeless: () => Model,
): SeriesFit | undefined {
  const { periods, responseName } = options;
  const { y, weights } = sample;
  if (weights?.some((weight) => weight !== weights[0])) return undefined;
  const timeline = findTimeline(columns) ?? (periods?.length ? inRowOrder(y.length) : undefined);
  if (!timeline || isMereList(timeline, y, periods)) return undefined;
  const { clock, keys } = timeline;
  const time = clock.hands.map(({ column }) => column);
  const others = columns.flatMap((_, column) =>
    time.includes(column) || keys.includes(column) ? [] : column,
  );
  // One column among several may rise in equal steps and be a place or a dose.
  const isDoubtful = columns.length > 1 && !periods?.length && !isNamedTime(timeline, columns);
  const judged = judgeInTime(timeline, sample, others, profile, {
    ...options,
    isWary: (_, inTime) => isDoubtful && !hasSeasons(inTime),
  });
  if (!judged) return undefined;
  const { inTime, model, order } = judged;
  // Dates alone are a series, unless a block of wrong rows may be all that it follows.
  const isAlone = clock.unit !== "step" && time.length === columns.length && !timeline.isCrowded;
  const isSure = isAlone && (hasSeasons(inTime) || !setsManyAside(timeless()));
  if (!isSure && !inTime.outlook.closed.includes(1) && !periods?.length) {
    const compared = order.subarray(0, ROWS_COMPARED).filter((row) => isModelled(profile, y[row]));
    const rival = timeless();
    // The rival has seen the rows that it is scored on.
    const gain =
      logLikelihood(model, pickSample(judged.sample, compared)) -
      logLikelihood(rival, pickSample(sample, compared)) +
      rival.terms.length;
    if (!(gain > MARGIN)) return undefined;
  }
  const view = viewOf(inTime, responseName, columns);
  const form = seriesFormOf(inTime, view);
  const remarks = [...shiftFindings(view.shifts), ...judged.remarks];
  return {
    ...judged,
    remarks,
    form,
    course: courseOf(inTime, view, profile.headings, others),
    view,
  };
}
