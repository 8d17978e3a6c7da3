/** The test host in WebKitGTK, the nearest thing on Linux to the web view of Excel for Mac. It speaks plain WebDriver. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PageOptions } from "../../host/page/config";
import { serveHost } from "../../host/server";
import { poll } from "./poll";
import { slowIdleFrames } from "./slow-frames";

const START_MS = 60_000;

export const hasWebKit = (): boolean =>
  ["WebKitWebDriver", "xvfb-run"].every((name) => spawnSync("which", [name]).status === 0);

export interface WebKitHost {
  /** Runs a function in the host's page. It is sent as text, so it can use nothing from around it. */
  evaluate<T, Value>(run: (value: Value) => T, value?: Value): Promise<Awaited<T>>;
  close(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function startDriver(port: number): () => Promise<void> {
  const home = mkdtempSync(join(tmpdir(), "webkit-"));
  const folders = { TMPDIR: home, XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  // The shell leads a process group of its own, and ends it when its input closes: also if the test is killed.
  const script = `xvfb-run -a WebKitWebDriver --host=127.0.0.1 --port=${port} & read _; kill 0`;
  const driver = spawn("sh", ["-c", script], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
    env: { ...process.env, ...folders, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" },
  });
  const ended = once(driver, "exit");
  return async () => {
    driver.stdin.end();
    await ended;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
}

/** Starts a server, a display and the browser, and waits for the add-in. Call `close` when done. */
export async function openInWebKit(options: PageOptions): Promise<WebKitHost> {
  const [server, port] = [await serveHost(), await freePort()];
  const stopDriver = startDriver(port);
  const close = (): Promise<void> => stopDriver().finally(server.close);
  async function send(path: string, body?: object) {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  try {
    await poll(() => send("/status").catch(() => undefined), Boolean, START_MS);
    const { sessionId } = await send("/session", { capabilities: {} });
    const inSession = (path: string, body: object) => send(`/session/${sessionId}${path}`, body);
    const evaluate: WebKitHost["evaluate"] = (run, value) =>
      inSession("/execute/sync", { script: `return (${run})(...arguments)`, args: [value ?? null] });
    await inSession("/url", { url: `${server.url}?options=${encodeURIComponent(JSON.stringify(options))}` });
    await poll(() => evaluate(() => window.testHost?.paneState().ready), Boolean, START_MS);
    await evaluate(slowIdleFrames, 1000);
    return { evaluate, close };
  } catch (error) {
    await close();
    throw error;
  }
}
