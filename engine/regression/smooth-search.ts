import { floats } from "../core/arrays";
import type { Rows } from "../linalg/rows";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import { NormalEquations } from "../linalg/normal-equations";
import { seededRandom } from "../core/random";
import { medianInPlace, rowsWhere } from "../core/select";
import { type Criterion, fillCurvatures, fillInfluenceWeights } from "./criteria";
import { type StartSettings, SMALL_DATA } from "./options";
import type { Candidate, Progress } from "../sampling/candidates";
import { Hurdle } from "../sampling/hurdle";
import { sufficientStarts } from "../sampling/nested";
import { type Refiner, searchMinima, settleAll } from "./search";

/** Working residuals of this size are rounding error. */
const ROUNDING = 1e-14;
/** Newton's method takes over once a step moves the fit by less than this many scales, so it stays in the same valley. */
const NEAR = 0.03;
const NEWTON_REACH = 0.1;

/** Minimizes a criterion by reweighted least squares, and by Newton's method close to the minimum. */
export class SmoothRefiner implements Refiner {
  private readonly residuals: Float64Array;
  private readonly weights: Float64Array;
  private readonly equations: NormalEquations;
  /** The starts whose residuals are widest take no step. */
  private readonly hurdle = new Hurdle(0.6);
  private curvatures?: Float64Array;
  /** A good first guess for the next start, which is usually nearby. */
  private lastScale = 0;

  constructor(
    private readonly data: Rows,
    public criterion: Criterion,
    private readonly maxIterations: number,
  ) {
    this.residuals = floats(data.rowCount);
    this.weights = floats(data.rowCount);
    this.equations = new NormalEquations(data);
  }

  /** One improvement step of Salibian-Barrera and Yohai (2006), which needs only a rough scale. */
  probe(start: Float64Array, bar: number): Candidate {
    const { data, criterion, residuals } = this;
    const coefficients = start.slice();
    const scale = criterion.scale(residualsOf(data, coefficients, residuals), 0, 1);
    if (!this.hurdle.passes(scale) && bar < Infinity)
      return { coefficients, objective: Infinity, converged: false };
    if (scale > ROUNDING) {
      this.step(coefficients, scale, "quick");
      residualsOf(data, coefficients, residuals);
    }
    const hopeless = bar < Infinity && criterion.mayBeat?.(residuals, bar) === false;
    const objective = hopeless
      ? Infinity
      : criterion.objective(residuals, criterion.scale(residuals, scale, 1e-8));
    return { coefficients, objective, converged: false };
  }

  settle(start: Float64Array, onProgress?: Progress): Candidate {
    let state = this.evaluate(start.slice(), this.lastScale > 1e3 * ROUNDING ? this.lastScale : 0);
    let newtonFrom = 0;
    let lastDistance = 0;
    for (let iteration = 0, taken = 0; taken < this.maxIterations; iteration++) {
      if (state.scale <= ROUNDING) return { ...state, converged: true };
      onProgress?.(iteration / (iteration + 5));
      const newton = iteration >= newtonFrom && lastDistance < NEAR * state.scale;
      const coefficients = state.coefficients.slice();
      const distance = this.step(coefficients, state.scale, newton ? "newton" : "careful");
      const next =
        newton && !(distance < NEWTON_REACH * state.scale)
          ? undefined
          : this.evaluate(coefficients, state.scale);
      if (!next || (newton && !(next.objective <= state.objective * (1 + 1e-12)))) {
        if (next) residualsOf(this.data, state.coefficients, this.residuals);
        newtonFrom = iteration + 3;
        continue;
      }
      state = next;
      taken++;
      // A Newton step leaves an error of about its own square, but reweighting can crawl.
      const shrinkage = this.criterion.exactCurvature
        ? (3 * distance) / state.scale
        : distance / lastDistance || 0;
      const error = distance * (newton ? Math.min(1, shrinkage) : 100);
      if (error <= 1e-7 * state.scale || distance <= ROUNDING) return { ...state, converged: true };
      lastDistance = distance;
    }
    return { ...state, converged: false };
  }

  /** A smooth valley has one minimum. */
  onePerValley(candidates: Candidate[]): Candidate[] {
    return settleAll(this, candidates);
  }

  private evaluate(
    coefficients: Float64Array,
    guess: number,
  ): { coefficients: Float64Array; scale: number; objective: number } {
    const residuals = residualsOf(this.data, coefficients, this.residuals);
    const scale = (this.lastScale = this.criterion.scale(residuals, guess, 1e-13));
    return { coefficients, scale, objective: this.criterion.objective(residuals, scale) };
  }

  /** Moves the plane whose residuals are at hand, and returns the typical change in a fitted value; Infinity if it cannot. */
  private step(coefficients: Float64Array, scale: number, kind: "quick" | "careful" | "newton"): number {
    const newton = kind === "newton";
    const { residuals, weights, equations } = this;
    const influence = this.criterion.influence(residuals, scale);
    fillInfluenceWeights(residuals, influence, scale, weights);
    const curvatures = newton ? (this.curvatures ??= floats(weights.length)) : weights;
    if (newton) fillCurvatures(residuals, influence, scale, curvatures);
    equations.clear();
    equations.addStep(residuals, weights, curvatures);
    if (equations.factor() < coefficients.length) {
      if (newton) return Infinity;
      if (kind === "careful") return this.stepByOrthogonalizing(coefficients);
    }
    return Math.sqrt(Math.abs(equations.step(coefficients)) / residuals.length);
  }

  /** One row far out in the predictors, yet near the plane, hides the other rows from the normal equations. */
  private stepByOrthogonalizing(coefficients: Float64Array): number {
    const { data, residuals, weights } = this;
    const rows = rowsWhere(data.rowCount, (row) => weights[row] > 0);
    coefficients.set(leastSquares(data, rows, { weights, fallback: coefficients }).coefficients);
    const changes = residualsOf(data, coefficients).map((residual, row) =>
      Math.abs(residual - residuals[row]),
    );
    return medianInPlace(changes);
  }
}

/** The fast-S algorithm (Salibian-Barrera and Yohai 2006, J. Comput. Graph. Stat. 15, 414-427); the best minimum first. */
export function searchSmooth(
  data: Rows,
  criterion: Criterion,
  { starts, seed, maxIterations }: StartSettings,
  onProgress?: Progress,
): Candidate[] {
  return searchMinima(data, (rows) => new SmoothRefiner(rows, criterion, maxIterations), {
    // As if for one more term, since no annealing follows.
    starts: sufficientStarts(starts, data.termCount + 1),
    random: seededRandom(seed),
    finalists: data.rowCount <= SMALL_DATA ? 15 : 5,
    onProgress,
  });
}
