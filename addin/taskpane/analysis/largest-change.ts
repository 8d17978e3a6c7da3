import type { Fit } from "../../../engine/model/fit";
import { predict } from "../../../engine/model/predict";
import { median } from "../../../engine/core/select";
import { columnOf } from "../../../engine/core/table";
import type { RegressionDataset } from "../../cells/read-data";
import { formatNumber } from "../parts/format";
import { levelColumns } from "./effects";

/** A slope is easier to picture than a level, so it is named unless the level moves this many times as much. */
const SLOPE_PREFERENCE = 3;

export interface LargestChange {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** What differs most between the fits, measured by what it does to the fitted values. */
export function largestChange(
  model: RegressionDataset,
  fit: Fit,
  ordinary: Fit,
  response: string,
): LargestChange {
  const columns = model.names.map((_, column) => columnOf(model.x, column));
  const centers = columns.map(median);
  const isLevel = levelColumns(model);
  const slopes = columns.map((values, column) => {
    const deviations = values.map((value) => Math.abs(value - centers[column]));
    const spread = median(deviations) || deviations.reduce((sum, value) => sum + value) / values.length;
    const isSlope = !isLevel[column];
    const ends = [ordinary, fit].map(
      ({ coefficients }) => coefficients[Number(fit.settings.intercept) + column],
    );
    return {
      name: `the ${isSlope ? "slope" : "effect"} of ${model.names[column]}`,
      ends,
      weight: SLOPE_PREFERENCE * spread,
    };
  });
  const level = {
    name: `the expected ${response.replace(/^the /, "")} of a typical row`,
    ends: [ordinary, fit].map((either) => predict(either, [centers]).values[0]),
    weight: 1,
  };
  const size = ({ ends, weight }: typeof level): number => Math.abs(ends[1] - ends[0]) * weight;
  const { name, ends } = [...slopes, level].reduce((largest, next) =>
    size(next) > size(largest) ? next : largest,
  );
  return { name, from: formatNumber(ends[0], 3), to: formatNumber(ends[1], 3) };
}
