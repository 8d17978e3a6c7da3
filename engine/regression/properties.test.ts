import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { buildDesign, pickRows } from "../model/design";
import { elementalFits } from "../linalg/elemental";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import { seededRandom } from "../core/random";
import { drawSubsets } from "../core/subsets";
import { fitLms, fitLts } from ".";
import { fitRegression, regressionMethod } from "../methods/regression";
import { Concentration } from "./concentration";
import { minimaxFit } from "./minimax";

const seeds = fc.integer({ min: 1, max: 1e6 });
const factors = fc.constantFrom(-1e6, -3, 0.02, 7, 1e5);
const shifts = fc.integer({ min: -50, max: 50 });
const few = { numRuns: 5 };
const quickFit = (method: string, data) =>
  fitRegression(method, data, regressionMethod(method).options.includes("starts") ? { starts: 150 } : {});

describe.each(["LTS", "LMS", "S", "MM", "TAU", "M", "COMEDIAN", "OLS"])("%s", (method) => {
  const sample = (seed) => regressionSample({ rows: 40, predictors: 2, outlierShare: 0.15, seed });

  test("is regression and scale equivariant", () => {
    const property = fc.property(seeds, factors, shifts, shifts, (seed, factor, level, slope) => {
      const { x, y } = sample(seed);
      const plain = quickFit(method, { x, y });
      const moved = quickFit(method, {
        x,
        y: y.map((value, row) => factor * (value + level + slope * x[row][0])),
      });
      const expected = plain.coefficients.map((value, term) => factor * (value + [level, slope, 0][term]));
      expectClose(moved.coefficients, expected, 1e-6, Math.abs(factor));
      expectClose(moved.scale, Math.abs(factor) * plain.scale, 1e-6);
      expect(moved.outliers).toEqual(plain.outliers);
    });
    fc.assert(property, few);
  });

  // The comedian matrix follows a change of units, but not a mixing of columns.
  test(method === "COMEDIAN" ? "ignores the predictors' units" : "is affine equivariant", () => {
    const property = fc.property(seeds, factors, shifts, shifts, (seed, factor, offset, mix) => {
      const { x, y } = sample(seed);
      const share = method === "COMEDIAN" ? 0 : mix;
      const plain = quickFit(method, { x, y });
      const moved = quickFit(method, { x: x.map(([a, b]) => [factor * a + offset, b + share * a]), y });
      expectClose(moved.fitted, plain.fitted, 1e-6, 1);
      expect(moved.outliers).toEqual(plain.outliers);
    });
    fc.assert(property, few);
  });
});

test.each(["LTS", "LMS", "S", "MM", "TAU"])("%s resists 45%% of rows moved arbitrarily far", (method) => {
  const property = fc.property(
    seeds,
    fc.constantFrom(1e4, 1e9, 1e40),
    fc.constantFrom(0, 5),
    (seed, shift, leverage) => {
      const { x, y, outliers } = regressionSample({
        rows: 100,
        predictors: 2,
        outlierShare: 0.45,
        seed,
        shift,
        leverage,
      });
      const fit = quickFit(method, { x, y });
      expectClose(fit.coefficients, [1, 1, 1], 0.6);
      expect(fit.outliers).toEqual(outliers);
    },
  );
  fc.assert(property, few);
});

test("a C-step never raises the objective, and is least squares on the rows it names", () => {
  const property = fc.property(seeds, fc.constantFrom(10, 1e12), fc.boolean(), (seed, shift, rounded) => {
    const { x, y } = regressionSample({ rows: 60, predictors: 4, outlierShare: 0.3, seed, shift });
    const design = buildDesign({ x, y: rounded ? y.map(Math.round) : y });
    const steps = new Concentration(design, 35);
    for (const start of elementalFits(design, 4, seededRandom(seed))) {
      const coefficients = start.coefficients.slice();
      let objective = steps.measure(coefficients);
      for (let step = 0; step < 6; step++) {
        const { sumOfSquares } = leastSquares(design, steps.subset());
        steps.refit(coefficients);
        const next = steps.measure(coefficients);
        expect(sumOfSquares).toBeLessThanOrEqual(objective * (1 + 1e-9));
        expect(next).toBeLessThanOrEqual(sumOfSquares * (1 + 1e-9));
        objective = next;
      }
    }
  });
  fc.assert(property);
});

test("LTS matches a search of every subset, and LMS lies between that and the elemental fits", () => {
  const shapes = [
    seeds,
    fc.integer({ min: 0, max: 2 }),
    fc.integer({ min: 8, max: 12 }),
    fc.boolean(),
  ] as const;
  const property = fc.property(...shapes, (seed, predictors, coverage, wanted) => {
    const data = {
      ...regressionSample({ rows: 12, predictors, outlierShare: 0.25, seed }),
      intercept: wanted || predictors === 0,
    };
    const design = buildDesign(data);
    let leastSum = Infinity;
    let leastLargest = Infinity;
    for (const subset of drawSubsets(12, coverage, Infinity, seededRandom(1))) {
      const rows = pickRows(design, subset);
      leastSum = Math.min(leastSum, leastSquares(design, subset).sumOfSquares);
      leastLargest = Math.min(
        leastLargest,
        Math.max(...residualsOf(rows, minimaxFit(rows)).map(Math.abs)) ** 2,
      );
    }
    expectClose(fitLts(data, { coverage }).raw.objective, leastSum * design.response.spread ** 2);
    const { objective } = fitLms(data, { coverage }).raw;
    expect(objective).toBeGreaterThanOrEqual(leastLargest * design.response.spread ** 2 * (1 - 1e-9));
    expect(objective).toBeLessThan(fitLms(data, { coverage, algorithm: "elemental" }).raw.objective);
  });
  fc.assert(property);
});

test("the minimax line of x² on [-1, 1] is Chebyshev's", () => {
  const points = [-1, -0.5, -0.2, 0, 0.4, 1];
  const rows = {
    rowCount: 6,
    termCount: 2,
    intercept: true,
    x: Float64Array.from(points.flatMap((x) => [1, x])),
    y: Float64Array.from(points, (x) => x * x),
  };
  expectClose(minimaxFit(rows), [0.5, 0], 1e-12, 1);
});
