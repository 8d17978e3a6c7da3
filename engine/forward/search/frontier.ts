import { selectInPlace } from "../../core/select";
import { firstWhere } from "../../core/bisect";
import type { Model } from "./model";
import { INSIDE, OUTSIDE, type Subset } from "./subset";

/** Some leaders, ascending, with room for their gaps. */
export interface Candidates {
  readonly rows: Int32Array;
  /** Rows like those of the model's table, and which of them each leader is. */
  readonly values: Float64Array;
  readonly slots: Int32Array;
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

const [FARTHEST_INSIDE, NEAREST_OUTSIDE] = [0, 1];

// Each long loop here has a function to itself, which ends with it. V8 compiles a loop while it runs, and would throw
// that code away at every call on reaching lines after it that it has not yet seen run.
function findExtremes({ rows, gaps, count }: Candidates, sides: Uint8Array, extremes: Float64Array): void {
  const unlessInside = UNLESS_INSIDE;
  const unlessOutside = UNLESS_OUTSIDE;
  let farthest = (extremes[FARTHEST_INSIDE] = -Infinity);
  let nearest = (extremes[NEAREST_OUTSIDE] = Infinity);
  for (let place = 0; place < count; place++) {
    const side = sides[rows[place]];
    const gap = gaps[place];
    if (gap + unlessInside[side] > farthest) extremes[FARTHEST_INSIDE] = farthest = gap;
    if (gap + unlessOutside[side] < nearest) extremes[NEAREST_OUTSIDE] = nearest = gap;
  }
}

/** Lists the places whose gaps are from `low` to `high`, and returns how many there are. */
function findBetween({ gaps, count }: Candidates, low: number, high: number, places: Int32Array): number {
  let size = 0;
  for (let place = 0; place < count; place++) {
    places[size] = place;
    size += +(gaps[place] >= low) & +(gaps[place] <= high);
  }
  return size;
}

/** Lists the gaps of the rows outside, and returns how many there are. */
function gatherOutside({ rows, gaps, count }: Candidates, sides: Uint8Array, found: Float64Array): number {
  let size = 0;
  for (let place = 0; place < count; place++) {
    found[size] = gaps[place];
    size += +((sides[rows[place]] & OUTSIDE) > 0);
  }
  return size;
}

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
  private readonly extremes = new Float64Array(2);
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
    this.model.measure(candidates.values, candidates.slots, candidates.count, candidates.gaps);
    const { extremes } = this;
    findExtremes(candidates, this.subset.sides, extremes);
    const farthest = extremes[FARTHEST_INSIDE];
    const nearest = extremes[NEAREST_OUTSIDE];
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
    let least = this.extremes[NEAREST_OUTSIDE];
    let most = this.extremes[FARTHEST_INSIDE];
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
  choose(candidates: Candidates, growth: number): void {
    const { rows, gaps } = candidates;
    const { places: contested, subset } = this;
    let size = findBetween(candidates, this.contestedFrom, this.high, contested);
    let seats = growth;
    for (let at = 0; at < size; at++) seats += subset.taken(rows[contested[at]]);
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
    const taken = this.subset.taken(leader);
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
  private outsideGap(candidates: Candidates, wanted: number): number {
    const size = gatherOutside(candidates, this.subset.sides, this.scratch);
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
