import type { FoundData } from "../../workbook";
import { analysisWorker } from "../worker/client";
import type { TaskControls } from "../parts/use-task";
import { carryOver, type Choice } from "./choice";
import type { Reading, TableSurvey } from "../analysis/selection";
import { findAgain, readSource, type Source, type SourceStamp, widen } from "./source";

/** An analysis that is ready to run. */
export interface Draft {
  readonly source: Source;
  readonly survey: TableSurvey;
  readonly choice: Choice;
}

export function surveySource(source: Source, reading: Reading, signal: AbortSignal): Promise<TableSurvey> {
  return analysisWorker.call((api) => api.survey(source, reading), signal);
}

export async function readAndSurvey(
  found: FoundData,
  reading: Reading,
  controls: TaskControls,
): Promise<Omit<Draft, "choice">> {
  const source = await readSource(found, controls);
  return { source, survey: await surveySource(source, reading, controls.signal) };
}

/** An earlier choice on the data as it is now. With no `choice`, one of its columns is gone. */
export async function readAgain(
  stamp: SourceStamp & { choice: Choice; columnNames: readonly string[] },
  controls: TaskControls,
): Promise<Omit<Draft, "choice"> & { choice?: Choice }> {
  const attempt = async (found: FoundData): Promise<Omit<Draft, "choice"> & { choice?: Choice }> => {
    const read = await readAndSurvey(found, stamp.choice.reading, controls);
    return { ...read, choice: carryOver(stamp.choice, stamp.columnNames, read.survey) };
  };
  const found = await findAgain(stamp);
  const plain = await attempt(found);
  if (plain.choice) return plain;
  const wider = await attempt(await widen(found, stamp));
  return wider.choice ? wider : plain;
}
