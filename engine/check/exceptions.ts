// Where many rows are far from a model and no slip explains them, its pattern has exceptions.
import { countBelow, widthOf } from "../core/quantiles";
import { pick } from "../core/select";
import type { ColumnModel, Suspect } from "./column-model";
import { standsOut } from "./culprits";
import { isSlip, oddsOf, wrongDensity } from "./evidence";

/**
 * Rows at these odds or more are far. Beyond this share they are a habit of the table, and sooner where the scatter is
 * heavy-tailed or skewed. Each that shows stands for several that lie nearer. All were chosen on the real tables.
 */
const FAR_ODDS = 0.3;
const MOST_MISTAKES = { tidy: 0.03, untidy: 0.01 };
const EXCEPTION_WEIGHT = 10;
/** Values are neighbours within the column's width, or this share of their size. */
const LEAST_REACH = 0.05;

/** Tells whether a suspect may be an exception, as a value that is ordinary for its column may. */
export function exceptionsAmong(model: ColumnModel, odd: readonly Suspect[]): (suspect: Suspect) => boolean {
  const { values, sample } = model.column;
  const { degrees, lean } = model.law;
  const isFar = ({ evidence }: Suspect): boolean =>
    !evidence.isGrouped && !isSlip(evidence) && oddsOf(evidence) > FAR_ODDS;
  const share =
    (odd.filter(isFar).length - 2) / model.judgedCount -
    MOST_MISTAKES[degrees > 8 && lean === 0 ? "tidy" : "untidy"];
  if (share <= 0) return () => false;
  const isOdd = new Set(odd.filter(standsOut).map(({ row }) => row));
  const others = pick(
    values,
    sample.filter((row) => !isOdd.has(row)),
  ).sort();
  const width = widthOf(others);
  return ({ row, evidence }) => {
    const reach = Math.max(width, LEAST_REACH * Math.abs(values[row]));
    const company = countBelow(others, values[row] + reach) - countBelow(others, values[row] - reach);
    return (EXCEPTION_WEIGHT * share * company) / (2 * reach * sample.length) > wrongDensity(evidence);
  };
}
