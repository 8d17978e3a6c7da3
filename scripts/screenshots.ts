/** `npm run screenshots`: retakes the pictures of the README and the tutorial in the test host. */
import { mkdirSync } from "node:fs";
import { openHost, type TestHost } from "../test/e2e/support";
import { Pane } from "../test/e2e/support/pane";

const FOLDER = "docs/images";
const SETTLE_MS = 700;

async function shoot(host: TestHost, name: string, what: "page" | "pane"): Promise<void> {
  await host.page.mouse.move(0, 0);
  await host.page.waitForTimeout(SETTLE_MS);
  await (what === "page" ? host.page : host.page.locator("iframe")).screenshot({
    path: `${FOLDER}/${name}.png`,
  });
}

async function showAtTop(host: TestHost, section: string): Promise<void> {
  await host.page.waitForTimeout(SETTLE_MS);
  await new Pane(host).button(section).evaluate((element) => element.scrollIntoView({ block: "start" }));
}

async function routinePictures(host: TestHost, pane: Pane): Promise<void> {
  const decide = async (address: string, name: string | RegExp): Promise<void> => {
    await pane.entry(address).getByRole("button", { name }).click();
    await pane.entry(address).waitFor({ state: "detached" });
  };
  await host.reopen({ excelApi: "1.20" });
  await pane.click("Check a sample report");
  await pane.click("Highlight cells");
  await pane.sees("highlighted");
  await pane.click("Go to D11");
  await shoot(host, "overview", "page");
  await decide("D11", /^Use /);
  await decide("G20", "This is fine");
  await pane.click("Accepted (1)");
  await shoot(host, "decisions", "pane");
  await decide("F34", /^Use /);
  await host.setCells("C21", [[6320]]);
  await pane.click("Run again");
  await pane.entry("C21").waitFor();
  await shoot(host, "next-month", "pane");
  await pane.click("Report on a new sheet");
  await pane.sees("The report is");
  await host.closePane();
  await shoot(host, "report", "page");
}

async function outlierPictures(host: TestHost, pane: Pane): Promise<void> {
  await host.reopen({ sample: true, excelApi: "1.20" });
  await host.result("G1");
  await host.select("C3");
  await pane.open("Find outliers");
  await shoot(host, "data-step", "pane");
  await pane.run();
  await pane.brush("Actual against expected Price", [0.75, 0.35, 0.99, 0.7]);
  await showAtTop(host, "The picture");
  await shoot(host, "brushing", "page");
  await host.setSwitches({ paneWidth: 520 });
  await pane.click("The form chosen");
  await pane.click("Try the forward search");
  await pane.click("Forward search");
  await host.page.waitForTimeout(SETTLE_MS);
  await pane
    .chart("Minimum deletion residual")
    .evaluate((chart) => chart.scrollIntoView({ block: "center" }));
  await pane.chart("Minimum deletion residual").screenshot({ path: `${FOLDER}/forward-search.png` });
}

async function main(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  const host = await openHost({ viewport: { width: 1240, height: 800 } });
  const pane = new Pane(host);
  try {
    await routinePictures(host, pane);
    await outlierPictures(host, pane);
    for (const [title, name, section] of [
      ["Monitor", "monitor", "From robust to classical"],
      ["Transform the response", "transform", "Powers"],
      ["Choose predictors", "predictors", "Models along the search"],
      ["Find groups", "groups", "The picture"],
      ["Outliers with no response", "multivariate", "The picture"],
    ]) {
      await host.reopen({ paneWidth: 320 });
      await pane.open(title, { sample: true });
      await pane.run();
      await showAtTop(host, section);
      await shoot(host, name, "pane");
    }
  } finally {
    await host.close();
  }
}

void main();
