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
  if (!Number.isFinite(symmetric.sum())) return symmetric.clone().fill(NaN);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  });
  return eigenvectorMatrix
    .clone()
    .mulRowVector(realEigenvalues.map(change))
    .mmul(eigenvectorMatrix.transpose());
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
