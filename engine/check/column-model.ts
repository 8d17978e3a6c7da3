// The judge on one column of a table. Each pattern of blank predictors gets a model of its own, when first needed.
import { widthOf } from "../core/quantiles";
import type { NumberColumn } from "../listing/columns";
import { type Evidence, isSlip, oddsOf, type Predictor, Weigher, wrongDensity } from "./evidence";
import { fewLevelsOf, peersOf } from "./levels";
import { isCategory, type Source } from "./predictors";

/** Says which other cells of a row are to be treated as blank. */
export type Hidden = (column: NumberColumn, row: number) => boolean;

export const DOUBTED: Hidden = (column, row) => column.doubted[row] === 1;

/** More rows did not score better on real tables. Most patterns of blanks serve a few cells, and get fewer. */
const ROWS_TO_LEARN = 1200;
const ROWS_FOR_BLANKS = 400;
/** With fewer rows for each coefficient, a wrong one has too much say. */
const ROWS_PER_TERM = 3;

/** Far rows beyond this share are a habit of the table, and sooner beside heavy tails. Chosen on the real tables. */
const MOST_MISTAKES = 0.03;
const MOST_IN_HEAVY_TAILS = 0.005;
const FAR_ODDS = 0.3;
/** An exception that shows stands for more that lie nearer. */
const EXCEPTION_WEIGHT = 10;

/** The blanks of a row that is judged with no predictor. */
export const ALONE = -1;

export interface Suspect {
  readonly row: number;
  readonly model: ColumnModel;
  readonly evidence: Evidence;
  /** The predictors that were not used, as bits. */
  readonly blanks: number;
}

export class ColumnModel {
  predictors: readonly Predictor[] = [];
  /** The cells that `oddCells` last went through. */
  judgedCount = 0;
  /** With no predictors. */
  private readonly plain: Weigher;
  /** By a bit for each blank predictor. */
  private weighers: (Weigher | undefined)[] = [];
  private readonly rows: number[];
  private readonly isCovered: Uint8Array;

  /** @param taken rows that are neither learnt from nor judged */
  constructor(
    readonly column: NumberColumn,
    taken: ReadonlySet<number>,
    private readonly seed: number,
  ) {
    const { values, usual } = column;
    this.isCovered = new Uint8Array(values.length);
    for (let row = 0; row < values.length; row++)
      this.isCovered[row] = Number(
        !Number.isNaN(values[row]) && !(usual.length > 0 && usual.includes(values[row])),
      );
    for (const row of taken) this.isCovered[row] = 0;
    const open = [...column.sample].filter((row) => !taken.has(row)).slice(0, ROWS_TO_LEARN);
    this.rows = open.length >= ROWS_PER_TERM ? open : [...column.sample];
    this.plain = new Weigher(column, [], this.rows, seed);
  }

  /** @param order the table's rows, in an order that the values fix */
  predictBy(sources: readonly Source[], order: Int32Array): void {
    const { column } = this;
    this.predictors = sources.map((source): Predictor => {
      const { name, values } = source;
      if (!isCategory(source)) return { name, values, source };
      const levels = fewLevelsOf(source);
      if (levels) return { name, values, levels };
      const peers = order.filter((row) => this.covers(row) && !column.doubted[row]);
      return { name, values: peersOf(source, column.values, peers, this.plain.model.scale) };
    });
    this.weighers = [];
  }

  covers(row: number): boolean {
    return this.isCovered[row] === 1;
  }

  /** The predictors that a row cannot use, as bits. */
  blanksOf(row: number, hidden: Hidden = DOUBTED): number {
    const { predictors } = this;
    let blanks = 0;
    for (let term = 0; term < predictors.length; term++) {
      const { values, source, levels } = predictors[term];
      const isKnown = levels ? levels.includes(values[row]) : !Number.isNaN(values[row]);
      if (!isKnown || (source && hidden(source, row))) blanks |= 1 << term;
    }
    return blanks;
  }

  /** The names of the predictors by which a row with these blanks is judged. */
  usedWith(blanks: number): string[] {
    return this.weigherFor(blanks).predictors.map(({ name }) => name);
  }

  weigh(row: number, blanks = this.blanksOf(row), value = this.column.values[row]): Evidence {
    const evidence = this.weigherFor(blanks).weigh(row, value);
    // A predictor may have no logarithm.
    return Number.isNaN(evidence.fitted) ? this.plain.weigh(row, value) : evidence;
  }

  expectedAt(row: number): number {
    return this.weigherFor(this.blanksOf(row)).expectedAt(row);
  }

  /** The cells that lie outside their ranges. */
  oddCells(): Suspect[] {
    const { values } = this.column;
    const odd: Suspect[] = [];
    this.judgedCount = 0;
    for (let row = 0; row < values.length; row++) {
      if (!this.covers(row)) continue;
      this.judgedCount++;
      const blanks = this.blanksOf(row);
      if (this.weigherFor(blanks).isOrdinary(row, values[row])) continue;
      const evidence = this.weigh(row, blanks);
      if (evidence.score > 1) odd.push({ row, model: this, blanks, evidence });
    }
    return odd;
  }

  /**
   * Where many rows are far from the model and no slip explains them, its pattern has exceptions. The test is whether
   * a suspect may be one, as a value that is ordinary for the column may.
   */
  exceptionsAmong(odd: readonly Suspect[]): (suspect: Suspect) => boolean {
    const { values, sorted } = this.column;
    const { law } = this.weigherFor(0).model;
    const far = odd.filter(
      ({ evidence }) => !evidence.isGrouped && !isSlip(evidence) && oddsOf(evidence) > FAR_ODDS,
    );
    const isTidy = law.degrees > 8 && law.lean === 0;
    const share = (far.length - 2) / this.judgedCount - (isTidy ? MOST_MISTAKES : MOST_IN_HEAVY_TAILS);
    if (share <= 0) return () => false;
    const farValues = far.map(({ row }) => values[row]);
    const width = widthOf(sorted);
    return ({ row, evidence }) => {
      const reach = Math.max(width, Math.abs(values[row]) / 20);
      const isNear = (value: number): boolean => Math.abs(value - values[row]) <= reach;
      const company =
        sorted.filter(isNear).length / sorted.length - farValues.filter(isNear).length / this.judgedCount;
      return (EXCEPTION_WEIGHT * share * company) / (2 * reach) > wrongDensity(evidence);
    };
  }

  private weigherFor(blanks: number): Weigher {
    if (blanks === ALONE) return this.plain;
    return (this.weighers[blanks] ??= this.learnWithout(blanks));
  }

  private learnWithout(blanks: number): Weigher {
    const known = this.predictors.filter((_, term) => !(blanks & (1 << term)));
    if (known.length === 0) return this.plain;
    const rows = this.rows.filter((row) => (this.blanksOf(row) & ~blanks) === 0);
    if (blanks !== 0) rows.splice(ROWS_FOR_BLANKS);
    const termCount = known.reduce((sum, { levels }) => sum + (levels ? levels.length - 1 : 1), 1);
    return rows.length < ROWS_PER_TERM * termCount
      ? this.plain
      : new Weigher(this.column, known, rows, this.seed);
  }
}
