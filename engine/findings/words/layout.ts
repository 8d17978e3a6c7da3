// Sentences on totals, cross tables and what a reading left out.
import { countOf, formatCount, listOf } from "../../core/wording";
import type { Voice, Words } from "../voice";
import { type Guess, wordGuess } from "./judge";

/** A row by its number, or a column by its name. */
export type LineName = number | string;

const nameOf = (line: LineName, voice: Voice): string => (typeof line === "number" ? voice.row(line) : line);
const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
/** Figures that add up are shown in full. */
const DIGITS = 12;

export interface Parts {
  /** All of a few, or the first and last of many. */
  readonly named: readonly LineName[];
  readonly count: number;
  readonly signs?: readonly number[];
  readonly isMean?: boolean;
}

function partsGive({ named, count, signs, isMean }: Parts, voice: Voice): string {
  const names = named.map((line) => nameOf(line, voice));
  if (count === 1) return `${names[0]} holds`;
  if (signs && named.length === count) {
    const terms = names.map((name, at) => `${signs[at] < 0 ? "−" : "+"} ${name}`);
    return `${terms.join(" ").replace(/^\+ /, "")} gives`;
  }
  const all =
    named.length === count ? listOf(names) : `its ${formatCount(count)} parts, ${names.join(" to ")},`;
  return `${all} ${signs ? "give" : isMean ? "average" : "add up to"}`;
}

interface Apart {
  readonly first: number;
  readonly count: number;
}

const rowsFrom = ({ first, count }: Apart, what: string, voice: Voice): string =>
  `${countOf(count, "row")} of ${what}, starting with ${voice.row(first)}`;

export const LAYOUT_WORDS = {
  "wrong total": (
    { parts, expected, omitted }: { parts: Parts; expected: number; omitted?: LineName },
    voice: Voice,
  ) =>
    `Does not add up: ${partsGive(parts, voice)} ${voice.value(expected, DIGITS)}.` +
    (omitted === undefined ? "" : ` Is ${nameOf(omitted, voice)} left out?`),
  "wrong totals": ({ line, count }: { line: LineName; count: number }, voice: Voice) =>
    `${capital(nameOf(line, voice))} does not add up in ${countOf(count, typeof line === "number" ? "column" : "row")}.`,
  "wrong part": (
    { totals, expected, guess }: { totals: readonly LineName[]; expected: number; guess?: Guess },
    voice: Voice,
  ) =>
    (guess ? `${wordGuess(guess, voice)} ` : "") +
    `The ${totals.length > 1 ? "totals" : "total"} in ${listOf(totals.map((line) => nameOf(line, voice)))} would be right if this were ${voice.value(expected, DIGITS)}.`,
  "off its row": ({ value, expected }: { value: number; expected: number }, voice: Voice) =>
    `${value > expected ? "High" : "Low"} for its row: about ${voice.expected(value, expected)} expected.`,
  "total rows": ({ end, ...rows }: Apart & { end?: "first" | "last" }, voice: Voice) =>
    end && !voice.inPane
      ? `The ${end} row holds totals of the others, and was left out. It was checked against them.`
      : `Left out ${rowsFrom(rows, "totals", voice)}. Totals were checked against their parts instead.`,
  "rate rows": (rows: Apart, voice: Voice) =>
    `Left out ${rowsFrom(rows, "rates", voice)}. Rates were checked against the figures that give them instead.`,
  "wrong rate": (
    { rows, value, expected }: { rows: readonly number[]; value: number; expected: number },
    voice: Voice,
  ) =>
    `Does not follow from ${listOf(rows.map((row) => voice.row(row)))}: about ${voice.expected(value, expected)} expected.`,
  "often off": ({ name, count, isHigh }: { name: string; count: number; isHigh: boolean }) =>
    `${name} is ${isHigh ? "higher" : "lower"} than expected in ${countOf(count, "row")}.`,
  "unlike row": ({ row, count }: { row: number; count: number }, voice: Voice) =>
    `${capital(voice.row(row))} is unlike the others in ${countOf(count, "column")}: another kind of row?`,
  "shares among counts": ({ name, ...rows }: Apart & { name: string }, voice: Voice) =>
    `${name} has ${rowsFrom(rows, "percentages", voice)}, among its counts. Those cells were not checked.`,
} satisfies Words;
