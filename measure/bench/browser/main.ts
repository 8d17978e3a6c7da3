/** `npm run bench:browser`: what the add-in adds to the engine, measured in the test host. */
import { openHost } from "../../../test/e2e/support";
import { brushTime } from "./brushing";
import { formulaOverhead, fullSheetPause, scriptKilobytes } from "./formulas";

const line = (work: string, measured: string, target: string, met: boolean): void =>
  console.log(`| ${work} | ${measured} | ${target} | ${met ? "met" : "missed"} |`);

async function main(): Promise<void> {
  console.log("| Work | Measured | Target | |\n| --- | --- | --- | --- |");
  const size = scriptKilobytes();
  line("Formula script and its worker, gzipped", `${size.toFixed(0)} kB`, "under 150 kB", size < 150);
  const host = await openHost();
  try {
    for (const [id, method] of [
      ["ROBUST.LTS", "LTS"],
      ["ROBUST.MM", "MM"],
      ["FSR.OUTLIERS", "FSR"],
    ]) {
      const { whole, engine } = await formulaOverhead(host, id, method);
      const added = whole / engine - 1;
      line(
        `${id}, 10,000 × 4`,
        `${whole.toFixed(1)} ms, engine alone ${engine.toFixed(1)} ms: adds ${(100 * added).toFixed(0)}%`,
        "at most 50%",
        added <= 0.5,
      );
    }
    for (const id of ["FSR.OUTLIERS", "ROBUST.DIAGNOSTICS"]) {
      const { longest, whole } = await fullSheetPause(host, id);
      const task = longest > 0 ? `${longest.toFixed(0)} ms` : "under 50 ms";
      line(
        `${id}, 1,048,575 × 5`,
        `${(whole / 1000).toFixed(1)} s; longest main-thread task ${task}`,
        "under 1 s a task",
        longest < 1000,
      );
    }
    const [few, many] = [await brushTime(host, 1000), await brushTime(host, 100_000)];
    const ratio = many.milliseconds / few.milliseconds;
    const measured = `${few.milliseconds.toFixed(0)} ms at 1,000 rows (${few.marked}), ${many.milliseconds.toFixed(0)} ms at 100,000 (${many.marked}): ${ratio.toFixed(1)} times`;
    line(`Redraw of ${many.charts} charts after a brush`, measured, "at most 3 times", ratio <= 3);
  } finally {
    await host.close();
  }
}

void main();
