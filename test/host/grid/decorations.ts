import { BooleanNumber, InterceptorEffectEnum, type IStyleData } from "@univerjs/core";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { areaBetween, contains, lastRow } from "../../../addin/workbook/sheet-range";
import type { Grid } from "./grid";
import type { Sheet } from "./sheet";

/** Laying out the whole of a very long text would take seconds. */
const DRAWN_LENGTH = 1024;

function tableStyleAt(sheet: Sheet, row: number, column: number): IStyleData | undefined {
  const table = sheet.tables.find(({ area }) => contains(area, areaBetween(row, column, row, column)));
  if (!table) return undefined;
  const { area, showHeaders, showTotals } = table;
  const isEdge = (showHeaders && row === area.rowIndex) || (showTotals && row === lastRow(area));
  if (isEdge) return { bg: { rgb: "#4472C4" }, cl: { rgb: "#FFFFFF" }, bl: BooleanNumber.TRUE };
  return (row - area.rowIndex) % 2 === 1 ? { bg: { rgb: "#EDF1F9" } } : undefined;
}

function ruleStyleAt(sheet: Sheet, row: number, column: number): IStyleData | undefined {
  const style = sheet.rules.styleAt(row, column);
  return (
    style && {
      ...(style.fill && { bg: { rgb: style.fill } }),
      ...(style.color && { cl: { rgb: style.color } }),
      ...(style.bold && { bl: BooleanNumber.TRUE }),
    }
  );
}

/** Draws table styles under a cell's own style and conditional formats over it, without storing either. */
export function drawDecorations(grid: Grid): void {
  grid.injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Value,
    handler: (cell, _, next) =>
      next(
        typeof cell?.v === "string" && cell.v.length > DRAWN_LENGTH
          ? { ...cell, v: cell.v.slice(0, DRAWN_LENGTH) }
          : cell,
      ),
  });
  grid.injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler(cell, { subUnitId, row, col, workbook }, next) {
      const sheet = grid.sheetById(subUnitId);
      const under = sheet && tableStyleAt(sheet, row, col);
      const over = sheet && ruleStyleAt(sheet, row, col);
      if (!under && !over) return next(cell);
      return next({ ...cell, s: { ...under, ...workbook.getStyles().getStyleByCell(cell), ...over } });
    },
  });
}
