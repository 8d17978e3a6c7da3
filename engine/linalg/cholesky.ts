/** A pivot this small beside its diagonal entry is rounding error. */
const PIVOT_TOLERANCE = 1e-11;

/**
 * Factors the lower triangle of a symmetric row-major matrix as LLᵀ, allocating nothing: for hot loops.
 * A dependent variable gets a zero column in L, and `solveInPlace` then gives it a zero.
 * @param floor the pivot below which a variable counts as absent, whatever its diagonal entry
 * @returns the rank
 */
export function choleskyInPlace(matrix: Float64Array, size: number, floor = 0): number {
  let rank = 0;
  for (let column = 0, own = 0; column < size; column++, own += size) {
    const entry = matrix[own + column];
    let square = entry;
    for (let at = own; at < own + column; at++) square -= matrix[at] * matrix[at];
    const pivot = square > PIVOT_TOLERANCE * entry + floor ? Math.sqrt(square) : 0;
    matrix[own + column] = pivot;
    const end = size * size;
    let start = own + size;
    if (pivot === 0) {
      for (; start < end; start += size) matrix[start + column] = 0;
      continue;
    }
    rank++;
    // Four rows at once keep the processor busy while each sum waits for its last step.
    for (; start + 3 * size < end; start += 4 * size) {
      // prettier-ignore
      const second = start + size, third = second + size, fourth = third + size;
      // prettier-ignore
      let rest0 = matrix[start + column], rest1 = matrix[second + column], rest2 = matrix[third + column], rest3 = matrix[fourth + column];
      for (let inner = 0; inner < column; inner++) {
        const factor = matrix[own + inner];
        rest0 -= matrix[start + inner] * factor;
        rest1 -= matrix[second + inner] * factor;
        rest2 -= matrix[third + inner] * factor;
        rest3 -= matrix[fourth + inner] * factor;
      }
      matrix[start + column] = rest0 / pivot;
      matrix[second + column] = rest1 / pivot;
      matrix[third + column] = rest2 / pivot;
      matrix[fourth + column] = rest3 / pivot;
    }
    for (; start < end; start += size) {
      let rest = matrix[start + column];
      for (let inner = 0; inner < column; inner++) rest -= matrix[start + inner] * matrix[own + inner];
      matrix[start + column] = rest / pivot;
    }
  }
  return rank;
}

/** Replaces `vector` by L⁻¹ times it. */
export function forwardSolveInPlace(lower: Float64Array, size: number, vector: Float64Array): void {
  for (let row = 0; row < size; row++) {
    let rest = vector[row];
    for (let inner = 0; inner < row; inner++) rest -= lower[row * size + inner] * vector[inner];
    const pivot = lower[row * size + row];
    vector[row] = pivot === 0 ? 0 : rest / pivot;
  }
}

/** Replaces `vector` by (LLᵀ)⁻¹ times it. */
export function solveInPlace(lower: Float64Array, size: number, vector: Float64Array): void {
  forwardSolveInPlace(lower, size, vector);
  for (let row = size - 1; row >= 0; row--) {
    let rest = vector[row];
    for (let inner = row + 1; inner < size; inner++) rest -= lower[inner * size + row] * vector[inner];
    const pivot = lower[row * size + row];
    vector[row] = pivot === 0 ? 0 : rest / pivot;
  }
}
