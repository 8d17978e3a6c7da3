import { RobustError } from "../../engine/core/errors";
import type { Grid } from "../cells/cell";
import { readOptionPairs, readSetting, type Setting } from "../cells/settings";
import { packForWorker } from "../compute/transfer";
import type { FormulaRequest } from "../layouts";
import { type Formula, type FormulaId, FORMULAS, signature } from "./formulas";

/** Sorts a formula's arguments into ranges and settings. An argument that was left out is undefined. */
export async function requestFor(
  id: FormulaId,
  args: readonly (Grid | undefined)[],
  signal?: AbortSignal,
): Promise<FormulaRequest> {
  const { parameters, layout, method }: Formula = FORMULAS[id];
  const ranges: (readonly [string, Grid])[] = [];
  const pairs: [string, Setting][] = [];
  for (const [place, { name, role, optional }] of parameters.entries()) {
    const grid = args[place];
    if (!grid) {
      if (!optional)
        throw new RobustError("invalid-input", `${name} is missing or blank. Point it at your data.`);
    } else if (role === "options") pairs.push(...readOptionPairs(grid));
    else if ("range" in role) ranges.push([role.range, grid]);
    else {
      if (grid.length !== 1 || grid[0].length !== 1) {
        throw new RobustError(
          "invalid-option",
          `${name} must be one value, not a range. Check the order of the arguments: ${signature(id)}.`,
        );
      }
      const value = readSetting(name, grid[0][0]);
      if (value !== undefined) pairs.push([role.setting, value]);
    }
  }
  const packed = await Promise.all(
    ranges.map(async ([role, grid]) => [role, await packForWorker(grid, signal)]),
  );
  return { layout, method, ranges: Object.fromEntries(packed), pairs };
}
