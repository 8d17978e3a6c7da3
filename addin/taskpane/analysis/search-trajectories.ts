import { type ForwardSearchFit, residualTrajectories } from "../../../engine/forward";
import { termNames } from "../../cells/fit-cells";
import type { RegressionDataset } from "../../cells/read-data";
import type { ChartSpec, Curve } from "../charts/chart-spec";
import type { ChartSection } from "./analysis";
import { laterExtent, rowsOnCurve, spreadSizes, thinCurve } from "./curves";
import { formatNumber } from "../parts/format";
import { SUBSET_SIZE } from "./search-charts";
import { allTrajectories, stepBudget } from "./trajectories";

/** More terms than this make a chart, or a list of charts, unreadable. */
export const CHARTED_TERMS = 8;

/** How residuals, coefficients, t and s² move as rows join, with a slider for the step. */
export function trajectorySection(model: RegressionDataset, fit: ForwardSearchFit): ChartSection {
  const { trace, rowCount, cleanSize, membership } = fit;
  const size = [...trace.size, rowCount];
  const sizes = spreadSizes(size[0], rowCount, stepBudget(rowCount), [cleanSize]);
  const names = termNames(model, fit).slice(0, CHARTED_TERMS);
  const estimates = names.map((_, term) => [...trace.coefficients[term], trace.allRows.coefficients[term]]);
  const variance = [...trace.variance, trace.allRows.variance];
  const x = { label: SUBSET_SIZE, min: size[0], max: rowCount };

  const along = (
    title: string,
    caption: string,
    lines: readonly number[][],
    from: number,
    labels?: readonly string[],
  ): ChartSpec => ({
    title,
    caption,
    x,
    y: {
      label: "",
      ...laterExtent(
        lines.map((y) => ({ y })),
        from,
      ),
    },
    curves: lines.map((y, tone): Curve => ({
      ...thinCurve(size, y),
      label: labels?.[tone],
      style: labels ? "series" : "main",
      tone,
    })),
    layers: lines.map((y) => rowsOnCurve(membership.entrySize, { x: size, y }, labels ? "none" : "flagged")),
    stepped: true,
  });
  const charts: ChartSpec[] = [
    {
      title: "Scaled residuals",
      caption:
        "A line for each row. Outliers stay apart until they join the subset and pull the fit towards them.",
      x,
      y: { label: "" },
      trajectories: allTrajectories(rowCount, sizes, (rows) =>
        residualTrajectories(model, fit, { rows, sizes }),
      ),
      stepped: true,
    },
    ...names.map((name, term) =>
      along(
        `Coefficient of ${name}`,
        "A turn near the end is the work of the last rows to join.",
        [estimates[term]],
        0.1,
      ),
    ),
    along(
      "t statistics",
      "They start high because the first rows fit best. A sudden drop shows outliers hiding an effect.",
      names.map((_, term) => [...trace.tStatistics[term], trace.allRows.tStatistics[term]]),
      0.4,
      names,
    ),
    along(
      "Residual variance s²",
      "It rises smoothly on clean data, and sharply when outliers join.",
      [variance],
      0,
    ),
  ];
  const values = spreadSizes(size[0], rowCount, 400, [cleanSize]);
  const readouts = values.map((value) =>
    [
      ...names.map((name, term) => `${name} ${formatNumber(estimates[term][value - size[0]])}`),
      `s² ${formatNumber(variance[value - size[0]])}`,
    ].join("; "),
  );
  const slider = {
    label: SUBSET_SIZE,
    values,
    readouts,
    initial: Math.max(0, values.indexOf(cleanSize)),
    entry: membership.entrySize,
  };
  return { title: "Along the search", charts, slider };
}
