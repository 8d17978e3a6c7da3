import { poll, pollEqual } from "./support";
import { useWorkbook } from "./support/fixture/use-workbook";

const { host, call, enter } = useWorkbook();
const DATA = Array.from({ length: 8 }, (_, i) => [i, 2 * i]);
const log = () => host.pane.evaluate(() => window.fixture.log);

describe("highlights", () => {
  test("the layers are independent, and each call replaces its own", async () => {
    const data = await enter("B3", DATA);
    await call("highlightRows", data, [0, 7], "outliers");
    await call("highlightRows", data, [2, 3], "brush");
    await call("highlightRows", data, [5, 1, 2, 2, 99, -1], "outliers");
    expect([await host.highlightedRows("outliers"), await host.highlightedRows("brush")]).toEqual([
      [4, 5, 8],
      [5, 6],
    ]);

    const [outlier, both, brushed, outside] = await Promise.all(
      ["B4", "B5", "C6", "D5"].map((cell) => host.ruleStyle(cell)),
    );
    expect([outlier.bold, brushed.bold, outside]).toEqual([true, undefined, undefined]);
    expect(outlier.fill).not.toBe(brushed.fill);
    expect(both).toEqual({ ...brushed, bold: true });

    await call("clearHighlights", "brush");
    expect([await host.highlightedRows("outliers"), await host.highlightedRows("brush")]).toEqual([
      [4, 5, 8],
      [],
    ]);
  });

  test("removal after a reload covers all sheets and keeps the user's fills and rules", async () => {
    await host.addSheet("Other");
    const [data, other] = [await enter("A1", DATA), await enter("Other!A1", DATA)];
    await host.setFormat("A2", { fill: "#00FF00" });
    await host.addRule("A1:B8", "=A1>3", { fill: "#FF0000" });
    await call("highlightRows", data, [1], "outliers");
    await host.addRule("A1:A8", "=TRUE", { bold: true });
    await call("highlightRows", data, [2], "brush");
    await call("highlightRows", other, [3], "outliers");
    await host.reloadPane();
    await call("clearHighlights");
    expect([await host.ruleFormulas("Data"), await host.ruleFormulas("Other")]).toEqual([
      ["=TRUE", "=A1>3"],
      [],
    ]);
    expect(await host.getFormat("A2")).toEqual({ fill: "#00FF00", bold: false, numberFormat: "General" });
  });

  test("of calls that overlap, the last one wins", async () => {
    const data = await enter("A1", DATA);
    await host.addRule("A1:B8", "=A1>3", {});
    await host.pane.evaluate(
      (data) => Promise.all([1, 2, 3, 4].map((row) => window.fixture.highlightRows(data, [row], "brush"))),
      data,
    );
    expect(await host.highlightedRows("brush")).toEqual([5]);
    expect(await host.ruleFormulas()).toEqual([expect.stringContaining("brush"), "=A1>3"]);
  });

  test("25,000 scattered rows work; one more is refused and changes nothing", async () => {
    const data = { ...(await enter("A1", DATA)), rowCount: 100_000 };
    const rows = Array.from({ length: 25_000 }, (_, i) => 4 * i);
    await call("highlightRows", data, [1], "brush");
    await call("highlightRows", data, rows, "outliers");
    await expect(call("highlightRows", data, [...rows, 2], "outliers")).rejects.toThrow(
      "too-large: At most 25,000",
    );
    expect(await host.highlightedRows()).toEqual(rows.map((row) => row + 1));
    await call("clearHighlights");
    expect(await host.ruleFormulas()).toEqual([]);
  });

  test.each([1, 2, 500, 5000])(
    "a failure while adding %i rows leaves only the user's rule",
    async (length) => {
      const data = { ...(await enter("A1", DATA)), rowCount: 10_000 };
      await host.addRule("A1:B8", "=A1>3", {});
      await host.setSwitches({ failWrite: length === 5000 ? 2 : 1 });
      const rows = Array.from({ length }, (_, i) => 2 * i);
      await expect(call("highlightRows", data, rows, "outliers")).rejects.toThrow("unexpected:");
      expect(await host.ruleFormulas()).toEqual(["=A1>3"]);
    },
  );

  test("a protected sheet is reported, and the others are still cleared", async () => {
    await host.addSheet("Other");
    const [data, other] = [await enter("A1", DATA), await enter("Other!A1", DATA)];
    await call("highlightRows", data, [1], "outliers");
    await call("highlightRows", other, [1], "outliers");
    await host.protectSheet();
    await expect(call("highlightRows", data, [2], "brush")).rejects.toThrow("protected-sheet:");
    await expect(call("clearHighlights")).rejects.toThrow("protected-sheet:");
    expect([await host.highlightedRows("outliers", "Data"), await host.ruleFormulas("Other")]).toEqual([
      [2],
      [],
    ]);
  });
});

describe("highlights of findings", () => {
  // Rows 3 and 5 differ from innocent ones in one cell only; row 7 has digits that a formula cannot spell.
  const TABLE = [
    ["Price", "Shop", "Day"],
    [90, "North", 6],
    [90, 'The "South"', 5],
    [0, "East", 4],
    [0, "East", 3],
    [{ error: "#N/A" }, null, 2],
    [-1 / 3, "West", 1],
  ];
  const ROWS = [{ record: 2 }, { record: 4 }, { record: 6 }];
  const withFindings = (name, range, cells, marks, more = {}) =>
    host.pane.evaluate(`{
      const [range, cells, marks, more] = ${JSON.stringify([range, cells, marks, more])};
      const cellAt = (record, variable) => cells[record][variable];
      fixture.${name}({ range, marks, cellAt, across: false, variables: [0, 1, 2], owner: "fit", ...more });
    }`);

  test("follow their rows through a sort, and leave a row that is corrected", async () => {
    await withFindings("highlightFindings", await enter("B2", TABLE), TABLE, ROWS);
    expect(await host.highlightedRows()).toEqual([4, 6, 8]);
    await host.sortRows("B3:D8", 2);
    expect(await host.highlightedRows()).toEqual([3, 5, 7]);
    await host.setCells("B7", [[91]]);
    expect(await host.highlightedRows()).toEqual([3, 5]);
  });

  test("mark single cells, also where the records run across", async () => {
    const marks = [
      { record: 2, variable: 0 },
      { record: 4, variable: 2 },
    ];
    await withFindings("highlightFindings", await enter("A1", TABLE), TABLE, marks);
    const turned = TABLE[0].map((_, variable) => TABLE.map((row) => row[variable]));
    const below = { ...(await enter("A11", turned)), rowIndex: 10, rowCount: 3 };
    await withFindings("highlightFindings", below, TABLE, marks, { across: true });
    expect(await host.highlightedCells()).toEqual(["A3", "C5", "C11", "E13"]);
  });

  test("too many to follow are switched off by a sort", async () => {
    const cells = Array.from({ length: 1200 }, (_, row) => [(row * 7) % 1201, "Shop", row]);
    const marks = cells.flatMap((_, record) => (record % 3 ? [] : [{ record }]));
    await withFindings("highlightFindings", await enter("A1", cells), cells, marks);
    expect(await host.highlightedRows()).toEqual(marks.map(({ record }) => record + 1));
    await host.sortRows("A1:C1200", 0);
    expect(await host.highlightedRows()).toEqual([]);
  });

  test("are refreshed only if they are there, differ, and come from the same kind of analysis", async () => {
    const data = await enter("A1", TABLE);
    const refresh = (marks, more?) => withFindings("refreshHighlights", data, TABLE, marks, more);
    expect([await refresh(ROWS), await host.ruleFormulas()]).toEqual(["unchanged", []]);
    await host.addRule("A2:C2", '=ISTEXT("Robust Analysis outliers")', { bold: true });
    expect([await refresh(ROWS), await host.highlightedRows()]).toEqual(["repainted", [3, 5, 7]]);
    expect([await refresh(ROWS), await refresh([], { owner: "check" })]).toEqual([
      "unchanged",
      "another analysis",
    ]);
    expect([await refresh([]), await host.ruleFormulas()]).toEqual(["repainted", []]);
  });

  test.each(["type", "formula"] as const)(
    "a rule whose %s cannot be read stops nothing",
    async (unreadable) => {
      const data = await enter("A1", TABLE);
      await host.addRule("A2:C2", '=ISTEXT("Robust Analysis outliers")', { bold: true });
      await host.addRule("A1:C7", "=A1>3", {}, unreadable);
      await call("highlightRows", data, [1], "brush");
      await withFindings("highlightFindings", data, TABLE, ROWS);
      expect([await host.highlightedRows(), await host.highlightedRows("brush")]).toEqual([[3, 5, 7], [2]]);
      await call("clearHighlights");
      expect(await host.ruleFormulas()).toEqual(["=A1>3"]);
    },
  );
});

test("a request that waits for an edit to end is announced", async () => {
  const announced = () => host.pane.evaluate(() => window.fixture.editWait.isWaiting());
  await host.setSwitches({ editMode: true });
  await host.pane.evaluate(() => void window.fixture.editWait.subscribe(() => undefined));
  const loading = call("loadSetting", "none");
  await pollEqual(announced, true);
  await host.setSwitches({ editMode: false });
  await loading;
  expect(await announced()).toBe(false);
});

describe("selection and edits", () => {
  const listen = (name) =>
    host.pane.evaluate(`fixture.log.length = 0;
      fixture.${name}((event) => fixture.log.push(event)).then((stop) => void (window.stopListening = stop))`);
  const stop = () => host.pane.evaluate("stopListening()");
  const lastRows = async () => (await log()).at(-1)?.rows;

  test("going to a row shows its sheet and selects it", async () => {
    await host.addSheet("Other");
    await call("goToRow", await enter("Other!B3", DATA), 4);
    expect(await host.selection()).toBe("Other!B7:C7");
  });

  test("selections arrive as row intervals, until the listener is stopped", async () => {
    const { sheetId } = await enter("A1", DATA);
    await listen("onSelectionChanged");
    await host.dragCells("A2", "B4");
    await pollEqual(lastRows, [{ first: 1, last: 3 }]);
    expect((await log()).at(-1).sheetId).toBe(sheetId);
    await host.select("A7,B2:B3,4:4");
    await pollEqual(lastRows, [
      { first: 1, last: 3 },
      { first: 6, last: 6 },
    ]);
    await host.select("1:1048576");
    await pollEqual(lastRows, [{ first: 0, last: 1_048_575 }]);
    await stop();
    const heard = await log();
    await host.select("A1");
    await call("findSelectedData");
    expect(await log()).toEqual(heard);
  });

  test.each([
    ["onSelectionChanged", () => host.select("C3")],
    ["onDataChanged", () => host.setCells("C3", [[1]])],
  ])("a listener to %s goes on hearing when another stops", async (name, act) => {
    await host.pane.evaluate(
      `fixture.${name}(() => undefined).then((stop) => void (window.stopFirst = stop))`,
    );
    await listen(name);
    await host.pane.evaluate("stopFirst()");
    await act();
    await poll(log, (events) => events.length);
    await stop();
    expect(await host.listenerCount()).toBe(0);
  });

  test("edits and inserted rows are reported, and formats are not", async () => {
    const { sheetId } = await enter("A1", DATA);
    await listen("onDataChanged");
    await host.setFormat("A1", { bold: true });
    await host.typeInCell("B3", "7");
    const edit = {
      sheetId,
      areas: [{ rowIndex: 2, columnIndex: 1, rowCount: 1, columnCount: 1 }],
      shifted: false,
    };
    expect(await poll(log, (events) => events.length)).toEqual([edit]);
    await host.insertRow(2);
    await poll(log, (events) => events.some(({ shifted }) => shifted));
    await stop();
  });
});

test("settings survive a reload, and what is not JSON comes back as it is", async () => {
  const value = { version: 1, text: "Date(2020)", rows: [1, null] };
  expect(await call("loadSetting", "analyses")).toBeUndefined();
  await call("saveSetting", "analyses", value);
  await host.reloadPane();
  expect(await call("loadSetting", "analyses")).toEqual(value);
  await host.setSetting("analyses", "{broken");
  expect(await call("loadSetting", "analyses")).toBe("{broken");
});

describe("the self-check", () => {
  const selfCheck = (checkWorker) =>
    host.pane.evaluate(`{
      const controller = new AbortController();
      const probes = { checkWorker: ${checkWorker}, latestArguments: () => fixture.latestArguments };
      fixture.runSelfCheck({ ...probes, signal: controller.signal }).catch((error) => error.name);
    }`);
  const failed = ({ checks }) => checks.filter(({ outcome }) => outcome === "failed");

  test("passes where blanks arrive as 0 but can be looked up, and cleans up", async () => {
    await host.setSwitches({ blank: 0 });
    const report = await selfCheck('async () => "It works."');
    expect(failed(report)).toEqual([]);
    expect(report).toMatchObject({ host: "Excel", platform: "PC", version: expect.stringContaining("16.0") });
    expect(report.checks.filter(({ outcome }) => outcome === "passed")).toHaveLength(13);
    expect(report.checks).toContainEqual(
      expect.objectContaining({
        detail: expect.stringContaining('a blank as 0, text as "text", TRUE as true, #N/A as an error'),
      }),
    );
    expect([await host.sheetNames(), await host.getUsedCells()]).toEqual([["Data"], []]);
  });

  test("reports a blank read as 0 and a broken worker, and goes on", async () => {
    await host.setSwitches({ blank: 0, parameterAddresses: false });
    expect(failed(await selfCheck('async () => { throw new Error("No worker."); }'))).toEqual([
      expect.objectContaining({ name: "A blank is skipped, not read as 0" }),
      expect.objectContaining({ detail: "No worker." }),
    ]);
  });

  test("cleans up when cancelled", async () => {
    const outcome = await host.pane.evaluate(() => {
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      return window.fixture.runSelfCheck(options).catch((error) => error.name);
    });
    expect([outcome, await host.sheetNames()]).toEqual(["AbortError", ["Data"]]);
  });
});
