import { seededRandom } from "../core/random";
import type { Candidate, Progress, Start } from "../sampling/candidates";
import type { Ellipsoid } from "./ellipsoid";
import type { Points } from "./sample";
import { type Stepper, findFinalists, resume, settleEach } from "./search";

/** An estimate in working coordinates, consistent at the normal: always a weighted mean and a scaled weighted covariance. */
export interface Scatter {
  readonly ellipsoid: Ellipsoid;
  /** From 0 to 1, one a row. */
  readonly weights: Float64Array;
  /** The rows that it rests on, ascending. */
  readonly subset: Int32Array;
  readonly converged: boolean;
}

export interface Estimator extends Stepper {
  /** The estimate at the local minimum that the ellipsoid is in. */
  finish(): Scatter;
}

/** The best estimate that `starts` lead to, and all the minima met, to start a neighbouring setting from. */
export function bestEstimate(
  estimator: Estimator,
  starts: readonly Start[],
  onProgress?: Progress,
): { estimate: Scatter; minima: Candidate[] } {
  const minima = settleEach(estimator, starts, onProgress);
  resume(estimator, minima[0]);
  return { estimate: estimator.finish(), minima };
}

export function finalistsFor(
  points: Points,
  stepperFor: (points: Points) => Stepper,
  {
    starts,
    seed,
    onProgress,
  }: { readonly starts: number; readonly seed: number; readonly onProgress?: Progress },
): Candidate[] {
  return findFinalists(points, stepperFor, { starts, random: seededRandom(seed), onProgress });
}

/** The geometric mean of the half-axes. */
export const radiusOf = ({ logDeterminant, dimension }: Ellipsoid): number =>
  Math.exp(logDeterminant / (2 * dimension));
