import { RobustError } from "../core/errors";
import { checkNumber } from "../core/options";

const MAX_GRID = 500;

/** Where both default grids begin. */
export const MOST_ROBUST = 0.5;

export const PARAMETERS = ["breakdown", "efficiency"] as const;
export type Parameter = (typeof PARAMETERS)[number];

/** The caller's grid or the default one, the most robust setting first. */
export function readGrid(parameter: Parameter, grid: readonly number[] | undefined): number[] {
  const direction = parameter === "breakdown" ? -1 : 1;
  if (grid === undefined) return Array.from({ length: 50 }, (_, point) => (50 + direction * point) / 100);
  const values = Array.isArray(grid) ? [...new Set(grid)] : [];
  if (values.length < 2 || values.length > MAX_GRID) {
    throw new RobustError("invalid-option", `grid must be a list of 2 to ${MAX_GRID} different numbers.`);
  }
  const [least, most] = parameter === "breakdown" ? [0.01, 0.5] : [0.5, 0.999];
  return values
    .map((value) => checkNumber(`Each ${parameter} in grid`, value, least, most))
    .sort((left, right) => direction * (left - right));
}
