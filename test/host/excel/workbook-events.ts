import { type IRange, ObjectMatrix } from "@univerjs/core";
import {
  InsertColMutation,
  InsertRowMutation,
  type ISetRangeValuesMutationParams,
  RemoveColMutation,
  RemoveRowMutation,
  SetRangeValuesMutation,
  SheetsSelectionsService,
} from "@univerjs/preset-sheets-core";
import {
  type Area,
  areaBetween,
  boundingBox,
  SHEET_COLUMNS,
  SHEET_ROWS,
} from "../../../addin/workbook/sheet-range";
import type { Grid } from "../grid/grid";
import type { AddInEvents } from "../wire/events";
import { Dispatch, Message } from "../wire/protocol";
import { shortAddress } from "./address";

const wholeRows = (range: IRange) => areaBetween(range.startRow, 0, range.endRow, SHEET_COLUMNS - 1);
const wholeColumns = (range: IRange) => areaBetween(0, range.startColumn, SHEET_ROWS - 1, range.endColumn);

const SHIFTS = new Map([
  [InsertRowMutation.id, { changeType: "RowInserted", areaOf: wholeRows }],
  [RemoveRowMutation.id, { changeType: "RowDeleted", areaOf: wholeRows }],
  [InsertColMutation.id, { changeType: "ColumnInserted", areaOf: wholeColumns }],
  [RemoveColMutation.id, { changeType: "ColumnDeleted", areaOf: wholeColumns }],
]);

/** The cells whose content, and not only whose style, is set. */
function editedArea({ cellValue }: ISetRangeValuesMutationParams): Area | undefined {
  const cells: Area[] = [];
  new ObjectMatrix(cellValue).forValue((row, column, data) => {
    if (!data || "v" in data || "f" in data) cells.push(areaBetween(row, column, row, column));
  });
  return cells.length > 0 ? boundingBox(cells) : undefined;
}

/** Raises `workbook.onSelectionChanged` and `worksheets.onChanged`. */
export function forwardWorkbookEvents(grid: Grid, events: AddInEvents): void {
  const { api } = grid;
  // Not the facade's event, which starts only some seconds after the page has loaded.
  grid.injector
    .get(SheetsSelectionsService)
    .selectionChanged$.subscribe(() => events.raise(Dispatch.selectionChanged, []));

  api.addEvent(api.Event.CommandExecuted, ({ id, params, options }) => {
    // Univer stores the results of formulas through the same mutation, marked as local.
    if (options?.onlyLocal || !events.subscriptions.has(Message.dataChanged)) return;
    const shift = SHIFTS.get(id);
    const area = id === SetRangeValuesMutation.id ? editedArea(params) : shift?.areaOf(params.range);
    if (!area) return;
    events.sendIfSubscribed(Message.dataChanged, {
      worksheetId: params.subUnitId,
      address: shortAddress(area),
      changeType: shift?.changeType ?? "RangeEdited",
      source: "Local",
    });
  });
}
