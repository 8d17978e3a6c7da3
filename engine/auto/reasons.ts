import { word } from "../findings";
import { formatExpected, formatValue } from "../findings/voice";
import { type Expectation, findingFor, guessSlip } from "./slips";

export { formatExpected, formatValue };

export type { Expectation };

export function guessCause(value: number, expectation: Expectation): string | undefined {
  const guess = guessSlip(value, expectation);
  return guess && word({ code: "guess", values: guess });
}

export const reasonFor = (value: number, expectation: Expectation): string =>
  word(findingFor(value, expectation));
