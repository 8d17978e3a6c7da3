import { indicator } from "../core/select";
import { progressStage, type RunOptions } from "../core/options";

export type Progress = RunOptions["onProgress"];

/** A plane's coefficients or an ellipsoid's `state`, in working coordinates. */
export interface Start {
  readonly coefficients: Float64Array;
}

/** A fit, and its value of the objective being minimized. */
export interface Candidate extends Start {
  readonly objective: number;
  readonly converged: boolean;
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

/** Fits that share so many of their rows lie in one valley; unrelated halves of clean data share at most about 0.7. */
const SAME_VALLEY = 0.85;

/**
 * Leaves out each candidate that covers nearly the same rows as an earlier one.
 * @param weights what each row counts for; all alike if absent
 */
export function onePerValley(
  candidates: readonly Candidate[],
  rowCount: number,
  rowsOf: (candidate: Candidate) => Int32Array,
  weights?: Float64Array,
): Candidate[] {
  const valleys: Float64Array[] = [];
  return candidates.filter((candidate) => {
    const rows = rowsOf(candidate);
    for (const inside of valleys) {
      let shared = 0;
      let total = 0;
      for (let place = 0; place < rows.length; place++) {
        const weight = weights ? weights[rows[place]] : 1;
        shared += weight * inside[rows[place]];
        total += weight;
      }
      if (shared >= SAME_VALLEY * total) return false;
    }
    return valleys.push(indicator(rowCount, rows)) > 0;
  });
}
