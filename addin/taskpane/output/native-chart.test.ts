import { nativeChart } from "./native-chart";

const classes = [
  { label: "Regular", role: "regular", rows: Int32Array.of(0, 2) },
  { label: "Borderline", role: "borderline", rows: Int32Array.of() },
  { label: "Outlier", role: "outlier", rows: Int32Array.of(1) },
] as const;
const SPEC = {
  title: "Price",
  caption: "",
  x: { label: "Expected" },
  y: { label: "Actual", formatOf: 3 },
  layers: [{ x: [13, 47, 88], y: [12, 950, 0] }],
};
const chartOf = (changes) =>
  nativeChart({ ...SPEC, ...changes }, classes, (column) => (column === 3 ? "$0" : undefined));

test("each kind of row is a series, and lines that share a name share an entry in the legend", () => {
  const { series, x, y } = chartOf({
    band: { label: "Normal range", x: [13, 88], low: [5, 70], high: [20, 100] },
    guides: [{ axis: "y", value: 500 }],
  });
  expect(series.map(({ name, inLegend, x, y }) => [name, inLegend, x, y])).toEqual([
    ["Regular", true, [13, 88], [12, 0]],
    ["Outlier", true, [47], [950]],
    ["Normal range", true, [13, 88], [5, 70]],
    ["Normal range", false, [13, 88], [20, 100]],
    ["Line", false, [10, 90], [500, 500]],
  ]);
  expect([x, y]).toMatchObject([
    { min: 10, max: 90 },
    { min: 0, max: 1000, numberFormat: "$0" },
  ]);
});

test("a logarithmic axis ends at powers of ten and is given no zero, which Excel would warn about", () => {
  const { series, y } = chartOf({ y: { label: "Actual", log: true } });
  expect([y.min, y.max, series[0].y]).toEqual([10, 1000, [12, NaN]]);
});

test.each([
  { trajectories: { x: [1], values: Float32Array.of(1, 2, 3) } },
  { x: { label: "Kind", categories: ["a", "b"] } },
  { texts: [{ x: 1, y: 1, text: "here" }] },
  { layers: [] },
])("%j is left to a picture", (changes) => expect(chartOf(changes)).toBeUndefined());
