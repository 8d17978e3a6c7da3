import { countOf, someOf } from "../../../../engine/core/wording";
import { numberCell } from "../../../cells/result-cells";
import { PROCEDURES } from "../../../procedures";
import { type Analyser, modelSettings, withoutSettings } from "../../analysis/context";
import { scatterSection } from "../../analysis/fit-charts";
import { scoreChart } from "../../analysis/score-chart";
import { plainClasses } from "../../analysis/verdicts";
import { candlestickChart, cpChart, modelNaming, predictorNamer } from "./charts";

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
  const namesIn = predictorNamer(data);
  const { numbered } = modelNaming(data, selection);
  const kept = namesIn(best.predictors);
  const all = data.codings.map(({ name }) => name);
  const others = all.filter((name) => !kept.includes(name));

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
  const carried = modelSettings(settings);
  const log = [carried.log ?? []].flat().filter((name) => kept.includes(String(name)));
  const table = context.table(data);
  return {
    data,
    headline: `The best model ${selection.stepwise ? "found " : ""}for ${data.responseName} uses ${someOf(kept, 8)}.`,
    explanation: [
      ...(others.length > 0 && best.adequate
        ? [
            `Beside ${kept.length === 1 ? "it" : "them"}, ${someOf(others, 8)} add${others.length === 1 ? "s" : ""} little.`,
          ]
        : []),
      ...(best.adequate ? [] : ["Even this model misses something. Allow more predictors."]),
      `${countOf(selection.models.length, "model")} ranked by how well each should predict, with the worst-fitting rows set aside.`,
    ],
    warnings: [...selection.remarks, ...added.remarks],
    classes: plainClasses(data.y.length),
    tables: [
      {
        title: "Ranked models",
        cells: [
          ["Predictors", "Score", "All rows"],
          ...selection.models
            .slice(0, LISTED_MODELS)
            .map(({ predictors: chosen, candle }, rank) => [
              `${numbered ? `${rank + 1}. ` : ""}${namesIn(chosen).join(", ")}`,
              numberCell(candle.median),
              numberCell(candle.allRows),
            ]),
        ],
        note: "The score is Mallows' Cp, and lower is better. A large gap between the two columns is the work of a few rows.",
      },
    ],
    sections: [
      {
        title: "Models along the search",
        charts: [candlestickChart(data, selection), cpChart(data, selection)],
      },
      { title: "Each predictor along the search", charts: tCharts },
      ...scatterSection(table, context.read(PROCEDURES.fit, withoutSettings(carried, "power", "family"))),
    ],
    followUps: [
      {
        label: "Fit this model",
        wizard: "fit",
        settings: { ...withoutSettings(carried, "log"), ...(log.length > 0 && { log }) },
        predictors: kept.map((name) => all.indexOf(name)),
      },
    ],
    settings: selection.settings,
    summaryFormulas: [
      { ...ranking, title: "Ranked models" },
      { ...tests, title: "Each predictor along the search" },
    ],
    rowFormulas: [],
  };
};
