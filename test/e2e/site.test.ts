import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { priceSample } from "../../addin/taskpane/samples/prices";
import { siteFiles, writeSite } from "../../cli/site";
import { pollEqual } from "./support";
import { Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const site = mkdtempSync(join(tmpdir(), "site-"));
const BASE_PATH = "/tools/robust/";
const host = useHost(async () => {
  writeSite(
    siteFiles({
      dist: join(__dirname, "../../dist"),
      url: `https://example.com${BASE_PATH}`,
      version: "1.0.0",
    }),
    site,
  );
  return { site, basePath: BASE_PATH };
});
const pane = new Pane(host);
afterAll(() => rmSync(site, { recursive: true }));

async function selfCheck(options) {
  await pane.startWith(undefined, options);
  await pane.click("Check this Excel");
  await pane.sees("clear the undo history");
  await pane.click("Run the checks");
  return host.pane.getByLabel("Report", { exact: true }).inputValue({ timeout: 100_000 });
}

test("under a sub-path, a full analysis asks for nothing but our own files and office.js", async () => {
  await pane.startWith();
  const fromAddIn = [];
  const record = (request) => fromAddIn.push(request);
  host.page.context().on("request", record);
  await host.reloadPane();
  await host.calculate("G1", "=FSR.FIT(C1:C121,A1:B121)");
  await pane.open("Find outliers");
  await pane.run();
  await pane.unfoldAll();
  await pane.click("Insert in sheet: Actual against expected Price");
  await pane.sees("The chart is in the sheet");
  await pane.click("Report on a new sheet");
  await pane.sees("The report is on");
  host.page.context().off("request", record);

  const own = new RegExp(
    `^${host.url}(${BASE_PATH.slice(1)}[\\w./-]+|office/[\\w./-]+\\.js|test-host/[\\w./-]+)(\\?_host_Info=[^&]*)?$`,
  );
  const requests = fromAddIn.filter((request) => !/^(data|blob):/.test(request.url()));
  expect(
    requests
      .filter((request) => request.method() !== "GET" || !own.test(request.url()))
      .map((request) => request.url()),
  ).toEqual([]);
  expect(requests.filter((request) => /worker/.test(request.url()))).toHaveLength(2);
});

test("the page's own policy forbids connections to any other origin", async () => {
  const policy = await host.pane
    .locator('meta[http-equiv="Content-Security-Policy"]')
    .getAttribute("content");
  const directives = Object.fromEntries(
    policy.split("; ").map((directive) => [directive.split(" ")[0], directive.split(" ").slice(1)]),
  );
  expect(directives).toMatchObject({
    "default-src": ["'none'"],
    "connect-src": ["'self'"],
    "form-action": ["'none'"],
    "img-src": ["'self'", "data:"],
  });
  expect(directives["script-src"].filter((source) => /unsafe|\*/.test(source))).toEqual([]);
  const hosts = ["https://officeapis.public.onecdn.static.microsoft", "https://appsforoffice.microsoft.com"];
  expect(directives["frame-src"]).toEqual(hosts);
  expect(directives["script-src"]).toEqual(expect.arrayContaining(hosts));
});

test.each(["office.js", "excel-win32-16.01.js"])("without %s the pane says what to do", async (file) => {
  await host.page.route(`**/office/${file}`, (route) => route.abort());
  await host.pane.goto(host.pane.url());
  await pane.sees("If this message stays, it could not load");
  const link = host.pane.getByRole("link", { name: "Troubleshooting" });
  const help = await host.page.request.get(await link.evaluate((element) => element.href));
  expect(await help.text()).toContain("The pane stays empty");
  await host.page.unrouteAll();
  await host.reloadPane();
  await pane.sees("Check this Excel");
  expect(await host.pane.locator("#loading").count()).toBe(0);
  host.problems.length = 0;
});

test("a formula's help link lands on its entry, which can be read in a narrow window", async () => {
  const { functions } = JSON.parse(readFileSync(join(site, "functions.json"), "utf8"));
  const { helpUrl } = functions.find(({ id }) => id === "ROBUST.LINEST");
  await host.setSwitches({ paneWidth: 320 });
  await host.pane.goto(helpUrl.replace("https://example.com/", host.url));
  const seen = await host.pane.evaluate(() => {
    const heading = document.querySelector(":target");
    const { scrollWidth, clientWidth } = document.documentElement;
    return [heading.textContent, heading.getBoundingClientRect().top < 40, scrollWidth - clientWidth];
  });
  expect(seen).toEqual(["ROBUST.LINEST", true, 0]);
});

test("Check this Excel reports a build that fails results with errors in them, and the regional settings", async () => {
  const report = await selfCheck({ errorsInResults: false, decimalSeparator: ",", date1904: true });
  expect(report.match(/^\[failed\][^:]*/gm)).toEqual(["[failed] An error inside a result stays in its cell"]);
  expect(report).toContain("Decimal mark: comma. Date order: MDY. Date system: 1904.");
  expect(report).toContain("ExcelApi 1.12, CustomFunctionsRuntime 1.3.");
});

test("Check this Excel passes in the test host, and leaves the workbook as it was", async () => {
  const report = await selfCheck({ blankIn: { scalar: 0, optionalRange: 0 } });
  expect(report).toContain("A blank is 0 in an optional range, and 0 as a single value.");
  expect(report.split("\n").filter((line) => line.startsWith("[failed]"))).toEqual([]);
  expect(report).toMatch(/\[passed\][^\n]*100000 rows took/);
  expect(await host.sheetNames()).toEqual(["Sheet1"]);
});

test("the pane's help finds a formula and lists its options", async () => {
  await host.reopen();
  await pane.click("Formula help");
  await pane.fill("Search", "trimmed squares");
  await pane.click("ROBUST.LTS");
  await pane.sees("=ROBUST.LTS(known_y, [known_x], [const], [breakdown], [options])");
  expect(await host.pane.getByText(/^Options: /).innerText()).toContain("seed");
});

test("a check keeps Undo in an older Excel, and its live report gives no all-clear once the formula fails", async () => {
  const day = (row) => (row === 0 ? "Sold" : new Date(Date.UTC(2024, 0, 2 * row)).toISOString().slice(0, 10));
  await pane.startWith(priceSample().map((cells, row) => [...cells, day(row)]));
  await host.setCells("C20", [[1e6]]);
  await host.hideRows([5, 9]);
  await host.runCommand("Check this table");
  await pane.headline();
  await host.hideRows([]);
  await host.runCommand("Check this table");
  await pane.headline();
  await host.select("B7");
  expect(await host.undoSteps()).toBe(1);

  await pane.tick("As live formulas");
  await pane.click("Report on a new sheet");
  await pane.sees("The report is on");
  await host.result("A4", ([[text]]) => /^Suspect cells: [1-9]/.test(text));
  await host.setCells(
    "Sheet1!A2",
    priceSample()
      .slice(1)
      .map(() => [1, 1, 1, "none"]),
  );
  await host.result("A4", ([[text]]) => /^Suspect cells: 0\. Nothing was checked/.test(text));
  await host.setSwitches({ formulasUnknown: true });
  await host.setCells("Sheet1!A2", [[100]]);
  await pollEqual(() => host.getCells("A4"), [[{ error: "#NAME?" }]]);
});
