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
  for (let row = 0; row < size; row++) {
    const start = row * size;
    for (let column = 0; column <= row; column++) {
      const entry = matrix[start + column];
      let rest = entry;
      for (let inner = 0; inner < column; inner++)
        rest -= matrix[start + inner] * matrix[column * size + inner];
      if (column < row) {
        const pivot = matrix[column * size + column];
        matrix[start + column] = pivot === 0 ? 0 : rest / pivot;
      } else if (rest > PIVOT_TOLERANCE * entry + floor) {
        matrix[start + row] = Math.sqrt(rest);
        rank++;
      } else matrix[start + row] = 0;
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
