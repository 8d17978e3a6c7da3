import type { ScaleOptions } from "chart.js";
import { type Axis, axisEnd } from "./chart-spec";
import type { Palette } from "./palette";
import { tickText, tickValues } from "./ticks";

/** Ends that show all the values. Chart.js would round those of logarithms and dates far outwards, so they are fixed. */
function ends({ min, max, log, date }: Axis, lists: readonly ArrayLike<number>[]): ScaleOptions<"linear"> {
  let [least, most] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      if (!Number.isFinite(list[at])) continue;
      if (list[at] < least) least = list[at];
      if (list[at] > most) most = list[at];
    }
  }
  if (!(least <= most)) return { min, max };
  [least, most] = [axisEnd(least), axisEnd(most)];
  if (log) return { min: min ?? least / 1.2, max: max ?? most * 1.2 };
  const margin = 0.02 * (most - least) || 1;
  if (date) return { min: min ?? least - margin, max: max ?? most + margin };
  return { min, max, suggestedMin: least, suggestedMax: most };
}

export function scaleOptions(
  axis: Axis,
  lists: readonly ArrayLike<number>[],
  palette: Palette,
): ScaleOptions<"linear" | "logarithmic"> {
  const { reverse, bare, categories, log, date } = axis;
  const label = axis.label.length > 36 ? `${axis.label.slice(0, 35)}…` : axis.label;
  return {
    ...ends(axis, lists),
    type: log ? "logarithmic" : "linear",
    reverse,
    title: {
      display: label !== "",
      text: log ? `${label} (log scale)` : label,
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
      ...(bare || categories ? { stepSize: 1, autoSkip: false } : { maxTicksLimit: date ? 6 : 7 }),
    },
  };
}
