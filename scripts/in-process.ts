import type { Cell, Grid, OutputGrid } from "../addin/cells/cell";
import { spill } from "../addin/layouts";
import { FORMULA_IDS, type FormulaId } from "../addin/functions/formulas";
import { requestFor } from "../addin/functions/request";
import { parseAddress } from "../addin/workbook/a1";

/** A formula's result without Excel or a worker, for tests and the formula reference. */
export async function calculate(id: FormulaId, ...args: (Grid | Cell | undefined)[]): Promise<OutputGrid> {
  const grids = args.map(
    (arg) =>
      (Array.isArray(arg) ? arg : arg === undefined || arg === null ? undefined : [[arg]]) as
        Grid | undefined,
  );
  return spill(await requestFor(id, grids));
}

/** Splits at `separator`, except inside quotes and braces. */
function split(text: string, separator: string): string[] {
  const parts = [""];
  for (const [token] of text.matchAll(/"[^"]*"|'[^']*'|\{[^}]*\}|./g)) {
    if (token === separator) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

function literal(text: string): Cell {
  if (text.startsWith('"')) return text.slice(1, -1).replaceAll('""', '"');
  if (text === "TRUE" || text === "FALSE") return text === "TRUE";
  if (Number.isNaN(Number(text))) throw new Error(`${text} is neither a value nor a range.`);
  return Number(text);
}

function argument(text: string, sheet: Grid): Grid | Cell {
  if (text === "") return null;
  if (text.startsWith("{")) return split(text.slice(1, -1), ";").map((row) => split(row, ",").map(literal));
  const area = parseAddress(text)?.areas[0];
  if (!area) return literal(text);
  return Array.from({ length: area.rowCount }, (_, row) =>
    Array.from(
      { length: area.columnCount },
      (_, column) => sheet[area.rowIndex + row]?.[area.columnIndex + column] ?? null,
    ),
  );
}

/** One of our formulas as it is typed, with plain ranges and constants for arguments, on a sheet that starts at A1. */
export function calculateText(formula: string, sheet: Grid): Promise<OutputGrid> {
  const [, name, args = ""] = /^=([A-Z.]+)\((.*)\)$/.exec(formula) ?? [];
  const id = FORMULA_IDS.find((known) => known === name);
  if (!id) throw new Error(`${formula} is not one of our formulas.`);
  return calculate(id, ...split(args, ",").map((text) => argument(text, sheet)));
}
