// What is worth a person's time.
import { checkChoice } from "../core/options";

export const SENSITIVITIES = ["fewer", "usual", "more"] as const;

/** How readily a value is flagged. It moves the edges of the ranges, and leaves the expected values as they are. */
export type Sensitivity = (typeof SENSITIVITIES)[number];

/**
 * What each setting multiplies the odds of a mistake by, and with them the share of clean tables that get a flag. On
 * the study's real tables, a step changes the flags on untouched rows about twofold.
 */
export const READINESS: Record<Sensitivity, number> = { fewer: 1 / 20, usual: 1, more: 20 };

export const checkSensitivity = (sensitivity: Sensitivity = "usual"): Sensitivity =>
  checkChoice("sensitivity", sensitivity, SENSITIVITIES);

/** A difference is trivial under both of these shares: of the value, and of the column's width. Both are judgments. */
const TRIVIAL_OF_VALUE = 0.01;
const TRIVIAL_OF_WIDTH = 0.05;

/** The largest difference from an expected value that is not worth a person's time. */
export const trivialMargin = (expected: number, width: number): number =>
  Math.min(TRIVIAL_OF_VALUE * Math.abs(expected), TRIVIAL_OF_WIDTH * width);
