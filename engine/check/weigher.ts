// What the judge says of a cell, with the one clue that it does not use itself: the cell's digits.
import { regularQuantile } from "../auto/judge/law";
import { isOutside, Judge, scoreOf } from "../auto/judge/judge";
import { learnModel } from "../auto/judge/learn";
import type { Model } from "../auto/judge/model";
import { nearestTo, type Scatter } from "../auto/judge/scatter";
import { floats, listed } from "../core/arrays";
import { pick } from "../core/select";
import type { NumberColumn } from "../listing/columns";
import { type Expectation, SLIPS, withDigitsSwapped } from "../profile/slips";
import type { Evidence } from "./evidence";

/** A smaller group is soon read, so its cells are listed: a tenth of a small table, and 3% of a large one. */
export const fewestNamed = (rowCount: number): number =>
  Math.ceil(Math.max(10, Math.min(rowCount / 10, Math.max(30, 0.03 * rowCount))));

/**
 * The kinds of mistake that are no slip, as shares of the strays. They add up to less than 1, as a real table has many
 * odd values that are right; chosen on the real tables.
 */
const WILD_SHARE = 0.4;
const MISPLACED_SHARE = 0.15;
const SWAPPED_SHARE = 0.2;
/** Of the many columns of a table, some have heavier tails than their rows show. Chosen on the real tables. */
const LIGHTEST_TAILS = 14;
const ROWS_PER_DEGREE = 10;
const NEARLY_NORMAL = 30;
/** The share of right values that lie outside a cell's range. */
const OUTSIDE = 0.02;
/** The automatic fit finds a value plainly at this score: twice as far as it takes to be flagged. A judgment. */
const GROSS = 2;
/** Among more rows than this, a cell just outside its range is too common ever to be listed. */
const LONG = 5000;

export interface Predictor {
  readonly name: string;
  /** By row of the table; NaN where it is not known. */
  readonly values: Float64Array;
  /** The column of numbers that it is. */
  readonly source?: NumberColumn;
  /** For a category, those that it is known in. Each but the first gets a column of 0s and 1s. */
  readonly levels?: readonly number[];
}

/** A column that the judge sees: a predictor's values, or whether they are one level. */
interface Input {
  readonly values: Float64Array;
  readonly level: number | undefined;
}

const inputAt = ({ values, level }: Input, row: number): number =>
  level === undefined ? values[row] : Number(values[row] === level);

/** A model of a column, ready to weigh its cells. */
export class Weigher {
  readonly model: Model;
  readonly names: readonly string[];
  /** In spreads: the ends of a cell's range, and those within which it is not worth weighing. */
  private readonly ends: readonly number[];
  private readonly screen: readonly number[];
  /** The latter as values, where there are no predictors. */
  private readonly bounds: readonly number[];
  private readonly hasGroup: boolean;
  private readonly hasLogs: boolean;
  private readonly inputs: readonly Input[];
  /** The judge is shown one row at a time, so that a long table needs no columns of 0s and 1s. */
  private readonly shown: readonly Float64Array[];
  private readonly judge: Judge;

  /** @param rows those to learn from */
  constructor(
    private readonly column: NumberColumn,
    predictors: readonly Predictor[],
    rows: readonly number[],
    seed: number,
  ) {
    this.names = predictors.map(({ name }) => name);
    this.inputs = predictors.flatMap(({ values, levels }) =>
      (levels?.slice(1) ?? [undefined]).map((level) => ({ values, level })),
    );
    const columns = this.inputs.map((input) => listed(rows.length, (place) => inputAt(input, rows[place])));
    const model = learnModel({ y: pick(column.values, rows), columns }, column, { quick: true, seed });
    const { freedom } = model;
    const lightest = Math.max(LIGHTEST_TAILS, Math.min(Math.round(freedom / ROWS_PER_DEGREE), NEARLY_NORMAL));
    const law = {
      ...model.law,
      degrees: Math.min(model.law.degrees, model.counting ? NEARLY_NORMAL : lightest),
    };
    this.hasGroup = (law.group?.share ?? 0) * column.sample.length >= fewestNamed(column.sample.length) - 0.5;
    this.hasLogs = model.predictorScales.some(({ kind }) => kind !== "linear");
    this.model = { ...model, law };
    [this.ends, this.screen] = [OUTSIDE, column.values.length > LONG ? OUTSIDE / 10 : OUTSIDE].map(
      (outside) => [outside / 2, 1 - outside / 2].map((share) => regularQuantile(law, share, freedom)),
    );
    this.shown = this.inputs.map(() => floats(1));
    this.judge = new Judge(this.model, { columns: this.shown });
    this.bounds = this.screen.map((distance) => this.judge.scatterAt(0, 0).valueAt(distance));
  }

  private scatterAt(row: number, errorFactor: number): Scatter {
    const { inputs, shown } = this;
    for (let place = 0; place < inputs.length; place++) shown[place][0] = inputAt(inputs[place], row);
    return this.judge.scatterAt(0, errorFactor);
  }

  reaches(row: number): boolean {
    return !this.hasLogs || !Number.isNaN(this.scatterAt(row, 0).expected);
  }

  rangeAt(row: number): Expectation {
    return this.judge.rangeOf(this.scatterAt(row, 1), this.ends[0], this.ends[1]);
  }

  densityAt(row: number, value: number): number {
    const scatter = this.scatterAt(row, 1);
    return this.judge.odds.asRight(scatter, nearestTo(scatter, value)) + 1e-300;
  }

  /** A quick test that most cells pass. */
  isOrdinary(row: number, value: number): boolean {
    if (this.inputs.length === 0) return value > this.bounds[0] && value < this.bounds[1];
    const distance = this.scatterAt(row, 0).distanceOf(value);
    return distance > this.screen[0] && distance < this.screen[1];
  }

  weigh(row: number, value: number): Evidence {
    const { model, judge } = this;
    const { digits } = this.column;
    const { odds } = judge;
    const scatter = this.scatterAt(row, 1);
    const range = judge.rangeOf(scatter, this.ends[0], this.ends[1]);
    const fits = digits.fits(value);
    const nearer = fits ? nearestTo(scatter, value) : value;
    const distance = scatter.distanceOf(nearer);
    const right = odds.asRight(scatter, nearer, distance) + 1e-300;
    let slipped = 0;
    for (const { factor, share } of value === 0 ? [] : SLIPS) {
      const density = share * odds.asSlip(scatter, value, factor);
      // Reading the digits takes longer than all the rest, and cannot rescue a slip this unlikely.
      const hasEnding = factor > 0 && density > 1e-4 * Math.max(right, slipped);
      slipped += density * (hasEnding ? digits.shiftRatio(value, Math.round(Math.log10(factor))) : 1);
    }
    const { wild, misplaced } = odds.asStray(value);
    const swapped = SWAPPED_SHARE * odds.asRight(scatter, withDigitsSwapped(value));
    const score = isOutside(value, range) ? scoreOf(value, range, scatter) : 0;
    // Spreading `range` here would take a tenth of the check of a long table.
    return {
      fitted: range.fitted,
      low: range.low,
      high: range.high,
      score,
      isGross: score > GROSS && scoreOf(value, judge.rangeOf(scatter), scatter) > GROSS,
      right,
      slipped,
      stray: WILD_SHARE * wild + MISPLACED_SHARE * misplaced + swapped + 1e-280,
      isGrouped: this.hasGroup && odds.isInGroup(this.scatterAt(row, 0), value),
      distance: Math.abs(distance),
      freedom: model.freedom,
      oddity: fits ? 1 : Math.max(1, digits.shiftRatio(value, -1)),
    };
  }
}
