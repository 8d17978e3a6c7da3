import { expectClose } from "../../test/support/close";
import { diagnose } from "../diagnostics/diagnose";
import { fitRegression } from "../methods/regression";
import { predict } from "../model/predict";

const column = (values: number[]) => values.map((value) => [value]);

describe.each(["LTS", "LMS", "S", "MM", "TAU", "M", "COMEDIAN"])("%s", (method) => {
  test("fits four values as lm does, and withstands one that is wild", () => {
    const x = column([1, 4, 6, 8]);
    const fit = fitRegression(method, { x, y: [5, 7, 9, 12] });
    expectClose(fit.coefficients, [3.59, 0.981], 1e-3);
    expect(fit.warnings.join()).toMatch(/withstands at most 1 wild row\b/);
    expect(fitRegression(method, { x, y: [5, 7, 9000, 12] }).outliers).toEqual([2]);
  });

  test("withstands two wild rows of six, and one of three values", () => {
    const six = fitRegression(method, {
      x: column([1, 2, 3, 4, 5, 6]),
      y: [1.02, 500.1, 2.95, 4.03, 700.3, 6.01],
    });
    expect(six.outliers).toEqual([1, 4]);
    expectClose(six.coefficients[1], 1, 0.01);
    expectClose(fitRegression(method, { x: [[], [], []], y: [5, 8, 1900] }).coefficients, [6.5]);
  });

  test("fits a quadratic to six standards without the bad one", () => {
    const x = [0, 1, 2, 4, 6, 8].map((level) => [level, level * level]);
    const fit = fitRegression(method, { x, y: [0.003, 0.098, 0.19, 0.47, 0.531, 0.668] });
    // R's lm on the other five.
    expectClose(fit.coefficients, [0.00081, 0.10024, -0.002077], 3e-3);
    expect([...fit.outliers, ...fit.borderline]).toEqual([3]);
  });

  test("forecasts from 24 months with month effects, and says that it cannot tell the two Mays apart", () => {
    const y = [
      181, 179, 200, 212, 205, 210, 222, 221, 211, 225, 240, 271, 194, 203, 210, 227, 296, 233, 242, 238, 236,
      236, 265, 299,
    ];
    const months = "Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
    const rowOf = (period: number) => [
      period,
      ...months.map((_, month) => Number((period - 1) % 12 === month + 1)),
    ];
    const fit = fitRegression(method, {
      x: y.map((_, row) => rowOf(row + 1)),
      y,
      names: ["Period", ...months],
    });
    // R's lm without the spike.
    expectClose(predict(fit, [rowOf(25), rowOf(36)]).values, [216.3, 313.8], 3e-4);
    expect(fit.warnings.join()).toMatch(/"May" are flagged, so the data cannot tell/);
  });

  test("leaves no regular row of no weight many scales out", () => {
    const data = {
      x: column([100, 180, 280, 30, 220, 6]),
      y: [3.08191, 3.16548, 2.50144, 3.65066, 3.04452, 3.66099],
    };
    const { scaledResiduals, kinds } = diagnose(data, fitRegression(method, data));
    expect(scaledResiduals.filter((size, row) => kinds[row] === "regular" && Math.abs(size) > 4.2)).toEqual(
      [],
    );
  });

  test("names least squares where no row can be spared", () => {
    expect(() => fitRegression(method, { x: column([1, 2, 3]), y: [2, 4, 7] })).toThrow(
      /at least 4 rows.*Method "OLS"/,
    );
  });
});

test("a row with no say that is too near to flag is a suspect", () => {
  const y = [1.1, 1.9, 3.05, 4.73, 4.95, 6.1, 6.9];
  const data = { x: column([1, 2, 3, 4, 5, 6, 7]), y };
  const fit = fitRegression("LTS", data);
  expect(fit.outliers).toEqual([]);
  expect(diagnose(data, fit).kinds[3]).toBe("suspect");
});

test("a fourth power of dates is dropped with the cure, which works", () => {
  const days = Array.from({ length: 30 }, (_, day) => day);
  const y = days.map((day) => 0.002 * (day - 12) ** 4 + Math.sin(7 * day));
  const powers = (start: number) => days.map((day) => [1, 2, 3, 4].map((power) => (start + day) ** power));
  expect(fitRegression("MM", { x: powers(45300), y }).warnings.join()).toMatch(
    /"x4".*subtract a starting value/,
  );
  expectClose(fitRegression("MM", { x: powers(0), y }).coefficients[4], 0.002, 0.05);
});
