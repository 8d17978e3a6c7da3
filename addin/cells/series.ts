import type { Correlations, RegressionMonitor } from "../../engine/monitoring";
import type { Series } from "./result-cells";

export const SUBSET_SIZE = "Subset size";

/** What the monitors of regression and of several variables have in common. */
export type Monitor = Pick<
  RegressionMonitor,
  | "parameter"
  | "grid"
  | "outlierCounts"
  | "correlations"
  | "hasSwitch"
  | "lastRobust"
  | "warnings"
  | "remarks"
>;

export const PARAMETER_NAMES = { breakdown: "Breakdown point", efficiency: "Efficiency" };

/** Each grid point's correlation with the one before it. */
export function correlationSeries({ pearson, spearman, kendall }: Correlations): Series[] {
  return [
    ["Pearson", [NaN, ...pearson]],
    ["Spearman", [NaN, ...spearman]],
    ["Kendall", [NaN, ...kendall]],
  ];
}

export const byColumn = (names: readonly string[], rows: readonly number[][]): Series[] =>
  names.map((name, column) => [name, rows.map((row) => row[column])]);
