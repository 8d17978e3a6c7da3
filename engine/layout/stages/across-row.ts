// One row of a cross table: what its other cells say of each cell, and how well they say it.
import { valuesWhere } from "../../core/arrays";
import { median } from "../../core/select";
import { expectedInTime } from "./across-seasons";

/** What the rest of a row expects of a cell, on the row's scale. */
export interface Outlook {
  readonly centre: number;
  /** Any value between these agrees with a neighbour, with the row's trend or with the column's season. */
  readonly least: number;
  readonly most: number;
}

/** The mean distance from the median, as a logarithm, within which a row keeps clear of 0. */
const CLEAR_OF_ZERO = 0.4;

/** Rows of one sign are judged by their ratios. In one that keeps clear of 0, a single cell of the other sign may be a mistake. */
function signOf(values: Float64Array): number {
  let [positive, negative] = [0, 0];
  for (const value of values) {
    positive += +(value > 0);
    negative += +(value < 0);
  }
  const sign = positive >= negative ? 1 : -1;
  const fewer = Math.min(positive, negative);
  if (fewer !== 1 || positive + negative < 5) return fewer === 0 ? sign : 0;
  const logs = values.filter(Boolean).map((value) => Math.log(Math.abs(value)));
  const level = median(logs);
  return logs.reduce((sum, log) => sum + Math.abs(log - level), 0) < CLEAR_OF_ZERO * logs.length ? sign : 0;
}

/** Small counts scatter by the root of their size, and a 0 among them is a count. Adding this before the logarithm allows for both. */
const COUNT_SHIFT = 5;
const SMALL_COUNT = 30;

function areSmallCounts(values: Float64Array): boolean {
  const filled = valuesWhere(values);
  if (!filled.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const middle = median(filled);
  return middle > 0 && middle <= SMALL_COUNT && new Set(filled).size > 3;
}

/** A way to predict a cell from the others: by the row's level or by its neighbours, and with or without the season. */
interface Way {
  readonly byNeighbours: boolean;
  readonly bySeason: boolean;
  /** In place of both: what a model of the row as a series expects. */
  readonly inTime?: Float64Array;
}

const WAYS: readonly Way[] = [false, true].flatMap((bySeason) =>
  [false, true].map((byNeighbours) => ({ byNeighbours, bySeason })),
);

/** How much further a median of so many values is from a new value than from its own. */
const afresh = (count: number): number => Math.sqrt((count + 2) / Math.max(1, count - 1));

export class RowModel {
  /** 1 or −1 for a row on a logarithmic scale, and 0 for one of both signs. */
  readonly sign: number;
  /** NaN for a blank, for a 0, which means "none", and for a lone cell of the other sign. */
  readonly scaled: Float64Array;
  /** The places that the predictions lean on, ascending. */
  private used: number[] = [];
  private readonly size: number;
  private readonly shift: number;
  private levels = [0, 0];
  private ways = WAYS;
  private way = WAYS[0];
  /** The sum of the squared errors of those places, each predicted without itself. */
  squares = 0;

  /**
   * @param season what each column adds to the logarithm of a typical row
   * @param rowCount the rows that the season was learnt from
   */
  constructor(
    readonly values: Float64Array,
    private readonly season: Float64Array,
    private readonly rowCount: number,
  ) {
    this.sign = signOf(values);
    this.size = this.sign === 0 ? 3 * median(values.filter(Boolean).map(Math.abs)) : 1;
    this.shift = this.sign === 1 && areSmallCounts(values) ? COUNT_SHIFT : 0;
    this.scaled = values.map((value) => (value || this.shift > 0 ? this.scale(value) : NaN));
  }

  get count(): number {
    return this.used.length;
  }

  scale(value: number): number {
    return this.sign === 0 ? Math.asinh(value / this.size) : Math.log(this.sign * value + this.shift);
  }

  undo(scaled: number): number {
    return this.sign === 0 ? this.size * Math.sinh(scaled) : this.sign * Math.exp(scaled) - this.shift;
  }

  /** How far a step of the cells moves the scale, near a value. */
  slopeAt(value: number): number {
    return 1 / (this.sign === 0 ? Math.hypot(value, this.size) : Math.abs(value) + this.shift);
  }

  /** Lets a season of the row's own predict it too. */
  withOwnSeason(): this {
    const inTime = this.sign === 0 ? undefined : expectedInTime(this.values, this.scaled);
    if (inTime) this.ways = [...WAYS, { byNeighbours: true, bySeason: true, inTime }];
    return this;
  }

  /** Leans on all but the hidden places, in whichever way predicts them best. */
  fit(isHidden: (place: number) => boolean): this {
    this.used = [];
    this.scaled.forEach((value, place) => Number.isNaN(value) || isHidden(place) || this.used.push(place));
    const { used, scaled } = this;
    if (used.length < 2) return this;
    this.levels = [false, true].map((bySeason) =>
      median(used.map((place) => this.adjusted(place, bySeason))),
    );
    let best = Infinity;
    for (const way of this.ways) {
      let [sizes, squares] = [0, 0];
      const stretch =
        (way.byNeighbours ? 1 : afresh(used.length)) *
        (way.bySeason && !way.inTime ? afresh(this.rowCount) : 1);
      for (let at = 0; at < used.length; at++) {
        const miss = scaled[used[at]] - this.predict(used[at], at - 1, at + 1, way);
        const error = miss * stretch;
        sizes += Math.abs(error);
        squares += error * error;
      }
      if (sizes < best) [best, this.way, this.squares] = [sizes, way, squares];
    }
    return this;
  }

  outlookAt(place: number): Outlook {
    const { used, scaled } = this;
    let [before, after] = [-1, used.length];
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (used[middle] < place) before = middle;
      else after = middle;
    }
    if (used[after] === place) after++;
    const centre = this.predict(place, before, after, this.way);
    if (this.way.inTime) return { centre, least: centre, most: centre };
    const rivals = [centre, this.predict(place, before, after, { ...this.way, byNeighbours: true })];
    for (const at of [before, after]) if (at >= 0 && at < used.length) rivals.push(scaled[used[at]]);
    if (this.sign !== 0)
      rivals.push(this.predict(place, before, after, { byNeighbours: true, bySeason: !this.way.bySeason }));
    return { centre, least: Math.min(...rivals), most: Math.max(...rivals) };
  }

  /** Whether the row is best told by its level, so that no cell of it is harder to predict than another. */
  get isLevel(): boolean {
    return !this.way.byNeighbours;
  }

  /** Whether the row has figures on both sides of a place. */
  surrounds(place: number): boolean {
    return place > this.used[0] && place < this.used[this.used.length - 1];
  }

  private adjusted(place: number, bySeason: boolean): number {
    return this.scaled[place] - (bySeason && this.sign !== 0 ? this.season[place] : 0);
  }

  /** @param before where the nearest places on either side stand in `used` */
  private predict(
    place: number,
    before: number,
    after: number,
    { byNeighbours, bySeason, inTime }: Way,
  ): number {
    if (inTime) return inTime[place];
    const { used } = this;
    const season = bySeason && this.sign !== 0 ? this.season[place] : 0;
    if (!byNeighbours) return this.levels[+bySeason] + season;
    const valueAt = (at: number): number =>
      at >= 0 && at < used.length ? this.adjusted(used[at], bySeason) : NaN;
    if (before >= 0 && after < used.length) {
      const share = (place - used[before]) / (used[after] - used[before]);
      return valueAt(before) + share * (valueAt(after) - valueAt(before)) + season;
    }
    // At an end, a trend is carried on if the two steps before it agree.
    const [last, inward] = before < 0 ? [after, 1] : [before, -1];
    const [step, earlier] = [0, inward].map((back) => valueAt(last + back) - valueAt(last + back + inward));
    return valueAt(last) + (step * earlier > 0 ? step : 0) + season;
  }
}
