// The stage of a check that judges the cells of a cross table by their row as well as their column.
import { valuesWhere } from "../../core/arrays";
import { tTwoSidedTail } from "../../core/distributions";
import { median } from "../../core/select";
import { type ListedCell, MAX_SCORE } from "../../listing/cells";
import { trivialMargin } from "../../listing/sensitivity";
import { findingFor, guessSlip, SLIPS, undoSlip } from "../../profile/slips";
import { writtenStep } from "..";
import { type Outlook, RowModel } from "./across-row";

/** The rows from which the season and the usual spread are learnt. */
const SAMPLED_ROWS = 300;
/** The usual spread of the table counts for so many cells of each row: the more, the more alike its rows are. */
const BORROWED = { least: 1.5, most: 20, fromRows: 5 };
/** With more cells than this, no row is modelled as a series, and one that runs evenly is not modelled at all. */
const LARGE = 20_000;
/** No row is taken to be steadier than this, so that a trivial difference is never listed. */
const LEAST_SPREAD = trivialMargin(1, Infinity);
/** A cell at an end of its row has one neighbour. */
const AT_AN_END = 1.3;
/** The best of several ways to predict a row fits it this much better than it will fit another cell. */
const OPTIMISM = 1.1;
/** The share of cells taken to have slipped: one cell of the table, within these bounds. */
const SLIPPED = { least: 0.002, most: 0.02 };
/** The share of clean tables in which a cell that no slip explains is listed, by normal theory. */
const FALSE_ALARMS = 0.02;
/** The range shown, in spreads. It is wider for a value that no slip explains, which puts slips first. */
const REACH = { slip: 2.5, other: 4 };
/** How near an undone slip must land, in spreads; in a steady row, and at most, as logarithms. */
const LANDS = { spreads: 3, steady: 0.12, atMost: 0.9 };
/** The spreads, beyond all that its row makes plausible, from which a cell is a spike. */
const SPIKE = 3;

interface Spike {
  readonly row: number;
  readonly place: number;
  readonly model: RowModel;
  readonly outlook: Outlook;
  readonly spread: number;
  /** The degrees of freedom of the spread. */
  readonly degrees: number;
  /** How far the value is beyond what is plausible, on the row's scale; negative below. */
  readonly excess: number;
  /** The slip that explains it. */
  readonly factor?: number;
}

const beyond = ({ least, most }: Outlook, scaled: number): number =>
  scaled > most ? scaled - most : scaled < least ? scaled - least : 0;

/** What each column adds to the logarithm of a typical row: a median polish (Tukey 1977), one sweep of each kind. */
function seasonOf(rows: readonly Float64Array[], length: number): Float64Array {
  const levelled = rows.flatMap((values) => {
    const logs = values.map((value) => (value ? Math.log(Math.abs(value)) : NaN));
    const filled = logs.filter((log) => !Number.isNaN(log));
    // A row that never changes, or that is mostly empty, knows nothing of the season.
    if (2 * filled.length <= length || filled.every((log) => log === filled[0])) return [];
    const level = median(filled);
    return [logs.map((log) => log - level)];
  });
  return Float64Array.from({ length }, (_, place) => {
    const effects = levelled.map((logs) => logs[place]).filter((effect) => !Number.isNaN(effect));
    return effects.length >= 3 ? median(effects) : 0;
  });
}

export class Across {
  private readonly season: Float64Array;
  private readonly usualSpread: number;
  private readonly borrowed: number;
  private readonly expected = new Map<number, Float64Array>();

  /**
   * @param values of each column of the block
   * @param readiness what the sensitivity multiplies the odds by
   */
  constructor(
    private readonly columns: readonly number[],
    private readonly values: readonly Float64Array[],
    private readonly rows: Int32Array,
    private readonly readiness: number,
  ) {
    const stride = Math.ceil(rows.length / SAMPLED_ROWS);
    const sample = Array.from(
      rows.filter((_, at) => at % stride === 0),
      (row) => this.rowAt(row),
    );
    this.season = seasonOf(sample, columns.length);
    const spreads = sample.flatMap((row) => {
      const { squares, count } = new RowModel(row, this.season, this.rows.length).fit(() => false);
      return count >= 3 ? Math.sqrt(squares / count) : [];
    });
    this.usualSpread = spreads.length > 0 ? median(spreads) : 1;
    // Empirical Bayes: by how much the rows' spreads differ beyond what chance makes of so few cells.
    const logs = spreads.map((spread) =>
      Math.abs(Math.log((spread + LEAST_SPREAD) / (this.usualSpread + LEAST_SPREAD))),
    );
    const variance = (Math.PI / 2) * (logs.reduce((sum, log) => sum + log, 0) / logs.length) ** 2;
    const excess = Math.max(0, variance - 0.5 / (columns.length - 1));
    const borrowed = logs.length < BORROWED.fromRows ? 0 : Math.min(0.5 / excess, logs.length, BORROWED.most);
    this.borrowed = Math.max(BORROWED.least, borrowed);
  }

  /** What the rest of its row expects of a cell; the cell itself where that cannot be said. */
  expectedAt(row: number, column: number, isListed: (column: number) => boolean): number {
    let expected = this.expected.get(row);
    if (!expected) {
      const model = this.modelOf(row).fit((place) => isListed(this.columns[place]));
      expected = model.values.map((value, place) =>
        model.count > 2 && value ? model.undo(model.outlookAt(place).centre) : value,
      );
      this.expected.set(row, expected);
    }
    return expected[this.columns.indexOf(column)];
  }

  cells(onProgress?: (share: number) => void): ListedCell[] {
    const spikes: Spike[] = [];
    this.rows.forEach((row, done) => {
      if (done % 2000 === 0) onProgress?.(done / this.rows.length);
      if (!this.isLarge || !this.runsEvenly(row)) spikes.push(...this.spikesIn(row));
    });
    for (const spike of this.inOtherUnits()) spikes.push(spike);
    const others = spikes.filter(({ factor }) => !factor);
    return [...spikes.filter(({ factor }) => factor), ...this.withoutHabits(others)].map((spike) =>
      this.cellOf(spike),
    );
  }

  /** The cells of a column that is a hundred times its neighbours or more in every row, which no season is. */
  private inOtherUnits(): Spike[] {
    const { season, rows } = this;
    const usual = median(season);
    return Array.from(season).flatMap((effect, place) => {
      const factor = SLIPS.find(
        (slip) =>
          Math.abs(Math.log10(slip.factor)) >= 2 &&
          Math.abs(effect - usual - Math.log(slip.factor)) < LANDS.atMost,
      )?.factor;
      if (!factor) return [];
      const mended = season.map((each, at) => (at === place ? each - Math.log(factor) : each));
      return Array.from(rows).flatMap((row) => {
        const model = new RowModel(this.rowAt(row), mended, this.rows.length).fit((each) => each === place);
        const spike = model.count >= 2 && this.spikeAt(row, place, model);
        return spike && spike.factor === factor ? spike : [];
      });
    });
  }

  private get cellCount(): number {
    return this.rows.length * this.columns.length;
  }

  private get isLarge(): boolean {
    return this.cellCount > LARGE;
  }

  /** Whether no step along a row is large for this table, once the season is taken out. */
  private runsEvenly(row: number): boolean {
    const { values, season } = this;
    const most = Math.min(Math.LN2, 1.5 * SPIKE * Math.max(LEAST_SPREAD, this.usualSpread));
    for (let place = 1; place < values.length; place++) {
      const step = Math.log(values[place][row] / values[place - 1][row]) - season[place] + season[place - 1];
      if (!(Math.abs(step) < most)) return false;
    }
    return true;
  }

  private modelOf(row: number): RowModel {
    const model = new RowModel(this.rowAt(row), this.season, this.rows.length);
    return this.isLarge ? model : model.withOwnSeason();
  }

  private rowAt(row: number): Float64Array {
    const values = new Float64Array(this.values.length);
    for (let place = 0; place < values.length; place++) values[place] = this.values[place][row];
    return values;
  }

  /** The cells of a row that stand out when they are hidden from it. */
  private spikesIn(row: number): Spike[] {
    const model = this.modelOf(row).fit(() => false);
    if (model.count < 3) return [];
    const hidden = this.standingOut(model);
    if (hidden.length > 0) model.fit((place) => hidden.includes(place));
    const { values, scaled } = model;
    // A lone 0 or a lone cell of the other sign has no place on the row's scale.
    const offScale = [...values.keys()].filter(
      (place) => Number.isNaN(scaled[place]) && !Number.isNaN(values[place]),
    );
    const isLone = offScale.length === 1 && model.sign !== 0 && model.count >= 4;
    return [...hidden, ...(isLone ? offScale : [])].flatMap((place) => this.spikeAt(row, place, model) ?? []);
  }

  /** The cell that is furthest out, and in a long row any others that are as clear of the rest. */
  private standingOut(model: RowModel): number[] {
    const { scaled, values, count } = model;
    const level = median(valuesWhere(scaled));
    const distances: [place: number, distance: number][] = [];
    scaled.forEach((value, place) => {
      const distance = Number.isNaN(value) ? 0 : Math.abs(beyond(model.outlookAt(place), value));
      // A spike beside an end makes the end look as far out, but the end is nearer to the rest of the row.
      if (distance > SPIKE * LEAST_SPREAD)
        distances.push([place, Math.min(distance, 1.01 * Math.abs(value - level) + distance / 4)]);
    });
    distances.sort((first, second) => second[1] - first[1]);
    const most = 1 + Math.floor(count / 10);
    const rest = distances[most + 1]?.[1] ?? 0;
    return distances
      .slice(0, most)
      .filter(([place, distance], rank) => {
        const [first, furthest] = distances[0];
        // The same amount twice is a payment that falls due.
        const isApart = Math.abs(place - first) > 1 && values[place] !== values[first];
        return rank === 0 || (isApart && distance > Math.max(3 * rest, furthest / 2));
      })
      .map(([place]) => place);
  }

  private spikeAt(row: number, place: number, model: RowModel): Spike | undefined {
    const { values, scaled, squares, count } = model;
    const value = values[place];
    const outlook = model.outlookAt(place);
    const isInside = model.surrounds(place);
    const step = Math.min(1, ...values.filter(Boolean).subarray(0, 8).map(writtenStep));
    const degrees = count - 1 + this.borrowed;
    const own = OPTIMISM * Math.sqrt((squares + this.borrowed * this.usualSpread ** 2) / degrees);
    const rounding = 0.5 * step * model.slopeAt(model.undo(outlook.centre));
    const spread =
      Math.hypot(Math.max(own, LEAST_SPREAD), rounding) * (isInside || model.isLevel ? 1 : AT_AN_END);
    const spike = { row, place, model, outlook, spread, degrees };
    const lands = (factor: number): boolean =>
      Math.abs(beyond(outlook, model.scale(value / factor))) <=
        Math.max(LANDS.steady, LANDS.spreads * spread) &&
      Math.abs(model.scale(value / factor) - outlook.centre) <= LANDS.atMost;
    if (Number.isNaN(scaled[place])) {
      // As many spreads from its row as on a plain scale.
      const excess = value / model.undo(outlook.centre) - 1;
      if (value === 0 && !isInside) return undefined;
      return excess < -SPIKE * spread
        ? { ...spike, excess, factor: value && lands(-1) ? -1 : undefined }
        : undefined;
    }
    const excess = beyond(outlook, scaled[place]);
    // The first figure of a line that starts within the table, or its last, may be for part of a period.
    const isPartial = !isInside && place > 0 && place < values.length - 1 && excess < 0;
    if (Math.abs(excess) < SPIKE * spread || isPartial) return undefined;
    const slip = SLIPS.find(({ factor }) => factor > 0 && lands(factor));
    if (!slip) return { ...spike, excess };
    const logDensity = (distance: number): number =>
      (-(degrees + 1) / 2) * Math.log1p((distance / spread) ** 2 / degrees);
    const prior = slip.share * Math.min(SLIPPED.most, Math.max(SLIPPED.least, 1 / this.cellCount));
    const odds =
      this.readiness *
      prior *
      Math.exp(
        logDensity(model.scale(value / slip.factor) - outlook.centre) -
          logDensity(scaled[place] - outlook.centre),
      );
    // Near 0, some power of ten brings any value home, so a slip that fits says nothing.
    const isSlip = model.sign === 0 ? this.isBeyondChance({ ...spike, excess }) : odds > 1;
    return { ...spike, excess, factor: isSlip ? slip.factor : undefined };
  }

  private isBeyondChance({ excess, spread, degrees }: Spike): boolean {
    return tTwoSidedTail(Math.abs(excess) / spread, degrees) * this.cellCount < FALSE_ALARMS * this.readiness;
  }

  /** Of the spikes that no slip explains, those that are far out, alone in their column, and unusual for this table. */
  private withoutHabits(spikes: readonly Spike[]): Spike[] {
    const sizes = Float64Array.from(spikes, ({ excess }) => Math.abs(excess)).sort();
    const isHabit = spikes.length > 2 + this.cellCount / 500;
    const least = isHabit ? Math.max(Math.LN2, 3 * median(sizes)) : 0;
    const keyOf = ({ place, excess }: Spike): number => (place + 1) * Math.sign(excess);
    const together = new Map<number, number>();
    for (const spike of spikes) together.set(keyOf(spike), (together.get(keyOf(spike)) ?? 0) + 1);
    return spikes.filter(
      (spike) =>
        // At an end of the row, a spike cannot be told from the start of a new level.
        (!isHabit || spike.model.surrounds(spike.place)) &&
        Math.abs(spike.excess) > least &&
        this.isBeyondChance(spike) &&
        (together.get(keyOf(spike)) ?? 0) < 2 + this.rows.length / 100,
    );
  }

  private cellOf({ row, place, model, outlook, spread, excess, factor }: Spike): ListedCell {
    const value = model.values[place];
    const expected = model.undo(outlook.centre);
    const reach = Math.min((factor ? REACH.slip : REACH.other) * spread, 0.75 * Math.abs(excess));
    const [low, high] = [outlook.least - reach, outlook.most + reach]
      .map((edge) => model.undo(edge))
      .sort((left, right) => left - right);
    const edge = (excess > 0 ? outlook.most - outlook.centre : outlook.centre - outlook.least) + reach;
    const score = Math.min(1 + (Math.abs(excess) - reach) / edge, MAX_SCORE);
    const cell = { row, column: this.columns[place], value, expected, low, high, score };
    if (factor)
      return {
        ...cell,
        finding: { code: "guess", values: { value, expected, factor } },
        repair: undoSlip(value, factor),
      };
    const range = { fitted: expected, low, high };
    const isFiller = guessSlip(value, range)?.factor === undefined && guessSlip(value, range) !== undefined;
    return {
      ...cell,
      finding: isFiller ? findingFor(value, range) : { code: "off its row", values: { value, expected } },
    };
  }
}
