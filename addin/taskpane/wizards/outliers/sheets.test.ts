// From a click to a result, with the pane's own choice of columns.
import { calculate } from "../../../../scripts/in-process";
import { cents, table } from "../../../../test/support/check-tables";
import SHEETS from "../../../../test/support/fixtures/outlier-sheets.json";
import { entriesOf, runOnSheet } from "../../../../test/support/open-sheet";
import { whyNotClicked } from "../../data/default-choice";

const outliersAt = (cells, click) => runOnSheet({ cells }, click, "outliers");
const addressesOf = (result) => entriesOf(result).flatMap(({ addresses }) => addresses);

test.each([
  ["outliers-flags-correct-products", "E4"],
  ["outliers-flags-a-whole-price-band", "F4"],
])("a cell that an exact rule explains is no outlier: %s", async (name, click) => {
  const { analysis } = await outliersAt(SHEETS[name], click);
  expect(analysis.headline).toMatch(/^No outliers/);
});

test("a column has one name throughout", async () => {
  const { analysis, selection } = await outliersAt(SHEETS["outliers-renumbers-columns"], "D5");
  expect(selection.names.slice(1)).toEqual(["2022 Sales", "2023 Sales", "2024 Sales"]);
  expect(analysis.headline).toContain("2024 Sales");
  const said = JSON.stringify([analysis.headline, analysis.explanation, analysis.equation, analysis.effects]);
  expect(said).toContain("2022 Sales");
  expect(said.replace(/202[234] Sales/g, "")).not.toMatch(/Sales|Column [A-D]/);
});

describe('a count with the unit "no."', () => {
  const cells = SHEETS["count-headed-no-taken-as-id"];

  test("is checked", async () => {
    expect(addressesOf(await runOnSheet({ cells }, "B5"))).toEqual(["B7"]);
    expect((await calculate("ROBUST.CELLS", cells))[1].slice(0, 3)).toEqual([7, expect.any(String), 488470]);
  });

  test("is the response when it is clicked", async () => {
    const result = await outliersAt(cells, "B5");
    expect(result.choice.response).toBe(1);
    expect(addressesOf(result)).toEqual(["B7"]);
  });
});

describe("the clicked column", () => {
  const rows = table(40, (random, row) => [
    row + 1,
    "ab"[row % 2],
    row % 3,
    Math.round(2000 + 25 * random.normal()),
    1 + random.integer(7),
    cents(50 + 5 * random.normal()),
  ]);
  const sheet = (name) => [["Line", "Shop", "Doors", name, "Stars", "Price"], ...rows];

  test.each(["Sales this month", "Revenue last year", "Bid", "Price index", "Day", "Code"])(
    "is the response under the heading %s",
    async (name) => {
      const { source, survey, choice } = await outliersAt(sheet(name), "D5");
      expect(choice.response).toBe(3);
      expect(whyNotClicked(source, survey, choice.response)).toBeUndefined();
    },
  );

  test("is a row where the variables run across", async () => {
    const turned = [3, 4, 5].map((column) => sheet("Fill").map((row) => row[column]));
    const { survey, choice } = await outliersAt(turned, "E1");
    expect([survey.across, choice.response]).toEqual([true, 0]);
  });

  test("may be a rating", async () => {
    expect((await outliersAt(sheet("Fill"), "E5")).choice.response).toBe(4);
  });

  test.each([
    ["A5", "Line, which counts the rows"],
    ["B5", "Shop, which holds text"],
    ["C5", "Doors, which has only 3 different values"],
  ])("at %s is passed over, with the reason", async (click, reason) => {
    const { source, survey, choice } = await outliersAt(sheet("Fill"), click);
    expect(whyNotClicked(source, survey, choice.response)).toBe(
      `You clicked in ${reason}, so the response is Price.`,
    );
  });
});

test("the predictors that are ticked do not cost a third of the rows", async () => {
  const rows = table(60, (random, row) => {
    const size = 50 + 10 * random.normal();
    return [row % 2 ? "N/A" : cents(size + random.normal()), row % 3 ? cents(size) : null, cents(2 * size)];
  });
  const { analysis } = await outliersAt([["Width", "Depth", "Cost"], ...rows], "C5");
  expect(analysis.sourceRows).toHaveLength(60);
});

test.each([
  ["a daily series", [0, 1], (_, row) => row],
  ["orders that share their days", [1], (random) => random.integer(40)],
])("the date of %s is ticked as it deserves", async (_, predictors, dayOf) => {
  const rows = table(90, (random, row) => [
    45300 + dayOf(random, row),
    cents(random.normal()),
    cents(50 + random.normal()),
  ]);
  const cells = [["Date", "Warmth", "Sales"], ...rows];
  const { choice } = await runOnSheet({ cells, formats: cells.map(() => ["yyyy-mm-dd"]) }, "C5", "outliers");
  expect(choice.predictors).toEqual(predictors);
});

test.each([-60, 60])("the pane and the formula both find an order shipped after %d days", async (days) => {
  const rows = table(80, (random) => {
    const placed = 45300 + random.integer(300);
    return [placed, placed + 2 + random.integer(5), cents(50 + 5 * random.normal())];
  });
  rows[10] = [45480, 45480 + days, 50];
  const cells = [["Placed", "Shipped", "Amount"], ...rows];
  const formats = cells.map(() => ["yyyy-mm-dd", "yyyy-mm-dd", null]);
  const listed = (await calculate("ROBUST.CELLS", cells)).filter(([row]) => typeof row === "number");
  expect(listed.map(([row]) => row)).toEqual([12]);
  expect(addressesOf(await runOnSheet({ cells, formats }, "C5"))).toEqual([
    `${listed[0][1] === "Placed" ? "A" : "B"}12`,
  ]);
});
