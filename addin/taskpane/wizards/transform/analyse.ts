import { listOf } from "../../../../engine/core/wording";
import { PROCEDURES } from "../../../procedures";
import type { Analyser } from "../../analysis/context";
import { powerName } from "../../analysis/response-scale";
import { scatterMatrix } from "../../analysis/scatter-matrix";
import { scoreChart } from "../../analysis/score-chart";
import { plainClasses } from "../../analysis/verdicts";
import { formatNumber } from "../../parts/format";
import { CAPTION, goOn, ofResponse } from "./response";

const ofVariables: Analyser = (context, settings) => {
  const { data, result: fan } = context.run(PROCEDURES.multivariateFan, settings);
  const { powers, family } = fan;
  const advice = data.names.flatMap((name, column) =>
    powers[column] === 1 ? [] : `${powerName(powers[column], family)} of ${name}`,
  );
  const charts = data.names.flatMap((name, column) => {
    const lines = fan.curves
      .filter((curve) => curve.column === column)
      .map((curve) => ({ ...curve, label: `Power ${formatNumber(curve.lambda)}`, values: curve.score }));
    return lines.length > 0
      ? scoreChart(`Powers of ${name}`, column === 0 ? CAPTION : "", fan.size, lines, fan.band)
      : [];
  });
  return {
    data,
    headline: advice.length > 0 ? `Use ${listOf(advice)}.` : "No variable needs a transformation.",
    explanation: [
      "These powers bring the variables closest to one even cloud, which the search for outliers assumes.",
    ],
    warnings: fan.remarks,
    classes: plainClasses(data.rows.length),
    tables: [
      {
        title: "Powers",
        cells: [["Variable", "Power"], ...data.names.map((name, column) => [name, powers[column]])],
      },
    ],
    sections: [{ title: "Fan plots", charts }, ...scatterMatrix(context.table(data), data)],
    followUpHint: "Go on with these powers:",
    followUps: goOn(
      { multivariate: "Find outliers", monitor: "Monitor", groups: "Find groups" },
      { power: powers, family },
    ),
    settings: { family, lambda: fan.settings.lambdas, seed: fan.settings.seed },
    summaryFormulas: [
      { id: "FSM.LAMBDA", settings, title: "The best power of each variable" },
      { id: "FSM.FAN", settings, title: "Test for each power" },
    ],
    rowFormulas: [],
  };
};

export const transform: Analyser = (context, settings) =>
  (context.hasResponse ? ofResponse : ofVariables)(context, settings);
