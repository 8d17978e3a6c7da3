import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { normalCloud } from "../../test/support/multivariate";
import { RobustError } from "../core/errors";
import { fitCovariance, fitMcd } from ".";

const upTo = (count) => Array.from({ length: count }, (_, row) => row);
const { x, outliers } = normalCloud({ rows: 60, columns: 2, outlierShare: 0.1 });

describe.each(["MCD", "MVE", "S", "MM"])("%s", (method) => {
  const fit = (table, options = {}) => fitCovariance(method, table, { starts: 100, ...options });
  const plain = fit(x);

  test("gives the same distances in any units and at any offset", () => {
    const moved = fit(x.map(([a, b]) => [1.7e9 + a, b * 1e-12]));
    expect([plain.outliers, moved.outliers]).toEqual([outliers, outliers]);
    expectClose(moved.distances, plain.distances, 1e-4, 1);
    expectClose(moved.covariance[1][1], plain.covariance[1][1] * 1e-24, 1e-5);
  });

  test("flags a value of 1e300 at its true distance, and leaves the rest alone", () => {
    const wild = fit(x.map((row, at) => (at === 0 ? [row[0], 1e300] : row)));
    expect(wild.outliers).toEqual(outliers);
    expectClose([wild.center, wild.covariance], [plain.center, plain.covariance], 1e-5, 1);
    const [[first, cross], [, second]] = wild.covariance;
    expectClose(wild.distances[0], 1e300 / Math.sqrt(second - cross ** 2 / first));
  });

  test("names and drops a redundant and a constant column", () => {
    const result = fit(
      x.map(([a, b]) => [a, 7, b, a + b]),
      { names: ["a", "seven", "b", "total"] },
    );
    expect(result.droppedColumns).toEqual([1, 3]);
    expect(result.warnings.join(" ")).toMatch(/"seven" is constant.*"total" is constant or follows/);
    expectClose(result.distances, plain.distances, 1e-6);
    expectClose(
      result.center,
      [plain.center[0], 7, plain.center[1], plain.center[0] + plain.center[1]],
      1e-6,
      1,
    );
    expect(result.covariance[1]).toEqual([0, 0, 0, 0]);
  });

  test.each([0, 1, 2])("reports 30 of 40 values tied in column %i as an exact fit", (column) => {
    const tied = normalCloud({ rows: 40, columns: 3 }).x.map((row, at) =>
      at < 10 ? row : row.with(column, 0.1),
    );
    tied[39][(column + 1) % 3] = 50;
    const result = fit(tied);
    expect([result.status, result.outliers]).toEqual(["exact", [...upTo(10), 39]]);
    expect(result.warnings[0]).toContain(`30 of 40 rows have the same value, 0.1, in "x${column + 1}"`);
    expect([result.center[column], result.covariance[column][column]]).toEqual([0.1, 0]);
    expect(result.distances.map(Number.isFinite)).toEqual(upTo(40).map((row) => row >= 10));
  });

  test.each([100, 3000])("finds a tilted plane that holds 55%% of %i rows", (rows) => {
    const table = normalCloud({ rows, columns: 4 }).x.map((row, at) =>
      at % 20 < 9 ? row : row.with(3, 2 * row[0] - row[2]),
    );
    const { status, warnings } = fit(table);
    expect(status).toBe("exact");
    expect(warnings[0]).toContain('"x1", "x3" and "x4" follow exactly from one another');
  });

  test("tells a thin cloud from a flat one", () => {
    const thin = fit(x.map(([a, b], row) => [a, a + (row < 6 ? 1 : 1e-7) * b]));
    expect([thin.status, thin.outliers]).toEqual(["converged", outliers]);
  });

  test("takes most rows being one point", () => {
    const result = fit(x.map((row, at) => (at < 20 ? row : [1, 2])));
    expect([result.status, result.center, result.outliers]).toEqual(["exact", [1, 2], upTo(20)]);
  });

  test("gives identical rows identical flags, and any small table a finite result or a typed error", () => {
    const cell = fc.oneof(
      { arbitrary: fc.integer({ min: 0, max: 3 }), weight: 12 },
      fc.constantFrom(1e300, -1e15, 1e-300, 0.1),
    );
    const tables = fc
      .integer({ min: 1, max: 3 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { maxLength: 40, size: "max" }),
      );
    fc.assert(
      fc.property(tables, (table) => {
        let result;
        try {
          result = fit(table, { starts: 20 });
        } catch (error) {
          return expect(error).toBeInstanceOf(RobustError);
        }
        const { center, covariance, cutoff, distances, weights, status } = result;
        expect([center, covariance, cutoff, weights].flat(2).every(Number.isFinite)).toBe(true);
        expect(
          distances.every((distance) => Number.isFinite(distance) || (status === "exact" && distance > 0)),
        ).toBe(true);
        const twins = table.map((row) => table.findIndex((other) => `${other}` === `${row}`));
        expect(twins.map((twin) => distances[twin])).toEqual(distances);
      }),
      { numRuns: 300 },
    );
  });
});

test("few rows get a warning, and too few a refusal", () => {
  expect(fitMcd(normalCloud({ rows: 14, columns: 3 }).x).warnings.join()).toContain("Use at least 15 rows");
  expect(() => fitMcd(normalCloud({ rows: 5, columns: 8 }).x)).toThrow(
    "at least 17 rows, and the data has 5",
  );
});

test("bad input names its cause", () => {
  expect(() => fitMcd(x.map(() => [1, 2]))).toThrow("Every row is the same");
  expect(() => fitMcd(x.map(() => []))).toThrow("no variables");
  expect(() => fitMcd([...x, [1, NaN]])).toThrow("x[60][1] is NaN");
  expect(() => fitMcd(x, { breakdown: 0.6 })).toThrow("breakdown must be");
  expect(() => fitMcd(x, { efficiency: 0.9 })).toThrow('MCD has no option "efficiency"');
  expect(() => fitCovariance("OGK", x)).toThrow('"MCD", "MVE"');
  expect(() => fitCovariance("Classical", [...x, [1, 1e300]])).toThrow('variance of "x2" is too large');
});
