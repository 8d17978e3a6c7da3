import { progressStage } from "../core/options";
import { allRows, type Random, shuffleInPlace } from "../core/random";
import { type Candidate, type Progress, progressPart } from "./candidates";

export interface SamplingPlan {
  readonly starts: number;
  readonly random: Random;
  readonly onProgress?: Progress;
}

/** What one kind of fit does at each stage of a nested search. */
export interface Stages<Data> {
  /** The unknowns that a start must fix. */
  readonly width: number;
  /** The share of the rows that are put in random order. */
  readonly shuffledShare: number;
  /** A copy of the rows from place `from` up to place `to` of `order`. */
  sample(order: Int32Array, from: number, to: number): Data;
  /** The best of some random starts, after a few steps each. */
  race(data: Data, plan: SamplingPlan): Candidate[];
  /** The best of `candidates`, after a few steps on more rows than they have met; `round` counts from 0. */
  narrow(data: Data, candidates: readonly Candidate[], round: number): Candidate[];
}

/** The sizes of Rousseeuw and Van Driessen. */
const GROUP_ROWS = 300;
const GROUPS = 5;
const GROWTH = 6;

/**
 * Nested extensions (Rousseeuw and Van Driessen 1999, Technometrics 41, 212-223): starts race in small groups of rows,
 * and the winners meet ever larger samples, so that few of them meet all the rows.
 * @returns the starts worth settling on all the rows, the best first
 */
export function nestedSearch<Data extends { readonly rowCount: number }>(
  data: Data,
  stages: Stages<Data>,
  plan: SamplingPlan,
): Candidate[] {
  const { rowCount } = data;
  const { starts, random, onProgress } = plan;
  const groupRows = Math.max(GROUP_ROWS, 10 * stages.width);
  if (rowCount <= 2 * groupRows) return stages.race(data, plan);

  let size = Math.min(rowCount, GROUPS * groupRows);
  const shuffled = Math.max(size, Math.floor(stages.shuffledShare * rowCount));
  const order = shuffleInPlace(allRows(rowCount), shuffled, random);
  const groups = Math.min(starts, Math.floor(size / groupRows));
  const edge = (group: number, total: number): number => Math.floor((group * total) / groups);
  let candidates: Candidate[] = [];
  for (let group = 0; group < groups; group++) {
    const winners = stages.race(stages.sample(order, edge(group, size), edge(group + 1, size)), {
      random,
      starts: edge(group + 1, starts) - edge(group, starts),
      onProgress: progressPart(progressStage(onProgress, 0, 0.9), group, groups),
    });
    candidates.push(...winners);
  }
  for (let round = 0; ; round++, size *= GROWTH) {
    const whole = 2 * size > rowCount;
    candidates = stages.narrow(whole ? data : stages.sample(order, 0, size), candidates, round);
    onProgress?.(whole ? 1 : 0.9);
    if (whole) return candidates;
  }
}
