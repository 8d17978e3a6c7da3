import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import type * as Engine from "../../engine";
import { median } from "../../engine/core/select";
import { fitByGroup, GROUP } from "./by-group";
import { makeData, type Recipe } from "./data";
import { inventedHousing, realHousing } from "./housing";
import type { Revision } from "./revision";
import { seriesData, type SeriesShape } from "./series";
import { TASKS } from "./tasks";

export interface Job extends Recipe {
  readonly task: keyof typeof TASKS | "byGroup";
  /** Data sets, with seeds 1, 2, …; each is fitted once. */
  readonly repeats: number;
  /** So many data sets are timed together, where one is too quick for R's clock. It divides `repeats`. */
  readonly batch?: number;
  /** Other data sets fitted first and not timed, while the code is compiled. Defaults to none. */
  readonly warmUps?: number;
  /** In place of the recipe. */
  readonly housing?: "invented" | "real";
  /** Likewise: seasonal series so spaced, as many as `rows` holds of this length. */
  readonly series?: SeriesShape;
}

export interface Measurement {
  /** The median processor time for one data set. */
  readonly milliseconds: number;
  /** One for each data set. */
  readonly results: number[];
}

export interface OwnMeasurement extends Measurement {
  /** The first call, which pays for compiling the code. */
  readonly firstMilliseconds: number;
  /** Peak resident memory of the whole process, data included. */
  readonly megabytes: number;
}

export const JOB_FLAG = "--job";

/** Makes the data, and returns the work to be timed. */
function prepare(job: Job, engine: typeof Engine, seed: number): () => () => number {
  const { task, housing } = job;
  if (task === "byGroup") {
    const fit = fitByGroup(job.rows / GROUP.rows);
    return () => {
      const spilled = fit();
      return () => spilled;
    };
  }
  const data = job.series
    ? seriesData(job.rows, job.series, seed)
    : housing === "real"
      ? realHousing()
      : housing
        ? inventedHousing(seed)
        : makeData(job, seed);
  return () => TASKS[task](engine, data);
}

export function runJob(job: Job, bundle: string): OwnMeasurement {
  const engine: typeof Engine = createRequire(__filename)(bundle);
  const { repeats, batch = 1, warmUps = 0 } = job;
  const timeOf = (firstSeed: number, count: number): Measurement => {
    const works = Array.from({ length: count }, (_, place) => prepare(job, engine, firstSeed + place));
    const before = process.cpuUsage();
    const readers = works.map((work) => work());
    const { user, system } = process.cpuUsage(before);
    return { milliseconds: (user + system) / 1000 / count, results: readers.map((read) => read()) };
  };
  const warming = Array.from({ length: warmUps }, (_, run) => timeOf(repeats + 1 + run, 1));
  const timed = Array.from({ length: repeats / batch }, (_, run) => timeOf(1 + run * batch, batch));
  return {
    milliseconds: median(timed.map(({ milliseconds }) => milliseconds)),
    firstMilliseconds: (warming[0] ?? timed[0]).milliseconds,
    results: timed.flatMap(({ results }) => results),
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

/** In a process of its own, so that no job inherits another's memory or compiled code. */
export function measure(job: Job, { bundle }: Revision): OwnMeasurement {
  const args = [__filename, JOB_FLAG, JSON.stringify(job), bundle];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}
