import { priceSample } from "../../addin/taskpane/samples/prices";
import { fixture } from "../support/reference";
import { pollEqual } from "./support";
import { BARGAIN_ROWS, Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const [HEADER, ...HOUSES] = priceSample();
const HEADLINE = /^16 of 120 rows/;
const sum = (column) => HOUSES.reduce((total, row) => total + row[column], 0);
const ticked = () =>
  host.pane
    .locator("fieldset input:checked + div + label")
    .evaluateAll((labels) => labels.map((label) => label.firstChild.textContent));

test("a sheet as people keep it gives the clean result, on the right rows", async () => {
  const messy = HOUSES.map(([area, age, price], row) => [
    row + 1,
    `H-${row}x`,
    ` ${area} `,
    age,
    `${price},00\u00A0€`,
  ]);
  await pane.startWith([
    ["House sales"],
    ["No.", "Code", ...HEADER],
    ...messy,
    [121, "H-a", "n/a", 3, "100,00 €"],
    ["No.", "Code", ...HEADER],
    [122, "H-b", "90", "1o", "100,00 €"],
    [null, "Total", sum(0), sum(1), sum(2)],
  ]);
  await pane.open("Find outliers");
  expect(await ticked()).toEqual(["Area", "Age"]);
  for (const text of [
    "120 rows used, 3 skipped",
    'Row 123: "Area" is missing.',
    "Row 124: the headings again.",
    'Row 125: "Age" is not a number.',
    "Leave out the total in row 126",
    "looks like identifiers",
    '"1o" in row 125.',
  ]) {
    await pane.sees(text);
  }
  expect(await pane.run()).toMatch(HEADLINE);
  await pane.click("Highlight outliers");
  const rows = BARGAIN_ROWS.map((row) => row + 1);
  await pollEqual(host.highlightedRows, rows);
  await pane.tick("As live formulas");
  await pane.click("Columns beside the data");
  await pane.sees("The columns are in Sheet1!F2:K125.");
  expect((await host.result("F2")).flatMap(([flag], row) => (flag === true ? [row + 2] : []))).toEqual(rows);
});

test("a table's totals row is left out, and our own columns are not taken for data", async () => {
  await pane.startWith([HEADER, ...HOUSES, ["All", 7, 99_999]]);
  await host.addTable("Houses", "A1:C122", { showTotals: true });
  await pane.open("Find outliers");
  expect(await pane.run()).toMatch(HEADLINE);

  await pane.startWith();
  await pane.open("Find outliers");
  await pane.run();
  await pane.click("Columns beside the data");
  await pane.sees("The columns are in Sheet1!D1:I121.");
  await host.runCommand("Fit a model");
  await pane.sees("120 rows used, none skipped");
  expect(await ticked()).toEqual(["Area", "Age"]);
});

test("a blank row does not cut the data short", async () => {
  await pane.startWith([HEADER, ...HOUSES.slice(0, 70), [], ...HOUSES.slice(70)]);
  await pane.open("Find outliers");
  await pane.sees("120 rows used, 1 skipped");
  expect(await pane.run()).toMatch(HEADLINE);
});

test("filtered rows count unless the user says otherwise", async () => {
  await pane.startWith();
  await host.hideRows(BARGAIN_ROWS.slice(1));
  await pane.open("Find outliers");
  await pane.sees("120 rows used");
  await pane.tick(/Include the 15 hidden or filtered rows/, false);
  await pane.sees("105 rows used, 15 skipped");
  // The filter changes after the data step has read it.
  await host.hideRows([2, ...BARGAIN_ROWS.slice(1)]);
  expect(await pane.run()).toMatch(/^1 of 104 rows/);
  await pane.click("Columns on a new sheet");
  await pane.sees("The columns are on the sheet");
  expect(
    (await host.getUsedCells("Row results")).filter(([, flag]) => flag === true).map(([row]) => row),
  ).toEqual([BARGAIN_ROWS[0]]);
});

test("data laid out in rows is analysed, and its columns are highlighted", async () => {
  await host.reopen();
  await host.setCells(
    "A1",
    HEADER.map((_, column) => priceSample().map((row) => row[column])),
  );
  await host.select("B3");
  await pane.open("Find outliers");
  await pane.sees("120 columns used");
  expect(await pane.run()).toMatch(/^16 of 120 columns/);
  await pane.click("Highlight outliers");
  await pane.sees("16 outliers highlighted.");
  // The first bargain is the fourth house.
  expect([await host.ruleStyle("E3"), await host.ruleStyle("D3")].map(Boolean)).toEqual([true, false]);
  await host.select("E1");
  await pane.sees("1 column marked: E");
});

test("the user can choose the range, the response and the predictors, and settle a doubt", async () => {
  await pane.startWith([
    ["Depth", ...HEADER],
    ...HOUSES.map((row, place) => [`1,${100 + place * 7}`, ...row]),
  ]);
  await pane.open("Fit a model");
  await pane.sees("could have a decimal point or a decimal comma");
  await pane.click("How the cells are read");
  await pane.choose("Decimals in numbers stored as text", "Comma: 1.234,5");
  await host.pane.getByText("could have a decimal point").waitFor({ state: "hidden" });
  await pane.tick(/^Age/, false);
  await pane.choose(/^Response/, "Area");
  expect(await ticked()).toEqual(["Depth", "Price"]);
  await pane.fill("Data", "B1:D3");
  await host.pane.getByLabel("Data", { exact: true }).press("Enter");
  await pane.sees("2 rows used");
  await pane.start();
  await pane.sees(/needs at least \d+ rows, and the data has 2/);
});

test("a clicked column that makes no response is passed over, with the reason", async () => {
  await pane.startWith([["No.", ...HEADER], ...HOUSES.map((row, place) => [place + 1, ...row])]);
  await host.select("A5");
  await pane.open("Find outliers");
  await pane.sees("You clicked in No., which counts the rows, so the response is Price.");
});

test("a wide table starts from the column clicked, is searched, and is remembered across wizards", async () => {
  const extras = Array.from({ length: 30 }, (_, at) => `Extra ${at + 1}`);
  await pane.startWith([
    [...HEADER, "Pool", ...extras],
    ...HOUSES.map((row, place) => [
      ...row,
      place % 10 ? null : place,
      ...extras.map((_, at) => Math.sin(place * place + at * at * place)),
    ]),
  ]);
  await host.select("A5");
  await pane.open("Find outliers");
  expect(
    await host.pane
      .getByLabel(/^Response/)
      .locator("option:checked")
      .innerText(),
  ).toBe("Area");
  await pane.sees(/108 blanks. Not ticked: its blanks would cost too many rows/);
  await pane.click("None");
  await pane.fill("Search the columns", "ric");
  await pane.click("All");
  await pane.sees("1 of 33 ticked");
  await pane.click("Back to the start");
  await pane.open("Fit a model");
  expect(await ticked()).toEqual(["Price"]);
});

test("weights, groups and logarithms chosen in the pane reach its live formulas", async () => {
  // Two lots of the same standards, whose bad reading only the weights show.
  const [headings, ...standards] = fixture("user-sheets").calibration;
  await pane.startWith([
    ["Lot", ...headings],
    ...["A", "B"].flatMap((lot) => standards.map((row) => [lot, ...row])),
  ]);
  await host.select("C2");
  await pane.open("Fit a model");
  await pane.click("Groups, weights and logarithms");
  await pane.choose("Weights", "Weight");
  await pane.choose("A separate result for each", "Lot");
  expect(await ticked()).toEqual(["Conc"]);
  expect(await pane.run()).toMatch(/^2 of 48 rows/);
  await pane.tick("As live formulas");
  await pane.click("Columns beside the data");
  await pane.sees("The columns are in Sheet1!E1");
  expect((await host.result("E1")).flatMap(([flag], row) => (flag === true ? row + 1 : []))).toEqual([6, 30]);
  await pane.click("Back to the data");
  await pane.tick("Take the logarithm of Conc");
  await pane.choose("A separate result for each", "None");
  await pane.run();
  await pane.sees(/ln\(Conc\)/);
});

test("one click checks the sample of orders, and another highlights its wrong cells", async () => {
  await host.reopen();
  await pane.click("Check a sample of orders");
  expect(await pane.headline()).toMatch(/^5 cells/);
  await pane.sees(/SO-10406/);
  await pane.click("Highlight cells");
  await pane.sees(/5 cells highlighted/);
  expect([await host.ruleStyle("F7"), await host.ruleStyle("E7")].map(Boolean)).toEqual([true, false]);
});

test("an empty selection is explained", async () => {
  await host.reopen();
  await host.runCommand("Find outliers");
  await pane.sees("The selected cells are empty");
  expect(await pane.button("Find outliers").isDisabled()).toBe(true);
});
