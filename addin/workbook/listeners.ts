import { parseAddress } from "./a1";
import { inWorkbook } from "./batch";
import { oneAtATime } from "./in-turn";
import {
  type Area,
  intersection,
  lastRow,
  mergeIntervals,
  type RowInterval,
  type SheetRange,
} from "./sheet-range";
import { toWorkbookError } from "./workbook-error";

export type StopListening = () => Promise<void>;

export interface SheetSelection {
  readonly sheetId: string;
  readonly areas: readonly Area[];
  /** Sheet rows, ascending and disjoint. A whole column or sheet is one interval. */
  readonly rows: readonly RowInterval[];
}

export interface SheetChange {
  readonly sheetId: string;
  /** Empty if Excel did not say where. */
  readonly areas: readonly Area[];
  /** Cells, rows or columns were inserted or deleted, so others have moved. */
  readonly shifted: boolean;
}

const areasOf = (address: string): readonly Area[] => parseAddress(address)?.areas ?? [];

/**
 * Reports each new selection, on any sheet. The sheets' own event would say where it is, but registering for
 * that one is a write, which is reported to empty the undo history.
 */
export async function onSelectionChanged(
  listener: (selection: SheetSelection) => void,
): Promise<StopListening> {
  let latest = 0;
  const report = async (): Promise<void> => {
    const turn = ++latest;
    // Excel does not say while a cell is being edited, or a chart is selected.
    const selection = await inWorkbook(readSelection).catch(() => undefined);
    if (selection && turn === latest) listener(selection);
  };
  const stop = await listen((workbook) => workbook.onSelectionChanged.add(report));
  return () => {
    latest++;
    return stop();
  };
}

async function readSelection(context: Excel.RequestContext): Promise<SheetSelection> {
  const sheet = context.workbook.worksheets.getActiveWorksheet().load("id");
  const selected = context.workbook.getSelectedRanges().load("address");
  await context.sync();
  const areas = areasOf(selected.address);
  const rows = mergeIntervals(areas.map((area) => ({ first: area.rowIndex, last: lastRow(area) })));
  return { sheetId: sheet.id, areas, rows };
}

const changeListeners = new Set<{ readonly listener: (change: SheetChange) => void }>();
let stopChanges: StopListening | undefined;
const changesInTurn = oneAtATime();

const listenForChanges = (): Promise<StopListening> =>
  listen(({ worksheets }) =>
    worksheets.onChanged.add(async ({ worksheetId, address, changeType }) => {
      const change = { sheetId: worksheetId, areas: areasOf(address), shifted: changeType !== "RangeEdited" };
      for (const { listener } of [...changeListeners]) listener(change);
    }),
  );

/**
 * Reports edits on any sheet, the add-in's own included. A formula that only recalculates is no edit.
 * All listeners share one handler, since office.js tells Excel to stop as soon as any handler is removed.
 */
export async function onDataChanged(listener: (change: SheetChange) => void): Promise<StopListening> {
  const own = { listener };
  await changesInTurn(async () => {
    stopChanges ??= await listenForChanges();
    changeListeners.add(own);
  });
  return () =>
    changesInTurn(async () => {
      changeListeners.delete(own);
      if (changeListeners.size > 0) return;
      const stop = stopChanges;
      stopChanges = undefined;
      await stop?.();
    });
}

/** False only if the change certainly did not edit or move the range's cells. */
export function mayAffect({ sheetId, areas, shifted }: SheetChange, range: SheetRange): boolean {
  if (sheetId !== range.sheetId) return false;
  return shifted || areas.length === 0 || areas.some((area) => intersection(area, range));
}

/** Reports when the pane is closed or opened again. Its code runs on while it is closed. */
export async function onPaneVisibilityChanged(listener: (isVisible: boolean) => void): Promise<void> {
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
    listener(visibilityMode === Office.VisibilityMode.taskpane),
  );
}

/** office.js stops listening when its last handler goes, even if another is on its way. */
const inTurn = oneAtATime();

async function listen<T>(
  register: (workbook: Excel.Workbook) => OfficeExtension.EventHandlerResult<T>,
): Promise<StopListening> {
  const handler = await inTurn(() =>
    inWorkbook(async (context) => register(context.workbook), { waitForEdit: true }),
  );
  // A handler can be removed only through the context that added it.
  return () =>
    inTurn(() => Excel.run(handler.context, async () => handler.remove())).catch((error: unknown) => {
      throw toWorkbookError(error);
    });
}
