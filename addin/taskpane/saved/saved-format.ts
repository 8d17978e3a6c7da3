import type { Choice } from "../data/choice";
import type { SourceStamp } from "../data/source";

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
  /** "newer" lists are never written to; "damaged" ones are set aside before they are replaced. */
  readonly state: "sound" | "damaged" | "newer";
  /** Newest first. From a damaged list, those that can still be read. */
  readonly analyses: readonly SavedAnalysis[];
}

const isIndex = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isText = (value: unknown): boolean => typeof value === "string";
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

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
  if (stored === undefined || stored === null) return { state: "sound", analyses: [] };
  const { version, analyses } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (typeof version === "number" && version > FORMAT_VERSION) return { state: "newer", analyses: [] };
  if (version !== FORMAT_VERSION || !Array.isArray(analyses)) return { state: "damaged", analyses: [] };
  const readable = analyses.filter(isAnalysis);
  return { state: readable.length === analyses.length ? "sound" : "damaged", analyses: readable };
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
