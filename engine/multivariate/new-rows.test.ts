import { expectClose } from "../../test/support/close";
import { normalCloud } from "../../test/support/multivariate";
import { fitCovariance, fitMcd, scoreNewRows } from ".";

const column = (values) => values.map((value) => [value]);

test("one variable gets the t prediction limit of its unflagged past", () => {
  const past = column([
    20.83, 20.85, 21.2, 19.66, 20.98, 19.17, 19.35, 18.97, 21.21, 19.78, 20.06, 18.79, 20.22, 18.7, 20.39,
    21.25, 19.56, 19.87, 20.77, 20.35, 21.71, 19.55, 20.64, 19.26, 19.1, 19.23, 19.65, 19.12, 17.99, 20.54,
    500,
  ]);
  const scores = scoreNewRows(past, fitMcd(past), [[1000], [20.3]]);
  // R, without the 500: abs(new - mean(x)) / sd(x), and sqrt(1 + 1/30) * qt(1 - 0.01/2/2, 29).
  expectClose([scores.distances, scores.cutoff], [1074.575, 0.3746233154, 3.088265796], 1e-7);
  expect(scores.outliers).toEqual([0]);
});

test("the classical estimate gives its own rows their own distances, in any units", () => {
  const x = normalCloud({ rows: 40, columns: 3, outlierShare: 0.1 }).x.map(([a, b, c]) => [
    1e6 + a,
    1e-9 * (a + b),
    c,
  ]);
  const fit = fitCovariance("Classical", x);
  expectClose(scoreNewRows(x, fit, x).distances, fit.distances, 1e-7);
});

test.each(["simultaneous", "individual"] as const)(
  "the %s rule holds its level against a short past",
  (rule) => {
    let [batches, rows] = [0, 0];
    for (let seed = 0; seed < 400; seed++) {
      const { x } = normalCloud({ rows: 50, columns: 3, seed });
      const past = x.slice(20);
      const { outliers } = scoreNewRows(past, fitMcd(past, { starts: 5 }), x.slice(0, 20), { rule });
      batches += Number(outliers.length > 0) / 400;
      rows += outliers.length / 8000;
    }
    if (rule === "simultaneous") expect(batches).toBeLessThanOrEqual(0.025);
    else expectClose(rows, 0.025, 0.3);
  },
);

test("a new row may not break a constant or a sum, but may have a rare 1", () => {
  const { x } = normalCloud({ rows: 60, columns: 2 });
  const past = x.map(([a, b]) => [a, b, a + b, 7]);
  const scores = scoreNewRows(past, fitMcd(past), [
    [1, 0.5, 1.5, 7],
    [1, 0.5, 1.6, 7],
    [1, 0.5, 1.5, 7.1],
    [1e300, 0, 1e300, 7],
  ]);
  expect(scores.outliers).toEqual([1, 2, 3]);
  expect(scores.distances.slice(1, 3)).toEqual([Infinity, Infinity]);
  const members = x.map((row, at) => [...row, Number(at === 9)]);
  expect(
    scoreNewRows(members, fitMcd(members), [
      [0, 0, 1],
      [0, 0, 9],
      [9, 0, 1],
    ]).outliers,
  ).toEqual([1, 2]);
});

test("other data and other columns are refused, and no new rows are none", () => {
  const { x } = normalCloud({ rows: 30, columns: 2 });
  const fit = fitMcd(x);
  expect(() => scoreNewRows(x.slice(1), fit, x)).toThrow(/data that was fitted/);
  expect(() => scoreNewRows(x, fit, [[1]])).toThrow(/same columns/);
  expect(scoreNewRows(x, fit, [])).toMatchObject({ distances: [], outliers: [] });
});
