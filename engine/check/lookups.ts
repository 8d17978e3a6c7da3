// A column that a category fixes, as a product fixes its price.
import { guessCause } from "../auto/reasons";
import { quote } from "../core/wording";
import type { Category, NumberColumn } from "./columns";
import type { CheckedCell } from "./result";
import { cellOf, exactly, showNumber } from "./rules";

export interface Lookup {
  readonly column: NumberColumn;
  readonly description: string;
  readonly cells: CheckedCell[];
}

/** The rows that a level needs to outvote one of its own. */
const QUORUM = 4;
/** More exceptions than this share make a habit, and no rule. */
const MAX_EXCEPTIONS = 0.03;

/** Each level's majority value, if it has one (Boyer and Moore 1991), and how many rows hold it and do not. */
function votesOn({ values }: NumberColumn, category: Category, rows: Iterable<number>) {
  const votes = new Map<number, { value: number; lead: number; agree: number; differ: number }>();
  const known = [...rows].filter((row) => !Number.isNaN(values[row] + category.values[row]));
  for (const row of known) {
    const vote = votes.get(category.values[row]) ?? { value: NaN, lead: 0, agree: 0, differ: 0 };
    if (vote.lead === 0) vote.value = values[row];
    vote.lead += vote.value === values[row] ? 1 : -1;
    votes.set(category.values[row], vote);
  }
  for (const row of known) {
    const vote = votes.get(category.values[row]);
    if (vote) vote[vote.value === values[row] ? "agree" : "differ"]++;
  }
  return votes;
}

function isFixedBy(column: NumberColumn, category: Category, rows: Iterable<number>): boolean {
  const votes = [...votesOn(column, category, rows).values()].filter(
    ({ agree, differ }) => agree + differ > 1,
  );
  const byValue = new Map<number, number>();
  let [agree, differ] = [0, 0];
  for (const vote of votes) {
    agree += vote.agree;
    differ += vote.differ;
    byValue.set(vote.value, (byValue.get(vote.value) ?? 0) + vote.agree);
  }
  // Rows that hold the commonest value, or are the first of their level, would agree anyway.
  const telling = agree - Math.max(0, ...byValue.values()) - votes.length;
  return (
    byValue.size > 2 && telling >= Math.max(8, agree / 4) && differ <= Math.max(1, MAX_EXCEPTIONS * agree)
  );
}

/** The first category that fixes the column, with the lone rows that differ from the rest of their level. */
export function findLookup(column: NumberColumn, categories: readonly Category[]): Lookup | undefined {
  const { values, sample, sorted } = column;
  const repeats = sorted.filter((value, place) => value === sorted[place - 1]).length;
  if (column.kind === "dates" || repeats < sorted.length / 2) return undefined;
  const category = categories.find(
    (each) =>
      each.index !== column.index &&
      isFixedBy(column, each, sample.subarray(0, 300)) &&
      isFixedBy(column, each, values.keys()),
  );
  if (!category) return undefined;
  const votes = votesOn(column, category, values.keys());
  const odd = new Map<string, number[]>();
  values.forEach((value, row) => {
    const vote = votes.get(category.values[row]);
    if (!vote || Number.isNaN(value) || value === vote.value || vote.agree < QUORUM * vote.differ) return;
    const key = `${category.values[row]} ${value}`;
    if (!odd.get(key)?.push(row)) odd.set(key, [row]);
  });
  const cells = [...odd.values()].flatMap((rows) =>
    rows.flatMap((row) => {
      const level = category.values[row];
      const expectation = exactly(column, row, votes.get(level)?.value ?? NaN);
      const cause = guessCause(values[row], expectation);
      // A second value that several rows share is a change of price, say, and no slip.
      if (!cause && rows.length > 2) return [];
      const fact = `Other rows with ${category.name} ${quote(category.levels[level])} have ${showNumber(expectation.fitted)}.`;
      return [cellOf(column, row, expectation, cause ? `${fact} ${cause}` : fact)];
    }),
  );
  return { column, description: `${column.name} is fixed by ${category.name}`, cells };
}
