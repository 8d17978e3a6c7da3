import { attempt, RobustError } from "../../engine/core/errors";
import { seededRandom } from "../../engine/core/random";
import { type Column, columnsOf, Content, contentAt, textAt } from "./column";
import type { PackedGrid } from "./packed-grid";
import { filledRows, findBody, type ReadOptions } from "./records";
import { findTotalRows } from "./total-rows";
import { checkLevels, hasValue, levelKeys, levelsOf, readVariable, type Variable } from "./variable";

export interface ColumnSurvey {
  readonly name: string;
  /** "counter" is a run of whole numbers such as a row number; "unusable" comes with a `problem`. */
  readonly type: "number" | "text number" | "text date" | "counter" | "category" | "empty" | "unusable";
  readonly levelCount?: number;
  readonly problem?: string;
  readonly examples: string[];
  /** Rows of data in which it has no value. */
  readonly blanks: number;
  /** Its numbers, or a number for each category, in some rows that are the same for every column; NaN for none. */
  readonly sample: Float64Array;
  /** Different values in the sample. */
  readonly distinct: number;
  /** Its heading would not be recognised as one without the other columns. */
  readonly weakHeading: boolean;
}

export interface Survey {
  readonly headerRow?: number;
  readonly totalRows: number[];
  /** One past the last row that holds data rather than totals. */
  readonly dataEnd: number;
  readonly columns: ColumnSurvey[];
}

/** Enough to see how columns go together, and few enough to do so while the user waits. */
const SAMPLE_ROWS = 600;
const WEAK: readonly number[] = [Content.number, Content.missing];

/** What a whole table holds, before the user has picked from it. It uses the reader that analyses use. */
export function surveyTable(
  grid: PackedGrid,
  fallbackNames: readonly string[],
  options: ReadOptions,
): Survey {
  const columns = columnsOf(grid);
  const { headerRow, names, rows } = findBody(columns, fallbackNames, options);
  const read = (among: Int32Array): (Variable | RobustError)[] =>
    columns.map((column, at) => attempt(() => readVariable(column, names[at], among, options)));
  const firstReading = read(rows);
  const readable = firstReading.filter(
    (variable): variable is Variable => !(variable instanceof RobustError),
  );
  const totalRows = findTotalRows(columns, readable, rows);
  const totals = new Set(totalRows);
  const dataRows = totals.size > 0 ? rows.filter((row) => !totals.has(row)) : rows;
  const filled = filledRows(columns, dataRows);
  const sampled = spreadOver(filled);
  const surveys = (totals.size > 0 ? read(dataRows) : firstReading).map((variable, at) => {
    const found = variable instanceof RobustError ? variable : attempt(() => classify(variable, dataRows));
    return {
      name: names[at],
      examples: examples(columns[at], dataRows),
      blanks: filled.reduce((count, row) => count + Number(contentAt(columns[at], row) < Content.number), 0),
      ...sampleOf(variable, sampled),
      weakHeading: headerRow !== undefined && WEAK.includes(contentAt(columns[at], headerRow)),
      ...(found instanceof RobustError ? { type: "unusable" as const, problem: found.message } : found),
    };
  });
  return { headerRow, totalRows, dataEnd: (filled[filled.length - 1] ?? -1) + 1, columns: surveys };
}

/** One row from each stretch, at random within it, so that no rhythm in the rows is mistaken for a constant. */
function spreadOver(rows: Int32Array): Int32Array {
  if (rows.length <= SAMPLE_ROWS) return rows;
  const random = seededRandom(1);
  return Int32Array.from(
    { length: SAMPLE_ROWS },
    (_, place) => rows[Math.floor(((place + random.uniform()) * rows.length) / SAMPLE_ROWS)],
  );
}

function sampleOf(
  variable: Variable | RobustError,
  rows: Int32Array,
): Pick<ColumnSurvey, "sample" | "distinct"> {
  if (variable instanceof RobustError)
    return { sample: new Float64Array(rows.length).fill(NaN), distinct: 0 };
  const keyAt = levelKeys(variable.column);
  const codes = new Map<string | number, number>();
  const sample = Float64Array.from(rows, (row) => {
    if (!hasValue(variable, row)) return NaN;
    const key = variable.type === "number" ? variable.numbers[row] : keyAt(row);
    if (!codes.has(key)) codes.set(key, codes.size);
    return typeof key === "number" ? key : (codes.get(key) ?? NaN);
  });
  return { sample, distinct: codes.size };
}

function classify(variable: Variable, rows: Int32Array): Pick<ColumnSurvey, "type" | "levelCount"> {
  if (variable.type === "empty") return { type: "empty" };
  if (variable.type === "number") {
    const { numbers, textCount, dateCount } = variable;
    if (2 * dateCount > rows.length) return { type: "text date" };
    const first = numbers[rows[0]];
    if (Number.isInteger(first) && rows.every((row, place) => numbers[row] === first + place))
      return { type: "counter" };
    return { type: textCount > 0 ? "text number" : "number" };
  }
  const filled = rows.filter((row) => contentAt(variable.column, row) >= Content.number);
  const levelCount = levelsOf(variable.column, filled).length;
  checkLevels(variable.name, levelCount, filled.length);
  return { type: "category", levelCount };
}

function examples(column: Column, rows: Int32Array): string[] {
  const found = new Set<string>();
  for (const row of rows.subarray(0, 200)) {
    if (found.size < 3 && contentAt(column, row) >= Content.number) found.add(textAt(column, row));
  }
  return [...found].map((text) =>
    /^-?\d+\.\d{5,}$/.test(text) ? String(Number(Number(text).toPrecision(5))) : text,
  );
}
