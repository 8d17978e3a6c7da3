import type { AutoFit } from "../../../../engine/auto";
import type { RegressionDataset } from "../../../cells/read-data";
import type { Settings } from "../../../cells/settings";
import { PROCEDURES } from "../../../procedures";
import { type Context, type Found, modelSettings, withoutSettings } from "../../analysis/context";
import { scatterSection } from "../../analysis/fit-charts";
import { fitFormulas } from "../../analysis/fit-formulas";
import { expectationsOf, flagFindings, leadChartOf } from "../../analysis/flag-findings";
import { asJudged, judgeByAuto } from "../../analysis/judgement";
import { plainWarnings } from "../../analysis/plain-warnings";
import { tellsOfShifts } from "../../analysis/series-chart";
import { runsAmong, sharedTrait } from "../../analysis/shared-traits";
import type { SourceTable } from "../../analysis/source-table";
import { responseVoice } from "../../analysis/voice";
import type { ChartSpec } from "../../charts/chart-spec";
import { autoEffects, autoEquation } from "./automatic-words";

function missesByRow(table: SourceTable, { y }: RegressionDataset, { fitted, scores }: AutoFit): ChartSpec {
  const { axis, values } = table.rowAxis;
  return {
    title: "How far off each row is",
    caption:
      "The lines are the edges of the normal range. Outliers that sit together may share a cause, such as one batch or one day.",
    x: axis,
    y: { label: "Score" },
    layers: [{ x: values, y: scores.map((score, row) => Math.abs(score) * Math.sign(y[row] - fitted[row])) }],
    guides: [-1, 1].map((value) => ({ axis: "y", value })),
  };
}

export function automaticFindings(
  context: Context,
  settings: Settings,
): Found & { readonly group: readonly number[] } {
  const { data, result: fit } = context.run(PROCEDURES.auto, withoutSettings(settings, "method"));
  const model = asJudged(data);
  const table = context.table(model);
  const judgement = judgeByAuto(model.y, fit);
  const { group, series } = fit.form;
  const voice = responseVoice(table);
  const shifts = fit.remarks.filter(tellsOfShifts);
  return {
    data: model,
    group,
    ...flagFindings(table, judgement),
    explanation: [
      ...plainWarnings(shifts, voice),
      ...sharedTrait(table, fit.outliers, "flagged rows"),
      ...(series ? [] : runsAmong(table, fit.outliers)),
    ],
    form: fit.description,
    warnings: plainWarnings(
      fit.remarks.filter((remark) => !tellsOfShifts(remark)),
      voice,
    ),
    // A series has no equation, and no typical row.
    equation: series ? undefined : autoEquation(model, fit),
    effects: series ? [] : autoEffects(table, model, fit),
    leadChart: leadChartOf(table, judgement),
    tables: [],
    sections: [
      ...(series
        ? []
        : scatterSection(table, model, [["Expected", fit.fitted]], expectationsOf(table, judgement))),
      { title: "Row by row", charts: [missesByRow(table, model, fit)] },
    ],
    followUps: [
      ...(data.counter || series
        ? []
        : [
            {
              label: "Try the forward search",
              wizard: "outliers",
              settings: { ...settings, method: "FSR" },
              folded: true,
            },
          ]),
      ...(group.length > 0 && !data.counter
        ? [{ label: "Look for groups", wizard: "groups", settings: modelSettings(settings) }]
        : []),
    ],
    settings: { method: "AUTO", seed: fit.settings.seed },
    ...fitFormulas(settings),
  };
}
