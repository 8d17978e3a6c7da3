import { normalCloud } from "../../test/support/multivariate";
import { expectClose } from "../../test/support/close";
import { describeWithReference, fsdaData, fsdaResult, zeroBased } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { distanceTrajectories, multivariateForwardSearch } from ".";
import { affordableBatch } from "./distance-search";

const cloud = (rows, columns, outlierShare = 0) =>
  regressionSample({ rows, predictors: columns, outlierShare, leverage: 10 });

describeWithReference("FSDA's multivariate searches", () => {
  const names =
    "head mussels mussels-transformed sixty_eighty swiss_banknotes swiss_banknotes-forged swiss_banknotes-genuine";
  test.each(names.split(" "))("%s", (name) => {
    const { data, dataRows, transformation, start, fsm, bonferroni, trajectories } = fsdaResult(
      `fsm-${name}`,
    );
    const functions = transformation?.split(", ").map((word) => Math[word]);
    const x = fsdaData(data)
      .rows.slice(dataRows[0] - 1, dataRows[1])
      .map((row) => (functions ? row.map((value, column) => functions[column](value)) : row));
    const fit = multivariateForwardSearch(x);
    expect(fit.settings.start).toEqual(zeroBased(start));
    expect(fit).toMatchObject({ signalSize: fsm.signalStep, outliers: zeroBased(fsm.outliers) });
    expectClose([fit.center, fit.covariance], [fsm.location, fsm.covariance], 1e-6);
    expect(multivariateForwardSearch(x, { rule: "bonferroni" }).outliers).toEqual(
      zeroBased(bonferroni.outliers),
    );
    for (const { start, m, mmd } of trajectories) {
      const { trace } = multivariateForwardSearch(x, { start: zeroBased(start) });
      expectClose(trace.minDistance.slice(trace.size.indexOf(m[0])), mmd, 1e-6);
    }
  });
});

test("finds a masked cluster, exactly and in batches", () => {
  const { x, outliers } = cloud(600, 3, 0.2);
  for (const batch of [1, 5]) expect(multivariateForwardSearch(x, { batch }).outliers).toEqual(outliers);
});

test("distances and trajectories are Mahalanobis distances", () => {
  const { x } = cloud(80, 2, 0.1);
  const fit = multivariateForwardSearch(x);
  const [[first, both], [, second]] = fit.covariance;
  const expected = x.map((row) => {
    const [across, up] = row.map((value, column) => value - fit.center[column]);
    return Math.sqrt(
      (second * across ** 2 - 2 * both * across * up + first * up ** 2) / (first * second - both ** 2),
    );
  });
  expectClose(fit.distances, expected);
  expectClose(distanceTrajectories(x, fit, { rows: [0, 40], sizes: [fit.cleanSize] }), [
    expected[0],
    expected[40],
  ]);
  expect(structuredClone(fit)).toEqual(fit);
});

test("one variable, a redundant column, odd units and a wild value change no other flag", () => {
  const { x, outliers } = cloud(150, 2, 0.1);
  const flags = (rows) => multivariateForwardSearch(rows).outliers;
  expect(flags(x.map(([first]) => [first]))).toEqual(outliers);
  expect(flags(x.map(([first, second]) => [1.7e9 + first, 1e-12 * second]))).toEqual(outliers);
  expect(flags([...x, [0, 1e300]])).toEqual([...outliers, 150]);
  const redundant = multivariateForwardSearch(
    x.map(([first, second]) => [first, second, first + second]),
    { names: ["a", "b", "sum"] },
  );
  expect(redundant).toMatchObject({
    outliers,
    droppedColumns: [2],
    warnings: [expect.stringContaining('"sum"')],
  });
});

test("30 of 40 values tied in one column are an exact fit that names the column", () => {
  const x = cloud(40, 3).x.map((row, index) => (index < 30 ? [row[0], 5, row[2]] : row));
  const fit = multivariateForwardSearch(x, { names: ["a", "tied", "c"] });
  expect(fit).toMatchObject({ status: "exact", outliers: [30, 31, 32, 33, 34, 35, 36, 37, 38, 39] });
  expect(fit.warnings[0]).toMatch(/30 of 40 rows.*"tied"/);
});

test("falls back on batches only when the variables are many", () => {
  expect(affordableBatch({ rowCount: 1_048_575, dimension: 5 })).toBe(1);
  expect(affordableBatch({ rowCount: 1000, dimension: 100 })).toBe(1);
  expect(affordableBatch({ rowCount: 20_000, dimension: 50 })).toBeGreaterThan(1);
});

test("refuses too few rows and a singular start", () => {
  expect(() => multivariateForwardSearch(cloud(4, 2).x)).toThrow(/at least 5 rows/);
  const x = [[0, 0], [1, 1], [2, 2], ...cloud(20, 2).x];
  expect(() => multivariateForwardSearch(x, { start: [0, 1, 2] })).toThrow(/too alike/);
});

test("with eight rows a variable, at most 2.5% of clean samples are flagged", () => {
  const flagged = Array.from({ length: 600 }, (_, seed) =>
    multivariateForwardSearch(normalCloud({ rows: 56, columns: 7, seed }).x),
  ).filter(({ outliers }) => outliers.length > 0);
  expect(flagged.length).toBeLessThanOrEqual(15);
});
