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

async function checkPictures(host: TestHost, pane: Pane): Promise<void> {
  await host.reopen({ excelApi: "1.20" });
  await pane.click("Check a sample of orders");
  await pane.headline();
  await pane.click("Highlight cells");
  await pane.sees("highlighted");
  await shoot(host, "overview", "page");
}

async function outlierPictures(host: TestHost, pane: Pane): Promise<void> {
  await host.reopen({ sample: true, excelApi: "1.20" });
  await host.result("G1");
  await host.select("C3");
  await pane.open("Find outliers");
  await shoot(host, "data-step", "pane");
  await pane.run();
  await pane.brush("Actual against expected Price", [0.75, 0.45, 0.99, 0.75]);
  await showAtTop(host, "The picture");
  await shoot(host, "brushing", "page");
  await pane.click("Report on a new sheet");
  await pane.sees("The report is");
  await shoot(host, "report", "page");
}

async function main(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  const host = await openHost({ viewport: { width: 1240, height: 800 } });
  const pane = new Pane(host);
  try {
    await checkPictures(host, pane);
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
