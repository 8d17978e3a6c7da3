import { throwIfAborted, type TransferOptions } from "./batch";
import { hasCode } from "./workbook-error";

/** How long Excel may be silent in the first try and in the second. During a recalculation it may never answer. */
const SILENCE_LIMITS_MS = [5000, 10_000];
/** People often start typing in the next cell while a formula is still calculating. */
const EDIT_LIMIT_MS = 120_000;
const EDIT_POLL_MS = 200;

export const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

type Read<T> = (options: TransferOptions) => Promise<T>;

/** Each report of progress starts the limit afresh, so a long read is not cut off. */
function unlessSilent<T>(read: Read<T>, limit: number, isWanted: () => boolean): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<T>((resolve, reject) => {
    const giveUp = (): void => {
      controller.abort();
      reject(new Error("Excel did not answer."));
    };
    const onProgress = (): void => {
      clearTimeout(timer);
      if (isWanted()) timer = setTimeout(giveUp, limit);
      else giveUp();
    };
    onProgress();
    Office.onReady()
      .then(() => throwIfAborted(controller.signal))
      .then(() => read({ signal: controller.signal, onProgress }))
      .then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

/** Reads the workbook on behalf of a formula, which must settle. Never rejects: undefined if Excel does not say. */
export async function askBriefly<T>(read: Read<T>, isWanted = (): boolean => true): Promise<T | undefined> {
  const editDeadline = Date.now() + EDIT_LIMIT_MS;
  for (let failures = 0; failures < SILENCE_LIMITS_MS.length;) {
    try {
      return await unlessSilent(read, SILENCE_LIMITS_MS[failures], isWanted);
    } catch (error) {
      // Waiting by `delayForCellEdit` could not be told from an Excel that has stalled.
      if (hasCode(error, "edit-mode") && Date.now() < editDeadline) await delay(EDIT_POLL_MS);
      else failures++;
    }
  }
  return undefined;
}
