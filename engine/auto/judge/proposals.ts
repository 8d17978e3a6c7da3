// Sets of rows that may be a separate group.
import { median, rowsWhere } from "../../core/select";
import { FEW_LEVELS } from "../../profile/heaps";
import { beatsChance, isTrusted } from "./chance";
import { type Problem, squaresAbout, weightedCoefficients } from "./mixture";
import type { Search } from "./search";

/** Of two groups of about one size, neither is the odd one. */
export const LARGEST_GROUP = 0.45;

/** In spreads: the usual cut after a trimmed fit (Rousseeuw and Leroy 1987), and a wider one once the spread is known. */
const CUTS = [2.5, 3, 3, 3];
const NORMAL_QUARTILE = 0.6745;

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The rows far from this plane, as it is fitted again and again to the others. */
export function farRows(problem: Problem, coefficients: Float64Array): number[] {
  const { values, precision } = problem.response;
  const rowCount = values.length;
  const squaresWithout = (isFar: (row: number) => boolean): Float64Array =>
    squaresAbout(
      problem,
      weightedCoefficients(
        problem,
        precision.map((value, row) => (isFar(row) ? 0 : value * value)),
      ),
    );
  let squares = squaresAbout(problem, coefficients);
  let variance = median(squares) / NORMAL_QUARTILE ** 2;
  let [far, freedom]: [number[], number] = [[], 0];
  for (const cut of CUTS) {
    const flags = squares.map((square) => Number(square > cut * cut * variance));
    far = Array.from(rowsWhere(rowCount, (row) => flags[row] === 1));
    freedom = rowCount - far.length - coefficients.length;
    if (far.length === 0 || freedom < 1) return [];
    squares = squaresWithout((row) => flags[row] === 1);
    variance = sumOf(squares.filter((_, row) => !flags[row])) / freedom;
  }
  const left = (): number => (variance * freedom) / sumOf(squaresWithout(() => false));
  if (!isTrusted(freedom) && !beatsChance(left(), rowCount, far.length, freedom)) return [];
  // Rows not half as far off as most of them are the tail of the rest.
  const usual = median(far.map((row) => squares[row]));
  return far.filter((row) => squares[row] > usual / 4);
}

/** A gap counts if it is this share of the range of the rows before it. */
const WIDE_GAP = 0.08;

/** The rows beyond the widest gap in any predictor, if there is a wide one. */
export function remoteRows({ linear, levelCounts, rowCount, leastGroup }: Search): number[] {
  let widest: { ratio: number; test?: (row: number) => boolean } = { ratio: WIDE_GAP };
  linear.forEach(({ values, sorted }, column) => {
    if (levelCounts[column] < FEW_LEVELS) return;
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
