import { calculate } from "../../../../scripts/in-process";
import sheets from "../../../../test/support/fixtures/total-sheets.json";
import { entriesOf, runOnSheet, type Sheet } from "../../../../test/support/open-sheet";
import { table } from "../../../../test/support/check-tables";

const listedOn = async (sheet: Sheet, click = "B3", wizard?: "outliers") =>
  entriesOf(await runOnSheet(sheet, click, wizard)).map(({ addresses }) => addresses.join());

test.each([
  ["wrong-total-not-checked", ["B14"]],
  ["months-across-few-lines", ["G5"]],
  ["subtotals-in-brackets", []],
  ["parent-rows-above-parts", []],
  ["percent-change-rows", []],
  ["percent-and-count-in-one-column", []],
  ["trivial-difference", []],
  ["fading-product-across-years", []],
] as const)("%s", async (name, wanted) => {
  expect(await listedOn(sheets[name], sheets[name].click)).toEqual(wanted);
});

test("three lines of months are read as lines", async () => {
  const { cells } = sheets["months-across-few-lines"];
  const result = await runOnSheet({ cells: [cells[0], ...cells.slice(3, 6)] }, "B3");
  expect(entriesOf(result)).toMatchObject([{ addresses: ["G3"], row: "Travel", column: "Jun" }]);
});

test.each(["subtotals-in-brackets", "parent-rows-above-parts", "percent-change-rows"] as const)(
  "Find outliers leaves out the rows of %s",
  async (name) => {
    const { selection } = await runOnSheet(sheets[name], sheets[name].click, "outliers");
    const leftOut =
      Object.values(selection.leaveOut).flat().length + sheets[name].cells.length - selection.bottom;
    expect(leftOut).toBe(name === "percent-change-rows" ? 30 : 3);
  },
);

test("a total at the foot is said to be left out", async () => {
  const { analysis } = await runOnSheet(sheets["wrong-total-not-checked"], "B3", "outliers");
  expect(analysis.notes).toContain("Left out row 14, which is worked out from the others.");
});

test("the label of a total may stand in a column of years", async () => {
  const rows = table(12, (random, row) => [2010 + row, Math.round(5000 + 300 * random.normal())]);
  const cells = [["Year", "Sales"], ...rows, ["Yhteensä", rows.reduce((sum, [, sales]) => sum + sales, 0)]];
  expect(await listedOn({ cells })).toEqual([]);
  expect((await calculate("ROBUST.CELLS", cells)).slice(1).map((line) => [line[0], line[5]])).toEqual([
    ["None", expect.stringContaining("12 rows")],
    ["Note", expect.stringContaining("Left out 1 row of totals, starting with row 14 of the range.")],
  ]);
});

test("text across a row of numbers is one entry", async () => {
  const rows = table<(string | number)[]>(20, (random, row) => [
    `Site ${row}`,
    ...[40, 900, 7000].map((size) => Math.round(size * (1 + 0.1 * random.normal()))),
  ]);
  const cells = [["Site", "Staff", "Visits", "Sales"], ...rows.with(9, ["Site 9", "ask", "Anna", "first"])];
  expect(await listedOn({ cells }, "A1:D21")).toEqual(["B11,C11,D11"]);
});

test("formats tell percentages from small amounts", async () => {
  const isShare = (row: number) => row % 10 === 9;
  const rows = table(40, (random, row) => [
    `Site ${row}`,
    Number(((isShare(row) ? 0.4 : 40) * (1 + 0.05 * random.normal())).toFixed(3)),
  ]);
  const cells = [["Site", "Yield"], ...rows];
  const formats = cells.map((_, row) => ["General", isShare(row - 1) ? "0%" : "0.0"]);
  expect((await runOnSheet({ cells, formats }, "B3")).analysis.headline).toMatch(
    /^No cell looks wrong.*percentages in Yield/,
  );
  const { selection } = await runOnSheet({ cells, formats }, "B3", "outliers");
  expect(selection.leaveOut).toEqual({ "a percentage among amounts": [10, 20, 30, 40] });
});

test.each(["check", "outliers"] as const)(
  "last rows that are rated Average are data to %s",
  async (wizard) => {
    const rows = table(60, (random, row) => [
      row >= 58 ? "Average" : ["Poor", "Average", "Good"][row % 3],
      Math.round(40_000 + 3000 * random.normal()) * (row === 59 ? 10 : 1),
    ]);
    expect(
      await listedOn({ cells: [["Rating", "Pay"], ...rows] }, "B3", wizard === "check" ? undefined : wizard),
    ).toEqual(["B61"]);
  },
);

test("a tenfold slip is listed before a small breach of a rule", async () => {
  const rows = table(40, (random, row) => {
    const [net, tax] = [500, 90].map((size) => Math.round(100 * size * (1 + 0.2 * random.normal())) / 100);
    return [
      net,
      tax,
      net + tax + (row === 5 ? 9 : 0),
      Math.round(300 + 30 * random.normal()) * (row === 20 ? 10 : 1),
    ];
  });
  expect(await listedOn({ cells: [["Net", "Tax", "Gross", "Miles"], ...rows] })).toEqual([
    "D22",
    expect.stringMatching(/7$/),
  ]);
});
