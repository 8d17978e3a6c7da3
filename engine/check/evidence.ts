// What is known of one odd cell, and the odds that follow from it.
import { tTwoSidedTail } from "../core/distributions";
import type { Expectation } from "../profile/slips";

/** The densities are in the column's own units. */
export interface Evidence extends Expectation {
  /** The distance from the expected value, as a multiple of the distance to the edge of the range. */
  readonly score: number;
  /** The judge, set to this column alone, would flag it by a wide margin. */
  readonly isGross: boolean;
  /** The density of the value if it is right, if its decimal point or sign slipped, and if it is wrong otherwise. */
  readonly right: number;
  readonly slipped: number;
  readonly stray: number;
  /** It is one of many rows that are off together. */
  readonly isGrouped: boolean;
  /** From the expected value, in spreads. */
  readonly distance: number;
  readonly freedom: number;
  /** How many times rarer a decimal of the value is than the one before it, if the rest of the column lacks it. */
  readonly oddity: number;
}

/** The share of cells that are taken to be wrong in each way; together about what audits of data entry find. */
export const RATES = { slipped: 0.002, stray: 0.003 };

export const wrongDensity = ({ slipped, stray }: Evidence): number =>
  RATES.slipped * slipped + RATES.stray * stray;

/** The odds that a cell is wrong. */
export const oddsOf = (evidence: Evidence): number => wrongDensity(evidence) / evidence.right;

/** The chance of so large an error, were errors normal, and of any decimal that the rest of the column lacks. */
export const chanceOf = ({ distance, freedom, oddity }: Evidence): number =>
  distance < 1e100 ? tTwoSidedTail(distance, freedom) / oddity : 0;

/** Whether a slip explains the value three times as well as a mistake of no particular kind. */
export const isSlip = ({ slipped, stray }: Evidence): boolean => slipped > 3 * stray;
