import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { seededRandom } from "../core/random";
import { fitOls } from "../regression";
import { forwardSearch, residualTrajectories, subsetAt } from ".";

const contaminated = regressionSample({ rows: 120, predictors: 2, outlierShare: 0.1 });
const count = (length) => Array.from({ length }, (_, row) => row);
const pick = ({ x, y }, rows) => ({ x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) });

describe("the result", () => {
  const fit = forwardSearch(contaminated);

  test("is least squares on the rows that are not flagged", () => {
    expect(fit.outliers).toEqual(contaminated.outliers);
    expect(fit.cleanSize).toBe(108);
    const clean = fitOls(pick(contaminated, subsetAt(fit.membership, fit.cleanSize)));
    expectClose(
      [fit.coefficients, fit.standardErrors, fit.scale],
      [clean.coefficients, clean.standardErrors, clean.scale],
    );
  });

  test("has the fit to each subset in its trace", () => {
    const { trace } = fit;
    const step = trace.size.indexOf(60);
    const part = fitOls(pick(contaminated, subsetAt(fit.membership, 60)));
    const at = (terms) => terms.map((term) => term[step]);
    expectClose(
      [at(trace.coefficients), at(trace.tStatistics), trace.variance[step]],
      [part.coefficients, part.tStatistics, part.scale ** 2],
    );
    const whole = fitOls(contaminated);
    expectClose(
      [trace.allRows.coefficients, trace.allRows.tStatistics],
      [whole.coefficients, whole.tStatistics],
    );
    expect(trace.variance).toHaveLength(trace.size.length);
  });

  test("gives residual trajectories and entry sizes", () => {
    const [first] = residualTrajectories(contaminated, fit, { rows: [0, 50], sizes: [108, 120] });
    expectClose(first, [fit.residuals[0] / fit.scale, fitOls(contaminated).residuals[0] / fit.scale]);
    expect(count(120).filter((row) => fit.membership.entrySize[row] > 108)).toEqual(fit.outliers);
    expect(() => subsetAt(fit.membership, 121)).toThrow(/size must be/);
    expect(() =>
      residualTrajectories(pick(contaminated, count(50)), fit, { rows: [0], sizes: [60] }),
    ).toThrow(/same data/);
  });

  test("can be cloned, and repeated from its settings", () => {
    expect(structuredClone(fit)).toEqual(fit);
    expect(forwardSearch(contaminated, fit.settings)).toEqual(fit);
  });

  test("reports rising progress, and stops when that throws", () => {
    const shares = [];
    forwardSearch(contaminated, { onProgress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(10);
    expect(shares).toEqual([...shares].sort((left, right) => left - right));
    expect(shares.at(-1)).toBe(1);
    const cancel = (share) => {
      if (share > 0.5) throw new Error("cancelled");
    };
    expect(() => forwardSearch(contaminated, { onProgress: cancel })).toThrow("cancelled");
  });
});

test("is regression, scale and affine equivariant", () => {
  const factor = fc.constantFrom(-1e6, -3, 1e-4, 0.5, 70);
  fc.assert(
    fc.property(fc.nat(), factor, factor, factor, (seed, scale, stretch, tilt) => {
      const data = regressionSample({ rows: 70, predictors: 2, outlierShare: 0.15, seed });
      const moved = {
        x: data.x.map(([first, second]) => [stretch * (first + 5), first + second]),
        y: data.y.map((value, row) => scale * (value + tilt * data.x[row][0])),
      };
      const [before, after] = [data, moved].map((each) => forwardSearch(each));
      expect(after.outliers).toEqual(before.outliers);
      expectClose(
        after.residuals,
        before.residuals.map((value) => scale * value),
        1e-6,
        Math.abs(scale),
      );
    }),
    { numRuns: 10 },
  );
});

test("flags about one clean sample in a hundred, even with 30 rows", () => {
  const flagged = count(150).filter(
    (seed) => forwardSearch(regressionSample({ rows: 30, predictors: 1, seed })).outliers.length > 0,
  );
  // At 1%, more than 5 of 150 has a chance of 0.004.
  expect(flagged.length).toBeLessThanOrEqual(5);
});

test("with 30 predictors, leaves clean data alone and still finds 40% of gross outliers", () => {
  const recipe = { rows: 400, predictors: 30 };
  const flagged = count(6).filter(
    (seed) => forwardSearch(regressionSample({ ...recipe, seed })).outliers.length > 0,
  );
  expect(flagged.length).toBeLessThanOrEqual(1);
  const data = regressionSample({ ...recipe, outlierShare: 0.4, shift: 50 });
  const fit = forwardSearch(data);
  expect(fit.outliers).toEqual(data.outliers);
  expect(forwardSearch(data, fit.settings).outliers).toEqual(data.outliers);
});

test("batches of 10 leave the slope as it was on the paper's mixture of 5,150 rows", () => {
  const random = seededRandom(4);
  const x = count(5150).map(() => [random.uniform()]);
  const y = x.map(([value], row) =>
    row < 5000 ? (row < 4750 ? 1.5 : 0.8) * value + 0.02 * random.normal() : 1.5 * random.uniform(),
  );
  const [exact, batched] = [1, 10].map((batch) => forwardSearch({ x, y }, { batch, intercept: false }));
  expect(batched.trace.size).toEqual(exact.trace.size);
  expect(batched.trace.minDeletionResidual).not.toEqual(exact.trace.minDeletionResidual);
  expect(Math.abs(batched.coefficients[0] - exact.coefficients[0])).toBeLessThan(
    0.1 * exact.standardErrors[0],
  );
  expectClose(batched.coefficients[0], 1.5, 2e-3);
  expectClose(batched.outliers.length, exact.outliers.length, 0.02);
});

describe("prior weights", () => {
  const { x, y } = contaminated;
  const weights = y.map((_, row) => (row % 10 === 1 ? 0 : 1 + (row % 4)));
  const used = count(120).filter((row) => weights[row] > 0);
  const plain = {
    x: used.map((row) => [1, ...x[row]].map((value) => value * Math.sqrt(weights[row]))),
    y: used.map((row) => y[row] * Math.sqrt(weights[row])),
    intercept: false,
  };
  const [fit, expected] = [{ x, y, weights }, plain].map((data) => forwardSearch(data));

  test("act as rows multiplied by their roots", () => {
    expect(fit.outliers).toEqual(contaminated.outliers.filter((row) => weights[row] > 0));
    expectClose(
      [fit.coefficients, fit.scale, fit.trace.minDeletionResidual.slice(-30), fit.trace.allRows.tStatistics],
      [
        expected.coefficients,
        expected.scale,
        expected.trace.minDeletionResidual.slice(-30),
        expected.trace.allRows.tStatistics,
      ],
    );
  });

  test("leave row numbers as the caller's", () => {
    expect(subsetAt(fit.membership, 90)).toEqual(
      subsetAt(expected.membership, 90).map((place) => used[place]),
    );
    expect(forwardSearch({ x, y, weights }, fit.settings)).toEqual(fit);
    const [left, last] = residualTrajectories({ x, y }, fit, { rows: [1, 119], sizes: [90] });
    expect(left).toEqual([NaN]);
    expectClose(last, residualTrajectories(plain, expected, { rows: [107], sizes: [90] })[0]);
    expect(() => forwardSearch({ x, y, weights }, { start: [1, 20, 30] })).toThrow(/weight 0/);
  });
});

describe("awkward numbers", () => {
  test("an exact line with one bad value", () => {
    const x = count(20).map((row) => [row + 1]);
    const fit = forwardSearch({ x, y: x.map(([value]) => (value === 20 ? 500 : 3 + 2 * value)) });
    expectClose(fit.coefficients, [3, 2]);
    expect(fit).toMatchObject({ status: "exact", scale: 0, outliers: [19], cleanSize: 19 });
    expect(fit.warnings.join()).toMatch(/no p-values/);
  });

  test("60 of 100 responses equal", () => {
    const { x, y } = regressionSample({ rows: 100, predictors: 2 });
    const fit = forwardSearch({ x, y: y.map((value, row) => (row < 60 ? 7 : value)) });
    expect(fit.status).toBe("exact");
    expect(fit.warnings.join()).toMatch(/60 of 100 responses equal 7.*lower breakdown point/);
  });

  test("one level of 72 rows and 14 levels of 2", () => {
    const x = count(100).map((row) => count(14).map((level) => Number((row - 72) >> 1 === level)));
    for (const seed of count(4)) {
      const { y } = regressionSample({ rows: 100, predictors: 0, seed });
      y[99] += 30;
      const fit = forwardSearch({ x, y }, { seed });
      expect(fit.standardErrors.every((error) => error > 0)).toBe(true);
      expect([[98], [99]]).toContainEqual(fit.outliers);
    }
  });

  test("redundant and constant columns", () => {
    const x = contaminated.x.map(([first, second]) => [first, second, first + second, 4]);
    const fit = forwardSearch({ x, y: contaminated.y, names: ["a", "b", "sum", "four"] });
    expect(fit).toMatchObject({ droppedColumns: [2, 3], outliers: contaminated.outliers });
    expect(fit.warnings.join()).toMatch(/"sum".*"four"/);
    expect(fit.trace.coefficients[3].every((value) => value === 0)).toBe(true);
  });

  test.each([1e-12, 1e12])("x near 1.7e9 and y times %d", (scale) => {
    const y = contaminated.y.map((value, row) => value + row);
    const plain = forwardSearch({ x: y.map((_, row) => [row]), y });
    const moved = forwardSearch({ x: y.map((_, row) => [1.7e9 + row]), y: y.map((value) => value * scale) });
    expect(moved.outliers).toEqual(plain.outliers);
    expectClose(moved.coefficients[1], plain.coefficients[1] * scale);
    expectClose(moved.trace.tStatistics[1], plain.trace.tStatistics[1], 1e-6);
  });

  test.each(["x", "y"])("one value of 1e300 in %s", (where) => {
    const { x, y } = regressionSample({ rows: 200, predictors: 2 });
    const rest = fitOls(pick({ x, y }, count(199)));
    if (where === "x") x[199][0] = 1e300;
    else y[199] = 1e300;
    const fit = forwardSearch({ x, y });
    expect(fit.outliers).toEqual([199]);
    expectClose(fit.coefficients, rest.coefficients);
    expect([...fit.trace.minDeletionResidual, ...fit.residuals].every(Number.isFinite)).toBe(true);
  });

  test("identical rows get identical flags, and whole-number responses a warning", () => {
    const random = seededRandom(2);
    const x = count(3000).map(() => [random.integer(3)]);
    const y = x.map(([value]) => Math.round(value + random.normal()));
    const fit = forwardSearch({ x, y });
    const verdicts = new Set(y.map((value, row) => `${x[row]} ${value} ${fit.weights[row]}`));
    expect(verdicts.size).toBe(new Set(y.map((value, row) => `${x[row]} ${value}`)).size);
    expect(fit.warnings.join()).toMatch(/counts, ratings and rounded values/);
  });

  test("a subset that loses a category leaves a gap in the curve, and says so", () => {
    const { y } = regressionSample({ rows: 60, predictors: 0 });
    [y[0], y[1]] = [-50, 50];
    const fit = forwardSearch(
      { x: y.map((_, row) => [Number(row < 2)]), y, names: ["rare"] },
      { start: count(10) },
    );
    expect(fit.trace.minDeletionResidual.filter(Number.isNaN).length).toBeGreaterThan(40);
    expect(fit.warnings.join()).toMatch(/curve has gaps/);
  });
});

describe("refusals", () => {
  test("too few rows, stating how many are needed", () => {
    expect(() => forwardSearch(regressionSample({ rows: 5, predictors: 8 }))).toThrow(/at least 11 rows/);
    for (const rule of ["simultaneous", "bonferroni"] as const)
      expect(forwardSearch(regressionSample({ rows: 7, predictors: 1 }), { rule }).trace.size).toEqual([
        3, 4, 5, 6,
      ]);
  });

  test.each([
    [{ start: [0, 1] }, /from 3 to 116 rows/],
    [{ start: [0, 1, 1] }, /twice/],
    [{ start: [0, 1, 120] }, /from 0 to 119/],
    [{ start: 3 }, /list of row numbers/],
    [{ batch: 0 }, /batch must be/],
    [{ rule: "other" }, /rule must be/],
    [{ monitorFrom: 119 }, /monitorFrom must be/],
    [{ bach: 2 }, /no option "bach"/],
  ])("%j", (options, message) => {
    expect(() => forwardSearch(contaminated, options)).toThrow(message);
  });

  test("a start that cannot fix the fit", () => {
    const data = { x: count(20).map((row) => [row >> 2]), y: contaminated.y.slice(0, 20) };
    expect(() => forwardSearch(data, { start: [0, 1, 2] })).toThrow(/too alike/);
  });
});
