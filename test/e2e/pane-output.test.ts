import { priceSample } from "../../addin/taskpane/samples/prices";
import { columnLetters, parseAddress } from "../../addin/workbook/a1";
import { poll, pollEqual } from "./support";
import { BARGAIN_ROWS, Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const [HEADER, ...HOUSES] = priceSample();
const BESIDE = "Columns beside the data";
const REPORT = "Report on a new sheet";
const flagged = (flags) => flags.flatMap(([flag], row) => (flag === true ? [row + 1] : []));
const labelled = (table, label) => table.find(([first]) => first === label);

const NAMED = [HEADER, ...HOUSES].map(([area, age, price], row) => [
  area,
  row ? `house ${row}` : "Name",
  age,
  price,
]);
const BARGAINS = BARGAIN_ROWS.map((row) => NAMED[row - 1]);
const ascending = (numbers) => [...numbers].sort((left, right) => left - right);

/** The cells right of a label, wherever it stands. */
function beside(table, label) {
  const row = table.find((cells) => cells.includes(label));
  return row?.slice(row.indexOf(label) + 1);
}

async function analyse(cells?, wizard = "Fit a model") {
  await pane.startWith(cells);
  await pane.open(wizard);
  return pane.run();
}

test("columns go beside the data without touching other cells, and formulas give the same as values", async () => {
  await analyse(NAMED);
  await host.setCells("G60", [["mine"]]);
  await pane.click(BESIDE);
  await pane.sees("The columns are in Sheet1!H1:N121.");
  const values = await host.getCells("H1:N121");
  expect(values[0].slice(0, 3)).toEqual(["Outlier", "Fitted", "Residual"]);
  expect([flagged(values), await host.getCells("G60")]).toEqual([BARGAIN_ROWS, [["mine"]]]);

  await pane.tick("As live formulas");
  await pane.click(BESIDE);
  await pane.sees("The columns are in Sheet1!O1:U121.");
  expect(await host.getFormula("O1")).toContain('{"column","Area";"column","Age"}');
  await pollEqual(() => host.getCells("O1:U121"), values);
});

test.each([
  [
    "headings",
    [["Notes", ...NAMED[0], "More notes"], ...NAMED.slice(1).map((row) => [null, ...row])],
    "D:D",
    "C1",
  ],
  ["no headings", HOUSES.map((row, at) => (at === 7 ? [row[0], null, row[2]] : row)), "A:A", "H1"],
])(
  "a live report on a table with %s keeps its model when columns are inserted and moved",
  async (_, cells, moved, before) => {
    await analyse(cells);
    await pane.tick("As live formulas");
    await pane.click(REPORT);
    await pane.sees("The report is on");
    const report = () => host.getUsedCells("Robust report");
    const first = await poll(
      report,
      (all) => beside(all, "Rows used") && all[3][0] && !JSON.stringify(all).includes("#GETTING_DATA"),
    );
    const rowsUsed = cells.length - 1;
    expect([first[3][0], beside(first, "Rows used")[0]]).toEqual([
      `Flagged as outliers: ${BARGAINS.length} of ${rowsUsed} rows.`,
      rowsUsed,
    ]);
    const listed = (all) => all.slice(7, 7 + BARGAINS.length).map((row) => row[all[6].indexOf("Actual")]);
    expect(listed(first)).toEqual(BARGAINS.map((row) => row[3]));

    await host.moveColumns(`Sheet1!${moved}`, `Sheet1!${before}`);
    await host.insertColumn("Sheet1!C1");
    await host.setCells(
      "Sheet1!C1",
      cells.map((_, row) => [(row * row) % 17]),
    );
    // One more outlier shows that the formulas have run since.
    const price = (await host.getUsedCells("Sheet1"))[1].indexOf(cells[1].at(-1));
    const cell = `Sheet1!${columnLetters(price)}2`;
    await host.setCells(cell, [[9_000]]);
    await poll(
      report,
      (all) => String(all[3][0]).includes(`: ${BARGAINS.length + 1} of`) && listed(all)[0] === 9_000,
    );
    await host.setCells(cell, [[cells[1].at(-1)]]);
    await pollEqual(report, first);
  },
);

test("the report opens with one page: finding, suspect rows and a chart of Excel's own", async () => {
  const headline = await analyse(NAMED);
  await pane.click(REPORT);
  await pane.sees("The report is on");
  const report = await host.getUsedCells("Robust report");
  const { breaks, scale, area } = await host.printSetup("Robust report");
  const page = report.slice(0, breaks[0] - 1);
  expect([page[0][0], page[3][0], report[breaks[0] - 1][0]]).toEqual([
    "A model of Price",
    headline,
    "Details",
  ]);
  const named = (rows) => rows.filter(([name]) => /^house \d+$/.test(name)).map((row) => row.slice(0, 3));
  const whole = named(report.slice(breaks[0])).slice(0, BARGAINS.length);
  expect(named(page)).toEqual(whole.slice(0, 10));
  expect(whole.sort((left, right) => left[1] - right[1])).toEqual(
    BARGAINS.map(([, name, , price], place) => [name, BARGAIN_ROWS[place], price]),
  );
  expect(report.findIndex(([first]) => first === "Settings")).toBeGreaterThan(breaks[0]);

  const [chart] = await host.charts("Robust report");
  expect(ascending(chart.series.find(({ marker }) => marker === "Triangle").y)).toEqual(
    ascending(BARGAINS.map((row) => row[3])),
  );
  expect(scale).toBeGreaterThanOrEqual(70);
  expect(((chart.top + chart.height) * scale) / 100).toBeLessThan(680);
  const printed = parseAddress(area).areas[0];
  expect(
    report
      .find((row) => row.includes("The numbers behind the chart"))
      .indexOf("The numbers behind the chart"),
  ).toBeGreaterThan(printed.columnCount);
});

test("highlights follow a sort, and running again repaints them", async () => {
  await analyse();
  await pane.click("Highlight outliers");
  await pollEqual(() => host.highlightedRows(), BARGAIN_ROWS);
  await host.sortRows("A2:C121", 0);
  const last = BARGAIN_ROWS.map((_, place) => 122 - BARGAIN_ROWS.length + place);
  expect(await host.highlightedRows()).toEqual(last);
  await host.setCells("C2", [[9_000]]);
  await pane.click("Run again");
  await pane.sees("The highlights in the sheet are updated");
  expect(await host.highlightedRows()).toEqual([2, ...last]);
});

test("marking rows keeps the undo history, and closing the pane leaves no marks or listeners", async () => {
  const markOne = async () => {
    await pane.unfoldAll();
    await pane.brush(
      await host.pane.getByRole("figure").first().getAttribute("aria-label"),
      [0.3, 0.2, 0.95, 0.7],
    );
    await pane.sees(/rows? marked/);
  };
  await analyse();
  await markOne();
  await host.page.waitForTimeout(300);
  expect([await host.ruleFormulas(), await host.undoSteps()]).toEqual([[], 1]);
  await pane.tick(/Show marks in the sheet/);
  const rows = await poll(
    () => host.highlightedRows("brush"),
    ({ length }) => length,
  );
  await host.closePane();
  await pollEqual(async () => [await host.ruleFormulas(), await host.listenerCount()], [[], 0]);
  await host.pane.evaluate(() => Office.addin.showAsTaskpane());
  await pollEqual(async () => [await host.highlightedRows("brush"), await host.listenerCount()], [rows, 2]);
});

test("a check of the table highlights and reports the suspect cells themselves", async () => {
  const changed = { 20: [3, 1e6], 40: [2, "n0ne"] };
  const rows = NAMED.filter(([area]) => !(Number(area) > 200));
  await pane.startWith(
    rows.map((row, at) => row.map((cell, column) => (changed[at]?.[0] === column ? changed[at][1] : cell))),
  );
  await pane.click(/^Check this table/);
  await pane.click("Highlight cells");
  await pollEqual(() => host.highlightedCells(), ["D21", "C41"]);
  await pane.click(REPORT);
  await pane.sees("The report is on");
  const report = await host.getUsedCells("Robust report");
  expect(["D21", "C41"].map((address) => labelled(report, address).slice(1, 4))).toEqual([
    ["Price", rows[20][1], 1e6],
    ["Age", rows[40][1], "n0ne"],
  ]);
  await pane.tick("As live formulas");
  await pane.click(REPORT);
  await pane.sees("Robust report (2)");
  await pollEqual(() => host.getCells("A4"), [["Suspect cells: 2."]]);
});

test("the report holds the result and the settings that reproduce it", async () => {
  await pane.startWith();
  await pane.open("Fit a model");
  await pane.choose("Method", "Least trimmed squares");
  await pane.click("Expert settings");
  await pane.fill("Breakdown point", "25%");
  await pane.fill("Seed", "7");
  await pane.run();
  await pane.click(REPORT);
  await pane.sees('The report is on the sheet "Robust report".');
  const report = await host.getUsedCells("Robust report");
  expect(["method", "breakdown", "seed", "Data"].map((name) => labelled(report, name)[1])).toEqual([
    "LTS",
    0.25,
    7,
    "Sheet1!A1:C121",
  ]);
  const formula = report.map(([first]) => /^As a formula: (.*)/.exec(first)?.[1]).find(Boolean);
  expect(labelled(await host.calculate("Sheet1!G1", formula), "Area")[1]).toBe(labelled(report, "Area")[1]);

  await host.renameSheet("Sheet1", "Ann's data");
  await pane.tick("As live formulas");
  await pane.click(REPORT);
  await pane.sees('The report is on the sheet "Robust report (2)".');
  const live = await poll(
    () => host.getUsedCells("Robust report (2)"),
    (cells) => beside(cells, "Area"),
  );
  expect(beside(live, "Area")[0]).toBe(labelled(report, "Area")[1]);
});

test("the clean rows and the suspect ones are copied to sheets of their own", async () => {
  await analyse();
  await pane.click("Copy of the clean rows");
  await pane.sees("The clean rows are on the sheet");
  expect(await host.getUsedCells("Clean rows")).toEqual([HEADER, ...HOUSES.filter(([area]) => area < 200)]);
  await pane.click("Copy of the suspect rows");
  await pane.sees("The suspect rows are on the sheet");
  const [headings, ...rows] = (await host.getUsedCells("Suspect rows")).map((row) => row.slice(0, 4));
  expect(headings).toEqual([...HEADER, "Row in Sheet1"]);
  expect(rows.sort((left, right) => Number(left[3]) - Number(right[3]))).toEqual(
    BARGAIN_ROWS.map((row) => [...HOUSES[row - 2], row]),
  );
});

test("headings that look like formulas, dates or markup stay text", async () => {
  const headings = ["=1+1", "+A1", "1-2", "007", "<img src=x onerror=alert(1)>"];
  await analyse([
    headings,
    ...HOUSES.map(([area, age, price], row) => [area, age, row % 7, (row * row) % 13, price]),
  ]);
  await pane.unfoldAll();
  expect((await pane.table("Coefficients")).slice(2, 6).map(([name]) => name)).toEqual(headings.slice(0, 4));
  await pane.chart(`${headings[4]} against =1+1`).waitFor();
  expect(await host.pane.locator("img").count()).toBe(0);
  await pane.click(REPORT);
  await pane.sees("The report is on");
  expect((await host.getUsedCells("Robust report")).map(([first]) => first)).toEqual(
    expect.arrayContaining(headings.slice(0, 4)),
  );
  await pane.click("Copy of the clean rows");
  await pane.sees("The clean rows are on");
  expect((await host.getUsedCells("Clean rows"))[0]).toEqual(headings);
});

describe("when the workbook refuses, nothing is lost and the next try works", () => {
  const filter = (on) => host.hideRows(on ? [3, 4] : []);
  test.each([
    ["a protected sheet", (on) => host.protectSheet(on), BESIDE, "The sheet is protected"],
    ["a filter", filter, BESIDE, "hidden or filtered out"],
    ["a cell being edited", (on) => host.setSwitches({ editMode: on }), REPORT, "A cell is being edited"],
    [
      "a protected workbook",
      (on) => host.setSwitches({ workbookProtected: on }),
      REPORT,
      "The workbook is protected",
    ],
    [
      "a failure halfway through columns",
      (on) => host.setSwitches({ failWrite: on ? 2 : 0 }),
      BESIDE,
      "could not complete",
    ],
    [
      "a failure halfway through a report",
      (on) => host.setSwitches({ failWrite: on ? 1 : 0 }),
      REPORT,
      "could not complete",
    ],
  ])("%s", async (_, fault, button, message) => {
    await analyse();
    await fault(true);
    await pane.click(button);
    await pane.sees(message);
    expect([await host.sheetNames(), await host.getUsedCells()]).toEqual([["Sheet1"], priceSample()]);
    await fault(false);
    await pane.click(button);
    await pane.sees(/The (columns are in|report is on)/);
  });

  test("a deleted sheet", async () => {
    await analyse();
    await host.addSheet("Other");
    await host.deleteSheet("Sheet1");
    await pane.click(REPORT);
    await pane.sees("has been deleted");
    expect(await host.sheetNames()).toEqual(["Other"]);
  });
});
