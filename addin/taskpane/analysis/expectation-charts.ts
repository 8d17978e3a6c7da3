import { quantile } from "../../../engine/core/quantiles";
import { firstWhere } from "../../../engine/core/bisect";
import { allRows } from "../../../engine/core/random";
import { indicator } from "../../../engine/core/select";
import type { Axis, Band, ChartSpec, Curve, Shades } from "../charts/chart-spec";

/** A column of the table, for each row in use. */
export interface Quantity {
  readonly values: ArrayLike<number>;
  readonly axis: Axis;
  /** Rows that have no say in the axis. */
  readonly flagged?: readonly number[];
}

/** What a fit expects of each row, in the response's own units. NaN for a row that was not judged. */
export interface Expectations {
  readonly actual: Quantity;
  readonly expected: ArrayLike<number>;
  /** The normal range. */
  readonly low: ArrayLike<number>;
  readonly high: ArrayLike<number>;
  /** The sheet's numbers. */
  readonly rows: Quantity;
  /** The predictor, if there is only one. */
  readonly along?: Quantity;
}

const MOST_POINTS = 200;
const MOST_SAMPLED = 5000;
/** A curve may rise and fall this many times its own height; more than that is scatter. */
const MOST_SWINGS = 4;
/** A flagged value this many times the span of the rest beyond them would squeeze them into a third of the chart. */
const FAR = 2;
/** Where such a value is drawn instead, in the same measure. */
const EDGE = 0.6;
/** Expected values that span less of the actual ones than this are as good as constant. */
const FLAT = 0.25;
/** A band stands for the rows' own ranges if nine in ten have their edges within this share of its width. */
const BAND_ERROR = 0.15;
const MOST_RANGES = 30;

function spaced(rows: Int32Array, most: number): number[] {
  const count = Math.min(most, rows.length);
  return Array.from(
    { length: count },
    (_, at) => rows[Math.round((at * (rows.length - 1)) / (count - 1 || 1))],
  );
}

/** Steadier than the median where two kinds of row mix, and still deaf to a few wild values. */
function trimmedMean(values: readonly number[]): number {
  const cut = Math.floor(0.2 * values.length);
  const middle = Float64Array.from(values)
    .sort()
    .subarray(cut, values.length - cut);
  return middle[0] === middle[middle.length - 1]
    ? middle[0]
    : middle.reduce((sum, value) => sum + value / middle.length, 0);
}

/** Whether the values are positive, and so skewed that an even axis would crowd most of them into a corner. */
export function wantsLog(values: ArrayLike<number>): boolean {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const [least, low, high, most] = [0, 0.1, 0.9, 1].map((share) => quantile(sorted, share));
  const middle = quantile(sorted, 0.75);
  return least > 0 && middle - least < 0.2 * (most - least) && most > 30 * least && high > low;
}

function usualValues({ values, flagged = [] }: Quantity): Float64Array {
  const isFlagged = indicator(values.length, flagged);
  return Float64Array.from(values)
    .filter((value, row) => Number.isFinite(value) && !isFlagged[row])
    .sort();
}

/** An axis that suits the rows that are not flagged. */
export function axisFor(quantity: Quantity, log?: boolean): Axis {
  const { axis, values, flagged = [] } = quantity;
  const usual = usualValues(quantity);
  const isLog = log ?? axis.log ?? (!axis.date && wantsLog(usual));
  const [bend, restore] = isLog ? [Math.log, Math.exp] : [Number, Number];
  const [least, most] = [bend(usual[0]), bend(usual[usual.length - 1])];
  const span = most - least;
  // On a log axis, 0 and below are as far down as can be.
  const places = flagged.map((row) => bend(isLog ? Math.max(0, values[row]) : values[row]));
  const reach = [
    places.some((place) => place < least - FAR * span) ? restore(least - EDGE * span) : -Infinity,
    places.some((place) => place > most + FAR * span) ? restore(most + EDGE * span) : Infinity,
  ] as const;
  return { ...axis, log: isLog, reach: span > 0 && reach.some(Number.isFinite) ? reach : undefined };
}

const withCaption = (chart: ChartSpec, more: string): ChartSpec => ({
  ...chart,
  caption: `${chart.caption} ${more}`.trim(),
});

export const withEdgeNote = (chart: ChartSpec): ChartSpec =>
  chart.x.reach || chart.y.reach
    ? withCaption(chart, "A value far off the scale is drawn at its edge.")
    : chart;

/**
 * Lines through the `series` along `x`. Where other predictors scatter them, a line joins the typical values of neighbouring
 * rows, so it always passes through the data.
 * @param toEnds whether such a line goes on to the first and last rows' own values
 */
export function traceAlong(
  x: ArrayLike<number>,
  series: readonly ArrayLike<number>[],
  toEnds = false,
): { x: number[]; lines: number[][]; isExact: boolean } {
  const known = allRows(x.length).filter(
    (row) => !Number.isNaN(x[row]) && series.every((y) => !Number.isNaN(y[row])),
  );
  const order = spaced(
    known.sort((left, right) => x[left] - x[right]),
    MOST_SAMPLED,
  );
  const isExact = series.every((y) => {
    const values = order.map((row) => y[row]).filter(Number.isFinite);
    const travel = values.reduce((sum, value, at) => sum + Math.abs(value - (values[at - 1] ?? value)), 0);
    const isFunction = order.every((row, at) => x[row] !== x[order[at - 1]] || y[row] === y[order[at - 1]]);
    return (
      isFunction &&
      !(travel > (order.length < 50 ? 2 : MOST_SWINGS) * (Math.max(...values) - Math.min(...values)))
    );
  });
  const count = Math.max(2, Math.min(20, Math.round(Math.sqrt(order.length) / 1.5)));
  const stretches = isExact
    ? [...spaced(Int32Array.from(order.slice(0, -20)), MOST_POINTS), ...order.slice(-20)].map((row) => [row])
    : [
        ...(toEnds ? [order.slice(0, 1)] : []),
        ...stretchesOf(order, x, count),
        ...(toEnds ? [order.slice(-1)] : []),
      ];
  const through = (values: ArrayLike<number>): number[] =>
    stretches.map((rows) => trimmedMean(rows.map((row) => values[row])));
  return { x: through(x), lines: series.map(through), isExact };
}

/** About `count` runs of the ordered rows, which never part equal values. They shorten towards the ends. */
function stretchesOf(order: readonly number[], x: ArrayLike<number>, count: number): number[][] {
  const stretches: number[][] = [];
  for (let part = 1, from = 0; part <= count; part++) {
    let to = Math.max(from, Math.round((order.length * (1 - Math.cos((Math.PI * part) / count))) / 2));
    while (to > 0 && to < order.length && x[order[to]] === x[order[to - 1]]) to++;
    if (to > from) stretches.push(order.slice(from, to));
    from = to;
  }
  return stretches;
}

/** An upright line for the normal range of each of these rows. */
export function withOwnRanges(
  chart: ChartSpec,
  ranges: readonly { row: number; low: number; expected: number; high: number }[],
): ChartSpec {
  const across = chart.layers?.[0].x ?? [];
  const [least, most] = chart.y.reach ?? [-Infinity, Infinity];
  const [left, right] = chart.x.reach ?? [-Infinity, Infinity];
  const shown = ranges
    .filter(({ row, low, high }) => low < high && across[row] >= left && across[row] <= right)
    .slice(0, MOST_RANGES);
  if (shown.length === 0) return chart;
  const lines: Curve = {
    label: "Normal range",
    x: shown.flatMap(({ row }) => [across[row], across[row], NaN]),
    // A log axis has no place for 0.
    y: shown.flatMap(({ low, high, expected }) => [
      Math.max(least, low > 0 || !chart.y.log ? low : expected),
      Math.min(most, high),
      NaN,
    ]),
    style: "series",
    tone: 0,
  };
  const curves = [...(chart.curves ?? []), lines];
  return withCaption({ ...chart, curves }, "An upright line is the normal range of a flagged row.");
}

/** Whether a band is nearly every row's own range. Where ranges differ at one place, it would only be a scribble. */
function standsForAll(band: Band, across: ArrayLike<number>, { low, high }: Ranges): boolean {
  const { x } = band;
  const rows = spaced(
    allRows(across.length).filter((row) => Number.isFinite(across[row] + low[row] + high[row])),
    MOST_SAMPLED,
  );
  const near = rows.filter((row) => {
    const next = Math.max(
      1,
      firstWhere(0, x.length - 1, (at) => x[at] >= across[row]),
    );
    const share = (across[row] - x[next - 1]) / (x[next] - x[next - 1]) || 0;
    const [bottom, top] = [band.low, band.high].map(
      (edge) => edge[next - 1] + share * (edge[next] - edge[next - 1]),
    );
    return Math.max(Math.abs(bottom - low[row]), Math.abs(top - high[row])) <= BAND_ERROR * (top - bottom);
  });
  return near.length >= 0.9 * rows.length;
}

type Ranges = Pick<Expectations, "actual" | "expected" | "low" | "high">;

/** The chart with the normal range: shaded along its x axis, or else drawn for each flagged row. */
export function withRange(chart: ChartSpec, ranges: Ranges): ChartSpec {
  const { actual, expected, low, high } = ranges;
  const across = chart.layers?.[0].x ?? [];
  const { x, lines, isExact } = traceAlong(across, [low, high], true);
  const band = { label: "Normal range", x, low: lines[0], high: lines[1] };
  if (isExact) return withCaption({ ...chart, band }, "The band is the normal range.");
  if (standsForAll(band, across, ranges))
    return withCaption({ ...chart, band }, "The band is the typical normal range; each row has its own.");
  return withOwnRanges(
    chart,
    (actual.flagged ?? []).map((row) => ({ row, low: low[row], expected: expected[row], high: high[row] })),
  );
}

/** The plot of observed against fitted values; against the `rows`' numbers, if much the same is expected everywhere. */
export function actualAgainstExpected(
  actual: Quantity,
  expected: ArrayLike<number>,
  rows: Quantity,
  shades?: Shades,
): ChartSpec {
  const { label } = actual.axis;
  const fitted = { ...actual, values: expected };
  const [usual, known] = [usualValues(actual), usualValues(fitted)];
  const spanOf = (sorted: Float64Array): number => sorted[sorted.length - 1] - sorted[0];
  if (!(spanOf(known) > FLAT * spanOf(usual.subarray(0.05 * usual.length, Math.ceil(0.95 * usual.length)))))
    return { ...againstPredictor(actual, rows, [["Expected", expected]]), title: `${label}, row by row` };
  const log = wantsLog(usual) && known[0] > 0;
  const [x, y] = [axisFor(fitted, log), axisFor(actual, log)];
  const [least, most] = x.reach ?? [-Infinity, Infinity];
  const all = Float64Array.from(expected)
    .filter((value) => Number.isFinite(value) && value >= least && value <= most)
    .sort();
  const ends = [all[0], all[all.length - 1]];
  return withEdgeNote({
    title: `Actual against expected ${label}`,
    caption: `Each point is a row. On the line, ${label} is just as expected.`,
    x: { ...x, label: `Expected ${label}` },
    y: { ...y, label: `Actual ${label}` },
    layers: [{ x: expected, y: actual.values }],
    curves: [{ label: "As expected", x: ends, y: ends, style: "guide" }],
    shades,
  });
}

export type NamedLine = readonly [label: string, expected: ArrayLike<number>];

/** The response against one predictor, with a line for what each fit expects. */
export function againstPredictor(
  actual: Quantity,
  predictor: Quantity,
  lines: readonly NamedLine[] = [],
): ChartSpec {
  const trace = traceAlong(
    predictor.values,
    lines.map(([, values]) => values),
  );
  return withEdgeNote({
    title: `${actual.axis.label} against ${predictor.axis.label}`,
    caption: trace.isExact
      ? ""
      : `A line joins the typical expected values of rows with a similar ${predictor.axis.label}.`,
    x: axisFor(predictor),
    y: axisFor(actual),
    layers: [{ x: predictor.values, y: actual.values }],
    curves: lines.map(([label], tone): Curve => ({
      label,
      x: trace.x,
      y: trace.lines[tone],
      style: "series",
      tone,
    })),
  });
}

/** The chart of some rows alone. */
export function groupChart(all: Expectations, rows: Int32Array, name: string): ChartSpec {
  const only = (values: ArrayLike<number>): Float64Array => {
    const kept = new Float64Array(values.length).fill(NaN);
    for (const row of rows) kept[row] = values[row];
    return kept;
  };
  const actual = { ...all.actual, values: only(all.actual.values) };
  const expected = only(all.expected);
  const chart = all.along
    ? againstPredictor(actual, { ...all.along, values: only(all.along.values) }, [["Expected", expected]])
    : actualAgainstExpected(actual, expected, { ...all.rows, values: only(all.rows.values) });
  return withRange(
    { ...chart, title: `${name}: ${chart.title}` },
    { actual, expected, low: only(all.low), high: only(all.high) },
  );
}
