import { normalCloud } from "../../test/support/multivariate";
import { regressionSample } from "../../test/support/synthetic";
import { seededRandom } from "../core/random";
import { forwardSearch, multivariateForwardSearch } from ".";

function table(response, rows = 600, seed = 1) {
  const { normal, uniform } = seededRandom(seed);
  const x = Array.from({ length: rows }, () => [-Math.log(uniform())]);
  return { x, y: x.map(([size], row) => response(size, normal, row)), names: ["size"] };
}

describe("a tight minority", () => {
  const { x, y } = table((size, normal, row) => size + normal() * (row < 20 ? 0.001 : 1), 200);

  test("condemns the majority by the published rule alone", () => {
    expect(forwardSearch({ x, y }, { start: [0, 1] }).outliers.length).toBeGreaterThan(150);
    const fit = forwardSearch({ x, y });
    expect(fit.outliers).toEqual([]);
    expect(forwardSearch({ x, y }, fit.settings)).toEqual(fit);
  });

  test("does not hide a later outlier", () => {
    expect(forwardSearch({ x, y: y.with(50, 20) }).outliers).toEqual([50]);
  });
});

test("no search flags over half the rows, however heavy the tails", () => {
  for (let seed = 0; seed < 10; seed++) {
    const { x, y } = table((_, normal) => normal() ** 5, 20 + 31 * seed, seed);
    const fits = [forwardSearch({ x, y }), multivariateForwardSearch(x.map(([size], row) => [size, y[row]]))];
    for (const { outliers } of fits) expect(outliers.length).toBeLessThanOrEqual(y.length / 2);
  }
});

test("finds nine in ten of 30% shifted by 5 sigma, and blames no assumption", () => {
  let found = 0;
  for (let seed = 0; seed < 10; seed++) {
    const fit = forwardSearch(
      regressionSample({ rows: 500, predictors: 2, outlierShare: 0.3, shift: 5, seed }),
    );
    found += fit.outliers.filter((row) => row < 150).length;
    expect(fit.warnings).toEqual([expect.stringMatching(/separate group.*ROBUST.CHECK/)]);
  }
  expect(found / 1500).toBeGreaterThan(0.9);
  const { x } = normalCloud({ rows: 300, columns: 3, outlierShare: 0.3, shift: 5 });
  expect(multivariateForwardSearch(x).warnings).toEqual([
    expect.stringMatching(/separate group.*ROBUST.CELLS/),
  ]);
});

test.each([
  ['follows "size" in a curve', (size, normal) => size ** 2 + 0.3 * normal()],
  ["the spread is uneven", (size, normal) => size * (10 + normal())],
  ["the scatter is skewed", (size, normal) => size + Math.exp(normal())],
  ["the scatter has heavy tails", (size, normal) => size + normal() * Math.exp(0.7 * normal())],
  ["in runs", (size, normal, row) => size + Math.sin(row / 9) + 0.3 * normal() + (row < 20 ? 9 : 0)],
])("the regression search says: %s", (clause, response) => {
  const { warnings } = forwardSearch(table(response));
  expect(warnings).toEqual([expect.stringMatching(`mistakes: [^,]*${clause}.*ROBUST.CHECK`)]);
});

test.each([
  ['"b" are skewed', (normal) => [normal(), Math.exp(normal())]],
  ['"b" have heavy tails', (normal) => [normal(), normal() * Math.exp(0.7 * normal())]],
  [
    '"b" follows "a" in a curve',
    (normal, first = normal()) => [first, 9 * first + first ** 2 + 0.3 * normal()],
  ],
])("the multivariate search says: %s", (clause, row) => {
  const { normal } = seededRandom(1);
  const x = Array.from({ length: 600 }, () => row(normal));
  const { warnings } = multivariateForwardSearch(x, { names: ["a", "b"] });
  expect(warnings).toEqual([expect.stringMatching(`${clause}.*ROBUST.CELLS`)]);
});
