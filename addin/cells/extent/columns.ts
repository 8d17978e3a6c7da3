// How far a table reaches left and right.
import { Content } from "../column";
import { isYear, periodsOf } from "../periods";
import type { Rows } from "./rows";
import { between, type Sheet } from "./sheet";

/** More blank columns than this end a table. */
export const WIDEST_GAP = 2;
/** Long labels run on over blank cells, so they may stand this far from their numbers. */
export const WIDEST_OVERFLOW = 8;
/** A long table is judged by this many rows at each end. */
const ROWS_AT_AN_END = 150;
/** A neighbour is followed this far beyond the table's own rows, to see whether it ends with them. */
const OVERRUN = 10;

/** Columns that hold something, with no blank one between them. */
type Block = readonly number[];

export function growColumns(sheet: Sheet, rows: Rows, seedColumn: number): { left: number; right: number } {
  return new Band(sheet, rows).tableAround(seedColumn);
}

/** The rows of a table, across the whole sheet. */
class Band {
  private readonly headings: readonly number[];
  private readonly body: readonly number[];

  constructor(
    private readonly sheet: Sheet,
    private readonly rows: Rows,
  ) {
    const { top, first, last } = rows;
    this.headings = between(top, first - 1);
    const head = between(first, Math.min(last, first + ROWS_AT_AN_END - 1));
    this.body = [...head, ...between(Math.max(first + ROWS_AT_AN_END, last - ROWS_AT_AN_END), last)];
  }

  tableAround(seedColumn: number): { left: number; right: number } {
    let table: number[] = [];
    const blocks = this.blocks();
    for (const [at, block] of blocks.entries()) {
      const goesOn =
        table.length > 0 && this.belongs(block, table) && !this.labelsNext(block, blocks[at + 1], table);
      if (!goesOn && table.includes(seedColumn)) break;
      table = goesOn ? [...table, ...block] : [...block];
    }
    let right = table[table.length - 1];
    // A column that has a heading and nothing under it yet.
    while (this.isHeaded(right + 1) && !this.isUsed(right + 1) && !this.isUsed(right + 2)) right++;
    return { left: table[0], right };
  }

  private isUsed(column: number): boolean {
    return this.body.some((row) => this.sheet.isFilled(row, column));
  }

  private isHeaded(column: number): boolean {
    return this.sheet.isFilled(this.rows.first - 1, column);
  }

  private blocks(): Block[] {
    const blocks: number[][] = [];
    let before = -2;
    for (const column of between(0, this.sheet.width - 1)) {
      const isUsed = this.isUsed(column);
      if (isUsed && before < column - 1) blocks.push([]);
      if (isUsed) blocks[blocks.length - 1].push(column);
      // An empty column under a heading of its own is no spacer.
      if (isUsed || (before === column - 1 && this.isHeaded(column) && this.isHeaded(column + 1)))
        before = column;
    }
    return blocks;
  }

  private count(column: number, content: number): number {
    return this.body.filter((row) => this.sheet.content(row, column) === content).length;
  }

  private isNumeric(column: number): boolean {
    return this.count(column, Content.number) > this.count(column, Content.word);
  }

  /** The rows in which some columns hold anything, including those by which they overrun the table. */
  private rowsOf(columns: Block): number[] {
    const { sheet, rows } = this;
    const holdsNumbers = (row: number): boolean => {
      const numbers = sheet.numbersIn(row, columns);
      return numbers.length > 0 && !periodsOf(numbers);
    };
    const isFilled = (row: number): boolean => sheet.filledIn(row, columns).length > 0;
    const own = this.body.filter(isFilled);
    for (let row = rows.last + 1; row <= rows.last + OVERRUN && isFilled(row); row++) own.push(row);
    for (let row = rows.first - 1; row >= rows.first - OVERRUN && holdsNumbers(row); row--) own.push(row);
    return own;
  }

  /** Whether a block goes on with the table at its left. */
  private belongs(block: Block, table: Block): boolean {
    const { sheet } = this;
    const gap = block[0] - table[table.length - 1] - 1;
    const hasNumbers = table.some((column) => this.isNumeric(column));
    if (gap > WIDEST_OVERFLOW) return false;
    const [own, theirs] = [this.rowsOf(block), new Set(this.rowsOf(table))];
    const shared = own.filter((row) => theirs.has(row));
    // On a fine grid each value is merged over several columns, and stored in the first.
    const isMerged =
      block.length === 1 && !table.includes(table[table.length - 1] - 1) && 2 * shared.length > theirs.size;
    if (hasNumbers && gap > WIDEST_GAP && !isMerged) return false;
    // The labels of sections stand in rows of their own, left of the labels of the items.
    if (!hasNumbers && !this.namesRows(table[table.length - 1])) {
      if (this.namesRows(block[0]) && shared.length === 0) return gap <= WIDEST_GAP;
    }
    const overrun = own.length - shared.length;
    if (overrun > (hasNumbers && block.length > 2 ? 1 : 1 + own.length / 10)) return false;
    if (!hasNumbers) return true;
    const measures = table.filter((column) => this.isNumeric(column));
    const dataRows = [...theirs].filter((row) => sheet.numbersIn(row, measures).length > 0);
    if (this.startsLower(block, measures)) return false;
    if (4 * shared.length < dataRows.length) return block.length === 1 && this.isHeaded(block[0]);
    return (
      table.length < 2 ||
      block.length < 2 ||
      !this.hasOwnNames(block, table, Math.max(...theirs) - Math.max(...own))
    );
  }

  /** Whether a lone column of names starts another table, whose numbers follow after a spacer. */
  private labelsNext(block: Block, next: Block | undefined, table: Block): boolean {
    const holdsNumbers = (columns: Block): boolean => columns.some((column) => this.isNumeric(column));
    if (block.length > 1 || !next || next[0] - block[0] > WIDEST_GAP + 1 || !holdsNumbers(next)) return false;
    const isFull = 2 * this.count(block[0], Content.word) > this.rowsOf(next).length;
    return isFull && this.namesRows(block[0]) && this.namesRows(table[0]) && holdsNumbers(table);
  }

  /** Whether the headings over a block's numbers stand among the table's rows of data. */
  private startsLower(block: Block, measures: Block): boolean {
    const { sheet, body } = this;
    const start = body.find((row) => sheet.numbersIn(row, block).length > 0) ?? 0;
    const used = sheet.holding(start, block, Content.number);
    const words = sheet.holding(start - 1, used, Content.word);
    const level = sheet.numbersIn(start - 1, measures);
    const isHeadedAbove = start > this.rows.first && words.some((column) => this.isHeaded(column));
    return (
      2 * words.length > used.length &&
      level.length > 0 &&
      !periodsOf(level) &&
      !level.every(isYear) &&
      !isHeadedAbove
    );
  }

  private namesRows(column: number): boolean {
    const rows = this.body.filter((row) => this.sheet.content(row, column) === Content.word);
    const names = new Set(rows.map((row) => this.sheet.text(row, column)));
    return (
      names.size > 1 && 2 * names.size > rows.length && rows.length > 2 * this.count(column, Content.number)
    );
  }

  /** A table beside another starts with a column that says which row is which, or ends sooner. */
  private hasOwnNames(block: Block, table: Block, shorterBy: number): boolean {
    const { sheet, body, headings } = this;
    const [column, stub] = [block[0], table[0]];
    if (!block.some((own) => this.isNumeric(own))) return false;
    if (this.namesRows(column) && 2 * this.count(column, Content.word) > this.rowsOf(block).length)
      return true;
    const agree = (row: number): boolean => sheet.text(row, column) === sheet.text(row, stub);
    const heading = headings.filter((row) => sheet.isFilled(row, stub)).slice(-1);
    if ((heading.length > 0 && heading.every(agree)) || body.every(agree)) return true;
    // Columns that end early may be a year that is not over, but then they repeat the headings of the last.
    const namesOf = (columns: Block): string[] => columns.map((own) => sheet.text(this.rows.first - 1, own));
    const isNew = namesOf(block).every((name) => name !== "" && !namesOf(table).includes(name));
    if (shorterBy > 1 && isNew && (block.length > 3 || !block.every((own) => this.isNumeric(own))))
      return true;
    const values = body.map((row) => sheet.value(row, column)).filter(Number.isFinite);
    const isKey = values.every((value, at) => at === 0 || value > values[at - 1]);
    return shorterBy > 0 && isKey && this.isNumeric(stub) && values.length > 2;
  }
}
