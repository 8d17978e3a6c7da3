import { RobustError } from "../core/errors";
import { median, rowsWhere } from "../core/select";
import { type FlatTable, readVector, toNumbers } from "../core/table";
import { countOf, formatCount } from "../core/wording";
import { FAR, type Standardization, standardizeInPlace } from "./standardize";

/** Prior weights. Multiplying each row by the root of its weight leaves an unweighted problem, which any method can solve. */
export interface Weighting {
  /** One for each row of the design. */
  readonly roots: Float64Array;
  /** Their median, which working values are divided by so that they stay near 1 in size. */
  readonly typicalRoot: number;
  /** The caller's number for each row of the design. A row of weight 0 is not in the design. */
  readonly callerRows: Int32Array;
  /** The caller's data, with those rows. */
  readonly whole: { readonly x: FlatTable; readonly y: Float64Array; readonly weights: Float64Array };
}

/** A checked copy of a weight for each row. */
export function readWeights(weights: ArrayLike<number>, rowCount: number): Float64Array {
  const values = readVector(weights, "weights");
  if (values.length !== rowCount) {
    const message = `weights has ${countOf(values.length, "row")} but x has ${formatCount(rowCount)}. Give them the same rows.`;
    throw new RobustError("invalid-input", message);
  }
  const row = values.findIndex((weight) => weight < 0);
  if (row >= 0) {
    const message = `weights[${row}] is ${values[row]}, and a weight cannot be negative. Correct it, or use 0 to leave the row out.`;
    throw new RobustError("invalid-input", message);
  }
  return values;
}

export function readWeighting(x: FlatTable, y: Float64Array, given: ArrayLike<number>): Weighting {
  const weights = readWeights(given, x.rowCount);
  const callerRows = rowsWhere(x.rowCount, (row) => weights[row] > 0);
  const roots = Float64Array.from(callerRows, (row) => Math.sqrt(weights[row]));
  return { roots, typicalRoot: median(roots), callerRows, whole: { x, y, weights } };
}

export function weighInPlace(values: Float64Array, { roots, typicalRoot }: Weighting): void {
  for (let row = 0; row < values.length; row++)
    values[row] = Math.max(-FAR, Math.min(FAR, (values[row] * roots[row]) / typicalRoot));
}

/**
 * Takes a response, or any further column with a value for each row of the design, to working coordinates:
 * root of weight × (value − center) / spread.
 */
export function toWorkingInPlace(
  { intercept, weighting }: { readonly intercept: boolean; readonly weighting?: Weighting },
  values: Float64Array,
  resistant = true,
): Standardization {
  const { center, spread } = standardizeInPlace(values, intercept, resistant);
  if (!weighting) return { center, spread };
  weighInPlace(values, weighting);
  return { center, spread: spread * weighting.typicalRoot };
}

/** Rows of a design by the caller's numbers. */
export function toCallerRows(
  { weighting }: { readonly weighting?: Weighting },
  rows: ArrayLike<number>,
): number[] {
  const numbers: number[] = [];
  for (let place = 0; place < rows.length; place++)
    numbers.push(weighting ? weighting.callerRows[rows[place]] : rows[place]);
  return numbers;
}

/** A value for each row of a design, as one for each of the caller's rows. */
export function levelWithCaller(
  { weighting }: { readonly weighting?: Weighting },
  values: ArrayLike<number>,
  leftOut: (callerRow: number) => number,
): number[] {
  if (!weighting) return toNumbers(values);
  let place = 0;
  return Array.from(weighting.whole.weights, (weight, row) =>
    weight > 0 ? values[place++] + 0 : leftOut(row),
  );
}
