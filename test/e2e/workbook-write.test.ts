import { localAddress } from "../../addin/workbook/a1";
import { pollEqual } from "./support";
import { useWorkbook } from "./support/fixture/use-workbook";

const { host, call, enter } = useWorkbook();
const DATA = [
  ["x", "y"],
  [1, 2],
  [3, 4],
];
const FLAGS = [["Outlier"], [true], [false]];
const TRICKY = [
  "=1+1",
  "+A1",
  "-x",
  "@x",
  "1-2",
  "007",
  "5%",
  "'x",
  "TRUE",
  "#N/A",
  " 1 ",
  "<img onerror=x>",
];

/** Fails the first write, then the second, and so on, until the change gets through. */
async function failEachWrite(change, expectUntouched) {
  for (let failWrite = 1; ; failWrite++) {
    await host.setSwitches({ failWrite });
    const error = await change().then(
      () => undefined,
      (error) => error,
    );
    if (!error) return failWrite - 1;
    expect(error.message).toMatch(/^unexpected: Excel could not complete the request/);
    await expectUntouched();
  }
}

const drawChart = (data) =>
  host.pane.evaluate((data) => {
    const size = { width: 200, height: 150 };
    const style = { inLegend: true, color: "#000000" };
    const series = [
      { ...style, name: "Rows", x: [1, 3], y: [2, 4], look: { marker: "Circle", size: 4 } },
      { ...style, name: "Fit", x: [0, 2, 5], y: [1, NaN, 6], look: { line: "Dash", size: 1 } },
    ];
    const native = { title: "Sales", x: { title: "x" }, y: { title: "y", log: true }, series };
    const picture = () => ({ ...size, png: document.createElement("canvas").toDataURL(), description: "" });
    return window.fixture.insertChart(data, { ...size, native, picture });
  }, data);

describe("beside the data", () => {
  test("text stays text, and other cells keep their kind", async () => {
    const data = await enter("A1", DATA);
    const cells = [...TRICKY, 1 / 3, false, null, { error: "#DIV/0!" }].map((cell) => [cell]);
    const target = await call("writeBeside", data, cells);
    expect(await host.getCells(localAddress(target))).toEqual(cells);
  });

  test("takes the first columns that are free in all its rows, and formats them", async () => {
    const data = await enter("A2", DATA);
    await host.setCells("D4", [["remark"]]);
    await host.setCells("E9", [["below the rows"]]);
    await host.setFormat("E2:E4", { numberFormat: "yyyy-mm-dd" });
    const cells = [["Fitted", "Residual"], [1.5, 0.5], [3.5]];
    const target = await call("writeBeside", data, cells, { header: true, numberFormats: [null, "0.00"] });
    expect(localAddress(target)).toBe("E2:F4");
    expect(await host.getCells("D2:F4")).toEqual([
      [null, "Fitted", "Residual"],
      [null, 1.5, 0.5],
      ["remark", 3.5, null],
    ]);
    expect(await host.getFormat("E2")).toMatchObject({ bold: true });
    expect([await host.getFormat("E3"), await host.getFormat("F3")]).toEqual([
      { bold: false, numberFormat: "General" },
      { bold: false, numberFormat: "0.00" },
    ]);
  });

  test("overwrites only when told to, and then clears what it leaves blank", async () => {
    const data = await enter("A1", DATA);
    await host.setCells("D2", [["mine"], [{ formula: '=""' }]]);
    await expect(call("writeBeside", data, FLAGS, { columnIndex: 3 })).rejects.toThrow(
      "occupied: Data!D2:D3 is not empty",
    );
    expect(await host.getCells("D1:D2")).toEqual([[null], ["mine"]]);
    await call("writeBeside", data, [["new"], [null], [1]], { columnIndex: 3, overwrite: true });
    expect(await host.getCells("D1:D3")).toEqual([["new"], [null], [1]]);
  });

  test("a live formula gets room to spill, even in cells formatted as text", async () => {
    const data = await enter("A1", DATA);
    await host.setCells("C3", [["in the way"]]);
    await host.setFormat("D1", { numberFormat: "@" });
    const cells = [[{ formula: "=TEST.DESCRIBE('Data'!$A$1:$A$3)", spill: { rowCount: 3, columnCount: 1 } }]];
    await expect(call("writeBeside", data, cells, { columnIndex: 2 })).rejects.toThrow("occupied:");
    expect(localAddress(await call("writeBeside", data, cells))).toBe("D1:D3");
    expect(await host.result("D1")).toEqual([['"x"'], ["1"], ["3"]]);
    // Cells that a formula spills into are taken, too.
    const lower = { ...data, rowIndex: 1, columnIndex: 2, columnCount: 1 };
    expect(localAddress(await call("findFreeColumns", lower, { rowCount: 1, columnCount: 1 }))).toBe("E2");
  });

  test("keeps clear of a table, which would absorb the columns", async () => {
    const data = await enter("A1", DATA);
    await host.addTable("Sales", "A1:B3");
    await expect(call("writeBeside", data, FLAGS, { columnIndex: 2 })).rejects.toThrow("touches-table:");
    expect(localAddress(await call("writeBeside", data, FLAGS))).toBe("D1:D3");
    expect(await host.tableAddresses()).toEqual(["Data!A1:B3"]);
  });

  test.each([
    ["hidden-rows", () => host.hideRows([2]), () => host.hideRows([])],
    ["protected-sheet", () => host.protectSheet(), () => host.protectSheet(false)],
    ["edit-mode", () => host.setSwitches({ editMode: true }), () => host.setSwitches({ editMode: false })],
  ])("%s changes nothing, and the next try works", async (code, cause, cure) => {
    const data = await enter("A1", DATA);
    await cause();
    await expect(call("writeBeside", data, FLAGS)).rejects.toThrow(`${code}:`);
    expect(await host.getUsedCells()).toEqual(DATA);
    await cure();
    await call("writeBeside", data, FLAGS);
    expect(await host.getCells("C1:C3")).toEqual(FLAGS);
  });

  test("refuses to run off the sheet", async () => {
    const data = { ...(await enter("A1", DATA)), rowIndex: 1_048_574 };
    await expect(call("writeBeside", data, FLAGS)).rejects.toThrow("no-room:");
  });

  test("whichever write fails, the old values, formulas and formats come back", async () => {
    const data = await enter("A1", DATA);
    await host.setCells("D1", [
      ["=1+1", { formula: "=A2+1" }],
      ["007", true],
      [45000, { error: "#N/A" }],
    ]);
    await host.setFormat("D3", { numberFormat: "yyyy-mm-dd" });
    await host.result("E1");
    const state = async () => [
      await host.getUsedCells(),
      await host.getFormula("E1"),
      await host.getFormat("D3"),
    ];
    const before = await state();
    // Long enough to be sent in two pieces.
    const cells = [[{ formula: "=1+2" }, "b"], ...Array(12).fill([1, "x".repeat(30_000)])];
    const write = () => call("writeBeside", data, cells, { columnIndex: 3, overwrite: true, header: true });
    expect(await failEachWrite(write, () => pollEqual(state, before, 5000))).toBe(5);
    expect(await host.result("D1")).toEqual([[3]]);
  });

  test.each([
    ["a cancellation", "controller.abort()", "AbortError"],
    ["a filter", "parent.testHost.hideRows([2, 12])", "hidden-rows"],
  ])("%s halfway leaves the cells as they were", async (_, interruption, expected) => {
    const data = await enter("A1", DATA);
    await host.setCells("D1", [["one"], ["two"], [null], ["four"]]);
    const before = await host.getUsedCells();
    const outcome = await host.pane.evaluate(`{
      const controller = new AbortController();
      const options = { columnIndex: 3, overwrite: true, signal: controller.signal, onProgress: () => ${interruption} };
      fixture.writeBeside(${JSON.stringify(data)}, Array(14).fill(["x".repeat(30000)]), options)
        .catch((error) => (error.name === "WorkbookError" ? error.code : error.name));
    }`);
    expect(outcome).toBe(expected);
    expect(await host.getUsedCells()).toEqual(before);
  });
});

describe("on a new sheet", () => {
  const REPORT = [
    { kind: "title", text: "=Title" },
    { kind: "note", text: "A long note. ".repeat(20) },
    { kind: "heading", text: "Coefficients" },
    {
      kind: "table",
      cells: [
        ["Term", "Estimate"],
        ["1-2", 1.23456],
        ["Rows", 7],
      ],
      numberFormats: [null, ["0.00"]],
    },
    {
      kind: "table",
      header: false,
      cells: [[{ formula: "=TEST.DESCRIBE({1;2})", spill: { rowCount: 2, columnCount: 1 } }]],
    },
    { kind: "note", text: "End" },
  ];

  test("stacks and styles the blocks, with room for a spill", async () => {
    const { sheetName, ranges } = await call("writeNewSheet", "Report", REPORT);
    expect([sheetName, await host.activeSheet()]).toEqual(["Report", "Report"]);
    expect(ranges.map(localAddress)).toEqual(["A1", "A3:E3", "A5", "A6:B8", "A10:A11", "A13:E13"]);
    expect(await host.result("A10")).toEqual([["1"], ["2"]]);
    expect((await host.getCells("A1:A7")).flat()).toEqual([
      "=Title",
      null,
      REPORT[1].text,
      null,
      "Coefficients",
      "Term",
      "1-2",
    ]);
    expect(await host.getFormat("B6")).toMatchObject({ bold: true, fill: expect.any(String) });
    expect([(await host.getFormat("B7")).numberFormat, (await host.getFormat("B8")).numberFormat]).toEqual([
      "0.00",
      "General",
    ]);
  });

  test("a taken or invalid name is mended, and the old sheet is untouched", async () => {
    await enter("A1", DATA);
    const blocks = [{ kind: "table", cells: [TRICKY] }];
    await call("writeNewSheet", "data", blocks, { activate: false });
    expect(await host.activeSheet()).toBe("Data");
    await call("writeNewSheet", "'a/b: [c]?'", blocks);
    expect(await host.sheetNames()).toEqual(["Data", "data (2)", "a b c"]);
    expect([await host.getUsedCells("Data"), await host.getUsedCells("data (2)")]).toEqual([DATA, [TRICKY]]);
  });

  test("whichever write fails, no sheet is left", async () => {
    const noSheet = async () => expect(await host.sheetNames()).toEqual(["Data"]);
    expect(await failEachWrite(() => call("writeNewSheet", "Report", REPORT), noSheet)).toBe(3);
  });

  test("a protected workbook is named as the cause", async () => {
    await host.setSwitches({ workbookProtected: true });
    await expect(call("writeNewSheet", "Report", REPORT)).rejects.toThrow("protected-workbook:");
  });

  test("100,000 rows go out and come back whole, with no request refused", async () => {
    const cells = Array.from({ length: 100_000 }, (_, i) => [Math.sin(i) / 1e5, Math.cos(i), `row ${i}`]);
    const before = await host.activity();
    const { ranges } = await call("writeNewSheet", "Large", [{ kind: "table", header: false, cells }]);
    await host.hideRows([2, 99_999]);
    const read = await call("readRange", ranges[0], { maxCells: 300_000 });
    expect(JSON.stringify(read.cells) === JSON.stringify(cells)).toBe(true);
    expect(read.hiddenRows).toEqual([1, 99_998]);
    expect((await host.activity()).refused).toBe(before.refused);
  });
});

describe("undo and refusals", () => {
  const NOTE = [{ kind: "note", text: "Done" }];
  const restart = async (excelApi) => {
    await host.setSwitches({ excelApi });
    await host.reloadPane();
  };
  afterAll(() => restart("1.12"));

  test("where Excel can group changes, each output is one step, and otherwise it still arrives", async () => {
    await restart("1.20");
    const data = await enter("A1", DATA);
    const before = await host.undoSteps();
    await call("writeBeside", data, [...FLAGS, [{ formula: "=1" }]], { header: true });
    await call("writeNewSheet", "Report", NOTE, { document: true });
    await call("highlightRows", data, [1], "outliers");
    await call("highlightRows", data, [2], "outliers");
    await drawChart(data);
    await call("clearHighlights");
    expect(await host.undoSteps()).toBe(before + 6);

    await host.setSwitches({ notUndoable: "Gridlines" });
    await call("writeNewSheet", "Second", NOTE, { document: true });
    expect(await host.sheetNames()).toEqual(["Data", "Report", "Chart numbers", "Second"]);

    await host.setSwitches({ failWrite: 2 });
    const flags = await call("writeBeside", data, FLAGS);
    expect(await host.getCells(`Data!${localAddress(flags)}`)).toEqual(FLAGS);
    await restart("1.12");
  });

  test("a finished sheet is kept when another workbook has the focus", async () => {
    await host.setSwitches({ otherWorkbookActive: true });
    await call("writeNewSheet", "Report", NOTE);
    expect([await host.getUsedCells("Report"), await host.activeSheet()]).toEqual([[["Done"]], "Data"]);
  });

  test("a refusal is blamed on protection only if the sheet is protected", async () => {
    const data = await enter("A1", DATA);
    await host.setSwitches({ accessDenied: true });
    await expect(call("highlightRows", data, [1], "outliers")).rejects.toThrow(/^access-denied: .*antivirus/);
    await expect(call("writeBeside", data, FLAGS)).rejects.toThrow(/^access-denied:/);
  });
});

describe("charts", () => {
  test("are Excel's own, over numbers on a new sheet, and nothing is written under them", async () => {
    const data = await enter("A1", DATA);
    expect(await drawChart(data)).toEqual({ drawn: "chart", numbersSheet: "Chart numbers" });
    await drawChart(data);
    const [chart, second] = await host.charts("Data");
    expect(chart).toMatchObject({
      title: "Sales",
      y: { title: "y", scaleType: "Logarithmic" },
      series: [
        { name: "Rows", x: [1, 3], y: [2, 4], marker: "Circle", inLegend: true },
        { name: "Fit", x: [0, null, 5], y: [1, null, 6], type: "XYScatterLinesNoMarkers" },
      ],
    });
    expect(second.top).toBeGreaterThan(chart.top + chart.height);
    // Columns are 60 points wide, so a chart from 132 to 332 ends in column F.
    expect([chart.left, chart.width]).toEqual([132, 200]);
    expect(localAddress(await call("writeBeside", data, FLAGS))).toBe("G1:G3");
    await host.page.getByAltText("Sales").first().waitFor();
  });

  test("become a picture where Excel refuses their markers", async () => {
    await host.setSwitches({ markersFail: true });
    const data = await enter("A1", DATA);
    expect(await drawChart(data)).toMatchObject({ drawn: "picture" });
    expect([await host.charts("Data"), (await host.pictures("Data")).length]).toEqual([[], 1]);
    expect(localAddress(await call("writeBeside", data, FLAGS))).toBe("G1:G3");
  });
});

describe("pictures", () => {
  const insertPicture = (data, description) =>
    host.pane
      .evaluate(
        ([data, description]) => {
          const size = { width: 200, height: 150 };
          const picture = () => ({ ...size, png: document.createElement("canvas").toDataURL(), description });
          return window.fixture.insertChart(data, { ...size, picture }).then(
            () => "",
            (error) => `${error.code}: ${error.message}`,
          );
        },
        [data, description],
      )
      .then((error) => error && Promise.reject(new Error(error)));

  test("go right of the filled cells, one below the other", async () => {
    const data = await enter("A2", DATA);
    await host.setCells("D9", [["remark"]]);
    await insertPicture(data, "First");
    await insertPicture(data, "Second");
    const [first, second] = await host.pictures();
    expect(first).toMatchObject({ description: "First", width: 200, height: 150 });
    expect(second.top).toBeGreaterThan(first.top + first.height);
    const box = await host.page.getByAltText("First").boundingBox();
    const [lastFilled, next] = [await host.cellCentre("D2"), await host.cellCentre("E2")];
    expect(box.x).toBeGreaterThan((lastFilled.x + next.x) / 2);
    expect(box.x).toBeLessThan(next.x);
  });

  test("a failure leaves none, and a protected sheet is named", async () => {
    const data = await enter("A1", DATA);
    const none = async () => expect(await host.pictures()).toEqual([]);
    expect(await failEachWrite(() => insertPicture(data, "Chart"), none)).toBe(1);
    await host.protectSheet();
    await expect(insertPicture(data, "Chart")).rejects.toThrow("protected-sheet:");
  });
});
