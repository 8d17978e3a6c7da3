import type { RunOptions } from "../../core/options";
import { Bands } from "./bands";
import { type Candidates, Frontier } from "./frontier";
import type { Model } from "./model";
import type { Path } from "./path";
import { Subset } from "./subset";

export interface Stepping extends Pick<RunOptions, "onProgress"> {
  /** Rows are put in order once for this many steps. */
  readonly batch?: number;
  /** No statistic is read below this size, so in a large table the subset may leap there. */
  readonly readFrom?: number;
  /** Called at each size while the model holds that size's fit. Returning true ends the search there. */
  readonly onStep?: (size: number, maxStudentized: number, subset: Subset) => boolean | undefined;
  /** Whether `onStep` needs the greatest studentized residual, which is NaN if not. Defaults to true. */
  readonly withMaximum?: boolean;
}

/** A batch is never more than this share of the subset: a small subset's fit changes too fast to order many rows. */
const BATCH_SHARE = 0.02;
/** Up to this many rows an exact search is quick from end to end. */
export const QUICK_ROWS = 2000;
/** The share by which a leap enlarges the subset. */
const LEAP_SHARE = 0.2;

/**
 * The forward search (Atkinson and Riani 2000): fit the subset, then take the rows nearest to that fit, one more
 * each time. `start` must fix the fit.
 */
export function runSearch(model: Model, start: ArrayLike<number>, stepping: Stepping = {}): Path {
  const { batch = 1, readFrom = 0, onStep, onProgress, withMaximum = onStep !== undefined } = stepping;
  const { rowCount } = model.factor.table;
  const subset = new Subset(model, start);
  const frontier = new Frontier(model, subset, withMaximum);
  const bands = new Bands(model, frontier, batch);
  const statistic = new Float64Array(rowCount).fill(NaN);
  const moveCounts = new Int32Array(rowCount + 1);
  const pair = new Pair(model.factor.table.values);
  const reportEvery = Math.ceil(Math.min(rowCount / 20, 1e5 / (10 + model.restlessness)));
  // The exact steps of the last tenth of the way let the search forget how it came.
  const leapTo = rowCount > QUICK_ROWS ? Math.floor(0.9 * readFrom) : 0;
  let queue: number[] = [];
  let next = 0;
  let lastSweep = 0;
  let lastExact = 0;
  let lastSingular = 0;

  for (let size = start.length; ; size++) {
    model.refit();
    if (model.state === "exact") {
      // The other rows on the plane tie at zero and leave the fit as it is, so they need no ordering.
      if (next === queue.length && (size >= 2 * lastSweep || lastExact < size - 1)) {
        lastSweep = size;
        queue = outsideOnPlane(model, subset, bands);
        next = 0;
      }
      lastExact = size;
    } else if (model.state === "singular") lastSingular = size;

    if (size >= leapTo) model.renewBounds();
    let leaving: readonly number[] = [];
    if (size < leapTo) {
      if (next === queue.length) {
        const growth = Math.min(Math.ceil(LEAP_SHARE * size), leapTo - size);
        frontier.locate(bands.all(), growth);
        frontier.choose(bands.all(), growth);
        ({ entering: queue, leaving } = frontier);
        next = 0;
      }
    } else if (size === rowCount) {
      frontier.locate(bands.all(), 1);
      frontier.monitor(bands.all());
    } else if (next < queue.length) {
      pair.hold(queue[Math.max(0, next - 1)], queue[next]);
      frontier.locate(pair, 1);
      frontier.monitor(pair);
    } else {
      bands.step(Math.min(batch, Math.ceil(BATCH_SHARE * size), Math.ceil((rowCount - size) / 2)));
      ({ entering: queue, leaving } = frontier);
      next = 0;
    }
    moveCounts[size] = subset.moves.length;
    if (size < rowCount) statistic[size] = frontier.minimum;
    if (onStep?.(size, frontier.maximum, subset) || size === rowCount) {
      const { moves } = subset;
      return {
        rowCount,
        firstSize: start.length,
        lastSize: size,
        statistic,
        moves,
        moveCounts,
        lastExact,
        lastSingular,
      };
    }
    if (size % reportEvery === 0) onProgress?.(size / rowCount);

    // Entries come first, so that the factor never passes through a singular subset on the way.
    for (let entry = 0; entry <= leaving.length; entry++) subset.enter(queue[next++]);
    for (const leader of leaving) subset.leave(leader);
  }
}

function outsideOnPlane(model: Model, subset: Subset, bands: Bands): number[] {
  const { rows, values, gaps, count } = bands.all();
  model.measure(values, rows, count, gaps);
  const leaders: number[] = [];
  for (let place = 0; place < count; place++) {
    if (gaps[place] > model.zeroGap) continue;
    const leader = rows[place];
    for (let copy = subset.taken(leader); copy < subset.copies(leader); copy++) leaders.push(leader);
  }
  return leaders;
}

/** Within a batch, the statistics come from the row that entered last and the one that enters next. */
class Pair implements Candidates {
  readonly count = 2;
  readonly rows = new Int32Array(2);
  readonly gaps = new Float64Array(2);
  /** Unbounded, so that both leverages are computed. */
  readonly lengths = Float64Array.of(Infinity, Infinity);
  readonly slots = this.rows;

  constructor(readonly values: Float64Array) {}

  hold(last: number, next: number): void {
    this.rows[0] = last;
    this.rows[1] = next;
  }
}
