import { proxy } from "comlink";
import type { PackedGrid } from "../../cells/packed-grid";
import type { FormulaCell } from "../../workbook";
import type { FormulaUse } from "../analysis/analysis";
import { analysisWorker } from "../worker/client";
import type { TaskControls } from "../parts/use-task";
import type { Result } from "../data/result";
import { formulaText } from "./formula-text";

/** A formula's present values, and the cell that would keep them live. */
export interface FormulaOutput {
  readonly values: PackedGrid;
  readonly cell: FormulaCell;
}

export async function evaluateAll(
  uses: readonly FormulaUse[],
  { selection, source }: Result,
  { signal, onProgress }: TaskControls,
): Promise<FormulaOutput[]> {
  const outputs: FormulaOutput[] = [];
  for (const use of uses) {
    const values = await analysisWorker.call(
      (api) => api.evaluate(selection, use, proxy(onProgress)),
      signal,
    );
    const formula = formulaText(use, selection, source.range, location.search);
    outputs.push({
      values,
      cell: { formula, spill: { rowCount: values.height, columnCount: values.columnCount } },
    });
  }
  return outputs;
}

/** Formulas in one row, each clear of the spill of the one before. */
export function sideBySide(outputs: readonly FormulaOutput[], gap: number): (FormulaCell | null)[] {
  return outputs.flatMap(({ cell, values }, place) => [
    ...new Array<null>(place > 0 ? gap : 0).fill(null),
    cell,
    ...new Array<null>(values.columnCount - 1).fill(null),
  ]);
}
