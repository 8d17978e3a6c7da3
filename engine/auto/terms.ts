// The columns that a model's expected value and spread are built from.
import type { Rows } from "../linalg/rows";
import { type Scale, toScale } from "./scale";

/** A predictor on its scale; a natural cubic spline or a parabola in it; or the product of two. */
export type Term =
  | { readonly kind: "line"; readonly column: number }
  | { readonly kind: "bend"; readonly column: number; readonly knots: readonly [number, number, number] }
  | { readonly kind: "parabola"; readonly column: number; readonly ends: readonly [number, number] }
  | { readonly kind: "product"; readonly column: number; readonly other: number };

/** A line or parabola in the rank of a predictor or of the expected value, flat beyond the outer knots. */
export interface SpreadTerm {
  /** `EXPECTED` for the expected value. */
  readonly column: number;
  readonly knots: readonly number[];
  readonly power: number;
}

export const EXPECTED = -1;

export function onScale(scale: Scale, column: Float64Array): Float64Array {
  const values = new Float64Array(column.length);
  for (let row = 0; row < values.length; row++) values[row] = toScale(scale, column[row]);
  return values;
}

/** @param axes each predictor on its scale */
export function termValues(term: Term, axes: readonly Float64Array[]): Float64Array {
  const axis = axes[term.column];
  if (term.kind === "line") return axis;
  const values = new Float64Array(axis.length);
  if (term.kind === "product") {
    const other = axes[term.other];
    for (let row = 0; row < axis.length; row++)
      values[row] = Math.max(-1e100, Math.min(1e100, axis[row] * other[row]));
    return values;
  }
  if (term.kind === "parabola") {
    for (let row = 0; row < axis.length; row++) {
      // Straight beyond its ends.
      const within = Math.max(term.ends[0], Math.min(term.ends[1], axis[row]));
      values[row] = within * (2 * axis[row] - within);
    }
    return values;
  }
  // Its curvature is a tent over the three knots, so it is straight beyond them.
  const [first, middle, last] = term.knots;
  const span = last - first;
  const peak = (middle - first) / span;
  for (let row = 0; row < axis.length; row++) {
    const at = (axis[row] - first) / span;
    const left = 1 - at;
    if (at <= 0) continue;
    if (at <= peak) values[row] = (at * at * at) / peak;
    else values[row] = 3 * at - 1 - peak + (left > 0 ? (left * left * left) / (1 - peak) : 0);
  }
  return values;
}

export function spreadValues(
  { column, knots, power }: SpreadTerm,
  axes: readonly Float64Array[],
  expected: Float64Array,
): Float64Array {
  const source = column === EXPECTED ? expected : axes[column];
  const values = new Float64Array(source.length);
  const last = knots.length - 1;
  for (let row = 0; row < values.length; row++) {
    const value = Math.max(knots[0], Math.min(knots[last], source[row]));
    let knot = 1;
    while (value > knots[knot]) knot++;
    const rank = (2 * (knot - (knots[knot] - value) / (knots[knot] - knots[knot - 1]))) / last - 1;
    values[row] = power === 1 ? rank : power === 2 ? rank * rank : rank * (rank * rank - 0.5);
  }
  return values;
}

/** A column of ones and then `columns`, row after row. */
export function rowsOf(columns: readonly Float64Array[], y: Float64Array): Rows {
  const rowCount = y.length;
  const termCount = columns.length + 1;
  const x = new Float64Array(rowCount * termCount).fill(1);
  columns.forEach((column, term) => {
    for (let row = 0; row < rowCount; row++) x[row * termCount + term + 1] = column[row];
  });
  return { rowCount, termCount, intercept: true, x, y };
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
