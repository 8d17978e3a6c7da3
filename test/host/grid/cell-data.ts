import { CellValueType, type ICellData, type Nullable } from "@univerjs/core";
import type { Cell } from "../../../addin/cells/cell";

export const CALCULATING = "#GETTING_DATA";
const ERROR = /^#(N\/A|NAME\?|GETTING_DATA|(VALUE|NUM|DIV\/0|REF|NULL|SPILL|CALC|CYCLE|ERROR)!)$/;

/** Univer keeps an error as its text, and text that looks like one as a forced string. */
export function fromCellData(data: Nullable<ICellData>): Cell {
  const value = data?.v;
  if (value === undefined || value === null) return null;
  if (data?.t === CellValueType.BOOLEAN) return Boolean(value);
  const isError = typeof value === "string" && data?.t !== CellValueType.FORCE_STRING && ERROR.test(value);
  return isError ? { error: value } : value;
}

const EMPTY: ICellData = { v: null, t: null, f: null, si: null, p: null };

/** Replaces the content of a cell and keeps its style. */
export function toCellData(cell: Cell | { readonly formula: string }): ICellData {
  if (cell === null || cell === "") return { ...EMPTY };
  if (typeof cell === "number") return { ...EMPTY, v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { ...EMPTY, v: Number(cell), t: CellValueType.BOOLEAN };
  if (typeof cell === "string") {
    return { ...EMPTY, v: cell, t: ERROR.test(cell) ? CellValueType.FORCE_STRING : CellValueType.STRING };
  }
  return "error" in cell
    ? { ...EMPTY, v: cell.error, t: CellValueType.STRING }
    : { ...EMPTY, f: cell.formula };
}
