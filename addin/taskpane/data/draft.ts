import type { FoundData } from "../../workbook";
import { analysisWorker } from "../worker/client";
import type { TaskControls } from "../parts/use-task";
import { type Choice, recordNamer } from "./choice";
import type { Reading, TableSurvey } from "../analysis/selection";
import { readSource, type Source } from "./source";

/** An analysis that is ready to run. */
export interface Draft {
  readonly source: Source;
  readonly survey: TableSurvey;
  readonly choice: Choice;
}

export function surveySource(
  { grid, range, table }: Source,
  reading: Reading,
  signal: AbortSignal,
): Promise<TableSurvey> {
  // A table knows its own shape.
  const known: Reading = table ? { across: false, header: table.hasHeaderRow || undefined } : {};
  const given = {
    ...reading,
    across: reading.across ?? known.across,
    header: reading.header ?? known.header,
  };
  const fallbacks = (across: boolean, count: number): string[] => {
    const { noun, name } = recordNamer(range, !across);
    return Array.from({ length: count }, (_, at) => `${noun} ${name(at)}`);
  };
  // Only a range of few rows can hold a variable in each.
  const names = {
    down: fallbacks(false, range.columnCount),
    across: fallbacks(true, Math.min(range.rowCount, 1000)),
  };
  return analysisWorker.call((api) => api.survey(grid, given, names), signal);
}

export async function readAndSurvey(
  found: FoundData,
  reading: Reading,
  controls: TaskControls,
): Promise<Omit<Draft, "choice">> {
  const source = await readSource(found, controls);
  return { source, survey: await surveySource(source, reading, controls.signal) };
}

/** The same choice on a range whose columns may have moved; undefined if one of them is gone. */
export function carryOver(
  choice: Choice,
  oldNames: readonly string[],
  { columns }: TableSurvey,
): Choice | undefined {
  const find = (at: number): number => columns.findIndex(({ name }) => name === oldNames[at]);
  const response = choice.response === undefined ? undefined : find(choice.response);
  const predictors = choice.predictors.map(find).sort((left, right) => left - right);
  return response === -1 || predictors.includes(-1) ? undefined : { ...choice, response, predictors };
}

export const namesOf = ({ columns }: TableSurvey): string[] => columns.map(({ name }) => name);
