/** Turns a chart of the pane into one of Excel's own. */
import type { ChartAxis, ChartSeries, NativeChart } from "../../workbook";
import type { ClassRows } from "../charts/chart-config";
import type { Axis, ChartSpec, Curve } from "../charts/chart-spec";
import { classStyle, PALETTES, shadeStyle } from "../charts/palette";
import { pinOf } from "../charts/pins";

/** Excel redraws a larger chart slowly, and each point takes two cells. */
const MAX_POINTS = 20_000;
const MAX_SERIES = 255;
const TICKS = 8;
const PALETTE = PALETTES.light;
const MARKERS = {
  circle: "Circle",
  triangle: "Triangle",
  rectRot: "Diamond",
  rect: "Square",
  crossRot: "X",
} as const;
const LINE_WEIGHTS = { main: 2, series: 1, guide: 1, faint: 1, bar: 5 } as const;

type Series = Omit<ChartSeries, "inLegend">;

/** A row beyond the reach of an axis stands at its edge, in a series whose name says so. */
function pointSeries(spec: ChartSpec, classes: readonly ClassRows[]): Series[] {
  const { layers = [], shades } = spec;
  return classes.flatMap((rowClass, place) => {
    const isRegular = rowClass.role === "regular";
    const drawn = layers.filter(({ draw = "all" }) => draw === "all" || (draw === "flagged" && !isRegular));
    const { color, shape, radius } = classStyle(rowClass, place, PALETTE);
    const series = (name: string, rows: Int32Array, fill: string): Series => ({
      name,
      x: drawn.flatMap((layer) => Array.from(rows, (row) => (pinOf(spec, layer, row) ? NaN : layer.x[row]))),
      y: drawn.flatMap((layer) => Array.from(rows, (row) => (pinOf(spec, layer, row) ? NaN : layer.y[row]))),
      color: fill,
      look: { marker: MARKERS[shape], size: Math.round(1.7 * radius) },
    });
    const pins = drawn.flatMap((layer) =>
      Array.from(rowClass.rows).flatMap((row) => pinOf(spec, layer, row) ?? []),
    );
    const far = {
      ...series(`Off the scale${pins.length === 1 ? `: ${pins[0].text}` : ""}`, new Int32Array(0), color),
      x: pins.map(({ x }) => x),
      y: pins.map(({ y }) => y),
    };
    if (!isRegular || !shades) return [series(rowClass.label, rowClass.rows, color), far];
    return shades.labels.map((label, shade) =>
      series(
        label,
        rowClass.rows.filter((row) => shades.ofRow[row] === shade),
        shadeStyle(shade, PALETTE).color,
      ),
    );
  });
}

function curveSeries({ label = "", x, y, style, tone = 0 }: Curve): Series {
  const color =
    style === "guide"
      ? PALETTE.guide
      : style === "faint"
        ? PALETTE.regular
        : PALETTE.series[tone % PALETTE.series.length];
  const isDashed = tone > 0 && (style === "guide" || style === "series");
  return {
    name: label,
    x: Array.from(x),
    y: Array.from(y),
    color,
    look:
      style === "dots"
        ? { marker: "Diamond", size: 5 }
        : { line: isDashed ? "Dash" : "Continuous", size: LINE_WEIGHTS[style] },
  };
}

/** Excel counts its ticks from the lower end, so the ends must be round. */
function roundEnds({ min, max, log }: Axis, values: readonly number[]): [number, number] {
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  const low = min ?? shown.reduce((least, value) => Math.min(least, value), Infinity);
  const high = max ?? shown.reduce((most, value) => Math.max(most, value), -Infinity);
  if (log) return [10 ** Math.floor(Math.log10(low)), 10 ** Math.floor(Math.log10(high) + 1)];
  const rough = (high - low || Math.abs(high) || 1) / TICKS;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((times) => times * unit >= rough) ?? 10);
  const at = (count: number): number => Number((count * step).toPrecision(15));
  return [at(Math.floor(low / step)), at(Math.max(Math.ceil(high / step), Math.floor(low / step) + 1))];
}

function axisOf(axis: Axis, [min, max]: readonly number[], format: string | undefined): ChartAxis {
  const grouped = axis.log ? "[<1]0.######;#,##0" : "#,##0";
  const plain = axis.date ? "yyyy-mm-dd" : Math.max(-min, max) >= 10_000 ? grouped : undefined;
  return { title: axis.label, min, max, log: axis.log, reverse: axis.reverse, numberFormat: format ?? plain };
}

/** Undefined for what an XY chart cannot show: a line for each row, placed words, or an axis of names. */
export function nativeChart(
  spec: ChartSpec,
  classes: readonly ClassRows[],
  formatOf: (column: number | undefined) => string | undefined,
): NativeChart | undefined {
  const { x, y, band, curves = [], guides = [], texts = [], picks = [] } = spec;
  if (
    spec.trajectories ||
    texts.length + picks.length > 0 ||
    [x, y].some(({ bare, categories }) => bare || categories)
  )
    return undefined;
  const edges = band
    ? [band.low, band.high].map((edge): Curve => ({
        label: band.label,
        x: band.x,
        y: edge,
        style: "guide",
        tone: 1,
      }))
    : [];
  const onAxis = (values: readonly number[], { log }: Axis): number[] =>
    values.map((value) => (log && value <= 0 ? NaN : value));
  const drawn = [...pointSeries(spec, classes), ...[...edges, ...curves].map(curveSeries)]
    .map((series) => ({ ...series, x: onAxis(series.x, x), y: onAxis(series.y, y) }))
    .filter((series) =>
      series.x.some((value, at) => Number.isFinite(value) && Number.isFinite(series.y[at])),
    );
  const pointCount = drawn.reduce((sum, series) => sum + series.x.length, 0);
  if (pointCount === 0 || pointCount > MAX_POINTS || drawn.length + guides.length > MAX_SERIES)
    return undefined;

  // The band may flare far beyond the rows, and is cut off rather than given room.
  const framed = drawn.filter(({ name }) => name !== band?.label);
  const [across, up] = (["x", "y"] as const).map((name) =>
    roundEnds(spec[name], [
      ...framed.flatMap((series) => series[name]),
      ...guides.flatMap(({ axis, value }) => (axis === name ? value : [])),
    ]),
  );
  const rules = guides
    .filter(({ value }) => Number.isFinite(value))
    .map(({ axis, value, label }) =>
      curveSeries({
        label,
        x: axis === "x" ? [value, value] : across,
        y: axis === "y" ? [value, value] : up,
        style: "guide",
        tone: 1,
      }),
    );
  const all = [...drawn, ...rules];
  return {
    title: spec.title,
    x: axisOf(x, across, formatOf(x.formatOf)),
    y: axisOf(y, up, formatOf(y.formatOf)),
    series: all.map((series, place) => ({
      ...series,
      name: series.name || "Line",
      inLegend: series.name !== "" && all.findIndex(({ name }) => name === series.name) === place,
    })),
  };
}
