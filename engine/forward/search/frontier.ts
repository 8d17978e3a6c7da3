import { selectInPlace } from "../../core/select";
import { firstWhere } from "../../core/bisect";
import type { Model } from "./model";
import { INSIDE, OUTSIDE, type Subset } from "./subset";

/** Some leaders, ascending, with room for their gaps. */
export interface Candidates {
  readonly rows: Int32Array;
  /** Their rows of the model's table, and their lengths. */
  readonly values: Float64Array;
  readonly lengths: Float64Array;
  readonly gaps: Float64Array;
  readonly count: number;
}

/** Gaps this close are equal but for rounding, and so count as tied. */
const tieWidth = (gap: number): number => Math.min(1e-7 * gap, 1e-11 * (1 + gap));

/**
 * By side, what to add to a gap to hide the rows of the other side from a comparison. A test of the side itself would
 * be a branch that the processor guesses wrong half the time.
 */
const UNLESS_INSIDE = Float64Array.from([0, 1, 2, 3], (side) => (side & INSIDE ? 0 : -Infinity));
const UNLESS_OUTSIDE = Float64Array.from([0, 1, 2, 3], (side) => (side & OUTSIDE ? 0 : Infinity));

/** Works out one step from the rows near the edge of the subset. */
export class Frontier {
  /** The step is right if every row left out is inside with a gap below `low`, or outside with one above `high`. */
  low = 0;
  high = 0;
  /** The least deletion statistic outside the subset, and the greatest studentized one inside. */
  minimum = NaN;
  maximum = NaN;
  /** Leaders, once for each copy that moves; the nearest come first. */
  entering: number[] = [];
  leaving: number[] = [];
  /** Scratch space with room for every leader, free between calls. */
  readonly places: Int32Array;
  readonly scratch: Float64Array;
  private farthestInside = 0;
  private nearestOutside = 0;
  private contestedFrom = 0;

  constructor(
    private readonly model: Model,
    private readonly subset: Subset,
    readonly withMaximum: boolean,
  ) {
    this.places = new Int32Array(model.duplicates.leaders.length);
    this.scratch = new Float64Array(model.duplicates.leaders.length);
  }

  /** Measures the candidates, and finds between which gaps the subset `growth` rows larger must end. */
  locate(candidates: Candidates, growth: number): void {
    const { rows, gaps, count } = candidates;
    const { sides } = this.subset;
    this.model.measure(candidates.values, count, gaps);
    let farthest = -Infinity;
    let nearest = Infinity;
    for (let place = 0; place < count; place++) {
      const side = sides[rows[place]];
      const gap = gaps[place];
      if (gap + UNLESS_INSIDE[side] > farthest) farthest = gap;
      if (gap + UNLESS_OUTSIDE[side] < nearest) nearest = gap;
    }
    this.farthestInside = farthest;
    this.nearestOutside = nearest;
    const edge = Math.max(farthest, growth > 1 ? this.outsideGap(candidates, growth) : nearest);
    this.contestedFrom = nearest < Infinity ? nearest - tieWidth(nearest) : nearest;
    this.low = Math.min(farthest, this.contestedFrom);
    this.high = edge + tieWidth(edge);
  }

  /** After `locate`: sets the two statistics, computing a leverage only where its bound says it could matter. */
  monitor({ rows, lengths, gaps, count }: Candidates): void {
    const { model, withMaximum } = this;
    this.minimum = this.maximum = NaN;
    if (model.state !== "regular") return;
    const { sides } = this.subset;
    const { leverageBound } = model;
    let least = this.nearestOutside;
    let most = this.farthestInside;
    for (let place = 0; leverageBound > 0 && place < count; place++) {
      const row = rows[place];
      const gap = gaps[place];
      // √(1 + h) ≤ 1 + h/2, and 1 − h ≤ √(1 − h).
      const bound = leverageBound * lengths[place] * lengths[place];
      if (gap + UNLESS_OUTSIDE[sides[row]] < least * (1 + bound / 2))
        least = Math.min(least, gap / Math.sqrt(1 + model.leverage(row)));
      if (withMaximum && gap + UNLESS_INSIDE[sides[row]] > most * (1 - bound)) {
        const room = 1 - model.leverage(row);
        // A row that alone fixes a coefficient has no residual to studentize.
        if (room > 1e-9) most = Math.max(most, gap / Math.sqrt(room));
      }
    }
    this.minimum = least / model.scale;
    if (withMaximum) this.maximum = most / model.scale;
  }

  /** After `locate`: lists the moves to the subset `growth` rows larger. Ties go to the lower row. */
  choose({ rows, gaps, count }: Candidates, growth: number): void {
    const { places: contested, subset, contestedFrom, high } = this;
    let size = 0;
    let seats = growth;
    for (let place = 0; place < count; place++) {
      contested[size] = place;
      size += +(gaps[place] >= contestedFrom) & +(gaps[place] <= high);
    }
    for (let at = 0; at < size; at++) seats += subset.taken[rows[contested[at]]];
    if (size > 2 * seats + 8) size = this.dropHopeless(rows, gaps, size, seats);
    sortByGap(contested, size, gaps);
    let last = -1;
    for (let filled = 0; filled < seats;) filled += subset.copies(rows[contested[++last]]);
    const threshold = gaps[contested[last]];
    const width = tieWidth(threshold);

    this.entering = [];
    this.leaving = [];
    let next = 0;
    for (; gaps[contested[next]] < threshold - width; next++) {
      const leader = rows[contested[next]];
      seats -= this.plan(leader, subset.copies(leader));
    }
    const tied: number[] = [];
    while (next < size && gaps[contested[next]] <= threshold + width) tied.push(rows[contested[next++]]);
    if (tied.length === 1) this.plan(tied[0], seats);
    else this.shareOut(tied, seats);
    while (next < size) this.plan(rows[contested[next++]], 0);
  }

  /** Leaves out of the first `size` places the outside rows that are too far for any seat, to save sorting them. */
  private dropHopeless(rows: Int32Array, gaps: Float64Array, size: number, seats: number): number {
    const { places, scratch } = this;
    const { sides } = this.subset;
    for (let at = 0; at < size; at++) scratch[at] = gaps[places[at]];
    const last = selectInPlace(scratch, seats - 1, size);
    const limit = last + tieWidth(last);
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const place = (places[kept] = places[at]);
      kept += +(gaps[place] <= limit) | (sides[rows[place]] & INSIDE);
    }
    return kept;
  }

  private plan(leader: number, wanted: number): number {
    const taken = this.subset.taken[leader];
    for (let copy = taken; copy < wanted; copy++) this.entering.push(leader);
    for (let copy = wanted; copy < taken; copy++) this.leaving.push(leader);
    return wanted;
  }

  /** Gives `seats` to the lowest-numbered rows of the tied leaders. */
  private shareOut(tied: readonly number[], seats: number): void {
    const { offsets, members } = this.subset.duplicates;
    const copiesBelow = (leader: number, limit: number): number =>
      firstWhere(offsets[leader], offsets[leader + 1], (at) => members[at] >= limit) - offsets[leader];
    const cut = firstWhere(
      0,
      members.length,
      (limit) => tied.reduce((sum, leader) => sum + copiesBelow(leader, limit), 0) >= seats,
    );
    for (const leader of tied) this.plan(leader, copiesBelow(leader, cut));
  }

  /** A gap that at least `wanted` outside rows do not exceed. */
  private outsideGap({ rows, gaps, count }: Candidates, wanted: number): number {
    let size = 0;
    for (let place = 0; place < count; place++)
      if (this.subset.sides[rows[place]] & OUTSIDE) this.scratch[size++] = gaps[place];
    return size < wanted ? Infinity : selectInPlace(this.scratch, wanted - 1, size);
  }
}

/** Shell's sort, ties to the lower place. Most steps have a handful, and the built-in sort costs more than the step. */
function sortByGap(places: Int32Array, count: number, gaps: Float64Array): void {
  let stride = 1;
  while (9 * stride < count) stride = 3 * stride + 1;
  for (; stride > 0; stride = (stride / 3) | 0) {
    for (let next = stride; next < count; next++) {
      const place = places[next];
      const gap = gaps[place];
      let at = next;
      for (; at >= stride; at -= stride) {
        const other = places[at - stride];
        if (gaps[other] < gap || (gaps[other] === gap && other < place)) break;
        places[at] = other;
      }
      places[at] = place;
    }
  }
}
