// Sets of rows that may be a separate group.
import { median, medianInPlace, rowsWhere } from "../core/select";
import { columnsOf, type Problem, weightedCoefficients } from "./mixture";
import type { Setting } from "./setting";
import { combine } from "./terms";
import { FEW_LEVELS } from "./ties";

/** Of two groups of about one size, neither is the odd one. */
export const LARGEST_GROUP = 0.45;

/** In spreads: the usual cut after a trimmed fit (Rousseeuw and Leroy 1987), and a wider one once the spread is known. */
const CUTS = [2.5, 3, 3, 3];

/** The rows far from this plane, as it is fitted again and again to the others. */
export function farRows(problem: Problem, coefficients: Float64Array): number[] {
  const { values, precision, blur } = problem.response;
  const columns = columnsOf(problem);
  let weights: Float64Array | undefined;
  let squares = values;
  for (const cut of CUTS) {
    const plane = weights ? weightedCoefficients(problem, weights) : coefficients;
    squares = combine(columns, plane, new Float64Array(values.length)).map(
      (expected, row) => ((values[row] - expected) ** 2 + blur[row]) * precision[row] ** 2,
    );
    const kept = squares.filter((_, row) => weights?.[row] !== 0);
    const variance = weights
      ? kept.reduce((sum, square) => sum + square, 0) / (kept.length - plane.length)
      : medianInPlace(kept) / 0.6745 ** 2;
    weights = squares.map((square, row) => (square > cut * cut * variance ? 0 : precision[row] ** 2));
    if (!weights.includes(0)) break;
  }
  const far = Array.from(rowsWhere(values.length, (row) => weights?.[row] === 0));
  // Rows not half as far off as most of them are the tail of the rest.
  const usual = median(far.map((row) => squares[row]));
  return far.filter((row) => squares[row] > usual / 4);
}

/** A gap counts if it is this share of the range of the rows before it. */
const WIDE_GAP = 0.08;

/** The rows beyond the widest gap in any predictor, if there is a wide one. */
export function remoteRows({ linear, levels, rowCount, leastGroup }: Setting): number[] {
  let widest: { ratio: number; test?: (row: number) => boolean } = { ratio: WIDE_GAP };
  linear.forEach(({ values, sorted }, column) => {
    if (levels[column] < FEW_LEVELS) return;
    for (const side of [1, -1]) {
      const at = (place: number): number => side * sorted[side > 0 ? place : rowCount - 1 - place];
      const last = rowCount - Math.max(leastGroup, 0.04 * rowCount);
      for (let first = Math.ceil((1 - LARGEST_GROUP) * rowCount); first <= last; first++) {
        const edge = at(first);
        const ratio = (edge - at(first - 1)) / (at(first - 1) - at(0));
        if (ratio > widest.ratio) widest = { ratio, test: (row) => side * values[row] >= edge };
      }
    }
  });
  return widest.test ? Array.from(rowsWhere(rowCount, widest.test)) : [];
}
