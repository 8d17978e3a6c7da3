import { formatCount } from "../core/wording";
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

function offFromRest(value: number, fitted: number): string {
  return `${value > fitted ? "above" : "below"} the ${formatExpected(value, fitted)} expected from the rest`;
}

/** The reason for a row that is off together with many others, which is no sign of a mistake. */
export function groupReason(value: number, fitted: number, groupSize: number): string {
  return `One of a separate group of ${formatCount(groupSize)} rows; ${offFromRest(value, fitted)}.`;
}

/** The reason for a new row that lies where a group did. */
export function likeGroupReason(value: number, expectation: Expectation): string {
  const likeness = `Like the separate group in the data that was fitted; ${offFromRest(value, expectation.fitted)}.`;
  return guessCause(value, expectation) ?? likeness;
}
