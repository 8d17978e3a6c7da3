import { fillWeights, meanRho, mScale, type Rho, rhoForBreakdown, rhoForEfficiency } from "../rho";
import { Ellipsoid } from "./ellipsoid";
import { type Scatter, type Estimator, radiusOf } from "./estimate";
import type { Points } from "./sample";

const MAX_STEPS = 1000;

/** Reweighting steps: each row is weighted by its distance, and the ellipsoid refitted. */
class Reweighting {
  readonly ellipsoid: Ellipsoid;
  protected readonly distances: Float64Array;
  private readonly weights: Float64Array;
  private readonly rows: Int32Array;
  private count = 0;

  constructor(
    protected readonly points: Points,
    protected readonly loss: Rho,
  ) {
    this.ellipsoid = new Ellipsoid(points.dimension);
    this.distances = new Float64Array(points.rowCount);
    this.weights = new Float64Array(points.rowCount);
    this.rows = new Int32Array(points.rowCount);
  }

  protected measure(): void {
    const distances = this.ellipsoid.squaredDistances(this.points, this.distances);
    for (let row = 0; row < distances.length; row++) distances[row] = Math.sqrt(distances[row]);
  }

  protected reweight(scale: number): void {
    const { weights, rows } = this;
    fillWeights(this.distances, this.loss, scale, weights);
    let count = 0;
    for (let row = 0; row < weights.length; row++) if (weights[row] > 0) rows[count++] = row;
    this.count = count;
    this.ellipsoid.fitSolid(this.points, rows.subarray(0, count), weights);
  }

  protected estimate(converged: boolean): Scatter {
    return {
      ellipsoid: this.ellipsoid,
      weights: this.weights,
      subset: this.rows.subarray(0, this.count),
      converged,
    };
  }
}

/** Repeats a step that never raises its objective until the relative gain is below `tolerance`. */
function descend(step: () => number, tolerance: number): { objective: number; converged: boolean } {
  let objective = Infinity;
  for (let count = 0; count < MAX_STEPS; count++) {
    const next = step();
    if (!(next < objective * (1 - tolerance))) return { objective: next, converged: true };
    objective = next;
  }
  return { objective, converged: false };
}

/** The S-estimate (Davies 1987; Lopuhaä 1989) with the bisquare loss: the shape whose distances have the least M-scale. */
export class MultivariateS extends Reweighting implements Estimator {
  private scale = 0;

  constructor(
    points: Points,
    private readonly breakdown: number,
  ) {
    super(points, rhoForBreakdown("bisquare", breakdown, points.dimension));
  }

  begin(): void {
    this.rescale(0, 1e-4);
  }

  step(tolerance = 1e-4): number {
    this.reweight(this.scale);
    this.rescale(1.3, tolerance);
    return radiusOf(this.ellipsoid) * this.scale;
  }

  settle(): { objective: number; converged: boolean } {
    return descend(() => this.step(1e-12), 1e-8);
  }

  finish(): Scatter {
    const { converged } = descend(() => this.step(1e-14), 1e-14);
    this.ellipsoid.scale(this.scale ** 2);
    return this.estimate(converged);
  }

  private rescale(guess: number, tolerance: number): void {
    this.measure();
    // When most rows are one point the scale is 0; a token one keeps just those rows.
    this.scale = Math.max(1e-3, mScale(this.distances, this.loss, this.breakdown, guess, tolerance));
  }
}

/** In many dimensions the S-estimate is already more efficient than asked, and its own loss is kept. */
export function mmLoss(dimension: number, breakdown: number, efficiency: number): Rho {
  const robust = rhoForBreakdown("bisquare", breakdown, dimension);
  const efficient = rhoForEfficiency("bisquare", efficiency, dimension);
  return efficient.constant > robust.constant ? efficient : robust;
}

/** The MM-estimate (Tatsuoka and Tyler 2000): a more efficient centre and shape, at the S-estimate's volume. */
export class MultivariateMM extends Reweighting {
  from({ ellipsoid: start, converged: started }: Scatter): Scatter {
    const { ellipsoid } = this;
    ellipsoid.state.set(start.state);
    this.measure();
    const { converged } = descend(() => {
      this.reweight(1);
      ellipsoid.scale(Math.exp((start.logDeterminant - ellipsoid.logDeterminant) / ellipsoid.dimension));
      this.measure();
      return meanRho(this.distances, this.loss, 1);
    }, 1e-14);
    return this.estimate(started && converged);
  }
}
