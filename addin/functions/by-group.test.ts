import { seededRandom } from "../../engine/core/random";
import { calculate } from "../../scripts/in-process";
import { interleave, packParts } from "../compute/packed-parts";
import { LAYOUTS } from "../layouts";
import { requestFor } from "./request";

const random = seededRandom(3);
const SLOPES = { Pears: 2, apples: 30, Figs: 0.01 };
const HEADINGS = ["Product", "Kilos", "Value"];
/** The products take turns, and each has one value ten times too large. */
const ROWS = Array.from({ length: 75 }, (_, row) => {
  const [product, slope] = Object.entries(SLOPES)[row % 3];
  const kilos = 20 + 80 * random.uniform();
  return [product, kilos, slope * (kilos + random.normal()) * (row >= 30 && row < 33 ? 10 : 1)];
});
const BY = [["by", "Product"]];
const y = (rows) => rows.map((row) => [row[2]]);
const x = (rows) => rows.map((row) => row.slice(0, 2));
const only = (product, rows = ROWS) => [HEADINGS, ...rows.filter(([own]) => own === product)];
const kilos = (rows) => rows.map((row) => [row[1]]);
const TABLE = [HEADINGS, ...ROWS];
const WITH_TINY = [...TABLE, ["Quince", 1, 2], [null, 5, 5]];

describe.each([
  ["ROBUST.OUTLIERS", [true, "LTS"]],
  ["ROBUST.OUTLIERS", [true, "AUTO"]],
  ["FSR.OUTLIERS", [true]],
  ["ROBUST.DIAGNOSTICS", [true, "MM"]],
  ["ROBUST.TREND", [null, true, "S"]],
  ["ROBUST.GROWTH", [null, true, "MM"]],
  ["ROBUST.CHECK", []],
])("%s with %j", (id, rest) => {
  test("gives each group the rows it would get alone, and a tiny group a note", async () => {
    const result = await calculate(id, y(WITH_TINY), x(WITH_TINY), ...rest, BY);
    expect(result).toHaveLength(WITH_TINY.length);
    for (const product of Object.keys(SLOPES)) {
      const own = result.filter((_, row) => row === 0 || WITH_TINY[row][0] === product);
      expect(own).toEqual(await calculate(id, y(only(product)), kilos(only(product)), ...rest));
    }
    expect(result.at(-2).join("")).toMatch(/needs at least/);
    expect(result.at(-1).join("")).toBe("");
  });
});

test("the planted rows are the ones flagged", async () => {
  const flags = await calculate("ROBUST.OUTLIERS", y(TABLE), x(TABLE), true, null, BY);
  expect(flags.flatMap(([flag], row) => (flag === true ? row - 1 : []))).toEqual([30, 31, 32]);
});

test("a coefficient table has a row for each group, in order, and says what chance would flag", async () => {
  const table = await calculate("ROBUST.LTS", y(WITH_TINY), x(WITH_TINY), true, null, BY);
  expect(table[0]).toEqual(["Group", "Intercept", "Kilos", "Scale", "Rows", "Outliers", "Note"]);
  expect(table.slice(1).map(([label]) => label)).toEqual([
    "apples",
    "Figs",
    "Pears",
    "Quince",
    "Note",
    "Note",
  ]);
  const alone = await calculate("ROBUST.LTS", y(only("Figs")), kilos(only("Figs")));
  expect(table[2]).toEqual(["Figs", alone[1][1], alone[2][1], alone[3][1], 25, 1, ""]);
  expect(table[4].slice(1, -1).join("")).toBe("");
  expect(table[5][1]).toBe("1 of 77 rows was skipped: in no group.");
  expect(table[6][1]).toContain("about 0.03 of the 3 groups");
});

test("neither the order of the groups nor data laid across changes the answer", async () => {
  const sorted = [HEADINGS, ...["Figs", "Pears", "apples"].flatMap((product) => only(product).slice(1))];
  const turned = (grid) => grid[0].map((_, at) => grid.map((row) => row[at]));
  const table = await calculate("ROBUST.MM", y(TABLE), x(TABLE), true, null, BY);
  expect(await calculate("ROBUST.MM", y(sorted), x(sorted), true, null, [["by", 1]])).toEqual(table);
  expect(await calculate("ROBUST.MM", turned(y(TABLE)), turned(x(TABLE)), true, null, BY)).toEqual(table);
});

test("several columns name a group together, and numbers stay numbers", async () => {
  const sheet = [
    ["Shop", "Year", "Sales"],
    ["NA", 2024, 1],
    ["na", 2024, 3],
    ["NA", 999, 7],
    ["EU", 2024, 5],
  ];
  expect(
    await calculate("ROBUST.LOCATION", sheet, null, [
      ["by", "Shop"],
      ["by", "Year"],
    ]),
  ).toEqual([
    ["Group", "Location", "Rows", "Note"],
    ["EU / 2024", 5, 1, ""],
    ["NA / 999", 7, 1, ""],
    ["NA / 2024", 2, 2, ""],
  ]);
  const byYear = await calculate("ROBUST.LOCATION", sheet, "mean", [
    ["by", 2],
    ["column", "Sales"],
  ]);
  expect(byYear.slice(1).map((row) => row.slice(0, 2))).toEqual([
    [999, 7],
    [2024, 3],
  ]);
});

test("what only the whole column explains holds in every group", async () => {
  const sheet = [
    ["Lot", "Mass"],
    ["a", "1,5"],
    ["b", "2,250"],
    ["c", false],
    ["a", "2,5"],
  ];
  const table = await calculate("ROBUST.LOCATION", sheet, null, [["by", 1]]);
  expect(table.slice(1).map((row) => row[1])).toEqual([2, 2.25, ""]);
});

test("ROBUST.CELLS names rows of the whole range", async () => {
  const list = await calculate("ROBUST.CELLS", WITH_TINY, BY);
  const found = list.filter(([row]) => typeof row === "number");
  expect(found.map(([row, column]) => `${column} ${row}`).sort()).toEqual([
    "Value 32",
    "Value 33",
    "Value 34",
  ]);
  expect(found.map((row) => row[4])).toEqual(found.map((row) => row[4]).sort((left, right) => right - left));
});

test("new rows meet their own group's fit", async () => {
  const fresh = [
    ["figs", 50, 0.5],
    ["Plums", 50, 1],
    ["Pears", 50, 1000],
  ];
  const trend = await calculate("ROBUST.TREND", y(TABLE), x(TABLE), x(fresh), true, null, BY);
  expect(trend[0]).toEqual((await calculate("ROBUST.TREND", y(only("Figs")), kilos(only("Figs")), 50))[0]);
  expect(trend[1][0]).toContain("no known rows");
  const scores = await calculate("ROBUST.SCORE", y(TABLE), x(TABLE), y(fresh), x(fresh), BY);
  expect(scores.map(([flag]) => flag)).toEqual([false, "", true]);
});

test.each([2, 3, 5])("%i workers give the answer of one", async (count) => {
  const request = await requestFor("ROBUST.CHECK", [y(WITH_TINY), x(WITH_TINY), BY]);
  const { parts, join, spill } = LAYOUTS.check;
  const shares = Array.from({ length: count }, (_, index) => packParts(parts(request, { index, count })));
  expect(join(request, interleave(shares))).toEqual(spill(request));
});

test.each([
  [[["by", "Prodcut"]], TABLE, 'no column has that heading. The headings are "Product" and "Kilos"'],
  [[["by", "Kilos"]], TABLE, "No group has a result"],
  [
    BY,
    [
      HEADINGS,
      ...Object.keys(SLOPES).flatMap((product) =>
        only(product)
          .slice(1)
          .map((row, at) => (at ? row.with(0, null) : row)),
      ),
    ],
    /Fill it down/,
  ],
])("%j is refused with its cure", async (options, sheet, message) => {
  await expect(calculate("ROBUST.CHECK", y(sheet), x(sheet), options)).rejects.toThrow(message);
});
