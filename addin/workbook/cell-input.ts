import { type Cell, isCellError } from "../cells/cell";
import type { Size } from "./sheet-range";

/** A live formula, in English with commas. This is the only way to write one: strings stay text. */
export interface FormulaCell {
  readonly formula: string;
  /** The cells its result takes, its own included. They are counted as part of the output. */
  readonly spill?: Size;
}

export type WritableCell = Cell | FormulaCell;

/** Rows may differ in length; what is missing is blank. */
export type WritableGrid = readonly (readonly WritableCell[])[];

/** What `Range.values` takes. Excel reads a string here as if it had been typed. */
export type CellInput = string | number | boolean;

export interface PlacedFormula extends FormulaCell {
  readonly row: number;
  readonly column: number;
}

/** Other errors, such as #SPILL!, cannot be typed into a cell. */
const TYPABLE_ERRORS = new Set(["#N/A", "#VALUE!", "#NUM!", "#DIV/0!", "#REF!", "#NAME?", "#NULL!"]);

function isFormula(cell: WritableCell | undefined): cell is FormulaCell {
  return typeof cell === "object" && cell !== null && "formula" in cell;
}

/** Never null, which would leave the old content in place. Formulas are blank here and written later. */
export function toInput(cell: WritableCell | undefined): CellInput {
  if (cell === null || cell === undefined || cell === "" || isFormula(cell)) return "";
  if (typeof cell === "string") return `'${cell}`;
  if (isCellError(cell)) return TYPABLE_ERRORS.has(cell.error) ? cell.error : "#N/A";
  return typeof cell === "number" && !Number.isFinite(cell) ? "#NUM!" : cell;
}

/** A value as a formula spells it. */
export function formulaLiteral(value: CellInput): string {
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value).toUpperCase();
}

export function formulasIn(cells: WritableGrid): PlacedFormula[] {
  const formulas: PlacedFormula[] = [];
  cells.forEach((line, row) =>
    line.forEach((cell, column) => isFormula(cell) && formulas.push({ ...cell, row, column })),
  );
  return formulas;
}

/**
 * The room that cells need, spills included; at least one cell.
 * @throws {RangeError} if a spill would run into another of the cells, or into another spill.
 */
export function sizeOf(cells: WritableGrid): Size {
  let rowCount = Math.max(1, cells.length);
  let columnCount = cells.reduce((widest, row) => Math.max(widest, row.length), 1);
  const spills: PlacedFormula[] = [];
  for (const formula of formulasIn(cells)) {
    if (!formula.spill) continue;
    if (isBlocked(formula, cells, spills)) throw new RangeError(`${formula.formula} has no room to spill.`);
    spills.push(formula);
    rowCount = Math.max(rowCount, bottomOf(formula));
    columnCount = Math.max(columnCount, rightOf(formula));
  }
  return { rowCount, columnCount };
}

const bottomOf = ({ row, spill }: PlacedFormula): number => row + (spill?.rowCount ?? 1);
const rightOf = ({ column, spill }: PlacedFormula): number => column + (spill?.columnCount ?? 1);

function isBlocked(formula: PlacedFormula, cells: WritableGrid, earlier: readonly PlacedFormula[]): boolean {
  const { row, column } = formula;
  const crosses = (other: PlacedFormula) =>
    row < bottomOf(other) && column < rightOf(other) && other.column < rightOf(formula);
  const isTaken = (line: readonly WritableCell[], r: number) =>
    line.slice(column, rightOf(formula)).some((cell, c) => r + c > 0 && cell !== null && cell !== "");
  return earlier.some(crosses) || cells.slice(row, bottomOf(formula)).some(isTaken);
}
