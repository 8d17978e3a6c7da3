import { attempt, RobustError } from "../../engine/core/errors";
import { countOf, quote } from "../../engine/core/wording";
import { type Column, Content, contentAt, limitAt, textAt } from "./column";
import type { PackedGrid } from "./packed-grid";
import { pickColumns } from "./pick-columns";
import type { DataOptions, Dataset } from "./read-data";
import { fallbackName, findBody, filledRows } from "./records";
import { uprightTable } from "./shapes";
import { levelKeys, readVariable, type Variable } from "./variable";

/** A text that stands this often among numbers is meant, as a code or a remark. */
const MEANT_FROM = 3;

/** Text in a column of numbers. Its row is a place among the rows in use. */
export interface Typo {
  readonly row: number;
  readonly column: number;
  readonly text: string;
}

/** A table as it was pasted. `x` has NaN for each blank, so that no row is lost to one. */
export interface TableDataset extends Dataset {
  /** For a column of text, the texts that its values 0, 1, … stand for. */
  readonly levels: readonly (readonly string[] | undefined)[];
  readonly dateColumns: readonly number[];
  readonly typos: readonly Typo[];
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
  const variables = columns.map((column, at): Variable => {
    const variable = attempt(() => readVariable(column, names[at], body.rows, options));
    if (!(variable instanceof RobustError)) return variable;
    // One column that cannot be read must not stop the check of the others.
    warnings.push(`${variable.message} Until then it is taken as text.`);
    return { name: names[at], column, type: "category" };
  });
  const rows = filledRows(columns, body.rows);
  if (rows.length === 0)
    throw new RobustError("invalid-input", "The range holds no data. Point it at your table.");

  const values = new Float64Array(rows.length * columns.length).fill(NaN);
  const typos: Typo[] = [];
  const notes: string[] = [];
  const levels = variables.map((variable, at) => {
    const put = (place: number, value: number): number => (values[place * columns.length + at] = value);
    if (variable.type !== "number") return codeTexts(variable.column, rows, put);
    const { numbers, column } = variable;
    warnings.push(...variable.warnings);
    const strays = new Map<string, number[]>();
    rows.forEach((row, place) => {
      if (!Number.isNaN(numbers[row])) put(place, numbers[row]);
      else if (contentAt(column, row) >= Content.number && !limitAt(column, row)) {
        const text = textAt(column, row);
        if (!strays.get(text)?.push(place)) strays.set(text, [place]);
      }
    });
    for (const [text, places] of strays) {
      if (places.length < MEANT_FROM) for (const row of places) typos.push({ row, column: at, text });
      else
        notes.push(
          `${quote(names[at])} has ${quote(text)} among its numbers in ${countOf(places.length, "row")}. Those cells were not checked.`,
        );
    }
    return undefined;
  });
  const dateColumns = variables.flatMap((variable, at) =>
    options.dateColumns?.includes(variable.column.index) ||
    (variable.type === "number" && 2 * variable.dateCount > rows.length)
      ? at
      : [],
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
    typos,
  };
}

function codeTexts(
  column: Column,
  rows: Int32Array,
  put: (place: number, code: number) => unknown,
): string[] {
  const keyAt = levelKeys(column);
  const codes = new Map<string, number>();
  const labels: string[] = [];
  rows.forEach((row, place) => {
    if (contentAt(column, row) < Content.number) return;
    const code = codes.get(keyAt(row)) ?? labels.push(textAt(column, row)) - 1;
    codes.set(keyAt(row), code);
    put(place, code);
  });
  return labels;
}
