import { allRows } from "../../../engine/core/random";
import type { Axis, ChartSpec, Curve, Shades } from "../charts/chart-spec";

/** A column of the table, for each row in use. */
export interface Quantity {
  readonly values: ArrayLike<number>;
  readonly axis: Axis;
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
  const [least, low, high, most] = [0, 0.1, 0.9, 1].map(
    (share) => sorted[Math.round(share * (sorted.length - 1))],
  );
  const middle = sorted[Math.round(0.75 * (sorted.length - 1))];
  return least > 0 && middle - least < 0.2 * (most - least) && most > 30 * least && high > low;
}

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

/** The chart with the normal range shaded along its x axis. */
export function withRange(chart: ChartSpec, { low, high }: Pick<Expectations, "low" | "high">): ChartSpec {
  const { x, lines, isExact } = traceAlong(chart.layers?.[0].x ?? [], [low, high], true);
  const words = isExact
    ? "The band is the normal range."
    : "The band is the typical normal range; each row has its own.";
  return {
    ...chart,
    band: { label: "Normal range", x, low: lines[0], high: lines[1] },
    caption: `${chart.caption} ${words}`.trim(),
  };
}

/** The plot of observed against fitted values; against the `rows`' numbers, if the same is expected everywhere. */
export function actualAgainstExpected(
  actual: Quantity,
  expected: ArrayLike<number>,
  rows: Quantity,
  shades?: Shades,
): ChartSpec {
  const { label } = actual.axis;
  const known = Float64Array.from(expected).filter(Number.isFinite).sort();
  const log = wantsLog(actual.values) && known[0] > 0;
  const ends = [known[0], known[known.length - 1]];
  if (ends[0] === ends[1])
    return { ...againstPredictor(actual, rows, [["Expected", expected]]), title: `${label}, row by row` };
  return {
    title: `Actual against expected ${label}`,
    caption: `Each point is a row. On the line, ${label} is just as expected.`,
    x: { ...actual.axis, label: `Expected ${label}`, log },
    y: { ...actual.axis, label: `Actual ${label}`, log },
    layers: [{ x: expected, y: actual.values }],
    curves: [{ label: "As expected", x: ends, y: ends, style: "guide" }],
    shades,
  };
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
  const withLog = ({ axis, values }: Quantity): Axis => ({
    ...axis,
    log: axis.log ?? (!axis.date && wantsLog(values)),
  });
  return {
    title: `${actual.axis.label} against ${predictor.axis.label}`,
    caption: trace.isExact
      ? ""
      : `A line joins the typical expected values of rows with a similar ${predictor.axis.label}.`,
    x: withLog(predictor),
    y: withLog(actual),
    layers: [{ x: predictor.values, y: actual.values }],
    curves: lines.map(([label], tone): Curve => ({
      label,
      x: trace.x,
      y: trace.lines[tone],
      style: "series",
      tone,
    })),
  };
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
    { low: only(all.low), high: only(all.high) },
  );
}
