import { namesYear } from "../../../engine/profile/vocabulary";
import type { Position } from "../../cells/extent";
import type { Locale } from "../../cells/numeric-column";
import { cellAt } from "../../cells/packed-grid";
import type { RowContext } from "../../cells/outline";
import type { Settings } from "../../cells/settings";
import type { Survey } from "../../cells/survey";
import type { KeyedGrid } from "../../compute/transfer";
import type { CellFormats } from "../../workbook";
import { type CellFormat, showsPercent } from "../parts/cell-format";

/** How to read a range. Left out, each is found from the cells. */
export interface Reading {
  /** Each variable runs along a row. The rest of the pane still says "column" for a variable. */
  readonly across?: boolean;
  /** Whether there are headings, or how many rows they take. */
  readonly header?: boolean | number;
  readonly decimal?: "point" | "comma";
  readonly dates?: "DMY" | "MDY";
}

export interface TableSurvey extends Survey {
  readonly across: boolean;
}

/** The chosen data as a formula would be given it: two blocks of the range, and options. */
export interface Selection {
  readonly grid: KeyedGrid;
  readonly across: boolean;
  /** The records to read, from `top` up to but not including `bottom`. */
  readonly top: number;
  readonly bottom: number;
  readonly response?: number;
  /** Every column from the first that is used in x to the last; the option `column` picks among them. */
  readonly span: readonly number[];
  readonly options: Settings;
  /** Counted from `top`. No formula can leave these out. */
  readonly leaveOut: Record<string, number[]>;
  /** The records that were left out, or cut from the foot, because they are worked out from others. */
  readonly totalRows?: readonly number[];
  /** For each column of the range. */
  readonly names: readonly string[];
  /** For each column of the range; none if the variables run across. */
  readonly numberFormats?: readonly string[];
  /** For each cell, as it stands on the sheet; none for a large range. */
  readonly cellFormats?: CellFormats;
  readonly locale?: Locale;
  /** How many records of headings there are, from `top` on. */
  readonly headingCount?: number;
  readonly rowContext?: RowContext;
  /** Cells of the sheet where numbers begin that stand near the range and are not in it. */
  readonly beside?: readonly Position[];
  /** The sheet's number for the range's first record. */
  readonly firstNumber: number;
  /** Where the range starts in its sheet, from 0. */
  readonly origin: { readonly rowIndex: number; readonly columnIndex: number };
}

export function formatOfColumn({ numberFormats, locale, names }: Selection, column: number): CellFormat {
  const code = numberFormats?.[column] ?? "General";
  return { code, date1904: locale?.date1904, ungrouped: namesYear(names[column]) };
}

/** How one cell shows its number. */
export function formatOfCell(selection: Selection, record: number, column: number): CellFormat {
  const { cellFormats, across } = selection;
  const code = across ? cellFormats?.[column]?.[record] : cellFormats?.[record]?.[column];
  return { ...formatOfColumn(selection, column), ...(code && { code }) };
}

/** The records, counted from `top`, that show a percentage in a column where others show amounts. */
export function percentRowsOf(
  {
    grid,
    cellFormats,
    across,
    top,
    bottom,
  }: Pick<Selection, "grid" | "cellFormats" | "across" | "top" | "bottom">,
  column: number,
): number[] {
  const rows: number[] = [];
  let amounts = 0;
  for (let record = top; record < bottom && cellFormats; record++) {
    const [down, along] = across ? [column, record] : [record, column];
    if (typeof cellAt(grid, down, along) !== "number") continue;
    const code = cellFormats[down]?.[along] ?? "";
    if (code.includes("%") && showsPercent({ code })) rows.push(record - top);
    else amounts++;
  }
  return 3 * amounts >= rows.length ? rows : [];
}

/** What the sheet calls a record. */
export const nounOf = ({ across }: Pick<Selection, "across">): string => (across ? "column" : "row");
