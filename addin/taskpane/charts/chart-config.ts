import {
  Chart,
  type ChartConfiguration,
  type ChartDataset,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  type Plugin,
  PointElement,
  ScatterController,
  Title,
} from "chart.js";
import annotationPlugin, { type AnnotationOptions } from "chartjs-plugin-annotation";
import zoomPlugin from "chartjs-plugin-zoom";
import { type ChartSpec, type Curve, type RowClass } from "./chart-spec";
import { paintBand, paintPoints, paintTrajectories, swatch } from "./paint-rows";
import { type ClassStyle, classStyle, DASHES, type Palette, shadeStyle } from "./palette";
import { scaleOptions } from "./scale-options";
import { clipTo, viewOf } from "./view";

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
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

/** A band reaches beyond the rows, and its edges should show without squeezing them. */
const ROOM_FOR_BAND = 0.15;
/** For the figure beside a row at the edge. */
const ROOM_FOR_LABEL = 0.07;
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

type StyledRows = ClassRows & { readonly style: ClassStyle };

/** The classes as they are painted, with the regular rows parted by category if the chart has shades. */
function styledRows({ shades }: ChartSpec, classes: readonly ClassRows[], palette: Palette): StyledRows[] {
  return classes.flatMap((rowClass, place) =>
    shades && rowClass.role === "regular"
      ? shades.labels.map((label, shade) => ({
          ...rowClass,
          label,
          rows: rowClass.rows.filter((row) => shades.ofRow[row] === shade),
          style: shadeStyle(shade, palette),
        }))
      : { ...rowClass, style: classStyle(rowClass, place, palette) },
  );
}

/** More flagged rows than this would hide the curves and the regular rows, so they go underneath. */
const MOST_ON_TOP = 200;

/** Rows are painted here rather than given to Chart.js, which would keep an object for each of them. */
function rowPainter(
  { layers = [], trajectories, band }: ChartSpec,
  classes: readonly StyledRows[],
  palette: Palette,
): Plugin {
  const regular = classes.filter(({ role }) => role === "regular");
  const flagged = classes.filter(({ role }) => role !== "regular");
  const isCrowd = ({ rows }: StyledRows): boolean => rows.length >= MOST_ON_TOP;
  const paint = (chart: Chart, painted: readonly StyledRows[], under?: ChartSpec["band"]): void => {
    const { ctx: context } = chart;
    const view = viewOf(chart);
    context.save();
    clipTo(context, view, trajectories ? 0 : 4);
    if (under) paintBand(context, view, under, palette.band);
    for (const { role, rows, style } of painted) {
      for (const layer of layers) {
        if (layer.draw === "none" || (layer.draw === "flagged" && role === "regular")) continue;
        paintPoints(context, view, layer, rows, style);
      }
      if (!trajectories) continue;
      paintTrajectories(context, view, trajectories, rows, {
        color: style.color,
        width: role === "regular" ? 0.5 : 1.3,
        dash: role === "borderline" ? DASHES[1] : [],
      });
    }
    context.restore();
  };
  return {
    id: "rows",
    beforeDatasetsDraw: (chart) => paint(chart, [...flagged.filter(isCrowd), ...regular], band),
    afterDatasetsDraw: (chart) =>
      paint(
        chart,
        flagged.filter((rowClass) => !isCrowd(rowClass)),
      ),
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
    ...texts.map(({ x, y, text, side }): AnnotationOptions => ({
      ...label,
      type: "label",
      xValue: x,
      yValue: y,
      content: text,
      ...(side && {
        position: { x: side === "left" ? "end" : "start", y: "center" },
        xAdjust: side === "left" ? -5 : 5,
      }),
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

export function chartConfig(
  spec: ChartSpec,
  classes: readonly ClassRows[],
  palette: Palette,
): ChartConfiguration<"scatter"> {
  const { layers = [], trajectories, curves = [] } = spec;
  const drawn = layers.filter(({ draw }) => draw !== "none");
  const showsBulk = Boolean(trajectories) || layers.some(({ draw = "all" }) => draw === "all");
  const styled = styledRows(spec, classes, palette);
  const key = (label: string, style: ClassStyle): Dataset => ({
    label,
    data: [],
    pointStyle: swatch(style),
    order: 3,
  });
  const keys = styled.flatMap(({ label, role, rows, style }) => {
    const shown = role === "regular" ? showsBulk : showsBulk || drawn.length > 0;
    return shown && rows.length > 0 && styled.length > 1 ? key(label, style) : [];
  });
  if (spec.band) keys.push(key(spec.band.label, { color: palette.band, shape: "rect", radius: 7 }));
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
    plugins: [rowPainter(spec, styled, palette), cornerPainter(spec, palette)],
    options: {
      animation: false,
      parsing: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 6, right: 6 } },
      scales: {
        x: scaleOptions(spec.x, [...[...drawn, ...curves].map(({ x }) => x), trajectories?.x ?? []], palette),
        y: scaleOptions(
          spec.y,
          [...[...drawn, ...curves].map(({ y }) => y), trajectories?.values ?? []],
          palette,
          spec.band ? ROOM_FOR_BAND : spec.y.reach && ROOM_FOR_LABEL,
        ),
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
