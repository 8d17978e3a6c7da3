import { fitAuto, predictAuto } from "../../engine/auto";
import { RobustError } from "../../engine/core/errors";
import type { RegressionDataset } from "../cells/read-data";
import { readNewRecords } from "../cells/read-new-rows";
import { OPEN_MODEL } from "./inputs";
import { procedure } from "./procedure";

/** The response by itself, without the row numbers that stand in for a missing known_x. */
export function alone(data: RegressionDataset): RegressionDataset {
  return { ...data, names: [], x: { rowCount: data.y.length, columnCount: 0, values: new Float64Array() } };
}

export const auto = procedure({
  name: "auto",
  input: OPEN_MODEL,
  options: () => ["seed", "sensitivity"],
  run: ({ data, options, reading: { intercept } }) =>
    fitAuto(data.counter ? alone(data) : data, { ...options, intercept }),
});

/** New rows, judged by the automatic fit of the known ones. */
export const score = procedure({
  name: "score",
  input: OPEN_MODEL,
  options: auto.options,
  takesNewRows: true,
  run({ data, ranges, newReading, use }) {
    if (!ranges.newY)
      throw new RobustError("invalid-input", "new_y is missing. Point it at the new values to judge.");
    const target = readNewRecords(ranges.newY, ranges.newX, data, newReading);
    const {
      outliers = [],
      scores = [],
      reasons = [],
      ...ranged
    } = predictAuto(use(auto), target.x, { y: target.y, weights: target.weights });
    return { ...ranged, outliers, scores, reasons, target };
  },
});
