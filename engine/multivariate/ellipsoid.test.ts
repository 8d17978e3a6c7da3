import { covariance, inverse, Matrix } from "ml-matrix";
import { expectClose } from "../../test/support/close";
import { allRows, seededRandom } from "../core/random";
import { ellipsoidOf } from "./ellipsoid";

// Three kernels share these dimensions. The widest goes first, to leave its numbers in the others' scratch space.
test.each([14, 9, 8, 7, 6, 5, 4, 3, 2, 1])(
  "distances in %i variables equal the textbook formula",
  (dimension) => {
    const rowCount = 43;
    const values = new Float64Array(rowCount * dimension).map(seededRandom(dimension).normal);
    const points = { rowCount, dimension, values, tolerance: 0 };
    const matrix = Matrix.from1DArray(rowCount, dimension, values);
    const offsets = matrix.clone().subRowVector(matrix.mean("column"));
    const expected = offsets
      .mmul(inverse(covariance(matrix)))
      .mul(offsets)
      .sum("row");

    const ellipsoid = ellipsoidOf(points, allRows(rowCount));
    expectClose(ellipsoid.squaredDistances(points), expected);
    const some = new Float64Array(3);
    ellipsoid.measureRows(points, Int32Array.of(40, 2, 17), 3, some);
    expectClose(some, [expected[40], expected[2], expected[17]]);
  },
);
