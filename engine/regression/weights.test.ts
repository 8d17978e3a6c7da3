import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { diagnose } from "../diagnostics/diagnose";
import { fitRegression } from "../methods/regression";
import { overallF } from "../model/overall-f";
import { predict } from "../model/predict";
import { fitLts, fitMM, fitOls } from ".";

const { x, y, weights, newX, newWeights, ols, mm, unweightedRSquared } = fixture("r-weights");
const data = { x, y, weights };

test("weighted least squares is lm's", () => {
  const fit = fitOls(data);
  const { coefficients, standardErrors, tStatistics, pValues } = fit;
  expectClose(
    coefficients.map((value, term) => [value, standardErrors[term], tStatistics[term], pValues[term]]),
    ols.table,
  );
  expectClose([fit.scale, fit.rSquared, overallF(fit)], [ols.scale, ols.rSquared, ols.f]);
  expectClose([fit.fitted, fit.residuals], [ols.fitted, ols.residuals]);
  const { values, lower, upper, warnings } = predict(fit, newX, {
    interval: "prediction",
    weights: newWeights,
  });
  expectClose(
    values.map((value, row) => [value, lower[row], upper[row]]),
    ols.prediction,
  );
  expect(warnings).toEqual([]);
  expect(predict(fit, newX, { interval: "prediction" }).warnings).toEqual([
    expect.stringContaining("weight 1"),
  ]);
});

test("the weighted MM fit is lmrob's", () => {
  const fit = fitMM(data);
  expectClose(
    fit.coefficients,
    mm.table.map(([estimate]) => estimate),
    1e-5,
  );
  expectClose(fit.uncorrectedScale, mm.scale, 1e-5);
  expectClose(fit.fitted, mm.fitted, 1e-5, 1);
  expectClose(fit.weights, [...mm.weights, 0], 1e-5, 1);
  expect(fit.outliers).toEqual([0, 1, 2]);
  expectClose(
    fitMM(data, { standardErrors: "sandwich" }).standardErrors,
    mm.table.map(([, error]) => error),
    1e-5,
  );
  expectClose(fitMM({ x, y }).rSquared, unweightedRSquared, 1e-5);
});

describe.each(["LTS", "LMS", "S", "MM", "TAU", "M", "COMEDIAN", "OLS", "FSR"])("%s", (method) => {
  const fit = fitRegression(method, data);

  test("ignores the unit of the weights", () => {
    const other = fitRegression(method, { x, y, weights: weights.map((weight) => weight * 1e-24) });
    expectClose([other.coefficients, other.standardErrors], [fit.coefficients, fit.standardErrors], 1e-6);
    expectClose([other.scale * 1e12, other.rSquared], [fit.scale, fit.rSquared], 1e-6);
    expect(other.outliers).toEqual(fit.outliers);
  });

  test("leaves out a row of weight 0, and stays level with the data", () => {
    const sample = regressionSample({ rows: 30, predictors: 1, outlierShare: 0.04 });
    const plain = fitRegression(method, sample);
    const padded = fitRegression(method, {
      x: [[2], ...sample.x],
      y: [1000, ...sample.y],
      weights: [0, ...sample.y.map(() => 1)],
    });
    const expected = plain.coefficients[0] + 2 * plain.coefficients[1];
    expectClose([padded.standardErrors, padded.rSquared], [plain.standardErrors, plain.rSquared], 1e-6);
    expectClose(padded.fitted, [expected, ...plain.fitted], 1e-6, 1);
    expectClose(padded.residuals, [1000 - expected, ...plain.residuals], 1e-6, 1);
    expectClose(padded.weights, [0, ...plain.weights], 1e-6, 1);
    expect(padded.outliers).toEqual([1]);
  });

  test("finds the one bad standard of a calibration with 3% scatter", () => {
    const levels = [1, 2, 5, 10, 50, 100, 500, 1000].flatMap((level) => [level, level, level]);
    const areas = [
      103, 102.7, 99, 210.9, 290, 203.2, 510.8, 503.8, 504.9, 1029, 1020.5, 975.8, 5035.3, 4849.6, 5318.3,
      10208.8, 9806.4, 9687.1, 48783.6, 47221.3, 48772, 100496.7, 96763.2, 103479.7,
    ];
    const curve = fitRegression(method, {
      x: levels.map((level) => [level]),
      y: areas,
      weights: levels.map((level) => level ** -2),
    });
    expect(curve.outliers).toEqual([4]);
    // Weighted lmrob.
    if (method === "MM") expectClose(curve.coefficients, [2.904, 99.741], 2e-4);
  });
});

test("weighted LTS is LTS of the rows times the roots of their weights", () => {
  const roots = weights.slice(0, -1).map(Math.sqrt);
  const scaled = fitLts({
    x: roots.map((root, row) => [1, ...x[row]].map((value) => value * root)),
    y: roots.map((root, row) => y[row] * root),
    intercept: false,
  });
  const { raw } = fitLts({ x: [x[39], ...x], y: [0, ...y], weights: [0, ...weights] });
  expectClose([raw.coefficients, raw.objective], [scaled.raw.coefficients, scaled.raw.objective], 1e-8);
  expect(raw.subset).toEqual(scaled.raw.subset.map((row) => row + 1));
});

test("an exact line stays exact under weights of any size", () => {
  const levels = Array.from({ length: 12 }, (_, row) => 3 ** row);
  const fit = fitMM({
    x: levels.map((level) => [level]),
    y: levels.map((level, row) => 0.1 + 0.7 * level + Number(row === 5)),
    weights: levels.map((level) => level ** -2),
  });
  expect(fit).toMatchObject({ status: "exact", outliers: [5] });
});

test("the outlier map scales each residual by its own weight", () => {
  const fit = fitMM(data);
  const { scaledResiduals, kinds } = diagnose(data, fit);
  expectClose(scaledResiduals[7], (fit.residuals[7] * Math.sqrt(weights[7])) / fit.scale);
  expect([kinds[0], kinds[39]]).toEqual(["vertical outlier", "left out"]);
});

test("bad weights are refused with the cure", () => {
  expect(() => fitMM({ x, y, weights: [-1, ...weights.slice(1)] })).toThrow(/weights\[0\] is -1.*use 0/);
  expect(() => fitMM({ x, y, weights: [1, 2] })).toThrow(/weights has 2 rows but x has 40/);
  expect(() => fitMM({ x, y, weights: weights.map(() => NaN) })).toThrow(/not a finite number/);
  expect(() => fitMM({ x, y, weights: weights.map(() => 0) })).toThrow(/has 0, besides 40 of weight 0/);
});
