import type { Band, RowLayer, Trajectories } from "./chart-spec";
import type { ClassStyle, Shape } from "./palette";
import { CELL, emptyOccupancy, type Occupancy, thinPoints, trajectoryBand } from "./thinning";
import { toPixel, type View } from "./view";

/** More lines than this are drawn as the band they cover. */
const MAX_LINES = 400;
const MAX_RINGS = 400;

type Context = CanvasRenderingContext2D;

const CORNERS: Record<Exclude<Shape, "circle">, readonly number[]> = {
  triangle: [0, -1, 0.9, 0.6, -0.9, 0.6],
  rectRot: [0, -1, 1, 0, 0, 1, -1, 0],
  rect: [-0.7, -0.7, 0.7, -0.7, 0.7, 0.7, -0.7, 0.7],
  crossRot: [0, -0.3, 1, -1, 0.3, 0, 1, 1, 0, 0.3, -1, 1, -0.3, 0, -1, -1],
};

/** A line to a point far off the canvas can take a browser seconds. */
const nearCanvas = (pixel: number): number => Math.max(-2e3, Math.min(2e3, pixel));

function traceShape(context: Context, shape: Shape, x: number, y: number, radius: number): void {
  context.beginPath();
  if (shape === "circle") return context.arc(x, y, radius, 0, 2 * Math.PI);
  const corners = CORNERS[shape];
  for (let at = 0; at < corners.length; at += 2)
    context.lineTo(x + radius * corners[at], y + radius * corners[at + 1]);
}

/** The symbol for a legend. */
export function swatch({ color, shape, radius }: ClassStyle): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: 12, height: 12 });
  const context = canvas.getContext("2d");
  if (context) {
    context.fillStyle = color;
    traceShape(context, shape, 6, 6, radius + 1);
    context.fill();
  }
  return canvas;
}

/** Fills each unbroken run of squares in a column as one rectangle. */
function fillRuns(
  context: Context,
  view: View,
  { columns, lines, filled }: Occupancy,
  span: (column: number) => [number, number],
): void {
  for (let column = 0; column < columns; column++) {
    const [left, right] = span(column);
    for (let line = 0; line < lines; line++) {
      const first = line;
      while (line < lines && filled[column * lines + line]) line++;
      if (line > first) context.fillRect(left, view.top + first * CELL, right - left, (line - first) * CELL);
    }
  }
}

export function paintPoints(
  context: Context,
  view: View,
  layer: RowLayer,
  rows: Int32Array,
  style: ClassStyle,
): void {
  const kept = thinPoints(view, layer, rows, emptyOccupancy(view));
  // A crowd of large symbols would hide whatever lies under it.
  const radius = Math.min(style.radius, kept.length > 600 ? 1.6 : kept.length > 100 ? 2.6 : Infinity);
  context.fillStyle = style.color;
  for (const row of kept) {
    traceShape(context, style.shape, toPixel(view.x, layer.x[row]), toPixel(view.y, layer.y[row]), radius);
    context.fill();
  }
}

export function paintBand(context: Context, view: View, { x, low, high }: Band, color: string): void {
  const trace = (at: number, edge: readonly number[]): void =>
    context.lineTo(toPixel(view.x, x[at]), nearCanvas(toPixel(view.y, edge[at])));
  context.beginPath();
  for (let at = 0; at < x.length; at++) trace(at, high);
  for (let at = x.length - 1; at >= 0; at--) trace(at, low);
  context.fillStyle = color;
  context.fill();
}

/** Rings around marked rows; where they are too many to tell apart, the area that they cover. */
export function paintRings(
  context: Context,
  view: View,
  layers: readonly RowLayer[],
  rows: Int32Array,
  color: string,
): void {
  const occupancy = emptyOccupancy(view);
  const kept = layers.map((layer) => thinPoints(view, layer, rows, occupancy));
  context.fillStyle = context.strokeStyle = color;
  if (kept.reduce((sum, some) => sum + some.length, 0) > MAX_RINGS) {
    return fillRuns(context, view, occupancy, (column) => [
      view.left + column * CELL - 1,
      view.left + (column + 1) * CELL + 1,
    ]);
  }
  context.lineWidth = 1.8;
  layers.forEach(({ x, y }, at) => {
    for (const row of kept[at]) {
      traceShape(context, "circle", toPixel(view.x, x[row]), toPixel(view.y, y[row]), 5);
      context.stroke();
    }
  });
}

export interface LineStyle {
  readonly color: string;
  readonly width: number;
  readonly dash?: number[];
}

export function paintTrajectories(
  context: Context,
  view: View,
  trajectories: Trajectories,
  rows: Int32Array,
  style: LineStyle,
): void {
  const xs = trajectories.x.map((value) => toPixel(view.x, value));
  context.fillStyle = context.strokeStyle = style.color;
  if (rows.length > MAX_LINES) {
    const edge = (step: number, side: number): number =>
      Math.round((xs[step] + (xs[step + side] ?? xs[step])) / 2);
    return fillRuns(context, view, trajectoryBand(view, trajectories, rows), (step) => [
      edge(step, -1),
      edge(step, 1),
    ]);
  }
  context.lineWidth = style.width;
  context.setLineDash(style.dash ?? []);
  for (const row of rows) {
    context.beginPath();
    xs.forEach((x, step) =>
      context.lineTo(x, nearCanvas(toPixel(view.y, trajectories.values[row * xs.length + step]))),
    );
    context.stroke();
  }
  context.setLineDash([]);
}
