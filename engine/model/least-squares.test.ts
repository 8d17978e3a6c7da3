import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { assembleFit, leastSquaresEstimate } from "./assemble-fit";
import { buildDesign } from "./design";
import { exactFit } from "./exact-fit";
import { leastSquares } from "../linalg/least-squares";
import { predict } from "./predict";
import { indicator } from "../core/select";

function fitRows(data, rows = [...data.y.keys()]) {
  const design = buildDesign(data);
  const estimate = leastSquaresEstimate(leastSquares(design, rows));
  return assembleFit(
    design,
    { ...estimate, status: "converged", weights: indicator(data.y.length, rows), outliers: [] },
    {},
  );
}

// Longley (1967), J. Am. Stat. Assoc. 62, 819-841; employment is last.
const LONGLEY = [
  [83, 234289, 2356, 1590, 107608, 1947, 60323],
  [88.5, 259426, 2325, 1456, 108632, 1948, 61122],
  [88.2, 258054, 3682, 1616, 109773, 1949, 60171],
  [89.5, 284599, 3351, 1650, 110929, 1950, 61187],
  [96.2, 328975, 2099, 3099, 112075, 1951, 63221],
  [98.1, 346999, 1932, 3594, 113270, 1952, 63639],
  [99, 365385, 1870, 3547, 115094, 1953, 64989],
  [100, 363112, 3578, 3350, 116219, 1954, 63761],
  [101.2, 397469, 2904, 3048, 117388, 1955, 66019],
  [104.6, 419180, 2822, 2857, 118734, 1956, 67857],
  [108.4, 442769, 2936, 2798, 120445, 1957, 68169],
  [110.8, 444546, 4681, 2637, 121950, 1958, 66513],
  [112.6, 482704, 3813, 2552, 123366, 1959, 68655],
  [114.2, 502601, 3931, 2514, 125368, 1960, 69564],
  [115.7, 518173, 4806, 2572, 127852, 1961, 69331],
  [116.9, 554894, 4007, 2827, 130081, 1962, 70551],
];

test("Longley's data gives R's values to 11 digits", () => {
  const fit = fitRows({ x: LONGLEY.map((row) => row.slice(0, 6)), y: LONGLEY.map((row) => row[6]) });
  expectClose(
    fit.coefficients,
    [
      -3482258.63459582, 15.0618722713728, -0.035819179292591, -2.02022980381682, -1.03322686717359,
      -0.0511041056535792, 1829.15146461355,
    ],
    1e-11,
  );
  expectClose(
    fit.standardErrors,
    [
      890420.383607376, 84.9149257747674, 0.0334910077722434, 0.488399681651703, 0.214274163161676,
      0.226073200069373, 455.478499142213,
    ],
    1e-11,
  );
  expectClose([fit.scale, fit.rSquared], [304.854073561966, 0.995479004577296], 1e-11);
});

const { sets } = fixture("robustbase");

test.each(Object.keys(sets))("%s gives lm's table", (name) => {
  const fit = fitRows(sets[name]);
  const table = fit.coefficients.map((value, term) => [
    value,
    fit.standardErrors[term],
    fit.tStatistics[term],
    fit.pValues[term],
  ]);
  expectClose(table, sets[name].ols, 1e-8);
});

test("intervals are predict.lm's", () => {
  const fit = fitRows(sets.stackloss);
  const forRow = predict(fit, [[60, 20, 85]], { interval: "prediction" });
  const forMean = predict(fit, [[60, 20, 85]], { confidence: 0.9 });
  expectClose(
    [forRow.values, forRow.lower, forRow.upper],
    [15.99404596912902, 8.938169882991394, 23.04992205526666],
  );
  expectClose([forMean.lower, forMean.upper], [14.57544397651513, 17.41264796174292]);
});

describe("awkward numbers", () => {
  const { x, y } = regressionSample({ rows: 40, predictors: 2 });
  const plain = fitRows({ x, y });

  test("a redundant or constant column is dropped and named", () => {
    const fit = fitRows({ x: x.map(([a, b]) => [a, 7, b, a + b]), y, names: ["a", "seven", "b", "total"] });
    expect(fit.droppedColumns).toEqual([1, 3]);
    expectClose(fit.coefficients, [
      plain.coefficients[0],
      plain.coefficients[1],
      0,
      plain.coefficients[2],
      0,
    ]);
    expect(fit.warnings.join()).toMatch(/"seven".*"total"/);
  });

  test("a large offset costs predictions no digits", () => {
    const near = fitRows({ x: y.map((_, row) => [row]), y });
    const far = fitRows({ x: y.map((_, row) => [1.7e9 + row]), y });
    expectClose(Object.values(predict(far, [[1.7e9 + 50]])), Object.values(predict(near, [[50]])), 1e-12);
  });

  test("1e300 in a row left out changes nothing else", () => {
    const rest = [...y.keys()].slice(1);
    const fit = fitRows({ x: x.with(0, [1e300, 0]), y }, rest);
    expectClose(fit.coefficients, fitRows({ x, y }, rest).coefficients);
    expectClose(fit.residuals[0], -1e300 * fit.coefficients[1]);
  });

  test("a category with no row kept is named", () => {
    const data = { x: x.map(([a], row) => [a, Number(row < 2)]), y, names: ["size", "Region: East"] };
    const fit = fitRows(data, [...y.keys()].slice(2));
    expect(fit.standardErrors.map(Number.isNaN)).toEqual([false, false, true]);
    expect(fit.warnings.join()).toContain('"Region: East"');
  });

  test("rows on one line are an exact fit", () => {
    const line = Array.from({ length: 20 }, (_, row) => [1.7e9 + row / 10]);
    const design = buildDesign({ x: line, y: line.map((_, row) => (row === 19 ? 500 : 3 + row / 5)) });
    expect([...exactFit(design, leastSquares(design, [0, 9]).coefficients, 11).outliers]).toEqual([19]);
  });

  test("too few rows are refused with the number needed", () => {
    const wide = regressionSample({ rows: 5, predictors: 8 });
    expect(() => buildDesign(wide)).toThrow(/at least 19 rows/);
  });
});
