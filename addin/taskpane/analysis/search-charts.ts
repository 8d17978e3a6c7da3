import {
  bonferroniBound,
  type EnvelopeSource,
  envelopes,
  type ForwardSettings,
  type SearchOutcome,
  simulatedEnvelopes,
  type SimulationOptions,
} from "../../../engine/forward";
import type { ChartSpec, Curve } from "../charts/chart-spec";
import type { ChartSection } from "./analysis";
import { laterExtent, placeOf, rowsOnCurve, spreadSizes, thinCurve } from "./curves";
import { formatNumber, formatPercent } from "../parts/format";

export const SUBSET_SIZE = "Rows in the subset";

/** A search with the curve that its rule watches. */
export interface WatchedSearch extends SearchOutcome {
  readonly settings: Pick<ForwardSettings, "rule">;
  readonly name: string;
  readonly size: readonly number[];
  readonly statistic: readonly number[];
}

const LEVELS = [0.01, 0.99, 0.999, 0.99999];

export function envelopeCurves(
  source: EnvelopeSource,
  firstSize: number,
  levels: readonly number[] = LEVELS,
): Curve[] {
  const x = spreadSizes(firstSize, source.rowCount - 1, 200);
  return envelopes(source, x, levels).map((y, place) => ({
    label:
      place < 2
        ? `${formatPercent(levels[0])} and ${formatPercent(levels[1])}`
        : formatPercent(levels[place]),
    style: "guide",
    tone: Math.max(0, place - 1),
    x,
    y,
  }));
}

function forwardPlot(search: WatchedSearch): ChartSpec {
  const { name, size, statistic, signalSize, membership } = search;
  const curve = { x: size, y: statistic };
  const guides = envelopeCurves(search, size[0]);
  if (search.settings.rule === "bonferroni") {
    guides.push({
      label: "Bonferroni",
      style: "series",
      tone: 1,
      x: guides[0].x,
      y: bonferroniBound(search, guides[0].x),
    });
  }
  return {
    title: name,
    caption:
      "Rows join from the best-fitting to the worst. The curve shows how far out the next row is; above the envelopes, it is further than normal scatter would put it.",
    x: { label: SUBSET_SIZE, min: size[0], max: search.rowCount },
    y: { label: "", ...laterExtent([curve, ...guides], 0.15) },
    curves: [{ ...thinCurve(size, statistic), style: "main" }, ...guides],
    layers: [rowsOnCurve(membership.entrySize, curve, "flagged", 1)],
    guides: signalSize === null ? [] : [{ axis: "x", value: signalSize, label: "signal" }],
  };
}

function redrawn(search: WatchedSearch, rowCount: number, caption: string): ChartSpec {
  const { size, statistic, signalSize, law } = search;
  const first = Math.max(size[0], (signalSize ?? rowCount) - Math.max(15, Math.round(rowCount / 10)));
  const [from, to] = [placeOf(size, first), placeOf(size, rowCount - 1) + 1];
  const curve = { x: size.slice(from, to), y: statistic.slice(from, to) };
  const guides = envelopeCurves({ law, rowCount }, first, LEVELS.slice(0, 3));
  return {
    title: `Envelopes redrawn for ${formatNumber(rowCount)} rows`,
    caption,
    x: { label: SUBSET_SIZE, min: first, max: rowCount - 0.5 },
    y: { label: "", ...laterExtent([curve, ...guides], 0) },
    curves: [{ ...thinCurve(curve.x, curve.y), style: "main" }, ...guides],
    layers: [rowsOnCurve(search.membership.entrySize, { x: size, y: statistic }, "flagged", 1)],
  };
}

function simulatedPlot(search: WatchedSearch, simulation: SimulationOptions): ChartSpec {
  const { size, statistic, membership, rowCount } = search;
  const levels = LEVELS.slice(0, 2);
  const approximate = envelopeCurves(search, size[0], levels).map((curve) => ({
    ...curve,
    label: "Approximate",
  }));
  const { x } = approximate[0];
  const simulated = simulatedEnvelopes(search, x, levels, simulation).map((y): Curve => ({
    label: "Simulated",
    style: "series",
    tone: 2,
    x,
    y,
  }));
  const curves: Curve[] = [{ ...thinCurve(size, statistic), style: "main" }, ...approximate, ...simulated];
  return {
    title: "Simulated envelopes",
    caption:
      "The 1% and 99% envelopes from searches of clean tables of this shape, beside the approximate ones that decide the flags. Where they part, treat the flags with care.",
    x: { label: SUBSET_SIZE, min: size[0], max: rowCount },
    y: { label: "", ...laterExtent(curves, 0.15) },
    curves,
    layers: [rowsOnCurve(membership.entrySize, { x: size, y: statistic }, "flagged", 1)],
  };
}

/** The forward plot, and the redrawn envelopes that fix how many rows are clean. */
export function searchSections(
  search: WatchedSearch,
  exact: boolean,
  simulation?: SimulationOptions,
): ChartSection[] {
  const { cleanSize, rowCount, size, statistic, signalSize } = search;
  // After an exact fit, or with coarse columns, the curve has no values to draw.
  if (exact || statistic.filter(Number.isFinite).length < 2) return [];
  const main = {
    title: "Forward search",
    charts: [forwardPlot(search), ...(simulation ? [simulatedPlot(search, simulation)] : [])],
  };
  if (
    cleanSize === rowCount ||
    signalSize === null ||
    search.settings.rule === "bonferroni" ||
    cleanSize <= size[0] + 1
  )
    return [main];
  const charts = [
    redrawn(
      search,
      cleanSize,
      "Had the table held only this many rows, the curve would end inside its envelopes.",
    ),
    redrawn(search, cleanSize + 1, "With one more row it breaks out, so the clean rows end here."),
  ];
  return [main, { title: "Where the clean rows end", charts }];
}
