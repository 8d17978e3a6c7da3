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

type Listen<Event> = (listener: (event: Event) => void) => Promise<StopListening>;

/**
 * Serves all listeners through one handler, added and removed in turn: office.js tells Excel to stop as soon as
 * any handler is removed, even if another is there or on its way.
 */
function sharingOneHandler<Event, Raw>(
  register: (
    workbook: Excel.Workbook,
    report: (event: Event) => void,
  ) => OfficeExtension.EventHandlerResult<Raw>,
): Listen<Event> {
  const listeners = new Set<{ readonly listener: (event: Event) => void }>();
  const report = (event: Event): void => [...listeners].forEach(({ listener }) => listener(event));
  const inTurn = oneAtATime();
  let handler: OfficeExtension.EventHandlerResult<Raw> | undefined;
  const stopIfUnheard = async (): Promise<void> => {
    const last = handler;
    if (!last || listeners.size > 0) return;
    handler = undefined;
    // A handler can be removed only through the context that added it.
    await Excel.run(last.context, async () => last.remove()).catch((error: unknown) => {
      throw toWorkbookError(error);
    });
  };
  return (listener) =>
    inTurn(async () => {
      const own = { listener };
      handler ??= await inWorkbook(async ({ workbook }) => register(workbook, report), { waitForEdit: true });
      listeners.add(own);
      return () => {
        listeners.delete(own);
        return inTurn(stopIfUnheard);
      };
    });
}

/**
 * Reports each new selection, on any sheet. The sheets' own event would say where it is, but registering for
 * that one is a write, which is reported to empty the undo history.
 */
export const onSelectionChanged: Listen<SheetSelection> = sharingOneHandler((workbook, report) => {
  let latest = 0;
  return workbook.onSelectionChanged.add(async () => {
    const turn = ++latest;
    // Excel does not say while a cell is being edited, or a chart is selected.
    const selection = await inWorkbook(readSelection).catch(() => undefined);
    if (selection && turn === latest) report(selection);
  });
});

async function readSelection(context: Excel.RequestContext): Promise<SheetSelection> {
  const sheet = context.workbook.worksheets.getActiveWorksheet().load("id");
  const selected = context.workbook.getSelectedRanges().load("address");
  await context.sync();
  const areas = areasOf(selected.address);
  const rows = mergeIntervals(areas.map((area) => ({ first: area.rowIndex, last: lastRow(area) })));
  return { sheetId: sheet.id, areas, rows };
}

/** Reports edits on any sheet, the add-in's own included. A formula that only recalculates is no edit. */
export const onDataChanged: Listen<SheetChange> = sharingOneHandler(({ worksheets }, report) =>
  worksheets.onChanged.add(async ({ worksheetId, address, changeType }) =>
    report({ sheetId: worksheetId, areas: areasOf(address), shifted: changeType !== "RangeEdited" }),
  ),
);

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
