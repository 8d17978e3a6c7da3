import { normalQuantile } from "../../../engine/core/distributions";
import type { Fit } from "../../../engine/model/fit";
import { allRows } from "../../../engine/core/random";
import type { Diagnostics } from "../../../engine/diagnostics/diagnose";
import type { RegressionDataset } from "../../cells/read-data";
import { type Axis, axisEnd, type ChartSpec, type Guide } from "../charts/chart-spec";
import type { ChartSection } from "./analysis";
import { laterExtent } from "./curves";
import {
  againstPredictor,
  type Expectations,
  type NamedLine,
  type Quantity,
  wantsLog,
  withRange,
} from "./expectation-charts";
import { numericPredictors, responseOf } from "./flag-findings";
import { shadesBy } from "./shared-traits";
import type { SourceTable } from "./source-table";

const MOST_SCATTERPLOTS = 8;
const MOST_STRIPS = 20;

const shortened = (label: string): string => (label.length > 14 ? `${label.slice(0, 13)}…` : label);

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

export function residualSection(fit: Fit, diagnostics: Diagnostics, table: SourceTable): ChartSection {
  const positions = table.rowAxis;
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
      caption: [
        "Rows above or below the level lines miss the fit. Rows right of the upright line have unusual predictors, so they sway least squares most.",
        ...diagnostics.warnings,
      ].join(" "),
      x: { label: "How unusual the predictors are", min: 0, max: 1.05 * axisEnd(reach) || 1 },
      // Leaves room for the names of the regions.
      y: {
        ...y,
        ...laterExtent([{ y: residuals }], 0, exact ? [] : [-1.6 * residualCutoff, 1.6 * residualCutoff]),
      },
      layers: [{ x: distances, y: residuals }],
      guides: Number.isFinite(distanceCutoff) ? [...guides, { axis: "x", value: distanceCutoff }] : guides,
      corners: ["too high", "too high and far out", "too low and far out", "too low"],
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
      layers: [{ x: positions.values, y: residuals }],
      guides,
    },
    quantileChart(residuals, y, exact ? 0 : 1),
  ];
  return { title: "Residuals", charts };
}

/** The response against each numeric predictor, with a line for what each fit expects. */
export function scatterSection(
  table: SourceTable,
  model: RegressionDataset,
  lines: readonly NamedLine[] = [],
  expectations?: Expectations,
): ChartSection[] {
  const actual = expectations?.actual ?? { values: model.y, axis: table.axisOf(responseOf(table)) };
  const shades = expectations && shadesBy(table, expectations.expected);
  const charts = numericPredictors(table, model)
    .slice(0, MOST_SCATTERPLOTS)
    .map((predictor): ChartSpec => {
      const chart = { ...againstPredictor(actual, predictor, lines), shades };
      return expectations && model.codings.length === 1 ? withRange(chart, expectations) : chart;
    });
  charts.push(...categoryCharts(table, model, actual));
  const title = lines.length > 0 ? "The data and the fitted lines" : "The data";
  return charts.length > 0 ? [{ title, charts }] : [];
}

/** A strip of rows for each level. They lie on their sides, which leaves room for the levels' names. */
function categoryCharts(
  table: SourceTable,
  { codings }: RegressionDataset,
  { values, axis }: Quantity,
): ChartSpec[] {
  const used = codings.flatMap(({ index, levels }) => (levels ? table.selection.span[index] : []));
  return table.categories
    .filter(({ column, labels }) => used.includes(column) && labels.length <= MOST_STRIPS)
    .slice(0, MOST_SCATTERPLOTS / 2)
    .map(({ name, labels, ofRow }) => ({
      title: `${axis.label} by ${name}`,
      caption: "",
      x: { ...axis, log: wantsLog(values) },
      y: { label: "", min: -0.5, max: labels.length - 0.5, reverse: true, categories: labels.map(shortened) },
      // Multiples of the golden ratio spread the rows evenly across their strip.
      layers: [
        {
          x: values,
          y: Float32Array.from(ofRow, (level, row) => level + 0.6 * (((row * 0.618034) % 1) - 0.5)),
        },
      ],
      tall: labels.length > 10,
    }));
}
