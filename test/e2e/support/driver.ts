import type { Frame, Page } from "playwright-core";
import { type Cell, isCellError } from "../../../addin/cells/cell";
import { readCsv } from "../../host/csv";
import type { PageOptions } from "../../host/page/config";
import type { HostControl } from "../../host/page/control";
import { type AddInOptions, type HostServer, serveHost, type ServerOptions } from "../../host/server";
import { findBrowser, NO_BROWSER } from "./find-browser";
import { poll } from "./poll";
import { slowIdleFrames } from "./slow-frames";

export interface HostOptions extends Omit<ServerOptions, "table">, PageOptions {
  /** Defaults to 1280 by 760. */
  readonly viewport?: { readonly width: number; readonly height: number };
  readonly deviceScaleFactor?: number;
  /** Spares the processor. Not for timings or pictures: code is optimized late, and the grid may lag by a second. */
  readonly frugal?: boolean;
}

/** Every method of the page's HostControl, called from outside the browser. */
type RemoteControl = {
  [Name in keyof HostControl]: (
    ...values: Parameters<HostControl[Name]>
  ) => Promise<Awaited<ReturnType<HostControl[Name]>>>;
};

export type TestHost = Driver & RemoteControl;

/** In the add-in's frame: what it has asked to do when the browser is idle. */
declare const idleWork: (() => void)[];

const MEDIA = { reducedMotion: "reduce", colorScheme: "light" } as const;

const BROWSER_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--no-first-run",
  "--disable-gpu",
  // The address bar is a web page of its own, which takes a second to start. This list replaces Playwright's.
  "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,WebUIReloadButton," +
    "AvoidUnnecessaryBeforeUnloadCheckSync,HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding",
  // Only loopback can be reached. Intercepting requests would do that too, but turns the cache off.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const FRUGAL_FLAGS = [
  // Each test restarts the add-in, so most of what V8 would optimize at its usual counts never runs again.
  "--js-flags=--invocation-count-for-maglev=8000 --invocation-count-for-turbofan=30000 --single-threaded-gc",
  "--in-process-gpu",
  "--enable-features=NetworkServiceInProcess2",
];

class Driver {
  /** The address of every request so far, from the page, the pane and their workers. */
  readonly requests: string[] = [];
  /** Console errors, uncaught exceptions and requests to other servers. Empty it after an expected one. */
  readonly problems: string[] = [];

  constructor(
    readonly page: Page,
    private readonly server: HostServer,
    readonly close: () => Promise<void>,
  ) {}

  get url(): string {
    return this.server.url;
  }

  /** The add-in's frame. Ask for it again after `reopen`. */
  get pane(): Frame {
    return this.page.mainFrame().childFrames()[0];
  }

  /** A new workbook with default switches, apart from `options`. Unlike `npm start`, empty unless `sample`. */
  async reopen(options: PageOptions = {}): Promise<void> {
    const inAddress = encodeURIComponent(JSON.stringify({ sample: false, ...options }));
    // An edit that a test left open is ended most surely by leaving the page.
    if (await this.page.evaluate(() => window.testHost?.isEditing() === false))
      await this.call("startAfresh", options);
    else await this.page.goto(`${this.url}?options=${inAddress}`);
    await this.paneReady();
  }

  /** As `openHost` would give it with these options, whatever was done to it before. */
  async reset({ site, basePath, manifest, ...options }: AddInOptions & PageOptions): Promise<void> {
    await Promise.all([
      this.page.unrouteAll(),
      this.page.context().unrouteAll(),
      this.page.emulateMedia({ ...MEDIA, forcedColors: "none" }),
      this.page.mouse.move(0, 0),
    ]);
    await this.server.offer({ site, basePath, manifest });
    await this.call("replaceAddIn");
    this.requests.length = this.problems.length = 0;
    await this.reopen(options);
  }

  /** A new workbook that holds a CSV file, with A1 selected. Gives the cells. */
  async openCsv(path: string, options: PageOptions = {}): Promise<Cell[][]> {
    const table = readCsv(path);
    await this.reopen(options);
    await this.call("openTable", table);
    return table.cells;
  }

  /** Restarts the add-in and keeps the workbook, as reopening the file would. */
  async reloadPane(): Promise<void> {
    await this.pane.goto(this.pane.url());
    await this.paneReady();
  }

  /** Lets the add-in do what it keeps for idle time. Until then it gets none, which spares every other test that work. */
  async idle(): Promise<void> {
    await poll(() => this.pane.evaluate(() => idleWork.length));
    await this.pane.evaluate(() => idleWork.splice(0).forEach((work) => work()));
  }

  /** Scrolls to a cell and clicks it with the mouse. */
  async clickCell(address: string, button: "left" | "right" = "left"): Promise<void> {
    const { x, y } = await this.reveal(address);
    await this.page.mouse.click(x, y, { button });
  }

  /** Selects by dragging the mouse. Both cells must fit in view. */
  async dragCells(from: string, to: string): Promise<void> {
    const { mouse } = this.page;
    const start = await this.reveal(from);
    const end = await this.call("cellCentre", to);
    await mouse.move(start.x, start.y);
    await mouse.down();
    await mouse.move(end.x, end.y, { steps: 3 });
    await mouse.up();
  }

  /** Clicks a cell and types, ending with Enter unless `commit` is false. */
  async typeInCell(address: string, text: string, { commit = true } = {}): Promise<void> {
    // On a busy machine the grid's editor may garble fast typing, so a formula is typed again more slowly.
    for (const delay of [15, 60, 200]) {
      await this.clickCell(address);
      await this.page.keyboard.type(text, { delay });
      if (!commit) return;
      await this.commitEdit();
      if (!text.startsWith("=") || (await this.call("getFormula", address)) === text) return;
    }
    throw new Error(`${address} holds ${await this.call("getFormula", address)}, and not ${text} as typed.`);
  }

  /** Presses Enter until the edit ends: a list of suggestions that lags behind fast typing swallows one. */
  async commitEdit(): Promise<void> {
    await poll(
      async () => {
        await this.page.keyboard.press("Enter");
        return poll(
          () => this.call("isEditing"),
          (editing) => !editing,
          1000,
        ).catch(() => true);
      },
      (editing) => !editing,
    );
  }

  /**
   * Waits for the formula in a cell to finish, and gives all that it spills.
   * After changing its input, pass `isDone`: for a moment the old result is still there.
   */
  result(
    address: string,
    isDone: (cells: Cell[][]) => unknown = () => true,
    timeoutMs?: number,
  ): Promise<Cell[][]> {
    const isSettled = ([[first]]: Cell[][]) =>
      first !== null && !(isCellError(first) && first.error === "#GETTING_DATA");
    return poll(
      () => this.call("getSpill", address),
      (cells) => isSettled(cells) && isDone(cells),
      timeoutMs,
    );
  }

  /** Enters a formula in a cell, replacing what was there, and waits for its result. */
  async calculate(address: string, formula: string, timeoutMs?: number): Promise<Cell[][]> {
    await this.call("setCells", address, [[null]]);
    await poll(
      () => this.call("getCells", address),
      ([[first]]) => first === null,
    );
    await this.call("setFormula", address, formula);
    return this.result(address, undefined, timeoutMs);
  }

  /** As JSON text both ways, which is many times faster than Playwright's own encoding for large grids. */
  async call<Name extends keyof HostControl>(name: Name, ...values: Parameters<HostControl[Name]>) {
    const reply = await this.page.evaluate(
      async ([method, json]) => {
        const control = window.testHost as unknown as Record<string, (...values: unknown[]) => unknown>;
        const given = (JSON.parse(json) as { value?: unknown }[]).map(({ value }) => value);
        return JSON.stringify({ value: await control[method](...given) });
      },
      [name, JSON.stringify(values.map((value) => ({ value })))],
    );
    return JSON.parse(reply).value as Awaited<ReturnType<HostControl[Name]>>;
  }

  private async paneReady(): Promise<void> {
    await this.page
      .waitForFunction(() => window.testHost?.paneState().ready, null, { timeout: 60_000, polling: 50 })
      .catch((cause) => {
        throw new Error(`The add-in did not start. ${this.problems.join("\n")}`, { cause });
      });
  }

  private async reveal(address: string): Promise<{ x: number; y: number }> {
    await this.call("scrollTo", address);
    await this.page.evaluate(() => {
      dispatchEvent(new Event("wake-grid"));
      return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    });
    return this.call("cellCentre", address);
  }
}

async function watch({ page, url, requests, problems }: Driver, idleFrameMs: number): Promise<void> {
  const context = page.context();
  context.on("request", (request) => {
    requests.push(request.url());
    if (/^https?:/.test(request.url()) && !request.url().startsWith(url))
      problems.push(`Blocked a request to ${request.url()}`);
  });
  context.on("weberror", (error) => problems.push(`Uncaught ${error.error().stack ?? error.error()}`));
  context.on("console", (message) => {
    if (message.type() === "error") problems.push(`${message.text()} (${message.location().url})`);
  });
  // tsx wraps named functions in this helper, also those that are sent to `evaluate`.
  await context.addInitScript("globalThis.__name ??= (named) => named;");
  await context.addInitScript(slowIdleFrames, idleFrameMs);
  await context.addInitScript(
    "if (window !== top) { globalThis.idleWork = []; requestIdleCallback = (work) => idleWork.push(work); }",
  );
}

/** Starts a server and a headless browser, and waits for the add-in. Call `close` when done. */
export async function openHost(options: HostOptions = {}): Promise<TestHost> {
  const {
    site,
    basePath,
    manifest,
    port,
    viewport = { width: 1280, height: 760 },
    deviceScaleFactor,
    frugal,
    ...pageOptions
  } = options;
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  // Not at the top: every test file imports this one, and would load Playwright again for nothing.
  const { chromium } = await import("playwright-core");
  const server = await serveHost({ site, basePath, manifest, port });
  // Only with a profile, here a temporary one, does the browser keep compiled scripts.
  const launching = chromium.launchPersistentContext("", {
    viewport,
    deviceScaleFactor,
    ...MEDIA,
    executablePath,
    args: [...BROWSER_FLAGS, ...(frugal ? FRUGAL_FLAGS : [])],
  });
  const close = () => launching.then((context) => context.close()).finally(server.close);
  try {
    const [page] = (await launching).pages();
    const driver = new Driver(page, server, close);
    await watch(driver, frugal ? 1000 : 120);
    await driver.reopen(pageOptions);
    return withRemoteControl(driver);
  } catch (error) {
    await close();
    throw error;
  }
}

function withRemoteControl(driver: Driver): TestHost {
  return new Proxy(driver, {
    get(target, name) {
      // Without the test for "then", awaiting the driver would take it for a promise.
      if (name in target || name === "then" || typeof name === "symbol") return Reflect.get(target, name);
      return (...values: never) => target.call(name as keyof HostControl, ...(values as []));
    },
  }) as TestHost;
}
