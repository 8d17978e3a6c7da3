// The judge on one column of a table. Each pattern of blank predictors gets a model of its own, when first needed.
import { Judge } from "../auto/judge";
import { learnModel } from "../auto/learn";
import type { Sample } from "../auto/sample";
import { filledList } from "../core/table";
import { pick } from "../core/select";
import { leastGroup, type NumberColumn } from "./columns";
import { type Evidence, fewestNamed, isSlip, oddsOf, Weigher } from "./evidence";
import { fewLevelsOf, peersOf } from "./levels";
import { isCategory, type Source } from "./predictors";

/** Says which other cells of a row are to be treated as blank. */
export type Hidden = (column: NumberColumn, row: number) => boolean;

export const DOUBTED: Hidden = (column, row) => column.doubted[row] === 1;

export interface Predictor {
  readonly name: string;
  /** By row of the table; NaN where it is not known. */
  readonly values: Float64Array;
  /** The column of numbers that it is. */
  readonly source?: NumberColumn;
  /** For a category, those that it is known in. Each but the first gets a column of 0s and 1s. */
  readonly levels?: readonly number[];
}

/** More rows did not score better on real tables. Most patterns of blanks serve a few cells, and get fewer. */
const ROWS_TO_LEARN = 1200;
const ROWS_FOR_BLANKS = 400;
/** Rows are judged this many at a time, to bound the memory. */
const BATCH = 4096;
/** With fewer rows for each coefficient, a wrong one has too much say. */
const ROWS_PER_TERM = 3;

/** Far rows beyond this share are a habit of the table, and sooner beside heavy tails. Chosen on the real tables. */
const MOST_MISTAKES = 0.03;
const MOST_IN_HEAVY_TAILS = 0.02;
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
  /** The share of rows to which the predictors do not seem to apply. */
  private exceptions = 0;
  private readonly rows: number[];

  /** @param taken rows that are neither learnt from nor judged */
  constructor(
    readonly column: NumberColumn,
    private readonly taken: ReadonlySet<number>,
    private readonly seed: number,
  ) {
    const open = [...column.sample].filter((row) => !taken.has(row)).slice(0, ROWS_TO_LEARN);
    this.rows = open.length >= ROWS_PER_TERM ? open : [...column.sample];
    this.plain = this.learn(this.sampleOf(this.rows, []));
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
    const value = this.column.values[row];
    return !Number.isNaN(value) && !this.column.usual.includes(value) && !this.taken.has(row);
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

  /** The predictors by which a row with these blanks is judged. */
  usedWith(blanks: number): Predictor[] {
    return this.weigherFor(blanks) === this.plain ? [] : this.known(blanks);
  }

  weigh(row: number, blanks = this.blanksOf(row), value = this.column.values[row]): Evidence {
    const weigher = this.weigherFor(blanks);
    const evidence = weigher.weigh(this.judgeOf([row], blanks), 0, value);
    if (weigher === this.plain) return evidence;
    // A predictor may have no logarithm.
    return Number.isNaN(evidence.fitted)
      ? this.weigh(row, ALONE, value)
      : this.allowing(evidence, row, value);
  }

  /** The cells that lie outside their ranges. */
  oddCells(): Suspect[] {
    const { values } = this.column;
    const odd: Suspect[] = [];
    this.judgedCount = 0;
    this.inBatches((rows, blanks, judge) => {
      const weigher = this.weigherFor(blanks);
      this.judgedCount += rows.length;
      rows.forEach((row, place) => {
        if (weigher.isOrdinary(judge, place, values[row])) return;
        let evidence = weigher.weigh(judge, place, values[row]);
        if (Number.isNaN(evidence.fitted)) evidence = this.weigh(row, ALONE);
        if (evidence.score > 1) odd.push({ row, model: this, blanks, evidence });
      });
    });
    const { law } = this.weigherFor(0).model;
    if (this.predictors.length === 0) return odd;
    // A group of a few rows is too small to be a habit, even in a small table.
    if (law.group && law.group.share * this.judgedCount < fewestNamed(0)) return odd;
    const far = odd.filter(
      ({ evidence }) => !evidence.isGrouped && !isSlip(evidence) && oddsOf(evidence) > FAR_ODDS,
    );
    this.exceptions = Math.max(
      0,
      (far.length - 2) / this.judgedCount - (law.degrees > 8 ? MOST_MISTAKES : MOST_IN_HEAVY_TAILS),
    );
    if (this.exceptions === 0) return odd;
    return odd.map((cell) => ({
      ...cell,
      evidence: this.allowing(cell.evidence, cell.row, values[cell.row]),
    }));
  }

  /** NaN for a row that it does not cover. */
  expectedValues(): number[] {
    const expected = filledList(this.column.values.length, NaN);
    this.inBatches((rows, _, judge) =>
      rows.forEach((row, place) => (expected[row] = judge.rangeOf(judge.scatterAt(place), 0, 0).fitted)),
    );
    return expected;
  }

  private allowing(evidence: Evidence, row: number, value: number): Evidence {
    if (this.exceptions === 0) return evidence;
    return {
      ...evidence,
      right: evidence.right + EXCEPTION_WEIGHT * this.exceptions * this.weigh(row, ALONE, value).right,
    };
  }

  private inBatches(visit: (rows: readonly number[], blanks: number, judge: Judge) => void): void {
    const batches: number[][] = [];
    const flush = (rows: number[], blanks: number): void => {
      if (rows.length > 0) visit(rows, blanks, this.judgeOf(rows, blanks));
      rows.length = 0;
    };
    for (let row = 0; row < this.column.values.length; row++) {
      if (!this.covers(row)) continue;
      const blanks = this.blanksOf(row);
      if ((batches[blanks] ??= []).push(row) === BATCH) flush(batches[blanks], blanks);
    }
    batches.forEach(flush);
  }

  private known(blanks: number): Predictor[] {
    return this.predictors.filter((_, term) => !(blanks & (1 << term)));
  }

  private judgeOf(rows: readonly number[], blanks: number): Judge {
    return new Judge(this.weigherFor(blanks).model, this.sampleOf(rows, this.usedWith(blanks)), rows.length);
  }

  private weigherFor(blanks: number): Weigher {
    if (blanks === ALONE) return this.plain;
    const held = this.weighers[blanks];
    const known = held ? [] : this.known(blanks);
    if (known.length === 0) return held ?? this.plain;
    const rows = this.rows.filter((row) => (this.blanksOf(row) & ~blanks) === 0);
    const sample = this.sampleOf(blanks === 0 ? rows : rows.slice(0, ROWS_FOR_BLANKS), known);
    const isFeasible = sample.y.length >= ROWS_PER_TERM * (sample.columns.length + 1);
    return (this.weighers[blanks] = isFeasible ? this.learn(sample) : this.plain);
  }

  private sampleOf(rows: readonly number[], predictors: readonly Predictor[]): Sample {
    const y = pick(this.column.values, rows);
    const columns = predictors.flatMap(({ values, levels }) => {
      const own = pick(values, rows);
      return levels ? levels.slice(1).map((level) => own.map((value) => Number(value === level))) : [own];
    });
    return { y, columns };
  }

  private learn(sample: Sample): Weigher {
    return new Weigher(
      this.column,
      learnModel(sample, this.column, {
        quick: true,
        groupShare: leastGroup(sample.y.length) / sample.y.length,
        seed: this.seed,
      }),
    );
  }
}
