import { normalQuantile } from "../../../engine/core/distributions";
import type { Fit } from "../../../engine/model/fit";
import { predict } from "../../../engine/model/predict";
import { allRows } from "../../../engine/core/random";
import { median } from "../../../engine/core/select";
import { columnOf } from "../../../engine/core/table";
import type { Diagnostics } from "../../../engine/diagnostics/diagnose";
import type { RegressionDataset } from "../../cells/read-data";
import { type Axis, axisEnd, type ChartSpec, type Curve, type Guide } from "../charts/chart-spec";
import type { ChartSection } from "./analysis";
import { laterExtent } from "./curves";

const MOST_SCATTERPLOTS = 8;

/** The sheet's own number for each row in use, with the axis that shows them. */
export interface SheetPositions {
  readonly axis: Axis;
  readonly numbers: ArrayLike<number>;
}

function quantileChart(residuals: readonly number[], y: Axis, slope: number): ChartSpec {
  const count = residuals.length;
  const expected = new Float32Array(count);
  const order = allRows(count).sort((left, right) => residuals[left] - residuals[right]);
  order.forEach((row, rank) => (expected[row] = normalQuantile((rank + 0.625) / (count + 0.25))));
  const ends = [expected[order[0]], expected[order[count - 1]]];
  return {
    title: "Normal Q-Q plot",
    caption:
      "Normal scatter follows the line. A tail that breaks away holds outliers; a bow suggests a transformation.",
    x: { label: "Expected for normal scatter" },
    y,
    layers: [{ x: expected, y: residuals }],
    curves: [{ x: ends, y: ends.map((end) => slope * end), style: "guide" }],
  };
}

export function residualSection(fit: Fit, diagnostics: Diagnostics, positions: SheetPositions): ChartSection {
  const { distances, distanceCutoff, residualCutoff } = diagnostics;
  const exact = fit.scale === 0;
  const residuals = exact ? fit.residuals : diagnostics.scaledResiduals;
  const y = { label: exact ? "Residual" : "Scaled residual" };
  const guides = (exact ? [0] : [-residualCutoff, residualCutoff]).map((value): Guide => ({
    axis: "y",
    value,
  }));
  const reach = distances.reduce(
    (most, distance) => Math.max(most, distance),
    Number.isFinite(distanceCutoff) ? 1.4 * distanceCutoff : 0,
  );
  const charts: ChartSpec[] = [
    {
      title: "Residual against robust distance",
      caption:
        "Regular rows lie left of the upright line and between the level ones. To its right predictors are unusual: good leverage between the lines, bad leverage outside them.",
      x: { label: "Robust distance of the predictors", min: 0, max: 1.05 * axisEnd(reach) || 1 },
      // Leaves room for the names of the regions.
      y: {
        ...y,
        ...laterExtent([{ y: residuals }], 0, exact ? [] : [-1.6 * residualCutoff, 1.6 * residualCutoff]),
      },
      layers: [{ x: distances, y: residuals }],
      guides: Number.isFinite(distanceCutoff) ? [...guides, { axis: "x", value: distanceCutoff }] : guides,
      corners: ["vertical outliers", "bad leverage", "bad leverage", "vertical outliers"],
    },
    {
      title: "Residual against fitted",
      caption: "A level band is healthy. A funnel or a curve suggests transforming the response.",
      x: { label: "Fitted value" },
      y,
      layers: [{ x: fit.fitted, y: residuals }],
      guides,
    },
    {
      title: "Residual against row",
      caption: "Outliers that sit together may share a cause, such as one batch or one day.",
      x: positions.axis,
      y,
      layers: [{ x: positions.numbers, y: residuals }],
      guides,
    },
    quantileChart(residuals, y, exact ? 0 : 1),
  ];
  return { title: "Residuals", charts };
}

/** The response against each numeric predictor, with a line for each of `fits`. */
export function scatterSection(
  model: RegressionDataset,
  fits: readonly (readonly [label: string, fit: Fit])[] = [],
): ChartSection[] {
  const columns = model.names.map((_, column) => columnOf(model.x, column));
  const typical = columns.map(median);
  const numeric = model.codings.filter(({ levels }) => !levels).map(({ name }) => model.names.indexOf(name));
  const charts = numeric.slice(0, MOST_SCATTERPLOTS).map((column): ChartSpec => {
    const values = columns[column];
    const ends = [
      values.reduce((least, value) => Math.min(least, value)),
      values.reduce((most, value) => Math.max(most, value)),
    ];
    const rows = ends.map((end) => typical.map((value, other) => (other === column ? end : value)));
    return {
      title: `${model.responseName} against ${model.names[column]}`,
      caption:
        fits.length > 0 && columns.length > 1 ? "The lines hold the other predictors at their medians." : "",
      x: { label: model.names[column] },
      y: { label: model.responseName },
      layers: [{ x: values, y: model.y }],
      curves: fits.map(([label, fit], tone): Curve => ({
        label,
        x: ends,
        y: predict(fit, rows).values,
        style: "series",
        tone,
      })),
    };
  });
  return charts.length > 0
    ? [{ title: fits.length > 0 ? "The data and the fitted lines" : "The data", charts }]
    : [];
}
