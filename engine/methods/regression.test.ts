import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { RobustError } from "../core/errors";
import { seededRandom } from "../core/random";
import { fitComedian, fitLts, fitMM, fitOls, fitS } from "../regression";
import { fitRegression, REGRESSION_METHODS } from "./regression";

const data = regressionSample({ rows: 50, predictors: 2, outlierShare: 0.1 });

describe.each(REGRESSION_METHODS)("$name", ({ name, options, mainSetting }) => {
  test("has settings that are valid options and repeat the fit", () => {
    const frozen = { x: data.x.map((row) => Object.freeze([...row])), y: Object.freeze([...data.y]) };
    const fit = fitRegression(name.toLowerCase(), frozen, { seed: 5, intercept: false });
    expect(options).toEqual(expect.arrayContaining(Object.keys(fit.settings)));
    if (mainSetting) expect(fit.settings[mainSetting.name]).toBe(mainSetting.default);
    expect(fitRegression(name, data, fit.settings)).toEqual(fit);
    expect(fit.borderline.filter((row) => fit.outliers.includes(row))).toEqual([]);
  });

  test("refuses a wrong value for each option", () => {
    for (const option of options)
      expect(() => fitRegression(name, data, { [option]: "wrong" })).toThrow(RobustError);
  });
});

test.each(["LTS", "LMS", "S", "MM", "TAU", "M", "COMEDIAN"])(
  "%s reports rising progress on large data",
  (method) => {
    const large = regressionSample({ rows: 4000, predictors: 2, outlierShare: 0.1 });
    const shares = [];
    const fit = fitRegression(method, large, { onProgress: (share) => shares.push(share) });
    expect(fit.outliers).toEqual(large.outliers);
    expect(shares.length).toBeGreaterThan(5);
    expect(shares.filter((share, at) => !(share >= (shares[at - 1] ?? 0) - 1e-12 && share <= 1))).toEqual([]);
  },
);

test("mistakes name the cure", () => {
  expect(() => fitRegression("ridge", data)).toThrow(/"LTS", "LMS".*but it is "ridge"/);
  expect(() => fitRegression("LTS", data, { efficiency: 0.9 })).toThrow(
    /LTS has no option "efficiency". Its options are breakdown/,
  );
  expect(() => fitLts(data, { breakdown: 0.2, coverage: 40 })).toThrow(/only one/);
  expect(() => fitLts(data, { coverage: 20 })).toThrow(/from 27 to 50/);
  expect(() => fitS(data, { rho: "huber" as never })).toThrow(/"bisquare"/);
});

test("coverage is a count or a share, and full coverage is least squares", () => {
  expect(fitLts(data, { coverage: 40 }).raw.subset).toHaveLength(40);
  expect(fitLts(data, { coverage: 0.75 }).raw).toEqual(fitLts(data, { breakdown: 0.25 }).raw);
  expectClose(fitLts(data, { breakdown: 0 }).raw.coefficients, fitOls(data).coefficients);
});

test("iterating every start beats the elemental fits, and the fast search beats both", () => {
  const [elemental, iterated, fast] = (["elemental", "iterated", "fast"] as const).map(
    (algorithm) => fitLts(data, { algorithm, starts: 100 }).raw.objective,
  );
  expect(iterated).toBeLessThan(elemental);
  expect(fast).toBeLessThanOrEqual(iterated * (1 + 1e-12));
});

test.each([fitS, fitMM, fitComedian])("running out of iterations is a visible status", (fit) => {
  const result = fit(regressionSample({ rows: 300, predictors: 3 }), { maxIterations: 1 });
  expect(result.status).toBe("iteration-limit");
  expect(result.warnings.join()).toMatch(/did not settle/);
});

// The design of Table 2 in Rousseeuw and Van Driessen (2006).
test.each([
  [500, 4],
  [1000, 9],
  [50_000, 4],
])(
  "LTS and MM recover the plane from %i rows and %i predictors with many bad leverage points",
  (rows, predictors) => {
    const random = seededRandom(11);
    const x = Array.from({ length: rows }, () =>
      Array.from({ length: predictors }, () => 10 * random.normal()),
    );
    const y = x.map((row) => row.reduce((sum, value) => sum + value, 1 + random.normal()));
    for (let row = 0; row < rows * (predictors < 9 ? 0.4 : 0.35); row++)
      x[row][0] = 100 + 10 * random.normal();
    for (const fit of [fitLts, fitMM])
      expectClose(
        fit({ x, y }).coefficients.slice(1),
        x[0].map(() => 1),
        0.03,
      );
  },
);

test("the comedian method withstands the most leverage points that it can (Satman 2013, Table 4)", () => {
  const random = seededRandom(1);
  const x = Array.from({ length: 1000 }, () => Array.from({ length: 4 }, () => 10 * random.normal()));
  const y = x.map((row) => row.reduce((sum, value) => sum + 5 * value, 5 + random.normal()));
  const moved = x.map((row, at) => (at < 497 ? row.map((value) => value + 100 + 10 * random.normal()) : row));
  expect(fitComedian({ x: moved, y }).outliers).toEqual(Array.from({ length: 497 }, (_, row) => row));
});

test("an indefinite comedian matrix is repaired, and the result says so", () => {
  const random = seededRandom(2);
  // Columns that nearly agree make the matrix singular or worse.
  const x = Array.from({ length: 200 }, (_, row) => [row - 99.5, row - 99.5 + 0.01 * random.normal()]);
  const fit = fitComedian({ x, y: x.map(([value], row) => value + random.normal() + (row % 20 ? 0 : 50)) });
  expect(fit.warnings.join()).toMatch(/not positive definite/);
  expect(fit.outliers).toHaveLength(10);
});
