import { indicator } from "../../../../engine/core/select";
import { countOf } from "../../../../engine/core/wording";
import type { Analyser, Found } from "../../analysis/context";
import { cellOf } from "../../analysis/entries";
import { withSuspects } from "../../analysis/flag-findings";
import { groupFindings } from "../../analysis/group-findings";
import { type FitPair, regressionFindings } from "../../analysis/regression-findings";
import type { Selection } from "../../analysis/selection";
import { automaticFindings } from "./automatic";
import { joinGroup, joinSameValues } from "./causes";

function withoutThem({ fit: { outliers }, change: { name, from, to } }: FitPair): string[] {
  const them = outliers.length === 1 ? "it" : "them";
  if (outliers.length === 0) return [];
  return [
    from === to
      ? `The fit is nearly the same without ${them}.`
      : `Without ${them} ${name} changes from ${from} to ${to}.`,
  ];
}

/** The rows that have a number to judge, and that went unused although nobody left them out. */
function countSkipped(selection: Selection, used: Int32Array): number {
  const { top, bottom, headingCount = 0, response = 0, leaveOut } = selection;
  const known = indicator(bottom - top, [...used, ...Object.values(leaveOut).flat()]);
  return known.filter(
    (isKnown, row) =>
      !isKnown && row >= headingCount && typeof cellOf(selection, top + row, response) === "number",
  ).length;
}

export const outliers: Analyser = (context, settings) => {
  const { group = [], ...found }: Found & { group?: readonly number[] } =
    settings.by !== undefined
      ? groupFindings(context, settings)
      : settings.method === "AUTO"
        ? automaticFindings(context, settings)
        : regressionFindings(context, settings, withoutThem);
  const { suspects = [], ...rest } = withSuspects(found, context.selection.response ?? 0);
  const table = context.table(found.data);
  const listed = { ...rest, suspects: joinGroup(joinSameValues(table, suspects), group) };
  const skipped = suspects.length === 0 ? countSkipped(context.selection, found.data.rows) : 0;
  if (skipped === 0) return listed;
  const rows = `${countOf(skipped, table.noun)} that ${skipped === 1 ? "was" : "were"} skipped`;
  return { ...listed, headline: `${listed.headline} Not checked: ${rows}.` };
};
