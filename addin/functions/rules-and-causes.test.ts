import { seededRandom } from "../../engine/core/random";
import { calculate } from "../../scripts/in-process";
import sheets from "../../test/support/fixtures/rule-sheets.json";
import { entriesOf, runOnSheet } from "../../test/support/open-sheet";

const listOf = async (sheet, ...options) =>
  (await calculate("ROBUST.CELLS", sheet, ...(options.length > 0 ? [[options]] : []))).filter(
    ([row]) => typeof row === "number",
  );

describe("what a careful reader sees", () => {
  test("an odometer that runs backwards", async () => {
    expect(await listOf(sheets.odometer)).toEqual([
      [
        22,
        "Odometer",
        189907,
        190883,
        expect.any(Number),
        expect.stringContaining("Below the 190,489 of row 21"),
      ],
    ]);
  });

  test("an amount that its running balance contradicts", async () => {
    expect(await calculate("ROBUST.CELLS", sheets.balance)).toHaveLength(2);
    expect((await listOf(sheets.balance)).map((line) => [line[0], line[1], line[3]])).toEqual([
      [33, "Amount", 1595.58],
    ]);
  });

  test("more sugars than carbohydrate", async () => {
    expect((await listOf(sheets.sugars)).map((line) => line.slice(0, 3))).toEqual([[18, "Sugars", 35.3]]);
  });

  test("a misspelt country and a city in the wrong one, as text", async () => {
    expect((await listOf(sheets.countries)).map((line) => line.slice(1, 4)).sort()).toEqual([
      ["Country", "Germnay", "Germany"],
      ["Country", "Italy", "France"],
    ]);
    const { analysis } = await runOnSheet({ cells: sheets.countries }, "B2");
    expect(analysis.entries?.map(({ address }) => address)).toEqual(["B25", "B56"]);
  });

  test("flat rows make no rule", async () => {
    const { analysis } = await runOnSheet({ cells: sheets.flatRows }, "C4");
    expect(JSON.stringify([analysis.tables, analysis.entries])).not.toMatch(/Hour \d =/);
  });

  test("a quantity of −1 in twelve rows is one entry", async () => {
    const entries = entriesOf(await runOnSheet({ cells: sheets.returns }, "B4"));
    expect(entries.map(({ addresses, reason }) => [addresses.length, reason])).toEqual([
      [12, expect.stringMatching(/^Quantity is [-−]1 in 12 rows\. Returns\?$/)],
    ]);
  });
});

describe("a filler in many rows leaves room at the top for a slip", () => {
  const random = seededRandom(3);
  const rows = Array.from({ length: 240 }, (_, row) => [
    ["North", "South", "East", "West"][row % 4],
    row % 5 === 0 ? -9999 : Math.round(500 + 40 * random.normal()),
    Math.round(8000 + 500 * random.normal()) / 100,
  ]);
  rows[101][2] = 160.25;
  const sheet = [["Region", "Weight", "Price"], ...rows];

  test.each([[[]], [["by", "Region"]]])("with options %j", async (options) => {
    const list = await listOf(sheet, ...options);
    expect(list.slice(0, 2).map((line) => line[2])).toEqual([-9999, 160.25]);
    expect(list.map((line) => line.length)).toEqual(new Array(49).fill(6));
  });

  test("a reason names a row as the list does, by group too", async () => {
    const twice = [...sheet.slice(0, 44), sheet[43], ...sheet.slice(44)];
    for (const options of [[], ["by", "Region"]]) {
      const line = (await listOf(twice, ...options)).find(([row]) => row === 45);
      expect(line?.[5]).toBe("The whole row repeats row 44: entered twice?");
    }
  });
});

test("a fit warns of a level that is nearly another", async () => {
  const random = seededRandom(2);
  const x = Array.from({ length: 60 }, (_, row) => [
    row === 7 || row === 9 ? "Suoth" : ["North", "South"][row % 2],
  ]);
  const y = x.map(() => [50 + random.normal()]);
  expect((await calculate("ROBUST.MM", y, x)).flat()).toContainEqual(
    expect.stringMatching(/"Suoth".*nearly "South"/),
  );
});
