import { seededRandom } from "../../../engine/core/random";
import { analyseCells } from "../../../test/support/analyse-cells";
import { describeWithReference, fsdaData } from "../../../test/support/reference";
import { titleLines } from "../charts/scale-options";
import { formatUnder } from "../parts/format";

const chartsOf = ({ sections }) => sections.flatMap(({ charts }) => charts);

describeWithReference("Monitor on the multiple regression data", () => {
  test("names the six masked rows of Atkinson and Riani (2000)", async () => {
    const { names, rows } = fsdaData("multiple_regression");
    const analysis = await analyseCells("monitor", [names, ...rows], { response: 3 });
    const [list] = analysis.rowLists;
    expect([...list.rows].map((row) => row + 1).sort((left, right) => left - right)).toEqual([
      9, 21, 30, 31, 38, 47,
    ]);
    expect(analysis.headline).toContain("6 unusual rows");
    expect(analysis.explanation[0]).toContain("Rows 10, 22, 31, 32, 39 and 48");
    for (const { x } of chartsOf(analysis)) expect(titleLines(x.label)).toEqual(["Breakdown point"]);
  });
});

test("models whose names would be cut are numbered, in the charts and the table", async () => {
  const random = seededRandom(1);
  const rows = Array.from({ length: 40 }, () => [0, 0, 0, 0].map(() => random.normal()));
  const cells = [
    ["Investment", "Disaggregation", "Unemployment", "Inflation", "Growth"],
    ...rows.map((row) => [...row, 3 * row[0] + random.normal()]),
  ];
  const analysis = await analyseCells("predictors", cells, { response: 4 });
  const [candles] = chartsOf(analysis);
  expect(candles.y.categories.filter((name) => !/^Model \d+$/.test(name))).toEqual([]);
  expect(analysis.tables[0].cells[1][0]).toMatch(/^1\. Investment/);
});

test("a long axis title takes a second line", () => {
  expect(titleLines("Minimum deletion residual among the rows outside")).toEqual([
    "Minimum deletion residual among the",
    "rows outside",
  ]);
});

test("a tiny p-value is shown as below a thousandth, and other tiny numbers as they are", () => {
  expect([1.444e-189, 0.04567].map((value) => formatUnder("p-value", value))).toEqual(["< 0.001", "0.046"]);
  expect(formatUnder("Std error", 1.444e-9)).toBe("1.444E-9");
});
