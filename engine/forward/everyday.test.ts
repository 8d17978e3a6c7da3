import { expectClose } from "../../test/support/close";
import { DISCRETE_KINDS, discreteTable } from "../../test/support/discrete";
import { regressionSample } from "../../test/support/synthetic";
import { fitMcd, scoreNewRows } from "../multivariate";
import { fitLts, fitMM } from "../regression";
import { forwardSearch, multivariateForwardSearch } from ".";

const numbers = (text) => text.trim().split(/\s+/).map(Number);
const column = (values) => values.map((value) => [value]);
const alone = (y) => ({ x: y.map(() => []), y });

test("a 0/1 column flags no 1, in the past or in new rows", () => {
  const incomes = numbers(`44.3 54.9 39.9 57.2 45.3 140 55.5 47.9 63 58 39.8 67.8 59.6 52.7 43.7 54.6 56.4 49
    58.6 56 33.5 57.9 42.3 41.7 45.3 43.2 59.3 43.4 56.1 56.2 58.5 49 51.2 47.7 56.9
    57.5 56 58.9 60 55.7 44.2 52.4 66.5 49.3 48.5 53.1 53 56.2 57.1 48.1 47.6 46.1 44.6
    52.6 58.5 58.2 55.9 38.3 40.7 50`);
  const ages = numbers(`31 49 42 41 44 37 35 34 28 52 33 42 34 51 46 45 30 53 45 50 59 42 53 42 57 37 25 31
    32 42 28 38 35 39 41 33 33 48 40 42 38 42 29 51 38 44 34 34 39 31 35 41 39 42 34 39
    36 39 40 38`);
  const x = incomes.map((income, row) => [income, ages[row], Number(row % 10 < 3)]);
  const fit = multivariateForwardSearch(x);
  expect([fit.status, fit.outliers]).toEqual(["converged", [5]]);
  expect(multivariateForwardSearch(x, fit.settings)).toEqual(fit);
  expect(
    scoreNewRows(x, fit, [
      [50, 40, 1],
      [140, 40, 0],
    ]).outliers,
  ).toEqual([1]);
});

test.each([
  ["regression", (x) => forwardSearch({ x: x.map((row) => row.slice(1)), y: x.map(([y]) => y) })],
  ["multivariate", multivariateForwardSearch],
])("the %s search leaves discrete data alone, and finds a wild value in it", (_, search) => {
  let alarms = 0;
  for (const kind of Object.keys(DISCRETE_KINDS)) {
    for (let seed = 0; seed < 6; seed++)
      alarms += Number(search(discreteTable(kind, 60, 1 + (seed % 3), seed).clean).outliers.length > 0);
    expect([kind, search(discreteTable(kind, 60, 2).spoilt).outliers]).toEqual([kind, [0]]);
  }
  // At 2.5%, more than 5 of 78 has a chance of 0.014; the study measures this closely.
  expect(alarms).toBeLessThanOrEqual(5);
});

test.each(["rounded, σ = 0.4 steps", "ratings, mostly 5", "one 0/1 column, 30% ones"])(
  "one stray decimal among %s gets no other row flagged",
  (kind) => {
    for (let seed = 1; seed <= 8; seed++) {
      const { clean: rows } = discreteTable(kind, 60, 2, seed);
      rows[0][0] += 0.37;
      const data = { x: rows.map(([, x]) => [x]), y: rows.map(([y]) => y) };
      const fits = [forwardSearch(data), fitMM(data), fitLts(data), fitMcd(rows)];
      expect(fits.flatMap(({ outliers }) => outliers).filter((row) => row > 0)).toEqual([]);
    }
  },
);

describe("one variable", () => {
  const invoices =
    numbers(`42.42 42.55 43.12 43.18 43.98 44.18 44.86 44.89 45.78 46.54 47.16 47.32 47.69 47.69
    48.29 48.79 48.93 49.08 49.76 49.82 50.8 50.84 51.19 51.53 51.96 53.71 53.84 55.58
    58.49 59.51`);

  test("sorted and clean, gets its mean and no flag", () => {
    const fit = forwardSearch(alone(invoices));
    expect([fit.outliers, fit.warnings]).toEqual([[], []]);
    expectClose(fit.coefficients, invoices.reduce((sum, value) => sum + value) / 30);
  });

  test("gives up a group whatever the order", () => {
    const { y, outliers } = regressionSample({ rows: 200, predictors: 0, outlierShare: 0.15 });
    expect(forwardSearch(alone(y)).outliers).toEqual(outliers);
    const sorted = forwardSearch(alone(y.toSorted((left, right) => right - left)));
    expect([sorted.outliers, sorted.warnings]).toEqual([outliers, []]);
  });
});

describe("a table too small for the rule", () => {
  test("three values", () => {
    const y = [5, 8, 1900];
    for (const fit of [multivariateForwardSearch(column(y)), forwardSearch(alone(y))]) {
      expect(fit).toMatchObject({ outliers: [2], cleanSize: 2, trace: { size: [2] } });
      expect(fit.warnings.join()).toMatch(/too few rows.*withstands at most 1 wild row/);
    }
  });

  test("six years", () => {
    const data = {
      x: column([2018, 2019, 2020, 2021, 2022, 2023]),
      y: [52100, 60800, 83500, 188000, 131200, 152900],
    };
    const fit = forwardSearch(data);
    expect(fit.outliers).toEqual([3]);
    expect(fit.warnings.join()).toMatch(/method MM.*withstands at most 2 wild rows/);
    expect(forwardSearch(data, fit.settings)).toEqual(fit);
  });

  test("six standards read to three decimals are no exact fit", () => {
    const fit = forwardSearch({ x: column([0, 2, 4, 6, 8, 10]), y: [0, 0.101, 0.202, 0.305, 0.404, 0.503] });
    expect([fit.status, fit.outliers]).toEqual(["converged", []]);
  });

  test("smaller still, the refusal names what works", () => {
    expect(() => forwardSearch({ x: column([1, 2, 3]), y: [2, 4, 7] })).toThrow(/OLS/);
    expect(() => multivariateForwardSearch(regressionSample({ rows: 6, predictors: 3 }).x)).toThrow(
      /ROBUST.DISTANCES with method "Classical"/,
    );
  });
});
