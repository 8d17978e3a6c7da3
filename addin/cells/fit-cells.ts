import type { Fit } from "../../engine/model/fit";
import { overallF } from "../../engine/model/overall-f";
import type { OutputGrid } from "./cell";
import type { Dataset } from "./read-data";
import { NOT_AVAILABLE, numberCell, OVERFLOW, rectangle, remarks, rowCounts } from "./result-cells";

export function termNames({ names }: Dataset, { settings }: { settings: { intercept?: boolean } }): string[] {
  return settings.intercept === false ? names : ["Intercept", ...names];
}

export function modelName(names: readonly string[], predictors: readonly number[]): string {
  return predictors.map((column) => names[column]).join(", ") || "Intercept only";
}

export function coefficientTable(dataset: Dataset, fit: Fit): OutputGrid {
  const columns = [fit.coefficients, fit.standardErrors, fit.tStatistics, fit.pValues];
  return rectangle([
    ["Term", "Estimate", "Std error", "t", "p-value"],
    ...termNames(dataset, fit).map((name, term) => [
      name,
      ...columns.map((values) => numberCell(values[term])),
    ]),
    ["Scale", numberCell(fit.scale)],
    ["Robust R²", numberCell(fit.rSquared)],
    ...rowCounts(dataset),
    ["Outliers", fit.outliers.length],
    ...remarks(dataset, fit.warnings),
  ]);
}

/** LINEST's layout: the slopes from last to first, then the intercept. */
export function linestTable(fit: Fit, stats: boolean): OutputGrid {
  const cells = (values: number[]): OutputGrid[number] => values.map((value) => numberCell(value, OVERFLOW));
  const { intercept } = fit.settings;
  const estimates = [...cells(fit.coefficients).reverse(), ...(intercept ? [] : [0])];
  if (!stats) return [estimates];
  const padded = (...values: number[]): OutputGrid[number] => [
    ...cells(values),
    ...new Array(Math.max(0, estimates.length - 2)).fill(NOT_AVAILABLE),
  ];
  return [
    estimates,
    [...cells(fit.standardErrors).reverse(), ...(intercept ? [] : [NOT_AVAILABLE])],
    padded(fit.rSquared, fit.scale),
    padded(overallF(fit), fit.degreesOfFreedom),
    padded(fit.regressionSumOfSquares, fit.residualSumOfSquares),
  ];
}
