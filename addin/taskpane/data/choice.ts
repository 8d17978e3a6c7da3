import type { Settings } from "../../cells/settings";
import type { ColumnSurvey } from "../../cells/survey";
import { columnLetters, type SheetRange } from "../../workbook";
import type { Reading, TableSurvey } from "../analysis/selection";
import type { Wizard } from "../wizards/wizard";
import type { Source } from "./source";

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

/** Columns that this add-in writes beside data; they must not become part of the next analysis unasked. */
const OWN_HEADINGS =
  /^(outlier|fitted|residual|scaled residual|robust weight|robust distance|kind of row|group number)( \(\d+\))?$/i;
const IDENTIFIER = /(^|[\s_])(id|no\.?|nr\.?|number|code|key|index|row|obs|#)$/i;

export const isNumeric = ({ type }: ColumnSurvey): boolean =>
  !["category", "empty", "unusable"].includes(type);

export function canPredict(column: ColumnSurvey, hasResponse: boolean): boolean {
  return isNumeric(column) || (hasResponse && column.type === "category");
}

/** The last column of numbers is the response, and the other useful columns predict it. */
export function defaultChoice(wizard: Wizard, source: Source, survey: TableSurvey): Choice {
  const { columns, across } = survey;
  const picked = (across ? columns.map((_, at) => at) : source.pickedColumns).filter(
    (at) => !OWN_HEADINGS.test(columns[at].name),
  );
  const isLabel = (at: number): boolean =>
    columns[at].type === "counter" ||
    columns[at].type === "text date" ||
    (!across && source.dateColumns.includes(at)) ||
    IDENTIFIER.test(columns[at].name);
  const numeric = picked.filter((at) => isNumeric(columns[at]));
  const response =
    wizard.response === "none"
      ? undefined
      : (numeric.filter((at) => !isLabel(at)).pop() ?? numeric[numeric.length - 1]);
  const usable = picked.filter((at) => at !== response && canPredict(columns[at], response !== undefined));
  const measured = usable.filter((at) => !isLabel(at));
  // A date or a counter is the predictor when there is no other, as in a time series.
  const predictors = measured.length > 0 ? measured : usable.slice(0, 1);
  return { reading: {}, response, predictors, leaveOutHidden: false, keepTotals: false, settings: {} };
}

/** What people call a record: "Row" and its number, or "Column" and its letters. */
export function recordNamer(
  range: SheetRange,
  across: boolean,
): { noun: string; name: (record: number) => string } {
  if (across) return { noun: "Column", name: (record) => columnLetters(range.columnIndex + record) };
  return { noun: "Row", name: (record) => String(range.rowIndex + record + 1) };
}
