import { seededRandom } from "../../../engine/core/random";
import { range } from "../../cells/reshape";
import { withPins } from "../charts/pins";
import { nativeChart } from "../output/native-chart";
import { actualAgainstExpected, withRange } from "./expectation-charts";

const rows = { values: range(60, 2), axis: { label: "Row", log: false } };
const expected = range(60, 100);
const sales = (values, flagged = []) => ({ values, flagged, axis: { label: "Sales" } });
const drawnAt = (chart) => withPins(chart).layers[0].y;

test.each([
  [1e6, "↑ 1,000,000"],
  [-5000, "↓ −5,000"],
])("%d is drawn at the edge with its value, and leaves the rest most of the chart", (wild, label) => {
  const chart = actualAgainstExpected(sales(expected.with(7, wild), [7]), expected, rows);
  const heights = drawnAt(chart);
  expect(59 / (Math.max(...heights) - Math.min(...heights))).toBeGreaterThan(0.6);
  expect([chart.y.log, withPins(chart).texts.map(({ text }) => text)]).toEqual([false, [label]]);

  const classes = [{ label: "Outlier", role: "outlier", rows: Int32Array.of(7) }];
  const [series] = nativeChart(chart, classes, () => undefined).series;
  expect([series.name, series.y]).toEqual([`Off the scale: ${label}`, [heights[7]]]);
});

test("a value that is only high keeps its place", () => {
  expect(drawnAt(actualAgainstExpected(sales(expected.with(7, 250), [7]), expected, rows))[7]).toBe(250);
});

test("where much the same is expected of every row, the chart goes row by row", () => {
  const level = expected.map((value) => 130 + value / 1000);
  expect(actualAgainstExpected(sales(expected), level, rows).title).toBe("Sales, row by row");
});

test.each([
  ["alike", 0.05, true],
  ["unlike", 1, false],
])("rows with %s ranges get a band, or else the flagged ones their own", (_, unevenness, hasBand) => {
  const random = seededRandom(1);
  const widths = expected.map(() => 20 * Math.exp(unevenness * random.normal()));
  const [low, high] = [-1, 1].map((side) => expected.map((value, row) => value + side * widths[row]));
  const actual = sales(expected.with(7, 250), [7]);
  const { band, curves } = withRange(actualAgainstExpected(actual, expected, rows), {
    actual,
    expected,
    low,
    high,
  });
  expect([band !== undefined, curves[1]?.y]).toEqual([hasBand, hasBand ? undefined : [low[7], high[7], NaN]]);
});
