import type { OutputCell } from "../../cells/cell";
import { type Steps } from "../../cells/packed-grid";
import { gently } from "../../compute/transfer";
import { displayAddress, sliceRows, type WritableGrid, writeBeside, writeNewSheet } from "../../workbook";
import type { TaskControls } from "../parts/use-task";
import { outlierRows, type Result, toSourceRows } from "../data/result";
import { evaluateAll, type FormulaOutput } from "./formula-output";
import { numberFormatsOf } from "./number-formats";
import { nounOf } from "./report-parts";
import { mainLists, placeOf, recordAt, sourceCell, sourceFormat } from "./source-cells";

const ROWS_PER_STEP = 20_000;

function* build(count: number, rowOf: (place: number) => OutputCell[]): Steps<OutputCell[][]> {
  const rows: OutputCell[][] = [];
  for (let place = 0; place < count; place++) {
    rows.push(rowOf(place));
    if (rows.length % ROWS_PER_STEP === 0) yield;
  }
  return rows;
}

const valuesAt = (outputs: readonly FormulaOutput[], record: number, across: boolean): OutputCell[] =>
  outputs.flatMap(({ values }) => recordAt(values, record, across));

export async function writeColumnsBeside(
  result: Result,
  live: boolean,
  controls: TaskControls,
): Promise<string> {
  const {
    selection: { top, bottom },
    source,
    analysis,
  } = result;
  const outputs = await evaluateAll(analysis.rowFormulas, result, controls);
  const cells: WritableGrid = live
    ? [outputs.flatMap(({ cell, values }) => [cell(), ...new Array<null>(values.columnCount - 1).fill(null)])]
    : await gently(
        build(bottom - top, (row) => valuesAt(outputs, row, false)),
        controls.signal,
      );
  const numberFormats = outputs.flatMap(({ values }) => numberFormatsOf(values));
  const header = result.selection.headingCount;
  const written = await writeBeside(sliceRows(source.range, top, bottom - top), cells, {
    ...controls,
    header,
    numberFormats,
  });
  return `The columns are in ${displayAddress(written)}.`;
}

/** For when the data's own sheet is protected or filtered, or its records run across. */
export async function writeColumnsApart(result: Result, controls: TaskControls): Promise<string> {
  const { selection, survey, analysis } = result;
  const { top, bottom, across } = selection;
  const outputs = await evaluateAll(analysis.rowFormulas, result, controls);
  const header = survey.headerRow !== undefined;
  const labels = analysis.labelColumns;
  const first = survey.headerRow ?? top;
  const rowOf = (place: number): OutputCell[] => [
    ...(header && place === 0
      ? [nounOf(result), ...labels.map((column) => selection.names[column])]
      : [
          placeOf(result, first + place),
          ...labels.map((column) => sourceCell(result, first + place, column)),
        ]),
    ...valuesAt(outputs, first + place - top, across),
  ];
  const cells = await gently(build(bottom - first, rowOf), controls.signal);
  const numberFormats = across
    ? []
    : [
        undefined,
        ...labels.map((column) => sourceFormat(result, column)),
        ...outputs.flatMap(({ values }) => numberFormatsOf(values)),
      ];
  const { sheetName } = await writeNewSheet(
    "Row results",
    [{ kind: "table", cells, header, numberFormats }],
    controls,
  );
  return `The columns are on the sheet "${sheetName}".`;
}

/** Copies whole records to a new sheet, each followed by the `added` cells, and gives the sheet's name. */
async function copyRecords(
  name: string,
  { source, survey }: Result,
  records: ArrayLike<number>,
  controls: TaskControls,
  added: (record: number) => OutputCell[] = () => [],
): Promise<string> {
  const header = survey.headerRow !== undefined;
  const all = [...(survey.headerRow === undefined ? [] : [survey.headerRow]), ...Array.from(records)];
  const rowOf = (place: number): OutputCell[] => [
    ...(place === 0 && survey.firstHeaderRow !== survey.headerRow
      ? survey.columns.map(({ name, type }) => (type === "empty" ? "" : name))
      : recordAt(source.grid, all[place], survey.across)),
    ...added(all[place]),
  ];
  const cells = await gently(build(all.length, rowOf), controls.signal);
  const numberFormats = survey.across ? [] : source.numberFormats;
  return (await writeNewSheet(name, [{ kind: "table", cells, header, numberFormats }], controls)).sheetName;
}

/** The rows that were used and are not outliers. */
export async function copyCleanRows(result: Result, controls: TaskControls): Promise<string> {
  const outliers = new Set(outlierRows(result.analysis));
  const clean = result.analysis.sourceRows.filter((_, row) => !outliers.has(row));
  const sheetName = await copyRecords("Clean rows", result, clean, controls);
  return `The clean rows are on the sheet "${sheetName}". Outliers and skipped rows are left out.`;
}

/** The outliers in the order of their list, with where each stands and why it was flagged. */
export async function copySuspectRows(result: Result, controls: TaskControls): Promise<string> {
  const { analysis, survey } = result;
  const outliers = new Set(toSourceRows(analysis, outlierRows(analysis)));
  const reasons = new Map<number, string[]>();
  const add = (record: number, reason?: string): void => {
    if (outliers.has(record))
      reasons.set(record, [...(reasons.get(record) ?? []), ...(reason ? [reason] : [])]);
  };
  for (const { record, columnName, reason } of analysis.entries?.flatMap(({ cells }) => cells) ?? [])
    add(record, result.choice.response === undefined ? `${columnName}: ${reason}` : reason);
  for (const { rows, reasons: texts } of mainLists(result))
    toSourceRows(analysis, rows).forEach((record, place) => add(record, texts?.[place]));
  const hasReasons = [...reasons.values()].some(({ length }) => length > 0);
  const added = (record: number): OutputCell[] =>
    (record === survey.headerRow
      ? [`${nounOf(result)} in ${result.source.range.sheetName}`, "Reason"]
      : [placeOf(result, record), reasons.get(record)?.join("; ") ?? ""]
    ).slice(0, hasReasons ? 2 : 1);
  const sheetName = await copyRecords(
    "Suspect rows",
    result,
    [...new Set([...reasons.keys(), ...outliers])],
    controls,
    added,
  );
  return `The suspect rows are on the sheet "${sheetName}".`;
}
