import type { Choice } from "../data/choice";
import type { SourceStamp } from "../data/source";
import { isIndex, isRecord, isText, parseList, type StoredState } from "../data/stored-setting";

export const SETTING_KEY = "robust-analysis.analyses";

/** Raise it only together with a migration in `parseSaved`, and keep a fixture of each earlier version. */
export const FORMAT_VERSION = 1;

export interface SavedAnalysis extends SourceStamp {
  readonly wizard: string;
  readonly choice: Choice;
  /** Every column of the range, so that the chosen ones can be found after others are inserted. */
  readonly columnNames: readonly string[];
  readonly headline: string;
  /** ISO 8601. */
  readonly savedAt: string;
}

export interface SavedList {
  readonly state: StoredState;
  /** Newest first. From a damaged list, those that can still be read. */
  readonly analyses: readonly SavedAnalysis[];
}

function isAnalysis(value: unknown): value is SavedAnalysis {
  if (!isRecord(value) || !isRecord(value.range) || !isRecord(value.choice)) return false;
  const { range, choice, columnNames } = value;
  return (
    [value.wizard, value.dataKey, value.headline, value.savedAt, range.sheetId, range.sheetName].every(
      isText,
    ) &&
    [range.rowIndex, range.columnIndex, range.rowCount, range.columnCount, choice.response ?? 0].every(
      isIndex,
    ) &&
    [choice.reading, choice.settings].every(isRecord) &&
    Array.isArray(choice.predictors) &&
    choice.predictors.every(isIndex) &&
    Array.isArray(columnNames) &&
    columnNames.every(isText)
  );
}

export function parseSaved(stored: unknown): SavedList {
  const { state, items } = parseList(stored, FORMAT_VERSION, "analyses", isAnalysis);
  return { state, analyses: items };
}

export function toStored(analyses: readonly SavedAnalysis[]): object {
  return { version: FORMAT_VERSION, analyses };
}

/** One entry stands for a wizard on some columns of a table, however its settings and row count change. */
export function identityOf({ wizard, range, choice, columnNames }: SavedAnalysis): string {
  const chosen = [choice.response ?? -1, ...choice.predictors].map((at) => columnNames[at]);
  return JSON.stringify([wizard, range.sheetId, range.rowIndex, range.columnIndex, chosen]);
}

/** An earlier analysis to repeat on the data as it is now. */
export type Recipe = Omit<SavedAnalysis, "headline" | "savedAt">;
