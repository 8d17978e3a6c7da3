import {
  Chart,
  type ChartConfiguration,
  type ChartDataset,
  Legend,
  LinearScale,
  LineElement,
  type Plugin,
  PointElement,
  ScatterController,
  type ScaleOptions,
  Title,
} from "chart.js";
import annotationPlugin, { type AnnotationOptions } from "chartjs-plugin-annotation";
import zoomPlugin from "chartjs-plugin-zoom";
import { formatNumber } from "../parts/format";
import { type Axis, axisEnd, type ChartSpec, type Curve, type RowClass } from "./chart-spec";
import { paintPoints, paintTrajectories, swatch } from "./paint-rows";
import { classStyle, DASHES, type Palette } from "./palette";
import { clipTo, viewOf } from "./view";

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  Legend,
  Title,
  annotationPlugin,
  zoomPlugin,
);
Chart.defaults.font.family = "'Segoe UI', -apple-system, 'Helvetica Neue', Arial, sans-serif";
Chart.defaults.font.size = 11;

/** The rows of one class, listed once for all charts. */
export interface ClassRows extends RowClass {
  readonly rows: Int32Array;
}

type Dataset = ChartDataset<"scatter">;

const WIDTHS: Record<Curve["style"], number> = { main: 2, series: 1.6, guide: 1, faint: 1, bar: 7, dots: 0 };

function curveDataset({ label = "", x, y, style, tone = 0 }: Curve, palette: Palette): Dataset {
  const grey = { guide: palette.guide, faint: palette.regular }[style as string];
  const color = grey ?? palette.series[tone % palette.series.length];
  return {
    label,
    data: Array.from(x, (value, at) => ({ x: value, y: y[at] })),
    showLine: style !== "dots",
    borderColor: color,
    backgroundColor: color,
    borderWidth: WIDTHS[style],
    borderDash: style === "series" || style === "guide" ? DASHES[tone % DASHES.length] : [],
    pointRadius: style === "dots" ? 3 : 0,
    pointStyle: style === "dots" ? swatch({ color, shape: "rectRot", radius: 3.5 }) : "line",
    order: grey ? 2 : 1,
  };
}

/** Rows are painted here rather than given to Chart.js, which would keep an object for each of them. */
function rowPainter(
  { layers = [], trajectories }: ChartSpec,
  classes: readonly ClassRows[],
  palette: Palette,
): Plugin {
  const paint = (chart: Chart, flagged: boolean): void => {
    const { ctx: context } = chart;
    const view = viewOf(chart);
    context.save();
    clipTo(context, view, trajectories ? 0 : 4);
    classes.forEach((rowClass, place) => {
      const regular = rowClass.role === "regular";
      // A few flagged rows go over the curves; many would hide them.
      if (flagged !== (!regular && rowClass.rows.length < 200)) return;
      const style = classStyle(rowClass, place, palette);
      for (const layer of layers) {
        if (layer.draw === "none" || (layer.draw === "flagged" && regular)) continue;
        paintPoints(context, view, layer, rowClass.rows, style);
      }
      if (!trajectories) return;
      const dash = rowClass.role === "borderline" ? DASHES[1] : [];
      paintTrajectories(context, view, trajectories, rowClass.rows, {
        color: style.color,
        width: regular ? 0.5 : 1.3,
        dash,
      });
    });
    context.restore();
  };
  return {
    id: "rows",
    beforeDatasetsDraw: (chart) => paint(chart, false),
    afterDatasetsDraw: (chart) => paint(chart, true),
  };
}

function cornerPainter({ corners = ["", "", "", ""] }: ChartSpec, palette: Palette): Plugin {
  return {
    id: "corners",
    afterDatasetsDraw({ ctx: context, chartArea: { left, right, top, bottom } }) {
      context.save();
      context.fillStyle = palette.text;
      context.font = `italic 10px ${Chart.defaults.font.family}`;
      corners.forEach((text, corner) => {
        const [onRight, below] = [corner === 1 || corner === 2, corner >= 2];
        context.textAlign = onRight ? "right" : "left";
        context.textBaseline = below ? "bottom" : "top";
        context.fillText(text, onRight ? right - 3 : left + 3, below ? bottom - 2 : top + 2);
      });
      context.restore();
    },
  };
}

function annotations(
  { guides = [], texts = [], picks = [] }: ChartSpec,
  palette: Palette,
): AnnotationOptions[] {
  const label = { color: palette.text, font: { size: 10 }, padding: 2 };
  return [
    ...guides.map(({ axis, value, label: content = "" }): AnnotationOptions => ({
      type: "line",
      scaleID: axis,
      value,
      borderColor: palette.guide,
      borderWidth: 1,
      borderDash: [4, 3],
      label: {
        ...label,
        display: Boolean(content),
        content,
        position: "start",
        backgroundColor: "transparent",
        font: { size: 10, weight: "normal" },
        ...(axis === "x" ? { xAdjust: -4 - 2.6 * content.length } : { yAdjust: -7 }),
      },
    })),
    ...texts.map(({ x, y, text }): AnnotationOptions => ({
      ...label,
      type: "label",
      xValue: x,
      yValue: y,
      content: text,
    })),
    ...picks.map(({ x, y }, place): AnnotationOptions => ({
      ...label,
      type: "label",
      xValue: x,
      yValue: y,
      content: String(place + 1),
      color: palette.background,
      backgroundColor: palette.outlier,
      padding: { x: 5, y: 2 },
      borderRadius: 8,
    })),
  ];
}

function extent(lists: readonly ArrayLike<number>[]): { suggestedMin?: number; suggestedMax?: number } {
  let [least, most] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      if (list[at] < least) least = list[at];
      if (list[at] > most) most = list[at];
    }
  }
  return least <= most ? { suggestedMin: axisEnd(least), suggestedMax: axisEnd(most) } : {};
}

function scale(axis: Axis, lists: readonly ArrayLike<number>[], palette: Palette): ScaleOptions<"linear"> {
  const { label, min, max, reverse, bare, categories } = axis;
  const tick = (value: string | number, _: number, ticks: { value: number }[]): string => {
    if (categories) return categories[Number(value)] ?? "";
    // Enough digits to tell neighbouring ticks apart, as when they are 1.7 billion and a bit.
    const step = Math.abs(ticks[1]?.value - ticks[0].value) || 1;
    return formatNumber(
      Number(value),
      Math.max(3, Math.ceil(Math.log10(Math.abs(Number(value)) / step + 1)) + 2),
    );
  };
  return {
    type: "linear",
    min,
    max,
    reverse,
    ...extent(lists),
    title: {
      display: label !== "",
      text: label.length > 45 ? `${label.slice(0, 44)}…` : label,
      color: palette.text,
      padding: 2,
    },
    grid: { color: palette.grid, tickLength: 4 },
    border: { color: palette.guide },
    afterBuildTicks:
      categories &&
      ((shown) =>
        (shown.ticks = categories
          .map((_, value) => ({ value }))
          .filter(({ value }) => value >= shown.min && value <= shown.max))),
    ticks: {
      display: !bare,
      color: palette.text,
      callback: tick,
      includeBounds: false,
      maxRotation: 0,
      ...(bare || categories ? { stepSize: 1, autoSkip: false } : { maxTicksLimit: 7 }),
    },
  };
}

export function chartConfig(
  spec: ChartSpec,
  classes: readonly ClassRows[],
  palette: Palette,
): ChartConfiguration<"scatter"> {
  const { layers = [], trajectories, curves = [] } = spec;
  const drawn = layers.filter(({ draw }) => draw !== "none");
  const showsBulk = Boolean(trajectories) || layers.some(({ draw = "all" }) => draw === "all");
  const keys = classes.flatMap((rowClass, place): Dataset[] => {
    const shown = rowClass.role === "regular" ? showsBulk : showsBulk || drawn.length > 0;
    if (!shown || rowClass.rows.length === 0 || classes.length === 1) return [];

    return [
      {
        label: rowClass.label,
        data: [],
        pointStyle: swatch(classStyle(rowClass, place, palette)),
        order: 3,
      },
    ];
  });
  const datasets = [...curves.map((curve) => curveDataset(curve, palette)), ...keys];
  const legendEntries = (chart: Chart) =>
    Chart.defaults.plugins.legend.labels.generateLabels(chart).flatMap((entry, place, all) => {
      if (!entry.text || all.findIndex(({ text }) => text === entry.text) < place) return [];
      const { borderDash = [] } = datasets[entry.datasetIndex ?? 0];
      const text = entry.text.length > 24 ? `${entry.text.slice(0, 23)}…` : entry.text;
      return [{ ...entry, text, lineDash: borderDash as number[] }];
    });
  return {
    type: "scatter",
    data: { datasets },
    plugins: [rowPainter(spec, classes, palette), cornerPainter(spec, palette)],
    options: {
      animation: false,
      parsing: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 6, right: 6 } },
      scales: {
        x: scale(spec.x, [...drawn.map(({ x }) => x), trajectories?.x ?? []], palette),
        y: scale(spec.y, [...drawn.map(({ y }) => y), trajectories?.values ?? []], palette),
      },
      plugins: {
        annotation: { annotations: annotations(spec, palette) },
        legend: {
          position: "bottom",
          onClick: () => undefined,
          labels: {
            color: palette.text,
            usePointStyle: true,
            boxHeight: 7,
            pointStyleWidth: 14,
            padding: 5,
            generateLabels: legendEntries,
          },
        },
        zoom: {
          zoom: {
            wheel: { enabled: true, modifierKey: "ctrl" },
            drag: { enabled: true, modifierKey: "shift" },
          },
          pan: { enabled: true, modifierKey: "alt" },
        },
      },
    },
  };
}
