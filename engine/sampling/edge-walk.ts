import { floats, integers } from "../core/arrays";
import { allRows, type Random, seededRandom } from "../core/random";
import { selectInPlace } from "../core/select";
import type { Progress } from "./candidates";

/** A fit to a fixed number of rows that can follow a few of them changing sides. */
export interface SubsetFit {
  /** 1 for each row in the fit. */
  readonly inside: Uint8Array;
  readonly coverage: number;
  /** About how many places a row at the edge gains in the order by being in the fit. */
  readonly advantage: number;
  /** The fit's parameters, as a live array. */
  readonly state: Float64Array;
  /** The squared residuals or distances of the first `count` of `rows`, by place. */
  measureRows(rows: Int32Array, count: number, squares: Float64Array): void;
  /** Refits after these rows have changed sides in `inside`, and returns the objective; NaN if it cannot. */
  follow(moved: Int32Array, count: number): number;
}

/** Above this many rows, steps on all of them cost several times as much as steps on the edge. */
export const WALKING_ROWS = 600;
/** The steps after which the edge is found afresh. */
const EDGE_LIFE = 25;
/** In geometric means of the advantage and the coverage. These two were chosen by simulation. */
const HALF_WIDTH = 2;
/** The first step's noise, in half-widths. */
const NOISE = 0.9;
/** One list of uniform draws serves every step, which reads it from a random place with a random stride. */
const DRAWS = new Float64Array(1024).map(seededRandom(0).uniform);

/**
 * Concentration steps on the rows near the edge of the subset, as only those change sides near a minimum. A step keeps
 * the number of rows inside, so it is a true step whichever rows it looks at.
 */
export class EdgeWalk {
  private readonly everyRow: Int32Array;
  private readonly rows: Int32Array;
  private readonly moved: Int32Array;
  private readonly keys: Float64Array;
  private readonly scratch: Float64Array;
  private readonly best: Float64Array;
  private count = 0;
  private seats = 0;
  /** The rise in the squares from one row to the next, at the edge. */
  private spacing = 0;
  private readonly halfWidth: number;

  constructor(private readonly fit: SubsetFit) {
    const rowCount = fit.inside.length;
    this.everyRow = allRows(rowCount);
    this.rows = integers(rowCount);
    this.moved = integers(rowCount);
    this.keys = floats(rowCount);
    this.scratch = floats(rowCount);
    this.best = fit.state.slice();
    this.halfWidth = Math.ceil(
      Math.min(fit.coverage / 2, HALF_WIDTH * Math.sqrt(fit.advantage * fit.coverage)),
    );
  }

  /**
   * Steps downhill for as long as the edge serves, after a step on all rows that moved `pace` of them.
   * @returns the state of the best fit met, which the next call overwrites
   */
  descend(pace: number): Float64Array {
    const { fit, best } = this;
    best.set(fit.state);
    this.findEdge(Math.max(this.halfWidth, Math.ceil(4 * pace)));
    for (let step = 0, objective = Infinity; step < EDGE_LIFE; step++) {
      fit.measureRows(this.rows, this.count, this.keys);
      const next = this.exchange();
      if (!(next < objective)) break;
      objective = next;
      best.set(fit.state);
    }
    return best;
  }

  /**
   * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983). Plain steps stall because each row inside draws the fit
   * towards itself. These steps take that advantage away, and blur the order by noise that dies down.
   * @returns as `descend`
   */
  anneal(steps: number, random: Random, onProgress?: Progress): Float64Array {
    const { fit, rows, keys, best } = this;
    const { inside, state } = fit;
    best.set(state);
    let least = Infinity;
    for (let step = 0; step < steps; step++) {
      if (step % EDGE_LIFE === 0) {
        this.findEdge(this.halfWidth);
        onProgress?.(step / steps);
      }
      const { count, spacing } = this;
      const handicap = fit.advantage * spacing;
      const blur = NOISE * this.halfWidth * spacing * Math.max(0, 1 - step / (0.95 * steps));
      const [first, stride] = [random.integer(1024), 2 * random.integer(512) + 1];
      fit.measureRows(rows, count, keys);
      for (let place = 0, at = first; place < count; place++, at = (at + stride) & 1023)
        keys[place] += handicap * inside[rows[place]] + blur * DRAWS[at];
      const objective = this.exchange();
      if (Number.isNaN(objective)) break;
      if (objective < least) {
        least = objective;
        best.set(state);
      }
    }
    return best;
  }

  /** Lists the rows within `halfWidth` places of the edge, and any on the wrong side of it. */
  private findEdge(halfWidth: number): void {
    const { fit, rows, keys, scratch } = this;
    const { inside, coverage } = fit;
    const rowCount = inside.length;
    fit.measureRows(this.everyRow, rowCount, keys);
    scratch.set(keys);
    const [first, last] = [Math.max(0, coverage - halfWidth), Math.min(rowCount - 1, coverage + halfWidth)];
    const high = selectInPlace(scratch, last);
    const low = selectInPlace(scratch, first, last + 1);
    // Judged on the inner side, since outliers may lie just beyond the edge.
    const edge = selectInPlace(scratch.subarray(first, last + 1), coverage - 1 - first);
    this.spacing = (edge - low) / (coverage - first);
    let count = 0;
    for (let row = 0; row < rowCount; row++) {
      rows[count] = row;
      count += (inside[row] & +(keys[row] >= low)) | ((1 ^ inside[row]) & +(keys[row] <= high));
    }
    this.count = count;
    this.seats = 0;
    for (let place = 0; place < count; place++) this.seats += inside[rows[place]];
  }

  /** Gives the seats to the listed rows with the least keys, and returns the new objective. */
  private exchange(): number {
    const { rows, keys, scratch, moved, count, seats } = this;
    const { inside } = this.fit;
    if (seats === 0) return NaN;
    for (let place = 0; place < count; place++) scratch[place] = keys[place];
    const threshold = selectInPlace(scratch, seats - 1, count);
    let ties = 0;
    for (let place = 0; place < seats; place++) ties += +(scratch[place] === threshold);
    let changes = 0;
    for (let place = 0; place < count; place++) {
      const row = rows[place];
      let now = +(keys[place] < threshold);
      if (keys[place] === threshold && ties-- > 0) now = 1;
      moved[changes] = row;
      changes += now ^ inside[row];
      inside[row] = now;
    }
    return this.fit.follow(moved, changes);
  }
}
