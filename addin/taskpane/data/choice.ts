import type { Settings } from "../../cells/settings";
import { columnLetters, type SheetRange } from "../../workbook";
import type { Reading, TableSurvey } from "../analysis/selection";

/** All that the user decides on the data step. Stored in workbooks. */
export interface Choice {
  readonly reading: Reading;
  /** Columns of the range, from 0. */
  readonly response?: number;
  readonly predictors: readonly number[];
  readonly leaveOutHidden: boolean;
  readonly keepTotals: boolean;
  readonly settings: Settings;
}

export const namesOf = ({ columns }: TableSurvey): string[] => columns.map(({ name }) => name);

/** The columns that name groups or hold weights, and so are no predictors. Settings name them by heading. */
export function columnsSetAside({ by, weights }: Settings, survey: TableSurvey): number[] {
  const names = namesOf(survey);
  return [by ?? [], weights ?? []]
    .flat()
    .flatMap((name) => (names.includes(String(name)) ? names.indexOf(String(name)) : []));
}

/**
 * The choice with other predictors. With no response each variable has a power of its own, which must follow it.
 * @param placeNow where a column of the old choice stands now
 */
export function withPredictors(
  choice: Choice,
  wanted: readonly number[],
  placeNow = (at: number): number => at,
): Choice {
  const predictors = [...new Set(wanted)].sort((left, right) => left - right);
  const powers = [choice.settings.power ?? []].flat();
  if (choice.response !== undefined || powers.length === 0 || powers.length !== choice.predictors.length)
    return { ...choice, predictors };
  const before = choice.predictors.map(placeNow);
  const power = predictors.map((at) => powers[before.indexOf(at)] ?? 1);
  return { ...choice, predictors, settings: { ...choice.settings, power } };
}

/** The same choice on a range whose columns may have moved; undefined if one of them is gone. */
export function carryOver(
  choice: Choice,
  oldNames: readonly string[],
  survey: TableSurvey,
): Choice | undefined {
  const names = namesOf(survey);
  const find = (at: number): number => names.indexOf(oldNames[at]);
  const response = choice.response === undefined ? undefined : find(choice.response);
  const predictors = choice.predictors.map(find);
  const { by, weights } = choice.settings;
  const lost = [by ?? [], weights ?? []]
    .flat()
    .map(String)
    .some((name) => oldNames.includes(name) && !names.includes(name));
  if (response === -1 || predictors.includes(-1) || lost) return undefined;
  return { ...withPredictors(choice, predictors, find), response };
}

/** What people call a record: "Row" and its number, or "Column" and its letters. */
export function recordNamer(
  range: SheetRange,
  across: boolean,
): { noun: string; name: (record: number) => string } {
  if (across) return { noun: "Column", name: (record) => columnLetters(range.columnIndex + record) };
  return { noun: "Row", name: (record) => String(range.rowIndex + record + 1) };
}
