import { modelName } from "../cells/fit-cells";
import { numberCell, rectangle, remarks, rowCounts, type Series, seriesTable } from "../cells/result-cells";
import { SUBSET_SIZE } from "../cells/series";
import { PROCEDURES } from "../procedures";
import { layout } from "./layout";

export const addedT = layout(PROCEDURES.addedT, {
  cells: ({ data, result: { size, curves, band } }) =>
    seriesTable([
      [SUBSET_SIZE, size],
      ...curves.map(({ predictor, t }): Series => [data.names[predictor], t]),
      ["1% limit", band],
    ]),
});

export const models = layout(PROCEDURES.models, {
  room: "remarks",
  cells: ({ data, result }) =>
    rectangle([
      ["Predictors", "Terms", "Median Cp", "Least Cp", "Greatest Cp", "Cp on all rows", "Adequate"],
      ...result.models.map(({ predictors, termCount, candle, adequate }) => [
        modelName(data.names, predictors),
        ...[termCount, candle.median, candle.min, candle.max, candle.allRows].map((value) =>
          numberCell(value),
        ),
        adequate,
      ]),
      ...rowCounts(data),
      ...remarks(data, result.warnings),
    ]),
});
