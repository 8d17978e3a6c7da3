/** Faults that are reported of real builds of Excel, as the test host imitates them. */
import { poll } from "./support";
import { useWorkbook } from "./support/fixture/use-workbook";

const { host, call, enter } = useWorkbook();
const DATA = Array.from({ length: 8 }, (_, i) => [i, 2 * i]);
const NOTE = [{ kind: "note", text: "Done" }];
const SIGNATURE = '=ISTEXT("Robust Analysis outliers")';
const read = (range) => call("readRange", range, { maxCells: 1000 });

const drawChart = (data, title, weight = 1) =>
  host.pane.evaluate(
    ([data, title, weight]) => {
      const size = { width: 200, height: 150 };
      const line = { name: "Fit", inLegend: true, color: "#000000", x: [1, 3], y: [2, 4] };
      const series = [
        { ...line, look: { marker: "Circle", size: 4 } },
        { ...line, look: { line: "Dash", size: weight } },
      ];
      const picture = () => ({ ...size, png: document.createElement("canvas").toDataURL(), description: "" });
      const native = { title, x: { title: "x" }, y: { title: "y" }, series };
      return window.fixture.insertChart(data, { ...size, native, picture });
    },
    [data, title, weight],
  );

describe("before ExcelApi 1.20, Undo survives", () => {
  test("reading a filtered table, the locale and the selection", async () => {
    await host.reopen();
    const data = await enter("A1", DATA);
    await host.hideRows([1, 3, 4, 8]);
    expect((await read(data)).hiddenRows).toEqual([0, 2, 3, 7]);
    await call("workbookLocale");
    await host.pane.evaluate(() => window.fixture.onSelectionChanged((one) => window.fixture.log.push(one)));
    await host.select("A2");
    await poll(() => host.pane.evaluate(() => window.fixture.log.length));
    expect(await host.undoSteps()).toBe(1);
  });

  test.each([false, true])("reading true dates among text ones, where 1904 is %j", async (date1904) => {
    await host.reopen({ date1904 });
    const data = await enter("A1", [["2024-03-01"], [45_000], [45_001]]);
    await host.setFormat("A2:A3", { numberFormat: "d-mmm" });
    await read(data);
    expect([(await call("workbookLocale")).date1904, await host.undoSteps()]).toEqual([date1904, 1]);
  });

  test("reading text dates alone, and nothing is written if they were counted from the wrong year", async () => {
    await host.reopen({ date1904: true });
    const data = await enter("A1", [["2024-03-01"], ["2024-03-02"]]);
    await read(data);
    expect(await host.undoSteps()).toBe(1);
    await expect(call("writeBeside", data, [[45_352]])).rejects.toThrow(/1904.* again/);
    expect([(await call("workbookLocale")).date1904, await host.getCells("B1")]).toEqual([true, [[null]]]);
  });
});

describe("where an undo group is refused", () => {
  afterAll(() => host.reopen());

  test.each([
    ["columns", (data) => call("writeBeside", data, [["new"]]), () => host.getCells("C1"), [["new"]]],
    ["a report", () => call("writeNewSheet", "Report", NOTE), () => host.sheetNames(), ["Sheet1", "Report"]],
    ["highlights", (data) => call("highlightRows", data, [1], "outliers"), () => host.highlightedRows(), [2]],
    ["the removal of highlights", () => call("clearHighlights"), () => host.highlightedRows(), []],
  ])("%s still arrive", async (what, write, look, expected) => {
    await host.reopen({ excelApi: "1.20", undoGroupsFail: true });
    if (what.includes("removal")) await host.addRule("A8:B8", SIGNATURE, {});
    await write(await enter("A1", DATA));
    expect(await look()).toEqual(expected);
  });

  test("the sheet is finished and not made twice, as deleting it would empty Undo", async () => {
    await host.reopen({ excelApi: "1.20" });
    await host.setSwitches({ failWrite: 1 });
    await call("writeNewSheet", "Report", NOTE);
    expect([await host.sheetNames(), await host.getUsedCells("Report")]).toEqual([
      ["Sheet1", "Report"],
      [["Done"]],
    ]);
    expect(await host.undoSteps()).toBeGreaterThan(3);
  });
});

describe("highlights", () => {
  test("cover separate rows where areas are parted by semicolons", async () => {
    await host.setSwitches({ listSeparator: ";" });
    await call("highlightRows", await enter("A1", DATA), [1, 4, 5], "brush");
    expect(await host.highlightedRows("brush")).toEqual([2, 5, 6]);
  });

  test("are found again where Excel translates their formulas", async () => {
    await host.setSwitches({ translatedRules: true });
    const run = (name, range) =>
      host.pane.evaluate(
        ([name, range]) => {
          const table = { range, across: false, variables: [0], cellAt: (record) => record };
          return window.fixture[name]({ ...table, marks: [{ record: 2 }], owner: "fit" });
        },
        [name, range],
      );
    const data = await enter("A1", DATA);
    await host.addRule("A1:B8", '=A1="Robust Analysis outliers"', {});
    await run("highlightFindings", data);
    expect(await run("refreshHighlights", data)).toBe("unchanged");
    await call("clearHighlights");
    expect(await host.ruleFormulas()).toEqual(['=A1="Robust Analysis outliers"']);
  });

  test("that cannot be deleted or read are counted, and the rest go", async () => {
    await host.addRule("A1:B1", SIGNATURE, {});
    await host.addRule("A1:B8", "=A1>3", {}, "formula");
    expect(await call("clearHighlights")).toBe(1);
    await host.addRule("A1:B1", SIGNATURE, {});
    await host.addRule("A1:B1", `${SIGNATURE}*1`, {}, "delete");
    await host.addRule("A1:B1", SIGNATURE, {});
    await expect(call("clearHighlights")).rejects.toThrow("Excel would not remove 1 highlight rule.");
    expect(await host.ruleFormulas()).toEqual([`${SIGNATURE}*1`, "=A1>3"]);
  });
});

test("a line of any weight leaves the chart Excel's own, and a failed chart takes no other with it", async () => {
  const data = await enter("A1", DATA);
  expect(await drawChart(data, "First", 0.4)).toMatchObject({ drawn: "chart" });
  await host.setSwitches({ markersFail: true });
  expect(await drawChart(data, "Second")).toMatchObject({ drawn: "picture" });
  expect((await host.charts("Data")).map(({ title }) => title)).toEqual(["First"]);
});

test("a report is kept, and set up for printing, when its gridlines cannot be hidden", async () => {
  await host.setSwitches({ otherWorkbookActive: true });
  await call("writeNewSheet", "Report", [...NOTE, { ...NOTE[0], newPage: true }], { document: true });
  expect((await host.getUsedCells("Report"))[0]).toEqual(["Done"]);
  expect((await host.printSetup("Report")).breaks).toHaveLength(1);
});

test("live formulas that Excel does not know are taken back, and values are offered", async () => {
  const data = await enter("A1", DATA);
  await host.setSwitches({ formulasUnknown: true });
  const cells = [[{ formula: "=ROBUST.LTS(Data!B1:B8,Data!A1:A8)" }]];
  await expect(call("writeBeside", data, cells)).rejects.toThrow(/#NAME\?.*values/);
  await expect(call("writeNewSheet", "Report", [{ kind: "table", cells }])).rejects.toThrow(
    "unknown-formula:",
  );
  expect([await host.sheetNames(), await host.getFormula("C1")]).toEqual([["Data"], undefined]);
});
