import { selectInPlace } from "../../core/select";
import type { Candidates, Frontier } from "./frontier";
import type { Model } from "./model";

/** These set the speed alone: any positive values give the same search. */
const NARROWEST_SPAN = 12;
const WIDENING = 4;
/** What the allowance for drift is multiplied by when drift ends a band, and when the moving edge does. */
const AFTER_DRIFT = 1.02;
const AFTER_EDGE = 0.9;
/** In spans. A band that was built across a gap in the data may hold for long, and yet be needlessly wide. */
const LIFE = 3;
/** A band's width is judged from a sample in which it spans about this many rows. */
const SAMPLE_RANK = 12;
/** Rows this thinly spread over more values than a processor keeps at hand cost more to fetch than to measure. */
const CACHED_VALUES = 100_000;
const SPARSE = 2.5;

/**
 * The rows that could reach the edge of the subset while the fit drifts by at most `drift` from `snapshot`.
 * Until then, every other row stays inside with a statistic below `low`, or outside with one above `high`, both
 * being multiplied by the model's unit.
 */
class Band implements Candidates {
  rows: Int32Array = new Int32Array(0);
  values: Float64Array = new Float64Array(0);
  slots: Int32Array = new Int32Array(0);
  lengths: Float64Array = new Float64Array(0);
  gaps = new Float64Array(0);
  count = 0;
  /** How many rows of `values` the slots range over. */
  stored = 0;
  low = -Infinity;
  high = Infinity;
  drift = Infinity;
  leverageBound = Infinity;
  lastSize = Infinity;
  private copy = new Float64Array(0);

  constructor(
    /** About how many steps it should last. */
    readonly span: number,
    readonly snapshot: Float64Array,
  ) {}

  /** Becomes the first `count` of these places in `parent`. */
  take(parent: Band, places: Int32Array, count: number, width: number): void {
    if (this.rows.length < count) {
      const capacity = Math.min(2 * count, places.length);
      this.rows = new Int32Array(capacity);
      this.slots = new Int32Array(capacity);
      this.lengths = new Float64Array(capacity);
      this.gaps = new Float64Array(capacity);
    }
    this.count = count;
    this.values = parent.values;
    this.stored = parent.stored;
    this.pick(parent, places);
    if (this.stored * width > CACHED_VALUES && this.stored > SPARSE * count) this.compact(width);
  }

  private pick(parent: Band, places: Int32Array): void {
    const { rows, slots, lengths, gaps, count } = this;
    const { rows: parentRows, slots: parentSlots, lengths: parentLengths, gaps: parentGaps } = parent;
    for (let own = 0; own < count; own++) {
      const place = places[own];
      rows[own] = parentRows[place];
      slots[own] = parentSlots[place];
      lengths[own] = parentLengths[place];
      gaps[own] = parentGaps[place];
    }
  }

  /** Copies its rows side by side, for itself and the bands within it. */
  private compact(width: number): void {
    const { slots, count, values } = this;
    if (this.copy.length < count * width) this.copy = new Float64Array(this.rows.length * width);
    const copy = (this.values = this.copy);
    this.stored = count;
    for (let own = 0, at = 0; own < count; own++) {
      for (let from = slots[own] * width, end = from + width; from < end; from++) copy[at++] = values[from];
      slots[own] = own;
    }
  }
}

/**
 * The fit moves by O(1/m) a step, so only rows near the edge of the subset can change sides. Nested bands hold those
 * rows; a step looks at the narrowest band that provably suffices, so the search is exact in near-linear time.
 */
export class Bands {
  /** From all rows to the narrowest. */
  private readonly levels: Band[];
  private built = 0;
  /** The drift that a band allows for, against its width. It settles where drift ends five bands in six. */
  private allowance = 1;

  constructor(
    private readonly model: Model,
    private readonly frontier: Frontier,
    batch: number,
  ) {
    const { leaders } = model.duplicates;
    const all = Object.assign(new Band(Infinity, model.parameters), {
      rows: leaders,
      values: model.factor.table.values,
      slots: leaders,
      stored: model.factor.table.rowCount,
      lengths: model.lengths,
      gaps: new Float64Array(leaders.length),
      count: leaders.length,
    });
    const inner: Band[] = [];
    const narrowest = Math.max(NARROWEST_SPAN, model.restlessness, 3 * batch);
    for (let span = narrowest; 1.5 * WIDENING * span < leaders.length; span *= WIDENING)
      inner.unshift(new Band(span, model.parameters.slice()));
    this.levels = [all, ...inner];
  }

  /** Every distinct row. Rows that enter by way of this list may lie outside the bands, so those are dropped. */
  all(): Candidates {
    this.built = 0;
    return this.levels[0];
  }

  /** Leaves the statistics, and the moves to the subset `growth` rows larger, in the frontier. */
  step(growth: number): void {
    const { levels, frontier } = this;
    const { unit } = this.model;
    let level = 0;
    while (level < this.built && this.holds(levels[level + 1])) level++;
    for (; ; level--) {
      const band = levels[level];
      frontier.locate(band, growth);
      // An infinite edge means that the band ran out of outside rows, which only the full list may do.
      if (level === 0 || (frontier.low * unit >= band.low && frontier.high * unit < band.high)) break;
      this.allowance = Math.max(0.2, AFTER_EDGE * this.allowance);
    }
    // A band built around this very step suffices for it, and is far shorter than the one that was measured.
    for (; level + 1 < levels.length; level++) this.build(levels[level + 1], levels[level]);
    this.built = level;
    frontier.monitor(levels[level]);
    frontier.choose(levels[level], growth);
  }

  private holds(band: Band): boolean {
    const { model } = this;
    if (model.factor.size > band.lastSize || !(model.leverageBound <= band.leverageBound)) return false;
    if (model.drift(band.snapshot) <= band.drift) return true;
    this.allowance = Math.min(3, AFTER_DRIFT * this.allowance);
    return false;
  }

  private build(band: Band, parent: Band): void {
    const { model, frontier } = this;
    const { stretch, unit, parameters } = model;
    const { size, width: columnCount } = model.factor;
    const reach = model.typicalLength + stretch * frontier.low;
    const high = this.gapAbove(parent, frontier.high, band.span);
    // Where rows are sparse, the fit will move far less than the distance between them.
    const width = Math.min(high - frontier.high, (2 * band.span * frontier.high * reach * reach) / size);
    const low = Math.max(parent.low / unit, frontier.low - width / 3);
    band.lastSize = size + LIFE * band.span;
    band.low = low * unit;
    band.high = high * unit;
    band.drift = (this.allowance * width) / reach;
    band.leverageBound = 1.3 * model.leverageBound;
    for (let at = 0; at < parameters.length; at++) band.snapshot[at] = parameters[at];
    band.take(parent, frontier.places, this.findUnsafe(band, parent, Math.max(0, low), high), columnCount);
  }

  /** Lists the places in `parent` that the band needs. A gap below `low` is inside, and one above `high` outside. */
  private findUnsafe({ drift, leverageBound }: Band, parent: Band, low: number, high: number): number {
    const { places, withMaximum } = this.frontier;
    const { gaps, lengths, count } = parent;
    const lowFall = withMaximum ? low * leverageBound : 0;
    const highRise = high < Infinity ? (high * leverageBound) / 2 : 0;
    const spread = drift * this.model.stretch;
    let found = 0;
    for (let place = 0; place < count; place++) {
      const gap = gaps[place];
      const length = lengths[place];
      const slack = drift * length + spread * gap;
      const square = length * length;
      places[found] = place;
      // Without branches, which would often be guessed wrong.
      found += 1 ^ (+(gap + slack + lowFall * square < low) | +(gap - slack - highRise * square > high));
    }
    return found;
  }

  /** About the gap `span` places above `edge`, or the parent's own limit if it has too few. */
  private gapAbove({ gaps, count, high }: Band, edge: number, span: number): number {
    const { scratch } = this.frontier;
    const limit = high / this.model.unit;
    const stride = Math.floor(span / SAMPLE_RANK);
    let size = 0;
    for (let place = 0; place < count; place += stride) {
      scratch[size] = gaps[place];
      size += +(gaps[place] > edge);
    }
    const rank = Math.floor(span / stride);
    return size > rank ? Math.min(limit, selectInPlace(scratch, rank, size)) : limit;
  }
}
