import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { siteFiles, writeSite } from "../../cli/site";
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

test("under a sub-path, a full analysis asks for nothing but our own files and office.js", async () => {
  await pane.startWith();
  const fromAddIn = [];
  host.page.context().on("request", (request) => fromAddIn.push(request));
  await host.reloadPane();
  await host.calculate("G1", "=FSR.FIT(C1:C121,A1:B121)");
  await pane.open("Find outliers");
  await pane.run();
  await pane.unfoldAll();
  await pane.click("Insert in sheet: Minimum deletion residual");
  await pane.sees("The chart is in the sheet");
  await pane.click("Report on a new sheet");
  await pane.sees("The report is on");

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
});

test("Check this Excel passes in the test host, and leaves the workbook as it was", async () => {
  await pane.startWith();
  await pane.click("Check this Excel");
  await pane.click("Run the checks");
  const report = await host.pane.getByLabel("Report", { exact: true }).inputValue({ timeout: 100_000 });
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
