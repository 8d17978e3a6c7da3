import { floats } from "../core/arrays";
import type { Rows } from "./rows";
import { NormalEquations } from "./normal-equations";
import { dot, invertUpper, multiply, orthogonalizeInPlace, projectOutInPlace } from "./orthogonalize";

export function residualsOf(
  { rowCount, termCount, x, y }: Rows,
  coefficients: Float64Array,
  residuals = floats(rowCount),
): Float64Array {
  let row = 0;
  // Four rows at once keep the processor busy while each sum waits for its last step.
  for (; row + 3 < rowCount; row += 4) {
    let first = y[row];
    let second = y[row + 1];
    let third = y[row + 2];
    let fourth = y[row + 3];
    for (let term = 0, at = row * termCount; term < termCount; term++, at++) {
      const coefficient = coefficients[term];
      first -= x[at] * coefficient;
      second -= x[at + termCount] * coefficient;
      third -= x[at + 2 * termCount] * coefficient;
      fourth -= x[at + 3 * termCount] * coefficient;
    }
    residuals[row] = first;
    residuals[row + 1] = second;
    residuals[row + 2] = third;
    residuals[row + 3] = fourth;
  }
  for (let at = row * termCount; row < rowCount; row++) {
    let residual = y[row];
    for (let term = 0; term < termCount; term++) residual -= x[at++] * coefficients[term];
    residuals[row] = residual;
  }
  return residuals;
}

/** The squared residuals of the first `count` of `rows`, by place. */
export function fillSquaredResiduals(
  { termCount, x, y }: Rows,
  coefficients: Float64Array,
  rows: Int32Array,
  count: number,
  squares: Float64Array,
): void {
  const last = count - 1;
  for (let place0 = 0; place0 < count; place0 += 4) {
    const place1 = Math.min(place0 + 1, last);
    const place2 = Math.min(place0 + 2, last);
    const place3 = Math.min(place0 + 3, last);
    // prettier-ignore
    const row0 = rows[place0], row1 = rows[place1], row2 = rows[place2], row3 = rows[place3];
    // prettier-ignore
    const at0 = row0 * termCount, at1 = row1 * termCount, at2 = row2 * termCount, at3 = row3 * termCount;
    // prettier-ignore
    let residual0 = y[row0], residual1 = y[row1], residual2 = y[row2], residual3 = y[row3];
    for (let term = 0; term < termCount; term++) {
      const coefficient = coefficients[term];
      residual0 -= x[at0 + term] * coefficient;
      residual1 -= x[at1 + term] * coefficient;
      residual2 -= x[at2 + term] * coefficient;
      residual3 -= x[at3 + term] * coefficient;
    }
    squares[place0] = residual0 * residual0;
    squares[place1] = residual1 * residual1;
    squares[place2] = residual2 * residual2;
    squares[place3] = residual3 * residual3;
  }
}

const spareResiduals = new WeakMap<Rows, Float64Array>();

/** Like `residualsOf`, but the next call on the same data overwrites the result: allocating costs as much as computing. */
export function briefResiduals(data: Rows, coefficients: Float64Array): Float64Array {
  const residuals = residualsOf(data, coefficients, spareResiduals.get(data));
  spareResiduals.set(data, residuals);
  return residuals;
}

/** In working coordinates. */
export interface LeastSquares {
  readonly coefficients: Float64Array;
  readonly sumOfSquares: number;
  /** Rows fitted less the rank. */
  readonly degreesOfFreedom: number;
  /** Upper triangular W, with WWᵀ the inverse of XᵀX on the rows fitted. */
  readonly inverseRoot: Float64Array;
  /** Changes to the coefficients that these rows cannot see; none at full rank. */
  readonly freeDirections: readonly Float64Array[];
}

export interface LeastSquaresOptions {
  /** By row of the data, not by place in `rows`. */
  readonly weights?: Float64Array;
  /** Coefficients to stay near in any direction that the rows leave open. */
  readonly fallback?: Float64Array;
}

/** Least squares on some rows, accurate enough to report: by QR, unless the normal equations are as good. */
export function leastSquares(
  data: Rows,
  rows: ArrayLike<number>,
  { weights, fallback = new Float64Array(data.termCount) }: LeastSquaresOptions = {},
): LeastSquares {
  return byNormalEquations(data, rows, weights) ?? byOrthogonalizing(data, rows, fallback, weights);
}

/** The mean variance inflation factor up to which the normal equations lose no more than two digits. */
const WELL_CONDITIONED = 50;

function byNormalEquations(
  data: Rows,
  rows: ArrayLike<number>,
  weights?: Float64Array,
): LeastSquares | undefined {
  const { termCount, x, y } = data;
  const equations = new NormalEquations(data);
  const total = equations.addLeastSquares(rows, weights);
  if (equations.factor() < termCount) return undefined;
  const { gram, lower } = equations;
  const upper = lower.map((_, at) => {
    const [row, column] = [Math.floor(at / termCount), at % termCount];
    return column < row ? 0 : lower[column * termCount + row];
  });
  const inverseRoot = invertUpper(upper, termCount);
  let inflation = 0;
  for (let term = 0; term < termCount; term++) {
    const row = inverseRoot.subarray(term * termCount, (term + 1) * termCount);
    inflation += gram[term * termCount + term] * dot(row, row);
    if (!(gram[term * termCount + term] > 1e-10 * rows.length)) return undefined;
  }
  if (!(inflation <= WELL_CONDITIONED * termCount)) return undefined;

  const coefficients = new Float64Array(termCount);
  let sumOfSquares = total - equations.step(coefficients);
  // For a close fit, that difference has lost too many digits.
  if (!(sumOfSquares > 0.01 * total)) {
    sumOfSquares = 0;
    for (let place = 0; place < rows.length; place++) {
      const row = rows[place];
      let residual = y[row];
      for (let term = 0; term < termCount; term++) residual -= x[row * termCount + term] * coefficients[term];
      sumOfSquares += (weights ? weights[row] : 1) * residual * residual;
    }
  }
  return {
    coefficients,
    sumOfSquares,
    degreesOfFreedom: rows.length - termCount,
    inverseRoot,
    freeDirections: [],
  };
}

function byOrthogonalizing(
  { termCount, x, y }: Rows,
  rows: ArrayLike<number>,
  fallback: Float64Array,
  weights?: Float64Array,
): LeastSquares {
  const columns = Array.from({ length: termCount }, () => floats(rows.length));
  const target = floats(rows.length);
  let totalWeight = 0;
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    const root = weights ? Math.sqrt(weights[row]) : 1;
    let residual = y[row];
    for (let term = 0; term < termCount; term++) {
      columns[term][place] = root * x[row * termCount + term];
      residual -= x[row * termCount + term] * fallback[term];
    }
    target[place] = root * residual;
    totalWeight += root * root;
  }
  const floor = 1e-9 * Math.sqrt(totalWeight);
  const { upper, dependent } = orthogonalizeInPlace(columns, (_, length) => floor + 1e-13 * length);
  const inverseRoot = invertUpper(upper, termCount);
  const along = Float64Array.from(columns, (column) => projectOutInPlace(target, column));
  return {
    coefficients: multiply(inverseRoot, along).map((change, term) => fallback[term] + change),
    sumOfSquares: dot(target, target),
    degreesOfFreedom: rows.length - termCount + dependent.length,
    inverseRoot,
    freeDirections: dependent.map((term) => {
      const direction = multiply(
        inverseRoot,
        along.map((_, row) => upper[row * termCount + term]),
      );
      direction[term] = -1;
      return direction;
    }),
  };
}

/** xᵀ(XᵀX)⁻¹x for one row of the data, fitted or not. */
export function leverage({ termCount, x }: Rows, inverseRoot: Float64Array, row: number): number {
  let sum = 0;
  for (let column = 0; column < termCount; column++) {
    let part = 0;
    for (let term = 0; term <= column; term++)
      part += x[row * termCount + term] * inverseRoot[term * termCount + column];
    sum += part * part;
  }
  return sum;
}

const knownLengths = new WeakMap<Rows, Float64Array>();

/** xᵀx for every row, computed once for each set of rows. */
export function squaredLengths(data: Rows): Float64Array {
  const { rowCount, termCount, x } = data;
  let lengths = knownLengths.get(data);
  if (lengths) return lengths;
  knownLengths.set(data, (lengths = floats(rowCount)));
  for (let row = 0, at = 0; row < rowCount; row++) {
    for (let term = 0; term < termCount; term++, at++) lengths[row] += x[at] * x[at];
  }
  return lengths;
}
