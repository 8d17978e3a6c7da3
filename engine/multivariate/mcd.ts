import { copyOf, floats, integers } from "../core/arrays";
import { chiSquareCdf, chiSquareQuantile } from "../core/distributions";
import { memoized } from "../core/memoize";
import { indicator, smallestRows } from "../core/select";
import { type Candidate, type Start } from "../sampling/candidates";
import { annealBest } from "../sampling/anneal";
import { EdgeWalk, WALKING_ROWS } from "../sampling/edge-walk";
import type { SamplingPlan } from "../sampling/nested";
import { ltsLocationOfSorted } from "../univariate/lts-location";
import { RunningScatter } from "./running-scatter";
import { resume, settleEach } from "./search";
import { Covering } from "./covering";
import { type Scatter, type Estimator, radiusOf } from "./estimate";

const MAX_STEPS = 1000;
/** In many dimensions exchanges go on and on, for ever smaller gains. */
const MAX_EXCHANGES = 30;
/** How many rows on each side of the subset's edge are tried for an exchange. */
const EDGE_ROWS = 12;
/** The other minima kept in small data, for a search at a neighbouring breakdown point to start from. */
const RIVALS = 2;

const isSame = (left: Float64Array, right: Float64Array): boolean =>
  left.every((value, at) => value === right[at]);

/** Restores the covariance of a normal cut down to its central `share` (Croux and Haesbroeck 1999). */
export const trimmingFactor = memoized(
  (share: number, dimension: number) =>
    share / chiSquareCdf(chiSquareQuantile(share, dimension), dimension + 2),
);

/**
 * Minimum covariance determinant: the subset whose covariance has the least determinant. Concentration steps
 * (Rousseeuw and Van Driessen 1999), and where they stall, annealing and exchanges of one row for another (Hawkins
 * and Olive 1999).
 */
export class Mcd extends Covering implements Estimator {
  private walking?: { scatter: RunningScatter; walk: EdgeWalk };
  /** The minimum to which the subset belongs, if it belongs to one. */
  private settled?: Float64Array;

  begin(): void {}

  step(): number {
    this.settled = undefined;
    this.takeNearest();
    this.ellipsoid.fitSolid(this.points, this.subset);
    return radiusOf(this.ellipsoid);
  }

  settle(): { objective: number; converged: boolean } {
    const { rowCount } = this.points;
    // In large data, annealing leaves next to nothing for single exchanges to gain.
    const large = rowCount > WALKING_ROWS;
    const { state } = this.ellipsoid;
    const before = state.slice();
    let objective = Infinity;
    let exchanged = false;
    for (let step = 0, exchanges = 0; step < MAX_STEPS; step++) {
      before.set(state);
      const next = this.step();
      if (next < objective * (1 - 1e-13) && !isSame(state, before)) {
        exchanged = false;
        if (large && step > 0) this.walkOn((walk) => walk.descend(step === 1 ? rowCount / 50 : 0));
      } else if (large || exchanged || ++exchanges > MAX_EXCHANGES || !this.exchange()) {
        this.settled = state.slice();
        return { objective: next, converged: true };
      } else exchanged = true;
      objective = next;
    }
    return { objective, converged: false };
  }

  /** One variable needs no search: the best rows are neighbours in order. */
  solve(): Candidate[] | undefined {
    const { points, subset, ellipsoid } = this;
    if (points.dimension > 1) return undefined;
    ellipsoid.center[0] = ltsLocationOfSorted(copyOf(points.values).sort(), subset.length).location;
    ellipsoid.whitener[0] = 1;
    const objective = this.step();
    this.settled = ellipsoid.state.slice();
    return [{ objective, coefficients: this.settled, converged: true }];
  }

  coveredRows(start: Start): Int32Array {
    resume(this, start);
    this.settled = undefined;
    this.takeNearest();
    return this.subset;
  }

  polish(finalists: readonly Candidate[], plan: SamplingPlan): Candidate[] {
    // A lone finalist has no rival to be measured against.
    const minima =
      finalists.length > 1 ? settleEach(this, finalists) : [{ ...finalists[0], objective: Infinity }];
    const best = annealBest(minima, this.walker().scatter, plan, (start, steps, onProgress) => {
      resume(this, start);
      this.step();
      this.walkOn((walk) => walk.anneal(steps, plan.random, onProgress));
      return { ...this.settle(), coefficients: this.ellipsoid.state.slice() };
    });
    const rivals = this.points.rowCount > WALKING_ROWS ? [] : minima.filter((minimum) => minimum !== best);
    return [best, ...rivals.slice(0, RIVALS)];
  }

  finish(): Scatter {
    const { ellipsoid, points, subset } = this;
    const converged = (this.settled && isSame(this.settled, ellipsoid.state)) || this.settle().converged;
    ellipsoid.scale(trimmingFactor(subset.length / points.rowCount, points.dimension));
    return { ellipsoid, subset, weights: indicator(points.rowCount, subset), converged };
  }

  private walker(): { scatter: RunningScatter; walk: EdgeWalk } {
    if (this.walking) return this.walking;
    const scatter = new RunningScatter(this.points, this.subset.length);
    return (this.walking = { scatter, walk: new EdgeWalk(scatter) });
  }

  /** Moves the ellipsoid to where a walk from the subset ends. */
  private walkOn(run: (walk: EdgeWalk) => Float64Array): void {
    const { scatter, walk } = this.walker();
    if (scatter.reset(this.subset, this.ellipsoid)) this.ellipsoid.state.set(run(walk));
  }

  /** Makes the exchange across the subset's edge that lowers the determinant most, if any does. */
  private exchange(): boolean {
    const { ellipsoid, points, subset, squares, scratch } = this;
    const size = subset.length;
    if (size === points.rowCount) return false;
    const edgeRows = (count: number): Int32Array => {
      const rows = integers(Math.min(EDGE_ROWS, count));
      smallestRows(keys, rows, scratch);
      return rows;
    };
    const keys = floats(points.rowCount).fill(Infinity);
    for (let place = 0; place < size; place++) keys[subset[place]] = -squares[subset[place]];
    const leaving = edgeRows(size);
    keys.set(squares);
    for (let place = 0; place < size; place++) keys[subset[place]] = Infinity;
    const entering = edgeRows(points.rowCount - size);
    const enteringPlaces = Array.from(entering, (row) => this.whitened(row));

    let best = { ratio: 1 - 1e-11, out: -1, into: -1 };
    const leverage = (row: number): number => 1 / size + squares[row] / (size - 1);
    for (const out of leaving) {
      const place = this.whitened(out);
      enteringPlaces.forEach((other, index) => {
        let cross = 0;
        for (let axis = 0; axis < place.length; axis++) cross += place[axis] * other[axis];
        const ratio =
          (1 - leverage(out)) * (1 + leverage(entering[index])) + (1 / size + cross / (size - 1)) ** 2;
        if (ratio < best.ratio) best = { ratio, out, into: entering[index] };
      });
    }
    if (best.out < 0) return false;
    subset[subset.indexOf(best.out)] = best.into;
    ellipsoid.fitSolid(points, subset);
    return true;
  }

  private whitened(row: number): number[] {
    const { dimension, center, whitener } = this.ellipsoid;
    const place: number[] = [];
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let inner = 0; inner <= axis; inner++) {
        sum +=
          whitener[axis * dimension + inner] * (this.points.values[row * dimension + inner] - center[inner]);
      }
      place.push(sum);
    }
    return place;
  }
}
