import { groupBy } from "../../../engine/core/select";
import { countOf, formatCount } from "../../../engine/core/wording";
import { type Analysis, usedCountOf } from "../analysis/analysis";
import { withUnchecked } from "../analysis/coverage";
import {
  cellOf,
  cellsHeadline,
  type Entry,
  type EntryCell,
  entryOf,
  outliersHeadline,
  type Place,
  placeCell,
  type PlacedCell,
} from "../analysis/entries";
import { nounOf, type Selection } from "../analysis/selection";
import type { RowClasses } from "../charts/chart-spec";
import { formatDay } from "../parts/format";
import type { Acceptance, Check, Decisions, Mend } from "./decision-format";
import { match } from "./fingerprint";

/** A result in the light of what its user has decided. */
export interface Review {
  /** Without the accepted cells, and with the new entries first. */
  readonly analysis: Analysis;
  readonly accepted: readonly { readonly decision: Acceptance; readonly cells: readonly EntryCell[] }[];
  /** The newest first. */
  readonly mended: readonly MendedCell[];
  /** The open cells that the last check did not list; none if there was no such check. */
  readonly fresh: ReadonlySet<EntryCell>;
  readonly lastCheckAt?: string;
}

export interface MendedCell extends PlacedCell {
  readonly decision: Mend;
}

export const cellsOf = (entries: readonly Entry[] = []): EntryCell[] => entries.flatMap(({ cells }) => cells);

function headlineOf(selection: Selection, analysis: Analysis, open: readonly EntryCell[]): string {
  const { response, names } = selection;
  const all = countOf(usedCountOf(analysis), nounOf(selection));
  if (response !== undefined)
    return open.length > 0
      ? outliersHeadline(open.length, all, names[response])
      : `No outliers in ${names[response]} in these ${all}, but for what you accepted.`;
  return open.length > 0
    ? cellsHeadline(open.map(({ columnName }) => columnName))
    : `${analysis.rowSets?.length ? "No single cell stands out" : "No cell looks wrong"} in these ${all}, but for what you accepted.`;
}

function withAccepted(
  { legend, ofRow }: RowClasses,
  gone: Iterable<EntryCell>,
  open: EntryCell[],
): RowClasses {
  const places = ofRow.slice();
  for (const { row } of gone) places[row] = legend.length;
  for (const { row } of open) places[row] = ofRow[row];
  return { legend: [...legend, { label: "Accepted", role: "borderline" }], ofRow: places };
}

export function reviewOf(
  selection: Selection,
  analysis: Analysis,
  decisions: Pick<Decisions, "accepted" | "mended">,
  lastCheck?: Check,
): Review {
  const { entries } = analysis;
  const all = cellsOf(entries);
  const decided = match(selection, decisions.accepted, all);
  const known = lastCheck && match(selection, lastCheck.listed, all);
  const open = all.filter((cell) => !decided.has(cell));
  const fresh = new Set(known ? open.filter((cell) => !known.has(cell)) : []);
  const left = entries?.flatMap(({ cells, reason }) => {
    const own = cells.filter((cell) => !decided.has(cell));
    const inOrder = [...own.filter((cell) => fresh.has(cell)), ...own.filter((cell) => !fresh.has(cell))];
    return own.length > 0 ? entryOf(inOrder, reason) : [];
  });
  left?.sort((first, second) => Number(fresh.has(second.cells[0])) - Number(fresh.has(first.cells[0])));
  const byDecision = groupBy(decided.keys(), (cell) => decided.get(cell) as Acceptance);
  return {
    analysis: {
      ...analysis,
      entries: left,
      leadChart: cellsOf(left).find(({ chart }) => chart)?.chart ?? analysis.leadChart,
      ...(decided.size > 0 && {
        headline: withUnchecked(headlineOf(selection, analysis, open), analysis.coverage),
        classes: withAccepted(analysis.classes, decided.keys(), open),
      }),
    },
    accepted: Array.from(byDecision, ([decision, cells]) => ({ decision, cells })),
    mended: mendedCells(selection, analysis, decisions.mended),
    fresh,
    lastCheckAt: lastCheck?.at,
  };
}

/** "2 new since the last check, on 20 Nov 2026. 1 accepted." Nothing, if there is nothing to count. */
export function countsOf({ analysis, accepted, mended, fresh, lastCheckAt }: Review): string[] {
  const acceptedCount = accepted.reduce((sum, { cells }) => sum + cells.length, 0);
  const news = fresh.size > 0 ? `${formatCount(fresh.size)} new` : "Nothing new";
  const counts = [
    lastCheckAt && analysis.entries?.length && `${news} since the last check, on ${formatDay(lastCheckAt)}.`,
    acceptedCount > 0 && `${formatCount(acceptedCount)} accepted.`,
    mended.length > 0 && `${formatCount(mended.length)} mended.`,
  ].filter(Boolean);
  return counts.length > 0 ? [counts.join(" ")] : [];
}

/** The cells of this table that still hold what the pane wrote in them, wherever they now are. */
function mendedCells(selection: Selection, { labelColumns }: Analysis, mends: readonly Mend[]): MendedCell[] {
  if (mends.length === 0) return [];
  const { names, top, bottom } = selection;
  const written = new Set(mends.map(({ now }) => now));
  function* places(): Generator<Place> {
    for (let column = 0; column < names.length; column++)
      for (let record = top; record < bottom; record++)
        if (written.has(cellOf(selection, record, column) as Mend["now"])) yield { record, column };
  }
  return Array.from(match(selection, mends, places()), ([place, decision]) => ({
    ...placeCell(selection, labelColumns, place),
    decision,
  })).sort((first, second) => mends.indexOf(first.decision) - mends.indexOf(second.decision));
}
