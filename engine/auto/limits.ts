// What the values of a column say about a range, whatever the model: what is possible, and what is worth a look.
import { quantile, widthOf } from "../core/quantiles";
import type { Expectation } from "./slips";

export interface Limits {
  /** No expected value lies outside these. */
  readonly least: number;
  readonly most: number;
  /** The column's width, beside which a difference may be trivial. */
  readonly width: number;
  /** Half of the rows or more hold one value, as they do a list price. */
  readonly isPegged: boolean;
  /** The ends of a rating that the predictors say little about. A rare level is no mistake, so every range spans them. */
  readonly rating?: readonly [number, number];
  /** The rows are too few to show their scatter, but agree closely. */
  readonly areFewAndClose: boolean;
}

/** A difference is trivial under both of these shares: of the value, and of the column's width. Both are judgments. */
const TRIVIAL_OF_VALUE = 0.01;
const TRIVIAL_OF_WIDTH = 0.05;
/** Ties hide how far a pegged value moves when it does. A price moves by this share without being wrong. */
const PEGGED_MOVE = 0.07;
/** Three values that agree within this factor, but for one, are taken to say that `GROSS` times as much is wrong. */
const CLOSE = 1.35;
const GROSS = 6;
/** If so many rows keep to one side of 0, the next is expected to. */
const ROWS_FOR_SIGN = 20;

/** The largest difference from an expected value that is not worth a person's time. */
export const trivialMargin = (expected: number, width: number): number =>
  Math.min(TRIVIAL_OF_VALUE * Math.abs(expected), TRIVIAL_OF_WIDTH * width);

/**
 * @param regular the values that are not strays, ascending
 * @param alone whether there are no predictors
 */
export function limitsOf(regular: Float64Array, alone: boolean, rating?: Limits["rating"]): Limits {
  const [first, last] = [regular[0], regular[regular.length - 1]];
  const middle = quantile(regular, 0.5);
  const hasSign = regular.length >= ROWS_FOR_SIGN;
  // Shares pile up at their whole.
  const isShare = first >= 0 && (last === 1 || last === 100) && regular[regular.length - 2] === last;
  return {
    least: hasSign && first >= 0 ? 0 : -Infinity,
    most: hasSign && isShare ? last : hasSign && last <= 0 && first < 0 ? 0 : Infinity,
    width: widthOf(regular),
    isPegged:
      alone &&
      regular.length >= 4 &&
      regular.filter((value) => value === middle).length >= regular.length / 2,
    rating,
    areFewAndClose: alone && regular.length <= 3 && first > 0 && last < CLOSE * first,
  };
}

/** A model's range, held to the limits. */
export function limited({ fitted, low, high }: Expectation, limits: Limits, slack: number): Expectation {
  const { least, most, width, isPegged, rating, areFewAndClose } = limits;
  const possible = Math.max(least, Math.min(fitted, most));
  const margin = Math.max(
    slack,
    isPegged ? PEGGED_MOVE * Math.abs(possible) : trivialMargin(possible, width),
  );
  // A range that lay beyond what is possible moves with its centre.
  low = Math.min(low + Math.min(0, possible - fitted), possible - margin, rating?.[0] ?? Infinity);
  high = Math.max(high + Math.max(0, possible - fitted), possible + margin, rating?.[1] ?? -Infinity);
  if (areFewAndClose) [low, high] = [Math.max(low, fitted / GROSS), Math.min(high, fitted * GROSS)];
  return { fitted: possible, low: Math.max(low, least), high };
}
