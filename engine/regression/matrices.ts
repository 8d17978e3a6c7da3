import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { NormalEquations } from "../linalg/normal-equations";
import type { Rows } from "../linalg/rows";

export function squareMatrix(entries: Float64Array): Matrix {
  const size = Math.sqrt(entries.length);
  return Matrix.from1DArray(size, size, entries);
}

export const entriesOf = (matrix: Matrix): Float64Array => Float64Array.from(matrix.to1DArray());

/** A symmetric matrix with `change` applied to its eigenvalues; all NaN if it is not finite. */
export function mapEigenvalues(symmetric: Matrix, change: (value: number) => number): Matrix {
  // Squares of the entries that an absurd row leaves would overflow in the decomposition.
  const size = Math.max(symmetric.max(), -symmetric.min()) || 1;
  if (!Number.isFinite(size + symmetric.sum())) return symmetric.clone().fill(NaN);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(Matrix.div(symmetric, size), {
    assumeSymmetric: true,
  });
  const changed = realEigenvalues.map((value) => change(value * size));
  return eigenvectorMatrix.clone().mulRowVector(changed).mmul(eigenvectorMatrix.transpose());
}

/** The sum over the rows of each one's factor times xxᵀ, in the coordinates where x is `root`ᵀx. */
export function crossProducts(data: Rows, factors: Float64Array, root: Matrix): Matrix {
  const equations = new NormalEquations(data);
  equations.addStep(factors, factors.map(Math.abs), factors);
  const sums = squareMatrix(equations.gram);
  for (let row = 0; row < sums.rows; row++) {
    for (let column = 0; column < row; column++) sums.set(column, row, sums.get(row, column));
  }
  return root.transpose().mmul(sums).mmul(root);
}
