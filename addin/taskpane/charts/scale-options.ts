import type { ScaleOptions } from "chart.js";
import { type Axis, axisEnd } from "./chart-spec";
import type { Palette } from "./palette";
import { tickText, tickValues } from "./ticks";

/** Ends that show all the values, with `room` to spare. Chart.js would round them far outwards. */
function ends(
  { min, max, log }: Axis,
  lists: readonly ArrayLike<number>[],
  room: number,
): ScaleOptions<"linear"> {
  let [least, most] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      if (!Number.isFinite(list[at]) || (log && list[at] <= 0)) continue;
      if (list[at] < least) least = list[at];
      if (list[at] > most) most = list[at];
    }
  }
  if (!(least <= most)) return { min, max };
  [least, most] = [axisEnd(least), axisEnd(most)];
  if (log) {
    const factor = Math.max(1.1, (most / least) ** room);
    return { min: min ?? least / factor, max: max ?? most * factor };
  }
  const margin = room * (most - least) || 0.1 * Math.abs(most) || 1;
  // Amounts that are never negative get no negative axis.
  const lowest = least >= 0 ? Math.max(0, least - margin) : least - margin;
  return { min: min ?? lowest, max: max ?? most + margin };
}

/** As many letters as fit along the shorter side of a chart in a narrow pane. */
const LINE_LENGTH = 36;

/** A long title takes a second line, and is cut only after that. */
export function titleLines(title: string): string[] {
  if (title.length <= LINE_LENGTH) return [title];
  const space = title.lastIndexOf(" ", LINE_LENGTH);
  const end = space > 0 ? space : LINE_LENGTH;
  const rest = title.slice(end).trim();
  return [title.slice(0, end), rest.length > LINE_LENGTH ? `${rest.slice(0, LINE_LENGTH - 1)}…` : rest];
}

export function scaleOptions(
  axis: Axis,
  lists: readonly ArrayLike<number>[],
  palette: Palette,
  room = 0.03,
): ScaleOptions<"linear" | "logarithmic"> {
  const { reverse, bare, categories, log, date, label } = axis;
  return {
    ...ends(axis, lists, room),
    type: log ? "logarithmic" : "linear",
    reverse,
    title: {
      display: label !== "",
      text: titleLines(log ? `${label} (log scale)` : label),
      color: palette.text,
      padding: 2,
    },
    grid: { color: palette.grid, tickLength: 4 },
    border: { color: palette.guide },
    afterBuildTicks(shown) {
      shown.ticks = tickValues(axis, shown.min, shown.max)?.map((value) => ({ value })) ?? shown.ticks;
    },
    ticks: {
      display: !bare,
      color: palette.text,
      callback: (value, _, ticks) =>
        tickText(
          axis,
          Number(value),
          ticks.map((tick) => tick.value),
        ),
      includeBounds: false,
      maxRotation: 0,
      ...(bare || categories
        ? { stepSize: 1, autoSkip: Boolean(axis.skips), autoSkipPadding: 10 }
        : { maxTicksLimit: date ? 6 : 7 }),
    },
  };
}
