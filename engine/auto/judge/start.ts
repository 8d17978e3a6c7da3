import type { Random } from "../../core/random";
import { medianInPlace, selectInPlace } from "../../core/select";
import type { Rows } from "../../linalg/rows";
import { halfCoverage } from "../../model/design";
import { coverageOf, LtsRefiner } from "../../regression/lts-search";
import { searchMinima } from "../../regression/search";
import { throughMedians } from "./categories";
import { columnsOf, type Estimate, type Problem, squaresAbout } from "./mixture";
import type { Search } from "./search";
import { rowsOf } from "./terms";

/** The problem's rows, each multiplied by its precision. */
function weightedRows(problem: Problem): Rows {
  const { values, precision } = problem.response;
  const rows = rowsOf(columnsOf(problem), values.slice());
  const { rowCount, termCount, x, y } = rows;
  for (let row = 0; row < rowCount; row++) {
    y[row] *= precision[row];
    for (let at = row * termCount; at < (row + 1) * termCount; at++) x[at] *= precision[row];
  }
  return { ...rows, intercept: precision.every((value) => value === 1) };
}

/** Least trimmed squares, from just enough starts that one is 99.9% sure to be clean when a third of the rows are not. */
export function trimmedCoefficients(
  search: Search,
  problem: Problem,
  mostStarts: number,
  random: Random,
): Float64Array {
  const rows = weightedRows(problem);
  const hasCategories = search.categories.length > 0;
  const starts = Math.min(mostStarts, Math.ceil(Math.log(0.001) / Math.log1p(-((2 / 3) ** rows.termCount))));
  const coverage = halfCoverage(rows);
  const [best] = searchMinima(
    { ...rows, hasCategories },
    (part) => new LtsRefiner(part, coverageOf(part, coverage, rows.rowCount), 10),
    { starts: Math.max(starts, rows.rowCount > 600 ? 20 : 0), random, finalists: 2 },
  );
  return throughMedians(problem, search, best.coefficients);
}

/** An even spread about this plane, wide enough that not much over a fifth of the rows start as strays. */
export function startAt(problem: Problem, coefficients: Float64Array, degrees: number): Estimate {
  const squares = squaresAbout(problem, coefficients);
  // Normal distances have their median at 0.67 and their 78% point at 1.23.
  const upper = selectInPlace(squares, Math.floor(0.78 * (squares.length - 1)));
  const spread = Math.max(Math.sqrt(medianInPlace(squares)) / 0.6745, Math.sqrt(upper) / 1.227);
  // Rousseeuw and Leroy's (1987) factor for few rows.
  const widening = 1 + 5 / Math.max(1, squares.length - coefficients.length);
  return {
    coefficients,
    spreadCoefficients: Float64Array.of(Math.log(spread * widening)),
    law: { degrees, lean: 0, wild: 0.01, misplaced: 0.01, slipped: 0.01 },
  };
}
