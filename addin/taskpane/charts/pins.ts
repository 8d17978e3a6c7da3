import { formatAs } from "../parts/cell-format";
import type { Axis, ChartSpec, PlacedText, RowLayer } from "./chart-spec";

/** More labels than this would run into each other. */
const MOST_LABELS = 3;
/** Labels at one edge stand at least this share of the axis apart. */
const LABEL_ROOM = 0.3;

const within = ({ reach }: Axis, value: number): number =>
  reach ? Math.max(reach[0], Math.min(reach[1], value)) : value;

/** A row's point, if it lies beyond the reach of an axis: where it is drawn, and the value that it stands for. */
export function pinOf({ x, y }: ChartSpec, layer: RowLayer, row: number): PlacedText | undefined {
  const [across, up] = [layer.x[row], layer.y[row]];
  const at = { x: within(x, across), y: within(y, up) };
  if (Number.isNaN(across + up) || (at.x === across && at.y === up)) return undefined;
  const text =
    at.y === up
      ? `${across > at.x ? "→" : "←"} ${formatAs(across, x.format, 4)}`
      : `${up > at.y ? "↑" : "↓"} ${formatAs(up, y.format, 4)}`;
  return { ...at, text };
}

/** The chart as it is drawn: far rows stand at the edge, the first few with their values. */
export function withPins(spec: ChartSpec): ChartSpec {
  const { x, y, layers = [], texts = [] } = spec;
  if (!x.reach && !y.reach) return spec;
  const drawn = layers.map((layer) => ({
    ...layer,
    x: Float64Array.from(layer.x, (value) => within(x, value)),
    y: Float64Array.from(layer.y, (value) => within(y, value)),
  }));
  const scaled = (value: number): number => (x.log ? Math.log(value) : value);
  let [least, most] = [Infinity, -Infinity];
  for (const values of [...drawn, ...(spec.curves ?? [])].map((drawing) => drawing.x))
    for (let at = 0; at < values.length; at++) {
      const value = scaled(values[at]);
      if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
  const shareOf = (pin: PlacedText): number => (scaled(pin.x) - least) / (most - least || 1);
  const labels: PlacedText[] = [];
  for (const layer of layers)
    for (let row = 0; row < layer.x.length && labels.length < MOST_LABELS; row++) {
      const pin = pinOf(spec, layer, row);
      if (pin && labels.every((one) => one.y !== pin.y || Math.abs(shareOf(one) - shareOf(pin)) > LABEL_ROOM))
        labels.push({ ...pin, side: shareOf(pin) > 0.6 ? "left" : "right" });
    }
  return { ...spec, layers: drawn, texts: [...texts, ...labels] };
}
