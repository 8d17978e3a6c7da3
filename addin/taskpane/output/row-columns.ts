import type { OutputCell } from "../../cells/cell";
import { cellAt, type PackedGrid, rowAt, type Steps } from "../../cells/packed-grid";
import { gently } from "../../compute/transfer";
import { displayAddress, sliceRows, type WritableGrid, writeBeside, writeNewSheet } from "../../workbook";
import { recordNamer } from "../data/choice";
import type { TaskControls } from "../parts/use-task";
import { outlierRows, type Result } from "../data/result";
import { evaluateAll, type FormulaOutput, sideBySide } from "./formula-output";
import { numberFormatsOf } from "./number-formats";

const ROWS_PER_STEP = 20_000;

function recordAt(grid: PackedGrid, record: number, across: boolean): OutputCell[] {
  return across
    ? Array.from({ length: grid.height }, (_, row) => cellAt(grid, row, record))
    : rowAt(grid, record);
}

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
    survey,
    analysis,
  } = result;
  const outputs = await evaluateAll(analysis.rowFormulas, result, controls);
  const cells: WritableGrid = live
    ? [sideBySide(outputs, 0)]
    : await gently(
        build(bottom - top, (row) => valuesAt(outputs, row, false)),
        controls.signal,
      );
  const numberFormats = outputs.flatMap(({ values }) => numberFormatsOf(values));
  const header = survey.headerRow !== undefined;
  const written = await writeBeside(sliceRows(source.range, top, bottom - top), cells, {
    ...controls,
    header,
    numberFormats,
  });
  return `The columns are in ${displayAddress(written)}.`;
}

/** For when the data's own sheet is protected or filtered, or its records run across. */
export async function writeColumnsApart(result: Result, controls: TaskControls): Promise<string> {
  const {
    selection: { top, bottom, across },
    source,
    survey,
    analysis,
  } = result;
  const outputs = await evaluateAll(analysis.rowFormulas, result, controls);
  const { noun, name } = recordNamer(source.range, across);
  const header = survey.headerRow !== undefined;
  const label = (record: number): OutputCell =>
    header && record === 0 ? noun : across ? name(top + record) : Number(name(top + record));
  const cells = await gently(
    build(bottom - top, (record) => [label(record), ...valuesAt(outputs, record, across)]),
    controls.signal,
  );
  const numberFormats = across
    ? []
    : [undefined, ...outputs.flatMap(({ values }) => numberFormatsOf(values))];
  const { sheetName } = await writeNewSheet(
    "Row results",
    [{ kind: "table", cells, header, numberFormats }],
    controls,
  );
  return `The columns are on the sheet "${sheetName}".`;
}

/** Every column of the rows that were used and are not outliers. */
export async function copyCleanRows(
  { source, survey, analysis }: Result,
  controls: TaskControls,
): Promise<string> {
  const outliers = new Set(outlierRows(analysis));
  const clean = analysis.sourceRows.filter((_, row) => !outliers.has(row));
  const header = survey.headerRow !== undefined;
  const records = survey.headerRow === undefined ? clean : [survey.headerRow, ...clean];
  const cells = await gently(
    build(records.length, (place) => recordAt(source.grid, records[place], survey.across)),
    controls.signal,
  );
  const numberFormats = survey.across ? [] : source.numberFormats;
  const { sheetName } = await writeNewSheet(
    "Clean rows",
    [{ kind: "table", cells, header, numberFormats }],
    controls,
  );
  return `The clean rows are on the sheet "${sheetName}". Outliers and skipped rows are left out.`;
}
