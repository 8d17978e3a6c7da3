import type { Analyser } from "../../analysis/context";
import { withSuspects } from "../../analysis/flag-findings";
import { groupFindings } from "../../analysis/group-findings";
import { type FitPair, regressionFindings } from "../../analysis/regression-findings";
import { automaticFindings } from "./automatic";

function withoutThem({ fit: { outliers }, change: { name, from, to } }: FitPair): string[] {
  const them = outliers.length === 1 ? "it" : "them";
  if (outliers.length === 0) return [];
  return [
    from === to
      ? `The fit is nearly the same without ${them}.`
      : `Without ${them} ${name} changes from ${from} to ${to}.`,
  ];
}

export const outliers: Analyser = (context, settings) => {
  const found =
    settings.by !== undefined
      ? groupFindings(context, settings)
      : settings.method === "AUTO"
        ? automaticFindings(context, settings)
        : regressionFindings(context, settings, withoutThem);
  return withSuspects(found, context.selection.response ?? 0);
};
