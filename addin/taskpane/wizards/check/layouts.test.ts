// Sheets as people keep them, from the click to the list, and the same range in ROBUST.CELLS.
import { calculate } from "../../../../scripts/in-process";
import { entriesOf, runOnSheet } from "../../../../test/support/open-sheet";
import { fixture } from "../../../../test/support/reference";
import { localAddress } from "../../../workbook/a1";
import { namesToday, renamed } from "../../data/former-names";

const SHEETS = fixture("sheet-layouts");
const check = (name) => runOnSheet(SHEETS[name], SHEETS[name].click);
const listed = (result) => entriesOf(result).map(({ addresses, column }) => `${addresses[0]} ${column}`);
const filled = (cells) => cells.map((row) => cells[0].map((_, column) => row[column] ?? null));

test.each([
  ["spacer-columns", "A1:G13", "row 1", ["E6 South"]],
  ["blank-rows-between-blocks", "A1:C20", "row 1", ["C13 Milk"]],
  ["blank-row-under-headings", "A1:C14", "row 1", ["B7 Sales"]],
  ["units-typed-in-cells", "A1:C15", "row 1", ["C7 Weight"]],
  ["error-cells-get-all-clear", "A1:C15", "row 1", ["B5 Sales", "C9 Costs"]],
  ["wide-table-read-sideways", "A1:Y8", "row 1", ["D5 2015 pupils"]],
  ["units-row-as-headings", "A1:D16", "rows 1 and 2", ["D8 Sales ($m)"]],
  ["two-row-headings", "A1:E16", "rows 1 and 2", ["E8 2024 Value"]],
  ["units-row-listed-as-mistakes", "A1:D16", "rows 1 and 2", ["D8 Sales ($m)"]],
  ["second-heading-row-listed", "A1:E16", "rows 1 and 2", []],
  ["years-as-numeric-headings", "A1:E15", "row 1", []],
  ["footnote-symbols", "A1:C15", "row 1", []],
  ["offer-takes-in-summary", "A1:C13", "row 1", []],
  ["offer-for-footnotes", "A1:C13", "row 1", []],
])("%s", async (name, range, headings, entries) => {
  const result = await check(name);
  const { source, analysis } = result;
  expect([localAddress(source.range), analysis.coverage.headings]).toEqual([
    range,
    `headings in ${headings}`,
  ]);
  expect(listed(result)).toEqual(entries);
  const spilled = await calculate("ROBUST.CELLS", filled(SHEETS[name].cells).slice(0, source.range.rowCount));
  expect(
    spilled.filter(([row]) => typeof row === "number").map(([row, column]) => `${row} ${column}`),
  ).toEqual(entries.map((entry) => entry.slice(1)));
});

test("labels and notes are not counted as rows", async () => {
  const { analysis } = await check("label-rows-counted");
  expect(analysis.headline).toContain("these 6 rows");
  expect(analysis.warnings.join()).toMatch(/6 rows/);
});

test("a column of nothing but errors is one entry", async () => {
  const cells = SHEETS["error-cells-get-all-clear"].cells.map((row, at) => [
    row[0],
    at ? 500 + at : "Sales",
    at ? { error: "#REF!" } : "Costs",
  ]);
  expect(entriesOf(await runOnSheet({ cells }, "B3"))).toMatchObject([
    { column: "Costs", reason: "14 cells show the error #REF!." },
  ]);
});

test("a range that the user gives is not grown", async () => {
  const { source, analysis } = await runOnSheet(SHEETS["spacer-columns"], "A1:C13");
  expect([localAddress(source.range), analysis.coverage.unchecked]).toEqual([
    "A1:C13",
    "Not checked: the numbers nearby, from E2.",
  ]);
});

describe("the headline says what was not checked", () => {
  const { cells } = SHEETS["offer-for-footnotes"];
  const headline = async (sheet) => (await runOnSheet({ cells: sheet }, "B4")).analysis.headline;
  const withColumn = (heading, cellOf) =>
    cells.slice(0, 13).map((row, at) => [...row, at ? cellOf(at) : heading]);

  test("nothing, if that is titles, notes and a column that counts the rows", async () => {
    expect(await headline(cells)).toBe("No cell looks wrong in these 12 rows.");
    expect(await headline(withColumn("No.", (row) => row))).toBe("No cell looks wrong in these 12 rows.");
  });

  test("a lone figure below", async () => {
    expect(await headline([...cells.slice(0, 13), [], [null, 3600]])).toMatch(/nearby, from B15\.$/);
  });

  test("a summary below", async () => {
    expect(await headline(SHEETS["offer-takes-in-summary"].cells)).toMatch(
      /Not checked: the numbers nearby, from B15\.$/,
    );
  });

  test.each([
    ["amounts in two units", (row) => (row % 2 ? `${30 + row}g` : `0.0${30 + row}kg`)],
    ["too few numbers", (row) => (row < 4 ? 7 * row * row : null)],
  ])("%s, which a formula names too", async (_, cellOf) => {
    expect(await headline(withColumn("Mass", cellOf))).toMatch(/Not checked: Mass\.$/);
    expect((await calculate("ROBUST.CELLS", withColumn("Mass", cellOf))).flat().join()).toContain(
      "Not checked: Mass.",
    );
  });
});

describe("a row is named", () => {
  const quarters = (label) => ["Q1", "Q2", "Q3", "Q4"].map((quarter, at) => [label(at), quarter]);
  const amount = (row) => (row === 6 ? 5000 : 500 + ((row * 7) % 11));
  const nameOfSlip = async (cells) => entriesOf(await runOnSheet({ cells }, "C3"))[0].row;

  test("by its section", async () => {
    const rows = ["Mining", "Farming", "Retail"].flatMap((section) => [
      [section],
      ...quarters(() => null).map(([, quarter]) => [quarter]),
    ]);
    const cells = rows.map((row, at) => (at % 5 ? [...row, 40 + (at % 3), amount(at)] : row));
    expect(await nameOfSlip([["Period", "Staff", "Sales"], ...cells])).toBe("Farming, Q1");
  });

  test.each([
    [["North", "South", "West"], "South, Q3"],
    [[2022, 2023, 2024], "2023, Q3"],
  ])("by the label on the first row of its block", async (labels, name) => {
    const rows = labels.flatMap((label) => quarters((at) => (at ? null : label)));
    expect(
      await nameOfSlip([[null, "Quarter", "Sales"], ...rows.map((row, at) => [...row, amount(at)])]),
    ).toBe(name);
  });
});

test("dates at uneven steps are headings by their format, and a formula is told so", async () => {
  const rows = SHEETS["years-as-numeric-headings"].cells.slice(1);
  const formats = [[null, ...new Array(4).fill("d mmm yyyy")]];
  const { selection } = await runOnSheet(
    { cells: [["Shop", 45292, 45301, 45350, 45361], ...rows], formats },
    "B4",
  );
  expect([selection.names[2], selection.options.header]).toEqual(["10 Jan 2024", true]);
});

test("a stored analysis finds its columns under their joined names", async () => {
  const { source, survey, choice } = await check("units-row-as-headings");
  const stored = ["Column A", "'000", "$m", "$m (2)"];
  const names = namesToday(stored, source, survey);
  expect(names).toEqual(["Column A", "Staff ('000)", "Wages ($m)", "Sales ($m)"]);
  expect(renamed({ ...choice, settings: { log: ["$m"] } }, stored, names).settings).toEqual({
    log: ["Wages ($m)"],
  });
});
