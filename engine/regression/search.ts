import { pickRows } from "../model/design";
import type { Rows } from "../linalg/rows";
import { ElementalFit, elementalFits } from "../linalg/elemental";
import { progressStage, type RunOptions } from "../core/options";
import { allRows, type Random, shuffleInPlace } from "../core/random";
import { medianStart } from "./median-start";

export type Progress = RunOptions["onProgress"];

/** A plane in working coordinates, and its value of the criterion being minimized. */
export interface Candidate {
  readonly coefficients: Float64Array;
  readonly objective: number;
  readonly converged: boolean;
}

/** One criterion on one set of rows. Neither method changes `start`. */
export interface Refiner {
  /** A few cheap steps. It may give an infinite objective for a result that does not beat `bar`. */
  probe(start: Float64Array, bar: number): Candidate;
  /** Steps on to a local minimum. */
  settle(start: Float64Array, onProgress?: Progress): Candidate;
}

export interface SearchPlan extends Pick<RunOptions, "onProgress"> {
  readonly starts: number;
  readonly random: Random;
  /** How many of the best starts are followed to the end. */
  readonly finalists: number;
}

/** The best few different candidates, the best first. */
export class Pool {
  readonly members: Candidate[] = [];

  constructor(private readonly capacity: number) {}

  /** The objective that a newcomer has to beat. */
  get bar(): number {
    return this.members.length < this.capacity ? Infinity : this.members[this.capacity - 1].objective;
  }

  offer(candidate: Candidate): void {
    const { members } = this;
    const { objective } = candidate;
    if (members.length > 0 && !(objective < this.bar)) return;
    if (members.some((member) => Math.abs(member.objective - objective) <= 1e-10 * objective)) return;
    const place = members.findIndex((member) => !(member.objective <= objective));
    members.splice(place < 0 ? members.length : place, 0, candidate);
    if (members.length > this.capacity) members.pop();
  }
}

export function bestOf(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, next) => (next.objective < best.objective ? next : best));
}

/** The progress of one of `count` equal parts. */
export function progressPart(onProgress: Progress, index: number, count: number): Progress {
  return progressStage(onProgress, index / count, (index + 1) / count);
}

const GROUP_ROWS = 300;
const GROUPS = 5;
const GROWTH = 6;

/**
 * Random elemental starts, selective iteration and nested extensions (Rousseeuw and Van Driessen 2006, section 3),
 * for any criterion. Very large data gets further nested samples, so that few candidates meet all the rows.
 * @returns local minima, the best first
 */
export function searchMinima(data: Rows, refinerFor: (rows: Rows) => Refiner, plan: SearchPlan): Candidate[] {
  const { rowCount, termCount } = data;
  const { starts, random, finalists, onProgress } = plan;
  const groupRows = Math.max(GROUP_ROWS, 10 * termCount);
  if (rowCount <= 2 * groupRows) {
    const refiner = refinerFor(data);
    const probed = probeStarts(data, refiner, { ...plan, onProgress: progressStage(onProgress, 0, 0.8) });
    return settleFinalists(data, refiner, probed, progressStage(onProgress, 0.8, 1));
  }

  const order = shuffleInPlace(allRows(rowCount), rowCount, random);
  let size = Math.min(rowCount, GROUPS * groupRows);
  const groups = Math.min(starts, Math.floor(size / groupRows));
  const searchShare = Math.max(0.1, 10_000 / (10_000 + rowCount));
  const edge = (group: number, total: number): number => Math.floor((group * total) / groups);
  let candidates: Candidate[] = [];
  for (let group = 0; group < groups; group++) {
    const rows = fullRankSample(data, order, edge(group, size), edge(group + 1, size));
    const part = {
      ...plan,
      starts: edge(group + 1, starts) - edge(group, starts),
      onProgress: progressPart(progressStage(onProgress, 0, searchShare), group, groups),
    };
    candidates.push(...probeStarts(rows, refinerFor(rows), part));
  }

  for (let keep = finalists; ; keep = Math.ceil(keep / 2)) {
    const whole = 2 * size > rowCount;
    const refiner = refinerFor(whole ? data : fullRankSample(data, order, 0, size));
    const pool = new Pool(keep);
    for (const { coefficients } of candidates) {
      pool.offer(refiner.probe(coefficients, pool.bar));
      onProgress?.(searchShare);
    }
    if (whole) return settleFinalists(data, refiner, pool.members, progressStage(onProgress, searchShare, 1));
    candidates = pool.members;
    size *= GROWTH;
  }
}

/** The best of `starts` elemental fits after a few steps each. */
export function probeStarts(data: Rows, refiner: Pick<Refiner, "probe">, plan: SearchPlan): Candidate[] {
  const pool = new Pool(plan.finalists);
  let done = 0;
  for (const { coefficients } of elementalFits(data, plan.starts, plan.random)) {
    pool.offer(refiner.probe(coefficients, pool.bar));
    if (++done % 16 === 0) plan.onProgress?.(done / plan.starts);
  }
  return pool.members;
}

/** The different local minima that `candidates` lead to, the best first. */
export function settleAll(
  refiner: Refiner,
  candidates: readonly Pick<Candidate, "coefficients">[],
  onProgress?: Progress,
): Candidate[] {
  const pool = new Pool(candidates.length);
  candidates.forEach(({ coefficients }, index) => {
    pool.offer(refiner.settle(coefficients, progressPart(onProgress, index, candidates.length)));
  });
  return pool.members;
}

function settleFinalists(
  data: Rows,
  refiner: Refiner,
  finalists: readonly Candidate[],
  onProgress: Progress,
): Candidate[] {
  if (!data.hasCategories) return settleAll(refiner, finalists, onProgress);
  const minima = settleAll(refiner, finalists, progressStage(onProgress, 0, 0.7));
  const extra = refiner.settle(medianStart(data, minima[0].coefficients), progressStage(onProgress, 0.7, 1));
  return [extra, ...minima].sort((left, right) => left.objective - right.objective);
}

/** A stretch of the shuffled rows, plus a row of each rare category that it missed. */
function fullRankSample(data: Rows, order: Int32Array, from: number, to: number): Rows {
  const rows = Array.from(order.subarray(from, to));
  const span = new ElementalFit(data);
  for (let step = 0; span.rank < data.termCount && step < order.length; step++) {
    const row = order[(from + step) % order.length];
    if (span.add(row) && step >= to - from) rows.push(row);
  }
  return pickRows(data, rows);
}
