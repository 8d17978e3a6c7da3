// The judge on one column of a table. Each pattern of blank predictors gets a model of its own, when first needed.
import type { NumberColumn } from "../listing/columns";
import { firstRows } from "../profile/order";
import type { Expectation } from "../profile/slips";
import type { Evidence } from "./evidence";
import { fewLevelsOf, peersOf } from "./levels";
import { isCategory, type Source } from "./predictors";
import { type Predictor, Weigher } from "./weigher";

/** Says which other cells of a row are to be treated as blank. */
export type Hidden = (column: NumberColumn, row: number) => boolean;

/** More rows did not score better on real tables. Most patterns of blanks serve a few cells, and get fewer. */
const ROWS_TO_LEARN = 1200;
const ROWS_FOR_BLANKS = 200;
/** With fewer rows for each coefficient, a wrong one has too much say. */
const ROWS_PER_TERM = 3;

export interface Suspect {
  readonly row: number;
  readonly model: ColumnModel;
  readonly evidence: Evidence;
  /** The predictors that were not used, as bits. */
  readonly blanks: number;
  /** The names of those that were. */
  readonly context: readonly string[];
}

/** 1 for each row that holds a value, and none of the column's heaps. */
function coveredRows({ values, heaps }: NumberColumn): Uint8Array {
  const flags = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row]) && !(heaps.length > 0 && heaps.includes(values[row]))) flags[row] = 1;
  return flags;
}

export class ColumnModel {
  predictors: readonly Predictor[] = [];
  readonly judgedCount: number;
  /** With no predictors. */
  private readonly alone: Weigher;
  /** By a bit for each blank predictor. */
  private weighers: (Weigher | undefined)[] = [];
  private rows: number[];
  private readonly isCovered: Uint8Array;

  /** @param taken rows that are neither learnt from nor judged */
  constructor(
    readonly column: NumberColumn,
    taken: ReadonlySet<number>,
    private readonly seed: number,
  ) {
    this.isCovered = coveredRows(column);
    for (const row of taken) this.isCovered[row] = 0;
    this.judgedCount = this.isCovered.reduce((count, flag) => count + flag, 0);
    const open = [...column.sample].filter((row) => !taken.has(row)).slice(0, ROWS_TO_LEARN);
    this.rows = open.length >= ROWS_PER_TERM ? open : [...column.sample];
    this.alone = new Weigher(column, [], this.rows, seed);
  }

  /** @param order the table's rows, in an order that the values fix */
  predictBy(sources: readonly Source[], order: Int32Array): void {
    const { column } = this;
    const covered = sources.some(isCategory)
      ? firstRows(order, order.length, (row) => this.covers(row))
      : order;
    this.predictors = sources.map((source): Predictor => {
      const { name, values } = source;
      if (!isCategory(source)) return { name, values, source };
      const few = fewLevelsOf(source, covered);
      if (!few) return { name, values: peersOf(source, column, covered, this.alone.model.scale) };
      // A rare level may have no row among the first of a long table.
      if (order.length > ROWS_FOR_BLANKS)
        this.rows = [...new Set([...few.flatMap(({ rows }) => rows), ...this.rows])];
      return { name, values, levels: few.map(({ level }) => level) };
    });
    this.weighers = [];
  }

  covers(row: number): boolean {
    return this.isCovered[row] === 1;
  }

  /** The predictors that a row cannot use, as bits: the blank ones, and the hidden or else the doubted ones. */
  blanksOf(row: number, hidden?: Hidden): number {
    const { predictors } = this;
    let blanks = 0;
    for (let term = 0; term < predictors.length; term++) {
      const { values, source, levels } = predictors[term];
      const isKnown = levels ? levels.includes(values[row]) : !Number.isNaN(values[row]);
      if (!isKnown || (source && (hidden ? hidden(source, row) : source.doubted[row] === 1)))
        blanks |= 1 << term;
    }
    return blanks;
  }

  /** The density of a value in the row, if it is right. */
  densityAt(row: number, blanks = this.blanksOf(row), value = this.column.values[row]): number {
    return this.weigherAt(row, blanks).densityAt(row, value);
  }

  rangeAt(row: number): Expectation {
    return this.weigherAt(row, this.blanksOf(row)).rangeAt(row);
  }

  /** Nothing for a cell within its range. */
  suspectAt(row: number, blanks: number): Suspect | undefined {
    const value = this.column.values[row];
    if (this.weigherFor(blanks).isOrdinary(row, value)) return undefined;
    const weigher = this.weigherAt(row, blanks);
    const evidence = weigher.weigh(row, value);
    return evidence.score > 1 ? { row, model: this, blanks, evidence, context: weigher.names } : undefined;
  }

  oddCells(): Suspect[] {
    const odd: Suspect[] = [];
    for (let row = 0; row < this.isCovered.length; row++) {
      const suspect = this.isCovered[row] === 1 && this.suspectAt(row, this.blanksOf(row));
      if (suspect) odd.push(suspect);
    }
    return odd;
  }

  /** A predictor may have no logarithm in this row. */
  private weigherAt(row: number, blanks: number): Weigher {
    const weigher = this.weigherFor(blanks);
    return weigher.reaches(row) ? weigher : this.alone;
  }

  private weigherFor(blanks: number): Weigher {
    return (this.weighers[blanks] ??= this.learnWithout(blanks));
  }

  private learnWithout(blanks: number): Weigher {
    const known = this.predictors.filter((_, term) => !(blanks & (1 << term)));
    if (known.length === 0) return this.alone;
    const rows = this.rows.filter((row) => (this.blanksOf(row) & ~blanks) === 0);
    if (blanks !== 0) rows.splice(ROWS_FOR_BLANKS);
    // Of a level's few rows, one may be in doubt.
    let spare = rows.length - ROWS_PER_TERM;
    const afforded = known.filter(
      ({ levels }) => (spare -= levels ? (ROWS_PER_TERM - 1) * (levels.length - 1) : ROWS_PER_TERM) >= 0,
    );
    return afforded.length > 0 ? new Weigher(this.column, afforded, rows, this.seed) : this.alone;
  }
}
