// A column that a category fixes, as a product fixes its price and a city its country.
import { exactly, type ListedCell, measured } from "../../listing/cells";
import type { Category, NumberColumn } from "../../listing/columns";
import { guessSlip } from "../../profile/slips";
import { firstRows } from "../../profile/order";

/** The rows that a level needs to outvote one of its own. */
const QUORUM = 4;
/** More exceptions than this share make a habit, and no rule. */
const MAX_EXCEPTIONS = 0.03;
/** Most categories fail on this many rows. */
const FIRST_LOOK = 300;

interface Vote {
  value: number;
  lead: number;
  agree: number;
  differ: number;
}

/** Each level's majority value, if it has one (Boyer and Moore 1991), and how many rows hold it and do not. */
function votesOn(values: Float64Array, category: Category, rows: Int32Array): Vote[] {
  const votes = new Array<Vote>(category.levels.length);
  const known = firstRows(rows, rows.length, (row) => !Number.isNaN(values[row] + category.values[row]));
  for (let at = 0; at < known.length; at++) {
    const vote = (votes[category.values[known[at]]] ??= { value: NaN, lead: 0, agree: 0, differ: 0 });
    if (vote.lead === 0) vote.value = values[known[at]];
    vote.lead += vote.value === values[known[at]] ? 1 : -1;
  }
  for (let at = 0; at < known.length; at++) {
    const vote = votes[category.values[known[at]]];
    if (vote.value === values[known[at]]) vote.agree++;
    else vote.differ++;
  }
  return votes;
}

function isDecisive(all: readonly Vote[], leastValues: number): boolean {
  const votes = all.filter(({ agree, differ }) => agree + differ > 1);
  const byValue = new Map<number, number>();
  let [agree, differ, commonest] = [0, 0, 0];
  for (const vote of votes) {
    agree += vote.agree;
    differ += vote.differ;
    byValue.set(vote.value, (byValue.get(vote.value) ?? 0) + vote.agree);
    commonest = Math.max(commonest, byValue.get(vote.value) ?? 0);
  }
  // Rows that hold the commonest value, or are the first of their level, would agree anyway.
  const telling = agree - commonest - votes.length;
  return (
    votes.length > 2 &&
    byValue.size >= leastValues &&
    telling >= Math.max(8, agree / 4) &&
    differ <= Math.max(1, MAX_EXCEPTIONS * agree)
  );
}

/** Rows of one level that hold the same value, against the level's own. */
export interface Exception {
  readonly rows: readonly number[];
  readonly level: string;
  readonly expected: number;
}

/**
 * The exceptions, if the category fixes the values.
 * @param order every row, in an order that the values fix
 * @param leastValues the different values that the levels must have between them
 */
export function exceptionsTo(
  values: Float64Array,
  category: Category,
  order: Int32Array,
  leastValues: number,
): Exception[] | undefined {
  if (!isDecisive(votesOn(values, category, order.subarray(0, FIRST_LOOK)), leastValues)) return undefined;
  const votes = votesOn(values, category, order);
  if (!isDecisive(votes, leastValues)) return undefined;
  const odd = new Map<string, Exception & { rows: number[] }>();
  values.forEach((value, row) => {
    const level = category.values[row];
    const vote = votes[level];
    if (!vote || Number.isNaN(value) || value === vote.value || vote.agree < QUORUM * vote.differ) return;
    const key = `${level} ${value}`;
    if (!odd.get(key)?.rows.push(row))
      odd.set(key, { rows: [row], level: category.levels[level], expected: vote.value });
  });
  return [...odd.values()];
}

export interface Lookup {
  readonly column: NumberColumn;
  readonly description: string;
  readonly cells: ListedCell[];
}

/** The category of fewest levels that fixes a column of numbers, with the lone rows that differ from the rest of their level. */
export function findLookup(
  column: NumberColumn,
  categories: readonly Category[],
  order: Int32Array,
): Lookup | undefined {
  const { values, sorted } = column;
  const repeats = sorted.filter((value, place) => value === sorted[place - 1]).length;
  if (column.kind === "dates" || repeats < sorted.length / 2) return undefined;
  for (const category of [...categories].reverse()) {
    const exceptions = category.index === column.index ? undefined : exceptionsTo(values, category, order, 3);
    if (!exceptions) continue;
    const cells = exceptions.flatMap(({ rows, level, expected }) =>
      rows.flatMap((row): ListedCell[] => {
        const expectation = exactly(column, row, expected);
        const guess = guessSlip(values[row], expectation);
        // A second value that several rows share is a change of price, say, and no slip.
        if (!guess && rows.length > 2) return [];
        const finding = {
          code: "breaks-lookup",
          values: { by: category.name, level, expected, guess },
        } as const;
        return [{ ...measured(column, row, expectation), finding, repair: expected }];
      }),
    );
    return { column, description: `${column.name} is fixed by ${category.name}`, cells };
  }
  return undefined;
}
