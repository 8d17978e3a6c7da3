import type { Rows } from "../linalg/rows";
import { fillWeights, meanRho, mScale, type Rho, tauScale } from "../rho";

/** A smooth function of the residuals that reweighted least squares can minimize. */
export interface Criterion {
  /** The scale that residuals are divided by; `guess` may be 0. */
  scale(residuals: Float64Array, guess: number, tolerance: number): number;
  objective(residuals: Float64Array, scale: number): number;
  /** The loss whose M-estimate has the same estimating equation at these residuals. */
  influence(residuals: Float64Array, scale: number): Influence;
  /** Whether psi′ of that loss is the whole of the curvature at a minimum. */
  readonly exactCurvature: boolean;
  /** A quick test, false only if the objective is at least `bar`. */
  mayBeat?(residuals: Float64Array, bar: number): boolean;
}

/** Losses with their shares, which add up to 1. */
export type Influence = readonly { readonly loss: Rho; readonly share: number }[];

export function fillInfluenceWeights(
  residuals: Float64Array,
  influence: Influence,
  scale: number,
  weights: Float64Array,
): void {
  const [first, second] = influence;
  fillWeights(residuals, first.loss, scale, weights);
  if (!second) return;
  const others = new Float64Array(weights.length);
  fillWeights(residuals, second.loss, scale, others);
  for (let row = 0; row < weights.length; row++)
    weights[row] = first.share * weights[row] + second.share * others[row];
}

/** Sets `curvatures` to psi′ of each scaled residual. */
export function fillCurvatures(
  residuals: Float64Array,
  influence: Influence,
  scale: number,
  curvatures: Float64Array,
): void {
  curvatures.fill(0);
  for (const { loss, share } of influence) {
    if (loss.family === "bisquare")
      addBisquareCurvatures(residuals, 1 / (scale * loss.constant), share, curvatures);
    else
      for (let row = 0; row < residuals.length; row++)
        curvatures[row] += share * loss.psiDerivative(residuals[row] / scale);
  }
}

function addBisquareCurvatures(
  residuals: Float64Array,
  inverse: number,
  share: number,
  curvatures: Float64Array,
): void {
  for (let row = 0; row < residuals.length; row++) {
    const rest = 1 - residuals[row] * inverse * residuals[row] * inverse;
    // max(0, rest) without a branch that would often be guessed wrong.
    const inside = rest > -1e300 ? 0.5 * (rest + Math.abs(rest)) : 0;
    curvatures[row] += share * inside * (5 * inside - 4);
  }
}

/** The mean loss that an S scale is solved for. As in robustbase, it allows for the coefficients fitted. */
export function sTarget({ rowCount, termCount }: Rows, breakdown: number): number {
  return (breakdown * (rowCount - termCount)) / rowCount;
}

export function sCriterion(loss: Rho, target: number): Criterion {
  const influence = [{ loss, share: 1 }];
  return {
    scale: (residuals, guess, tolerance) => mScale(residuals, loss, target, guess, tolerance),
    objective: (_, scale) => scale,
    influence: () => influence,
    exactCurvature: true,
    mayBeat: (residuals, bar) => bar > 0 && meanRho(residuals, loss, bar) < target,
  };
}

export function fixedScaleCriterion(loss: Rho, scale: number): Criterion {
  const influence = [{ loss, share: 1 }];
  return {
    scale: () => scale,
    objective: (residuals) =>
      loss.max < Infinity
        ? meanRho(residuals, loss, scale)
        : residuals.reduce((sum, residual) => sum + loss.rho(residual / scale), 0),
    influence: () => influence,
    exactCurvature: true,
  };
}

export function tauCriterion(scaleLoss: Rho, target: number, loss: Rho): Criterion {
  let weights = new Float64Array(0);
  const meanPull = (residuals: Float64Array, of: Rho, scale: number): number => {
    if (weights.length !== residuals.length) weights = new Float64Array(residuals.length);
    fillWeights(residuals, of, scale, weights);
    let sum = 0;
    for (let row = 0; row < residuals.length; row++) sum += weights[row] * residuals[row] * residuals[row];
    return sum / (residuals.length * scale * scale);
  };
  return {
    scale: (residuals, guess, tolerance) => mScale(residuals, scaleLoss, target, guess, tolerance),
    objective: (residuals, scale) => tauScale(residuals, scale, loss),
    exactCurvature: false,
    influence: (residuals, scale) => {
      const slack = 2 * loss.max * meanRho(residuals, loss, scale) - meanPull(residuals, loss, scale);
      const share = slack > 0 ? slack / (slack + meanPull(residuals, scaleLoss, scale)) : 0;
      return [
        { loss: scaleLoss, share },
        { loss, share: 1 - share },
      ];
    },
  };
}
