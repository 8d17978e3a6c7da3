import { RobustError } from "../../engine/core/errors";
import { quote } from "../../engine/core/wording";
import type { OutputCell } from "../cells/cell";
import { numberCell, rectangle, remarks, rowCounts, type Series, seriesTable } from "../cells/result-cells";
import { SUBSET_SIZE } from "../cells/series";
import { PROCEDURES } from "../procedures";
import { layout } from "./layout";

export const fan = layout(PROCEDURES.fan, {
  cells: ({ result: { size, curves } }) =>
    seriesTable([
      [SUBSET_SIZE, size],
      ...curves.map(({ lambda, score }): Series => [`λ = ${lambda}`, score]),
    ]),
});

export const power = layout(PROCEDURES.fan, {
  cells({ data, result: { lambda, family }, options }) {
    if (lambda !== 0 || family === "Box-Cox" || options.family) return [[lambda]];
    const message = `${quote(data.responseName)} has values of zero or less, so the best power, 0, means log(1 + y) and not the logarithm. Set family to "Yeo-Johnson" to accept that.`;
    throw new RobustError("invalid-input", message);
  },
});

export const powerTests = layout(PROCEDURES.fan, {
  room: "remarks",
  cells({ data, result: { curves, lambda, suits, likeliest, family, warnings } }) {
    const figures = (...values: number[]): OutputCell[] => values.map((value) => numberCell(value));
    return rectangle([
      ["Power", "Likelihood ratio", "p-value", "Score"],
      ...curves.map((curve) =>
        figures(curve.lambda, curve.likelihoodRatio, curve.pValue, curve.scoreAllRows),
      ),
      ["Likeliest power", ...figures(likeliest.lambda)],
      ["95% interval", ...figures(likeliest.low, likeliest.high)],
      ["Robust choice", suits ? lambda : "None suits"],
      ["Family", family],
      ...rowCounts(data),
      ...remarks(data, warnings),
    ]);
  },
});

export const multivariateFan = layout(PROCEDURES.multivariateFan, {
  cells: ({ data: { names }, result: { size, curves } }) =>
    seriesTable([
      [SUBSET_SIZE, size],
      ...curves.map(({ column, lambda, score }): Series => [`${names[column]}, λ = ${lambda}`, score]),
    ]),
});

export const multivariatePowers = layout(PROCEDURES.multivariateFan, {
  cells: ({ data, result }) => [
    ["Variable", "Power"],
    ...data.names.map((name, column) => [name, result.powers[column]]),
  ],
});
