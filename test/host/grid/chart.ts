import { numfmt } from "@univerjs/core";
import { Chart, type ChartDataset, type PointStyle, registerables } from "chart.js";
import type { Area } from "../../../addin/workbook/sheet-range";
import { mapCells, type Sheet, type SheetPicture } from "./sheet";

Chart.register(...registerables);

export interface Cells {
  readonly sheet: Sheet;
  readonly area: Area;
}

export interface AxisModel {
  title?: string;
  min?: number;
  max?: number;
  scaleType?: string;
  reverse?: boolean;
  numberFormat?: string;
  labelPosition?: string;
  hasGrid?: boolean;
  gridColor?: string;
}

export interface SeriesModel {
  readonly name: string;
  type: string;
  inLegend: boolean;
  x?: Cells;
  y?: Cells;
  marker?: string;
  markerSize?: number;
  markerFill?: string;
  markerEdge?: string;
  lineColor?: string;
  lineStyle?: string;
  lineWeight?: number;
}

/** An XY chart of cells. Lengths are in points. */
export interface SheetChart extends Omit<SheetPicture, "base64" | "description"> {
  name: string;
  title: string;
  titleSize?: number;
  hasLegend: boolean;
  legendPosition?: string;
  blanks?: string;
  readonly x: AxisModel;
  readonly y: AxisModel;
  readonly series: SeriesModel[];
}

/** A chart with what its cells hold now; null where they hold no number. */
export interface PlottedChart extends Omit<SheetChart, "series"> {
  readonly series: readonly (Omit<SeriesModel, "x" | "y"> & Record<"x" | "y", (number | null)[]>)[];
}

const PIXELS_PER_POINT = 4 / 3;
const MARKERS: Readonly<Record<string, PointStyle>> = {
  Triangle: "triangle",
  Diamond: "rectRot",
  Square: "rect",
  X: "crossRot",
};

function numbersIn(cells: Cells | undefined): (number | null)[] {
  const values = cells ? mapCells(cells.area, (row, column) => cells.sheet.cellAt(row, column)).flat() : [];
  return values.map((value) => (typeof value === "number" ? value : null));
}

export function plotted(chart: SheetChart): PlottedChart {
  return {
    ...chart,
    series: chart.series.map((series) => ({ ...series, x: numbersIn(series.x), y: numbersIn(series.y) })),
  };
}

function datasetOf(series: PlottedChart["series"][number], place: number): ChartDataset<"scatter"> {
  const isLine = series.type !== "XYScatter";
  return {
    label: series.name,
    data: series.y.map((y, at) => ({ x: series.x[at] ?? at + 1, y: y ?? NaN })),
    order: -place,
    showLine: isLine,
    pointStyle: isLine ? "line" : (MARKERS[series.marker ?? ""] ?? "circle"),
    pointRadius: isLine ? 0 : ((series.markerSize ?? 5) * PIXELS_PER_POINT) / 2,
    backgroundColor: series.markerFill,
    borderColor: isLine ? series.lineColor : series.markerEdge,
    borderWidth: (series.lineWeight ?? 0.75) * PIXELS_PER_POINT,
    borderDash: series.lineStyle === "Dash" ? [6, 4] : [],
  };
}

function scaleOf({
  title,
  min,
  max,
  scaleType,
  reverse,
  numberFormat = "General",
  hasGrid = false,
  gridColor,
}: AxisModel) {
  const isLog = scaleType === "Logarithmic";
  // Excel marks a logarithmic axis at powers of ten only.
  const isMarked = (value: number): boolean => !isLog || Math.abs(Math.log10(value / (min ?? 1)) % 1) < 1e-9;
  return {
    type: isLog ? ("logarithmic" as const) : ("linear" as const),
    min,
    max,
    reverse,
    title: { display: Boolean(title), text: title },
    grid: { display: hasGrid, color: gridColor },
    ticks: {
      maxTicksLimit: 9,
      callback: (value: number | string) =>
        isMarked(Number(value)) ? numfmt.format(numberFormat, value) : null,
    },
  };
}

function paint(chart: PlottedChart): string {
  const [width, height] = [chart.width * PIXELS_PER_POINT, chart.height * PIXELS_PER_POINT];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const drawn = new Chart(canvas, {
    type: "scatter",
    data: { datasets: chart.series.map(datasetOf) },
    options: {
      responsive: false,
      animation: false,
      devicePixelRatio: 2,
      layout: { padding: 8 },
      scales: { x: scaleOf(chart.x), y: scaleOf(chart.y) },
      plugins: {
        title: {
          display: true,
          text: chart.title,
          font: { size: (chart.titleSize ?? 14) * PIXELS_PER_POINT, weight: "normal" },
        },
        legend: {
          display: chart.hasLegend,
          position: chart.legendPosition === "Bottom" ? "bottom" : "right",
          reverse: true,
          labels: {
            usePointStyle: true,
            boxHeight: 7,
            filter: ({ datasetIndex = 0 }) => chart.series[datasetIndex].inLegend,
          },
        },
      },
    },
    plugins: [
      {
        id: "paper",
        beforeDraw({ ctx: context }) {
          Object.assign(context, { fillStyle: "#FFFFFF", strokeStyle: "#D9D9D9" });
          context.fillRect(0, 0, width, height);
          context.strokeRect(0, 0, width, height);
        },
      },
    ],
  });
  const base64 = canvas.toDataURL().replace(/^[^,]*,/, "");
  drawn.destroy();
  return base64;
}

const painted = new WeakMap<SheetChart, { readonly state: string; readonly picture: SheetPicture }>();

/** The chart as it looks now. Its picture has a new id whenever that changes. */
export function pictureOfChart(chart: SheetChart): SheetPicture {
  const now = plotted(chart);
  const state = JSON.stringify(now);
  const earlier = painted.get(chart);
  if (earlier?.state === state) return earlier.picture;
  const { left, top, width, height, title: description } = chart;
  const picture = { id: crypto.randomUUID(), base64: paint(now), description, left, top, width, height };
  painted.set(chart, { state, picture });
  return picture;
}
