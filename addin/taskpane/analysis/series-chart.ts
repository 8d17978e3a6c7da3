import type { SeriesView } from "../../../engine/series/explain";
import { hasCode, type Remark } from "../../../engine/findings";
import type { Axis, ChartSpec, Curve } from "../charts/chart-spec";
import { type Expectations, wantsLog } from "./expectation-charts";

/** More than the pane has pixels across. Beyond this the band is thinned, and the points are not joined. */
const MOST_POINTS = 800;
const MOST_SHIFT_LABELS = 3;

/** The band of each stretch of rows spans those of all its rows. */
function bandOver(rows: Int32Array, x: ArrayLike<number>, { low, high }: Expectations): ChartSpec["band"] {
  const judged = rows.filter((row) => Number.isFinite(high[row] - low[row]));
  const length = Math.ceil(judged.length / MOST_POINTS);
  const stretches = Array.from({ length: Math.ceil(judged.length / length) || 0 }, (_, place) =>
    Array.from(judged.subarray(place * length, (place + 1) * length)),
  );
  return {
    label: "Normal range",
    x: stretches.map((own) => x[own[own.length >> 1]]),
    low: stretches.map((own) => own.reduce((least, row) => Math.min(least, low[row]), Infinity)),
    high: stretches.map((own) => own.reduce((most, row) => Math.max(most, high[row]), -Infinity)),
  };
}

function chartOf(
  view: SeriesView,
  { name, rows }: SeriesView["series"][number],
  all: Expectations,
): ChartSpec {
  const { actual } = all;
  const x = view.timeName === undefined ? all.rows.values : view.stamps;
  const across: Axis =
    view.timeName === undefined ? all.rows.axis : { label: view.timeName, date: view.isDated };
  const y = new Float64Array(x.length).fill(NaN);
  for (const row of rows) y[row] = actual.values[row];
  const drawn = rows.filter((row) => !Number.isNaN(y[row]));
  const line: Curve = {
    x: Array.from(drawn, (row) => x[row]),
    y: Array.from(drawn, (row) => y[row]),
    style: "faint",
  };
  const own = new Set(rows);
  const shifts = view.shifts.filter(({ row }) => own.has(row));
  return {
    title: `${actual.axis.label} over time${name ? `, for ${name}` : ""}`,
    caption: `The band is the normal range, given the values before and after.${shifts.length > 0 ? " An upright line is a level shift." : ""}`,
    x: across,
    y: { ...actual.axis, log: wantsLog(y) },
    layers: [{ x, y }],
    band: bandOver(rows, x, all),
    curves: drawn.length <= MOST_POINTS ? [line] : [],
    guides: shifts.map(({ row }, place) => ({
      axis: "x",
      value: x[row],
      label: place < MOST_SHIFT_LABELS ? "Level shift" : undefined,
    })),
  };
}

/** Each chart holds a place for every row of the table. */
const MOST_CHARTS = 12;

/** For a row, the chart of its series: values over time, with the normal range and the shifts. Rows of one series share it. */
export function seriesCharts(view: SeriesView, all: Expectations): (row: number) => ChartSpec | undefined {
  const places = new Int32Array(view.stamps.length).fill(-1);
  view.series.forEach(({ rows }, place) => rows.forEach((row) => (places[row] = place)));
  const charts = new Map<number, ChartSpec>();
  return (row) => {
    const place = places[row];
    if (place >= 0 && !charts.has(place) && charts.size < MOST_CHARTS)
      charts.set(place, chartOf(view, view.series[place], all));
    return charts.get(place);
  };
}

/** A row of the series to show first, where none is flagged. */
export const leadRowOf = ({ shifts, series }: SeriesView): number => shifts[0]?.row ?? series[0].rows[0];

/** A shift is something found, and no warning. */
export const tellsOfShifts = (remark: Remark): boolean =>
  hasCode(remark, "level shift") || hasCode(remark, "more shifts");
