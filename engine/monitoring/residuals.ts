import type { RegressionData } from "../model/design";
import { RobustError } from "../core/errors";
import { checkInteger } from "../core/options";
import { finite } from "../model/original-units";
import { readWeights } from "../model/prior-weights";
import { readTable, readVector } from "../core/table";
import type { RegressionMonitor } from "./regression";

/**
 * The scaled residuals of some rows along the grid: an array for each of `rows`. NaN where the scale or the row's
 * prior weight is 0.
 * @param data the data that was monitored
 */
export function monitoredResiduals(
  monitor: RegressionMonitor,
  data: RegressionData,
  rows: readonly number[],
): number[][] {
  const { origin, levels } = monitor.centered;
  const { rowCount, columnCount, values } = readTable(data.x);
  const y = readVector(data.y, "y");
  if (columnCount !== origin.length || rowCount !== y.length) {
    throw new RobustError("invalid-input", "This is not the data that was monitored. Give the same x and y.");
  }
  const weights = data.weights && readWeights(data.weights, rowCount);
  const first = Number(monitor.settings.intercept);
  return rows.map((row) => {
    checkInteger("Each row", row, 0, rowCount - 1);
    return monitor.coefficients.map((coefficients, point) => {
      let residual = y[row] - levels[point];
      for (let column = 0; column < columnCount; column++) {
        residual -= coefficients[first + column] * (values[row * columnCount + column] - origin[column]);
      }
      const scale = monitor.scales[point] / Math.sqrt(weights?.[row] ?? 1);
      return scale > 0 && scale < Infinity ? finite(residual / scale) : NaN;
    });
  });
}
