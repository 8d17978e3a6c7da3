/** `npm run icons`: draws each SVG in assets/ at the sizes that the manifest names. */
import { readdirSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { findBrowser } from "../test/e2e/support/find-browser";

async function main(): Promise<void> {
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ["--disable-background-networking"],
  });
  const page = await browser.newPage();
  for (const file of readdirSync("assets").filter((name) => name.endsWith(".svg"))) {
    for (const size of file === "logo.svg" ? [16, 32, 64, 80] : [16, 32, 80]) {
      await page.setViewportSize({ width: size, height: size });
      await page.setContent(`<body style="margin:0;display:grid">${readFileSync(`assets/${file}`, "utf8")}`);
      await page.screenshot({ path: `assets/${file.replace(".svg", `-${size}.png`)}`, omitBackground: true });
    }
  }
  await browser.close();
}

void main();
