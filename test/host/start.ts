import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { readCsv } from "./csv";
import { DEFAULT_SITE, serveHost } from "./server";
import { readWorkbook } from "./xlsx";

async function start([file, ...others]: string[]): Promise<void> {
  if (others.length > 0) throw new Error("Name one workbook or CSV file, in quotes if its name has spaces.");
  if (!existsSync(join(DEFAULT_SITE, "taskpane.html"))) {
    throw new Error("The add-in has not been built. Run `npm run build` first.");
  }
  const port = Number(process.env.PORT || 3000);
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new Error(`PORT must be a number from 0 to 65535, not "${process.env.PORT}".`);
  }
  // npm runs scripts in the project's folder, and records where the command was typed.
  const path = file && resolve(process.env.INIT_CWD ?? "", file);
  const sheets = !path ? [] : /\.xls[xmb]?$/i.test(path) ? readWorkbook(path) : [readCsv(path)];
  for (const note of sheets.flatMap(({ notes }) => notes)) console.log(note);
  const { url } = await serveHost({ port, table: sheets[0], otherSheets: sheets.slice(1) });
  console.log(`Open ${url} in Chrome, Edge or Chromium. Ctrl+C stops the test host.`);
}

start(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
