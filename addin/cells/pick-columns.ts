import { RobustError } from "../../engine/core/errors";
import { checkInteger } from "../../engine/core/options";
import { listOf, quote } from "../../engine/core/wording";
import { type Column, columnsOf, textAt, tidy } from "./column";
import { headerOf } from "./header";
import type { PackedGrid } from "./packed-grid";
import type { ReadOptions } from "./records";
import { range } from "./reshape";

/** A heading, or a place counted from 1. */
export type ColumnReference = string | number;

const LISTED_HEADINGS = 12;

/** Finds the columns of x that options name. */
export class ColumnFinder {
  /** Known once a heading has been looked up, so that the data is read under the very same row. */
  headerRow?: number;
  private known?: string[];

  /** @param beside columns of other ranges that share the row of headings */
  constructor(
    private readonly grid: PackedGrid,
    private readonly beside: readonly Column[],
    private readonly options: ReadOptions,
  ) {}

  /** Counted from 0. `option` is for the message if there is no such column. */
  indexOf(option: string, reference: ColumnReference): number {
    const { columnCount } = this.grid;
    // A number too large to be a place may be a heading, such as a year.
    if (typeof reference === "number" && !(reference > columnCount && this.has(reference)))
      return checkInteger(option, reference, 1, columnCount) - 1;
    const found = this.matches(reference);
    if (found.length === 1) return found[0];
    const headings = this.headings().filter(Boolean).map(quote);
    const listed =
      headings.length > LISTED_HEADINGS ? [...headings.slice(0, LISTED_HEADINGS), "others"] : headings;
    const problem =
      found.length > 1
        ? `${found.length} columns have that heading. Rename one, or give its number`
        : headings.length > 0
          ? `no column has that heading. The headings are ${listOf(listed)}`
          : "the range has no headings. Include them, or give the column's number";
    throw new RobustError("invalid-option", `${option} names ${quote(reference)}, but ${problem}.`);
  }

  has(heading: ColumnReference): boolean {
    return this.matches(heading).length > 0;
  }

  private matches(reference: ColumnReference): number[] {
    const wanted = tidy(String(reference));
    const where = (names: readonly string[], test: (name: string) => boolean): number[] =>
      range(names.length).filter((place) => test(names[place]));
    const candidates = [
      where(this.options.labels?.x ?? [], (label) => label === wanted),
      where(this.headings(), (heading) => heading === wanted),
      where(this.headings(), (heading) => heading.toLowerCase() === wanted.toLowerCase()),
    ];
    return candidates.find((places) => places.length > 0) ?? [];
  }

  private headings(): string[] {
    if (this.known) return this.known;
    const columns = columnsOf(this.grid);
    const row = (this.headerRow = headerOf([...this.beside, ...columns], this.options)?.row);
    return (this.known = row === undefined ? [] : columns.map((column) => textAt(column, row)));
  }
}
