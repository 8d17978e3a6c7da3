import { expectClose } from "../../test/support/close";
import { normalCloud } from "../../test/support/multivariate";
import { fitCovariance } from "../multivariate";
import { MONITORED_COVARIANCE_METHODS, monitorMultivariate } from "./multivariate";

const { x, outliers } = normalCloud({ rows: 100, columns: 2, outlierShare: 0.2, shift: 6 });
const gridFor = (method) => (method === "MM" ? [0.5, 0.8, 0.95] : [0.5, 0.3, 0.1]);

test.each(["S", "MCD", "MM"])("%s along the grid is what separate fits give", (method) => {
  const monitor = monitorMultivariate(x, { method, grid: gridFor(method) });
  monitor.grid.forEach((value, point) => {
    const fit = fitCovariance(method, x, { [monitor.parameter]: value });
    expectClose(
      monitor.distances.map((path) => path[point]),
      fit.distances,
      1e-5,
    );
    expectClose(
      [monitor.centers[point], monitor.scales[point]],
      [fit.center, fit.covariance.map((row, at) => Math.sqrt(row[at]))],
      1e-5,
      1,
    );
    expect(monitor.outlierCounts[point]).toBe(fit.outliers.length);
  });
});

test("the MCD gives way when it must cover one of the 20 outliers, or a step or two later", () => {
  const monitor = monitorMultivariate(x, { method: "mcd" });
  expect([monitor.hasSwitch, monitor.outliers]).toEqual([true, outliers]);
  expect(monitor.lastRobust).toBeLessThanOrEqual(0.2);
  expect(monitor.lastRobust).toBeGreaterThan(0.12);
  expect(monitor.correlations.kendall).toHaveLength(49);
});

test("S gives way where neighbouring distances agree least", () => {
  const { grid, lastRobust, correlations } = monitorMultivariate(x);
  expect(lastRobust).toBe(grid[correlations.pearson.indexOf(Math.min(...correlations.pearson))]);
});

describe.each(MONITORED_COVARIANCE_METHODS)("%s", (method) => {
  const run = (table, options = {}) =>
    monitorMultivariate(table, { method, grid: gridFor(method), starts: 50, ...options });

  test("has no switch on clean data, and follows some rows of a long table", () => {
    const monitor = run(normalCloud({ rows: 700, columns: 2 }).x);
    expect([monitor.hasSwitch, monitor.lastRobust]).toEqual([false, monitor.grid[2]]);
    expect(monitor.rows.length).toBeLessThanOrEqual(300);
    expect(run(x, { rows: [5] }).distances).toEqual([run(x).distances[5]]);
  });

  test("stays finite with ties and wild values", () => {
    const tied = run(x.map(([a, b], row) => [a, row < 25 ? b : 0]));
    const wild = run(x.map(([a, b], row) => [a, row < 20 ? 1e300 : b]));
    expect(tied.statuses[0]).toBe("exact");
    for (const { centers, scales, cutoffs, correlations } of [tied, wild]) {
      expect([centers, scales, cutoffs, Object.values(correlations)].flat(2).every(Number.isFinite)).toBe(
        true,
      );
    }
  });
});

test("bad options are refused", () => {
  expect(() => monitorMultivariate(x, { grid: [0.5] })).toThrow("grid must be");
  expect(() => monitorMultivariate(x, { breakdown: 0.3 })).toThrow('no option "breakdown"');
  expect(() => monitorMultivariate(x, { rows: [100] })).toThrow("Each row must be");
});

test.each(["S", "MM"])("%s has no safe setting when it takes in a group from the first", (method) => {
  const group = normalCloud({ rows: 200, columns: 5, outlierShare: 0.3, shift: 8 / Math.sqrt(5) });
  const monitor = monitorMultivariate(group.x, { method, grid: gridFor(method) });
  expect(monitor).toMatchObject({ hasSwitch: true, lastRobust: NaN, outliers: group.outliers });
  expect(monitor.warnings[0]).toMatch(/none is safe.*MCD/);
});

test("a 0/1 column moves neither the flags nor the switch", () => {
  const table = x.map((row, at) => [...row, Number(at % 3 === 0)]);
  expect(monitorMultivariate(table, { method: "MCD", grid: gridFor("MCD") })).toMatchObject({
    outliers,
    lastRobust: 0.3,
  });
});
