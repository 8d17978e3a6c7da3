import { formatCount, listOf } from "../../../../engine/core/wording";
import { firstAssessed } from "../../../../engine/transform/assess-power";
import { numberCell } from "../../../cells/result-cells";
import type { Settings } from "../../../cells/settings";
import { PROCEDURES } from "../../../procedures";
import type { FollowUp } from "../../analysis/analysis";
import { type Analyser, modelSettings } from "../../analysis/context";
import { scatterSection } from "../../analysis/fit-charts";
import { formatNumber } from "../../parts/format";
import { scatterMatrix } from "../../analysis/scatter-matrix";
import { scoreChart } from "../../analysis/score-chart";
import { plainClasses } from "../../analysis/verdicts";

const POWER_NAMES = new Map([
  [-1, "the reciprocal"],
  [-0.5, "the reciprocal square root"],
  [0, "the logarithm"],
  [0.5, "the square root"],
  [2, "the square"],
]);
const CAPTION =
  "A power suits the data while its curve stays between the limits. A curve that leaves only at the very end is pushed out by a few rows: drag over that part to find them.";

/** Yeo-Johnson shifts the values by 1 first, so the everyday names would mislead. */
function powerName(power: number, family: string): string {
  return family === "Box-Cox"
    ? (POWER_NAMES.get(power) ?? `the power ${formatNumber(power)}`)
    : `the Yeo-Johnson power ${formatNumber(power)}`;
}

const goOn = (wizards: Record<string, string>, settings: Settings): FollowUp[] =>
  Object.entries(wizards).map(([wizard, label]) => ({ wizard, label, settings }));

const ofResponse: Analyser = (context, settings) => {
  const { data: model, result: fan } = context.run(PROCEDURES.fan, settings);
  const { lambda, family, curves } = fan;
  const fewest = firstAssessed(model.y.length);
  const best = curves.find((curve) => curve.lambda === lambda) ?? curves[0];
  const lines = curves.map((curve) => ({
    ...curve,
    label: `λ = ${formatNumber(curve.lambda)}`,
    values: curve.score,
  }));
  const wizards = {
    outliers: "Find outliers",
    fit: "Fit a model",
    monitor: "Monitor",
    predictors: "Choose predictors",
    groups: "Find groups",
  };
  return {
    data: model,
    headline:
      lambda === 1
        ? `${model.responseName} needs no transformation.`
        : `Use ${powerName(lambda, family)} of ${model.responseName}.`,
    explanation: [
      `Of the powers tried, ${formatNumber(lambda)} fits best${best.agreeingSize > fewest ? `, and it suits ${formatCount(best.cleanSize)} of the ${formatCount(model.y.length)} rows` : ""}.`,
    ],
    warnings: fan.warnings,
    classes: plainClasses(model.y.length),
    tables: [
      {
        title: "Powers",
        cells: [
          ["Power", "Rows it suits", "Score, all rows"],
          ...curves.map((curve) => [
            curve.lambda,
            curve.agreeingSize > fewest ? curve.cleanSize : "60% or fewer",
            numberCell(curve.scoreAllRows),
          ]),
        ],
        note: "A score beyond ±2.58 speaks against a power, but on all rows a few outliers can decide it.",
      },
    ],
    sections: [
      {
        title: "Fan plot",
        charts: [scoreChart("Score test for each power", CAPTION, fan.size, lines, fan.band)],
      },
      ...scatterSection(model),
    ],
    followUpHint: "Go on with this power:",
    followUps: goOn(wizards, { ...modelSettings(settings), power: lambda, family }),
    settings: { ...fan.settings, lambdas: undefined, lambda: fan.settings.lambdas },
    summaryFormulas: [
      { id: "FSR.LAMBDA", settings },
      { id: "FSR.FAN", settings },
    ],
    rowFormulas: [],
  };
};

const ofVariables: Analyser = (context, settings) => {
  const { data, result: fan } = context.run(PROCEDURES.multivariateFan, settings);
  const { powers, family } = fan;
  const advice = data.names.flatMap((name, column) =>
    powers[column] === 1 ? [] : `${powerName(powers[column], family)} of ${name}`,
  );
  const charts = data.names.flatMap((name, column) => {
    const lines = fan.curves
      .filter((curve) => curve.column === column)
      .map((curve) => ({ ...curve, label: `λ = ${formatNumber(curve.lambda)}`, values: curve.score }));
    return lines.length > 0
      ? scoreChart(`Powers of ${name}`, column === 0 ? CAPTION : "", fan.size, lines, fan.band)
      : [];
  });
  return {
    data,
    headline: advice.length > 0 ? `Use ${listOf(advice)}.` : "No variable needs a transformation.",
    explanation: [
      "These powers bring the variables closest to one elliptical cloud, which the search for outliers assumes.",
    ],
    warnings: fan.warnings,
    classes: plainClasses(data.rows.length),
    tables: [
      {
        title: "Powers",
        cells: [["Variable", "Power"], ...data.names.map((name, column) => [name, powers[column]])],
      },
    ],
    sections: [{ title: "Fan plots", charts }, ...scatterMatrix(data)],
    followUpHint: "Go on with these powers:",
    followUps: goOn(
      { multivariate: "Find outliers", monitor: "Monitor", groups: "Find groups" },
      { power: powers, family },
    ),
    settings: { family, lambda: fan.settings.lambdas, seed: fan.settings.seed },
    summaryFormulas: [
      { id: "FSM.LAMBDA", settings },
      { id: "FSM.FAN", settings },
    ],
    rowFormulas: [],
  };
};

export const transform: Analyser = (context, settings) =>
  (context.hasResponse ? ofResponse : ofVariables)(context, settings);
