import { delay } from "./ask-briefly";
import { onSheet } from "./batch";
import { formulasIn, type WritableGrid } from "./cell-input";
import type { SheetRange } from "./sheet-range";
import { WorkbookError } from "./workbook-error";

/** Under the fallback manifests each prefix is an add-in of its own, which may be missing. */
const PREFIXES = [/\bROBUST\./, /\bFSR\./, /\bFSM\./];
const POLL_MS = 50;
const PATIENCE_MS = 3000;

/**
 * Reads back the first of our formulas that were just written. One that Excel does not know would stay #NAME?
 * until it is entered again, so the output is taken back. If Excel does not say in time, the output stays.
 */
export async function refuseUnknownFormulas(
  range: SheetRange,
  cells: WritableGrid,
  revert: () => Promise<void>,
): Promise<void> {
  const formulas = formulasIn(cells);
  const firsts = PREFIXES.flatMap((prefix) => formulas.find(({ formula }) => prefix.test(formula)) ?? []);
  if (firsts.length === 0) return;
  const deadline = Date.now() + PATIENCE_MS;
  const read = async (sheet: Excel.Worksheet): Promise<boolean> => {
    for (; Date.now() < deadline; await delay(POLL_MS)) {
      const results = firsts.map(({ row, column }) =>
        sheet.getCell(range.rowIndex + row, range.columnIndex + column).load(["values", "valueTypes"]),
      );
      await sheet.context.sync();
      if (results.some(({ values }) => values[0][0] === "#NAME?")) return true;
      if (results.every(({ valueTypes }) => valueTypes[0][0] !== "Empty")) break;
    }
    return false;
  };
  if (!(await Promise.race([onSheet(range, read).catch(() => false), delay(PATIENCE_MS)]))) return;
  // The cause matters more than a failure to tidy up.
  await revert().catch(() => undefined);
  throw new WorkbookError("unknown-formula");
}
