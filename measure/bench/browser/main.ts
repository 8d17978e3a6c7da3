/** `npm run bench:browser -- [part …]`: what the add-in adds to the engine, measured in the test host. */
import { checkChoice } from "../../../engine/core/options";
import { openHost, type TestHost } from "../../../test/e2e/support";
import { regressionSample } from "../../../test/support/synthetic";
import { GROUP, groupedCells } from "../by-group";
import { measureRobustbase, robustbaseVersion } from "../robustbase";
import { brushTime } from "./brushing";
import { firstCall, formulaOverhead, fullSheetPause, scriptKilobytes } from "./formulas";

const line = (work: string, measured: string): void => console.log(`| ${work} | ${measured} |`);

async function formulas(host: TestHost): Promise<void> {
  line("Formula script and its worker, gzipped", `${scriptKilobytes().toFixed(0)} kB`);
  const { x, y } = regressionSample({ rows: 500, predictors: 5, outlierShare: 0.3 });
  const column = y.map((value) => [value]);
  const cold = await firstCall(host, false, "ROBUST.MM", column, x);
  const warm = await firstCall(host, true, "ROBUST.MM", column, x);
  line(
    "First `ROBUST.MM`, 500 × 5",
    `${cold.milliseconds.toFixed(0)} ms on loading, ${warm.milliseconds.toFixed(0)} ms once the workers are warm`,
  );
  for (const [id, method] of [
    ["ROBUST.LTS", "LTS"],
    ["ROBUST.MM", "MM"],
    ["FSR.OUTLIERS", "FSR"],
  ]) {
    const { whole, engine } = await formulaOverhead(host, id, method);
    line(`\`${id}\`, 10,000 × 4`, `${whole.toFixed(1)} ms, of which the engine ${engine.toFixed(1)}`);
  }
}

async function by(host: TestHost): Promise<void> {
  const groups = 5000;
  const { x, y } = groupedCells(groups);
  const { milliseconds, rows } = await firstCall(host, true, "ROBUST.LTS", y, x, true, null, [["by", 1]]);
  if (rows <= groups) throw new Error("The result lacks a row for some group.");
  const loop =
    robustbaseVersion() &&
    groups * measureRobustbase({ ...GROUP, task: "LTS", repeats: groups, batch: groups }).milliseconds;
  line(
    "`ROBUST.LTS` by 5,000 groups of 40 rows",
    `${(milliseconds / 1000).toFixed(1)} s${loop ? `; a loop of \`ltsReg\` takes ${(loop / milliseconds).toFixed(1)} times as long` : ""}`,
  );
}

async function sheet(host: TestHost): Promise<void> {
  for (const id of ["FSR.OUTLIERS", "ROBUST.DIAGNOSTICS"]) {
    const { longest, whole } = await fullSheetPause(host, id);
    const task = longest > 0 ? `${longest.toFixed(0)} ms` : "under 50 ms";
    line(`\`${id}\`, 1,048,575 × 5`, `${(whole / 1000).toFixed(1)} s; longest main-thread task ${task}`);
  }
}

async function brush(host: TestHost): Promise<void> {
  const [few, many] = [await brushTime(host, 1000), await brushTime(host, 100_000)];
  line(
    `Redraw of ${many.charts} charts after a brush`,
    `${few.milliseconds.toFixed(0)} ms at 1,000 rows (${few.marked}), ${many.milliseconds.toFixed(0)} ms at 100,000 (${many.marked})`,
  );
}

const PARTS: Record<string, (host: TestHost) => Promise<void>> = { formulas, by, sheet, brush };

async function main(): Promise<void> {
  const names = process.argv.slice(2).map((name) => checkChoice("A part", name, Object.keys(PARTS)));
  const host = await openHost({ excelApi: "1.20" });
  try {
    console.log("| Work | Measured |\n| --- | --- |");
    for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name](host);
  } finally {
    await host.close();
  }
}

void main();
