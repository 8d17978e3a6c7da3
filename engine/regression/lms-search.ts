import { pickRows } from "../model/design";
import { type Rows, startsWithOnes } from "../linalg/rows";
import { progressStage } from "../core/options";
import { smallestRows } from "../core/select";
import { Concentration } from "./concentration";
import { coverageOf, type TrimmedSearch, type TrimmedSolution } from "./lts-search";
import { minimaxFit } from "./minimax";
import { DEFAULT_ITERATIONS, SMALL_DATA } from "./options";
import { bestOf, type Candidate, type Progress } from "../sampling/candidates";
import { probeStarts, type Refiner, searchMinima } from "./search";

/** Past this many rows, a minimax step gains too little to pay for itself. */
const MINIMAX_ROWS = 2000;

/** Minimizes the squared residual of rank `coverage`. */
export class LmsRefiner implements Refiner {
  private readonly steps: Concentration;

  constructor(
    private readonly data: Rows,
    private readonly coverage: number,
    private readonly maxIterations = DEFAULT_ITERATIONS,
  ) {
    this.steps = new Concentration(data, coverage);
  }

  evaluate(coefficients: Float64Array): Candidate {
    this.steps.measure(coefficients);
    return { coefficients: coefficients.slice(), objective: this.steps.threshold ** 2, converged: true };
  }

  probe(start: Float64Array): Candidate {
    return this.concentrate(start, 2);
  }

  settle(start: Float64Array, onProgress?: Progress): Candidate {
    const small = this.data.rowCount <= MINIMAX_ROWS;
    const near = this.concentrate(start, small ? 2 : 20, onProgress);
    return this.descend(near, (from) => (small ? this.minimaxStep(from) : this.centered(from)));
  }

  /** Also tries doing without each row that holds the plane (Hawkins 1993, Comput. Stat. Data Anal. 16, 81-101). */
  swap(candidate: Candidate): Candidate {
    const { data, steps } = this;
    if (this.coverage === data.rowCount) return candidate;
    return this.descend(candidate, (from) => {
      const wider = new Int32Array(this.coverage + 1);
      const { objective } = this.evaluate(from);
      smallestRows(steps.residuals.map(Math.abs), wider, new Float64Array(data.rowCount));
      const edge = wider.filter((row) => steps.residuals[row] ** 2 >= objective * (1 - 1e-8));
      for (const dropped of edge.subarray(0, 2 * data.termCount + 2)) {
        const fit = minimaxFit(
          pickRows(
            data,
            wider.filter((row) => row !== dropped),
          ),
        );
        if (fit && this.evaluate(fit).objective < objective * (1 - 1e-9)) return fit;
      }
      return undefined;
    });
  }

  finish(candidate: Candidate): TrimmedSolution {
    this.steps.measure(candidate.coefficients);
    return { ...candidate, subset: this.steps.subset() };
  }

  /** The best plane met on a run of C-steps, which leave a poor start faster than minimax steps do. */
  private concentrate(start: Float64Array, limit: number, onProgress?: Progress): Candidate {
    const coefficients = start.slice();
    this.steps.forget();
    let best = this.evaluate(coefficients);
    for (let step = 0; step < limit && this.steps.refit(coefficients); step++) {
      this.steps.measure(coefficients);
      const objective = this.steps.threshold ** 2;
      if (objective < best.objective) best = { ...best, coefficients: coefficients.slice(), objective };
      onProgress?.(step / limit);
    }
    return best;
  }

  private descend(candidate: Candidate, move: (from: Float64Array) => Float64Array | undefined): Candidate {
    let best = candidate;
    for (let step = 0; step < this.maxIterations; step++) {
      const moved = move(best.coefficients);
      const next = moved && this.evaluate(moved);
      if (!next || !(next.objective < best.objective * (1 - 1e-10))) return best;
      best = next;
    }
    return { ...best, converged: false };
  }

  private minimaxStep(from: Float64Array): Float64Array | undefined {
    this.steps.measure(this.centered(from));
    return minimaxFit(pickRows(this.data, this.steps.subset()));
  }

  /** With its intercept at the middle of the narrowest band that covers enough residuals. */
  private centered(from: Float64Array): Float64Array {
    if (!startsWithOnes(this.data)) return from;
    this.steps.measure(from);
    const sorted = this.steps.residuals.slice().sort();
    const reach = this.coverage - 1;
    let first = 0;
    for (let place = 1; place + reach < sorted.length; place++) {
      if (sorted[place + reach] - sorted[place] < sorted[first + reach] - sorted[first]) first = place;
    }
    return from.map((value, term) =>
      term === 0 ? value + (sorted[first] + sorted[first + reach]) / 2 : value,
    );
  }
}

/** "elemental" is the best plane through a few rows, as in PROGRESS; "fast" refines the best of them. */
export function searchLms(
  data: Rows,
  options: TrimmedSearch & { coverage: number; starts: number },
): TrimmedSolution {
  const { random, onProgress, maxIterations, coverage, starts } = options;
  const refiner = new LmsRefiner(data, coverage, maxIterations);
  if (options.algorithm === "elemental") {
    const probe = (start: Float64Array): Candidate => refiner.evaluate(start);
    return refiner.finish(probeStarts(data, { probe }, { starts, random, onProgress, finalists: 1 })[0]);
  }
  const small = data.rowCount <= SMALL_DATA;
  const minima = searchMinima(
    data,
    (rows) =>
      rows === data
        ? refiner
        : new LmsRefiner(rows, coverageOf(rows, coverage, data.rowCount), maxIterations),
    { starts, random, finalists: small ? 50 : 10, onProgress: progressStage(onProgress, 0, 0.9) },
  );
  if (data.rowCount > MINIMAX_ROWS) return refiner.finish(minima[0]);
  return refiner.finish(bestOf(minima.slice(0, small ? 10 : 1).map((minimum) => refiner.swap(minimum))));
}
