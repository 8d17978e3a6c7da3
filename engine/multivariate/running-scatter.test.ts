import { covariance, determinant, Matrix } from "ml-matrix";
import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { allRows } from "../core/random";
import { ellipsoidOf } from "./ellipsoid";
import { RunningScatter } from "./running-scatter";

test.each([1, 2, 5])("running sums in %d dimensions follow the rows that change sides", (dimension) => {
  const { x } = regressionSample({ rows: 30, predictors: dimension });
  const points = { rowCount: 30, dimension, values: Float64Array.from(x.flat()), tolerance: 0 };
  const scatter = new RunningScatter(points, 21);
  expect(scatter.reset(allRows(21), ellipsoidOf(points, allRows(21)))).toBe(true);
  const moved = Int32Array.of(0, 1, 21, 22);
  for (const row of moved) scatter.inside[row] ^= 1;
  expectClose(scatter.follow(moved, 4), Math.log(determinant(covariance(new Matrix(x.slice(2, 23))))));
});
