import { type Series, seriesTable } from "../cells/result-cells";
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

export const power = layout(PROCEDURES.fan, { cells: ({ result }) => [[result.lambda]] });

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
