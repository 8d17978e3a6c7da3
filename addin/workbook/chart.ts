import { rangeAt } from "./batch";
import type { WritableGrid } from "./cell-input";
import type { Box } from "./boxes";
import type { Picture } from "./picture";
import { type Area, sliceColumns, sliceRows } from "./sheet-range";

export interface ChartAxis {
  readonly title: string;
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
  readonly reverse?: boolean;
  readonly numberFormat?: string;
}

export interface ChartSeries {
  readonly name: string;
  readonly inLegend: boolean;
  /** NaN in either leaves a gap. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly color: string;
  /** Sizes are in points. */
  readonly look:
    | { readonly marker: "Circle" | "Triangle" | "Diamond" | "Square" | "X"; readonly size: number }
    | { readonly line: "Continuous" | "Dash"; readonly size: number };
}

/** One of Excel's own XY charts, which the user can edit. Later series are drawn over earlier ones. */
export interface NativeChart {
  readonly title: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly ChartSeries[];
}

/** A chart, and the picture that stands in where Excel cannot draw it. */
export interface Illustration extends Pick<Box, "width" | "height"> {
  readonly native?: NativeChart;
  readonly picture: () => Picture;
}

const GRIDLINE = "#E5E5E5";
const MAX_TEXT_LENGTH = 255;
/** Above the numbers: the name of the series, then those of the axes. */
const HEADING_ROWS = 2;

/** Excel charts only what is in cells. Each series takes two columns. */
export function chartNumbers({ x, y, series }: NativeChart): WritableGrid {
  const length = Math.max(...series.map((one) => one.x.length));
  const pointAt = (one: ChartSeries, at: number) =>
    Number.isFinite(one.x[at]) && Number.isFinite(one.y[at]) ? [one.x[at], one.y[at]] : [null, null];
  return [
    series.flatMap(({ name }) => [name, null]),
    series.flatMap(() => [x.title, y.title]),
    ...Array.from({ length }, (_, at) => series.flatMap((one) => pointAt(one, at))),
  ];
}

/** Where `chartNumbers` were written. */
export interface ChartSource {
  readonly sheet: Excel.Worksheet;
  readonly area: Area;
}

/** Queues a chart that `drawChart` will fill. Excel makes none without data, so it starts from one cell. */
export function addChart(sheet: Excel.Worksheet, source: ChartSource): Excel.Chart {
  const { rowIndex, columnIndex } = source.area;
  return sheet.charts.add(
    "XYScatter",
    source.sheet.getCell(rowIndex + HEADING_ROWS, columnIndex + 1),
    "Columns",
  );
}

export async function drawChart(
  chart: Excel.Chart,
  native: NativeChart,
  source: ChartSource,
  box: Box,
): Promise<void> {
  const guessed = chart.series.getCount();
  await chart.context.sync();
  native.series.forEach((series, place) => {
    const points = sliceRows(source.area, HEADING_ROWS, series.x.length);
    const added = chart.series.add(series.name.slice(0, MAX_TEXT_LENGTH));
    added.setValues(rangeAt(source.sheet, sliceColumns(points, 2 * place + 1, 1)));
    added.setXAxisValues(rangeAt(source.sheet, sliceColumns(points, 2 * place, 1)));
    styleSeries(added, series);
  });
  // Only now, since a chart without a series has no axes and may forget its type.
  for (let place = guessed.value - 1; place >= 0; place--) chart.series.getItemAt(place).delete();
  Object.assign(chart, box, { displayBlanksAs: "NotPlotted" });
  chart.title.text = titleText(native.title);
  chart.title.format.font.size = 12;
  styleAxis(chart.axes.categoryAxis, native.x);
  styleAxis(chart.axes.valueAxis, native.y);
  const hasLegend = native.series.filter(({ inLegend }) => inLegend).length > 1;
  chart.legend.visible = hasLegend;
  if (hasLegend) {
    chart.legend.position = "Bottom";
    // Last first, in case hiding an entry renumbers those after it.
    for (let place = native.series.length - 1; place >= 0; place--) {
      if (!native.series[place].inLegend) chart.legend.legendEntries.getItemAt(place).visible = false;
    }
  }
  await chart.context.sync();
}

/** A title that starts with "=" would be read as a link to a cell. */
const titleText = (text: string): string => text.replace(/^=/, " =").slice(0, MAX_TEXT_LENGTH);

function styleSeries(series: Excel.ChartSeries, { color, look }: ChartSeries): void {
  if ("line" in look) {
    series.chartType = "XYScatterLinesNoMarkers";
    // Excel is reported to refuse a weight that is not whole.
    const weight = Math.max(1, Math.round(look.size));
    Object.assign(series.format.line, { color, lineStyle: look.line, weight });
    return;
  }
  series.markerStyle = look.marker;
  series.markerSize = look.size;
  series.markerBackgroundColor = color;
  series.markerForegroundColor = color;
}

function styleAxis(axis: Excel.ChartAxis, { title, min, max, log, reverse, numberFormat }: ChartAxis): void {
  axis.title.text = titleText(title);
  if (log) axis.scaleType = "Logarithmic";
  if (min !== undefined) axis.minimum = min;
  if (max !== undefined) axis.maximum = max;
  if (reverse) axis.reversePlotOrder = true;
  if (numberFormat) axis.numberFormat = numberFormat;
  // Axes cross at zero, which would put the labels among the points.
  axis.tickLabelPosition = "Low";
  axis.majorGridlines.visible = true;
  axis.majorGridlines.format.line.color = GRIDLINE;
}
