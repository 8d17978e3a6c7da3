import type { Random } from "../core/random";
import { medianInPlace } from "../core/select";
import { residualsOf } from "../linalg/least-squares";
import type { Rows } from "../linalg/rows";
import { halfCoverage } from "../model/design";
import { coverageOf, LtsRefiner } from "../regression/lts-search";
import { searchMinima } from "../regression/search";
import { columnsOf, type Estimate, type Problem } from "./mixture";
import { rowsOf } from "./terms";

/** The problem's rows, each multiplied by its precision. */
export function weightedRows(problem: Problem): Rows {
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
export function trimmedCoefficients(rows: Rows, hasCategories: boolean, random: Random): Float64Array {
  const starts = Math.min(250, Math.ceil(Math.log(0.001) / Math.log1p(-((2 / 3) ** rows.termCount))));
  const coverage = halfCoverage(rows);
  const [best] = searchMinima(
    { ...rows, hasCategories },
    (part) => new LtsRefiner(part, coverageOf(part, coverage, rows.rowCount), 10),
    { starts: Math.max(starts, rows.rowCount > 600 ? 20 : 0), random, finalists: 2 },
  );
  return best.coefficients;
}

/** An even spread about this plane, from the median distance of the rows that did not fix it. */
export function startAt(problem: Problem, coefficients: Float64Array, degrees: number): Estimate {
  const { blur, precision } = problem.response;
  const rows = weightedRows(problem);
  const squares = residualsOf(rows, coefficients).map(
    (residual, row) => residual * residual + blur[row] * precision[row] ** 2,
  );
  // Rousseeuw and Leroy's (1987) factor for few rows.
  const spread =
    1.4826 * (1 + 5 / Math.max(1, rows.rowCount - rows.termCount)) * Math.sqrt(medianInPlace(squares));
  return {
    coefficients,
    spreadCoefficients: Float64Array.of(Math.log(spread)),
    law: { degrees, lean: 0, wild: 0.02, misplaced: 0.01 },
  };
}
