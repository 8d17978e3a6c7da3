// Sentences on what a column is, and its fillers.
import { countOf, formatCount, listOf } from "../../core/wording";
import type { Voice, Words } from "../voice";
import { type Guess, wordGuess } from "./judge";

const KINDS = {
  measure: "Compared with the rest of the column.",
  "few values": "Codes, ratings or small counts: only a value far from the usual ones is listed.",
  codes:
    "A few numbers that act as a category: rows are compared with others of their kind, and only a number far from them all is listed.",
  years: "Years: only one far from the rest is listed.",
  dates: "Dates: one far from the rest, or from the other dates of its row, is listed.",
  steps: "It moves in equal steps: only a value that slipped out of them is listed.",
  category: "A category: rows are compared with others of their kind.",
  empty: "It is empty.",
  constant: "It never changes.",
  sparse: "It has fewer than 5 numbers.",
  "nearly all 0": "Nearly all of it is 0.",
  counter: "It counts the rows.",
  identifier: "It labels the rows: few of them share an entry.",
  "free text": "It is free text.",
};

/** A value of a column, and the number of rows that hold it. */
interface Common {
  readonly name: string;
  readonly value: number;
  readonly count: number;
  /** Its place, unless the finding is about one of its cells. */
  readonly column?: number;
}

interface Cell {
  readonly value: number;
  readonly expected: number;
}

const held = ({ name, value, count, column }: Common, voice: Voice): string =>
  `${name} is ${voice.value(value, 15, column)} in ${countOf(count, "row")}`;

const inPlace = ({ value, expected }: Cell, voice: Voice): string =>
  `${voice.value(value, 15)} in place of the expected ${voice.expected(value, expected)}`;

export const PROFILE_WORDS = {
  /** `byHeading`: the values left it open. */
  columnKind: ({ kind }: { kind: keyof typeof KINDS; byHeading?: boolean }) => KINDS[kind],

  fillerCause: (common: Common, voice) => `${held(common, voice)}: a filler for a missing value?`,
  stuckCause: (common: Common, voice) =>
    `${held(common, voice)}, far from all its other values: a stuck reading, or a filler?`,
  fillerCell: (cell: Cell, voice) => `${inPlace(cell, voice)}: a filler for a missing value?`,
  stuckCell: (cell: Cell & { count: number }, voice) =>
    `${inPlace(cell, voice)}, as in ${countOf(cell.count - 1, "other row")}: a stuck reading, or a filler?`,

  heapUnchecked: (common: Common, voice) =>
    `${held(common, voice)}, which were taken to be right. Does it stand for a missing value?`,
  /** `where`: the kinds of row in which the value belongs. */
  heapAway: (cell: Cell & { where: readonly string[] }, voice) =>
    `${inPlace(cell, voice)}. ${voice.value(cell.value, 15)} is usual only in certain rows, such as those with ${listOf(cell.where.slice(0, 3), "or")}.`,
  heapMissing: ({ expected, count, where }: { expected: number; count: number; where: string }, voice) =>
    `${formatCount(count)} other rows with ${where} have ${voice.value(expected, 15)}.`,
  yearSlip: ({ repair }: { repair: number }) => `Far from the other years: a slip for ${repair}?`,
  farInTime: ({ kind, isLater }: { kind: "years" | "dates"; isLater: boolean }) =>
    `Far ${isLater ? "later" : "earlier"} than the other ${kind}.`,
  farFromUsual: ({ low, high }: { low: number; high: number }, voice) =>
    `Far from the usual ${voice.value(low, 12)}${low === high ? "" : ` to ${voice.value(high, 12)}`}.`,
  outOfOrder: (guess: Guess, voice) => `Out of order. ${wordGuess(guess, voice)}`,
  offScale: ({ low, high }: { low: number; high: number }, voice) =>
    `Off the scale: the other values run from ${voice.value(low, 15)} to ${voice.value(high, 15)}.`,
} satisfies Words;
