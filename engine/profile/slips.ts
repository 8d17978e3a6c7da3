// The slips of the hand that turn a right value into a wrong one, and the guess that one has happened.
import type { Finding } from "../findings";
import type { Guess } from "../findings/words/judge";
import { isFillerCode } from "./fillers";

/** What a value should have been, in its own units. */
export interface Expectation {
  readonly fitted: number;
  readonly low: number;
  readonly high: number;
}

/** What a slip multiplies a value by, the likeliest first, with the share of slips that each is taken to be. */
export const SLIPS = [
  { factor: -1, share: 0.1 },
  { factor: 10, share: 0.35 },
  { factor: 0.1, share: 0.35 },
  { factor: 100, share: 0.05 },
  { factor: 0.01, share: 0.05 },
  { factor: 1e3, share: 0.045 },
  { factor: 1e-3, share: 0.045 },
  { factor: 1e6, share: 0.005 },
  { factor: 1e-6, share: 0.005 },
] as const;

/** Clears the noise that arithmetic leaves in the last digits. */
export const tidy = (value: number): number => Number(value.toPrecision(13));

export const undoSlip = (value: number, factor: number): number => tidy(value / factor);

/** The factor by which `value` has slipped from `right`, if any does it. */
export const slipBetween = (value: number, right: number, tolerance: number): number | undefined =>
  SLIPS.find(({ factor }) => Math.abs(value / factor - right) <= tolerance)?.factor;

/** 27 for 72; NaN if the first two digits cannot have changed places. Later ones change a value too little to be seen. */
export function withDigitsSwapped(value: number): number {
  const place = Math.sign(value) * 10 ** (Math.floor(Math.log10(Math.abs(value))) - 1);
  const digits = Math.floor(value / place + 1e-9);
  const [first, second] = [Math.floor(digits / 10), digits % 10];
  return second === 0 || second === first ? NaN : value + 9 * (second - first) * place;
}

/** Some power of ten brings any value into a wide range, so a repair must also come within this factor. */
const NEAR = 1.5;

/**
 * A likely cause of a value outside its range; none unless undoing it lands in the range.
 * @param isWhole whether only whole numbers are possible, as among small counts
 */
export function guessSlip(
  value: number,
  { fitted: expected, low, high }: Expectation,
  isWhole = false,
): Guess | undefined {
  // Just past the edge of its range, a 0 or a 99 is as likely to be a measurement.
  if (isFillerCode(value) && Math.max(low - value, value - high) > (high - low) / 4)
    return { value, expected };
  // A value expected to be about 0 is some power of ten away from anything.
  const isNearZero = Math.min(low / expected, high / expected) < -NEAR;
  const slip = SLIPS.find(({ factor }) => {
    const repair = value / factor;
    if (isWhole && !Number.isInteger(undoSlip(value, factor))) return false;
    const isNear = repair / expected > 1 / NEAR && repair / expected < NEAR;
    return (factor < 0 || !isNearZero) && repair >= low && repair <= high && isNear;
  });
  return slip && { value, expected, factor: slip.factor };
}

/** Why a value is flagged: a guess at the cause if one fits, or else which way it is off. */
export function findingFor(
  value: number,
  expectation: Expectation,
  isWhole = false,
): Finding<"guess" | "far-off"> {
  const guess = guessSlip(value, expectation, isWhole);
  return guess
    ? { code: "guess", values: guess }
    : { code: "far-off", values: { value, expected: expectation.fitted } };
}
