/** The switches that the workbook's objects obey. A new one needs only a field here and its default below. */
export interface WorkbookSwitches {
  workbookProtected: boolean;
  /** Another workbook has the focus, so a sheet cannot be activated, deleted or rid of its gridlines. */
  otherWorkbookActive: boolean;
  /** Every write is refused with AccessDenied although nothing is protected, as antivirus software can cause. */
  accessDenied: boolean;
  /** A member that this build cannot undo, such as "Gridlines". */
  notUndoable: string;
  /** Setting a chart's markers fails, as reported of some builds. */
  markersFail: boolean;
  /** Any change within an undo group fails with an internal error, as reported of the web. */
  undoGroupsFail: boolean;
  /** What parts the areas of an address. Desktop Excel is reported to take only the local sign. */
  listSeparator: "," | ";";
  /** The formula of a conditional format is read back in German. */
  translatedRules: boolean;
}

export const WORKBOOK_DEFAULTS: Readonly<WorkbookSwitches> = {
  workbookProtected: false,
  otherWorkbookActive: false,
  accessDenied: false,
  notUndoable: "",
  markersFail: false,
  undoGroupsFail: false,
  listSeparator: ",",
  translatedRules: false,
};
