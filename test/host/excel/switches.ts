/** The switches that the workbook's objects obey. A new one needs only a field here and its default below. */
export interface WorkbookSwitches {
  workbookProtected: boolean;
  /** Another workbook has the focus, so a sheet can be neither activated nor deleted. */
  otherWorkbookActive: boolean;
  /** Every write is refused with AccessDenied although nothing is protected, as antivirus software can cause. */
  accessDenied: boolean;
  /** A member that this build cannot undo, such as "Gridlines". */
  notUndoable: string;
  /** Setting a chart's markers fails, as reported of some builds. */
  markersFail: boolean;
}

export const WORKBOOK_DEFAULTS: Readonly<WorkbookSwitches> = {
  workbookProtected: false,
  otherWorkbookActive: false,
  accessDenied: false,
  notUndoable: "",
  markersFail: false,
};
