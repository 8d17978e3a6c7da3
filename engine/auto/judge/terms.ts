// The columns that a model's expected value and spread are built from.
import { floats, listed } from "../../core/arrays";
import { allRows } from "../../core/random";
import { NormalEquations } from "../../linalg/normal-equations";
import type { Rows } from "../../linalg/rows";
import { type Scale, toScale } from "./scale";

/** A predictor on its scale; a natural cubic spline or a parabola in it; or the product of two. */
export type Term =
  | { readonly kind: "line"; readonly column: number }
  | { readonly kind: "bend"; readonly column: number; readonly knots: readonly [number, number, number] }
  | { readonly kind: "parabola"; readonly column: number; readonly ends: readonly [number, number] }
  | { readonly kind: "product"; readonly column: number; readonly other: number };

/** A line, parabola or cubic in the rank of a predictor or of the expected value, flat beyond the outer knots. */
export interface SpreadTerm {
  /** `EXPECTED` for the expected value. */
  readonly column: number;
  readonly knots: readonly number[];
  readonly power: number;
}

export const EXPECTED = -1;

export const onScale = (scale: Scale, column: Float64Array): Float64Array =>
  listed(column.length, (row) => toScale(scale, column[row]));

/** @param other for a product, the second predictor; both are on their scales */
export function termAt(term: Term, value: number, other: number): number {
  if (term.kind === "line") return value;
  if (term.kind === "product") return Math.max(-1e100, Math.min(1e100, value * other));
  if (term.kind === "parabola") {
    // Straight beyond its ends.
    const within = Math.max(term.ends[0], Math.min(term.ends[1], value));
    return within * (2 * value - within);
  }
  // Its curvature is a tent over the three knots, so it is straight beyond them.
  const { knots } = term;
  const peak = (knots[1] - knots[0]) / (knots[2] - knots[0]);
  const at = (value - knots[0]) / (knots[2] - knots[0]);
  if (at <= peak) return at <= 0 ? 0 : (at * at * at) / peak;
  const left = Math.max(0, 1 - at);
  return 3 * at - 1 - peak + (left * left * left) / (1 - peak);
}

export function termValues(term: Term, axes: readonly Float64Array[]): Float64Array {
  const axis = axes[term.column];
  if (term.kind === "line") return axis;
  const other = term.kind === "product" ? axes[term.other] : axis;
  return listed(axis.length, (row) => termAt(term, axis[row], other[row]));
}

export function spreadTermAt({ knots, power }: SpreadTerm, source: number): number {
  const last = knots.length - 1;
  const value = Math.max(knots[0], Math.min(knots[last], source));
  let knot = 1;
  while (value > knots[knot]) knot++;
  const rank = (2 * (knot - (knots[knot] - value) / (knots[knot] - knots[knot - 1]))) / last - 1;
  return power === 1 ? rank : power === 2 ? rank * rank : rank * (rank * rank - 0.5);
}

export function spreadValues(
  term: SpreadTerm,
  axes: readonly Float64Array[],
  expected: Float64Array,
): Float64Array {
  const source = term.column === EXPECTED ? expected : axes[term.column];
  return listed(source.length, (row) => spreadTermAt(term, source[row]));
}

/** A column of ones and then `columns`, row after row. */
export function rowsOf(columns: readonly Float64Array[], y: Float64Array): Rows {
  const rowCount = y.length;
  const termCount = columns.length + 1;
  const x = floats(rowCount * termCount).fill(1);
  columns.forEach((column, term) => {
    for (let row = 0; row < rowCount; row++) x[row * termCount + term + 1] = column[row];
  });
  return { rowCount, termCount, intercept: true, x, y };
}

export function leastSquares(
  columns: readonly Float64Array[],
  y: Float64Array,
  weights: Float64Array,
): NormalEquations {
  const equations = new NormalEquations(rowsOf(columns, y));
  equations.addLeastSquares(allRows(y.length), weights);
  return equations;
}

/** The first coefficient plus the columns times the others. */
export function combine(
  columns: readonly Float64Array[],
  coefficients: ArrayLike<number>,
  into: Float64Array,
): Float64Array {
  into.fill(coefficients[0]);
  columns.forEach((column, term) => {
    const factor = coefficients[term + 1];
    for (let row = 0; row < into.length; row++) into[row] += factor * column[row];
  });
  return into;
}
