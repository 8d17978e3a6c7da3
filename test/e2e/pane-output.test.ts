import { priceSample } from "../../addin/taskpane/samples/prices";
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

async function analyse(cells?, wizard = "Find outliers") {
  await pane.startWith(cells);
  await pane.open(wizard);
  return pane.run();
}

test("columns go beside the data without touching other cells, and formulas give the same as values", async () => {
  // A text column between the predictors makes the live formulas pick columns.
  await analyse(
    [HEADER, ...HOUSES].map(([area, age, price], row) => [area, row ? `house ${row}` : "Name", age, price]),
  );
  await host.setCells("G60", [["mine"]]);
  await pane.click(BESIDE);
  await pane.sees("The columns are in Sheet1!H1:N121.");
  const values = await host.getCells("H1:N121");
  expect(values[0]).toEqual([
    "Outlier",
    "Fitted",
    "Residual",
    "Scaled residual",
    "Robust weight",
    "Robust distance",
    "Kind of row",
  ]);
  expect([flagged(values), await host.getCells("G60")]).toEqual([BARGAIN_ROWS, [["mine"]]]);

  await pane.tick("As live formulas");
  await pane.click(BESIDE);
  await pane.sees("The columns are in Sheet1!O1:U121.");
  expect(await host.getFormula("O1")).toMatch(
    /^=FSR\.OUTLIERS\(.*\$D\$1:\$D\$121,.*\$A\$1:\$C\$121,,\{"column",1;"column",3\}\)$/,
  );
  await pollEqual(() => host.getCells("O1:U121"), values);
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
  expect(
    report
      .map(([first]) => first)
      .filter((first) => typeof first === "number")
      .sort((left, right) => left - right),
  ).toEqual(expect.arrayContaining(BARGAIN_ROWS));
  const formula = report.map(([first]) => /^As a formula: (.*)/.exec(first)?.[1]).find(Boolean);
  expect(labelled(await host.calculate("Sheet1!G1", formula), "Area")[1]).toBe(labelled(report, "Area")[1]);

  await host.renameSheet("Sheet1", "Ann's data");
  await pane.tick("As live formulas");
  await pane.click(REPORT);
  await pane.sees('The report is on the sheet "Robust report (2)".');
  const live = await poll(
    () => host.getUsedCells("Robust report (2)"),
    (cells) => labelled(cells, "Area"),
  );
  expect(labelled(live, "Area")[1]).toBe(labelled(report, "Area")[1]);
});

test("the clean rows are copied to a sheet of their own", async () => {
  await analyse();
  await pane.click("Copy of the clean rows");
  await pane.sees("The clean rows are on the sheet");
  expect(await host.getUsedCells("Clean rows")).toEqual([HEADER, ...HOUSES.filter(([area]) => area < 200)]);
});

test("headings that look like formulas, dates or markup stay text", async () => {
  const headings = ["=1+1", "+A1", "1-2", "007", "<img src=x onerror=alert(1)>"];
  await analyse([
    headings,
    ...HOUSES.map(([area, age, price], row) => [area, age, row % 7, (row * row) % 11, price]),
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
