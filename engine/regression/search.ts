import { pickRows } from "../model/design";
import type { Rows } from "../linalg/rows";
import { ElementalFit, elementalFits } from "../linalg/elemental";
import { leastSquares } from "../linalg/least-squares";
import { progressStage } from "../core/options";
import { type Candidate, Pool, type Progress, progressPart, type Start } from "../sampling/candidates";
import { likelyCleanHalves } from "../sampling/likely-clean";
import { groupRowsFor, nestedSearch, type SamplingPlan, winnersOf } from "../sampling/nested";
import { medianStart } from "./median-start";

/** One criterion on one set of rows. Neither method changes `start`. */
export interface Refiner {
  /** A few cheap steps. It may give an infinite objective for a result that does not beat `bar`. */
  probe(start: Float64Array, bar: number): Candidate;
  /** Steps on to a local minimum. */
  settle(start: Float64Array, onProgress?: Progress): Candidate;
  /** Leaves out the candidates that lie in the same valley as a better one, before they cost steps on more rows. */
  onePerValley?(candidates: Candidate[], anneals: boolean): Candidate[];
}

export interface PlaneSearch extends SamplingPlan {
  /** How many of the best starts are followed to the end. */
  readonly finalists: number;
  /** Whether the caller will anneal the minima, so that they need only lie in the right valley. */
  readonly anneals?: boolean;
}

/**
 * Random elemental starts, selective iteration and nested extensions (Rousseeuw and Van Driessen 2006, section 3),
 * for any criterion.
 * @returns local minima, the best first
 */
export function searchMinima(
  data: Rows,
  refinerFor: (rows: Rows) => Refiner,
  plan: PlaneSearch,
): Candidate[] {
  const { finalists, onProgress, anneals = false } = plan;
  const searchShare = Math.max(0.1, 8000 / (10_000 + data.rowCount));
  const whole = refinerFor(data);
  const refinerOn = (rows: Rows): Refiner => (rows === data ? whole : refinerFor(rows));
  const survivors = nestedSearch(
    data,
    {
      groupRows: groupRowsFor(data.termCount, anneals),
      sample: (order, from, to) => fullRankSample(data, order, from, to),
      race(rows, part) {
        const refiner = refinerOn(rows);
        // Where only the valley matters, a group's runners-up add little.
        const winners = refiner.onePerValley ? winnersOf(part, plan, finalists) : finalists;
        return probeStarts(rows, refiner, { ...part, finalists: winners });
      },
      fixedStarts(part) {
        const table = { rowCount: part.rowCount, columnCount: part.termCount, values: part.x };
        return likelyCleanHalves(table).map((rows) => leastSquares(part, rows));
      },
      narrow(rows, candidates, round) {
        const refiner = refinerOn(rows);
        const pool = new Pool(Math.ceil(finalists / 2 ** round));
        for (const { coefficients } of candidates) pool.offer(refiner.probe(coefficients, pool.bar));
        return (rows !== data && refiner.onePerValley?.(pool.members, anneals)) || pool.members;
      },
    },
    { ...plan, onProgress: progressStage(onProgress, 0, searchShare) },
  );
  return settleFinalists(data, whole, survivors, progressStage(onProgress, searchShare, 1));
}

/** The best of `starts` elemental fits after a few steps each. */
export function probeStarts(data: Rows, refiner: Pick<Refiner, "probe">, plan: PlaneSearch): Candidate[] {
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
  candidates: readonly Start[],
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
