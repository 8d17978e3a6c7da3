import { proxy } from "comlink";
import type { PackedGrid } from "../../cells/packed-grid";
import type { FormulaCell } from "../../workbook";
import type { FormulaUse } from "../analysis/analysis";
import { analysisWorker } from "../worker/client";
import type { TaskControls } from "../parts/use-task";
import type { Result } from "../data/result";
import { callText, formulaOf } from "./formula-text";

/** A formula's present values, and the cell that would keep them live. */
export interface FormulaOutput {
  readonly values: PackedGrid;
  readonly cell: () => FormulaCell;
}

export async function evaluateAll(
  uses: readonly FormulaUse[],
  result: Result,
  { signal, onProgress }: TaskControls,
): Promise<FormulaOutput[]> {
  const outputs: FormulaOutput[] = [];
  for (const use of uses) {
    const values = await analysisWorker.call(
      (api) => api.evaluate(result.selection, use, proxy(onProgress)),
      signal,
    );
    const spill = { rowCount: values.height, columnCount: values.columnCount };
    outputs.push({ values, cell: () => ({ formula: formulaOf(callText(use, result)), spill }) });
  }
  return outputs;
}
