import type { Chart, Scale } from "chart.js";

/** pixel = offset + factor × value, which is far cheaper per row than asking Chart.js. */
export interface Projection {
  readonly offset: number;
  readonly factor: number;
  /** The value is taken as its logarithm. */
  readonly log?: boolean;
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The plotting area and how values fall on it, in CSS pixels. */
export interface View extends Box {
  readonly x: Projection;
  readonly y: Projection;
}

function projectionOf(scale: Scale): Projection {
  const log = scale.type === "logarithmic";
  const [min, max] = [scale.min, scale.max].map((end) => (log ? Math.log(end) : end));
  const start = scale.getPixelForDecimal(0);
  const factor = (scale.getPixelForDecimal(1) - start) / (max - min);
  return { offset: start - factor * min, factor, log };
}

export function viewOf({ chartArea: { left, right, top, bottom }, scales }: Chart): View {
  return { left, right, top, bottom, x: projectionOf(scales.x), y: projectionOf(scales.y) };
}

export const toPixel = ({ offset, factor, log }: Projection, value: number): number =>
  offset + factor * (log ? Math.log(Math.max(0, value)) : value);
export const toValue = ({ offset, factor, log }: Projection, pixel: number): number =>
  log ? Math.exp((pixel - offset) / factor) : (pixel - offset) / factor;

export function clipTo(
  context: CanvasRenderingContext2D,
  { left, top, right, bottom }: Box,
  margin = 0,
): void {
  context.beginPath();
  context.rect(left - margin, top - margin, right - left + 2 * margin, bottom - top + 2 * margin);
  context.clip();
}
