/** The switches that the workbook's objects obey. A new one needs only a field here and its default below. */
export interface WorkbookSwitches {
  workbookProtected: boolean;
}

export const WORKBOOK_DEFAULTS: Readonly<WorkbookSwitches> = {
  workbookProtected: false,
};
