import { get } from "node:http";
import { serveHost } from "../host/server";
import { poll, pollEqual } from "./support";
import { buildFixture } from "./support/fixture/build";
import { useHost } from "./support/use-host";

const host = useHost(buildFixture);

/** Runs a batch through office.js with `sheet` as the active sheet; gives its result or the error's code. */
const run = (body) =>
  host.pane.evaluate(`Excel.run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet();
    ${body}
  }).catch((error) => error.code)`);
const write = (address, values) => run(`sheet.getRange("${address}").values = ${JSON.stringify(values)};`);
const log = () => host.pane.evaluate(() => window.fixture.log);

let sheets = 0;
beforeEach(async () => {
  await host.addSheet(`Case_${++sheets}`);
  await host.select(`Case_${sheets}!A1`);
  await host.pane.evaluate(() => void (window.fixture.log.length = 0));
});

describe("the server", () => {
  const status = (path, headers = {}) =>
    new Promise((resolve) => {
      const { hostname, port } = new URL(host.url);
      get({ hostname, port, path, headers }, (response) => resolve(response.resume().statusCode));
    });

  test("serves the add-in under a sub-path, and nothing is fetched elsewhere", () => {
    expect(host.requests).toContain(`${host.url}some/folder/taskpane.js`);
    expect(host.requests.filter((url) => !url.startsWith(host.url))).toEqual([]);
  });

  test("serves nothing outside its folders or under another name", async () => {
    expect(await status("/some/folder/functions.json")).toBe(200);
    expect(await status("/some/folder/..%2Ftest-host%2Fstamp.json")).toBe(404);
    expect(await status("/some/folder/%E0")).toBe(404);
    expect(await status("/", { host: "other.invalid" })).toBe(404);
  });

  test("moves to a free port when its own is taken", async () => {
    const second = await serveHost({ port: Number(new URL(host.url).port) });
    await second.close();
    expect(second.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(second.url).not.toBe(host.url);
  });
});

describe("the Excel objects", () => {
  test("a missing member fails loudly", async () => {
    expect(await run(`sheet.getRange("A1").unmerge();`)).toBe("NotImplemented");
    await poll(async () => host.problems.length);
    expect(host.problems.splice(0)).toEqual([
      expect.stringContaining("ExcelRange.Unmerge is not implemented"),
    ]);
  });

  test("members past ExcelApi 1.12 are refused", async () => {
    expect(await run(`sheet.getRange("A1").getMergedAreasOrNullObject();`)).toBe("ApiNotFound");
    const supported = await host.pane.evaluate(() =>
      [
        ["ExcelApi", "1.12"],
        ["ExcelApi", "1.13"],
        ["SharedRuntime", "1.1"],
        ["SharedRuntime", "1.2"],
      ].map(([name, version]) => Office.context.requirements.isSetSupported(name, version)),
    );
    expect(supported).toEqual([true, false, true, false]);
  });

  test("written text is read as if typed, unless it starts with an apostrophe", async () => {
    await write("A1:I1", [["=1+1", "+A1", "007", "5%", "true", "#N/A", "2020-01-02", "'=1+1", "''x"]]);
    const expected = [[2, 2, 7, 0.05, true, { error: "#N/A" }, 43832, "=1+1", "'x"]];
    await pollEqual(() => host.getCells("A1:I1"), expected);
    expect((await host.getFormat("G1")).numberFormat).toBe("m/d/yyyy");
  });

  test("null leaves a cell alone, an empty string clears it, and sizes must match", async () => {
    await host.setCells("A1", [[1, 2, 3]]);
    await write("A1:C1", [[null, "", 9]]);
    expect(await host.getCells("A1:C1")).toEqual([[1, null, 9]]);
    expect(await write("A1:C1", [[1, 2]])).toBe("InvalidArgument");
  });

  test("requests and responses are limited to 5 MB", async () => {
    const fill = (range) =>
      run(`sheet.getRange("${range}").values = Array(${range.split(":A")[1]}).fill(["x".repeat(30000)]);`);
    expect(await fill("A1:A170")).toBe("RequestPayloadSizeLimitExceeded");
    expect(await fill("A1:A160")).toBeUndefined();
    await host.setCells("A161", Array(10).fill(["x".repeat(30000)]));
    expect(await run(`sheet.getRange("A1:A170").load("values");`)).toBe("ResponsePayloadSizeLimitExceeded");
    await host.deleteSheet(`Case_${sheets}`);
  });

  test("writes go astray under a filter, but not with rows hidden by hand", async () => {
    await host.hideRows([2], "filter");
    await write("A1:A3", [[1], [2], [3]]);
    await host.hideRows([2], "hand");
    await write("B1:B3", [[1], [2], [3]]);
    expect(await host.getCells("A1:B3")).toEqual([
      [1, 1],
      [null, 2],
      [2, 3],
    ]);
  });

  test("a table absorbs a column written beside it, and nothing spills inside", async () => {
    await host.addTable("Absorbing", "A1:B3");
    await write("C1:C3", [["a"], [1], [2]]);
    expect(await host.tableAddresses()).toEqual([`Case_${sheets}!A1:C3`]);
    expect(await host.calculate("A2", '=TEST.PARSE("[[1],[2]]")')).toEqual([[{ error: "#SPILL!" }]]);
  });

  test("a protected sheet refuses writes, and the nth write can be made to fail", async () => {
    await host.protectSheet();
    expect(await write("A1", [[1]])).toBe("AccessDenied");
    await host.protectSheet(false);
    await host.setSwitches({ failWrite: 2 });
    const outcomes = [await write("A1", [[1]]), await write("A2", [[2]]), await write("A3", [[3]])];
    expect(outcomes).toEqual([undefined, "GeneralException", undefined]);
    expect(await host.getCells("A1:A3")).toEqual([[1], [null], [3]]);
  });
});

describe("functions", () => {
  test("a typed formula offers help, spills, and follows an edit", async () => {
    await host.setCells("A1", [[1], ["1/2"], [true], [{ error: "#DIV/0!" }], ["#N/A"]]);
    await host.typeInCell("C1", "=TEST.DES", { commit: false });
    await host.page.getByText("Help for TEST.DESCRIBE").first().waitFor();
    await host.page.keyboard.type("CRIBE(A1:A5)", { delay: 15 });
    await host.commitEdit();
    expect(await host.result("C1")).toEqual([["1"], ['"1/2"'], ["true"], ["error #DIV/0!"], ['"#N/A"']]);
    await host.typeInCell("A1", "42");
    await host.result("C1", ([[first]]) => first === "42");
  });

  test.each([0, "", null])("a blank can arrive as %j", async (blank) => {
    await host.setSwitches({ blank });
    expect(await host.calculate("C1", "=TEST.DESCRIBE(A1)")).toEqual([[JSON.stringify(blank)]]);
  });

  test("references have addresses, and an omitted argument is null", async () => {
    await host.renameSheet(`Case_${sheets}`, "Bob's data");
    await host.setFormula("F1", "=TEST.ADDRESSES($A$1:B3,{1,2})");
    await host.setFormula("F2", "=TEST.ADDRESSES(Sheet1!A:A)");
    expect(await host.result("F1")).toEqual([[`["'Bob''s data'!A1:B3",""]`, false]]);
    expect(await host.result("F2")).toEqual([[`["Sheet1!A:A",""]`, true]]);
    await host.deleteSheet("Bob's data");
  });

  test("an error's message is shown, for the errors that carry one in Excel", async () => {
    await host.setFormula("A1", '=TEST.FAIL("#VALUE!","Too few rows.")');
    await host.setFormula("A2", '=TEST.FAIL("#NUM!","Lost.")');
    expect([await host.result("A1"), await host.result("A2")]).toEqual([
      [[{ error: "#VALUE!" }]],
      [[{ error: "#NUM!" }]],
    ]);
    expect([await host.errorMessage("A1"), await host.errorMessage("A2")]).toEqual([
      "Too few rows.",
      undefined,
    ]);
    await pollEqual(() => host.page.textContent("#status"), "A1 #VALUE! Too few rows.");
  });

  test("a call is cancelled when its input changes, or its formula or sheet is deleted", async () => {
    const cell = `Case_${sheets}!A1`;
    await host.setCells("A1", [[60_000, { formula: "=TEST.WAIT(A1)" }]]);
    await pollEqual(log, [`started 60000 from ${cell}`]);
    await host.setCells("A1", [[1]]);
    expect(await host.result("B1")).toEqual([[1]]);
    expect(await log()).toContain("cancelled 60000");

    await host.setCells("A2", [[{ formula: "=TEST.WAIT(60001)" }, { formula: "=TEST.WAIT(60002)" }]]);
    await poll(host.activity, ({ pending }) => pending === 2);
    await host.setCells("A2", [[null]]);
    await poll(log, (lines) => lines.includes("cancelled 60001"));
    expect(await log()).not.toContain("cancelled 60002");
    await host.deleteSheet(`Case_${sheets}`);
    await poll(log, (lines) => lines.includes("cancelled 60002"));
  });

  test("nested calls, a blocked spill, and a spill past the sheet's first size", async () => {
    await host.setCells("E2", [["in the way"]]);
    await host.setCells("G1", [[JSON.stringify(Array.from({ length: 1500 }, (_, i) => [i]))]]);
    await host.setCells("A1", [
      [
        { formula: "=TEST.DESCRIBE(TEST.WAIT(5))" },
        null,
        { formula: "=TEST.PARSE(G1)" },
        null,
        { formula: "=TEST.DESCRIBE({1;2})" },
      ],
    ]);
    expect(await host.result("A1")).toEqual([["5"]]);
    expect((await host.result("C1")).at(-1)).toEqual([1499]);
    expect(await host.result("E1")).toEqual([[{ error: "#SPILL!" }]]);
    await host.setCells("E2", [[null]]);
    await host.result("E1", (cells) => cells[1]?.[0] === "2");
  });

  test("a result that shrinks leaves nothing behind, and null in it shows as 0", async () => {
    await host.setCells("A1", [["[[1,2],[3,null],[5,6]]", { formula: "=TEST.PARSE(A1)" }]]);
    expect(await host.result("B1")).toEqual([
      [1, 2],
      [3, 0],
      [5, 6],
    ]);
    for (const [json, expected] of [
      ["[[7],[8]]", [[7], [8]]],
      ["[[1],[2,3]]", [[{ error: "#VALUE!" }]]],
    ]) {
      await host.setCells("A1", [[json]]);
      await pollEqual(() => host.result("B1"), expected, 5000);
    }
    expect(await host.getCells("B2:C3")).toEqual([
      [null, null],
      [null, null],
    ]);
  });

  test("200 formulas at once all finish, with one call each", async () => {
    const numbers = Array.from({ length: 200 }, (_, i) => [i]);
    const before = await host.activity();
    await host.setCells(
      "A1",
      numbers.map(([i]) => [{ formula: `=TEST.WAIT(${i})` }]),
    );
    await pollEqual(() => host.getCells("A1:A200"), numbers);
    expect((await host.activity()).started - before.started).toBe(200);
  });

  test("a call cut off by a reload of the pane is made again", async () => {
    await host.setFormula("A1", "=TEST.WAIT(1000)");
    await poll(log, (lines) => lines.length);
    await host.reloadPane();
    expect(await host.result("A1")).toEqual([[1000]]);
  });
});

describe("the pane", () => {
  test("commands from the manifest show the pane, directly or through the add-in", async () => {
    const isVisible = async () => (await host.paneState()).visible;
    await host.closePane();
    await host.page.locator("#ribbon").getByText("Open the pane").click();
    expect(await isVisible()).toBe(true);
    await host.closePane();
    expect(await host.page.textContent("#cell-menu")).toBe("Show by code");
    await host.runCommand("Show by code");
    expect([await isVisible(), await log()]).toEqual([true, ["command Show"]]);
    await expect(host.runCommand("Broken")).rejects.toThrow('no action with "missing"');
  });

  test("width and theme can be switched", async () => {
    await host.setSwitches({ paneWidth: 270, theme: "dark" });
    await host.reloadPane();
    const seen = await host.pane.evaluate(() => [innerWidth, Office.context.officeTheme.bodyBackgroundColor]);
    expect(seen).toEqual([270, "#262626"]);
  });

  test("the sample workbook opens with both formulas spilling", async () => {
    await host.reopen({ sample: true });
    expect(await host.getCells("A1:C1")).toEqual([["Area", "Age", "Price"]]);
    expect(await host.result("E1")).toHaveLength(121);
    expect((await host.result("G1"))[0][0]).toBe("Term");
  });
});
