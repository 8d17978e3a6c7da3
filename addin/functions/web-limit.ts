import { delay } from "../workbook/ask-briefly";

/** Excel on the web refuses a request of over 5 MB. office.js then drops the result, and the cell stays #BUSY!. */
const MAX_BYTES = 4_500_000;
/** office.js sends the results that are ready in one request, and pauses between requests. */
const SENDING_MS = 3000;
const POLL_MS = 250;
const TOO_LARGE =
  "The result is too large for Excel on the web, which takes about 5 MB from a formula. " +
  "Use the pane, which writes results in pieces, or ask for one column with the option column.";

let bytesOnTheWay = 0;

/** Stops counting once past the limit. */
function bytesOf(rows: readonly unknown[][]): number {
  const encoder = new TextEncoder();
  let bytes = 0;
  for (let row = 0; row < rows.length && bytes <= MAX_BYTES; row++)
    bytes += encoder.encode(JSON.stringify(rows[row])).length + 1;
  return bytes;
}

/**
 * On the web, waits until a result would not overfill a request together with those just before it.
 * @throws {Error} if it is too large by itself.
 */
export async function waitForRoom(rows: readonly unknown[][]): Promise<void> {
  if (String(Office.context?.diagnostics?.platform) !== "OfficeOnline") return;
  const bytes = bytesOf(rows);
  if (bytes > MAX_BYTES) throw new Error(TOO_LARGE);
  while (bytesOnTheWay + bytes > MAX_BYTES) await delay(POLL_MS);
  bytesOnTheWay += bytes;
  setTimeout(() => (bytesOnTheWay -= bytes), SENDING_MS);
}
