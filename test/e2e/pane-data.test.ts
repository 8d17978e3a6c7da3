import { priceSample } from "../../addin/taskpane/samples/prices";
import { pollEqual } from "./support";
import { BARGAIN_ROWS, Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const [HEADER, ...HOUSES] = priceSample();
const HEADLINE = "16 of 120 rows do not follow the pattern of the rest.";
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
  expect(await pane.run()).toBe(HEADLINE);
  await pane.click("Highlight outliers");
  const rows = BARGAIN_ROWS.map((row) => row + 1);
  await pollEqual(host.highlightedRows, rows);
  await pane.tick("As live formulas");
  await pane.click("Columns beside the data");
  await pane.sees("The columns are in Sheet1!F2:L125.");
  expect((await host.result("F2")).flatMap(([flag], row) => (flag === true ? [row + 2] : []))).toEqual(rows);
});

test("a table's totals row is left out, and our own columns are not taken for data", async () => {
  await pane.startWith([HEADER, ...HOUSES, ["All", 7, 99_999]]);
  await host.addTable("Houses", "A1:C122", { showTotals: true });
  await pane.open("Find outliers");
  expect(await pane.run()).toBe(HEADLINE);

  await pane.startWith();
  await pane.open("Find outliers");
  await pane.run();
  await pane.click("Columns beside the data");
  await pane.sees("The columns are in Sheet1!D1:J121.");
  await host.runCommand("Fit a model");
  await pane.sees("120 rows used, none skipped");
  expect(await ticked()).toEqual(["Area", "Age"]);
});

test("a blank row does not cut the data short unnoticed", async () => {
  await pane.startWith([HEADER, ...HOUSES.slice(0, 70), [], ...HOUSES.slice(70)]);
  await pane.open("Find outliers");
  await pane.sees("The data stops at a blank row");
  await pane.click("Use A1:C122");
  await pane.sees("120 rows used, 1 skipped");
  expect(await pane.run()).toBe(HEADLINE);
});

test("filtered rows count unless the user says otherwise", async () => {
  await pane.startWith();
  await host.hideRows(BARGAIN_ROWS.slice(1));
  await pane.open("Find outliers");
  await pane.sees("120 rows used");
  await pane.tick(/Include the 15 hidden or filtered rows/, false);
  await pane.sees("105 rows used, 15 skipped");
  expect(await pane.run()).toBe("1 of 105 rows does not follow the pattern of the rest.");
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
  await host.select("B2");
  await pane.open("Find outliers");
  await pane.sees("120 columns used");
  expect(await pane.run()).toBe(HEADLINE.replace("rows", "columns"));
  await pane.click("Highlight outliers");
  await pane.sees("16 outliers highlighted.");
  // The first bargain is the fourth house.
  expect([await host.ruleStyle("E3"), await host.ruleStyle("D3")].map(Boolean)).toEqual([true, false]);
  await host.select("E1");
  await pane.sees("1 column marked: E");
});

test("the user can choose the range, the response and the predictors, and settle a doubt", async () => {
  await pane.startWith([["Weight", ...HEADER], ...HOUSES.map((row, place) => [`1,${100 + place}`, ...row])]);
  await pane.open("Find outliers");
  await pane.sees("could have a decimal point or a decimal comma");
  await pane.click("How the cells are read");
  await pane.choose("Decimals in numbers stored as text", "Comma: 1.234,5");
  await pane.tick(/^Weight/);
  await pane.choose(/^Response/, "Area");
  expect(await ticked()).toEqual(["Weight", "Age", "Price"]);
  await pane.fill("Data", "B1:D4");
  await host.pane.getByLabel("Data", { exact: true }).press("Enter");
  await pane.sees("3 rows used");
  await pane.start();
  await pane.sees(/needs at least \d+ rows, and the data has 3/);
});

test("an empty selection is explained", async () => {
  await host.reopen();
  await host.runCommand("Find outliers");
  await pane.sees("The selected cells are empty");
  expect(await pane.button("Find outliers").isDisabled()).toBe(true);
});
