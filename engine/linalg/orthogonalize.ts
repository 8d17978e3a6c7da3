export interface Triangle {
  readonly size: number;
  /** Upper triangular R of X = QR, row after row. A dependent column has a zero row. */
  readonly upper: Float64Array;
  /** Columns that the earlier ones explain, ascending. */
  readonly dependent: number[];
}

export function dot(left: Float64Array, right: Float64Array): number {
  // Nothing is left to do after the loop: V8 drops a loop's optimized code on meeting a line that has not yet run.
  const first = left.length & 1;
  let even = first === 1 ? left[0] * right[0] : 0;
  let odd = 0;
  let total = even;
  for (let index = first; index < left.length; index += 2) {
    even += left[index] * right[index];
    odd += left[index + 1] * right[index + 1];
    total = even + odd;
  }
  return total;
}

export function divideInPlace(values: Float64Array, divisor: number): void {
  for (let row = 0; row < values.length; row++) values[row] /= divisor;
}

/** Takes the part along the unit vector `direction` out of `column`, and returns its size. */
export function projectOutInPlace(column: Float64Array, direction: Float64Array): number {
  const size = dot(column, direction);
  for (let row = 0; row < column.length; row++) column[row] -= size * direction[row];
  return size;
}

/**
 * QR by modified Gram-Schmidt (Björck 1967); `columns` becomes Q. Unlike a library QR it keeps the columns in order
 * and passes over one that adds nothing, which is how a redundant predictor gets named.
 * @param negligible the length below which what is left of a column counts as rounding error
 */
export function orthogonalizeInPlace(
  columns: readonly Float64Array[],
  negligible: (column: number, length: number) => number,
): Triangle {
  const size = columns.length;
  const upper = new Float64Array(size * size);
  const dependent: number[] = [];
  for (let index = 0; index < size; index++) {
    const column = columns[index];
    const length = Math.sqrt(dot(column, column));
    for (let earlier = 0; earlier < index; earlier++) {
      upper[earlier * size + index] = projectOutInPlace(column, columns[earlier]);
    }
    const left = Math.sqrt(dot(column, column));
    if (left > negligible(index, length)) {
      upper[index * size + index] = left;
      divideInPlace(column, left);
    } else {
      dependent.push(index);
      column.fill(0);
    }
  }
  return { size, upper, dependent };
}

/** The inverse of an upper triangle; a zero on the diagonal gives a zero row and column. */
export function invertUpper(upper: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let column = 0; column < size; column++) {
    if (upper[column * size + column] === 0) continue;
    for (let row = column; row >= 0; row--) {
      let sum = row === column ? 1 : 0;
      for (let inner = row + 1; inner <= column; inner++) {
        sum -= upper[row * size + inner] * inverse[inner * size + column];
      }
      const pivot = upper[row * size + row];
      inverse[row * size + column] = pivot === 0 ? 0 : sum / pivot;
    }
  }
  return inverse;
}

/** A row-major matrix, as wide as `vector` is long, times `vector`. */
export function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const width = vector.length;
  return new Float64Array(matrix.length / width).map((_, row) =>
    dot(matrix.subarray(row * width, (row + 1) * width), vector),
  );
}
