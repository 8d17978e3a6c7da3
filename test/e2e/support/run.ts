/** `npm run test:e2e`. Further arguments go to Jest. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildHost } from "../../host/build";
import { findBrowser, NO_BROWSER } from "./find-browser";

async function run(): Promise<number> {
  if (findBrowser()) {
    // Before the test files start side by side, and each would build it.
    await buildHost();
    const jest = [require.resolve("jest/bin/jest"), "-c", join(__dirname, "..", "jest.config.js")];
    return spawnSync(process.execPath, [...jest, ...process.argv.slice(2)], { stdio: "inherit" }).status ?? 1;
  }
  const isCi = !["", "0", "false"].includes(process.env.CI ?? "");
  console.error(
    `${NO_BROWSER}\n${isCi ? "Under CI the browser tests must run." : "Skipping the browser tests."}`,
  );
  return isCi ? 1 : 0;
}

void run().then((code) => (process.exitCode = code));
