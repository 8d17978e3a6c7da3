import { expectClose } from "../../test/support/close";
import { COARSE_RESPONSES } from "../../test/support/coarse-responses";
import { seededRandom } from "../core/random";
import { fitRegression } from "../methods/regression";
import { predict } from "../model/predict";

const ROBUST = ["LTS", "LMS", "S", "MM", "TAU", "M", "COMEDIAN"];
const count = (length: number) => Array.from({ length }, (_, index) => index);
const column = (values: number[]) => values.map((value) => [value]);
const quickFit = (method: string, data) =>
  fitRegression(method, data, ["COMEDIAN", "OLS"].includes(method) ? {} : { starts: 10 });

test.each(COARSE_RESPONSES)("clean data is seldom flagged: $name, $rows rows", ({ draw }) => {
  const methods = [...ROBUST, "OLS"];
  const flagged = count(80).filter(
    (seed) => quickFit(methods[seed % 8], draw(seededRandom(seed))).outliers.length > 0,
  );
  // At 2.5%, more than 5 of 80 has a chance of 1 in 65.
  expect(flagged.length).toBeLessThanOrEqual(5);
});

describe.each(ROBUST)("%s", (method) => {
  test("takes a rounded calibration for what it is", () => {
    const fit = fitRegression(method, {
      x: column([0, 2, 4, 6, 8, 10]),
      y: [0, 0.101, 0.202, 0.305, 0.404, 0.503],
    });
    expect(fit).toMatchObject({ status: "converged", outliers: [] });
    // R's lm.
    expectClose([fit.coefficients[1], fit.standardErrors[1], fit.scale], [0.050386, 0.000159, 0.00133], 1e-3);
    const { lower, upper } = predict(fit, [[5]]);
    expect(upper[0] - lower[0]).toBeGreaterThan(0.001);
  });

  test("still finds a slip among rounded values, counts, ratings and zeros and ones", () => {
    for (const { draw, rows } of COARSE_RESPONSES.filter((recipe) => recipe.rows > 4)) {
      const { x, y } = draw(seededRandom(rows));
      y[2] += 33;
      expect(quickFit(method, { x, y }).outliers).toEqual([2]);
    }
  });

  test.each([
    ["a line with one row three off", (row) => 3 + 2 * row + (row === 4 ? 3 : 0)],
    ["amounts in tens with one a ten too high", (row) => 10 * row + (row === 4 ? 10 : 0)],
    ["a constant with one other value", (row) => (row === 4 ? 200 : 100)],
    ["zeros with one large value", (row) => (row === 4 ? 500 : 0)],
    ["prices for three quantities", (row) => 19.99 * (1 + (row % 3)) + (row === 4 ? 0.5 : 0)],
  ])("keeps %s exact", (_, response) => {
    const quantities = count(24).map((row) => [row, row % 3]);
    expect(quickFit(method, { x: quantities, y: count(24).map(response) })).toMatchObject({
      status: "exact",
      outliers: [4],
    });
  });

  test("gives the share of ones for a response of 0 and 1, however they are coded", () => {
    for (const one of [1, 100]) {
      const y = count(40).map((row) => (row % 4 ? 0 : one));
      const fit = quickFit(method, { x: y.map(() => []), y });
      expect(fit.outliers).toEqual([]);
      expectClose(fit.coefficients, [one / 4]);
    }
  });
});
