import type { BatchOptions } from "./batch";
import { hasCode, toWorkbookError, WorkbookError } from "./workbook-error";

type Change<T> = (batch: BatchOptions) => Promise<T>;

const listeners = new Set<() => void>();
let groupsFail = false;

/** Before ExcelApi 1.20, anything that an add-in writes empties the user's undo history. */
export function keepsUndoHistory(): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", "1.20");
}

/** Reports each finished write. Where writing empties the undo history, one more then costs nothing. */
export function onOutputWritten(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Makes a change that one Ctrl+Z takes back, where Excel can. All its batches must use the options it is given.
 * It may be run a second time over what the first left, since taking that back could empty the undo history.
 * If it fails or is cancelled, `revert` runs before the failure is passed on.
 * @param left what to tell the user if that fails too
 */
export async function asOneStep<T>(
  change: Change<T>,
  revert = async (): Promise<void> => undefined,
  left = "",
): Promise<T> {
  const result = await orRevert(() => inGroupIfPossible(change), revert, left);
  listeners.forEach((listener) => listener());
  return result;
}

async function inGroupIfPossible<T>(change: Change<T>): Promise<T> {
  if (!keepsUndoHistory() || groupsFail) return change({});
  try {
    return await grouped(change);
  } catch (error) {
    // Builds differ in what they can undo, and refuse the rest only within a group. Some refuse any group.
    if (!hasCode(error, "not-undoable") && !hasCode(error, "unexpected")) throw error;
    const result = await change({});
    groupsFail = hasCode(error, "unexpected");
    return result;
  }
}

function grouped<T>(change: Change<T>): Promise<T> {
  return Excel.run({ mergeUndoGroup: true }, (step) => change({ step })).catch((error: unknown) => {
    // A cancellation must stay one.
    throw error instanceof OfficeExtension.Error ? toWorkbookError(error) : error;
  });
}

async function orRevert<T>(change: () => Promise<T>, revert: () => Promise<void>, left: string): Promise<T> {
  try {
    return await change();
  } catch (cause) {
    if (hasCode(cause, "sheet-deleted")) throw cause;
    await revert()
      .catch(revert)
      .catch(() => {
        // Here the cure matters more: Excel may have refused the very first write.
        if (hasCode(cause, "access-denied"))
          throw new WorkbookError("access-denied", `${toWorkbookError(cause).message} ${left}`, { cause });
        const message = `Excel stopped partway and would not undo the change. ${left}`;
        throw new WorkbookError("unexpected", message, { cause });
      });
    throw cause;
  }
}
