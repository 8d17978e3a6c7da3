// A fit that ignores half of the table may keep just one row of a category's level, and that may be the wrong one.
import { median } from "../core/select";
import { type Problem, columnsOf, weightedCoefficients } from "./mixture";
import { combine } from "./terms";

/** Predictors of 0s and 1s of which no row has two. */
export interface Category {
  readonly columns: number[];
  /** Each row's place in `columns`, from 1; 0 in the level that has no column. */
  readonly levels: Int32Array;
}

export function categoriesAmong(predictors: readonly Float64Array[]): Category[] {
  const categories: Category[] = [];
  predictors.forEach((values, column) => {
    if (!values.every((value) => value === 0 || value === 1)) return;
    let category = categories.find(({ levels }) => values.every((value, row) => !(value && levels[row])));
    if (!category) categories.push((category = { columns: [], levels: new Int32Array(values.length) }));
    const level = category.columns.push(column);
    for (let row = 0; row < values.length; row++) if (values[row]) category.levels[row] = level;
  });
  return categories;
}

/** The plane with each level moved to the median of its rows. Of two middle rows, the one more like other levels wins. */
export function throughMedians(
  problem: Problem,
  categories: readonly Category[],
  coefficients: Float64Array,
): Float64Array {
  if (categories.length === 0) return coefficients;
  const { response } = problem;
  const terms = columnsOf(problem);
  const plane = (some: Float64Array): Float64Array =>
    combine(terms, some, new Float64Array(response.values.length));
  const expected = plane(coefficients);
  for (const { columns, levels } of categories) {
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

/** What a sentence calls each predictor: the columns of a category go by the heading that their names share. */
export function headingsOf(names: readonly string[], categories: readonly Category[]): string[] {
  const headings = [...names];
  for (const { columns } of categories) {
    const own = columns.map((column) => names[column]);
    for (const column of columns) {
      const parts = names[column].split(": ").slice(0, -1);
      const isShared = (): boolean =>
        own.some((name) => name !== names[column] && name.startsWith(`${parts.join(": ")}: `));
      while (parts.length > 1 && own.length > 1 && !isShared()) parts.pop();
      if (parts.length > 0) headings[column] = parts.join(": ");
    }
  }
  return headings;
}
