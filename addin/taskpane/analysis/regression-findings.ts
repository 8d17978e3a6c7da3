import { type Fit, tooManyOutliers } from "../../../engine/model/fit";
import { countOf, formatCount, listOf, someOf } from "../../../engine/core/wording";
import { hasCode } from "../../../engine/findings";
import { fitOls } from "../../../engine/regression";
import type { OutputCell } from "../../cells/cell";
import { termNames } from "../../cells/fit-cells";
import type { RegressionDataset } from "../../cells/read-data";
import { numberCell } from "../../cells/result-cells";
import type { Settings } from "../../cells/settings";
import { PROCEDURES } from "../../procedures";
import type { Findings, FollowUp, ResultTable } from "./analysis";
import { type Context, type Found, modelSettings, pickSettings, withoutSettings } from "./context";
import { effectsOf, equationOf } from "./effects";
import { residualSection, scatterSection } from "./fit-charts";
import { expectationsOf, flagFindings, leadChartOf } from "./flag-findings";
import { fitFormulas } from "./fit-formulas";
import { judgeByFit, restsOnTies } from "./judgement";
import { type LargestChange, largestChange } from "./largest-change";
import { isDoubt } from "./plain-warnings";
import { responseScale } from "./response-scale";
import { searchSections } from "./search-charts";
import { trajectorySection } from "./search-trajectories";
import { driftsInRuns, secondOpinion } from "./second-opinion";
import { runsAmong, sharedTrait } from "./shared-traits";
import type { SourceTable } from "./source-table";
import { certainty, plainClasses } from "./verdicts";

function coefficientTables(
  model: RegressionDataset,
  fit: Fit,
  ordinary: Fit,
  scaleNote: string[],
): ResultTable[] {
  const names = termNames(model, fit);
  const pair = (label: string, pick: (either: Fit) => number): OutputCell[] => [
    label,
    numberCell(pick(fit)),
    numberCell(pick(ordinary)),
  ];
  const tests = [fit.standardErrors, fit.tStatistics, fit.pValues];
  const baselines = model.codings.flatMap(({ name, baseline }) =>
    baseline ? `${name}: ${baseline.label}` : [],
  );
  return [
    {
      title: "Coefficients",
      cells: [
        ["Term", "Robust", "Least squares"],
        ...names.map((name, term) => pair(name, ({ coefficients }) => coefficients[term])),
        pair("Scale", ({ scale }) => scale),
        pair("R²", ({ rSquared }) => rSquared),
      ],
      note: [
        "Least squares uses every row, as LINEST does. Scale is the typical size of a miss.",
        ...scaleNote,
        ...(baselines.length > 0 ? [`Levels are compared with ${listOf(baselines)}.`] : []),
      ].join(" "),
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

const automatically = (settings: Settings): FollowUp => ({
  label: "Use the automatic fit",
  wizard: "outliers",
  settings: { ...pickSettings(settings, "weights", "log"), method: "AUTO" },
});

/** In place of flags that would only say which rows lack the commonest value. */
function tiedFindings(table: SourceTable, model: RegressionDataset, fit: Fit, settings: Settings): Findings {
  const { responseName, y } = model;
  const tied = y.length - fit.outliers.length;
  return {
    headline: `${responseName} repeats itself too much to judge rows by.`,
    explanation: [
      `${formatCount(tied)} of ${countOf(y.length, table.noun)} have just the same ${responseName} as others like them. That leaves no scatter to measure the rest against, so none is flagged.`,
      "Go back and choose a response that varies, such as an amount or a measurement.",
    ],
    warnings: [],
    classes: plainClasses(y.length),
    tables: [],
    sections: scatterSection(table, model),
    followUps: [automatically(settings)],
    settings,
    summaryFormulas: [],
    rowFormulas: [],
  };
}

export interface FitPair {
  readonly fit: Fit;
  readonly ordinary: Fit;
  readonly change: LargestChange;
}

/**
 * A robust fit beside least squares, told from the side of its outliers.
 * @param compare what to say of the two fits
 */
export function regressionFindings(
  context: Context,
  { simulations, ...settings }: Settings,
  compare: (fits: FitPair) => string[],
): Found {
  const { data: model, result: fit, method, options } = context.run(PROCEDURES.fit, settings, 0, 0.55);
  const plain = context.read(PROCEDURES.fit, withoutSettings(settings, "power", "family"));
  const table = context.table(model);
  if (restsOnTies(model.y, fit)) return { data: model, ...tiedFindings(table, plain, fit, settings) };

  const ordinary = fitOls(model, { intercept: fit.settings.intercept });
  const diagnostics = context.run(PROCEDURES.diagnostics, settings, 0.55, 0.7).result;
  const search =
    method === "FSR"
      ? context.run(PROCEDURES.search, withoutSettings(settings, "method"), 0.7, 0.7).result
      : undefined;
  const watched = search && {
    ...search,
    name: "Minimum deletion residual",
    size: search.trace.size,
    statistic: search.trace.minDeletionResidual,
  };
  const scale = responseScale(plain, options);
  const judgement = judgeByFit(fit, scale);
  const { outliers } = fit;
  const rowCount = model.y.length;
  const exact = fit.status === "exact";

  const opinion = secondOpinion(context, settings, scale, exact ? [] : outliers, 0.7);
  const runs = runsAmong(table, outliers);
  const drifts = outliers.length > 0 && !exact && driftsInRuns(fit.residuals, outliers);
  const assured =
    opinion.bearsOut &&
    !fit.remarks.some(isDoubt) &&
    runs.length === 0 &&
    !drifts &&
    rowCount >= 5 * fit.coefficients.length;
  const many = tooManyOutliers(outliers.length, rowCount) && !exact;
  const transformed = scale.kind !== "plain";
  const exactly = `${outliers.length > 0 ? `The other ${countOf(rowCount - outliers.length, table.noun)}` : "They"} follow exactly from ${someOf(model.codings.map(({ name }) => name))}.`;
  return {
    data: model,
    ...flagFindings(table, judgement),
    explanation: [
      ...(exact ? [exactly] : []),
      ...(transformed
        ? [`The fit is of ${scale.name}; actual and expected values are in the cells' own units.`]
        : []),
      ...compare({ fit, ordinary, change: largestChange(model, fit, ordinary, scale.name) }),
      ...sharedTrait(table, outliers, "flagged rows"),
      ...runs,
      ...(drifts && runs.length === 0
        ? [
            "Neighbouring rows miss the fit in the same direction, as in a time series, which makes false alarms likelier.",
          ]
        : []),
      ...(assured ? [] : opinion.sentences),
      ...certainty(fit, assured),
    ],
    // The explanation tells of an exact fit, and the second opinion has already tried what a doubt would advise.
    warnings: fit.remarks.filter(
      (warning) => !hasCode(warning, "exact fit") && !(isDoubt(warning) && opinion.sentences.length > 0),
    ),
    equation: equationOf(model, fit, scale.symbol),
    effects: effectsOf(table, model, fit, scale),
    leadChart: leadChartOf(table, judgement),
    tables: coefficientTables(model, fit, ordinary, transformed ? [`All are for ${scale.name}.`] : []),
    sections: [
      ...scatterSection(
        table,
        model,
        [
          ["Robust", judgement.expected],
          ["Least squares", ordinary.fitted.map(scale.restore)],
        ],
        expectationsOf(table, judgement),
      ),
      ...(watched ? searchSections(watched, exact, context.simulation(simulations)) : []),
      residualSection(fit, diagnostics, table),
      ...(search ? [trajectorySection(model, search)] : []),
    ],
    followUps: [
      ...(opinion.disputes ? [automatically(settings)] : []),
      ...((many || opinion.disputes) && !transformed
        ? [{ label: "Try a transformation", wizard: "transform", settings: modelSettings(settings) }]
        : []),
      ...(many ? [{ label: "Look for groups", wizard: "groups", settings: modelSettings(settings) }] : []),
    ],
    // The forward search's start is a list of the engine's row numbers, which the seed already fixes.
    settings: { method, ...fit.settings, start: undefined },
    ...fitFormulas(settings),
  };
}
