import { expectClose } from "../../test/support/close";
import { describeWithReference, fixture, fsdaData, zeroBased } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { fitS } from "../regression";
import { fitRegression } from "../methods/regression";
import { MONITORED_METHODS, monitoredResiduals, monitorRegression } from ".";

const { stars } = fixture("robustbase").sets;

/** The course's S scale divides by n and ours by n - p, so its breakdown point b is our b·n/(n - p). */
const inCourseTerms = (breakdown: number, rows: number, terms: number) => (breakdown * (rows - terms)) / rows;

test("on the stars, S switches at the course's 0.17 and MM at its 0.98", () => {
  const monitor = monitorRegression(stars);
  expect(monitor).toMatchObject({
    method: "S",
    parameter: "breakdown",
    hasSwitch: true,
    outliers: zeroBased([11, 20, 30, 34]),
  });
  expect([monitor.grid[0], monitor.grid[49]]).toEqual([0.5, 0.01]);
  expect(inCourseTerms(monitor.lastRobust, 47, 2)).toBeCloseTo(0.17, 2);
  for (const values of Object.values(monitor.correlations)) {
    expect(monitor.grid[values.indexOf(Math.min(...values))]).toBe(monitor.lastRobust);
  }
  expect(monitorRegression(stars, { method: "mm" })).toMatchObject({
    parameter: "efficiency",
    lastRobust: 0.98,
  });
});

describeWithReference("monitoring the AR data", () => {
  test("S switches at the course's 0.27", () => {
    const { x, y } = fsdaData("multiple_regression");
    expect(inCourseTerms(monitorRegression({ x, y }).lastRobust, 60, 4)).toBeCloseTo(0.27, 2);
  });

  // NaN where the course found no robust fit.
  test.each([
    [0.85, "bisquare", 0.38],
    [0.85, "hampel", 0.41],
    [0.9, "optimal", 0.48],
    [0.95, "bisquare", NaN],
  ] as const)(
    "tau of efficiency %d and the %s loss switches at the course's %d",
    (efficiency, rho, expected) => {
      const { x, y } = fsdaData("multiple_regression");
      const options = { method: "TAU", parameter: "breakdown", efficiency, rho } as const;
      expect(monitorRegression({ x, y }, options)).toMatchObject({ hasSwitch: true, lastRobust: expected });
    },
  );
});

describe.each(MONITORED_METHODS)("%s", (method) => {
  test("gives the fits that separate calls give, and repeats from its settings", () => {
    const monitor = monitorRegression(stars, { method });
    const residuals = monitoredResiduals(monitor, stars, [10, 3]);
    for (const point of [0, 20, 49]) {
      const fit = fitRegression(method, stars, { [monitor.parameter]: monitor.grid[point] });
      expectClose(monitor.coefficients[point], fit.coefficients, 1e-5);
      expectClose(monitor.tStatistics[point], fit.tStatistics, 1e-5);
      expectClose(
        residuals.map((row) => row[point]),
        [fit.residuals[10] / fit.scale, fit.residuals[3] / fit.scale],
        1e-5,
      );
    }
    expect(monitorRegression(stars, monitor.settings)).toEqual(monitor);
  });

  test("finds no switch in clean data", () => {
    const monitor = monitorRegression(regressionSample({ rows: 150, predictors: 2 }), { method });
    expect(monitor).toMatchObject({
      hasSwitch: false,
      lastRobust: monitor.grid[49],
      outliers: [],
      warnings: [],
    });
  });

  test("copes with an exact fit and an absurd value", () => {
    const x = Array.from({ length: 20 }, (_, row) => [row]);
    const monitor = monitorRegression(
      { x, y: x.map(([value]) => (value === 19 ? 1e300 : 3 + 2 * value)) },
      { method },
    );
    expect(monitor.outliers).toEqual([19]);
    expect(monitor.statuses[0]).toBe("exact");
    expect(
      [monitor.coefficients, monitor.scales, Object.values(monitor.correlations)]
        .flat(2)
        .every(Number.isFinite),
    ).toBe(true);
  });
});

test("a shift of the intercept alone is a switch, near the share of outliers", () => {
  const monitor = monitorRegression(
    regressionSample({ rows: 1000, predictors: 2, outlierShare: 0.2, shift: 30 }),
  );
  expect([0.21, 0.22]).toContain(monitor.lastRobust);
  expect(monitor.outlierCounts[0]).toBe(200);
});

test("on large data the switch is where a fresh search puts it, not where the robust minimum ends", () => {
  const data = regressionSample({ rows: 2000, predictors: 2, outlierShare: 0.1, shift: -10, leverage: 8 });
  const monitor = monitorRegression(data);
  const last = monitor.grid.indexOf(monitor.lastRobust);
  for (const point of [last, last + 1]) {
    expectClose(
      monitor.coefficients[point],
      fitS(data, { breakdown: monitor.grid[point] }).coefficients,
      1e-5,
    );
  }
});

test("a grid is put in order, and mistakes name the cure", () => {
  expect(monitorRegression(stars, { grid: [0.1, 0.5, 0.3, 0.3] })).toMatchObject({
    grid: [0.5, 0.3, 0.1],
    lastRobust: 0.3,
  });
  expect(() => monitorRegression(stars, { grid: [0.5] })).toThrow(/2 to 500/);
  expect(() => monitorRegression(stars, { grid: [0.5, 0.9] })).toThrow(/from 0.01 to 0.5/);
  expect(() => monitorRegression(stars, { breakdown: 0.3 })).toThrow(/no option "breakdown"/);
  expect(() => monitorRegression(stars, { method: "OLS" })).toThrow(/"S", "LTS"/);
});

test("tau over the breakdown point gives separate fits, and repeats from its settings", () => {
  const monitor = monitorRegression(stars, { method: "TAU", parameter: "breakdown", grid: [0.5, 0.3, 0.1] });
  monitor.grid.forEach((breakdown, point) =>
    expectClose(monitor.coefficients[point], fitRegression("TAU", stars, { breakdown }).coefficients, 1e-5),
  );
  expect(monitor).toMatchObject({ parameter: "breakdown", lastRobust: 0.3 });
  expect(monitorRegression(stars, monitor.settings)).toEqual(monitor);
  expect(() => monitorRegression(stars, { method: "TAU", efficiency: 0.9 })).toThrow(
    /over efficiency has no/,
  );
  expect(() => monitorRegression(stars, { parameter: "efficiency" })).toThrow(/no option "parameter"/);
});

test("a grid that begins past the switch has no safe setting", () => {
  const monitor = monitorRegression(stars, { grid: [0.1, 0.05] });
  expect(monitor).toMatchObject({ hasSwitch: true, lastRobust: NaN, outliers: zeroBased([11, 20, 30, 34]) });
  expect(monitor.warnings[0]).toMatch(/none is safe/);
});

test("the stars' t statistics change sign at the switch, and end near those of lm", () => {
  const { tStatistics, grid, lastRobust } = monitorRegression(stars);
  expect(tStatistics.map(([, slope]) => slope > 0)).toEqual(grid.map((value) => value >= lastRobust));
  expectClose(tStatistics[49], [5.49404, -1.44382], 0.02);
});

test("prior weights act as rows multiplied by their roots, and a weight of 0 leaves the row out", () => {
  const { x, y } = regressionSample({ rows: 50, predictors: 1, outlierShare: 0.1 });
  const weights = y.map((_, row) => (row === 2 ? 0 : 1 + (row % 3)));
  const used = [...y.keys()].filter((row) => row !== 2);
  const plain = {
    x: used.map((row) => [1, x[row][0]].map((value) => value * Math.sqrt(weights[row]))),
    y: used.map((row) => y[row] * Math.sqrt(weights[row])),
    intercept: false,
  };
  const [weighted, expected] = [{ x, y, weights }, plain].map((data) =>
    monitorRegression(data, { grid: [0.5, 0.2, 0.05] }),
  );
  expectClose([weighted.coefficients, weighted.scales], [expected.coefficients, expected.scales], 1e-5);
  expect(weighted.outliers).toEqual([0, 1, 3, 4]);
  const [left, later] = monitoredResiduals(weighted, { x, y, weights }, [2, 10]);
  expect(left).toEqual([NaN, NaN, NaN]);
  expectClose(later, monitoredResiduals(expected, plain, [9])[0], 1e-4);
});
