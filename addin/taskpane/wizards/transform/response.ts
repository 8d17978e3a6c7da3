import { quantile } from "../../../../engine/core/quantiles";
import { median } from "../../../../engine/core/select";
import { countOf, formatCount, someOf } from "../../../../engine/core/wording";
import type { FanPlot } from "../../../../engine/transform";
import { firstAssessed } from "../../../../engine/transform/assess-power";
import { numberCell } from "../../../cells/result-cells";
import type { Settings } from "../../../cells/settings";
import { PROCEDURES } from "../../../procedures";
import type { FollowUp, ResultTable } from "../../analysis/analysis";
import { type Analyser, modelSettings } from "../../analysis/context";
import type { Quantity } from "../../analysis/expectation-charts";
import { scatterSection } from "../../analysis/fit-charts";
import { numericPredictors } from "../../analysis/flag-findings";
import { powerName } from "../../analysis/response-scale";
import { plainWarnings } from "../../analysis/plain-warnings";
import { scoreChart } from "../../analysis/score-chart";
import { plainClasses } from "../../analysis/verdicts";
import { formatNumber } from "../../parts/format";

export const CAPTION =
  "A power suits the data while its curve stays between the limits. A curve that leaves only at the very end is pushed out by a few rows.";

const NEXT_WIZARDS = {
  outliers: "Find outliers",
  fit: "Fit a model",
  monitor: "Monitor",
  predictors: "Choose predictors",
  groups: "Find groups",
};

export const goOn = (wizards: Record<string, string>, settings: Settings): FollowUp[] =>
  Object.entries(wizards).map(([wizard, label]) => ({
    wizard,
    label,
    // The automatic fit would choose a scale of its own.
    settings: wizard === "outliers" ? { ...settings, method: "FSR" } : settings,
  }));

/** Positive, and reaching several times further above its median than below. */
function reachesFarUp({ values, axis }: Quantity): boolean {
  const sorted = Float64Array.from(values).sort();
  const [low, high] = [0.05, 0.95].map((share) => quantile(sorted, share));
  const middle = median(sorted);
  return !axis.date && sorted[0] > 0 && low < middle && high - middle > 2 * (middle - low) && high > 3 * low;
}

function powerTables({ curves, likeliest, lambda, suits }: FanPlot, rowCount: number): ResultTable[] {
  const [power, low, high] = [likeliest.lambda, likeliest.low, likeliest.high].map((value) =>
    formatNumber(value, 2),
  );
  const estimate = Number.isFinite(likeliest.lambda)
    ? ` The likeliest power is ${power} (95% interval: ${low} to ${high}).`
    : "";
  return [
    {
      title: "Powers",
      cells: [
        ["Power", "Behind the best", "Rows it suits"],
        ...curves.map((curve) => [
          `${formatNumber(curve.lambda)}${suits && curve.lambda === lambda ? " (chosen)" : ""}`,
          curve.shortfall === null ? "ruled out" : numberCell(Math.round(10 * curve.shortfall) / 10),
          curve.agreeingSize > firstAssessed(rowCount) ? curve.cleanSize : "too few",
        ]),
      ],
      note: "Power 1 leaves the values as they are, 0.5 is the square root and 0 the logarithm. Powers are ranked by how closely they fit the rows that they suit (BIC). Under 2 behind is a tie, which goes to the plainest.",
    },
    {
      title: "Tests on all rows",
      cells: [
        ["Power", "Score", "Likelihood ratio", "p-value"],
        ...curves.map((curve) => [
          curve.lambda,
          ...[curve.scoreAllRows, curve.likelihoodRatio, curve.pValue].map((value) => numberCell(value)),
        ]),
      ],
      note: `A score beyond ±2.58, or a p-value under 0.01, speaks against a power.${estimate} These are Box and Cox's usual figures, which a few outliers can decide.`,
      folded: true,
    },
  ];
}

export const ofResponse: Analyser = (context, settings) => {
  const { data: model, result: fan } = context.run(PROCEDURES.fan, settings);
  const { lambda, family, curves, suits } = fan;
  const { responseName } = model;
  const table = context.table(model);
  const rowCount = model.y.length;
  const { cleanSize } = curves.find((curve) => curve.lambda === lambda) ?? curves[0];
  const lines = curves.map((curve) => ({
    ...curve,
    label: `Power ${formatNumber(curve.lambda)}`,
    values: curve.score,
  }));
  const logged = [settings.log ?? []].flat();
  const skewed = numericPredictors(table, model).flatMap((one) =>
    reachesFarUp(one) && !logged.includes(one.axis.label) ? one.axis.label : [],
  );
  const withLogs: FollowUp[] =
    skewed.length > 0
      ? [
          {
            label: `Try again with the logarithm of ${someOf(skewed, 2)}`,
            wizard: "transform",
            settings: { ...settings, log: [...logged, ...skewed] },
          },
        ]
      : [];
  const carried = modelSettings(settings);
  const suited =
    cleanSize === rowCount
      ? `all ${countOf(rowCount, table.noun)}`
      : `${formatCount(cleanSize)} of the ${countOf(rowCount, table.noun)}`;
  const rest = cleanSize < rowCount ? ` "Find outliers" lists the rows that stand out on this scale.` : "";
  const advice =
    lambda === 1
      ? `${responseName} needs no transformation.`
      : `Use ${powerName(lambda, family)} of ${responseName}.`;
  return {
    data: model,
    headline: suits ? advice : `No transformation of ${responseName} is a clear choice.`,
    explanation: suits
      ? [
          `Of the powers tried, ${formatNumber(lambda)} is the plainest that fits as well as any. It suits ${suited}.${rest}`,
        ]
      : plainWarnings(fan.remarks.slice(0, 1)),
    warnings: fan.remarks.slice(Number(!suits)),
    classes: plainClasses(rowCount),
    tables: powerTables(fan, rowCount),
    sections: [
      {
        title: "Fan plot",
        charts: [scoreChart("Score test for each power", CAPTION, fan.size, lines, fan.band)],
      },
      ...scatterSection(table, model),
    ],
    followUpHint: suits ? "Go on with this power:" : undefined,
    followUps: suits
      ? [...goOn(NEXT_WIZARDS, lambda === 1 ? carried : { ...carried, power: lambda, family }), ...withLogs]
      : [
          ...withLogs,
          { label: "Use the automatic fit", wizard: "outliers", settings: { ...carried, method: "AUTO" } },
          { label: "Look for groups", wizard: "groups", settings: carried },
        ],
    settings: { ...fan.settings, lambdas: undefined, lambda: fan.settings.lambdas },
    summaryFormulas: [
      { id: "FSR.LAMBDA", settings, title: "The best power" },
      { id: "FSR.FAN", settings, title: "Score test for each power" },
    ],
    rowFormulas: [],
  };
};
