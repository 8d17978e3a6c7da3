import { RobustError } from "../../engine/core/errors";
import { checkInteger } from "../../engine/core/options";
import { listOf, quote } from "../../engine/core/wording";
import { type Column, columnsOf, textAt, tidy } from "./column";
import { distinctNames, headingsOf } from "./column-names";
import { type Header, headerOf } from "./header";
import type { PackedGrid } from "./packed-grid";
import type { ReadOptions } from "./records";
import { range, slice } from "./reshape";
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
  /** The options, and the rows of headings if they were found on the way. */
  readonly located: ColumnOptions;
}

const LISTED_HEADINGS = 12;
/** The top of a long range is enough to tell its headings from its data. */
const ROWS_FOR_HEADINGS = 2000;

/** Finds the columns of x that options name. */
export class ColumnFinder {
  private found?: { header?: Header; headings: string[] };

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
    const headings = this.read().headings.filter(Boolean).map(quote);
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

  /** Found among all the columns, so that those which are picked are read under the very same rows. */
  get header(): Header | undefined {
    return this.read().header;
  }

  /** By its whole name, or else by that without its unit, or by any one cell of its headings. */
  private matches(reference: ColumnReference): number[] {
    const { grid, options } = this;
    const wanted = tidy(String(reference));
    const { header, headings } = this.read();
    const names = options.labels?.x ?? [];
    const cellsIn = (row: number): string[] => headings.map((_, index) => textAt({ grid, index }, row));
    const forms = [
      names,
      headings,
      ...(header ? range(header.row + 1 - header.first, header.first).map(cellsIn) : []),
      distinctNames(headings, headings).map((name, at) => headings[at] && name),
      names.map((name) => name.replace(/ \(\D[^()]*\)$/, "")),
    ];
    const candidates = forms.flatMap((texts) => [
      range(texts.length).filter((place) => texts[place] === wanted),
      range(texts.length).filter((place) => texts[place].toLowerCase() === wanted.toLowerCase()),
    ]);
    return candidates.find((places) => places.length > 0) ?? [];
  }

  private read(): { header?: Header; headings: string[] } {
    if (this.found) return this.found;
    const { grid, beside, options } = this;
    const isLong = grid.rowCount > ROWS_FOR_HEADINGS;
    const top = isLong ? slice(grid, range(grid.columnCount), 0, ROWS_FOR_HEADINGS) : grid;
    const header = headerOf([...beside, ...columnsOf(top)], options);
    return (this.found = {
      header,
      headings: header ? headingsOf(grid, header, options.locale?.date1904) : [],
    });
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
  const header = indices.length < grid.columnCount || log.length > 0 ? finder.header : undefined;
  return {
    columns: columnsOf(grid, indices),
    weightColumn: weightIndex === undefined ? undefined : columnsOf(grid, [weightIndex])[0],
    logged,
    located: header ? { ...options, headerRow: header.row, firstHeaderRow: header.first } : options,
  };
}
