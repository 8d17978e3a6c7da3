import { formatCount } from "../../../engine/core/wording";
import type { OutputCell } from "../../cells/cell";
import { pack } from "../../cells/packed-grid";
import type { Setting } from "../../cells/settings";
import { VERSION } from "../../version";
import { type Block, displayAddress, writeNewSheet } from "../../workbook";
import type { RowList } from "../analysis/analysis";
import { recordNamer } from "../data/choice";
import type { TaskControls } from "../parts/use-task";
import type { Result } from "../data/result";
import { evaluateAll, sideBySide } from "./formula-output";
import { formulaText } from "./formula-text";
import { numberFormatsOf } from "./number-formats";

const MAX_LISTED_ROWS = 20_000;

const heading = (text: string): Block => ({ kind: "heading", text });
const table = (cells: OutputCell[][]): Block => ({
  kind: "table",
  cells,
  numberFormats: numberFormatsOf(pack(cells)),
});
const note = (text: string): Block => ({ kind: "note", text });

function settingsBlocks({ source, survey, choice, selection, analysis }: Result): Block[] {
  const nameOf = (column: number): string => survey.columns[column].name;
  const show = (value: Setting | Setting[]): OutputCell =>
    Array.isArray(value) ? value.join("; ").slice(0, 1000) : value;
  const settings = Object.entries({ ...analysis.settings, ...choice.settings, ...choice.reading }).filter(
    ([, value]) => value !== undefined,
  );
  const leftOut = Object.entries(selection.leaveOut).map(([reason, rows]) => [
    `Rows left out: ${reason}`,
    rows.length,
  ]);
  const cells = [
    ["Data", displayAddress(source.range)],
    ...(choice.response === undefined ? [] : [["Response", nameOf(choice.response)]]),
    [choice.response === undefined ? "Variables" : "Predictors", choice.predictors.map(nameOf).join("; ")],
    ["Rows used", analysis.sourceRows.length],
    ["Rows skipped", analysis.skippedCount],
    ...leftOut,
    ...settings.map(([name, value]) => [name, show(value as Setting)]),
    ["Robust Analysis version", VERSION],
  ];
  const formulas =
    leftOut.length > 0
      ? []
      : analysis.summaryFormulas.map((use) => formulaText(use, selection, source.range, location.search));
  return [
    heading("Settings"),
    { kind: "table", cells, header: false },
    ...formulas.map((text) => note(`As a formula: ${text}`)),
  ];
}

function listBlocks({ source, survey, analysis }: Result, { title, rows, columns }: RowList): Block[] {
  const { noun, name } = recordNamer(source.range, survey.across);
  const body = Array.from(rows.subarray(0, MAX_LISTED_ROWS), (row, place): OutputCell[] => {
    const label = name(analysis.sourceRows[row]);
    return [
      survey.across ? label : Number(label),
      ...columns.map(({ values }) => (Number.isFinite(values[place]) ? values[place] : "")),
    ];
  });
  const cells = [[noun, ...columns.map((column) => column.title)], ...body];
  const cut = `Only the first ${formatCount(body.length)} of ${formatCount(rows.length)} are listed. Write the columns beside the data to see all.`;
  return [heading(title), table(cells), ...(body.length < rows.length ? [note(cut)] : [])];
}

function valueBlocks(result: Result): Block[] {
  const { headline, explanation, warnings, notes, tables, rowLists = [] } = result.analysis;
  return [
    ...[headline, ...explanation, ...warnings.map((warning) => `Warning: ${warning}`), ...notes].map(note),
    ...tables.flatMap(({ title, cells, note: text }): Block[] => [
      heading(title),
      table(cells),
      ...(text ? [note(text)] : []),
    ]),
    ...settingsBlocks(result),
    ...rowLists.flatMap((list) => listBlocks(result, list)),
  ];
}

/** A live report holds no sentence about the result, which would go out of date, and its formulas come last, free to grow. */
export async function writeReport(result: Result, live: boolean, controls: TaskControls): Promise<string> {
  const outputs = live ? await evaluateAll(result.analysis.summaryFormulas, result, controls) : [];
  const row = sideBySide(outputs, 1);
  const numberFormats = outputs.flatMap(({ values }) => [...numberFormatsOf(values), undefined]);
  const body: Block[] = live
    ? [
        ...settingsBlocks(result),
        heading("Results, kept up to date by formulas"),
        { kind: "table", cells: [row], numberFormats },
      ]
    : valueBlocks(result);
  const { sheetName } = await writeNewSheet(
    "Robust report",
    [{ kind: "title", text: result.wizard.title }, ...body],
    controls,
  );
  return `The report is on the sheet "${sheetName}".`;
}
