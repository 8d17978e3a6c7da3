import { isCellError, type OutputGrid } from "../cells/cell";
import { Kind, type PackedGrid } from "../cells/packed-grid";
import { FormulaPool } from "../compute/formula-pool";
import { messageOf } from "../compute/messages";
import { SharedResults } from "../compute/shared-results";
import { unpackFromWorker } from "../compute/transfer";
import { askIfTextDates } from "../workbook/date-system";
import { workbookLocale } from "../workbook/locale";
import { readArgument } from "./excel-arguments";
import { FORMULA_IDS, type FormulaId, FORMULAS } from "./formulas";
import { associatedIds } from "./namespaced";
import { requestFor } from "./request";
import { waitForRoom } from "./web-limit";

/** Long enough for the workbook's own formulas and the pane to go first. */
const WARM_AFTER_MS = 1500;
const CACHE_BYTES = 64 * 2 ** 20;
/** Larger arguments are not kept for the self-check, which would hold their memory. */
const REMEMBERED_ROWS = 1000;
const UNCHECKED =
  "Excel could not confirm that the zeros in the data are not blank cells. " +
  'Enter the formula again, or write each range as IF(range="","",range).';
const IN_PREVIEW = "Calculated when you press Enter";

export const formulaPool = new FormulaPool(
  () =>
    new Worker(
      /* webpackChunkName: "formula-worker" */ new URL("../compute/formula.worker", import.meta.url),
    ),
  navigator.hardwareConcurrency || 1,
);
const results = new SharedResults<PackedGrid>(
  CACHE_BYTES,
  ({ kinds, texts }) => 1000 + 9 * kinds.length + 2 * texts.join().length,
);
let latest: readonly unknown[] | undefined;

/** The arguments of the latest small call, just as Excel passed them. */
export function latestArguments(): readonly unknown[] | undefined {
  return latest;
}

async function calculate(
  id: FormulaId,
  values: unknown[],
  addresses: readonly string[],
  signal: AbortSignal,
): Promise<unknown[][]> {
  const { parameters } = FORMULAS[id];
  // Asked now, so that a silent Excel is not waited for twice over.
  void workbookLocale();
  const args = await Promise.all(
    values.map((value, place) => readArgument(value, parameters[place], addresses[place], signal)),
  );
  const warnings = args.some(({ unchecked }) => unchecked) ? [UNCHECKED] : [];
  const given = await requestFor(
    id,
    args.map(({ grid }) => grid),
    signal,
  );
  await askIfTextDates(Object.values(given.ranges).map(({ texts }) => texts));
  const request = { ...given, locale: await workbookLocale(), warnings };
  const key = JSON.stringify(request, (name, value) =>
    name === "ranges" ? Object.keys(value).map((role) => [role, value[role].key]) : value,
  );
  const packed = await results.get(key, (shared) => formulaPool.evaluate(request, shared), signal);
  const grid = await unpackFromWorker(packed, signal);
  const result = packed.kinds.includes(Kind.error) ? withExcelErrors(grid) : grid;
  await waitForRoom(result);
  return result;
}

function withExcelErrors(grid: OutputGrid): unknown[][] {
  const convert = (error: string): CustomFunctions.Error =>
    new CustomFunctions.Error(error as CustomFunctions.ErrorCode);
  return grid.map((row) =>
    row.some(isCellError) ? row.map((cell) => (isCellError(cell) ? convert(cell.error) : cell)) : row,
  );
}

function warmWhenIdle(): void {
  // Warming is a courtesy: if it fails, the first real call reports why.
  const warm = (): void => void formulaPool.warm().catch(() => undefined);
  // Safari cannot tell when it is idle.
  if (typeof requestIdleCallback === "function") requestIdleCallback(warm);
  else warm();
}

export function registerFormulas(): void {
  setTimeout(warmWhenIdle, WARM_AFTER_MS);
  for (const id of FORMULA_IDS) {
    const run = (...args: unknown[]): unknown => {
      // Excel appends the invocation to whatever its cached metadata lists, which may be fewer parameters than ours.
      const invocation = args.pop() as CustomFunctions.CancelableInvocation;
      // Excel previews a formula while it is being typed, and no fit is sure to be short.
      if (invocation.isInValuePreview) return [[IN_PREVIEW]];
      const values = args.slice(0, FORMULAS[id].parameters.length);
      latest = values.some((value) => Array.isArray(value) && value.length > REMEMBERED_ROWS)
        ? undefined
        : values;
      const controller = new AbortController();
      invocation.onCanceled = () => controller.abort();
      return calculate(id, values, invocation.parameterAddresses ?? [], controller.signal).catch(
        (error: unknown) => {
          // Only #VALUE! and #N/A can carry a message.
          throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, messageOf(error));
        },
      );
    };
    for (const associated of associatedIds(id, location.search)) CustomFunctions.associate(associated, run);
  }
}
