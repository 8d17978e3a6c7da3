import { announcingWait } from "./edit-wait";
import type { Area, SheetRange } from "./sheet-range";
import { hasCode, toWorkbookError, WorkbookError } from "./workbook-error";

export type SheetKey = Pick<SheetRange, "sheetId">;

export interface BatchOptions {
  /** Wait until the user leaves the cell being edited, instead of failing with "edit-mode". */
  readonly waitForEdit?: boolean;
  /** Makes the batch part of this step of the undo history. */
  readonly step?: Excel.RequestContext;
}

/** For reads and writes that take several requests. */
export interface TransferOptions {
  /** Once aborted, the call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called with the share done, up to 1. */
  readonly onProgress?: (fraction: number) => void;
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  // Older Mac webviews have neither `throwIfAborted` nor `reason`.
  if (signal?.aborted) throw signal.reason ?? new DOMException("Cancelled.", "AbortError");
}

/** `Excel.run`, failing only with a WorkbookError. */
export async function inWorkbook<T>(
  batch: (context: Excel.RequestContext) => Promise<T>,
  { waitForEdit = false, step }: BatchOptions = {},
): Promise<T> {
  try {
    if (step) return await step.sync(await batch(step));
    const running = Excel.run({ delayForCellEdit: waitForEdit }, batch);
    return await (waitForEdit ? announcingWait(running) : running);
  } catch (error) {
    throw toWorkbookError(error);
  }
}

/** Runs a batch on one sheet. Changes still queued when the batch returns are sent too. */
export async function onSheet<T>(
  { sheetId }: SheetKey,
  batch: (sheet: Excel.Worksheet, context: Excel.RequestContext) => T | Promise<T>,
  options?: BatchOptions,
): Promise<T> {
  try {
    return await inWorkbook(
      async (context) => batch(context.workbook.worksheets.getItem(sheetId), context),
      options,
    );
  } catch (error) {
    // Asking only after a failure saves a round trip on every request that succeeds.
    if (hasCode(error, "unexpected") && (await isDeleted(sheetId))) throw new WorkbookError("sheet-deleted");
    if (hasCode(error, "access-denied")) {
      await inWorkbook((context) => refuseIfProtected(context.workbook.worksheets.getItem(sheetId)));
    }
    throw error;
  }
}

export function isDeleted(sheetId: string): Promise<boolean> {
  return inWorkbook(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(sheetId);
    await context.sync();
    return sheet.isNullObject;
  }).catch(() => false);
}

/** For `catch`: goes on after a fault of Excel's own, but not after one whose cause the user can be told. */
export function ifExcelFails<T>(instead: () => T): (error: unknown) => T {
  return (error) => {
    if (toWorkbookError(error).code !== "unexpected") throw error;
    return instead();
  };
}

export function rangeAt(sheet: Excel.Worksheet, area: Area): Excel.Range {
  return sheet.getRangeByIndexes(area.rowIndex, area.columnIndex, area.rowCount, area.columnCount);
}

/** Queues the loading of a range's position. Call the result after the next sync. */
export function loadArea(range: Excel.Range): () => Area {
  range.load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
  return () => {
    const { rowIndex, columnIndex, rowCount, columnCount } = range;
    return { rowIndex, columnIndex, rowCount, columnCount };
  };
}

/** The smallest area that holds every value and formula of a range; undefined if it has none. */
export async function filledArea(range: Excel.Range): Promise<Area | undefined> {
  const used = range.getUsedRangeOrNullObject(true);
  const area = loadArea(used);
  await range.context.sync();
  return used.isNullObject ? undefined : area();
}

export async function refuseIfProtected(sheet: Excel.Worksheet, message?: string): Promise<void> {
  sheet.protection.load("protected");
  await sheet.context.sync();
  if (sheet.protection.protected) throw new WorkbookError("protected-sheet", message);
}
