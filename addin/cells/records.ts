import { rowsWhere } from "../../engine/core/select";
import { countOf, quote } from "../../engine/core/wording";
import { type Remark, twoCures } from "../../engine/findings";
import { type Column, Content, contentAt, filledEnd, textAt } from "./column";
import { distinctNames, headingsOfColumns } from "./column-names";
import { type HeaderOptions, headerOf, repeatsHeader } from "./header";
import type { TextOptions } from "./numeric-column";
import { findOutline, type Section, unitRows } from "./outline";
import { range } from "./reshape";
import { Kind } from "./packed-grid";
import { addSkip, type Skip } from "./skips";
import { hasValue, type Variable } from "./variable";

export interface ReadOptions extends TextOptions, HeaderOptions {
  /** The names that the columns already have, from a larger range that these cells are part of. */
  readonly labels?: { readonly y?: string; readonly x: readonly string[] };
  /** The sheet's number for the range's first row. Without it, messages count rows within the range. */
  readonly firstRow?: number;
  /** If the cells are some rows of a larger range: where each stood. */
  readonly sourceRows?: ArrayLike<number>;
  /** Rows of the range to pass over, by reason. */
  readonly leaveOut?: Readonly<Record<string, readonly number[]>>;
}

/** Where the data stands in a range, below any titles and headings. */
export interface Body {
  /** The first and the last row of the headings. */
  readonly firstHeaderRow?: number;
  readonly headerRow?: number;
  readonly sections: readonly Section[];
  readonly names: string[];
  readonly start: number;
  /** The rows that may hold data. */
  readonly rows: Int32Array;
  readonly skips: Skip[];
  readonly warnings: Remark[];
  readonly nameRow: (row: number) => string;
}

export const fallbackName = (index: number, { labels }: ReadOptions): string =>
  labels?.x[index] ?? `x${index + 1}`;

/** What messages call a row of the cells being read. */
export function rowNamer(
  { firstRow, sourceRows }: ReadOptions,
  range = "the range",
): (row: number) => string {
  return (own) => {
    const row = sourceRows?.[own] ?? own;
    return firstRow ? `row ${firstRow + row}` : `row ${row + 1} of ${range}`;
  };
}

/** Those of `rows` that hold anything. */
export function filledRows(columns: readonly Column[], rows: Int32Array): Int32Array {
  return rows.filter((row) => columns.some((column) => contentAt(column, row) !== Content.blank));
}

export function findBody(
  columns: readonly Column[],
  fallbackNames: readonly string[],
  options: ReadOptions,
): Body {
  const header = headerOf(columns, options);
  const names = options.labels
    ? [...fallbackNames]
    : distinctNames(headingsOfColumns(columns, header, options.locale?.date1904), fallbackNames);
  const end = filledEnd(columns);
  const start = header ? header.row + 1 : 0;
  const skips: Skip[] = [];
  const passedOver = new Uint8Array(end).fill(1, 0, start);
  const passOver = (reason: string, row: number): void => {
    if (passedOver[row] === 0) addSkip(skips, reason, row);
    passedOver[row] = 1;
  };
  for (const [reason, rows] of Object.entries(options.leaveOut ?? {}))
    for (const row of rows) passOver(reason, row);
  for (const headerRow of header ? range(start - header.first, header.first) : [])
    for (const row of repeatsOf(columns, headerRow, start)) passOver("the headings again", row);
  // The rows of one group have been sorted out already.
  const { labelRows = [], sections = [] } = options.sourceRows ? {} : findOutline(columns, start, end);
  for (const row of labelRows) passOver("a label with no values", row);
  for (const row of unitRows(columns, start + 1)) passOver("units", row);
  const nameRow = rowNamer(options);
  const doubt = twoCures(
    `The cells in ${nameRow(start - 1)} were read as headings, though numbers stand among or above them.`,
    "If that is wrong, set the option header to FALSE.",
    "If that is wrong, go back and say that the table has no headings.",
  );
  const rows = rowsWhere(end, (row) => passedOver[row] === 0);
  return {
    firstHeaderRow: header?.first,
    headerRow: header?.row,
    sections,
    names,
    start,
    rows,
    skips,
    nameRow,
    warnings: header?.doubtful ? [doubt] : [],
  };
}

function repeatsOf(columns: readonly Column[], headerRow: number, start: number): number[] {
  const { contents } = columns.find((column) => contentAt(column, headerRow) === Content.word) ?? {};
  const rows: number[] = [];
  for (let row = start - 1; contents && (row = contents.indexOf(Content.word, row + 1)) >= 0;)
    if (repeatsHeader(columns, headerRow, row)) rows.push(row);
  return rows;
}

/** The rows in which every variable has a value. The others are added to the body's skips, and typos to its warnings. */
export function completeRows(
  variables: readonly Variable[],
  { rows, skips, warnings, nameRow }: Body,
): Int32Array {
  const complete = new Int32Array(rows.length);
  const typos = new Map<Variable, number[]>();
  let count = 0;
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    let lacking = 0;
    while (lacking < variables.length && hasValue(variables[lacking], row)) lacking++;
    if (lacking === variables.length) {
      complete[count++] = row;
      continue;
    }
    const variable = variables[lacking];
    const content = contentAt(variable.column, row);
    if (content >= Content.number) {
      if (!typos.has(variable)) typos.set(variable, []);
      typos.get(variable)?.push(row);
      addSkip(skips, `${quote(variable.name)} is not a number`, row);
    } else if (variables.every(({ column }) => contentAt(column, row) === Content.blank))
      addSkip(skips, "empty", row);
    else {
      const what =
        content === Content.blank
          ? "blank"
          : variable.column.kinds[row] === Kind.boolean
            ? "FALSE"
            : "missing";
      addSkip(skips, `${quote(variable.name)} is ${what}`, row);
    }
  }
  for (const [{ name, column }, found] of typos) {
    warnings.push(
      `Skipped ${countOf(found.length, "row")} where ${quote(name)} is not a number, such as ${quote(textAt(column, found[0]))} in ${nameRow(found[0])}. Correct the cells to use them.`,
    );
  }
  return complete.subarray(0, count);
}
