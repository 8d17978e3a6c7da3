import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../../engine/core/select";
import { makeData } from "./data";
import type { Job, Measurement } from "./measure";

/** Nothing if R or the package is missing. */
export function robustbaseVersion(): string | undefined {
  const script =
    'cat("R ", format(getRversion()), ", robustbase ", format(packageVersion("robustbase")), sep = "")';
  const { status, stdout } = spawnSync("Rscript", ["-e", script], { encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/** The same job on the same numbers. A result is NaN where robustbase stopped with an error. */
export function measureRobustbase(job: Job): Measurement {
  const folder = mkdtempSync(join(tmpdir(), "robust-bench-"));
  try {
    const file = join(folder, "data.bin");
    for (let seed = 1; seed <= job.repeats; seed++) {
      const { x, y } = makeData(job, seed);
      for (const values of [x.values, y]) appendFileSync(file, new Uint8Array(values.buffer));
    }
    const args = [
      "measure/bench/robustbase.R",
      file,
      job.task,
      job.rows,
      job.columns,
      job.repeats,
      job.batch ?? 1,
    ].map(String);
    const lines = execFileSync("Rscript", args, { encoding: "utf8" }).trim().split("\n");
    const pairs = lines.map((line) => line.trim().split(" ").map(Number));
    return { milliseconds: median(pairs.map(([time]) => time)), results: pairs.map(([, result]) => result) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
