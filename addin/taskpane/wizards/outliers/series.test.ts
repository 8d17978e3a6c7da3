import { runOnSheet } from "../../../../test/support/open-sheet";
import { simulatedSeries, spoiled } from "../../../../test/support/simulated-series";
import { monthlySalesSample } from "../../samples/monthly-sales";

test.each(["check", "outliers"])(
  "%s gives the sample's December, run and shift, and charts them over time",
  async (wizard) => {
    const result = await runOnSheet({ cells: monthlySalesSample() }, "B5", wizard);
    const { explanation, leadChart } = result.analysis;
    expect(result.analysis.entries.map(({ address }) => address).sort()).toEqual(["B25", "B32"]);
    expect(explanation[0]).toMatch(/^Level shift in April 2024: Sales rose/);
    expect(leadChart).toMatchObject({
      title: "Sales over time",
      x: { date: true },
      guides: [{ value: 45_383 }],
    });
    expect(leadChart.band.x).toHaveLength(72);
  },
);

test("Find outliers starts with quarters as the time, and a series for each of many products", async () => {
  const rows = [..."ABCDEFGHIJKLMNO"].flatMap((letter, place) =>
    spoiled(simulatedSeries("season", "quarters", 24, place + 1).y, 11, 11, letter === "C" ? 120 : 0).map(
      (value, row) => [`${2018 + (row >> 2)} Q${1 + (row % 4)}`, `Line ${letter}`, value],
    ),
  );
  const result = await runOnSheet({ cells: [["Quarter", "Product", "Amount"], ...rows] }, "C5", "outliers");
  expect(result.analysis.entries.map(({ address }) => address)).toEqual(["C60"]);
  expect(result.analysis.leadChart.title).toBe("Amount over time, for Product: Line C");
});
