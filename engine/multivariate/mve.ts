import { chiSquareQuantile } from "../core/distributions";
import { allRows } from "../core/random";
import { Covering } from "./covering";
import { type Scatter, type Estimator, radiusOf } from "./estimate";
import { pickPoints } from "./sample";

const MAX_ROUNDS = 200;
const TIGHTENING_STEPS = 40;

/**
 * Minimum volume ellipsoid (Rousseeuw 1985): the smallest that covers a given number of rows. A cheap step takes the
 * shape of the covered rows (Maronna, Martin and Yohai 2006, section 6.7.3); settling wraps them more tightly.
 */
export class Mve extends Covering implements Estimator {
  /** The squared distance that just covers the subset. */
  private reach = 0;

  begin(): void {
    this.reach = this.takeNearest();
  }

  step(): number {
    this.ellipsoid.fitSolid(this.points, this.subset);
    return this.cover();
  }

  settle(): { objective: number; converged: boolean } {
    return this.tighten();
  }

  finish(): Scatter {
    const { ellipsoid, points, subset } = this;
    const { converged, weights } = this.tighten();
    // With every row covered, the outermost stands at its expected rank.
    const share = Math.min(subset.length / points.rowCount, 1 - 0.5 / points.rowCount);
    if (this.reach > 0) ellipsoid.scale(this.reach / chiSquareQuantile(share, points.dimension));
    return { ellipsoid, subset, weights, converged };
  }

  private cover(): number {
    this.begin();
    return radiusOf(this.ellipsoid) * Math.sqrt(this.reach);
  }

  /** Wraps the covered rows and covers afresh, until the volume stops falling. */
  private tighten(): { objective: number; converged: boolean; weights: Float64Array } {
    let objective = Infinity;
    for (let round = 1; ; round++) {
      const weights = this.wrap();
      const next = this.cover();
      const converged = !(next < objective * (1 - 1e-3));
      if (converged || round === MAX_ROUNDS) return { objective: next, converged, weights };
      objective = next;
    }
  }

  /** Titterington's (1978) multiplicative algorithm for the smallest ellipsoid around the subset. */
  private wrap(): Float64Array {
    const { ellipsoid, points, subset } = this;
    const covered = pickPoints(points, subset);
    const rows = allRows(subset.length);
    const shares = new Float64Array(subset.length).fill(1);
    let largest = 1;
    ellipsoid.fitSolid(covered, rows, shares);
    for (let step = 0; step < TIGHTENING_STEPS; step++) {
      const squares = ellipsoid.squaredDistances(covered, this.squares);
      const divisor = largest * (points.dimension + 1);
      largest = 0;
      for (let row = 0; row < shares.length; row++) {
        shares[row] *= (1 + squares[row]) / divisor;
        largest = Math.max(largest, shares[row]);
      }
      ellipsoid.fitSolid(covered, rows, shares);
    }
    const weights = new Float64Array(points.rowCount);
    subset.forEach((row, place) => (weights[row] = shares[place] / largest));
    ellipsoid.fitSolid(points, subset, weights);
    return weights;
  }
}
