import { expectClose } from "../../test/support/close";
import {
  describeWithReference,
  fixture,
  fsdaData,
  fsdaResult,
  zeroBased,
} from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { seededRandom } from "../core/random";
import { buildDesign } from "../model/design";
import { fitOls } from "../regression";
import { fanPlot, multivariateFanPlot, restoreResponse, transformResponse } from ".";
import { fanCurve } from "./fan-plot";
import { Powers } from "./power";
import { recommend } from "./recommend";

function load(name) {
  const recorded = fsdaResult(`fan-${name}`);
  const { x, y } = fsdaData(name);
  return {
    recorded,
    data: { x: x.map((row) => zeroBased(recorded.predictorColumns).map((column) => row[column])), y },
  };
}

describeWithReference("FSDA's fan plots", () => {
  test.each(["BalanceSheets", "fishery", "loyalty", "multiple_regression", "poison", "wool"])(
    "%s from the recorded starts",
    (name) => {
      const { recorded, data } = load(name);
      const design = buildDesign(data);
      const powers = new Powers(design.source.y, recorded.family === "YJ" ? "Yeo-Johnson" : "Box-Cox");
      const curves = recorded.searches.map(({ lambda, start, score }) => {
        const curve = fanCurve(design, powers, lambda, recorded.m, { seed: 1, start: zeroBased(start) });
        expectClose(
          curve.score.filter((_, step) => score[step] !== null),
          score.filter((value) => value !== null),
          1e-6,
          1,
        );
        return curve;
      });
      expectClose(
        curves.map(({ scoreAllRows }) => scoreAllRows),
        recorded.scoreAllRows,
        1e-6,
      );
      const automatic = recorded.fanBIC.find(({ family }) => family === "YJ");
      expect(curves.map(({ agreeingSize }) => agreeingSize)).toEqual(automatic.mAgree);
      expect(recommend(curves, design.rowCount).best.lambda).toBe(automatic.best);
      if (name !== "BalanceSheets") return;
      // At the last power, 1, FSDA keeps 1,206 rows and this keeps 1,240; the recommendation is the same.
      for (const [index, { cleanSize, bic, agreement }] of curves.slice(0, 4).entries())
        expectClose(
          [cleanSize, bic, agreement],
          [automatic.h[index], automatic.bic[index], automatic.agreementIndex[index]],
          1e-6,
        );
    },
  );

  test("recommended powers", () => {
    expect(fanPlot(load("wool").data)).toMatchObject({ lambda: 0, family: "Box-Cox", warnings: [] });
    expect(fanPlot(load("poison").data).lambda).toBe(-1);
    const lambdas = Array.from({ length: 11 }, (_, tenth) => tenth / 10);
    expect(fanPlot(load("loyalty").data, { lambdas }).lambda).toBe(0.4);
  });

  test("the multivariate fan of the mussels", () => {
    const { la0, m, searches } = fsdaResult("fsmfan-mussels");
    const fan = multivariateFanPlot(fsdaData("mussels").rows, { powers: la0 });
    expect(fan.size).toEqual(m);
    for (const { column, lambda, signedRootLR } of searches) {
      const curve = fan.curves.find((each) => each.column === column - 1 && each.lambda === lambda);
      expectClose(curve.score, signedRootLR, 1e-4, 1);
    }
  });
});

const normal = regressionSample({ rows: 150, predictors: 2 });
const logNormal = { x: normal.x, y: normal.y.map((value) => Math.exp(value / 2)) };

describe("the fan plot", () => {
  test("scores are minus the t of the constructed variable", () => {
    const { x, y } = logNormal;
    const meanLog = y.reduce((sum, value) => sum + Math.log(value), 0) / y.length;
    const constructed = y.map(
      (value) => Math.sqrt(value) * Math.log(value) - (Math.sqrt(value) - 1) * (2 + meanLog),
    );
    const { tStatistics } = fitOls({
      x: x.map((row, index) => [...row, constructed[index]]),
      y: y.map(Math.sqrt),
    });
    expectClose(fanPlot(logNormal, { lambdas: [0.5] }).curves[0].scoreAllRows, -tStatistics[3]);
  });

  test("finds the logarithm, even beside an absurd value", () => {
    expect(fanPlot(logNormal).lambda).toBe(0);
    const fan = fanPlot({ x: logNormal.x, y: [1e300, ...logNormal.y.slice(1)] }, { lambdas: [-1, 0, 1, 2] });
    expect(fan.lambda).toBe(0);
    expect(fan.curves[1].entrySize[0]).toBe(150);
    expect(structuredClone(fan)).toEqual(fan);
  });

  test("does not depend on the units of y", () => {
    const x = normal.y.map((noise, row) => [row + 3 * noise]);
    const [small, large] = [1, 1.5e7].map((unit) =>
      fanPlot({ x, y: x.map((_, row) => unit * (1 + row / 100)) }, { lambdas: [-2, 0, 1] }),
    );
    expect(large.lambda).toBe(small.lambda);
    for (const key of ["score", "bic"])
      expectClose(
        large.curves.map((curve) => curve[key]),
        small.curves.map((curve) => curve[key]),
        1e-6,
        1,
      );
  });

  test("takes Yeo-Johnson when y is not all positive, and leaves normal data alone", () => {
    expect(fanPlot(normal)).toMatchObject({ family: "Yeo-Johnson", lambda: 1 });
    expect(fanPlot(normal).warnings).toEqual([
      expect.stringMatching(/zero or less.*Yeo-Johnson.*not the log/),
    ]);
    expect(fanPlot(normal, { family: "Yeo-Johnson" }).warnings).toEqual([]);
    expect(multivariateFanPlot(normal.x).warnings).toEqual([expect.stringContaining("Yeo-Johnson")]);
    expect(() => fanPlot(normal, { family: "boxcox" })).toThrow(/needs positive values.*Yeo-Johnson/);
  });

  test("recommends the power that fits exactly", () => {
    const x = Array.from({ length: 30 }, (_, row) => [row]);
    expect(fanPlot({ x, y: x.map(([value]) => (3 + value) ** 2) }).lambda).toBe(0.5);
  });

  test("says when no power tried will do", () => {
    expect(fanPlot(logNormal, { lambdas: [3, 4] })).toMatchObject({
      suits: false,
      warnings: [expect.stringMatching(/does not suit most rows/)],
    });
  });

  test.each([
    [0.1, true, "The power 1 suits 180 of the 200 rows. Check the other 20"],
    [0.3, false, "No power tried is a clear choice: the best, 1, suits only 140 of the 200 rows."],
  ])("with a share of %d far off, counts the rows that the power suits", (outlierShare, suits, warning) => {
    const { x, y } = regressionSample({ rows: 200, predictors: 2, outlierShare, shift: 100 });
    const fan = fanPlot({ x, y: y.map((value) => value + 7) }, { lambdas: [0, 1] });
    expect(fan).toMatchObject({ lambda: 1, suits, warnings: [expect.stringContaining(warning)] });
  });

  test("the recommended power is the plainest of those that fall short by less than 2", () => {
    const power = (lambda, bic, agreeingSize, agreement) => ({
      lambda,
      bic,
      agreeingSize,
      cleanSize: agreeingSize,
      agreement,
    });
    const powers = [power(-1, 50, 60, 1), power(0.5, 20, 100, 3), power(0, 19, 100, 2), power(1, 17, 100, 1)];
    expect(recommend(powers, 100)).toEqual({ best: powers[2], shortfalls: [null, 0, 1, 3], suits: true });
  });

  test("warns of an option that it does not have", () => {
    expect(fanPlot(logNormal, { lambda: 2 }).warnings).toEqual([
      expect.stringContaining('no option "lambda"'),
    ]);
  });

  test("refuses what has no answer", () => {
    expect(() => fanPlot({ x: normal.x, y: normal.y.map((value) => Number(value > 0)) })).toThrow(
      /fewer than three/,
    );
    expect(() => fanPlot(logNormal, { intercept: false })).toThrow(/Allow an intercept/);
    expect(() => fanPlot(logNormal, { lambdas: [] })).toThrow(/from 1 to 101/);
    expect(() => fanPlot(logNormal, { lambdas: [NaN] })).toThrow(/Each of lambdas/);
  });
});

describe("the likelihood-ratio test", () => {
  const { x, y } = fixture("robustbase").sets.stackloss;
  const ratiosOf = ({ curves }) => curves.map(({ likelihoodRatio }) => likelihoodRatio);

  test("equals that from MASS::boxcox", () => {
    const fan = fanPlot({ x, y });
    expectClose(Object.values(fan.likeliest), [0.2970985912, -0.1865687479, 0.7382204876], 1e-5);
    expectClose(ratiosOf(fan), [18.8604477592, 9.0260625597, 1.5632424024, 0.8172241687, 9.315897248], 1e-8);
    expectClose(
      fan.curves.map(({ pValue }) => pValue),
      [1.406386727e-5, 2.661571662e-3, 0.2111911011, 0.3659930057, 2.271741047e-3],
      1e-7,
    );
  });

  test("with weights equals that from the deviances of a weighted lm", () => {
    const fan = fanPlot({ x, y, weights: x.map(([flow]) => flow ** -2) });
    expectClose(fan.likeliest.lambda, 0.3944685948, 1e-5);
    expectClose(ratiosOf(fan), [22.222657353, 11.691446755, 2.895039316, 0.239428131, 7.59209624], 1e-7);
  });

  test("has no value for an exact fit", () => {
    const line = Array.from({ length: 30 }, (_, row) => [row + 1]);
    expect(fanPlot({ x: line, y: line.flat() }).likeliest).toEqual({ lambda: NaN, low: NaN, high: NaN });
  });
});

describe("prior weights", () => {
  const weights = logNormal.y.map((_, row) => 1 + (row % 7));

  test("give the score of the weighted regression on the constructed variable", () => {
    const { x, y } = logNormal;
    const meanLog = y.reduce((sum, value) => sum + Math.log(value), 0) / y.length;
    const constructed = y.map((value) => Math.log(value) * (Math.log(value) / 2 - meanLog));
    const { tStatistics } = fitOls({
      x: x.map((row, at) => [...row, constructed[at]]),
      y: y.map(Math.log),
      weights,
    });
    expectClose(fanPlot({ x, y, weights }, { lambdas: [0] }).curves[0].scoreAllRows, -tStatistics[3]);
  });

  test("of 0 leave a row out, whatever it holds", () => {
    const [without] = fanPlot({ ...logNormal, weights }, { lambdas: [0] }).curves;
    const data = { x: [[0, 0], ...logNormal.x], y: [-5, ...logNormal.y], weights: [0, ...weights] };
    expect(fanPlot(data, { lambdas: [0] }).curves).toEqual([
      { ...without, entrySize: [NaN, ...without.entrySize] },
    ]);
  });
});

test("the multivariate fan finds each column's power, whatever the units", () => {
  const { x } = regressionSample({ rows: 300, predictors: 3 });
  const table = (unit) =>
    x.map(([first, second, third]) => [
      unit * Math.exp(first),
      20 + first + second,
      7,
      (4 + third + first / 2) ** 2,
    ]);
  const [fan, rescaled] = [1, 1e9].map((unit) => multivariateFanPlot(table(unit), { lambdas: [0, 0.5, 1] }));
  expect(fan).toMatchObject({ powers: [0, 1, 1, 0.5], warnings: [expect.stringContaining('"x3"')] });
  const ends = ({ curves }) => curves.map(({ score }) => score.at(-1));
  expectClose(ends(rescaled), ends(fan), 1e-4, 1);
  expect(
    ends(fan)
      .slice(0, 3)
      .map((score) => score < -fan.band),
  ).toEqual([false, true, true]);
  expect(() => multivariateFanPlot(table(1), { powers: [1] })).toThrow(/one for each column/);
});

describe("transformResponse", () => {
  test("gives plain powers in the order of y", () => {
    expectClose(
      [0.5, 0, -1, 1].map((lambda) => transformResponse([4, 25], lambda)),
      [2, 5, Math.log(4), Math.log(25), -0.25, -0.04, 4, 25],
    );
    expectClose(transformResponse([-3, 0, 3], 0.5), [-14 / 3, 0, 2]);
    expectClose(transformResponse([-3, 3], 2), [-Math.log(4), 7.5]);
  });

  test.each([
    ["Box-Cox", -2, 1.5e7],
    ["Yeo-Johnson", -2, 1.5e7],
    ["Yeo-Johnson", 4, -1.5e7],
  ])("%s at %d keeps large values distinct", (family, lambda, unit) => {
    const y = Array.from({ length: 100 }, (_, row) => unit * (1 + row / 100)).sort(
      (left, right) => left - right,
    );
    const values = transformResponse(y, lambda, family).map((value) => Number(value.toPrecision(6)));
    expect(values.slice(1).every((value, row) => value > values[row])).toBe(true);
  });

  test("power 0 is the logarithm, unless Yeo-Johnson is asked for", () => {
    expect(() => transformResponse([0.5, 0, 2], 0)).toThrow(
      /logarithm.*1 value of zero or less.*Yeo-Johnson/,
    );
    expectClose(transformResponse([0, 2], 0, "Yeo-Johnson"), [0, Math.log(3)]);
  });

  test("is undone by restoreResponse, which gives the limit beyond its range", () => {
    const cases = [
      ["Box-Cox", [0.2, 30]],
      ["Yeo-Johnson", [0, 30]],
      ["Yeo-Johnson", [-30, 0]],
      ["Yeo-Johnson", [-3, 5]],
    ];
    for (const [family, y] of cases)
      for (const lambda of [-2, 0, 0.5, 1, 2, 3])
        expectClose(transformResponse(y, lambda, family).map(restoreResponse(y, lambda, family)), y, 1e-9, 1);
    expect([restoreResponse([4], 0.5)(-1), restoreResponse([4], -1)(1)]).toEqual([0, Infinity]);
    expect(restoreResponse([-3, 5], -1)(2)).toBe(Infinity);
  });

  test("refuses a result that cannot be held", () => {
    for (const lambda of [2, -2])
      expect(() => transformResponse([1, 1e300], lambda)).toThrow(/too large or too small/);
  });
});

test("a column that is nearly the product of two others gets the score of a plain search for its power", () => {
  const { normal } = seededRandom(2);
  const rows = Array.from({ length: 150 }, () => {
    const [weight, price] = [Math.exp(0.5 * normal()), Math.exp(0.5 * normal())];
    return [weight * price * (1 + 3e-6 * normal()), weight, price];
  });
  const logs = rows.map((row) => row.map(Math.log));
  const deviance = (power) => {
    const y = logs.map(([log]) => (power === 0 ? log : Math.expm1(power * log) / power));
    const { residualSumOfSquares } = fitOls({ x: logs.map((row) => row.slice(1)), y });
    return 150 * Math.log(residualSumOfSquares) - 2 * power * logs.reduce((sum, [log]) => sum + log, 0);
  };
  let [low, high] = [-0.1, 0.1];
  while (high - low > 1e-11) {
    const third = (high - low) / 3;
    if (deviance(low + third) < deviance(high - third)) high -= third;
    else low += third;
  }
  const { curves } = multivariateFanPlot(rows, { lambdas: [0], powers: [0, 0, 0] });
  expectClose(curves[0].score.at(-1), Math.sign(low) * Math.sqrt(deviance(0) - deviance(low)), 1e-5);
});
