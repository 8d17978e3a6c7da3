import {
  IDescriptionService,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import type { Grid } from "../grid/grid";
import { toUniverRange } from "../grid/sheet";
import type { Switches } from "../switches";
import { AddInFunction } from "./add-in-function";
import type { Calls, CellPosition, WireAnswer } from "./calls";
import { type Metadata, toHelp } from "./metadata";

/** Gives the way to remove them. */
export function registerFunctions(
  grid: Grid,
  calls: Calls,
  switches: Switches,
  metadata: Metadata,
): () => void {
  const { functions, allowErrorForDataTypeAny: allowErrors = false } = metadata;
  const executors = functions.map(
    (entry) => new AddInFunction(entry, { grid, calls, switches, allowErrors }),
  );
  const service = grid.injector.get(IFunctionService);
  service.registerExecutors(...executors);
  const help = grid.injector.get(IDescriptionService).registerDescriptions(functions.map(toHelp));

  const names = new Map(functions.map(({ id, name }) => [id, name.toUpperCase()]));
  const callsFunction = ({ sheetId, row, column }: CellPosition, id: string) => {
    const formula = grid.sheetById(sheetId)?.formulaAt(row, column) ?? "";
    return formula.toUpperCase().includes(`${names.get(id)}(`);
  };
  const listener = grid.api.getFormula().calculationEnd(() => calls.endCalculation(callsFunction));
  return () => {
    service.unregisterExecutors(...executors.map(({ name }) => name));
    help.dispose();
    listener.dispose();
  };
}

/** Takes answers from the add-in, makes room for their spills, and calculates their cells again. */
export function deliverAnswers(grid: Grid, calls: Calls, answers: readonly WireAnswer[]): void {
  const dirtyRanges = calls.settle(answers).map(({ cell: { sheetId, row, column }, answer: { value } }) => {
    const area = { rowIndex: row, columnIndex: column, rowCount: 1, columnCount: 1 };
    if (Array.isArray(value)) {
      grid
        .sheetById(sheetId)
        ?.growToHold({ ...area, rowCount: value.length, columnCount: value[0]?.length ?? 1 });
    }
    return { unitId: grid.book.getId(), sheetId, range: toUniverRange(area) };
  });
  if (dirtyRanges.length === 0) return;
  void grid.api.executeCommand(
    SetTriggerFormulaCalculationStartMutation.id,
    { dirtyRanges },
    { onlyLocal: true },
  );
}
