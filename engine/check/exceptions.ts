// Where many rows are far from a model and no slip explains them, its pattern has exceptions.
import { countBelow, occurrences, widthOf } from "../core/quantiles";
import { ascending, median, pick } from "../core/select";
import type { ListedGroup } from "../listing/cells";
import type { ColumnModel, Suspect } from "./column-model";
import { standsOut } from "./culprits";
import { isSlip, oddsOf, wrongDensity } from "./evidence";

/**
 * Rows at these odds or more are far. Beyond this share they are a habit of the table, as any share is if they keep together.
 * Each that shows stands for several that lie nearer. All were chosen on the real tables.
 */
const FAR_ODDS = 0.3;
const MOST_MISTAKES = 0.05;
const EXCEPTION_WEIGHT = 10;
/** So many are no habit, and are listed. */
export const FEW_EXCEPTIONS = 2;
/** Values are neighbours within the column's width, or this share of their size. */
const LEAST_REACH = 0.05;

/** The 5% point of Kuiper's test (Stephens 1970, JRSS B 32, 115-122). */
const UNEVEN = 1.747;
/** Expected values vary less than real ones, which among more rows than this would be enough to pass the test. */
const MOST_COUNTED = 25;

/** Whether some values keep to a part of the column. Mistakes befall rows of any size. */
function keepTogether(some: Float64Array, sorted: Float64Array): boolean {
  const leads = some
    .sort()
    .map((value, rank) => rank / some.length - countBelow(sorted, value) / sorted.length)
    .sort();
  const root = Math.sqrt(Math.min(some.length, MOST_COUNTED));
  return (leads[some.length - 1] - leads[0] + 1 / some.length) * (root + 0.155 + 0.24 / root) > UNEVEN;
}

/** Tells whether a suspect may be an exception, as a value that is ordinary for its column may. */
export function exceptionsAmong(model: ColumnModel, odd: readonly Suspect[]): (suspect: Suspect) => boolean {
  const { values, sample, sorted } = model.column;
  const far = odd.filter(
    ({ evidence }) => !evidence.isGrouped && !isSlip(evidence) && oddsOf(evidence) > FAR_ODDS,
  );
  if (far.length <= FEW_EXCEPTIONS) return () => false;
  const own = Float64Array.from(far, ({ row }) => values[row]);
  const isStuck = occurrences(own, median(own)) > far.length / 2;
  // A wrong predictor moves the expected value, and leaves the value itself where it was.
  const expected = Float64Array.from(far, ({ evidence }) => evidence.fitted);
  const areTogether = !isStuck && keepTogether(own, sorted) && keepTogether(expected, sorted);
  const share = (far.length - FEW_EXCEPTIONS) / model.judgedCount - (areTogether ? 0 : MOST_MISTAKES);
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

export function exceptionsGroup(suspects: readonly Suspect[]): ListedGroup {
  const rows = ascending(suspects.map(({ row }) => row));
  const columns = suspects.map(({ model }) => model.column);
  const names = [...new Set(columns.map(({ name }) => name))].sort();
  return {
    rows,
    columns: ascending(columns.map(({ index }) => index)),
    finding: { code: "exceptions", values: { names, count: rows.length } },
  };
}
