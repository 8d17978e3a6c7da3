import { CholeskyDecomposition, Matrix, solve } from "ml-matrix";
import { expectClose } from "../../test/support/close";
import { seededRandom } from "../core/random";
import { choleskyInPlace } from "./cholesky";
import { ElementalFit } from "./elemental";
import { NormalEquations } from "./normal-equations";

// The kernels work in blocks, so every remainder is tried, and the widest table allowed.
const WIDTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 101];

function randomRows(rowCount, termCount) {
  const { normal } = seededRandom(termCount);
  const x = new Float64Array(rowCount * termCount).map(normal);
  const data = { rowCount, termCount, intercept: false, x, y: new Float64Array(rowCount).map(normal) };
  return { data, matrix: Matrix.from1DArray(rowCount, termCount, x) };
}

const lowerTriangle = (matrix) => matrix.to2DArray().map((row, at) => row.fill(0, at + 1));

test.each(WIDTHS)("weighted sums of products in %i terms equal the matrix product", (termCount) => {
  const { data, matrix } = randomRows(700, termCount);
  const { normal, integer } = seededRandom(1);
  const rows = new Int32Array(301).map(() => integer(700));
  const [weights, pulls] = [0, 1].map(() => new Float64Array(rows.length).map(normal));
  const equations = new NormalEquations(data);
  equations.add(rows, weights, pulls, rows.length);
  const chosen = matrix.subMatrixRow(Array.from(rows));
  const gram = chosen.transpose().mulRowVector(weights).mmul(chosen);
  expectClose(equations.gram, lowerTriangle(gram), 1e-12, 100);
  expectClose(equations.moment, Matrix.rowVector(pulls).mmul(chosen).to1DArray(), 1e-12, 100);
});

test.each(WIDTHS)("the Cholesky factor of size %i equals ml-matrix's", (size) => {
  const { matrix } = randomRows(3 * size, size);
  const gram = matrix.transpose().mmul(matrix);
  const factor = Float64Array.from(lowerTriangle(gram).flat());
  expect(choleskyInPlace(factor, size)).toBe(size);
  expectClose(factor, new CholeskyDecomposition(gram).lowerTriangularMatrix.to1DArray(), 1e-12, 10);
});

test("a dependent variable gets a zero column, and the factor still gives the matrix back", () => {
  const { matrix } = randomRows(30, 9);
  matrix.setColumn(2, matrix.getColumnVector(0).sub(matrix.getColumnVector(1)));
  const gram = matrix.transpose().mmul(matrix);
  const factor = Float64Array.from(lowerTriangle(gram).flat());
  expect(choleskyInPlace(factor, 9)).toBe(8);
  const lower = Matrix.from1DArray(9, 9, factor);
  expect(lower.getColumn(2)).toEqual(new Array(9).fill(0));
  expectClose(lower.mmul(lower.transpose()).to1DArray(), gram.to1DArray(), 1e-12, 30);
});

test.each(WIDTHS)("an elemental fit in %i terms solves its equations, and refuses a row twice", (size) => {
  const { data, matrix } = randomRows(size, size);
  const fit = new ElementalFit(data);
  for (let row = 0; row < size; row++) expect([fit.add(row), fit.add(row >> 1)]).toEqual([true, false]);
  expectClose(fit.coefficients, solve(matrix, Matrix.columnVector(data.y)).to1DArray(), 1e-9, 1);
});
