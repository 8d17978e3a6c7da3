import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { expectClose } from "../../../test/support/close";
import { plainForwardSearch, plainMultivariateSearch } from "../../../test/support/plain-forward-search";
import { seededRandom } from "../../core/random";
import { forwardSearch, multivariateForwardSearch, subsetAt } from "..";
import { DistanceModel } from "./distance-model";
import { RegressionModel } from "./regression-model";
import { runSearch } from "./search";

const PREDICTORS = {
  normal: (random) => random.normal(),
  skewed: (random) => Math.exp(1.5 * random.normal()),
  discrete: (random) => random.integer(4),
  rare: (random) => Number(random.uniform() < 0.05),
};
const RESPONSES = {
  clean: (mean, random) => mean + random.normal(),
  shifted: (mean, random) => mean + random.normal() + (random.uniform() < 0.3 ? 7 : 0),
  heavy: (mean, random) => mean + random.normal() / (0.01 + random.uniform()),
  whole: (mean, random) => Math.round(mean + 2 * random.normal()),
  unrelated: (_, random) => Math.round(1.5 * random.normal()),
};

function sample({ seed, rows, predictors, response, copies }) {
  const random = seededRandom(seed);
  const x = Array.from({ length: rows }, () => predictors.map((kind) => PREDICTORS[kind](random)));
  const y = x.map((row) =>
    RESPONSES[response](
      row.reduce((sum, value) => sum + value),
      random,
    ),
  );
  for (let row = 1; copies && row < rows; row++) {
    const earlier = random.integer(row);
    if (random.uniform() < 0.4) [x[row], y[row]] = [x[earlier], y[earlier]];
  }
  return { x, y };
}

const recipes = (kinds, responses) =>
  fc.record({
    seed: fc.nat(),
    rows: fc.constantFrom(150, 400, 900),
    predictors: fc.array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 3 }),
    response: fc.constantFrom(...responses),
    copies: fc.boolean(),
  });

const orMinusOne = (values) => values.map((value) => (Number.isNaN(value) ? -1 : value));

function expectSameSearch(fit, curve, plain) {
  const skipped = fit.trace.size[0] - plain.size[0];
  expectClose(orMinusOne(curve), orMinusOne(plain.minimum.slice(skipped)), 1e-6, 1);
  for (let step = skipped; step < plain.size.length; step += 23)
    if (plain.minimum[step] >= 0)
      expect(subsetAt(fit.membership, plain.size[step])).toEqual(plain.subsets[step]);
  return skipped;
}

test("the banded regression search equals the plain one, ties included", () => {
  fc.assert(
    fc.property(recipes(Object.keys(PREDICTORS), Object.keys(RESPONSES)), (recipe) => {
      const data = sample(recipe);
      const fit = forwardSearch(data);
      fc.pre(fit.droppedColumns.length === 0);
      const plain = plainForwardSearch(data, fit.settings.start, true);
      const skipped = expectSameSearch(fit, fit.trace.minDeletionResidual, plain);
      expectClose(
        orMinusOne(fit.trace.maxStudentizedResidual),
        orMinusOne(plain.maxStudentized.slice(skipped)),
        1e-6,
        1,
      );
    }),
    { numRuns: Number(process.env.RUNS ?? 30) },
  );
});

test("the banded multivariate search equals the plain one, ties included", () => {
  fc.assert(
    fc.property(
      recipes(["normal", "skewed", "discrete"], ["clean", "shifted", "heavy", "whole"]),
      (recipe) => {
        const { x, y } = sample(recipe);
        const rows = x.map((row, index) => [...row, y[index]]);
        const fit = multivariateForwardSearch(rows);
        expectSameSearch(fit, fit.trace.minDistance, plainMultivariateSearch(rows, fit.settings.start, true));
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 15) },
  );
});

test("a search from a bad start, where whole groups change sides, equals the plain one", () => {
  const data = sample({
    seed: 3,
    rows: 900,
    predictors: ["normal", "skewed"],
    response: "shifted",
    copies: false,
  });
  const start = Array.from({ length: 300 }, (_, row) => row);
  const fit = forwardSearch(data, { start });
  expectSameSearch(fit, fit.trace.minDeletionResidual, plainForwardSearch(data, start, true));
});

test("in a table so long that the bands copy their rows, steps still equal the plain search's", () => {
  const rows = 25_000;
  const data = sample({
    seed: 4,
    rows,
    predictors: ["normal", "skewed", "normal"],
    response: "shifted",
    copies: false,
  });
  const { membership } = forwardSearch(data);
  const design = data.x.map((row) => [1, ...row]);
  for (const size of [300, 2000, 9000, 17_000, 21_000, 24_900]) {
    const subset = subsetAt(membership, size);
    const plane = solve(
      subset.map((row) => design[row]),
      subset.map((row) => [data.y[row]]),
    );
    const gaps = new Matrix(design).mmul(plane).subColumnVector(data.y).abs().to1DArray();
    const nearest = [...gaps.keys()].sort((left, right) => gaps[left] - gaps[right]).slice(0, size + 1);
    expect(subsetAt(membership, size + 1)).toEqual(nearest.sort((left, right) => left - right));
  }
});

test.each([
  ["normal", "shifted"],
  ["skewed", "clean"],
  ["discrete", "whole"],
  ["normal", "unrelated"],
])(
  "%s predictors with a %s response need a small share of the plain search's residuals",
  (kind, response) => {
    const rows = 10_000;
    const { measure } = RegressionModel.prototype;
    let residuals = 0;
    RegressionModel.prototype.measure = function (values, slots, count, gaps) {
      residuals += count;
      measure.call(this, values, slots, count, gaps);
    };
    try {
      forwardSearch(sample({ seed: 1, rows, predictors: [kind, kind, kind], response, copies: false }));
    } finally {
      RegressionModel.prototype.measure = measure;
    }
    expect(residuals).toBeLessThan(rows ** 2 / 20);
  },
);

test("a search that leaps over sizes that nobody reads joins the exact one", () => {
  const { x, y } = sample({ seed: 2, rows: 2500, predictors: ["normal"], response: "shifted", copies: true });
  const values = Float64Array.from(x.flatMap((row, index) => [...row, y[index]]));
  const model = new DistanceModel({ rowCount: 2500, columnCount: 2, values });
  const [exact, leaping] = [0, 1500].map((readFrom) => runSearch(model, [3, 10, 20, 30, 40], { readFrom }));
  expect(leaping.statistic[1000]).toBeNaN();
  expectClose(leaping.statistic.subarray(1500), exact.statistic.subarray(1500));
});
