import { LAYOUTS } from "../layouts";
import { optionNames } from "../procedures/read-options";
import { type Formula, type FormulaId, FORMULAS } from "./formulas";
import { positionalSettings } from "./parameters";

/** The names that belong in a formula's `options` argument, for each method that it offers. It loads the whole engine. */
export function optionsByMethod(id: FormulaId): { method: string; names: string[] }[] {
  const { layout, method: fixed, parameters }: Formula = FORMULAS[id];
  const { procedure, options } = LAYOUTS[layout];
  const positional = positionalSettings(parameters);
  return (fixed ? [fixed] : (procedure.methods ?? [""])).map((method) => ({
    method,
    names: [...optionNames(procedure, method), ...options].filter((name) => !positional.includes(name)),
  }));
}
