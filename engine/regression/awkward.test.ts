import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { seededRandom } from "../core/random";
import { fitLts, fitMM, fitOls, fitS, fitTau } from ".";
import { fitRegression, REGRESSION_METHODS } from "../methods/regression";

const count = (length: number) => Array.from({ length }, (_, index) => index);
const names = REGRESSION_METHODS.map(({ name }) => name);
const robustNames = names.filter((name) => name !== "OLS");
const sample = regressionSample({ rows: 60, predictors: 2, outlierShare: 0.05, shift: 20 });
const line = {
  x: count(20).map((row) => [row + 1]),
  y: count(20).map((row) => (row === 19 ? 500 : 5 + 2 * row)),
};

/** One slope, and an offset for each level. */
function categories(sizes: number[], shiftOf: (level: number, place: number) => number) {
  const random = seededRandom(7);
  const rows = sizes.flatMap((size, level) =>
    count(size).map((place) => ({ level, shift: shiftOf(level, place), value: random.normal() })),
  );
  return {
    x: rows.map(({ level, value }) => [
      value,
      ...count(sizes.length - 1).map((other) => Number(level === other + 1)),
    ]),
    y: rows.map(({ level, shift, value }) => value + 3 * level + shift + random.normal()),
    names: ["size", ...count(sizes.length - 1).map((level) => `level ${level + 1}`)],
    outliers: rows.flatMap(({ shift }, row) => (shift ? [row] : [])),
  };
}

describe.each(robustNames)("%s", (method) => {
  test("finds an exact line, and says why there are no p-values", () => {
    const fit = fitRegression(method, line);
    expectClose(fit.coefficients, [3, 2]);
    expect(fit).toMatchObject({ status: "exact", scale: 0, outliers: [19] });
    expect(fit.warnings.join()).toMatch(/no p-values/);
  });

  test("says when most responses are equal", () => {
    const { x, y } = regressionSample({ rows: 100, predictors: 2 });
    const fit = fitRegression(method, { x, y: y.map((value, row) => (row % 5 < 3 ? 7 : value)) });
    expect(fit.status).toBe("exact");
    expect(fit.warnings.join()).toMatch(/60 of 100 responses equal 7.*lower breakdown/);
  });

  test.each(["x", "y"])("flags 1e300 in %s, and leaves the rest alone", (place) => {
    const fitWith = (wild: number) =>
      fitRegression(method, {
        x: sample.x.map((row, index) => (index === 0 && place === "x" ? [wild, row[1]] : row)),
        y: sample.y.map((value, index) => (index === 0 && place === "y" ? wild : value)),
      });
    const fit = fitWith(1e300);
    expect(fit.outliers).toEqual([0, 1, 2]);
    // Huber's M-estimate follows any leverage point short of absurd, so it is compared with the data as it was.
    const mild = method === "M" ? fitRegression(method, sample) : fitWith(1000);
    expectClose(fit.coefficients, mild.coefficients, 0.05, 1);
    expect(
      [...fit.residuals, ...fit.fitted, ...fit.standardErrors, fit.rSquared].every(Number.isFinite),
    ).toBe(true);
  });

  test("names a level whose rows contradict each other", () => {
    const fit = fitRegression(
      method,
      categories([72, 2, 2], (level, place) => (level === 2 ? 100 * place - 50 : 0)),
    );
    expect(fit.warnings.join()).toMatch(/"level 2" (was set aside|are flagged)/);
  });

  test("does not rest a category on its outliers", () => {
    const data = categories([800, ...count(14).map(() => 16)], (_, place) => (place % 4 ? 0 : 20));
    expect(fitRegression(method, data).outliers).toEqual(data.outliers);
  });
});

describe.each(names)("%s", (method) => {
  const plain = fitRegression(method, sample);

  test("fits one large level and fourteen of two rows, for every seed", () => {
    const data = categories([72, ...count(14).map(() => 2)], () => 0);
    for (const seed of [1, 2]) {
      const fit = fitRegression(method, data, { seed });
      expect(fit.status).toBe("converged");
      expectClose(fit.coefficients.slice(1), [1, ...count(14).map((level) => 3 * level + 3)], 1, 4);
      expectClose(fit.coefficients[1], 1, 0.5);
    }
  });

  test("names and drops redundant columns", () => {
    const fit = fitRegression(method, { x: sample.x.map(([a, b]) => [a, b, a + b, 5]), y: sample.y });
    expect(fit.droppedColumns).toEqual([2, 3]);
    expect(fit.warnings.join()).toMatch(/"x3".*"x4"/);
    expectClose(fit.coefficients, [...plain.coefficients, 0, 0], 1e-6);
  });

  test.each([1e-12, 1e12])("gives the same flags with timestamps for x and y times %p", (factor) => {
    const y = sample.y.map((value, row) => value + row);
    const near = fitRegression(method, { x: count(60).map((row) => [row]), y });
    const far = fitRegression(method, {
      x: count(60).map((row) => [1.7e9 + row]),
      y: y.map((value) => value * factor),
    });
    expect(far.outliers).toEqual(near.outliers);
    expectClose([far.coefficients[1], far.scale], [near.coefficients[1] * factor, near.scale * factor], 1e-7);
  });

  test("refuses 5 rows for 8 predictors, stating the rows needed", () => {
    expect(() => fitRegression(method, regressionSample({ rows: 5, predictors: 8 }))).toThrow(
      /needs at least \d+ rows/,
    );
  });

  test("gives identical rows identical flags when responses are whole numbers", () => {
    const random = seededRandom(3);
    const x = count(300).map(() => [random.integer(3), random.integer(2)]);
    const y = x.map(([a, b], row) => Math.round(a + b + random.normal()) + (row % 30 ? 0 : 15));
    const { outliers, status } = fitRegression(method, { x, y });
    const keys = (flagged: boolean) =>
      count(300)
        .filter((row) => outliers.includes(row) === flagged)
        .map((row) => `${x[row]} ${y[row]}`);
    expect(status).toBe("converged");
    expect(keys(true).filter((key) => keys(false).includes(key))).toEqual([]);
    expect(outliers).toEqual(expect.arrayContaining(count(10).map((index) => 30 * index)));
  });
});

test.each(["S", "MM", "TAU", "M"])("%s still converges with a good row very far out", (method) => {
  const fitAt = (far: number) =>
    fitRegression(method, { x: [...sample.x, [far, far]], y: [...sample.y, 1 + 2 * far] });
  expectClose(fitAt(1e9).coefficients, fitAt(1e4).coefficients, 1e-3);
});

test("an absurd row that a low breakdown point lets in leaves a result", () => {
  const data = { x: [...sample.x, [20, 20]], y: [...sample.y, 1e300] };
  for (const fit of [fitS, fitTau, fitMM])
    expect(fit(data, { breakdown: 0.01 }).coefficients.every(Number.isFinite)).toBe(true);
});

test("just under half the rows on a plane is not an exact fit", () => {
  const y = count(101).map((row) => (row % 2 ? 3 : row % 4 ? 2 : 4));
  const fit = fitLts({ x: y.map(() => []), y });
  expect(fit.status).toBe("converged");
  expect(fit.scale).toBeGreaterThan(0.1);
  expect(fit.outliers).toEqual([]);
});

test("a lower breakdown point models the rows beside a tied majority", () => {
  const { x, y } = regressionSample({ rows: 100, predictors: 2 });
  const data = { x, y: y.map((value, row) => (row % 5 < 3 ? 1 : value)) };
  expect([fitLts, fitS].map((fit) => fit(data, { breakdown: 0.1 }).status)).toEqual([
    "converged",
    "converged",
  ]);
});

test("least squares takes every value at its word, down to as many rows as terms", () => {
  expect(fitOls(line)).toMatchObject({ status: "converged", outliers: [19] });
  const through = fitOls({ x: [[1], [3]], y: [2, 8] });
  expectClose(through.coefficients, [-1, 3]);
  expect(through).toMatchObject({ status: "exact", degreesOfFreedom: 0, outliers: [] });
  const wild = fitOls({ x: line.x, y: line.y.map((value, row) => (row === 19 ? 1e300 : value)) });
  expectClose(wild.coefficients[1], (1e300 * 9.5) / 665);
  expect(wild.outliers).toEqual([19]);
});
