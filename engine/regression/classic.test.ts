import { expectClose } from "../../test/support/close";
import { fixture, zeroBased } from "../../test/support/reference";
import { fitLms, fitLts, fitM, fitMM, fitOls, fitS } from ".";

const { sets } = fixture("robustbase");

describe.each(Object.keys(sets))("%s against R", (name) => {
  const { x, y, lts, lms, s, mm, huber, ols } = sets[name];
  const data = { x, y };

  test("LTS finds the optimum of all subsets, and reweights it as ltsReg does", () => {
    const fit = fitLts(data);
    expectClose(fit.raw.objective, lts.objective);
    expectClose(fit.raw.coefficients, lts.rawCoefficients, 1e-7);
    expectClose(fit.raw.scale, lts.rawScale, 1e-5);
    expectClose(fit.coefficients, lts.coefficients, 1e-7);
    expect(fit.weights.flatMap((weight, row) => (weight ? [] : [row]))).toEqual(zeroBased(lts.rawRejected));
  });

  test("LTS finds it whatever the seed", () => {
    for (let seed = 2; seed < 7; seed++) expectClose(fitLts(data, { seed }).raw.objective, lts.objective);
  });

  test("LMS does at least as well as all elemental subsets", () => {
    const { raw } = fitLms(data);
    const squares = y.map(
      (value, row) =>
        x[row].reduce(
          (rest, cell, at) => rest - cell * raw.coefficients[at + 1],
          value - raw.coefficients[0],
        ) ** 2,
    );
    expectClose(raw.objective, squares.sort((left, right) => left - right)[lms.h - 1], 1e-7);
    expect(raw.objective).toBeLessThanOrEqual(lms.objective);
  });

  test("the S scale is as low as lmrob's, and MM agrees with it", () => {
    expectClose(fitS(data).uncorrectedScale, s.scale, 3e-4);
    const fit = fitMM(data);
    expect(fit.uncorrectedScale).toBeLessThanOrEqual(s.scale * (1 + 1e-4));
    mm.table.forEach(([estimate, error], term) => expectClose(fit.coefficients[term], estimate, 5e-4, error));
    expectClose(fit.weights, mm.weights, 2e-3, 1);
  });

  test("the sandwich is lmrob's", () => {
    // lmrob stops its S-estimate at a looser tolerance, which heart's nearly flat loss magnifies.
    expectClose(
      fitMM(data, { standardErrors: "sandwich" }).standardErrors,
      mm.table.map(([, error]) => error),
      3e-3,
    );
  });

  test("M agrees with rlm, and least squares with lm", () => {
    const fit = fitM(data);
    huber.coefficients.forEach((estimate, term) =>
      expectClose(fit.coefficients[term], estimate, 1e-3, ols[term][1]),
    );
    expectClose(fit.uncorrectedScale, huber.scale, 1e-3);
    const { coefficients, standardErrors, tStatistics, pValues } = fitOls(data);
    expectClose(
      coefficients.map((value, term) => [value, standardErrors[term], tStatistics[term], pValues[term]]),
      ols,
      1e-7,
    );
  });
});

test.each(["heart", "stars", "telef"])(
  "elemental LMS on every subset of %s is lqs without adjustment",
  (name) => {
    expectClose(fitLms(sets[name], { algorithm: "elemental" }).raw.objective, sets[name].lms.objective);
  },
);

// Rousseeuw and Van Driessen (2006), Table 1.
test.each([
  ["heart", [1, 2, 4, 5, 6, 7, 11, 12]],
  ["phosphor", [1, 2, 3, 4, 6, 7, 11, 12, 14, 15, 18]],
  ["coleman", [2, 5, 6, 7, 8, 9, 11, 13, 14, 15, 16, 19, 20]],
  ["wood", [2, 3, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 20]],
  ["salinity", [2, 3, 4, 6, 7, 12, 14, 15, 17, 18, 19, 20, 21, 22, 26, 27]],
  ["aircraft", [1, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 17, 20, 23]],
  ["delivery", [2, 5, 6, 7, 8, 10, 12, 13, 14, 15, 17, 21, 22, 25]],
])("the LTS subset of %s is the published one", (name, subset) => {
  expect(fitLts(sets[name]).raw.subset).toEqual(zeroBased(subset));
});

// Hawkins, Bradu and Kass (1984) and Rousseeuw (1984) planted the first two sets. The four giant stars, and the years
// in which the calls were counted in minutes, are named by Rousseeuw and Leroy (1987, chapter 2).
test.each([
  ["hbk", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]],
  ["wood", [4, 6, 8, 19]],
  ["stars", [11, 20, 30, 34]],
  ["telef", [15, 16, 17, 18, 19, 20, 21]],
])("LTS and MM flag the known outliers of %s", (name, outliers) => {
  expect(fitLts(sets[name]).outliers).toEqual(zeroBased(outliers));
  expect(fitMM(sets[name]).outliers).toEqual(zeroBased(outliers));
});

test.each(["stackloss", "stars"])(
  "the rows of %s that ltsReg rejects are flagged or borderline, and no others",
  (name) => {
    const { outliers, borderline } = fitLts(sets[name]);
    expect(outliers).not.toEqual([]);
    expect([...outliers, ...borderline].sort((left, right) => left - right)).toEqual(
      zeroBased(sets[name].lts.rejected),
    );
  },
);

test("with standardErrors weighted, LTS has the errors of least squares on the rows it keeps, at its own scale", () => {
  const fit = fitLts(sets.stackloss, { standardErrors: "weighted" });
  const kept = fitOls({ ...sets.stackloss, weights: fit.weights });
  expectClose(
    fit.standardErrors,
    kept.standardErrors.map((error) => (error * fit.scale) / kept.scale),
  );
  expectClose([fit.rSquared, fit.degreesOfFreedom], [kept.rSquared, kept.degreesOfFreedom]);
});

test("an M-estimate that follows the giant stars says so", () => {
  expect(fitM(sets.stars).warnings).toEqual([expect.stringContaining("still pull this fit")]);
  expect(fitMM(sets.stars).warnings).toEqual([]);
});
