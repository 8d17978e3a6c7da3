import { formatCount } from "../../../engine/core/wording";
import type { OutputCell } from "../../cells/cell";
import { type Block, type ColumnFormat, writeNewSheet } from "../../workbook";
import type { ListColumn, ResultTable, RowList } from "../analysis/analysis";
import type { Result } from "../data/result";
import type { TaskControls } from "../parts/use-task";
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

/** Columns in the same units get one format, so that an actual and an expected value can be compared. */
function listFormat(
  result: Result,
  { columns, cellColumns }: RowList,
  { formatOf, values }: ListColumn,
  count: number,
): ColumnFormat {
  if (formatOf === undefined) return formatFor(values);
  const alike = columns.filter((column) => column.formatOf === formatOf);
  const formatAt = (column: number | undefined, from: number, to: number): string => {
    // The first of them holds the values of the cells.
    const [actual, ...others] = alike.map((each) => [...each.values.subarray(from, to)]);
    return (
      sourceFormat(result, column) ??
      formatFor([...actual, ...others.flat()], formatOf === "cell" ? 2 : 3, actual)
    );
  };
  if (formatOf !== "cell") return formatAt(formatOf, 0, SAMPLED_ROWS);
  return Array.from({ length: count }, (_, place) => formatAt(cellColumns?.[place], place, place + 1));
}

function listBlocks(result: Result, list: RowList, most: number, whereTheRestIs: string): Block[] {
  const { title, rows, labels, cellColumns, columns, reasons } = list;
  const count = Math.min(most, rows.length);
  const { sourceRows, labelColumns } = result.analysis;
  const recordOf = (place: number): number => sourceRows[rows[place]];
  const figure = ({ values }: ListColumn, at: number, place: number): OutputCell => {
    if (Number.isFinite(values[place])) return values[place];
    // A cell may be suspect because it is text among numbers.
    return cellColumns && at === 0 ? sourceCell(result, recordOf(place), cellColumns[place]) : "";
  };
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
    cellColumns && [
      result.survey.across ? "Variable" : "Column",
      (place) => result.survey.columns[cellColumns[place]].name,
    ],
    ...columns.map((column, at): Part => [
      column.title,
      (place) => figure(column, at, place),
      listFormat(result, list, column, count),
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
function valueBlocks(result: Result): Block[] {
  const {
    headline,
    explanation,
    warnings,
    notes,
    equation,
    effects = [],
    groups,
    tables,
    rowLists = [],
  } = result.analysis;
  const chart =
    result.analysis.leadChart ?? result.analysis.sections.flatMap(({ charts }) => charts).find(Boolean);
  const list = mainLists(result).find(Boolean);
  const table = groups?.table ?? (list || equation ? undefined : tables.find(({ folded }) => !folded));
  const isTableCut = table !== undefined && table.cells.length > FIRST_PAGE.tableRows + 1;
  const areEffectsCut = effects.length > FIRST_PAGE.effects;
  const firstPage: Block[] = [
    titleBlock(result),
    caption(sourceLine(result)),
    { kind: "finding", text: headline },
    ...[...explanation, ...warnings.map((warning) => `Warning: ${warning}`)].map(note),
    ...(table ? tableBlocks({ ...table, cells: table.cells.slice(0, FIRST_PAGE.tableRows + 1) }) : []),
    ...(isTableCut ? [caption("The whole table is in the details.")] : []),
    ...(list ? listBlocks(result, list, FIRST_PAGE.listed, "The whole list is in the details.") : []),
    ...(equation || effects.length > 0 ? [heading("The pattern")] : []),
    ...[...(equation ? [equation] : []), ...effects.slice(0, FIRST_PAGE.effects)].map(note),
    ...(areEffectsCut ? [caption("The other effects are in the details.")] : []),
    ...(chart
      ? [{ kind: "chart", illustration: illustrationOf(result, chart) } as const, caption(chart.caption)]
      : []),
  ];
  const isWhole = (other: RowList): boolean => other === list && other.rows.length <= FIRST_PAGE.listed;
  return [
    ...firstPage,
    { kind: "title", text: "Details", newPage: true },
    ...notes.map(note),
    ...(areEffectsCut ? [heading("All effects"), ...effects.map(note)] : []),
    ...[...(groups ? [groups.table] : []), ...tables]
      .filter((other) => other !== table || isTableCut)
      .flatMap(tableBlocks),
    ...rowLists
      .filter((other) => !isWhole(other))
      .flatMap((other) => listBlocks(result, other, MAX_LISTED_ROWS, "Copy the suspect rows to see all.")),
    ...settingsBlocks(result),
  ];
}

export async function writeReport(result: Result, live: boolean, controls: TaskControls): Promise<string> {
  const blocks = live ? await liveBlocks(result, controls) : valueBlocks(result);
  const { sheetName } = await writeNewSheet("Robust report", blocks, { ...controls, document: true });
  return `The report is on the sheet "${sheetName}".`;
}
