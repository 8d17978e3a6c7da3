import { fixture } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { fitLts, fitOls } from "../regression";
import { fitRegression, REGRESSION_METHODS } from "../methods/regression";
import { diagnose } from "./diagnose";

const { hbk, stars } = fixture("robustbase").sets;
const rowsOf = ({ kinds }, kind) => kinds.flatMap((found, row) => (found === kind ? [row] : []));
const diagnoseLts = (data, options = {}) => diagnose(data, fitLts(data), options);

test.each(["LTS", "S", "MM"])(
  "hbk by %s: rows 1 to 10 are bad leverage points and 11 to 14 good ones",
  (method) => {
    const result = diagnose(hbk, fitRegression(method, hbk));
    expect(rowsOf(result, "bad leverage")).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect(rowsOf(result, "good leverage")).toEqual([10, 11, 12, 13]);
    expect(rowsOf(result, "regular")).toHaveLength(61);
  },
);

test("one predictor: the four giant stars are bad leverage points", () => {
  expect(rowsOf(diagnoseLts(stars), "bad leverage")).toEqual([10, 19, 29, 33]);
});

test.each(REGRESSION_METHODS.map(({ name }) => name))(
  "kinds and cut-offs agree with the flags of %s",
  (method) => {
    const data = regressionSample({ rows: 80, predictors: 2, outlierShare: 0.05 });
    for (const rule of ["simultaneous", method === "FSR" ? "bonferroni" : "individual"]) {
      const fit = fitRegression(method, data, { rule });
      const result = diagnose(data, fit);
      expect(result.kinds.flatMap((kind, row) => (/vertical|bad/.test(kind) ? [row] : []))).toEqual(
        fit.outliers,
      );
      expect(result.scaledResiduals.filter((size) => Math.abs(size) > result.residualCutoff)).toHaveLength(
        fit.outliers.length,
      );
      expect(result.kinds.map((kind) => kind.endsWith("leverage"))).toEqual(
        result.distances.map((size) => size > result.distanceCutoff),
      );
    }
  },
);

test("dummies and dropped columns leave the distances as they are", () => {
  const x = hbk.x.map((row, at) => [Number(at % 9 === 0), ...row, row[0] + row[1]]);
  const result = diagnoseLts({ x, y: hbk.y });
  expect(result.ignoredColumns).toEqual([0, 4]);
  expect(result.distances).toEqual(diagnoseLts(hbk).distances);
});

test("a much-tied predictor makes only its wild value a leverage point", () => {
  const { x, y } = regressionSample({ rows: 100, predictors: 2 });
  const data = {
    x: x.map((row, at) => [...row, at === 7 ? 500 : Math.max(0, (at % 10) - 6)]),
    y,
    names: ["a", "b", "children"],
  };
  const result = diagnoseLts(data);
  expect(result.distances.flatMap((size, row) => (size > result.distanceCutoff ? [row] : []))).toEqual([7]);
  expect(result.warnings.join()).toContain('"children"');
});

test("predictors that are equal in most rows still give finite distances", () => {
  const { x, y } = regressionSample({ rows: 100, predictors: 2 });
  const result = diagnoseLts({ x: x.map(([a, b], row) => [a, row < 30 ? b : a]), y });
  expect(Math.max(...result.distances)).toBeLessThan(result.distanceCutoff);
});

test("only dummies, no predictors or very few rows give no leverage points", () => {
  const { x, y } = regressionSample({ rows: 30, predictors: 3, outlierShare: 1 / 30 });
  for (const table of [x.map((_, row) => [row % 2]), x.map(() => [])]) {
    const result = diagnoseLts({ x: table, y });
    expect(result.kinds).toEqual(y.map((_, row) => (row === 0 ? "vertical outlier" : "regular")));
    expect(result.distanceCutoff).toBeGreaterThan(0);
  }
  const few = { x: x.slice(0, 5), y: y.slice(0, 5) };
  expect(diagnose(few, fitOls(few)).distances.every(Number.isFinite)).toBe(true);
});

test("an exact fit has scaled residuals of 0 on the line", () => {
  const x = Array.from({ length: 20 }, (_, row) => [row + 1]);
  const result = diagnoseLts({ x, y: x.map(([value]) => (value === 20 ? 500 : 3 + 2 * value)) });
  expect(result.scaledResiduals).toEqual([...Array(19).fill(0), Infinity]);
  expect(rowsOf(result, "vertical outlier")).toEqual([19]);
  expect(Number.isFinite(result.residualCutoff)).toBe(true);
});

test("other data than was fitted is refused", () => {
  expect(() => diagnose(stars, fitOls(hbk))).toThrow("The fit has 75 rows but x has 47");
});
