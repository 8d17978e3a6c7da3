import { formatCount } from "../core/wording";
import { formatExpected, formatValue } from "../findings/voice";

export { formatExpected, formatValue };

/** What a value should have been, in its own units. */
export interface Expectation {
  readonly fitted: number;
  readonly low: number;
  readonly high: number;
}

const FACTORS = [
  { factor: 10, times: "10 times", part: "a tenth of", cause: "a slipped decimal point" },
  { factor: 100, times: "100 times", part: "a hundredth of", cause: "a slipped decimal point" },
  { factor: 1e3, times: "1,000 times", part: "a thousandth of", cause: "a mix-up of units and thousands" },
  { factor: 1e6, times: "a million times", part: "a millionth of", cause: "a mix-up of units and millions" },
];

/** Some power of ten brings any value into a wide range, so a repair must also come within this factor. */
const NEAR = 1.5;

/** 0, -1 and runs of nines are what people type for "not known". */
const isFiller = (value: number): boolean =>
  value === 0 || value === -1 || /^(-9|-?9{2,}(\.9+)?)$/.test(String(value));

/** A likely cause of a value outside its range, worded as a guess; none unless undoing it lands in the range. */
export function guessCause(value: number, { fitted, low, high }: Expectation): string | undefined {
  const expected = `the expected ${formatExpected(value, fitted)}`;
  const fits = (repair: number): boolean =>
    repair >= low && repair <= high && repair / fitted > 1 / NEAR && repair / fitted < NEAR;
  // Just past the edge of its range, a 0 or a 99 is as likely to be a measurement.
  const far = Math.max(low - value, value - high) > (high - low) / 4;
  if (far && isFiller(value))
    return `${formatValue(value, 15)} in place of ${expected}: a filler for a missing value?`;
  if (fits(-value)) return `About the opposite of ${expected}: a wrong sign?`;
  // A value expected to be about 0 is some power of ten away from anything.
  if (Math.min(low / fitted, high / fitted) < -NEAR) return undefined;
  for (const { factor, times, part, cause } of FACTORS) {
    if (fits(value / factor)) return `About ${times} ${expected}: ${cause}?`;
    if (fits(value * factor)) return `About ${part} ${expected}: ${cause}?`;
  }
  return undefined;
}

/** Why a value is flagged: a guess at the cause if one fits, or else which way it is off. */
export function reasonFor(value: number, expectation: Expectation): string {
  const { fitted } = expectation;
  return (
    guessCause(value, expectation) ??
    `Well ${value > fitted ? "above" : "below"} the expected ${formatExpected(value, fitted)}.`
  );
}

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
