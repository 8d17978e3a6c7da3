import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { normalCdf } from "../core/distributions";
import { seededRandom } from "../core/random";
import { fitRegression } from "../methods/regression";
import { predict } from "../model/predict";
import { fitComedian, fitLms, fitLts, fitM, fitMM, fitOls, fitS, fitTau } from ".";

const count = (length: number) => Array.from({ length }, (_, index) => index);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

function noise(rows: number, predictors: number, seed: number, spread?: (x: number) => number) {
  const random = seededRandom(seed);
  const x = count(rows).map(() => count(predictors).map(() => random.normal()));
  return { x, y: x.map(([first]) => (spread?.(first) ?? 1) * random.normal()) };
}

test.each(["LTS", "LMS", "S", "MM", "TAU", "M", "COMEDIAN"])(
  "on noise with five rows a coefficient, %s has honest p-values, intervals and R²",
  (method) => {
    const samples = count(200).map((seed) => noise(20, 3, seed));
    const fits = samples.map((data) =>
      fitRegression(method, data, method === "COMEDIAN" ? {} : { starts: 10 }),
    );
    // Within 3 standard errors of 5%, for 600 slopes.
    expectClose(mean(fits.flatMap((fit) => fit.pValues.slice(1).map((p) => Number(p < 0.05)))), 0.05, 0.55);
    const covered = fits.map((fit) => {
      const { lower, upper } = predict(fit, [[1, -1, 0.5]], { interval: "prediction" });
      return normalCdf(upper[0]) - normalCdf(lower[0]);
    });
    expectClose(mean(covered), 0.95, 0.02);
    expect(
      Math.abs(mean(fits.map((fit, place) => fit.rSquared - fitOls(samples[place]).rSquared))),
    ).toBeLessThan(0.06);
  },
);

test("MM stays under 8% when the spread is uneven", () => {
  const fits = count(300).map((seed) =>
    fitMM(
      noise(100, 1, seed, (x) => Math.exp(x / 2)),
      { starts: 5 },
    ),
  );
  expect(mean(fits.map((fit) => Number(fit.pValues[1] < 0.05)))).toBeLessThan(0.08);
});

test("skewed errors leave standard errors that shrink with the rows", () => {
  const { x, y } = noise(5000, 1, 1);
  const data = { x, y: y.map((value) => Math.exp(value / 2)) };
  expect(fitLts(data, { starts: 10 }).standardErrors[0]).toBeLessThan(3 * fitOls(data).standardErrors[0]);
});

test("a raw fit has intervals, or says why not", () => {
  const data = regressionSample({ rows: 40, predictors: 1 });
  const { lower, upper } = predict(fitLts(data, { reweight: false }), [[0]]);
  expect([lower[0] < 1, upper[0] > 1]).toEqual([true, true]);
  expect(fitLts(data, { reweight: false, standardErrors: "weighted" }).warnings.join()).toMatch(
    /no standard errors or intervals/,
  );
});

test("an MM fit that a near group pulls says so, and a clean one does not", () => {
  const warned = (outlierShare: number) =>
    count(12).filter((seed) => {
      const data = regressionSample({ rows: 200, predictors: 5, outlierShare, shift: 5, seed });
      return fitMM(data, { starts: 200 }).warnings.join().includes("pull this fit");
    }).length;
  expect(warned(0.3)).toBeGreaterThanOrEqual(10);
  expect(warned(0)).toBe(0);
});

describe("an option given in vain draws a warning", () => {
  const data = regressionSample({ rows: 20, predictors: 1 });

  test.each([fitLts, fitLms, fitS, fitMM, fitTau, fitM, fitComedian, fitOls])("when misspelt", (fit) => {
    const options = { breakdwon: 0.1, seed: 2 };
    expect(fit(data, options).warnings).toEqual([expect.stringContaining('no option "breakdwon"')]);
  });

  test.each([
    ["alpha", () => fitComedian(data, { rule: "satman", alpha: 0.05 })],
    ["efficiency", () => fitMM(data, { breakdown: 0.1, efficiency: 0.7 })],
    ["maxIterations", () => fitLms(data, { algorithm: "elemental", maxIterations: 5 })],
    ["weights", () => predict(fitOls(data), [[0]], { weights: [2] })],
  ])("when %s has no effect", (name, call) => {
    expect(call().warnings.join()).toContain(`"${name}" has no effect`);
  });
});
