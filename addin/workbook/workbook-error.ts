const MESSAGES = {
  "protected-sheet":
    "The sheet is protected. Unprotect it (Review > Unprotect Sheet), or send the results to a new sheet.",
  "protected-workbook":
    "The workbook is protected, so no sheet can be added. Turn off Review > Protect Workbook and try again.",
  "access-denied":
    "Excel refused the change. Check that the workbook is not protected or read-only, " +
    "and that antivirus software is not blocking the add-in.",
  "not-undoable": "Excel could not record the change as one step for Undo. Try again.",
  "edit-mode": "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  "sheet-deleted": "The sheet that held the data has been deleted. Select the data again.",
  occupied: "The cells for the results are not empty. Choose another place, or allow overwriting.",
  "hidden-rows":
    "Some rows are hidden or filtered out, and Excel could put results in the wrong rows. " +
    "Show all rows, or send the results to a new sheet.",
  "touches-table":
    "The cells for the results are in or next to a table, which would absorb them. " +
    "Leave an empty column after the table, or send the results to a new sheet.",
  "no-room": "The results would run past the edge of the sheet. Use fewer rows or another place.",
  "no-data": "The selected cells are empty. Click a cell inside your data and try again.",
  "bad-address": "That is not a range of cells. Select the data, or type an address such as A1:D100.",
  "too-large": "The range is too large. Select fewer rows or columns.",
  "unknown-formula":
    'Excel gave #NAME? for the live formulas, so they were not kept. Untick "As live formulas" to write values, ' +
    "and run Check this Excel to see which formulas it knows.",
  "date-system":
    "This workbook counts dates from 1904, which was not known when the data was read. " +
    "Nothing was written. Run the analysis again.",
  payload: "Excel refused to transfer that much at once. Leave out columns of very long text and try again.",
  unexpected: "Excel could not complete the request. Try again; if it fails again, reopen the workbook.",
} as const;

export type WorkbookErrorCode = keyof typeof MESSAGES;

/** Anything that went wrong in the workbook. The message gives cause and cure, and is fit to show. */
export class WorkbookError extends Error {
  override readonly name = "WorkbookError";

  constructor(
    readonly code: WorkbookErrorCode,
    message: string = MESSAGES[code],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

const EXCEL_CODES = new Map<unknown, WorkbookErrorCode>([
  ["AccessDenied", "access-denied"],
  ["UndoNotSupported", "not-undoable"],
  ["InvalidOperationInCellEditMode", "edit-mode"],
  ["InvalidSelection", "bad-address"],
  ["RequestPayloadSizeLimitExceeded", "payload"],
  ["ResponsePayloadSizeLimitExceeded", "payload"],
  ["RangeExceedsLimit", "payload"],
]);

export function toWorkbookError(cause: unknown): WorkbookError {
  if (cause instanceof WorkbookError) return cause;
  const { code, message } = Object(cause) as { code?: unknown; message?: unknown };
  const known = EXCEL_CODES.get(code);
  if (known) return new WorkbookError(known, undefined, { cause });
  return new WorkbookError("unexpected", `${MESSAGES.unexpected} (${message ?? cause})`, { cause });
}

export function hasCode(error: unknown, code: WorkbookErrorCode): boolean {
  return error instanceof WorkbookError && error.code === code;
}
