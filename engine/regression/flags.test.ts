import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { normalQuantile, tTwoSidedQuantile } from "../core/distributions";
import { median } from "../core/select";
import { fitComedian, fitLms, fitLts, fitOls } from ".";
import { trimmedDegrees } from "./trimmed-fit";
import { fitRegression } from "../methods/regression";

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const rowsBeyond = (values: number[], limit: number) =>
  values.flatMap((value, row) => (Math.abs(value) > limit ? [row] : []));
const residualsFrom = ({ x, y }, [level, ...slopes]: number[]) =>
  y.map((value, row) => slopes.reduce((rest, slope, at) => rest - slope * x[row][at], value - level));
const pick = ({ x, y }, keep: (row: number) => boolean) => ({
  x: x.filter((_, row) => keep(row)),
  y: y.filter((_, row) => keep(row)),
});

test.each(["LTS", "LMS", "S", "TAU", "M", "COMEDIAN", "OLS"])(
  "%s rarely flags a clean sample, and its scale averages 1",
  (method) => {
    const options = ["COMEDIAN", "OLS"].includes(method) ? {} : { starts: 60 };
    const fits = Array.from({ length: 150 }, (_, seed) =>
      fitRegression(method, regressionSample({ rows: 30, predictors: 2, seed }), options),
    );
    // At the promised 2.5%, more than 8 has a chance of 1 in 70; the mean's standard error is 0.015.
    expect(fits.filter((fit) => fit.outliers.length > 0).length).toBeLessThanOrEqual(8);
    expectClose(mean(fits.map((fit) => fit.scale)), 1, 0.05);
  },
);

test.each(["LTS", "LMS", "MM"])("%s finds most of 30%% of rows shifted by six sigma", (method) => {
  const found = Array.from({ length: 8 }, (_, seed) => {
    const data = regressionSample({ rows: 500, predictors: 5, outlierShare: 0.3, shift: 6, seed });
    return fitRegression(method, data, { starts: 100 }).outliers.filter((row) => row < 150).length / 150;
  });
  expect(mean(found)).toBeGreaterThan(0.84);
});

test.each(["LTS", "MM"])("%s neither flags nor doubts more than a handful of 20,000 clean rows", (method) => {
  const fit = fitRegression(method, regressionSample({ rows: 20_000, predictors: 2 }));
  expect(fit.outliers).toEqual([]);
  expect(fit.borderline.length).toBeLessThan(6);
  expectClose(fit.scale, 1, 0.02);
});

test("the individual rule flags about alpha of clean rows, and Satman's about 9%", () => {
  const data = regressionSample({ rows: 5000, predictors: 2 });
  expectClose(fitLts(data, { rule: "individual" }).outliers.length, 125, 0.25);
  expectClose(fitRegression("MM", data, { rule: "individual", alpha: 0.1 }).outliers.length, 500, 0.15);
  const fit = fitComedian(data, { rule: "satman" });
  const residuals = residualsFrom(data, fit.raw.coefficients);
  const center = median(residuals);
  const deviations = residuals.map((residual) => Math.abs(residual - center));
  expect(fit.outliers).toEqual(rowsBeyond(deviations, 2.5 * median(deviations)));
  expectClose(fit.outliers.length, 0.092 * 5000, 0.15);
});

describe("the Bonferroni rule follows the equations of Torti et al., with a t cut-off for the raw fit", () => {
  const data = regressionSample({ rows: 61, predictors: 2, outlierShare: 0.2, shift: 5 });
  const rawCutoff = tTwoSidedQuantile(0.01 / 61, trimmedDegrees(32, 61));
  const limit = normalQuantile((61 + 32) / (2 * 61));
  const truncated = 1 - ((2 * 61) / 32) * limit * (Math.exp((-limit * limit) / 2) / Math.sqrt(2 * Math.PI));

  test.each([
    ["LMS", fitLms, (objective) => 1.4826 * (1 + 5 / 58) * Math.sqrt(objective)],
    ["LTS", fitLts, (objective) => Math.sqrt(objective / (32 * truncated))],
  ])("%s", (_, fit, scaleOf) => {
    const options = { rule: "bonferroni", algorithm: "elemental", starts: 1000 } as const;
    const raw = fit(data, { ...options, reweight: false });
    expect(raw.coefficients).toEqual(raw.raw.coefficients);
    expectClose(raw.scale, scaleOf(raw.raw.objective), 1e-5);
    expect(raw.outliers).toEqual(rowsBeyond(raw.residuals, rawCutoff * raw.scale));
    expect(raw.outliers).not.toEqual([]);

    const kept = fitOls(pick(data, (row) => !raw.outliers.includes(row)));
    const scale = Math.sqrt(kept.residualSumOfSquares / (61 - raw.outliers.length - 1));
    const cutoff = normalQuantile(1 - 0.01 / 61 / 2);
    const reweighted = fit(data, options);
    expectClose([...reweighted.coefficients, reweighted.scale], [...kept.coefficients, scale]);
    expect(reweighted.outliers).toEqual(rowsBeyond(residualsFrom(data, kept.coefficients), cutoff * scale));
  });
});

test("the trimmed scale has the published efficiency, and the degrees of freedom of FSDA's cut-off", () => {
  // The efficiency at half coverage is 30.67% (Croux and Rousseeuw 1992).
  expectClose(trimmedDegrees(500_000, 1_000_000), 306_700, 1e-3);
  expect(Math.round(trimmedDegrees(26, 50))).toBe(16);
});

test("least squares flags the rows that fail a test when left out", () => {
  const data = regressionSample({ rows: 25, predictors: 2, outlierShare: 0.08, shift: 6, leverage: 2 });
  // The t statistic of a dummy for one row is its deletion residual.
  const deletion = data.y.map(
    (_, row) =>
      fitOls({ x: data.x.map((cells, at) => [...cells, Number(at === row)]), y: data.y }).tStatistics[3],
  );
  for (const alpha of [0.01, 0.1, 0.3, 0.5]) {
    expect(fitOls(data, { rule: "individual", alpha }).outliers).toEqual(
      rowsBeyond(deletion, tTwoSidedQuantile(alpha, 21)),
    );
    expect(fitOls(data, { alpha }).outliers).toEqual(rowsBeyond(deletion, tTwoSidedQuantile(alpha / 25, 21)));
  }
});
