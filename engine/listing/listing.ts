// What the stages of a check have found so far. Columns and rows are the table's, from 0.
import type { Finding } from "../findings";
import type { Expectation } from "../profile/slips";
import type { ListedCell, ListedGroup } from "./cells";
import type { NumberColumn } from "./columns";

type CellTest = (column: number, row: number) => boolean;
/** What a stage expects of a row in one column; NaN leaves it to the models. */
type Expecting = (row: number) => number;

/** What a stage may ask of the models. Each answer is undefined for a column that has none. */
export interface Expectations {
  /** The logarithm of a value's density in the row, over that of the value expected; at most about 0. */
  plausibility(column: NumberColumn, row: number, value: number): number | undefined;
  /** What the rest of the row, less its doubted cells, leads one to expect. */
  rangeAt(column: NumberColumn, row: number): Expectation | undefined;
}

export class Listing {
  readonly remarks: Finding[] = [];
  readonly groups: ListedGroup[] = [];
  /** The exact rules that the table keeps, in words. */
  readonly rules: string[] = [];
  private readonly listed = new Map<number, Map<number, ListedCell>>();
  private readonly lent = new Set<number>();
  private readonly taken = new Set<number>();
  private readonly hiddenRows = new Map<number, Set<number>>();
  private readonly barredPairs = new Set<string>();
  private readonly vouchers: CellTest[] = [];
  private readonly expectations = new Map<number, Expecting>();
  private readonly numbers: ReadonlyMap<number, NumberColumn>;

  constructor(numbers: readonly NumberColumn[]) {
    this.numbers = new Map(numbers.map((column) => [column.index, column]));
  }

  /** Lists a cell, in place of any earlier entry for it. It then misleads no later stage. */
  list(cell: ListedCell): void {
    const { column, row } = cell;
    this.listed.set(column, (this.listed.get(column) ?? new Map<number, ListedCell>()).set(row, cell));
    const doubted = this.numbers.get(column)?.doubted;
    if (doubted) doubted[row] = 1;
  }

  /** Takes back an entry that a later stage can explain. */
  unlist(column: number, row: number): void {
    this.listed.get(column)?.delete(row);
  }

  at(column: number, row: number): ListedCell | undefined {
    return this.listed.get(column)?.get(row);
  }

  has(column: number, row: number): boolean {
    return this.at(column, row) !== undefined;
  }

  /** The worst first. */
  cells(): ListedCell[] {
    return [...this.listed.values()]
      .flatMap((cells) => [...cells.values()])
      .sort(
        (first, second) =>
          second.score - first.score || first.row - second.row || first.column - second.column,
      );
  }

  /** A column that a stage has judged in full gets no model. It may still predict others. */
  takeColumn(column: number): void {
    this.taken.add(column);
  }

  /** A column that is taken may still be a term of an exact rule for another. */
  lendColumn(column: number): void {
    this.lent.add(column);
  }

  isLent(column: number): boolean {
    return this.lent.has(column);
  }

  isTaken(column: number): boolean {
    return this.taken.has(column);
  }

  /** The column's model neither learns from these rows nor judges them. */
  takeRows(column: number, rows: Iterable<number>): void {
    this.hiddenRows.set(column, new Set([...this.takenRows(column), ...rows]));
  }

  takenRows(column: number): ReadonlySet<number> {
    return this.hiddenRows.get(column) ?? new Set();
  }

  /** No model lists a cell that passes this test, though models still learn from it. */
  vouch(test: CellTest): void {
    this.vouchers.push(test);
  }

  isVouchedFor(column: number, row: number): boolean {
    return this.vouchers.some((test) => test(column, row));
  }

  /** Neither column may predict the other. */
  bar(first: number, second: number): void {
    this.barredPairs.add(`${first} ${second}`).add(`${second} ${first}`);
  }

  isBarred(first: number, second: number): boolean {
    return this.barredPairs.has(`${first} ${second}`);
  }

  /** Gives the expected values that charts show, unless an earlier stage has. */
  expect(column: number, expecting: Expecting): void {
    if (!this.expectations.has(column)) this.expectations.set(column, expecting);
  }

  /** NaN if no stage knows. */
  expectedAt(column: number, row: number): number {
    return this.at(column, row)?.expected ?? this.expectations.get(column)?.(row) ?? NaN;
  }
}
