// A fit that ignores half of the table may keep just one row of a category's level, and that may be the wrong one.
import { listed } from "../../core/arrays";
import { median } from "../../core/select";
import { columnsOf, type Problem, weightedCoefficients } from "./mixture";
import type { Search } from "./search";
import { combine } from "./terms";

/** For each category, its predictors: columns of 0s and 1s of which no row has two. */
export type Categories = readonly (readonly number[])[];

/** Each row's place in `members`, from 1; 0 in the level that has no column. A lone column is left as it is. */
function levelsOf(members: readonly number[], columns: readonly Float64Array[]): Float64Array {
  if (members.length === 1) return columns[members[0]];
  return listed(columns[0].length, (row) => members.findIndex((column) => columns[column][row] === 1) + 1);
}

export function categoriesAmong(columns: readonly Float64Array[]): Categories {
  const found: { members: number[]; isTaken: Uint8Array }[] = [];
  columns.forEach((values, column) => {
    if (!values.every((value) => value === 0 || value === 1)) return;
    let category = found.find(({ isTaken }) => values.every((value, row) => !(value && isTaken[row])));
    if (!category) found.push((category = { members: [], isTaken: new Uint8Array(values.length) }));
    category.members.push(column);
    for (let row = 0; row < values.length; row++) category.isTaken[row] |= values[row];
  });
  return found.map(({ members }) => members);
}

/** The predictors as the sheet has them: the numbers, and then each category of three levels or more as one column. */
export function variablesOf(
  columns: readonly Float64Array[],
  categories: Categories,
): { members: readonly number[]; values: Float64Array }[] {
  const coded = categories.filter((members) => members.length > 1);
  const numbers = [...columns.keys()].filter((column) => !coded.some((members) => members.includes(column)));
  return [...numbers.map((column) => [column]), ...coded].map((members) => ({
    members,
    values: levelsOf(members, columns),
  }));
}

/** The plane with each level moved to the median of its rows. Of two middle rows, the one more like other levels wins. */
export function throughMedians(
  problem: Problem,
  { categories, columns: predictors }: Pick<Search, "categories" | "columns">,
  coefficients: Float64Array,
): Float64Array {
  if (categories.length === 0) return coefficients;
  const { response } = problem;
  const terms = columnsOf(problem);
  const plane = (some: Float64Array): Float64Array =>
    combine(terms, some, new Float64Array(response.values.length));
  const expected = plane(coefficients);
  for (const columns of categories) {
    const levels = levelsOf(columns, predictors);
    const effects = plane(coefficients.map((value, term) => (columns.includes(term - 1) ? value : 0)));
    const votes = [0, ...columns].map((): number[] => []);
    levels.forEach((level, row) => votes[level].push(response.values[row] - expected[row] + effects[row]));
    const usual = median(votes.flat());
    const middles = votes.map((own) => {
      own.sort((first, second) => first - second);
      return Math.max(own[(own.length - 1) >> 1], Math.min(usual, own[own.length >> 1]));
    });
    levels.forEach((level, row) => (expected[row] += middles[level] - effects[row]));
  }
  const moved = { ...problem, response: { ...response, values: expected } };
  return weightedCoefficients(moved, new Float64Array(expected.length).fill(1));
}
