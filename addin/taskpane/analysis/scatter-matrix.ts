import { columnOf } from "../../../engine/core/table";
import type { Dataset } from "../../cells/read-data";
import type { RowLayer } from "../charts/chart-spec";
import type { ChartSection } from "./analysis";
import { againstPredictor } from "./expectation-charts";
import type { SourceTable } from "./source-table";

const MOST_VARIABLES = 6;
const MARGIN = 0.07;

/** The values spread over most of the stretch from `start` to `start` + 1. */
function inCell(values: Float64Array, start: number): Float32Array {
  const least = values.reduce((a, b) => Math.min(a, b)) / 2;
  const width = values.reduce((a, b) => Math.max(a, b)) / 2 - least || 1;
  return new Float32Array(
    values.map((value) => start + MARGIN + ((1 - 2 * MARGIN) * (value / 2 - least)) / width),
  );
}

/** Every pair of variables on one set of axes, a unit square each, so that it brushes and zooms like any chart. */
export function scatterMatrix(table: SourceTable, { x, names, codings }: Dataset): ChartSection[] {
  const count = Math.min(MOST_VARIABLES, names.length);
  if (count < 2) return [];
  const columns = names.slice(0, count).map((_, column) => columnOf(x, column));
  if (count === 2) {
    const [first, second] = columns.map((values, at) => ({
      values,
      axis: table.axisOf(table.selection.span[codings[at].index]),
    }));
    return [{ title: "The data", charts: [againstPredictor(second, first)] }];
  }
  const across = columns.map((values, column) => inCell(values, column));
  const down = columns.map((values, column) => inCell(values, count - 1 - column));
  const layers = down.flatMap((y, row) =>
    across.flatMap((x, column): RowLayer[] => (row === column ? [] : [{ x, y }])),
  );
  const axis = { label: "", min: 0, max: count, bare: true };
  const letters = Math.floor(48 / count);
  const texts = columns.map((_, at) => ({
    x: at + 0.5,
    y: count - at - 0.5,
    text: names[at].length > letters ? `${names[at].slice(0, letters - 1)}…` : names[at],
  }));
  const caption = `Each panel has the variable of its column across and that of its row upwards.${count < names.length ? ` The first ${count} variables are shown.` : ""}`;
  return [
    {
      title: "The data",
      charts: [{ title: "Scatterplot matrix", caption, x: axis, y: axis, layers, texts, tall: true }],
    },
  ];
}
