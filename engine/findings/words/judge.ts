// Sentences on what the judge says of a value or a fit.
import { countOf, formatCount, listOf, someOf } from "../../core/wording";
import type { Voice, Words } from "../voice";

interface Miss {
  readonly value: number;
  readonly expected: number;
}

export interface Guess extends Miss {
  /** What a slip multiplied the right value by; none if the value looks like a filler. */
  readonly factor?: number;
}

/** By the power of ten. */
const FACTORS: Record<number, readonly [times: string, part: string, cause: string]> = {
  1: ["10 times", "a tenth of", "a slipped decimal point"],
  2: ["100 times", "a hundredth of", "a slipped decimal point"],
  3: ["1,000 times", "a thousandth of", "a mix-up of units and thousands"],
  6: ["a million times", "a millionth of", "a mix-up of units and millions"],
};

/** Other topics' sentences may end with this one. */
export function wordGuess({ value, expected, factor }: Guess, voice: Voice): string {
  const target = `the expected ${voice.expected(value, expected)}`;
  if (factor === undefined)
    return `${voice.value(value, 15)} in place of ${target}: a filler for a missing value?`;
  if (factor < 0) return `About the opposite of ${target}: a wrong sign?`;
  const [times, part, cause] = FACTORS[Math.round(Math.abs(Math.log10(factor)))];
  return `About ${factor > 1 ? times : part} ${target}: ${cause}?`;
}

const offFromRest = ({ value, expected }: Miss, voice: Voice): string =>
  `${value > expected ? "above" : "below"} the ${voice.expected(value, expected)} expected from the rest`;

/** How a group's rows differ in one column, at their median. */
export interface Trait extends Miss {
  readonly column: number;
  readonly name: string;
  /** The columns by which it was judged. */
  readonly context: readonly string[];
}

function wordTrait({ column, name, value, expected, context }: Trait, voice: Voice): string {
  const subject = `${value > expected ? "high" : "low"} ${name}`;
  const amounts = `about ${voice.value(value, 3, column)} against ${voice.value(expected, 3, column)}`;
  return context.length > 0
    ? `${subject} for ${listOf(context)} (${amounts} expected)`
    : `${subject} (${amounts} in the rest)`;
}

/** By a power of ten, from a hundred up. */
function isShifted({ value, expected }: Trait): boolean {
  const power = Math.abs(Math.log10(value / expected));
  return power > 1.5 && Math.abs(power - Math.round(power)) < 0.15;
}

interface Heap {
  readonly responseName: string;
  readonly value: number;
  readonly count: number;
  readonly rowCount: number;
  /** The predictors say in which rows it belongs. */
  readonly isPlaced: boolean;
}

export const JUDGE_WORDS = {
  guess: wordGuess,
  "far-off": ({ value, expected }: Miss, voice: Voice) =>
    `Well ${value > expected ? "above" : "below"} the expected ${voice.expected(value, expected)}.`,
  /** With `context`, the columns by which it was judged. */
  "high or low": ({ value, expected, context }: Miss & { context: readonly string[] }, voice: Voice) =>
    `${value > expected ? "High" : "Low"} for ${listOf(context) || "this column"}: about ${voice.expected(value, expected)} expected.`,
  "odd decimal": ({ name, repair }: { name: string; repair: number }, voice: Voice) =>
    `Has a decimal that the rest of ${name} lacks: a slip for ${voice.value(repair, 15)}?`,
  "in group": (miss: Miss & { size: number }, voice: Voice) =>
    `One of a separate group of ${countOf(miss.size, voice.noun)}; ${offFromRest(miss, voice)}.`,
  "like group": (miss: Miss, voice: Voice) =>
    `Like the separate group in the data that was fitted; ${offFromRest(miss, voice)}.`,
  "separate group"({ size, traits }: { size: number; traits: readonly Trait[] }, voice: Voice) {
    const parts = traits.slice(0, 3).map((trait) => wordTrait(trait, voice));
    if (traits.length > 3) parts.push(`odd values in ${countOf(traits.length - 3, "more column")}`);
    const guess = traits.some(isShifted) ? " Are they in other units?" : "";
    return `${countOf(size, voice.noun)} form a separate group, with ${listOf(parts)}.${guess}`;
  },
  exceptions: ({ names, count }: { names: readonly string[]; count: number }, voice: Voice) =>
    `In ${countOf(count, voice.noun)}, ${someOf(names)} ${names.length > 1 ? "are" : "is"} far from what the rest suggests, but of an ordinary size. They are many or alike, so they are taken for exceptions and not listed. ${voice.inPane ? '"Find outliers"' : "ROBUST.CHECK"} looks more closely at one column.`,
  idle: (
    { names, responseName, heap }: { names: readonly string[]; responseName: string; heap?: number },
    voice: Voice,
  ) => {
    const among = heap === undefined ? "" : ` where ${responseName} is not ${voice.value(heap, 15)}`;
    const [is, it] = names.length > 1 ? ["are", "they were"] : ["is", "it was"];
    const cure = voice.inPane && !among ? " Untick any column that repeats another." : "";
    return `${listOf(names)} ${is} constant or fixed by the other predictors${among}, so ${it} left out.${cure}`;
  },
  heap({ responseName, value, count, rowCount, isPlaced }: Heap, voice: Voice) {
    const fact = `${responseName} is ${voice.value(value, 15)} in ${formatCount(count)} of ${countOf(rowCount, "row")}.`;
    return isPlaced
      ? `${fact} The predictors say where that is to be expected, and it is flagged only elsewhere.`
      : `${fact} These are not flagged, and the expected values describe the other rows. If it stands for a missing value, leave those rows out.`;
  },
} satisfies Words;
