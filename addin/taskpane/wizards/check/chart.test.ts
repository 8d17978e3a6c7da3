import { runOnSheet } from "../../../../test/support/open-sheet";
import { range } from "../../../cells/reshape";

test("a cell among years across is drawn along its row, under the years alone", async () => {
  const years = range(10, 2015);
  const lines = range(8).map((line) => [
    `Line ${"ABCDEFGH"[line]}`,
    ...years.map((_, at) =>
      Math.round(1000 * (line + 1) * 1.05 ** at * (1 + 0.02 * Math.sin(at * at + 7 * line))),
    ),
  ]);
  const right = lines[2].slice(1);
  lines[2][5] *= 10;
  const { analysis } = await runOnSheet(
    { cells: [["Line", ...years.map((year) => `Sales ${year}`)], ...lines] },
    "B2",
  );
  const [{ address, chart }] = analysis.entries[0].cells;
  expect([address, chart.title, chart.x.categories]).toEqual(["F4", "Line C", years.map(String)]);
  expect(chart.curves[0].y).toEqual(right.with(4, chart.y.reach[1]));
});
