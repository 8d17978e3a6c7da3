import type { FoundData } from "../../workbook";
import { analysisWorker } from "../worker/client";
import type { TaskControls } from "../parts/use-task";
import { carryOver, type Choice } from "./choice";
import type { Reading, TableSurvey } from "../analysis/selection";
import { namesToday, renamed } from "./former-names";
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
  const attempt = async (
    found: FoundData,
    across?: boolean,
  ): Promise<Omit<Draft, "choice"> & { choice?: Choice }> => {
    const reading = { ...(across && { across }), ...stamp.choice.reading };
    const read = await readAndSurvey(found, reading, controls);
    const names = namesToday(stamp.columnNames, read.source, read.survey);
    const earlier = renamed({ ...stamp.choice, reading }, stamp.columnNames, names);
    return { ...read, choice: carryOver(earlier, names, read.survey) };
  };
  const found = await findAgain(stamp);
  const plain = await attempt(found);
  if (plain.choice) return plain;
  // It was read with a variable in each row when it was stored.
  const { rowCount, columnCount } = stamp.range;
  const wasAcross = !plain.survey.across && rowCount !== columnCount && stamp.columnNames.length === rowCount;
  const other = wasAcross ? await attempt(found, true) : await attempt(await widen(found, stamp));
  return other.choice ? other : plain;
}
