import { formatCount } from "../../../engine/core/wording";
import type { OutputCell } from "../../cells/cell";
import { type Block, type ColumnFormat, writeNewSheet } from "../../workbook";
import type { ListColumn, ResultTable, RowList } from "../analysis/analysis";
import type { Result } from "../data/result";
import { cellsOf, countsOf, type Review } from "../decisions/review";
import type { TaskControls } from "../parts/use-task";
import { decisionBlocks, suspectBlocks } from "./decision-blocks";
import { callText, MAX_FORMULA_LENGTH } from "./formula-text";
import { illustrationOf } from "./insert-chart";
import { liveBlocks } from "./live-report";
import { formatFor, tableFormats } from "./number-formats";
import { caption, heading, note, nounOf, settingsOf, sourceLine, titleBlock } from "./report-parts";
import { mainLists, placeOf, sourceCell, sourceFormat } from "./source-cells";

const MAX_LISTED_ROWS = 20_000;
const SAMPLED_ROWS = 100;
/** How much of each part the first page has room for. The whole follows in the details. */
const FIRST_PAGE = { listed: 10, effects: 6, tableRows: 12 } as const;

function tableBlocks({ title, cells, note: text }: ResultTable): Block[] {
  return [
    heading(title),
    { kind: "table", cells, numberFormats: tableFormats(cells), prose: true },
    ...(text ? [caption(text)] : []),
  ];
}

/** For a table of sentences, which would widen the column of addresses above it. */
function sentenceBlocks({ title, cells: [, ...rows] }: ResultTable): Block[] {
  return [heading(title), ...rows.map((row) => note(row.join(": ")))];
}

/** Columns in the same units get one format, so that an actual and an expected value can be compared. */
function listFormat(result: Result, { columns }: RowList, { formatOf, values }: ListColumn): ColumnFormat {
  if (formatOf === undefined) return formatFor(values);
  // The first of them holds the values of the cells.
  const [actual, ...others] = columns
    .filter((column) => column.formatOf === formatOf)
    .map((each) => [...each.values.subarray(0, SAMPLED_ROWS)]);
  return sourceFormat(result, formatOf) ?? formatFor([...actual, ...others.flat()], 3, actual);
}

function listBlocks(result: Result, list: RowList, most: number, whereTheRestIs: string): Block[] {
  const { title, rows, labels, columns, reasons } = list;
  const count = Math.min(most, rows.length);
  const { sourceRows, labelColumns } = result.analysis;
  const recordOf = (place: number): number => sourceRows[rows[place]];
  type Part = readonly [title: string, cellAt: (place: number) => OutputCell, format?: ColumnFormat];
  const parts: (Part | undefined)[] = [
    labels &&
      (labelColumns.length === 1
        ? [
            labels.title,
            (place) => sourceCell(result, recordOf(place), labelColumns[0]),
            sourceFormat(result, labelColumns[0]),
          ]
        : [labels.title, (place) => labels.values[place]]),
    [nounOf(result), (place) => placeOf(result, recordOf(place))],
    ...columns.map((column): Part => [
      column.title,
      (place) => (Number.isFinite(column.values[place]) ? column.values[place] : ""),
      listFormat(result, list, column),
    ]),
    reasons?.some(Boolean) ? ["Reason", (place) => reasons[place]] : undefined,
  ];
  const shown = parts.filter((part) => part !== undefined);
  const body = Array.from({ length: count }, (_, place) => shown.map(([, cellAt]) => cellAt(place)));
  const cut =
    count < rows.length &&
    `These are the first ${formatCount(count)} of ${formatCount(rows.length)}. ${whereTheRestIs}`;
  return [
    heading(title),
    {
      kind: "table",
      cells: [shown.map(([name]) => name), ...body],
      numberFormats: shown.map(([, , format]) => format),
      prose: true,
    },
    ...[cut, list.note].flatMap((text) => (text ? caption(text) : [])),
  ];
}

function settingsBlocks(result: Result): Block[] {
  const canBeFormula = Object.keys(result.selection.leaveOut).length === 0;
  const calls = canBeFormula ? result.analysis.summaryFormulas.map((use) => callText(use, result)) : [];
  return [
    heading("Settings"),
    { kind: "table", cells: settingsOf(result), header: false, prose: true },
    ...calls
      .filter(({ length }) => length < MAX_FORMULA_LENGTH)
      .map((call) => caption(`As a formula: =${call}`)),
  ];
}

/** A page that can be read alone, then the details, then the settings. */
function valueBlocks(result: Result, review: Review): Block[] {
  const {
    headline,
    explanation,
    warnings,
    notes,
    equation,
    form,
    entries,
    effects = [],
    groups,
    tables,
    rowLists = [],
  } = result.analysis;
  const chart =
    result.analysis.leadChart ?? result.analysis.sections.flatMap(({ charts }) => charts).find(Boolean);
  const list = mainLists(result).find(Boolean);
  const table =
    groups?.table ?? (list || entries || equation ? undefined : tables.find(({ folded }) => !folded));
  const isTableCut = table !== undefined && table.cells.length > FIRST_PAGE.tableRows + 1;
  // Where there is something to decide, the record of that comes first, and the algebra with the details.
  const pattern = [...(equation ? [equation] : []), ...effects];
  const first = entries ? [] : pattern.slice(0, FIRST_PAGE.effects + (equation ? 1 : 0));
  const isPatternCut = first.length < pattern.length;
  const cells = cellsOf(entries);
  const firstPage: Block[] = [
    titleBlock(result),
    caption(sourceLine(result)),
    { kind: "finding", text: headline },
    ...countsOf(review).map(note),
    ...[...explanation, ...warnings.map((warning) => `Warning: ${warning}`)].map(note),
    ...(table ? tableBlocks({ ...table, cells: table.cells.slice(0, FIRST_PAGE.tableRows + 1) }) : []),
    ...(isTableCut ? [caption("The whole table is in the details.")] : []),
    ...(list ? listBlocks(result, list, FIRST_PAGE.listed, "The whole list is in the details.") : []),
    ...suspectBlocks(result, review, FIRST_PAGE.listed, "The whole list is in the details."),
    ...decisionBlocks(result, review),
    ...(first.length > 0 ? [heading("The pattern"), ...first.map(note)] : []),
    ...(first.length > 0 && isPatternCut ? [caption("The other effects are in the details.")] : []),
    ...(chart
      ? [{ kind: "chart", illustration: illustrationOf(result, chart) } as const, caption(chart.caption)]
      : []),
  ];
  const isWhole = (other: RowList): boolean => other === list && other.rows.length <= FIRST_PAGE.listed;
  return [
    ...firstPage,
    { kind: "title", text: "Details", newPage: true },
    ...notes.map(note),
    ...(cells.length > FIRST_PAGE.listed
      ? suspectBlocks(result, review, MAX_LISTED_ROWS, "Copy the suspect rows to see all.")
      : []),
    ...(form ? [heading("The form chosen"), note(form)] : []),
    ...(isPatternCut
      ? entries
        ? [heading("The pattern"), ...pattern.map(note)]
        : [heading("All effects"), ...effects.map(note)]
      : []),
    ...[...(groups ? [groups.table] : []), ...tables]
      .filter((other) => other !== table || isTableCut)
      .flatMap(result.wizard.wholeTable ? sentenceBlocks : tableBlocks),
    ...rowLists
      .filter((other) => !isWhole(other))
      .flatMap((other) => listBlocks(result, other, MAX_LISTED_ROWS, "Copy the suspect rows to see all.")),
    ...settingsBlocks(result),
  ];
}

export async function writeReport(
  result: Result,
  review: Review,
  live: boolean,
  controls: TaskControls,
): Promise<string> {
  const blocks = live ? await liveBlocks(result, controls) : valueBlocks(result, review);
  const { sheetName } = await writeNewSheet("Robust report", blocks, { ...controls, document: true });
  return `The report is on the sheet "${sheetName}".`;
}
