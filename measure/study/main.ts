import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { checkChoice, checkInteger, checkSeed } from "../../engine/core/options";
import { automaticDiscrete, automaticPower, automaticSize } from "./automatic";
import { multivariatePower, multivariateSize, regressionSize } from "./defaults";
import { discreteSize } from "./discrete";
import { type Part, runCell, type Summaries } from "./experiment";
import { coarseSize, inference, pullWarning } from "./inference";
import { fastLts, satman } from "./large";
import { oneMistake } from "./one-mistake";
import { cellsSize, realCells, wholeTables } from "./real-cells";
import { realSheets } from "./real-sheets";
import { realResponses } from "./real-tables";
import { realSeries, seriesSize } from "./series";
import { tortiPower, tortiSize, tortiSmall } from "./torti";
import { wideTables } from "./wide";

const PARTS: Record<string, Part> = {
  "real-sheets": realSheets,
  "real-responses": realResponses,
  "real-cells": realCells,
  "whole-tables": wholeTables,
  "one-mistake": oneMistake,
  "real-series": realSeries,
  "series-size": seriesSize,
  "automatic-size": automaticSize,
  "automatic-discrete": automaticDiscrete,
  "automatic-power": automaticPower,
  "cells-size": cellsSize,
  "regression-size": regressionSize,
  "multivariate-size": multivariateSize,
  "coarse-size": coarseSize,
  discrete: discreteSize,
  inference,
  "pull-warning": pullWarning,
  "multivariate-power": multivariatePower,
  "wide-tables": wideTables,
  "torti-size": tortiSize,
  "torti-small": tortiSmall,
  "torti-power": tortiPower,
  "fast-lts": fastLts,
  satman,
};

const USAGE = `Usage: npm run study -- [part …] [--replicates 1000] [--seed 1] [--workers 1] [--plots .build/study]
Parts: ${Object.keys(PARTS).join(", ")}. Costly settings take a fixed share of the replicates.`;

async function runPart(name: string, workers: readonly Worker[]): Promise<Map<string, Summaries>> {
  const waiting = [...PARTS[name].cells.entries()];
  const results = new Map<string, Summaries>();
  const drain = async (worker: Worker): Promise<void> => {
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      worker.postMessage({ name, place: next[0] });
      results.set(next[1].id, (await once(worker, "message"))[0]);
    }
  };
  await Promise.all(workers.map(drain));
  return results;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      replicates: { type: "string", default: "1000" },
      seed: { type: "string", default: "1" },
      workers: { type: "string", default: "1" },
      plots: { type: "string", default: ".build/study" },
    },
  });
  const names = positionals.map((name) => checkChoice("A part", name, Object.keys(PARTS)));
  const replicates = checkInteger("--replicates", Number(values.replicates), 2, 1e7);
  const seed = checkSeed(Number(values.seed));
  const length = checkInteger("--workers", Number(values.workers), 1, 256);
  const workers = Array.from({ length }, () => new Worker(__filename, { workerData: { replicates, seed } }));
  console.log(`Replicates: ${replicates}; seed: ${seed}. Standard errors are in brackets.`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    const before = process.cpuUsage();
    const results = await runPart(name, workers);
    const { markdown, plots = {} } = PARTS[name].report(({ id }) => results.get(id) ?? {});
    console.log(
      `\n## ${name} (${Math.round(process.cpuUsage(before).user / 1e6)} s of processor time)\n\n${markdown}`,
    );
    for (const [file, svg] of Object.entries(plots)) {
      mkdirSync(values.plots, { recursive: true });
      writeFileSync(join(values.plots, file), svg);
      console.log(`\nWrote ${join(values.plots, file)}`);
    }
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
}

if (isMainThread) {
  main().catch((error: Error) => {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(1);
  });
} else {
  parentPort?.on("message", async ({ name, place }: { name: string; place: number }) =>
    parentPort?.postMessage(await runCell(PARTS[name].cells[place], workerData.replicates, workerData.seed)),
  );
}
