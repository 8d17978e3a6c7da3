import { buildSync } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { TestHost } from "../../../test/e2e/support";
import { median } from "../../../engine/core/select";
import { regressionSample } from "../../../test/support/synthetic";

type Formula = (...args: unknown[]) => Promise<unknown[][]>;

declare global {
  /** In the pane: calls a formula as office.js does, once it has parsed Excel's message. */
  var callFormula: (id: string, ...args: unknown[]) => Promise<unknown[][]>;
  /** In the worker: the engine alone. */
  var engine: typeof import("../../../engine");
}

const ROUNDS = 60;
const WARM_UP = 15;

export function scriptKilobytes(): number {
  const files = readdirSync("dist").filter((file) => /^(functions|formula-worker\.\w+)\.js$/.test(file));
  return files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000;
}

/** Long enough for every worker of the pool to have warmed itself. */
const WARMING_MS = 5000;

async function exposeFormulas(host: TestHost, warm = true): Promise<void> {
  await host.reopen();
  await host.pane.evaluate(() => {
    const { mappings } = (
      CustomFunctions as unknown as {
        _association: { mappings: Record<string, Formula> };
      }
    )._association;
    globalThis.callFormula = (id, ...args) => mappings[id](...args, {});
  });
  if (!warm) return;
  await host.idle();
  await host.page.waitForTimeout(WARMING_MS);
}

/** Milliseconds by the clock for the first formula after the add-in loads, and the rows that it spills. */
export async function firstCall(
  host: TestHost,
  warm: boolean,
  id: string,
  ...args: unknown[]
): Promise<{ milliseconds: number; rows: number }> {
  await exposeFormulas(host, warm);
  return host.pane.evaluate(
    async (text) => {
      const [name, ...cells] = JSON.parse(text);
      const start = performance.now();
      const { length } = await callFormula(name, ...cells);
      return { milliseconds: performance.now() - start, rows: length };
    },
    JSON.stringify([id, ...args]),
  );
}

/** Median milliseconds for the whole formula, and for the bare engine on the same numbers in the same worker. */
export async function formulaOverhead(
  host: TestHost,
  id: string,
  method: string,
): Promise<{ whole: number; engine: number }> {
  await exposeFormulas(host);
  await host.pane.evaluate(() => callFormula("ROBUST.OLS", [[1], [2], [4]], [[1], [2], [3]]));
  // An idle pool gives each call to its first worker.
  const [worker] = host.page.workers().filter((one) => one.url().includes("formula-worker"));
  const bundle = buildSync({
    entryPoints: ["engine/index.ts"],
    bundle: true,
    globalName: "bundled",
    write: false,
  }).outputFiles[0].text;
  await worker.evaluate(`globalThis.__name = (named) => named; ${bundle}; globalThis.engine = bundled; 0`);
  const times = { whole: [] as number[], engine: [] as number[] };
  for (let seed = 0; seed < WARM_UP + ROUNDS; seed++) {
    const data = JSON.stringify([
      id,
      method,
      regressionSample({ rows: 10_000, predictors: 4, outlierShare: 0.3, seed }),
    ]);
    const whole = await host.pane.evaluate(async (text) => {
      const [name, , { x, y }] = JSON.parse(text);
      const column = y.map((value: number) => [value]);
      const start = performance.now();
      await callFormula(name, column, x);
      return performance.now() - start;
    }, data);
    const bare = await worker.evaluate((text) => {
      const [, name, { x, y }] = JSON.parse(text);
      const flat = {
        x: { rowCount: x.length, columnCount: 4, values: Float64Array.from(x.flat()) },
        y: Float64Array.from(y),
      };
      const start = performance.now();
      engine.fitRegression(name, flat);
      return performance.now() - start;
    }, data);
    times.whole.push(whole);
    times.engine.push(bare);
  }
  return { whole: median(times.whole.slice(WARM_UP)), engine: median(times.engine.slice(WARM_UP)) };
}

/** The longest that the main thread is held, and the whole time, in milliseconds, on a full sheet of 5 predictors. */
export async function fullSheetPause(
  host: TestHost,
  id: string,
): Promise<{ longest: number; whole: number }> {
  await exposeFormulas(host);
  return host.pane.evaluate(async (name) => {
    let state = 1;
    const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const x = Array.from({ length: 1_048_575 }, () => Array.from({ length: 5 }, normal));
    const y = x.map((row, at) => [
      row.reduce((sum, value) => sum + value, normal() + (at % 10 < 3 ? 10 : 0)),
    ]);
    const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
    await pause(500);
    let longest = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration))),
    ).observe({ type: "longtask" });
    const start = performance.now();
    const result = await callFormula(name, y, x);
    const whole = performance.now() - start;
    await pause(200);
    if (result.length !== y.length) throw new Error("The result does not line up with the data.");
    return { longest, whole };
  }, id);
}
