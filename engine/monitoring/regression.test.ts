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
