import { checkBoolean, checkChoice, checkInteger, checkNumber } from "../../engine/core/options";
import type { ColumnReference } from "../cells/pick-columns";
import type { Setting } from "../cells/settings";

/** The values that an option takes. A method may allow fewer, and then the engine says so. */
export interface ValueType<Value> {
  readonly kind: "number" | "switch" | "choice" | "column";
  /** In words, for the page on options. */
  readonly values: string;
  readonly choices?: readonly string[];
  /** Given by repeating the option's name. */
  readonly isList?: boolean;
  /** Checks what was given under this name: one value, unless it is a list. */
  read(name: string, given: readonly Setting[]): Value;
}

export interface Option<Value = unknown> {
  readonly type: ValueType<Value>;
  readonly topic: "Reading the data" | "The model" | "Flags" | "The fit" | "The search" | "What is shown";
  /** In the pane. */
  readonly label: string;
  readonly help: string;
  /** What it is when left out, in words or as a number. The engine fills it in. */
  readonly default: string;
  /** It has no effect unless this other option is given too. */
  readonly needs?: string;
  /** What messages call it, if a formula's argument has another name. */
  readonly argument?: string;
}

export const number = (least: number, most: number): ValueType<number> => ({
  kind: "number",
  values: `${least} to ${most}`,
  read: (name, [value]) => checkNumber(name, value, least, most),
});

export const integer = (least: number, most = 2 ** 32 - 1): ValueType<number> => ({
  kind: "number",
  values: `A whole number from ${least}`,
  read: (name, [value]) => checkInteger(name, value, least, most),
});

export const SWITCH: ValueType<boolean> = {
  kind: "switch",
  values: "TRUE or FALSE",
  // Like LINEST, take a number for either.
  read: (name, [value]) => (typeof value === "number" ? value !== 0 : checkBoolean(name, value)),
};

/** TRUE leaves the number to be found. */
export const SWITCH_OR_COUNT: ValueType<boolean | number> = {
  kind: "switch",
  values: "TRUE, FALSE or a number of rows",
  read: (name, [value]) =>
    typeof value === "number" && value > 1
      ? checkInteger(name, value, 0, 50)
      : value === 1
        ? 1
        : SWITCH.read(name, [value]),
};

export const choice = <Choice extends string>(choices: readonly Choice[]): ValueType<Choice> => ({
  kind: "choice",
  values: choices.map((one) => `"${one}"`).join(", "),
  choices,
  read: (name, [value]) => checkChoice(name, value, choices),
});

/** Only the data can tell whether there is such a column. */
export const COLUMN: ValueType<ColumnReference> = {
  kind: "column",
  values: "A heading, or a number counted from 1",
  read: (_, [value]) => (typeof value === "number" ? value : String(value)),
};

export const listOf = <Value>(type: ValueType<Value>): ValueType<Value[]> => ({
  ...type,
  values: `${type.values}; a list`,
  isList: true,
  read: (name, given) => given.map((value) => type.read(name, [value])),
});
