import { existsSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SITE, serveHost } from "./server";

async function start(): Promise<void> {
  if (!existsSync(join(DEFAULT_SITE, "taskpane.html"))) {
    throw new Error("The add-in has not been built. Run `npm run build` first.");
  }
  const port = Number(process.env.PORT || 3000);
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new Error(`PORT must be a number from 0 to 65535, not "${process.env.PORT}".`);
  }
  const { url } = await serveHost({ port });
  console.log(`Open ${url} in Chrome, Edge or Chromium. Ctrl+C stops the test host.`);
}

start().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
