import { countOf, listOf } from "../../../../engine/core/wording";
import { numberCell } from "../../../cells/result-cells";
import { modelName } from "../../../cells/fit-cells";
import { PROCEDURES } from "../../../procedures";
import { type Analyser, modelSettings } from "../../analysis/context";
import { scatterSection } from "../../analysis/fit-charts";
import { scoreChart } from "../../analysis/score-chart";
import { plainClasses } from "../../analysis/verdicts";
import { candlestickChart, cpChart } from "./charts";

const LISTED_MODELS = 50;
const CURVES_A_CHART = 6;

export const predictors: Analyser = (context, settings) => {
  const ranking = { id: "FSR.MODELS", settings } as const;
  const shared = {
    ...modelSettings(settings),
    ...(settings.seed === undefined ? {} : { seed: settings.seed }),
  };
  const tests = { id: "FSR.ADDT", settings: shared } as const;
  const { data, result: selection } = context.run(PROCEDURES.models, settings, 0, 0.8);
  const added = context.run(PROCEDURES.addedT, shared, 0.8, 0.95).result;
  const [best] = selection.models;
  const kept = best.predictors.map((column) => data.names[column]);
  const others = data.names.filter((name) => !kept.includes(name));

  const lines = added.curves.map(({ predictor, t, entrySize }) => ({
    label: data.names[predictor],
    values: t,
    entrySize,
  }));
  const caption =
    "A predictor matters if its curve leaves the limits and stays out. One that leaves or returns only at the end depends on a few rows.";
  const tCharts = Array.from({ length: Math.ceil(lines.length / CURVES_A_CHART) }, (_, part) =>
    scoreChart(
      "Added-variable t",
      caption,
      added.size,
      lines.slice(part * CURVES_A_CHART, (part + 1) * CURVES_A_CHART),
      added.band,
    ),
  );
  // A category is one column of the sheet, however many of its levels were kept.
  const owners = data.codings.flatMap(({ levels }, place) => levels?.map(() => place) ?? place);
  const columns = [...new Set(best.predictors.map((column) => owners[column]))];
  return {
    data,
    headline:
      kept.length > 0 ? `The best model uses ${listOf(kept)}.` : "No predictor improves on a constant.",
    explanation: [
      ...(others.length > 0 && best.adequate
        ? [`${listOf(others)} add${others.length === 1 ? "s" : ""} little.`]
        : []),
      ...(best.adequate ? [] : ["Even this model misses something. Allow more predictors."]),
      `${countOf(selection.models.length, "model")} ranked by Cp, taken before the worst-fitting rows join.`,
    ],
    warnings: [...selection.warnings, ...added.warnings],
    classes: plainClasses(data.y.length),
    tables: [
      {
        title: "Ranked models",
        cells: [
          ["Predictors", "Cp", "All rows"],
          ...selection.models
            .slice(0, LISTED_MODELS)
            .map(({ predictors: chosen, candle }) => [
              modelName(data.names, chosen),
              numberCell(candle.median),
              numberCell(candle.allRows),
            ]),
        ],
        note: "Lower is better. A large gap between the two columns is the work of a few rows.",
      },
    ],
    sections: [
      {
        title: "Models along the search",
        charts: [candlestickChart(data, selection), cpChart(data, selection)],
      },
      { title: "Each predictor along the search", charts: tCharts },
      ...scatterSection(data),
    ],
    followUps:
      columns.length > 0
        ? [{ label: "Fit this model", wizard: "fit", settings: modelSettings(settings), predictors: columns }]
        : [],
    settings: selection.settings,
    summaryFormulas: [ranking, tests],
    rowFormulas: [],
  };
};
