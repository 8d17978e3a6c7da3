import { BaseFunction, type BaseValueObject } from "@univerjs/engine-formula";
import { type Cell, type CellError, isCellError } from "../../../addin/cells/cell";
import { areaBetween, contains } from "../../../addin/workbook/sheet-range";
import { fullAddress } from "../excel/address";
import { CALCULATING } from "../grid/cell-data";
import type { Grid } from "../grid/grid";
import type { Switches } from "../switches";
import type { Calls, WireCall } from "./calls";
import type { FunctionMetadata } from "./metadata";
import { type Argument, errorValue, toArgument, toResult } from "./values";

const Flag = { cancelable: 1, errorsAsArguments: 4 } as const;

export interface FunctionEnvironment {
  readonly grid: Grid;
  readonly calls: Calls;
  readonly switches: Switches;
  readonly allowErrors: boolean;
}

function firstError(values: readonly (Argument | undefined)[], matches: (cell: CellError) => boolean) {
  for (const row of values.flatMap((value) => value?.cells ?? [])) {
    for (const cell of row) if (isCellError(cell) && matches(cell)) return cell.error;
  }
  return undefined;
}

/** One entry of functions.json. Univer's own `registerAsyncFunction` would turn blanks and text into numbers. */
export class AddInFunction extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    private readonly metadata: FunctionMetadata,
    private readonly environment: FunctionEnvironment,
  ) {
    super(metadata.name);
    this.minParams = metadata.parameters.filter((parameter) => !parameter.optional).length;
    this.maxParams = metadata.parameters.length;
  }

  override calculate(...given: BaseValueObject[]): BaseValueObject {
    const { grid, calls, switches, allowErrors } = this.environment;
    if (switches.formulasUnknown) return errorValue("#NAME?");
    const values = this.metadata.parameters.map((_, i) => toArgument(given[i]));
    const passedOn = firstError(values, ({ error }) => !allowErrors || error === CALCULATING);
    if (passedOn) return errorValue(passedOn);

    const { row, column } = this;
    const cell = { sheetId: this.subUnitId ?? "", row, column };
    const answer = calls.ask(cell, JSON.stringify([this.metadata.id, values]), () => this.toWire(values));
    if (!answer) return errorValue(CALCULATING);
    const holdsError = Array.isArray(answer.value) && answer.value.flat().some((value) => value?.code);
    if (holdsError && !switches.errorsInResults) return errorValue("#VALUE!");
    const spills = Array.isArray(answer.value) && (answer.value.length > 1 || answer.value[0]?.length > 1);
    const tables = grid.sheetById(cell.sheetId)?.tables ?? [];
    const isInTable = tables.some(({ area }) => contains(area, areaBetween(row, column, row, column)));
    return spills && isInTable ? errorValue("#SPILL!") : toResult(answer.value);
  }

  private toWire(values: readonly (Argument | undefined)[]): WireCall {
    const { grid, switches, allowErrors } = this.environment;
    const { id, parameters, options = {} } = this.metadata;
    const { scalar = switches.blank, optionalRange = switches.blank } = switches.blankIn;
    const encoded = values.map((value, i) => {
      const { dimensionality, optional } = parameters[i];
      const blank = dimensionality !== "matrix" ? scalar : optional ? optionalRange : switches.blank;
      const encode = (cell: Cell) =>
        isCellError(cell) ? { type: "CustomFunctionError", code: cell.error } : (cell ?? blank);
      const rows = value?.cells.map((row) => row.map(encode));
      if (rows && value?.source) {
        const [filled, { rowCount, columnCount }] = [rows.length, value.source.area];
        rows.length = rowCount;
        rows.fill(new Array(columnCount).fill(blank), filled);
      }
      return (dimensionality === "matrix" ? rows : rows?.[0][0]) ?? null;
    });
    const addressOf = ({ source }: Partial<Argument> = {}) =>
      source ? fullAddress(grid.sheetById(source.sheetId)?.name ?? "", source.area) : "";
    const addresses =
      options.requiresParameterAddresses && switches.parameterAddresses ? values.map(addressOf) : null;
    const flags = (options.cancelable ? Flag.cancelable : 0) | (allowErrors ? Flag.errorsAsArguments : 0);
    return [id, encoded, null, flags, addresses];
  }
}
