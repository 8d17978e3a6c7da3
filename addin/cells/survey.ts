import { attempt, RobustError } from "../../engine/core/errors";
import { tally } from "../../engine/core/quantiles";
import type { ColumnProfile } from "../../engine/profile";
import { findTimeline } from "../../engine/series/timeline";
import { type Column, columnsOf, Content, contentAt, textAt } from "./column";
import { blockColumnsOf, type RowContext } from "./outline";
import { Kind, type PackedGrid } from "./packed-grid";
import { holdsTextDates, profileVariables, readOrText } from "./profile-cells";
import { filledRows, findBody, type ReadOptions } from "./records";
import { findTotalRows } from "./total-rows";
import { checkLevels, type Variable } from "./variable";

export interface ColumnSurvey {
  readonly name: string;
  /** How an analysis would read its cells; "unusable" comes with a `problem`. */
  readonly type: "number" | "text number" | "text date" | "counter" | "category" | "empty" | "unusable";
  /** What its profile takes it for. */
  readonly kind: ColumnProfile["kind"];
  /** Its dates make the rows a series, or one series for each of some kinds of row. */
  readonly timesRows?: boolean;
  /** With others it tells the time of a row, or the series to which it belongs. */
  readonly inSeries?: "time" | "key";
  /** Its texts are months or quarters, which only the automatic fit takes for dates. */
  readonly holdsPeriods?: boolean;
  readonly levelCount?: number;
  readonly problem?: string;
  readonly examples: string[];
  /** Rows of data in which it has no value. */
  readonly blanks: number;
  /** Its numbers, or a number for each category, in the same rows for every column; NaN for none, or for a filler. */
  readonly sample: Float64Array;
  /** Different values in the sample. */
  readonly distinct: number;
  /** Its heading would not be recognised as one without the other columns. */
  readonly weakHeading: boolean;
  readonly hasErrors?: boolean;
}

export interface Survey extends RowContext {
  /** The first and the last row of the headings. */
  readonly firstHeaderRow?: number;
  readonly headerRow?: number;
  /** The rows that are worked out from others, and those of them that are rates. */
  readonly totalRows: number[];
  readonly rateRows: number[];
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
  options: ReadOptions & { readonly dateColumns?: readonly number[] },
): Survey {
  const columns = columnsOf(grid);
  const { firstHeaderRow, headerRow, names, rows, sections } = findBody(columns, fallbackNames, options);
  const read = (among: Int32Array): ReturnType<typeof readOrText>[] =>
    columns.map((column, at) => readOrText(column, names[at], among, { ...options, periods: true }));
  const firstReading = read(rows);
  const readable = firstReading.filter(({ problem }) => problem === undefined);
  const { totalRows, rateRows } = findTotalRows(columns, readable, rows);
  const totals = new Set(totalRows);
  const dataRows = totals.size > 0 ? rows.filter((row) => !totals.has(row)) : rows;
  const filled = filledRows(columns, dataRows);
  const variables = totals.size > 0 ? read(dataRows) : firstReading;
  const profile = profileVariables(variables, filled, options.dateColumns);
  const series = seriesColumns(profile.columns);
  const sampled = profile.order.subarray(0, SAMPLE_ROWS);
  const surveys = variables.map((variable, at): ColumnSurvey => {
    const own = profile.columns[at];
    const sample = Float64Array.from(sampled, (place) => own.values[place]);
    return {
      name: names[at],
      kind: own.kind,
      timesRows: series.get(at) === "time" && own.kind === "dates",
      inSeries: series.get(at),
      holdsPeriods:
        variable.type === "number" && filled.every((row) => contentAt(columns[at], row) !== Content.number),
      examples: examples(columns[at], dataRows),
      blanks: filled.reduce((count, row) => count + Number(contentAt(columns[at], row) < Content.number), 0),
      sample,
      distinct: tally(sample).size,
      weakHeading: headerRow !== undefined && WEAK.includes(contentAt(columns[at], headerRow)),
      hasErrors: columns[at].kinds.includes(Kind.error),
      ...typeOf(variable, own, filled),
    };
  });
  const blockColumns = blockColumnsOf(columns, filled);
  return {
    firstHeaderRow,
    headerRow,
    sections,
    blockColumns,
    totalRows,
    rateRows,
    dataEnd: (filled[filled.length - 1] ?? -1) + 1,
    columns: surveys,
  };
}

/** None if many rows share a date: those are events, such as orders. */
function seriesColumns(profiles: readonly ColumnProfile[]): Map<number, ColumnSurvey["inSeries"]> {
  const timeline = findTimeline(profiles.map((each) => ({ ...each, isDate: each.kind === "dates" })));
  if (!timeline || timeline.isCrowded || timeline.clock.unit === "step") return new Map();
  return new Map([
    ...timeline.clock.hands.map(({ column }) => [column, "time"] as const),
    ...timeline.keys.map((column) => [column, "key"] as const),
  ]);
}

function typeOf(
  variable: Variable & { problem?: string },
  { kind, levels = [], values }: ColumnProfile,
  rows: Int32Array,
): Pick<ColumnSurvey, "type" | "levelCount" | "problem"> {
  const { name, problem } = variable;
  if (problem !== undefined) return { type: "unusable", problem };
  if (variable.type === "empty") return { type: "empty" };
  if (variable.type === "number") {
    if (holdsTextDates(variable, rows)) return { type: "text date" };
    return { type: kind === "counter" ? "counter" : variable.textCount > 0 ? "text number" : "number" };
  }
  const filledCount = values.reduce((count, level) => count + Number(level >= 0), 0);
  const refusal = attempt(() => checkLevels(name, levels.length, filledCount));
  return refusal instanceof RobustError
    ? { type: "unusable", problem: refusal.message }
    : { type: "category", levelCount: levels.length };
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
