// Sentences on exact rules, repeats and labels, and on the causes that several cells share.
import { countOf, formatCount, listOf, quote } from "../../core/wording";
import { formatValue, type Voice, type Words } from "../voice";
import { type Guess, wordGuess } from "./judge";

/** Enough digits for any value that was typed. */
const IN_FULL = 12;

const guessed = (guess: Guess | undefined, voice: Voice): string =>
  guess ? ` ${wordGuess(guess, voice)}` : "";

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

const span = (first: number, last: number, voice: Voice): string =>
  `${voice.row(first)} to ${voice.row(last)}`;

/** "1,000 times too small". */
const tooMuch = (factor: number): string =>
  `${formatValue(Math.max(factor, 1 / factor), 2)} times too ${factor > 1 ? "large" : "small"}`;

interface Breach {
  readonly rule: string;
  readonly value: number;
  readonly expected: number;
  /** Whether the expected value has no more digits than the column. */
  readonly isWritten: boolean;
  readonly countsBlank: boolean;
  readonly guess?: Guess;
}

interface Bound {
  readonly name: string;
  readonly other: string;
  readonly otherColumn: number;
  readonly bound: number;
  readonly isAbove: boolean;
  readonly inTime: boolean;
  readonly kept: number;
}

interface Stretch {
  readonly first: number;
  readonly last: number;
}

export const RULES_WORDS = {
  "breaks-rule": ({ rule, value, expected, isWritten, countsBlank, guess }: Breach, voice: Voice) =>
    `Breaks ${rule}${countsBlank ? ", with blanks as 0" : ""}.${
      guessed(guess, voice) ||
      ` The rest of the row gives ${isWritten ? voice.value(expected, IN_FULL) : voice.expected(value, expected)}.`
    }`,
  "breaks-lookup": (
    { by, level, expected, guess }: { by: string; level: string; expected: number | string; guess?: Guess },
    voice: Voice,
  ) =>
    `Other rows with ${by} ${quote(level)} have ${
      typeof expected === "string" ? quote(expected) : voice.value(expected, IN_FULL)
    }.${guessed(guess, voice)}`,
  "breaks-bound": ({ name, other, otherColumn, bound, isAbove, inTime, kept }: Bound, voice: Voice) => {
    const side = inTime ? (isAbove ? "later than" : "earlier than") : isAbove ? "more than" : "less than";
    const shown = inTime && !voice.inPane ? "" : ` (${voice.value(bound, IN_FULL, otherColumn)})`;
    return `${capital(side)} ${other}${shown}. In ${countOf(kept, "other row")}, ${name} is never ${side} ${other}.`;
  },
  "breaks-rise": (
    values: {
      name: string;
      rises: boolean;
      isAbove: boolean;
      row: number;
      bound: number;
      by?: string;
      guess?: Guess;
    },
    voice: Voice,
  ) => {
    const { name, rises, isAbove, row, bound, by, guess } = values;
    const habit = `${name} otherwise only ${rises ? "rises" : "falls"}${by ? ` for each ${by}` : ""}`;
    return `${isAbove ? "Above" : "Below"} the ${voice.value(bound, IN_FULL)} of ${voice.row(row)}, though ${habit}.${guessed(guess, voice)}`;
  },
  "lone-zero": ({ least }: { least: number }, voice: Voice) =>
    `0, where the next lowest value is ${voice.value(least, 6)}: a filler for a missing value?`,
  "repeated-row": ({ original, but }: { original: number; but?: string }, voice: Voice) =>
    `The whole row repeats ${voice.row(original)}${but ? `, but for ${but}` : ""}: entered twice?`,
  "filled-down": ({ name, value, first, last }: Stretch & { name: string; value: number }, voice: Voice) =>
    `${name} stays at ${voice.value(value, IN_FULL)} from ${span(first, last, voice)}, and varies elsewhere: filled down, or stuck?`,
  misspelt: ({ text, common, count }: { text: string; common: string; count: number }) =>
    `${quote(text)} is nearly ${quote(common)}, which ${formatCount(count)} rows have: misspelt?`,
  "misspelt-level": ({
    name,
    text,
    common,
    isLone,
  }: {
    name: string;
    text: string;
    common: string;
    isLone: boolean;
  }) =>
    `In ${quote(name)}, ${quote(text)} ${
      isLone ? "stands in one row only, which therefore cannot be flagged" : "counts as a category of its own"
    }. Check the spelling: it is nearly ${quote(common)}.`,

  "repeated-rows": ({ count }: { count: number }) =>
    `${formatCount(count)} rows repeat earlier rows: entered twice?`,
  "block-in-units": (
    { names, factor, first, last }: Stretch & { names: readonly string[]; factor: number },
    voice: Voice,
  ) =>
    `From ${span(first, last, voice)}, ${names.length > 3 ? countOf(names.length, "column") : listOf(names)} ${
      names.length > 1 ? "look" : "looks"
    } ${tooMuch(factor)}: in other units?`,
  "cells-in-units": ({ name, count, factor }: { name: string; count: number; factor: number }) =>
    `${name} looks ${tooMuch(factor)} in ${formatCount(count)} rows: in other units?`,
  "row-in-units": ({ count, factor }: { count: number; factor: number }) =>
    `${formatCount(count)} cells of this row look about ${tooMuch(factor)}: in other units?`,
  "swapped-columns": ({ names }: { names: readonly string[] }) =>
    `${listOf(names)} would each fit in the other's place: swapped?`,
  "swapped-rows": ({ name, first, last }: Stretch & { name: string }, voice: Voice) =>
    `${name} in ${voice.row(first)} and in ${voice.row(last)} would each fit in the other's place: swapped?`,
  "same-value": (
    {
      name,
      value,
      count,
      mayBeReturns,
    }: { name: string; value: number; count: number; mayBeReturns: boolean },
    voice: Voice,
  ) =>
    `${name} is ${voice.value(value, IN_FULL)} in ${formatCount(count)} rows.${mayBeReturns ? " Returns?" : ""}`,
  "often-crossed": ({
    lesser,
    greater,
    inTime,
    count,
  }: {
    lesser: string;
    greater: string;
    inTime: boolean;
    count: number;
  }) =>
    `${lesser} is ${inTime ? "later" : "more"} than ${greater} in ${formatCount(count)} rows, and in no others.`,
  "often-broken": ({ rule, count, gap }: { rule: string; count: number; gap?: number }) =>
    `${formatCount(count)} rows break ${rule}${gap === undefined ? "" : `, each by ${formatValue(gap, IN_FULL)}`}.`,
} satisfies Words;
