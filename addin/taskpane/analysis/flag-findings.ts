import { columnOf } from "../../../engine/core/table";
import { countOf } from "../../../engine/core/wording";
import { word } from "../../../engine/findings";
import type { RegressionDataset } from "../../cells/read-data";
import { digitsToTell } from "../parts/cell-format";
import type { Findings, RowList } from "./analysis";
import { outliersHeadline, type Suspect } from "./entries";
import { actualAgainstExpected, type Expectations, type Quantity, withRange } from "./expectation-charts";
import type { Judgement } from "./judgement";
import { leadRowOf, seriesCharts } from "./series-chart";
import { shadesBy } from "./shared-traits";
import type { SourceTable } from "./source-table";
import { bySize, outlierClasses, valuesAt } from "./verdicts";
import { responseVoice } from "./voice";

const BORDERLINE = "Unusual, but a table of this size has a few such rows by chance. They are not flagged.";

/** The column of the source range that is the response. */
export const responseOf = ({ selection }: SourceTable): number => selection.response ?? 0;

/** Each predictor that holds numbers, in its own units, with its place in `x`. */
export function numericPredictors(
  table: Pick<SourceTable, "selection" | "axisOf">,
  { codings, x }: RegressionDataset,
): (Quantity & { place: number })[] {
  let next = 0;
  return codings.flatMap(({ index, levels, logged }) => {
    const place = next;
    next += levels?.length ?? 1;
    if (levels) return [];
    const values = columnOf(x, place);
    return {
      place,
      values: logged ? values.map(Math.exp) : values,
      axis: table.axisOf(table.selection.span[index]),
    };
  });
}

export function expectationsOf(
  table: SourceTable,
  { actual, expected, low, high, outliers }: Judgement,
  along?: Quantity,
): Expectations {
  return {
    actual: { values: actual, axis: table.axisOf(responseOf(table)), flagged: outliers },
    expected,
    low,
    high,
    rows: table.rowAxis,
    along,
  };
}

/** The rows of a run are one entry, and each row is shown in its own series. */
function detailsInTime(
  table: SourceTable,
  judgement: Judgement,
  rows: ArrayLike<number>,
): RowList["details"] {
  const { series } = judgement;
  if (!series) return undefined;
  const chartOf = seriesCharts(series, expectationsOf(table, judgement));
  const voice = responseVoice(table);
  const worded = new Map([...series.causes.values()].map((cause) => [cause, { reason: word(cause, voice) }]));
  return Array.from(rows, (row) => {
    const cause = series.causes.get(row);
    return { cause: cause && worded.get(cause), chart: chartOf(row) };
  });
}

function rowLists(table: SourceTable, judgement: Judgement): RowList[] {
  const { actual, expected, low, high, scores, reasonOf } = judgement;
  const formatOf = responseOf(table);
  const listOf = (flagged: readonly number[]): Pick<RowList, "rows" | "columns"> => {
    const rows = bySize(flagged, scores);
    const columns = [
      { title: "Actual", values: valuesAt(rows, actual), formatOf },
      { title: "Expected", values: valuesAt(rows, expected), formatOf },
      { title: "Low", values: valuesAt(rows, low), formatOf, wide: true },
      { title: "High", values: valuesAt(rows, high), formatOf, wide: true },
    ];
    return { rows, columns };
  };
  const outliers = listOf(judgement.outliers);
  const reasons = Array.from(outliers.rows, (row) => {
    const voice = responseVoice(table, row);
    const cause = reasonOf(row, voice);
    if (cause) return cause;
    const isHigh = actual[row] > expected[row];
    const digits = digitsToTell(isHigh ? high[row] : low[row], actual[row]);
    const ends = [low[row], high[row]].map((end) => voice.value(end, digits));
    return Number.isFinite(high[row] - low[row]) && ends[0] !== ends[1]
      ? `${isHigh ? "Above" : "Below"} its normal range, ${ends.join(" to ")}.`
      : word({ code: "far-off", values: { value: actual[row], expected: expected[row] } }, voice);
  });
  return [
    { title: "Outliers", ...outliers, reasons, details: detailsInTime(table, judgement, outliers.rows) },
    { title: "Borderline rows", ...listOf(judgement.borderline), note: BORDERLINE, folded: true },
  ].filter(({ rows }) => rows.length > 0);
}

/** The findings of `flagFindings`, with the outliers as cells to decide on in place of their list. */
export function withSuspects<Some extends Findings>(findings: Some, column: number): Some {
  const { rowLists: lists = [] } = findings;
  const list = lists.find(({ reasons }) => reasons !== undefined);
  const suspects = Array.from(list?.rows ?? [], (row, place): Suspect => {
    const [value, expected, low, high] = list?.columns.map(({ values }) => values[place]) ?? [];
    return {
      row,
      column,
      value,
      expected,
      low,
      high,
      reason: list?.reasons?.[place] ?? "",
      ...list?.details?.[place],
    };
  });
  return { ...findings, suspects, rowLists: lists.filter((other) => other !== list) };
}

/** The headline, classes and lists of rows that any fit of a response gives. `where` ends a headline on outliers. */
export function flagFindings(
  table: SourceTable,
  judgement: Judgement,
  where = "",
): Pick<Findings, "headline" | "classes" | "rowLists"> {
  const { outliers, borderline, actual } = judgement;
  const name = table.selection.names[responseOf(table)];
  const all = countOf(actual.length, table.noun);
  return {
    headline:
      outliers.length === 0
        ? `No outliers: ${name} is within its normal range in all ${all}.`
        : outliersHeadline(outliers.length, all, name, where),
    classes: outlierClasses(actual.length, outliers, borderline),
    rowLists: rowLists(table, judgement),
  };
}

export function leadChartOf(table: SourceTable, judgement: Judgement): Findings["leadChart"] {
  const expectations = expectationsOf(table, judgement);
  const { series, outliers, scores } = judgement;
  if (series) return seriesCharts(series, expectations)(bySize(outliers, scores)[0] ?? leadRowOf(series));
  const { actual, expected, rows } = expectations;
  return withRange(actualAgainstExpected(actual, expected, rows, shadesBy(table, expected)), expectations);
}
