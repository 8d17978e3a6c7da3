// Sentences on what the judge says of a value or a fit.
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

export const JUDGE_WORDS = {
  text: ({ text }: { text: string }) => text,
  guess: wordGuess,
  "far-off": ({ value, expected }: Miss, voice: Voice) =>
    `Well ${value > expected ? "above" : "below"} the expected ${voice.expected(value, expected)}.`,
} satisfies Words;
