// What the judge says of one cell, with the one clue that it does not use itself: the cell's digits.
import { regularQuantile } from "../auto/errors";
import { isOutside, type Judge, scoreOf } from "../auto/judge";
import type { Model } from "../auto/model";
import { toScale } from "../auto/scale";
import { type Expectation, SLIPS, undoSlip } from "../auto/slips";
import { tTwoSidedTail } from "../core/distributions";
import { leastGroup, type NumberColumn } from "./columns";

/** The densities are in the column's own units. */
export interface Evidence extends Expectation {
  /** The distance from the expected value, as a multiple of the distance to the edge of the range. */
  readonly score: number;
  /** The density of the value if it is right, if its decimal point or sign slipped, and if it is wrong otherwise. */
  readonly right: number;
  readonly slipped: number;
  readonly stray: number;
  /** It is one of many rows that are off together. */
  readonly isGrouped: boolean;
  /** The value is ordinary, but has a decimal that the others lack. The range is then about the value without it. */
  readonly byDigitsAlone: boolean;
  /** It was judged as a count or a rate. */
  readonly isCount: boolean;
  /** The chance of so large an error, were errors normal, and of any decimal that the rest of the column lacks. */
  chance(): number;
}

/** A smaller group is soon read, so its cells are listed. */
export const fewestNamed = (rowCount: number): number => Math.max(10, leastGroup(rowCount));

/** How common each kind of mistake is taken to be, as a share of the cells. */
export interface Rates {
  readonly slipped: number;
  readonly stray: number;
}

/** Together about the share of wrong cells that audits of data entry find. */
export const USUAL_RATES: Rates = { slipped: 0.002, stray: 0.003 };

export const wrongDensity = ({ slipped, stray }: Evidence, rates = USUAL_RATES): number =>
  rates.slipped * slipped + rates.stray * stray;

/** The odds that a cell is wrong. */
export const oddsOf = (evidence: Evidence, rates = USUAL_RATES): number =>
  wrongDensity(evidence, rates) / evidence.right;

/** Whether a slip explains the value clearly better than a mistake of no particular kind. */
export const isSlip = ({ slipped, stray }: Evidence): boolean => slipped > 3 * stray;

/** Of the strays that are mistakes. A real table has far more odd values that are right; chosen on the real tables. */
const WILD_SHARE = 0.4;
const MISPLACED_SHARE = 0.15;
const ALIKE_SHARE = 0.1;
/** Of the many columns of a table, some have heavier tails than their rows show. Chosen on the real tables. */
const LIGHTEST_TAILS = 14;
const ROWS_PER_DEGREE = 10;
const NEARLY_NORMAL = 30;
/** Where a decimal is this much rarer than the one before it, no rounding of right values gave it. */
const ODD_DECIMAL = 40;
/** The share of right values that lie outside a cell's range. */
const OUTSIDE = 0.02;

/** A model of a column, ready to weigh its cells. */
export class Weigher {
  private readonly below: number;
  private readonly above: number;
  private readonly hasGroup: boolean;
  readonly model: Model;

  constructor(
    private readonly column: NumberColumn,
    model: Model,
  ) {
    const { freedom } = model;
    const shown = Math.max(LIGHTEST_TAILS, Math.min(Math.round(freedom / ROWS_PER_DEGREE), NEARLY_NORMAL));
    const law = {
      ...model.law,
      degrees: Math.min(model.law.degrees, model.counting ? NEARLY_NORMAL : shown),
    };
    this.hasGroup = (law.group?.share ?? 0) * column.sample.length >= fewestNamed(column.sample.length) - 0.5;
    this.model = { ...model, law };
    [this.below, this.above] = [OUTSIDE / 2, 1 - OUTSIDE / 2].map((share) =>
      regularQuantile(law, share, freedom),
    );
  }

  /** A quick test that most cells pass. */
  isOrdinary(judge: Judge, place: number, value: number): boolean {
    const { centers, spreads } = judge.forecast;
    const distance = this.model.counting
      ? judge.scatterAt(place).distanceOf(value)
      : (toScale(this.model.scale, value) - centers[place]) / spreads[place];
    const units = value / this.column.digits.unit;
    return distance > this.below && distance < this.above && !(Math.abs(units - Math.round(units)) > 0.01);
  }

  weigh(judge: Judge, place: number, value: number): Evidence {
    const { model } = this;
    const { digits } = this.column;
    const { odds } = judge;
    const scatter = judge.scatterAt(place);
    let range = judge.rangeOf(scatter, this.below, this.above);
    // A rounded value may really lie half a step nearer.
    const fits = digits.fits(value);
    const oddity = fits ? 1 : Math.max(1, digits.shiftRatio(value, -1));
    const isOddlyWritten = oddity >= ODD_DECIMAL && digits.fits(undoSlip(value, 0.1));
    const byDigitsAlone = isOddlyWritten && !isOutside(value, range);
    if (byDigitsAlone) {
      const repair = undoSlip(value, 0.1);
      const reach = Math.abs(repair - value) / 1.25;
      range = { fitted: repair, low: repair - reach, high: repair + reach };
    }
    const slack = fits ? scatter.slack : 0;
    const nearer = value - Math.max(-slack, Math.min(value - scatter.expected, slack));
    const right = odds.asRight(scatter, nearer) + 1e-300;
    let slipped = 0;
    for (const { factor, share } of value === 0 ? [] : SLIPS) {
      const density = share * odds.asSlip(scatter, value, factor);
      // Reading the digits takes longer than all the rest, and cannot rescue a slip this unlikely.
      const hasEnding = factor > 0 && density > 1e-4 * Math.max(right, slipped);
      slipped += density * (hasEnding ? digits.shiftRatio(value, Math.round(Math.log10(factor))) : 1);
    }
    const { wild, misplaced } = odds.asStray(value);
    // A few rows that are off alike may be as many mistakes.
    const alike = this.hasGroup ? 0 : (ALIKE_SHARE * odds.asGrouped(scatter, value)) / USUAL_RATES.stray;
    const distance = Math.abs(scatter.distanceOf(nearer));
    // Spreading `range` here would take a tenth of the check of a long table.
    return {
      fitted: range.fitted,
      low: range.low,
      high: range.high,
      score: isOutside(value, range) ? scoreOf(value, range, byDigitsAlone ? undefined : scatter) : 0,
      byDigitsAlone,
      isCount: model.counting !== undefined,
      right,
      slipped,
      stray: WILD_SHARE * wild + MISPLACED_SHARE * misplaced + alike + 1e-280,
      isGrouped: this.hasGroup && odds.isInGroup(judge.scatterAt(place, 0), value),
      chance: () =>
        isOddlyWritten || !(distance < 1e100) ? 0 : tTwoSidedTail(distance, model.freedom) / oddity,
    };
  }
}
