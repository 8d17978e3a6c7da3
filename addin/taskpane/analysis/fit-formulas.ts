import type { Settings } from "../../cells/settings";
import { type Formula, FORMULA_IDS, FORMULAS } from "../../functions/formulas";
import type { Findings, FormulaUse } from "./analysis";
import { modelSettings, pickSettings, withoutSettings } from "./context";

/** The formula that stands for a method, if it has one, and else the general one with the method named. */
function formulaFor(layout: Formula["layout"], { method, ...settings }: Settings): FormulaUse {
  const candidates = FORMULA_IDS.filter((id) => FORMULAS[id].layout === layout);
  const own = candidates.find((id) => (FORMULAS[id] as Formula).method === method);
  return own ? { id: own, settings } : { id: candidates[0], settings: { method, ...settings } };
}

/** The formulas that give the same fit as these settings. */
export function fitFormulas(settings: Settings): Pick<Findings, "summaryFormulas" | "rowFormulas"> {
  if (settings.method === "AUTO") {
    const own = withoutSettings(settings, "method");
    return {
      summaryFormulas: [{ id: "ROBUST.FORM", settings: own, title: "The form chosen" }],
      rowFormulas: [{ id: "ROBUST.CHECK", settings: own }],
    };
  }
  const ordinary = { ...modelSettings(settings), ...pickSettings(settings, "by") };
  return {
    summaryFormulas: [
      { ...formulaFor("coefficients", settings), title: "Robust fit" },
      { id: "ROBUST.OLS", settings: ordinary, title: "Least squares, on all rows" },
    ],
    rowFormulas: [formulaFor("outliers", settings), formulaFor("diagnostics", settings)],
  };
}
