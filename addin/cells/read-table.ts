import { RobustError } from "../../engine/core/errors";
import { countOf, quote, someOf } from "../../engine/core/wording";
import { type Column, Content, contentAt, limitAt, textAt } from "./column";
import { Kind, type PackedGrid } from "./packed-grid";
import { pickColumns } from "./pick-columns";
import { holdsTextDates, readOrText, valuesOf } from "./profile-cells";
import type { DataOptions, Dataset } from "./read-data";
import { fallbackName, findBody } from "./records";
import { uprightTable } from "./shapes";
import { isUnit } from "./text-marks";
import type { NumberVariable } from "./variable";

/** A text that stands this often among numbers is meant, as a code or a remark. */
const MEANT_FROM = 3;

/** Text in a column of numbers, or an error in any column. Its row is a place among the rows in use. */
export interface Typo {
  readonly row: number;
  readonly column: number;
  readonly text: string;
  readonly isError: boolean;
}

export const typoReason = ({ text, isError }: Typo): string =>
  isError ? `Shows the error ${text} in place of a value.` : "Not a number, in a column of numbers.";

/** The typos without the labels of totals, which often stand in a column of years or dates. */
export function typosBeside({ typos }: TableDataset, totalRows: readonly number[]): Typo[] {
  const totals = new Set(totalRows);
  return typos.filter(({ row, text, isError }) => isError || !totals.has(row) || /^\P{L}*\d/u.test(text));
}

/** A table as it was pasted. `x` has NaN for each blank, so that no row is lost to one. */
export interface TableDataset extends Dataset {
  /** For a column of text, the texts that its values 0, 1, … stand for. */
  readonly levels: readonly (readonly string[] | undefined)[];
  readonly dateColumns: readonly number[];
  /** For each column, the places among the rows in use that the sheet shows as percentages. */
  readonly percentRows: readonly (readonly number[])[];
  readonly typos: readonly Typo[];
  /** Columns that are taken as text, though they hold many numbers or amounts with units. */
  readonly mixedColumns: readonly number[];
}

export function readTable(grid: PackedGrid, options: DataOptions = {}): TableDataset {
  const { x, frame } = uprightTable(grid, options.orientation);
  const { columns, located } = pickColumns(x, [], options);
  const body = findBody(
    columns,
    columns.map(({ index }) => fallbackName(index, options)),
    located,
  );
  const { names, skips, warnings } = body;
  const variables = columns.map((column, at) => readOrText(column, names[at], body.rows, options));
  // A line of dashes, or of nothing but marks, is no row of the table.
  const rows = body.rows.filter((row) =>
    columns.some((column) => contentAt(column, row) >= Content.number || column.kinds[row] === Kind.error),
  );
  if (rows.length === 0)
    throw new RobustError("invalid-input", "The range holds no data. Point it at your table.");

  const values = new Float64Array(rows.length * columns.length).fill(NaN);
  const levels = variables.map((variable, at) => {
    const own = valuesOf(variable, rows);
    for (let place = 0; place < rows.length; place++) values[place * columns.length + at] = own.values[place];
    if (variable.type === "number") warnings.push(...variable.warnings);
    else if (variable.problem) warnings.push(`${variable.problem} Until then it is taken as text.`);
    return own.levels;
  });
  const notes: string[] = [];
  const marks = new Map<string, number>();
  const typos = [
    ...columns.flatMap((column, at) => errorsIn(column, at, rows)),
    ...variables.flatMap((variable, at) =>
      variable.type === "number" ? textsAmongNumbers(variable, at, rows, notes, marks) : [],
    ),
  ];
  if (marks.size > 0) {
    const count = [...marks.values()].reduce((sum, own) => sum + own);
    notes.push(`Read ${someOf([...marks.keys()].map(quote))} as missing, in ${countOf(count, "cell")}.`);
  }
  const dateColumns = variables.flatMap((variable, at) =>
    options.dateColumns?.includes(variable.column.index) || holdsTextDates(variable, rows) ? at : [],
  );
  const mixedColumns = variables.flatMap(({ type, problem, column }, at) =>
    type === "category" && (problem || holdsAmounts(column, rows)) ? at : [],
  );
  return {
    ...frame,
    x: { rowCount: rows.length, columnCount: columns.length, values },
    names,
    codings: columns.map(({ index }, at) => ({ name: names[at], index })),
    width: x.columnCount,
    rows,
    headerRow: body.headerRow,
    skips,
    warnings,
    caveats: [],
    notes,
    levels,
    dateColumns,
    percentRows: columns.map(({ index }) => {
      const shown = new Set(options.percentRows?.[index]);
      return shown.size > 0 ? [...rows.keys()].filter((place) => shown.has(rows[place])) : [];
    }),
    typos,
    mixedColumns,
  };
}

/** An export keeps an error as text. */
function errorsIn(column: Column, at: number, rows: Int32Array): Typo[] {
  const errors: Typo[] = [];
  if (!column.contents.includes(Content.missing)) return errors;
  rows.forEach((row, place) => {
    if (contentAt(column, row) !== Content.missing) return;
    const text = textAt(column, row);
    if (column.kinds[row] === Kind.error || /^#\w/.test(text))
      errors.push({ row: place, column: at, text, isError: true });
  });
  return errors;
}

/** The typos of a column. Texts that are meant go to `notes`, and marks for a missing value are counted in `marks`. */
function textsAmongNumbers(
  { name, numbers, column }: NumberVariable,
  at: number,
  rows: Int32Array,
  notes: string[],
  marks: Map<string, number>,
): Typo[] {
  const strays = new Map<string, number[]>();
  rows.forEach((row, place) => {
    if (!Number.isNaN(numbers[row]) || column.kinds[row] !== Kind.text || limitAt(column, row)) return;
    const text = textAt(column, row);
    if (contentAt(column, row) >= Content.number) {
      if (!strays.get(text)?.push(place)) strays.set(text, [place]);
    } else if (text !== "" && !/^#\w/.test(text)) marks.set(text, (marks.get(text) ?? 0) + 1);
  });
  return [...strays].flatMap(([text, places]) => {
    if (places.length < MEANT_FROM) return places.map((row) => ({ row, column: at, text, isError: false }));
    notes.push(
      `${quote(name)} has ${quote(text)} among its numbers in ${countOf(places.length, "row")}. Those cells were not checked.`,
    );
    return [];
  });
}

/** Such as "33 g" and "0.04 kg", which are in no one unit. */
function holdsAmounts({ kinds, values, meanings }: Column, rows: Int32Array): boolean {
  const amounts = rows.filter((row) => {
    const meaning = kinds[row] === Kind.text && meanings[values[row]];
    return meaning && "suffix" in meaning && (meaning.suffixIs === "multiple" || isUnit(meaning.suffix));
  });
  return (
    2 * amounts.length > rows.length &&
    2 * new Set(Array.from(amounts, (row) => values[row])).size > amounts.length
  );
}

/** The places of the columns that hold numbers and were not checked. */
export function uncheckedColumns(
  { x, levels, mixedColumns }: TableDataset,
  roles: readonly { readonly role: string }[],
): number[] {
  const holdsNumbers = (column: number): boolean => {
    for (let at = column; at < x.rowCount * x.columnCount; at += x.columnCount)
      if (!Number.isNaN(x.values[at])) return true;
    return false;
  };
  return roles.flatMap(({ role }, column) =>
    mixedColumns.includes(column) || (role !== "checked" && !levels[column] && holdsNumbers(column))
      ? column
      : [],
  );
}
