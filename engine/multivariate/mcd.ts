import { chiSquareCdf, chiSquareQuantile } from "../core/distributions";
import { indicator, smallestRows } from "../core/select";
import { Covering } from "./covering";
import { type Scatter, type Estimator, radiusOf } from "./estimate";

const MAX_STEPS = 1000;
/** In many dimensions exchanges go on and on, for ever smaller gains. */
const MAX_EXCHANGES = 30;
/** How many rows on each side of the subset's edge are tried for an exchange. */
const EDGE_ROWS = 12;

/** Restores the covariance of a normal cut down to its central `share` (Croux and Haesbroeck 1999). */
export function trimmingFactor(share: number, dimension: number): number {
  return share / chiSquareCdf(chiSquareQuantile(share, dimension), dimension + 2);
}

/**
 * Minimum covariance determinant: the subset whose covariance has the least determinant. Concentration steps
 * (Rousseeuw and Van Driessen 1999), and where they stall, exchanges of one row for another (Hawkins and Olive 1999).
 */
export class Mcd extends Covering implements Estimator {
  begin(): void {}

  step(): number {
    this.takeNearest();
    this.ellipsoid.fitSolid(this.points, this.subset);
    return radiusOf(this.ellipsoid);
  }

  settle(): { objective: number; converged: boolean } {
    let objective = Infinity;
    let exchanged = false;
    for (let step = 0, exchanges = 0; step < MAX_STEPS; step++) {
      const next = this.step();
      if (next < objective * (1 - 1e-13)) exchanged = false;
      else if (exchanged || ++exchanges > MAX_EXCHANGES || !this.exchange())
        return { objective: next, converged: true };
      else exchanged = true;
      objective = next;
    }
    return { objective, converged: false };
  }

  finish(): Scatter {
    const { converged } = this.settle();
    const { ellipsoid, points, subset } = this;
    ellipsoid.scale(trimmingFactor(subset.length / points.rowCount, points.dimension));
    return { ellipsoid, subset, weights: indicator(points.rowCount, subset), converged };
  }

  /** Makes the exchange across the subset's edge that lowers the determinant most, if any does. */
  private exchange(): boolean {
    const { ellipsoid, points, subset, squares, scratch } = this;
    const size = subset.length;
    if (size === points.rowCount) return false;
    const edgeRows = (count: number): Int32Array => {
      const rows = new Int32Array(Math.min(EDGE_ROWS, count));
      smallestRows(keys, rows, scratch);
      return rows;
    };
    const keys = new Float64Array(points.rowCount).fill(Infinity);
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
