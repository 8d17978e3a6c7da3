// Time as a source of expectations: for each row, what the rows before and after it suggest. See docs/series.md.
import { RobustError } from "../core/errors";
import { pick, rowsAmong } from "../core/select";
import { quote } from "../core/wording";
import type { Slot } from "../findings/words/series";
import { type Clock, stampsOf } from "./clock";
import { Draft, type Expected, type Scaled, type SeriesModel } from "./fit";
import { forecastSeries } from "./forecast";
import { findRest, isClosed, type Rest } from "./rests";
import { slotOf } from "./seasons";
import { byTotal, seriesOf, type Timeline } from "./timeline";

export type { Clock, MarkedLevel, TableColumn } from "./clock";
export type { Scaled } from "./fit";
export { startOfPeriod } from "./period-text";
export { findTimeline, inRowOrder, isNamedTime, type Timeline } from "./timeline";

/** The option `period`: nothing leaves the seasons to the dates. */
export function readPeriods(period: unknown): number[] | undefined {
  if (period === undefined) return undefined;
  const periods: unknown[] = Array.isArray(period) ? period : [period];
  const isLength = (rows: unknown): rows is number => typeof rows === "number" && rows >= 2 && rows <= 1e6;
  if (periods.length <= 3 && periods.every((rows) => rows === 0 || isLength(rows)))
    return [...new Set(periods.filter(isLength))].sort((first, second) => first - second);
  const message = `period must be the number of rows in a season, from 2 up; a list of up to three such numbers; or 0 for no season. It is ${quote(String(period))}.`;
  throw new RobustError("invalid-option", message);
}

/** All the series of a table, as plain data. One that is too short has no model. */
export interface TimeModel {
  readonly clock: Clock;
  readonly keys: readonly number[];
  readonly series: ReadonlyMap<string, { readonly model?: SeriesModel; readonly rest?: Rest }>;
}

/** Level with some rows. `centers` and `spreads` are NaN where time says nothing. */
export interface Outlook extends Expected {
  readonly timeline: Timeline;
  /** A value that is in order in this row whatever was expected; else NaN. */
  readonly allowed: Float64Array;
  /** 1 where nothing but that value is expected. */
  readonly closed: Uint8Array;
}

export interface Shift {
  /** The first row at the new level. */
  readonly row: number;
  /** What is expected of it without the shift and with it, on the response's scale. After a stop that is its rest. */
  readonly before: number;
  readonly after?: number;
}

export interface TimeFit {
  readonly model: TimeModel;
  /** Which of the scales was chosen. */
  readonly scale: number;
  readonly outlook: Outlook;
  readonly shifts: Shift[];
}

function emptyOutlook(timeline: Timeline): Outlook {
  const [centers, spreads, allowed] = [0, 0, 0].map(() => new Float64Array(timeline.stamps.length).fill(NaN));
  return { timeline, centers, spreads, allowed, closed: new Uint8Array(centers.length) };
}

function place(outlook: Outlook, rows: Int32Array, { centers, spreads }: Expected): void {
  rows.forEach((row, at) => {
    outlook.centers[row] = centers[at];
    outlook.spreads[row] = spreads[at];
  });
}

function placeRest({ timeline, allowed, closed }: Outlook, rows: Int32Array, rest: Rest | undefined): void {
  if (!rest) return;
  for (const row of rows) {
    closed[row] = Number(isClosed(rest, timeline.clock, timeline.stamps[row]));
    if (closed[row] || rest.anywhere) allowed[row] = rest.value;
  }
}

function placeForecast(
  outlook: Outlook,
  rows: Int32Array,
  model: SeriesModel,
  predictors: Scaled["predictors"],
): void {
  const { clock, stamps } = outlook.timeline;
  const isGiven = (row: number): boolean =>
    model.predictors.every(({ column }) => !Number.isNaN(predictors[column][row]));
  const open = rows.filter((row) => !outlook.closed[row] && isGiven(row));
  if (open.length === 0) return;
  const columns = predictors.map((column) => pick(column, open));
  place(outlook, open, forecastSeries(model, clock, pick(stamps, open), columns));
}

/** So many series choose the scale for all. */
const VOTERS = 6;
const LEAST_ROWS = 6;

export interface TimeOptions {
  /** The step to which y is rounded, or 0. */
  readonly step: number;
  readonly periods?: readonly number[];
  /** There is no fit unless time adds more than this to the log-likelihood of a straight line, after costs. */
  readonly leastGain?: number;
  readonly onProgress?: (share: number) => void;
}

/**
 * @param y NaN for a row that is not to be learnt from
 * @param scales y on each scale that is worth trying, with what each must gain to be chosen
 */
export function fitSeries(
  timeline: Timeline,
  y: Float64Array,
  scales: readonly (Scaled & { readonly cost: number })[],
  { step, periods, leastGain = -Infinity, onProgress }: TimeOptions,
): TimeFit | undefined {
  const { clock, keys, stamps } = timeline;
  const outlook = emptyOutlook(timeline);
  const parts = [...timeline.series].map(([key, all]) => {
    const filled = rowsAmong(all, (row) => !Number.isNaN(y[row]));
    const rest = filled.length > 0 ? findRest(clock, pick(stamps, filled), pick(y, filled), step) : undefined;
    placeRest(outlook, all, rest);
    const isUsed = (row: number): boolean =>
      !Number.isNaN(y[row]) && !outlook.closed[row] && y[row] !== outlook.allowed[row];
    const rows = rowsAmong(all, isUsed);
    const draft = rows.length < LEAST_ROWS ? undefined : new Draft({ clock, stamps, step, periods }, rows);
    return { key, rest, draft, others: rowsAmong(all, (row) => !isUsed(row)) };
  });
  const drafts = parts.flatMap(({ draft }) => draft ?? []);
  if (drafts.length === 0) return undefined;
  const voters = byTotal(drafts, y, ({ rows }) => rows).filter(
    (_, at) => at % Math.ceil(drafts.length / VOTERS) === 0,
  );
  const merits = scales.map((each) =>
    voters.reduce((sum, draft) => sum + Math.max(-1e9, draft.meritOn(each)), -each.cost),
  );
  const scale = merits.indexOf(Math.max(...merits));
  const chosen = parts.map(({ draft }, done) => {
    onProgress?.(done / parts.length);
    return draft?.choose(scales[scale]);
  });
  // Closed times cannot be doubted.
  const gain = outlook.closed.includes(1)
    ? Infinity
    : chosen.reduce((sum, each) => sum + (each?.gain ?? 0), 0);
  if (!chosen.some(Boolean) || gain < leastGain) return undefined;
  const series = new Map<string, { model?: SeriesModel; rest?: Rest }>();
  const shifts: Shift[] = [];
  parts.forEach(({ key, rest, draft, others }, part) => {
    const fit = chosen[part] && draft?.finish(scales[scale], chosen[part].form);
    series.set(key, { model: fit?.model, rest });
    if (!draft || !fit) return;
    place(outlook, draft.rows, fit);
    placeForecast(outlook, others, fit.model, scales[scale].predictors);
    for (const { row, size } of fit.shifts)
      shifts.push({ row: draft.rows[row], before: fit.centers[row] - size, after: fit.centers[row] });
    const stop = others.find((row) => stamps[row] === rest?.stops);
    if (stop !== undefined) shifts.push({ row: stop, before: fit.centers[draft.rows.length - 1] });
  });
  return { model: { clock, keys, series }, scale, outlook, shifts };
}

/**
 * What the series expect of new rows. Without a clock to read, these follow the known rows in order.
 * @param columns the table's, as they were when the timeline was found
 * @param predictors as the chosen scale had them
 */
export function foresee(
  { clock, keys, series }: TimeModel,
  columns: readonly Float64Array[],
  predictors: Scaled["predictors"],
  rowCount: number,
): Outlook {
  const last = series.get("")?.model?.stamps.at(-1) ?? 0;
  const stamps =
    clock.hands.length > 0
      ? stampsOf(clock, columns)
      : new Float64Array(rowCount).map((_, row) => last + 1 + row);
  const parts = seriesOf(
    stamps,
    keys.map((column) => columns[column]),
  );
  const outlook = emptyOutlook({ clock, keys, stamps, series: parts });
  for (const [key, rows] of parts) {
    const { model, rest } = series.get(key) ?? {};
    placeRest(outlook, rows, rest);
    if (model) placeForecast(outlook, rows, model, predictors);
  }
  return outlook;
}

/** Where a time falls in the calendar of one series. */
export function slotAt({ clock, series }: TimeModel, key: string, stamp: number): Slot | undefined {
  const { model, rest } = series.get(key) ?? {};
  const whole = rest?.closed.slice(0, 1).map((season) => ({ ...season, only: undefined })) ?? [];
  return slotOf([...(rest?.closed ?? []), ...(model?.seasons ?? []), ...whole], clock, stamp);
}
