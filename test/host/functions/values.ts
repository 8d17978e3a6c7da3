import {
  ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/engine-formula";
import { type Nullable, RANGE_TYPE } from "@univerjs/core";
import type { Cell } from "../../../addin/cells/cell";
import { type Area, areaBetween, SHEET_ROWS } from "../../../addin/workbook/sheet-range";
import { fromCellData } from "../grid/cell-data";
import { mapCells } from "../grid/sheet";

export interface Argument {
  /** Of a reference, only the rows that the sheet has so far. The rest are blank. */
  readonly cells: Cell[][];
  /** Only for a reference. */
  readonly source?: { readonly sheetId: string; readonly area: Area };
}

export const errorValue = (error: string): BaseValueObject => ErrorValueObject.create(error as ErrorType);

function fromValue(value: Nullable<BaseValueObject>): Cell {
  if (!value || value.isNull()) return null;
  return value.isError() ? { error: String(value.getValue()) } : value.getValue();
}

function fromReference(reference: BaseReferenceObject): Argument {
  const { startRow, startColumn, endRow, endColumn } = reference.getRangePosition();
  const isWholeColumn = reference.isColumn() || reference.getRangeData().rangeType === RANGE_TYPE.COLUMN;
  const area = areaBetween(startRow, startColumn, isWholeColumn ? SHEET_ROWS - 1 : endRow, endColumn);
  const rowCount = Math.max(0, Math.min(area.rowCount, reference.getActiveSheetRowCount() - startRow));
  const cells = mapCells({ ...area, rowCount }, (row, column) =>
    fromCellData(reference.getCellData(row, column)),
  );
  return { cells, source: { sheetId: reference.getSheetId(), area } };
}

/** Undefined for an argument that was left out. */
export function toArgument(value: BaseValueObject | BaseReferenceObject | undefined): Argument | undefined {
  if (value?.isReferenceObject()) return fromReference(value as BaseReferenceObject);
  const plain = value as BaseValueObject | undefined;
  if (!plain || plain.isNull()) return undefined;
  if (!plain.isArray()) return { cells: [[fromValue(plain)]] };
  const array = plain as ArrayValueObject;
  const area = areaBetween(0, 0, array.getRowCount() - 1, array.getColumnCount() - 1);
  return { cells: mapCells(area, (row, column) => fromValue(array.get(row, column))) };
}

function toValue(value: unknown): BaseValueObject {
  // Excel shows null as 0, and NaN has become null on the way here.
  if (typeof value === "number" || value === null) return NumberValueObject.create(value ?? 0);
  if (typeof value === "boolean") return BooleanValueObject.create(value);
  if (typeof value === "string") return StringValueObject.create(value);
  return errorValue((value as { code?: string }).code ?? "#VALUE!");
}

/** What a function returned, after JSON. Anything but a single value or a rectangle is #VALUE!. */
export function toResult(value: unknown): BaseValueObject {
  if (!Array.isArray(value)) return toValue(value);
  const columnCount: number = value[0]?.length;
  if (!columnCount || value.some((row) => !Array.isArray(row) || row.length !== columnCount))
    return errorValue("#VALUE!");
  const calculateValueList = value.map((row: unknown[]) => row.map(toValue));
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount: value.length, columnCount, ...nowhere });
}
