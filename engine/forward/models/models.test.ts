import { expectClose } from "../../../test/support/close";
import { describeWithReference, fsdaData, fsdaResult, zeroBased } from "../../../test/support/reference";
import { regressionSample } from "../../../test/support/synthetic";
import { buildDesign } from "../../model/design";
import { fitOls } from "../../regression";
import { addedVariableT, modelEntrySizes, selectModels } from "..";
import { rowEnteringAt } from "../search/path";
import { addedVariableCurve } from "./added-variable";
import { candleOf } from "./candle";
import { forwardCp } from "./forward-cp";

describeWithReference("FSDA's curves from the recorded starts", () => {
  test("added-variable t", () => {
    const { data, m, searches } = fsdaResult("addt-multiple_regression");
    const design = buildDesign(fsdaData(data));
    for (const { predictorColumn, start, t } of searches)
      expectClose(
        addedVariableCurve(design, predictorColumn - 1, m, { seed: 1, start: zeroBased(start) }).t,
        t,
        1e-6,
      );
  });

  test.each(["cement", "ozone"])("Cp and candles: %s", (name) => {
    const { m, models } = fsdaResult(`cp-${name}`);
    const { x, y } = fsdaData(name);
    const design = buildDesign(
      name === "ozone" ? { x: x.map((row, day) => [day - 40, ...row]), y: y.map(Math.log) } : { x, y },
    );
    for (const model of models) {
      const { cp, path } = forwardCp(design, zeroBased(model.predictors), {
        seed: 1,
        start: zeroBased(model.start),
      });
      expectClose(cp.subarray(m[0]), model.cp, 1e-6);
      if (!model.candle) continue;
      const candle = candleOf(cp, (size) => rowEnteringAt(path, size));
      for (const key of Object.keys(model.candle)) expectClose(candle[key], model.candle[key], 1e-6);
      expect(rowEnteringAt(path, y.length)).toBe(model.lastRowIn - 1);
    }
  });
});

/** y follows the first two of four predictors; three planted rows make the third look important. */
function misleading() {
  const { x, y } = regressionSample({ rows: 100, predictors: 4, seed: 2 });
  const data = { x, y: y.map((value, row) => value - x[row][2] - x[row][3]) };
  for (const row of [0, 1, 2]) [data.x[row][2], data.y[row]] = [8, data.y[row] + 12];
  return data;
}

test("added-variable t ends at the ordinary t, and shows which rows make a predictor significant", () => {
  const data = misleading();
  const { size, curves, band } = addedVariableT(data);
  expectClose(
    curves.map(({ t }) => t.at(-1)),
    fitOls(data).tStatistics.slice(1),
  );
  const step = size.indexOf(97);
  expect(curves.map(({ t }) => Math.abs(t[step]) > band[step])).toEqual([true, true, false, false]);
  expect(curves[2].t.at(-1)).toBeGreaterThan(band.at(-1));
  expect(curves[2].entrySize.slice(0, 3).sort()).toEqual([100, 98, 99]);
});

test("the ranking is not swayed by those rows, and ends at the ordinary Cp", () => {
  const data = misleading();
  const selection = selectModels(data);
  const [best] = selection.models;
  expect(best).toMatchObject({ predictors: [0, 1], termCount: 3, adequate: true });
  const part = fitOls({ x: data.x.map((row) => row.slice(0, 2)), y: data.y });
  expectClose(
    [best.candle.allRows, best.cp.at(-1)],
    Array(2).fill(part.residualSumOfSquares / fitOls(data).scale ** 2 - 100 + 6),
  );
  expect(best.candle.marks.slice(-2).map(({ row }) => row < 3)).toEqual([true, true]);
  expect(modelEntrySizes(data, selection, 0).slice(0, 3).sort()).toEqual([100, 98, 99]);
  expect(
    selection.models.filter(({ predictors }) => !predictors.includes(0)).every(({ adequate }) => !adequate),
  ).toBe(true);
  expect(selection.models.length).toBeLessThan(15);
  expect(structuredClone(selection)).toEqual(selection);
});

test("with weights, t and Cp end at those of weighted least squares", () => {
  const data = {
    ...misleading(),
    weights: Array.from({ length: 100 }, (_, row) => (row === 50 ? 0 : 1 + (row % 4))),
  };
  const full = fitOls(data);
  const { curves } = addedVariableT(data);
  expectClose(
    curves.map(({ t }) => t.at(-1)),
    full.tStatistics.slice(1),
  );
  expect([curves[0].entrySize.length, curves[0].entrySize[50]]).toEqual([100, NaN]);
  const [{ predictors, termCount, candle }] = selectModels(data).models;
  const part = fitOls({ ...data, x: data.x.map((row) => predictors.map((column) => row[column])) });
  expectClose(candle.allRows, part.residualSumOfSquares / full.scale ** 2 - 99 + 2 * termCount);
});

test("a redundant predictor is named and left out", () => {
  const { x, y } = regressionSample({ rows: 50, predictors: 2 });
  const data = { x: x.map(([first, second]) => [first, 2 * first, second]), y };
  expect(addedVariableT(data).curves.map(({ predictor }) => predictor)).toEqual([0, 2]);
  expect(selectModels(data)).toMatchObject({
    models: { 0: { predictors: [0, 2] } },
    warnings: [expect.stringContaining('"x2"')],
  });
});

test("a category's levels stay or go together", () => {
  const { x, y } = regressionSample({ rows: 120, predictors: 1, seed: 3 });
  const dummies = (level) => [1, 2].map((one) => Number(level === one));
  // Only one level of the first category has an effect, and none of the second.
  const data = {
    x: x.map(([value], row) => [value, ...dummies(row % 3), ...dummies(Math.floor(row / 40))]),
    y: y.map((value, row) => value + 4 * Number(row % 3 === 1)),
    categories: [
      [1, 2],
      [3, 4],
    ],
  };
  const { models, stepwise } = selectModels(data);
  expect([models[0].predictors, stepwise]).toEqual([[0, 1, 2], false]);
  for (const { predictors } of models)
    for (const [one, other] of data.categories)
      expect(predictors.includes(one)).toBe(predictors.includes(other));
  expect(selectModels(data, { minPredictors: 4 }).models).toHaveLength(1);
  expect(() => selectModels({ ...data, categories: [[1, 2], [2]] })).toThrow(/no column twice/);
});

test("with too many sub-models a stepwise search finds the predictors that matter, despite outliers", () => {
  const { x, y } = regressionSample({ rows: 200, predictors: 14, seed: 2 });
  const data = { x, y: y.map((value, row) => x[row].slice(3).reduce((rest, idle) => rest - idle, value)) };
  for (const row of [0, 1, 2]) [data.x[row][5], data.y[row]] = [8, data.y[row] + 12];
  const { models, stepwise, warnings } = selectModels(data);
  expect([stepwise, warnings]).toEqual([true, [expect.stringContaining("one at a time")]]);
  expect(models[0].predictors.slice(0, 3)).toEqual([0, 1, 2]);
  expect(models.find(({ termCount }) => termCount === 4).predictors).toEqual([0, 1, 2]);
  const narrowed = selectModels(data, { minPredictors: 13 });
  expect([narrowed.stepwise, narrowed.models.length]).toEqual([false, 15]);
});

test("refuses data with nothing to choose", () => {
  expect(() => selectModels(regressionSample({ rows: 30, predictors: 1 }))).toThrow(
    /at least two predictors/,
  );
  expect(() => addedVariableT(regressionSample({ rows: 30, predictors: 0 }))).toThrow(/no predictor to test/);
  const { x } = regressionSample({ rows: 30, predictors: 2 });
  expect(() => selectModels({ x, y: x.map(([first]) => first) })).toThrow(/fit most rows exactly/);
});
