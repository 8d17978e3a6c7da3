import { percentile } from "../core/quantiles";
import {
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptionNames,
  checkSeed,
  type RunOptions,
} from "../core/options";
import { type Random, seededRandom } from "../core/random";
import { MAX_COLUMNS, readVector } from "../core/table";
import { distanceModel, distanceStart, searchSample } from "./distance-search";
import type { EnvelopeSource } from "./on-demand";
import { searchDesign, sideSearch } from "./regression-search";
import { runSearch } from "./search/search";
import { checkWork } from "./sizes";

export interface SimulationOptions extends RunOptions {
  /** Clean samples to search, from 20 to 100,000. Defaults to 1,000. */
  readonly simulations?: number;
}

export const SIMULATED_LEVELS = [0.01, 0.5, 0.99] as const;

/** The curve of one search of standard normal data, by subset size. */
function cleanCurve({ law, rowCount }: EnvelopeSource, random: Random): Float64Array {
  const normals = (count: number): Float64Array => new Float64Array(count).map(() => random.normal());
  const columnCount = law.kind === "regression" ? law.dimension - 1 : law.dimension;
  const x = { rowCount, columnCount, values: normals(rowCount * columnCount) };
  if (law.kind === "regression")
    return sideSearch(searchDesign({ x, y: normals(rowCount) }, {}), { seed: random.integer(2 ** 32) })
      .statistic;
  const cloud = searchSample(x);
  const model = distanceModel(cloud);
  return runSearch(model, distanceStart(cloud, model)).statistic;
}

/**
 * As `envelopes`, but from searches of clean normal samples of the same shape (Atkinson and Riani 2006, J. Comput.
 * Graph. Stat. 15, 460-476): a check on that approximation when rows are few.
 */
export function simulatedEnvelopes(
  source: EnvelopeSource,
  sizes: ArrayLike<number>,
  levels: readonly number[] = SIMULATED_LEVELS,
  options: SimulationOptions = {},
): number[][] {
  checkOptionNames("Simulating envelopes", options, ["simulations", "seed"]);
  const simulations = checkInteger("simulations", options.simulations ?? 1000, 20, 100_000);
  checkChoice("law.kind", source.law.kind, ["regression", "multivariate"]);
  const dimension = checkInteger("law.dimension", source.law.dimension, 1, MAX_COLUMNS + 1);
  const rowCount = checkInteger("rowCount", source.rowCount, 1, 2 ** 30);
  const wanted = readVector(sizes, "sizes").map((size) => checkInteger("size", size, 0, 2 ** 30));
  // A sample has no quantile beyond its extremes.
  for (const level of levels)
    checkNumber(
      `With ${simulations} simulations, level`,
      level,
      1 / simulations,
      (simulations - 1) / simulations,
    );
  checkWork(
    simulations,
    Math.max(rowCount, wanted.length),
    "Ask for fewer simulations, or use the approximate envelopes.",
  );

  const random = seededRandom(checkSeed(options.seed));
  const bySize = Array.from(wanted, () => new Float64Array(simulations));
  for (let run = 0; run < simulations; run++) {
    const curve = cleanCurve(source, random);
    wanted.forEach(
      (size, place) => (bySize[place][run] = size > dimension && size < rowCount ? curve[size] : NaN),
    );
    options.onProgress?.((run + 1) / simulations);
  }
  for (const values of bySize) values.sort();
  // The k-th of n values has a share k/(n + 1) below it on average.
  const shares = levels.map((level) => (level * (simulations + 1) - 1) / (simulations - 1));
  return shares.map((share) => bySize.map((values) => percentile(values, share)));
}
