import { tTwoSidedTail } from "../core/distributions";
import { bulkOf, type NumberColumn } from "./columns";
import { type Errors, learnErrors, ORDINARY } from "./errors";
import type { Regression } from "./fit";
import { Scale, sizeOf } from "./scale";
import { bumpDensity, strayDensity, tailDensity } from "./tails";

/** What a model says of one cell. The densities are in the column's own units. */
export interface Evidence {
  readonly expected: number;
  readonly low: number;
  readonly high: number;
  /** The distance from the expected value, as a multiple of the distance to the edge of the range. */
  readonly score: number;
  /** The density of the value if it is right, if its decimal point or sign slipped, and if it is wrong otherwise. */
  readonly right: number;
  readonly slipped: number;
  readonly stray: number;
  /** The chance of so large an error, were errors normal, and of any decimal that the rest of the column lacks. */
  readonly chance: number;
}

/** Powers of ten by which a value slips, with the share of slips that each is taken to be. */
const SLIPS = [
  { power: 1, share: 0.35 },
  { power: 2, share: 0.05 },
  { power: 3, share: 0.05 },
].flatMap(({ power, share }) =>
  [power, -power].map((signed) => ({ power: signed, factor: 10 ** signed, share })),
);
const SIGN_SHARE = 0.1;

/** The density of a value that has nothing to do with its row: a Cauchy on its logarithm, a power of ten wide. */
export function unrelatedDensity({ sorted }: NumberColumn): (value: number) => number {
  const size = sizeOf(sorted);
  const scale = new Scale("signed log", size / 10);
  const centre = scale.apply(sorted[sorted.length >> 1]);
  return (value) =>
    scale.slope(value) / (Math.PI * Math.LN10 * (1 + ((scale.apply(value) - centre) / Math.LN10) ** 2));
}

/** A regression with the tails of its errors, which can weigh a cell. */
export class Judge {
  readonly errors: Errors;
  private readonly unrelated: (value: number) => number;

  /** @param alone the judge of the same column without predictors */
  constructor(
    private readonly column: NumberColumn,
    readonly regression: Regression,
    private readonly alone?: Judge,
  ) {
    this.errors = learnErrors(column, regression);
    this.unrelated = unrelatedDensity(column);
  }

  /** The row's distance from its expected value, in spreads. */
  errorAt(row: number, lenient = false): number {
    const { regression } = this;
    regression.locate(row, lenient);
    return (regression.form.scale.apply(this.column.values[row]) - regression.centre) / regression.spread;
  }

  isOrdinary(row: number): boolean {
    return Math.abs(this.errorAt(row)) < ORDINARY;
  }

  expectedAt(row: number): number {
    this.regression.locate(row);
    return this.regression.form.scale.undo(this.regression.centre);
  }

  /** The density that `value` would have in the row. */
  densityAt(row: number, value: number): number {
    this.regression.locate(row);
    return this.density(value);
  }

  weigh(row: number): Evidence {
    const { regression, column } = this;
    const { tails, normal, exceptions } = this.errors;
    const { scale } = regression.form;
    const value = column.values[row];
    if (Math.abs(this.errorAt(row)) <= Math.abs(this.errorAt(row, true))) regression.locate(row);
    const { centre, spread } = regression;
    const expected = scale.undo(centre);
    // A rounded value may really lie half a step nearer.
    const fits = column.digits.fits(value);
    const slack = fits ? Math.min(column.digits.unit / 2, Math.abs(value - expected)) : 0;
    const nearer = value - Math.sign(value - expected) * slack;
    const error = (scale.apply(nearer) - centre) / spread;
    let slipped = SIGN_SHARE * this.density(-value);
    for (const { power, factor, share } of value === 0 ? [] : SLIPS)
      slipped += (share * this.density(value / factor) * column.digits.shiftRatio(value, power)) / factor;
    const [below, above] = tails.map(({ shape, width }) => shape.reach * width * spread);
    const distance = scale.apply(value) - centre;
    const low = scale.undo(centre - below);
    const oddity = fits ? 1 : Math.max(1, column.digits.shiftRatio(value, -1));
    // Waiting times and the like run right down to 0, which on a logarithm looks like a far tail.
    const nearZero =
      value > 0 && value < low && low < expected / 10 && below >= 0.9 * above ? this.density(low) : 0;
    return {
      expected,
      low: Math.max(low, bulkOf(column.sorted)[0] >= 0 ? Math.min(0, expected) : -Number.MAX_VALUE),
      high: Math.min(scale.undo(centre + above), Number.MAX_VALUE),
      score: distance > 0 ? distance / above : -distance / below,
      right:
        Math.max(this.density(nearer), nearZero) +
        exceptions * (this.alone?.densityAt(row, nearer) ?? 0) +
        1e-300,
      slipped,
      stray:
        ((strayDensity(error) / 2 + bumpDensity(tails[+(error > 0)], error) / USUAL_RATES.stray) *
          scale.slope(nearer)) /
          spread +
        this.unrelated(value) / 2 +
        1e-280,
      chance:
        tTwoSidedTail(Math.min(1e100, Math.abs(error) / normal.deviation) || 0, normal.degrees) / oddity,
    };
  }

  /** For the row last located. */
  private density(value: number): number {
    const { centre, spread, form } = this.regression;
    const error = (form.scale.apply(value) - centre) / spread;
    return (tailDensity(this.errors.tails[+(error > 0)], error) * form.scale.slope(value)) / spread;
  }
}

/** How common each kind of mistake is taken to be, as a share of the cells. */
export interface Rates {
  readonly slipped: number;
  readonly stray: number;
}

export const USUAL_RATES: Rates = { slipped: 0.002, stray: 0.003 };
/** Odds below which a cell is no suspect, however common slips prove to be. */
export const SLIGHT = 0.05;

export const wrongDensity = ({ slipped, stray }: Evidence, rates = USUAL_RATES): number =>
  rates.slipped * slipped + rates.stray * stray;

/** The odds that a cell is wrong. */
export const oddsOf = (evidence: Evidence, rates = USUAL_RATES): number =>
  wrongDensity(evidence, rates) / evidence.right;
