import type { Area } from "../../workbook";
import { isIndex, isRecord, isText, parseList, type StoredState } from "../data/stored-setting";

export const DECISIONS_KEY = "robust-analysis.decisions";

/** Raise it only together with a migration in `parseDecisions`, and keep a fixture of each earlier version. */
export const DECISIONS_VERSION = 1;

/** Tells a cell by what it and its row hold, wherever that row comes to stand. All its texts are digests. */
export interface Fingerprint {
  /** Of the column's name and the cell's value together. */
  readonly cell: string;
  /** Left out, it stands for every cell of the column that has this value. */
  readonly row?: {
    /** Of the cells that name the row. */
    readonly name: readonly string[];
    /** Of a few other cells, which tell namesakes and nameless rows apart. */
    readonly others: readonly string[];
  };
}

/** "This is fine". */
export interface Acceptance extends Fingerprint {
  /** ISO 8601. */
  readonly at: string;
}

/** A cell that the pane has written. The fingerprint is of the new value. */
export interface Mend extends Acceptance {
  readonly was: number | string;
  readonly now: number | string;
}

/** What the last check of a table listed, to tell what is new in the next. */
export interface Check {
  /** A digest of the wizard and its response. */
  readonly subject: string;
  readonly area: Area;
  readonly at: string;
  readonly listed: readonly Fingerprint[];
  /** It listed too many cells to keep. */
  readonly isCut?: boolean;
}

export interface Decisions {
  readonly accepted: readonly Acceptance[];
  /** Newest first. */
  readonly mended: readonly Mend[];
  readonly checks: readonly Check[];
}

export interface SheetDecisions extends Decisions {
  readonly sheetId: string;
  readonly sheetName: string;
}

export interface StoredDecisions {
  readonly state: StoredState;
  readonly sheets: readonly SheetDecisions[];
}

export const NO_DECISIONS: Decisions = { accepted: [], mended: [], checks: [] };

const areAll = (list: unknown, test: (item: Record<string, unknown>) => boolean): boolean =>
  Array.isArray(list) && list.every((item) => isRecord(item) && test(item));
const areTexts = (list: unknown): boolean => Array.isArray(list) && list.every(isText);

const isFingerprint = ({ cell, row }: Record<string, unknown>): boolean =>
  isText(cell) && (row === undefined || (isRecord(row) && areTexts(row.name) && areTexts(row.others)));
const isAcceptance = (item: Record<string, unknown>): boolean => isFingerprint(item) && isText(item.at);
const isMend = (item: Record<string, unknown>): boolean =>
  isAcceptance(item) &&
  item.row !== undefined &&
  [item.was, item.now].every((held) => isText(held) || Number.isFinite(held));
const isCheck = ({ subject, area, at, listed }: Record<string, unknown>): boolean =>
  [subject, at].every(isText) &&
  isRecord(area) &&
  [area.rowIndex, area.columnIndex, area.rowCount, area.columnCount].every(isIndex) &&
  areAll(listed, isFingerprint);

function isSheet(value: unknown): value is SheetDecisions {
  return (
    isRecord(value) &&
    [value.sheetId, value.sheetName].every(isText) &&
    areAll(value.accepted, isAcceptance) &&
    areAll(value.mended, isMend) &&
    areAll(value.checks, isCheck)
  );
}

export function parseDecisions(stored: unknown): StoredDecisions {
  const { state, items } = parseList(stored, DECISIONS_VERSION, "sheets", isSheet);
  return { state, sheets: items };
}

export function toStoredDecisions(sheets: readonly SheetDecisions[]): object {
  return { version: DECISIONS_VERSION, sheets };
}
