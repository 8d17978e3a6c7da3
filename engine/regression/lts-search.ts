import { halfCoverage } from "../model/design";
import { type Rows, startsWithOnes } from "../linalg/rows";
import { leastSquares, squaredLengths } from "../linalg/least-squares";
import { progressStage, type RunOptions } from "../core/options";
import type { Random } from "../core/random";
import { ltsLocationOfSorted } from "../univariate/lts-location";
import { Concentration } from "./concentration";
import { DEFAULT_ITERATIONS, defaultStarts } from "./options";
import { bestOf, type Candidate, onePerValley, type Progress, type Start } from "../sampling/candidates";
import { annealBest } from "../sampling/anneal";
import { EdgeWalk, WALKING_ROWS } from "../sampling/edge-walk";
import { Hurdle } from "../sampling/hurdle";
import { finalistsToAnneal, sufficientStarts } from "../sampling/nested";
import { sweepLines } from "./lts-line";
import { probeStarts, type Refiner, searchMinima } from "./search";
import { bestSwap } from "./swap";

export const LTS_ALGORITHMS = ["fast", "elemental", "iterated"] as const;
export type LtsAlgorithm = (typeof LTS_ALGORITHMS)[number];

export interface TrimmedSearch extends Pick<RunOptions, "onProgress"> {
  readonly random: Random;
  /** Rows the criterion covers; defaults to the most robust choice. */
  readonly coverage?: number;
  readonly starts?: number;
  readonly algorithm?: LtsAlgorithm;
  /** C-steps allowed to one start. */
  readonly maxIterations?: number;
}

/** In working coordinates. */
export interface TrimmedSolution extends Candidate {
  /** The rows covered, ascending. */
  readonly subset: Int32Array;
}

/** Up to this many rows, the exact line is quicker to find than a good one. */
const SWEEP_ROWS = 250;
/** Up to this many, a minimum costs so little that many are tried. */
const THOROUGH_ROWS = 300;
const STARTS_A_ROW = 3;
/** Finalists times rows. */
const WIDE_ROW_BUDGET = 8000;
/** Above this many, annealing leaves next to nothing for single exchanges to gain. */
const SWAP_ROWS = 600;

/** The same share of a sample as `coverage` is of all the data. */
export function coverageOf(sample: Rows, coverage: number, rowCount: number): number {
  if (sample.rowCount === rowCount) return coverage;
  return Math.max(halfCoverage(sample), Math.floor((sample.rowCount * coverage) / rowCount));
}

/** Minimizes the sum of the `coverage` smallest squared residuals by C-steps. */
export class LtsRefiner implements Refiner {
  readonly steps: Concentration;
  private readonly hurdles = [new Hurdle(0.5), new Hurdle(0.3)];
  private edge?: EdgeWalk;

  constructor(
    data: Rows,
    coverage: number,
    private readonly maxIterations = DEFAULT_ITERATIONS,
  ) {
    this.steps = new Concentration(data, coverage);
  }

  /** Two steps, each only for a start that compares well with those before it. */
  probe(start: Float64Array): Candidate {
    const { steps } = this;
    const coefficients = start.slice();
    let objective = steps.measure(coefficients);
    steps.forget();
    for (const hurdle of this.hurdles) {
      if (!hurdle.passes(objective)) return { coefficients, objective: Infinity, converged: false };
      if (!steps.refit(coefficients)) break;
      objective = steps.measure(coefficients);
    }
    return { coefficients, objective, converged: false };
  }

  settle(start: Float64Array, onProgress?: Progress): Candidate {
    return this.concentrate(start, this.maxIterations, onProgress);
  }

  concentrate(start: Float64Array, limit: number, onProgress?: Progress): Candidate {
    const { steps } = this;
    const coefficients = start.slice();
    // A caller who counts the steps gets just those.
    const walks = steps.data.rowCount > WALKING_ROWS && limit >= DEFAULT_ITERATIONS;
    steps.forget();
    let objective = steps.measure(coefficients);
    for (let step = 0; step < limit; step++) {
      if (!steps.refit(coefficients)) return { coefficients, objective, converged: true };
      onProgress?.(step / (step + (walks ? 3 : 20)));
      if (walks && step > 0) coefficients.set(this.walk().descend(steps.pace));
      const before = objective;
      objective = steps.measure(coefficients);
      // Tied rows can trade places for ever without gaining anything.
      if (objective >= before * (1 - 1e-13) && objective < Infinity)
        return { coefficients, objective, converged: true };
    }
    return { coefficients, objective, converged: false };
  }

  /** A valley holds many minima, so without annealing each start is a further chance. */
  onePerValley(candidates: Candidate[], anneals: boolean): Candidate[] {
    if (!anneals) return candidates;
    const { steps } = this;
    const rowsOf = ({ coefficients }: Start): Int32Array => {
      steps.measure(coefficients);
      return steps.subset();
    };
    // With skewed predictors, a few far rows make the difference between two valleys.
    return onePerValley(candidates, steps.data.rowCount, rowsOf, squaredLengths(steps.data));
  }

  anneal({ coefficients }: Start, stepCount: number, random: Random, onProgress?: Progress): Candidate {
    const { steps } = this;
    steps.forget();
    steps.measure(coefficients);
    steps.refit(coefficients.slice());
    return this.settle(this.walk().anneal(stepCount, random, onProgress));
  }

  /** Applies `move` and settles again for as long as that helps. */
  improve(candidate: Candidate, move: (from: Float64Array) => Float64Array | undefined): Candidate {
    for (let best = candidate; ;) {
      this.steps.measure(best.coefficients);
      const start = move(best.coefficients);
      const next = start && this.settle(start);
      if (!next || !(next.objective < best.objective * (1 - 1e-10))) return best;
      best = next;
    }
  }

  swap(candidate: Candidate): Candidate {
    return this.improve(candidate, (from) => bestSwap(this.steps.data, this.steps.subset(), from));
  }

  adjustIntercept(candidate: Candidate): Candidate {
    const { data, residuals, coverage } = this.steps;
    if (!startsWithOnes(data)) return candidate;
    return this.improve(candidate, (from) => {
      const shift = ltsLocationOfSorted(residuals.slice().sort(), coverage).location;
      return from.map((value, term) => (term === 0 ? value + shift : value));
    });
  }

  /** The candidate with its rows, refitted by the accurate method. */
  finish({ coefficients: fallback, converged }: Candidate): TrimmedSolution {
    const { steps } = this;
    steps.measure(fallback);
    const { coefficients } = leastSquares(steps.data, steps.subset(), { fallback });
    return { coefficients, objective: steps.measure(coefficients), converged, subset: steps.subset() };
  }

  private walk(): EdgeWalk {
    return (this.edge ??= new EdgeWalk(this.steps));
  }
}

export function defaultTrimmedStarts(data: Rows, algorithm: LtsAlgorithm): number {
  if (algorithm === "elemental") return 10_000;
  return algorithm === "fast" ? defaultStarts(data) : 500;
}

/**
 * The starts to run, the finalists to settle and the minima to improve by exchanges. Real tables, with their skewed
 * predictors and clusters, have more valleys than normal ones, and annealing does not cross from one to another.
 */
function effortFor(
  { rowCount, termCount }: Rows,
  starts: number,
): { starts: number; finalists: number; swapped: number } {
  const run = Math.max(sufficientStarts(starts, termCount), Math.min(starts, STARTS_A_ROW * rowCount));
  if (rowCount <= THOROUGH_ROWS) return { starts: run, finalists: 30, swapped: 10 };
  // With many terms each finalist costs much, so a long table affords only the few that annealing needs.
  const affordable = Math.max(finalistsToAnneal(termCount), Math.floor(WIDE_ROW_BUDGET / rowCount));
  return { starts: run, finalists: termCount > 15 ? Math.min(16, affordable) : 16, swapped: 0 };
}

/**
 * FAST-LTS (Rousseeuw and Van Driessen 2006), followed by annealing; a short line is solved exactly. The other two
 * algorithms are those of Torti, Perrotta, Atkinson and Riani (2011): the best elemental fit as it is, and every start
 * iterated to convergence.
 */
export function searchLts(data: Rows, options: TrimmedSearch): TrimmedSolution {
  const { random, onProgress, maxIterations, algorithm = "fast", coverage = halfCoverage(data) } = options;
  const { starts = defaultTrimmedStarts(data, algorithm) } = options;
  const refiner = new LtsRefiner(data, coverage, maxIterations);
  const origin = new Float64Array(data.termCount);

  if (algorithm !== "fast") {
    const probe = (start: Float64Array): Candidate =>
      algorithm === "iterated"
        ? refiner.settle(start)
        : { ...refiner.concentrate(start, 0), converged: true };
    const [best] = probeStarts(data, { probe }, { starts, random, onProgress, finalists: 1 });
    if (algorithm === "iterated") return refiner.finish(best);
    refiner.steps.measure(best.coefficients);
    return { ...best, subset: refiner.steps.subset() };
  }
  if (coverage === data.rowCount)
    return refiner.finish({ coefficients: origin, objective: 0, converged: true });
  if (startsWithOnes(data) && data.termCount === 1)
    return refiner.finish(refiner.adjustIntercept(refiner.settle(origin)));
  if (startsWithOnes(data) && data.termCount === 2 && data.rowCount <= SWEEP_ROWS) {
    const lines = sweepLines(data, coverage);
    if (lines.length > 0) return refiner.finish(bestOf(lines.map((line) => refiner.settle(line))));
  }

  const effort = effortFor(data, starts);
  const minima = searchMinima(
    data,
    (rows) =>
      rows === data
        ? refiner
        : new LtsRefiner(rows, coverageOf(rows, coverage, data.rowCount), maxIterations),
    {
      ...effort,
      random,
      anneals: true,
      onProgress: progressStage(onProgress, 0, 0.6),
    },
  );
  const annealing = { starts, onProgress: progressStage(onProgress, 0.6, 0.95) };
  const annealed = annealBest(minima, refiner.steps, annealing, (start, steps, progress) =>
    refiner.anneal(start, steps, random, progress),
  );
  if (data.rowCount > SWAP_ROWS) return refiner.finish(annealed);
  const swapped = [annealed, ...minima.slice(0, effort.swapped)].map((minimum) => refiner.swap(minimum));
  return refiner.finish(refiner.adjustIntercept(bestOf(swapped)));
}
