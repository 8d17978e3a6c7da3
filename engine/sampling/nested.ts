import { progressStage } from "../core/options";
import { allRows, type Random, shuffleInPlace } from "../core/random";
import { type Candidate, type Progress, progressPart, type Start } from "./candidates";

export interface SamplingPlan {
  readonly starts: number;
  readonly random: Random;
  readonly onProgress?: Progress;
}

/** What one kind of fit does at each stage of a nested search. */
export interface Stages<Data> {
  /** The rows of a group in which starts race. */
  readonly groupRows: number;
  /** A copy of the rows from place `from` up to place `to` of `order`. */
  sample(order: Int32Array, from: number, to: number): Data;
  /** The best of some random starts, after a few steps each. */
  race(data: Data, plan: SamplingPlan): Candidate[];
  /** The fits to its `likelyCleanHalves`. */
  fixedStarts(data: Data): Start[];
  /** The best of `starts`, after a few steps on more rows than they have met; `round` counts from 0. */
  narrow(data: Data, starts: readonly Start[], round: number): Candidate[];
}

/** The groups together have this many rows, as in the paper, or five groups' worth if that is more. */
const MERGED_ROWS = 1500;
const FEWEST_GROUPS = 5;
const GROWTH = 6;

/** For a fit with so many unknowns: the paper's 300 rows, or half as many where annealing makes up for a rougher race. */
export function groupRowsFor(unknowns: number, anneals: boolean): number {
  return anneals ? Math.max(150, 5 * unknowns) : Math.max(300, 10 * unknowns);
}

/** The starts to settle before annealing: few unknowns have few valleys, and with many each costs much and adds little. */
export function finalistsToAnneal(unknowns: number): number {
  return unknowns > 15 ? 4 : Math.min(8, 2 * unknowns);
}

/** How many starts of one group go on, so that the groups together send three for each finalist. */
export function winnersOf(group: SamplingPlan, whole: SamplingPlan, finalists: number): number {
  return Math.min(finalists, Math.ceil((3 * finalists * group.starts) / whole.starts));
}

/** No default is above this, so more are a caller's wish and are all run. */
const USUAL_STARTS = 1000;

/** With few unknowns fewer starts suffice: enough that, with half the rows bad, one in a billion samples has no clean one. */
export function sufficientStarts(starts: number, unknowns: number): number {
  if (starts > USUAL_STARTS) return starts;
  return Math.min(starts, Math.ceil(Math.log(1e-9) / Math.log1p(-(0.5 ** unknowns))));
}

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
  const groupRows = stages.groupRows;
  if (rowCount <= 2 * groupRows) return stages.race(data, plan);

  let size = Math.min(rowCount, Math.max(MERGED_ROWS, FEWEST_GROUPS * groupRows));
  // No sample holds more than half the rows, unless it is the first.
  const shuffled = Math.max(size, rowCount >> 1);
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
    const part = whole ? data : stages.sample(order, 0, size);
    candidates = stages.narrow(
      part,
      round === 0 ? [...stages.fixedStarts(part), ...candidates] : candidates,
      round,
    );
    onProgress?.(0.9);
    if (whole || candidates.length === 1) return candidates;
  }
}
