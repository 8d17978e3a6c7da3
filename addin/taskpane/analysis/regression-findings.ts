import { type Fit, tooManyOutliers } from "../../../engine/model/fit";
import { fitOls } from "../../../engine/regression";
import type { OutputCell } from "../../cells/cell";
import { termNames } from "../../cells/fit-cells";
import type { RegressionDataset } from "../../cells/read-data";
import { numberCell } from "../../cells/result-cells";
import type { Settings } from "../../cells/settings";
import { PROCEDURES } from "../../procedures";
import { FORMULA_IDS, type Formula, FORMULAS } from "../../functions/formulas";
import type { FormulaUse, ResultTable, RowList } from "./analysis";
import { type Context, type Found, modelSettings, withoutMethod } from "./context";
import { residualSection, scatterSection } from "./fit-charts";
import { largestChange } from "./largest-change";
import { searchSections } from "./search-charts";
import { trajectorySection } from "./search-trajectories";
import { bySize, certainty, outlierClasses, outlierHeadline, valuesAt } from "./verdicts";

function rowLists(model: RegressionDataset, fit: Fit): RowList[] {
  const list = (title: string, flagged: readonly number[], more: Partial<RowList> = {}): RowList[] => {
    const rows = bySize(flagged, fit.residuals);
    const columns = [
      { title: "Actual", values: valuesAt(rows, model.y) },
      { title: "Expected", values: valuesAt(rows, fit.fitted) },
      { title: "Difference", values: valuesAt(rows, fit.residuals) },
    ];
    return rows.length > 0 ? [{ title, rows, columns, ...more }] : [];
  };
  const note = "Unusual, but a table of this size has a few such rows by chance. They are not flagged.";
  return [
    ...list("Outliers", fit.outliers),
    ...list("Borderline rows", fit.borderline, { note, folded: true }),
  ];
}

function coefficientTables(model: RegressionDataset, fit: Fit, ordinary: Fit): ResultTable[] {
  const names = termNames(model, fit);
  const pair = (label: string, pick: (either: Fit) => number): OutputCell[] => [
    label,
    numberCell(pick(fit)),
    numberCell(pick(ordinary)),
  ];
  const tests = [fit.standardErrors, fit.tStatistics, fit.pValues];
  return [
    {
      title: "Coefficients",
      cells: [
        ["Term", "Robust", "Least squares"],
        ...names.map((name, term) => pair(name, ({ coefficients }) => coefficients[term])),
        pair("Scale", ({ scale }) => scale),
        pair("R²", ({ rSquared }) => rSquared),
      ],
      note: "Least squares uses every row, as LINEST does. Scale is the typical size of a residual.",
    },
    {
      title: "Tests of the robust coefficients",
      cells: [
        ["Term", "Std error", "t", "p-value"],
        ...names.map((name, term) => [name, ...tests.map((values) => numberCell(values[term]))]),
      ],
      folded: true,
    },
  ];
}

/** The formula that stands for a method, if it has one, and else the general one with the method named. */
function formulaFor(layout: Formula["layout"], { method, ...settings }: Settings): FormulaUse {
  const candidates = FORMULA_IDS.filter((id) => FORMULAS[id].layout === layout);
  const own = candidates.find((id) => (FORMULAS[id] as Formula).method === method);
  return own ? { id: own, settings } : { id: candidates[0], settings: { method, ...settings } };
}

export interface RegressionFindings {
  readonly findings: Found;
  readonly model: RegressionDataset;
  readonly fit: Fit;
  readonly ordinary: Fit;
}

/** A robust fit beside least squares, told from the side of its outliers. */
export function regressionFindings(context: Context, settings: Settings): RegressionFindings {
  const table = formulaFor("coefficients", settings);
  const { data: model, result: fit, method } = context.run(PROCEDURES.fit, settings, 0, 0.7);
  const ordinary = fitOls(model, { intercept: fit.settings.intercept });
  const diagnostics = context.run(PROCEDURES.diagnostics, settings, 0.7, 0.9).result;
  const count = fit.outliers.length;
  const change = largestChange(model, fit, ordinary);
  const them = count === 1 ? "it" : "them";
  const effect =
    change.from === change.to
      ? `The fit is nearly the same without ${them}.`
      : `Without ${them} ${change.name} changes from ${change.from} to ${change.to}.`;

  const search =
    method === "FSR" ? context.run(PROCEDURES.search, withoutMethod(settings), 0.9, 0.9).result : undefined;
  const watched = search && {
    ...search,
    name: "Minimum deletion residual",
    size: search.trace.size,
    statistic: search.trace.minDeletionResidual,
  };
  const many = tooManyOutliers(count, model.y.length) && fit.status !== "exact";
  const findings: Found = {
    data: model,
    headline: outlierHeadline(count, model.y.length),
    explanation: [...(count > 0 && method !== "OLS" ? [effect] : []), ...certainty(fit, count)],
    warnings: [...fit.warnings, ...diagnostics.warnings],
    classes: outlierClasses(model.y.length, fit.outliers, fit.borderline),
    rowLists: rowLists(model, fit),
    tables: coefficientTables(model, fit, ordinary),
    sections: [
      ...(watched ? searchSections(watched, fit.status === "exact") : []),
      ...scatterSection(model, [
        ["Robust", fit],
        ["Least squares", ordinary],
      ]),
      residualSection(fit, diagnostics, context.positions(model)),
      ...(search ? [trajectorySection(model, search)] : []),
    ],
    followUps: many
      ? [
          {
            label: "Try a transformation",
            wizard: "transform",
            settings: { intercept: fit.settings.intercept },
          },
          { label: "Look for groups", wizard: "groups", settings: modelSettings(settings) },
        ]
      : [],
    // The forward search's start is a list of the engine's row numbers, which the seed already fixes.
    settings: { method, ...fit.settings, start: undefined },
    summaryFormulas: [
      table,
      ...(method === "OLS" ? [] : [{ id: "ROBUST.OLS", settings: modelSettings(settings) } as const]),
    ],
    rowFormulas: [formulaFor("outliers", settings), formulaFor("diagnostics", settings)],
  };
  return { findings, model, fit, ordinary };
}
