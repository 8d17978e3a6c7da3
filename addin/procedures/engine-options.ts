import { RobustError } from "../../engine/core/errors";
import { checkChoice, checkInteger } from "../../engine/core/options";
import type { Placement } from "../cells/read-data";
import { isOptionName, type OptionName } from "./options";

/** The engine's own list of names, where only the running engine knows it. A test holds that none is left out. */
export const declared = (names: readonly string[]): OptionName[] => names.filter(isOptionName);

/** A choice, for a method that takes fewer than the option offers. */
export function among<Choice extends string>(
  name: OptionName,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  return value === undefined ? undefined : checkChoice(name, value, choices);
}

/** Users count rows of the range from 1; the engine counts the rows in use from 0. */
export function startRows({ rows, height }: Placement, start?: readonly number[]): number[] | undefined {
  return start?.map((row) => {
    const place = rows.indexOf(checkInteger("start", row, 1, height) - 1);
    if (place >= 0) return place;
    throw new RobustError(
      "invalid-option",
      `start names row ${row} of the range, which is not in use. Choose a row with data.`,
    );
  });
}
