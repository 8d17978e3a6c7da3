import { RobustError } from "../../engine/core/errors";
import { checkInteger } from "../../engine/core/options";
import { listOf, quote } from "../../engine/core/wording";
import { type Column, columnsOf, textAt, tidy } from "./column";
import { headerOf } from "./header";
import type { PackedGrid } from "./packed-grid";
import type { ReadOptions } from "./records";
import { range } from "./reshape";
import { rulePower } from "./weights";

/** A heading, or a place counted from 1. */
export type ColumnReference = string | number;

export interface ColumnOptions extends ReadOptions {
  /** The columns of x to use; all by default. */
  readonly column?: readonly ColumnReference[];
  /** A column of x, which is then no predictor; or "1/x" or "1/x^2". */
  readonly weights?: ColumnReference;
  /** Predictors to take the natural logarithm of. */
  readonly log?: readonly ColumnReference[];
  /** Places of columns that have another job, such as naming groups. */
  readonly setAside?: readonly number[];
}

export interface Picked {
  readonly columns: Column[];
  readonly weightColumn?: Column;
  /** Places among all the columns of x. */
  readonly logged: readonly number[];
  /** The options, and the row of headings if it was found on the way. */
  readonly located: ColumnOptions;
}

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
    const { grid, beside, options } = this;
    const row = (this.headerRow =
      options.headerRow ?? headerOf([...beside, ...columnsOf(grid)], options)?.row);
    return (this.known =
      row === undefined ? [] : range(grid.columnCount).map((index) => textAt({ grid, index }, row)));
  }
}

export function pickColumns(grid: PackedGrid, beside: readonly Column[], options: ColumnOptions): Picked {
  const { column, weights, log = [], setAside = [] } = options;
  const finder = new ColumnFinder(grid, beside, options);
  const isRule = weights === undefined || (rulePower(weights) !== undefined && !finder.has(weights));
  const weightIndex = isRule ? undefined : finder.indexOf("weights", weights);
  const chosen = column?.map((reference) => finder.indexOf("column", reference)) ?? range(grid.columnCount);
  const indices = chosen.filter((index) => index !== weightIndex && !setAside.includes(index));
  const logged = log.map((reference) => {
    const index = finder.indexOf("log", reference);
    if (indices.includes(index)) return index;
    throw new RobustError(
      "invalid-option",
      `log names ${quote(reference)}, which is not among the predictors. Name one that is.`,
    );
  });
  return {
    columns: columnsOf(grid, indices),
    weightColumn: weightIndex === undefined ? undefined : columnsOf(grid, [weightIndex])[0],
    logged,
    located: { ...options, headerRow: options.headerRow ?? finder.headerRow },
  };
}
