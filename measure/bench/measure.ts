import { execFileSync } from "node:child_process";
import { allRows } from "../../engine/core/random";
import { median } from "../../engine/core/select";
import { toNumbers } from "../../engine/core/table";
import { forwardSearch } from "../../engine/forward";
import { monitorRegression } from "../../engine/monitoring";
import { fitMcd } from "../../engine/multivariate";
import { ellipsoidOf } from "../../engine/multivariate/ellipsoid";
import { fitLts, fitMM, fitS } from "../../engine/regression";
import { plainForwardSearch } from "../../test/support/plain-forward-search";
import { type Data, makeData, type Recipe, rowsOf } from "./data";

/** The last rows, which are clean. */
const cleanStart = ({ x }: Data): number[] => toNumbers(allRows(x.rowCount).subarray(-x.columnCount - 1));

/** Each does the work to be timed, and returns how to work out one number from the result afterwards. */
const TASKS = {
  LTS(data: Data) {
    const { raw } = fitLts(data);
    return () => raw.objective;
  },
  MM(data: Data) {
    const { uncorrectedScale } = fitMM(data);
    return () => uncorrectedScale;
  },
  MCD({ x }: Data) {
    const { subset } = fitMcd(x).raw;
    const points = { ...x, dimension: x.columnCount, tolerance: 0 };
    return () => Math.exp(ellipsoidOf(points, Int32Array.from(subset)).logDeterminant);
  },
  ltsError(data: Data) {
    const { coefficients } = fitLts(data);
    return () => Math.max(...coefficients.map((value) => Math.abs(value - 1)));
  },
  S(data: Data) {
    const { scale } = fitS(data);
    return () => scale;
  },
  monitor(data: Data) {
    const { lastRobust } = monitorRegression(data);
    return () => lastRobust;
  },
  forward(data: Data) {
    const { outliers } = forwardSearch(data);
    return () => outliers.length;
  },
  forwardFromStart(data: Data) {
    const { trace } = forwardSearch(data, { start: cleanStart(data) });
    return () => sumOfSecondHalf(trace.minDeletionResidual, data);
  },
  plainForward(data: Data) {
    const { minimum } = plainForwardSearch({ x: rowsOf(data.x), y: data.y }, cleanStart(data));
    return () => sumOfSecondHalf(minimum, data);
  },
} satisfies Record<string, (data: Data) => () => number>;

const sumOfSecondHalf = (curve: number[], { y }: Data): number =>
  curve.slice(-y.length / 2).reduce((sum, value) => sum + value);

export interface Job extends Recipe {
  readonly task: keyof typeof TASKS;
  /** Data sets, with seeds 1, 2, …; each is timed once. */
  readonly repeats: number;
}

export interface Measurement {
  /** The median processor time. */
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

export function runJob(job: Job): OwnMeasurement {
  const times: number[] = [];
  const results = Array.from({ length: job.repeats }, (_, repeat) => {
    const data = makeData(job, repeat + 1);
    const before = process.cpuUsage();
    const resultOf = TASKS[job.task](data);
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
    return resultOf();
  });
  return {
    milliseconds: median(times),
    firstMilliseconds: times[0],
    results,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}

/** In a process of its own, so that no job inherits another's memory or compiled code. */
export function measure(job: Job): OwnMeasurement {
  return JSON.parse(
    execFileSync(process.execPath, [__filename, JOB_FLAG, JSON.stringify(job)], { encoding: "utf8" }),
  );
}
