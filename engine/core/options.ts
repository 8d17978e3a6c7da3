import { RobustError } from "./errors";
import { listOf, quote } from "./wording";

export interface RunOptions {
  /** Seeds the random starts; a whole number from 0 to 2³² − 1. Defaults to 1. */
  readonly seed?: number;
  /** Called now and then with the share of the work done, from 0 to 1. It may throw to stop the call. */
  readonly onProgress?: (share: number) => void;
}

export interface ModelOptions extends RunOptions {
  /** False fits through the origin. Defaults to true. */
  readonly intercept?: boolean;
}

function reject(name: string, wanted: string, value: unknown): never {
  throw new RobustError("invalid-option", `${name} must be ${wanted}, but it is ${quote(value)}.`);
}

/** Returns `value` if it is a number from `least` to `most`, ends included. */
export function checkNumber(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  return reject(name, `a number from ${least} to ${most}`, value);
}

export function checkInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  return reject(name, `a whole number from ${least} to ${most}`, value);
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : reject(name, "TRUE or FALSE", value);
}

/** A name as it is compared: without case, spaces, hyphens or underscores. */
export const fold = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

/** Returns the choice that `value` names, ignoring case, spaces and hyphens. */
export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const match = typeof value === "string" && choices.find((choice) => fold(choice) === fold(value));
  return match || reject(name, listOf(choices.map(quote), "or"), value);
}

function givenNames(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) =>
    value === undefined || name === "onProgress" ? [] : [name],
  );
}

/** Refuses an option that would otherwise be ignored without a word. */
export function checkOptionNames(owner: string, options: object, known: readonly string[]): void {
  const name = givenNames(options).find((given) => !known.includes(given));
  if (name === undefined) return;
  const message = `${owner} has no option ${quote(name)}. Its options are ${listOf(known)}.`;
  throw new RobustError("invalid-option", message);
}

/** For each known option that has no effect in a call, the end of the sentence that says so. */
export type IdleOptions = Readonly<Record<string, string | false | undefined>>;

/** A warning for each option that was given in vain, for calls that have always accepted one. */
export function ignoredOptions(
  owner: string,
  options: object,
  known: readonly string[],
  idle: IdleOptions = {},
): string[] {
  return givenNames(options).flatMap((name) => {
    if (!known.includes(name))
      return `${owner} has no option ${quote(name)}, so it was ignored. Its options are ${listOf(known)}.`;
    return idle[name] ? `The option ${quote(name)} has no effect ${idle[name]}.` : [];
  });
}

export function checkSeed(seed: unknown = 1): number {
  return checkInteger("seed", seed, 0, 2 ** 32 - 1);
}

/** Reports a stage's own progress as the part from `from` to `to` of the whole. */
export function progressStage(
  onProgress: RunOptions["onProgress"],
  from: number,
  to: number,
): RunOptions["onProgress"] {
  return onProgress && ((share) => onProgress(from + share * (to - from)));
}
