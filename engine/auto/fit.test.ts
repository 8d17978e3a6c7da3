import { describeWithReference, fixture, fsdaData } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";
import { seededRandom } from "../core/random";
import { fitAuto, predictAuto } from ".";

const list = <Item>(length: number, item: (row: number) => Item) =>
  Array.from({ length }, (_, row) => item(row));

/** Rows with x uniform from 1 to 10, and a response from x and a standard normal. */
function curve(rows: number, response: (x: number, noise: number, row: number) => number, seed = 1) {
  const random = seededRandom(seed);
  const x = list(rows, () => [1 + 9 * random.uniform()]);
  return { x, y: x.map(([value], row) => response(value, random.normal(), row)) };
}

describe("the form", () => {
  test("a plane with normal errors gets least squares and no flags", () => {
    const { x, y } = curve(60, (x, noise) => 3 - 2 * x + noise);
    const fit = fitAuto({ x, y, names: ["Dose"], responseName: "Yield" });
    const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
    const centered = x.map(([value]) => value - mean(x.flat()));
    const slope =
      mean(centered.map((value, row) => value * y[row])) / mean(centered.map((value) => value ** 2));
    centered.forEach((value, row) => expect(fit.fitted[row]).toBeCloseTo(mean(y) + slope * value, 9));
    expect(fit.outliers).toEqual([]);
    expect(fit.description).toBe("Yield follows Dose along a straight line, with even scatter.");
  });

  test("a power law is fitted on logarithms, where a slip in a small value shows", () => {
    const fit = fitAuto(
      curve(150, (x, noise, row) => x ** 3 * Math.exp(0.2 * noise) * (row === 7 ? 0.1 : 1)),
    );
    expect(fit.form).toMatchObject({ scale: "logarithm", logged: [0], bends: [], spread: "even" });
    expect(fit.outliers).toEqual([7]);
    expect(fit.reasons[7]).toMatch(/a tenth of the expected .*slipped decimal point\?/);
  });

  test("a wave is a bend, not outliers", () => {
    const fit = fitAuto(curve(300, (x, noise, row) => Math.sin(x) + 0.05 * noise + (row === 3 ? 0.6 : 0)));
    expect(fit.form.bends).toEqual([0]);
    expect(fit.outliers).toEqual([3]);
  });

  test("uneven scatter widens the range where it is wide", () => {
    const fit = fitAuto(curve(400, (x, noise) => x - 5 + x * noise));
    const { low, high } = predictAuto(fit, [[2], [9]]);
    expect(fit.form.spread).toBe("uneven");
    expect(high[1] - low[1]).toBeGreaterThan(3 * (high[0] - low[0]));
  });

  test("heavy tails are not called mistakes", () => {
    const random = seededRandom(4);
    const fit = fitAuto(curve(500, (x, noise) => x + noise / Math.sqrt(-Math.log(random.uniform()))));
    expect(fit.form.tails).toBe("heavy");
    expect(fit.outliers.length).toBeLessThan(8);
  });

  test("a category is named once, and the odd one of a pair is the one unlike the rest", () => {
    const { x, y } = curve(60, (x, noise, row) => x + noise + (row === 5 ? 50 : 0));
    const fit = fitAuto({
      x: x.map(([value], row) => [value, Number(row > 30), Number(row === 5 || row === 6)]),
      y,
      names: ["Size", "Region: West", "Region: North"],
    });
    expect(fit.outliers).toEqual([5]);
    expect(fit.description).toBe("y follows Size and Region, with even scatter.");
  });

  test("a sorted column is one variable", () => {
    const y = curve(50, (_, noise) => noise).y.sort((left, right) => left - right);
    const fit = fitAuto({ x: [], y });
    expect(new Set(fit.fitted).size).toBe(1);
    expect(fit.outliers).toEqual([]);
  });

  test("many zeros among amounts are a usual value", () => {
    const fit = fitAuto(
      curve(200, (x, noise, row) => (row % 2 ? 0 : (100 + 9 * x + noise) * (row === 4 ? 10 : 1))),
    );
    expect(fit.outliers).toEqual([4]);
    expect(fit.warnings[0]).toMatch(/^y is 0 in 100 of 200 rows/);
  });
});

describe("groups", () => {
  test.each([
    ["a shifted third", { outlierShare: 0.3, shift: 9 }],
    ["bad leverage points", { outlierShare: 0.2, shift: 0, leverage: 12 }],
  ])("%s are found, and called a group", (_, recipe) => {
    const { x, y, outliers } = regressionSample({ rows: 200, predictors: 2, ...recipe });
    const fit = fitAuto({ x, y });
    expect(fit.form.group).toEqual(outliers);
    expect(fit.reasons[0]).toMatch(`One of a separate group of ${outliers.length} rows`);
    expect(predictAuto(fit, [x[0]], { y: [y[0]] }).reasons?.[0]).not.toMatch("One of");
  });

  test("many rows in the wrong unit are mistakes all the same", () => {
    const fit = fitAuto(curve(100, (x, noise, row) => (50 + x + noise) * (row < 20 ? 1000 : 1)));
    expect(fit.outliers).toEqual(list(20, (row) => row));
    expect(fit.reasons[0]).toMatch("units and thousands");
  });

  test.each([1, 4])("the data of Hawkins, Bradu and Kass give rows 1 to 10 with seed %i", (seed) => {
    const { x, y } = fixture("robustbase").sets.hbk;
    expect(fitAuto({ x, y }, { seed }).outliers).toEqual(list(10, (row) => row));
  });

  describeWithReference("the automatic fit on published data", () => {
    test("the four giant stars", () => expect(fitAuto(fsdaData("stars")).outliers).toEqual([10, 19, 29, 33]));
    test("the 42 rows of Hawkins", () => expect(fitAuto(fsdaData("hawkins")).outliers).toHaveLength(42));
  });
});

describe("ties and exact fits", () => {
  const x = list(20, (row) => [row]);

  test.each([0.5, 3, 1000])("a row %f off an exact line is flagged", (error) => {
    const fit = fitAuto({ x, y: x.map(([row]) => 2 * row + 1 + (row === 7 ? error : 0)) });
    expect(fit.form.spread).toBe("none");
    expect(fit.outliers).toEqual([7]);
    expect(fit.fitted[7]).toBeCloseTo(15, 10);
  });

  test("one in the last digit is rounding", () => {
    const fit = fitAuto({ x: x.slice(0, 6), y: [0.001, 0.101, 0.201, 0.302, 0.401, 0.501] });
    expect(fit.outliers).toEqual([]);
    expect(fit.high[0]).toBeGreaterThan(0.002);
  });

  test("a rare rating is no mistake, but 55 is", () => {
    const y = [...list(40, () => 5), ...list(8, () => 4), 1, 55];
    expect(fitAuto({ x: [], y }).outliers).toEqual([49]);
  });

  test("a rare 1 among zeros is no mistake", () => {
    expect(fitAuto({ x: [], y: list(100, (row) => Number(row < 2)) }).outliers).toEqual([]);
  });
});

describe("any table", () => {
  const { x, y } = regressionSample({ rows: 1200, predictors: 1, outlierShare: 0.005, shift: 12 });

  test("a row is flagged just when it is outside its range, scores over 1 and has a reason", () => {
    const fit = structuredClone(fitAuto({ x, y }));
    const rowsWith = (test: (row: number) => boolean) => list(y.length, (row) => row).filter(test);
    expect(fit.outliers).toEqual(expect.arrayContaining([0, 1, 2, 3, 4, 5]));
    expect(rowsWith((row) => y[row] < fit.low[row] || y[row] > fit.high[row])).toEqual(fit.outliers);
    expect(rowsWith((row) => fit.scores[row] > 1)).toEqual(fit.outliers);
    expect(rowsWith((row) => fit.reasons[row] !== "")).toEqual(fit.outliers);
    expect(predictAuto(fit, x, { y }).outliers).toEqual(fit.outliers);
  });

  test.each([1e-150, 1e150])("units of %f change nothing", (unit) => {
    const small = { x: x.slice(0, 80), y: y.slice(0, 80) };
    const fit = fitAuto({
      x: small.x.map((row) => row.map((value) => value * unit)),
      y: small.y.map((value) => value * unit),
    });
    fitAuto(small).scores.forEach((score, row) => expect(fit.scores[row]).toBeCloseTo(score, 5));
  });

  test("five values are enough for a gross mistake", () => {
    expect(fitAuto({ x: [], y: [10, 11, 12, 10.5, 100] }).outliers).toEqual([4]);
  });

  test("weights set each row's scatter, and 0 leaves it out", () => {
    const weights = list(60, (row) => (row === 0 ? 0 : row % 2 ? 100 : 1));
    const data = curve(
      60,
      (x, noise, row) => x - 5 + (row === 0 ? 500 : row === 3 ? 1 : noise / Math.sqrt(weights[row])),
    );
    const fit = fitAuto({ ...data, weights });
    expect(fit.outliers).toEqual([3]);
    expect(fit.high[0]).toBeNaN();
  });

  test("progress rises to 1, and throwing stops the fit", () => {
    const shares: number[] = [];
    fitAuto({ x, y }, { onProgress: (share) => shares.push(share) });
    expect(shares).toEqual([...shares].sort((left, right) => left - right));
    expect(shares.at(-1)).toBe(1);
    const stop = () => {
      throw new Error("Stopped");
    };
    expect(() => fitAuto({ x, y }, { onProgress: stop })).toThrow("Stopped");
  });

  test("bad input is refused with its cause", () => {
    const four = { x: [[1], [2], [3], [4]], y: [1, 2, 4, 3] };
    expect(() => fitAuto({ ...four, dateColumns: 0 })).toThrow("dateColumns must be an array");
    expect(() => fitAuto({ ...four, dateColumns: [1] })).toThrow("Each of dateColumns");
    expect(() => fitAuto({ x, y }, { intercept: false })).toThrow("through zero");
    expect(() => fitAuto({ x, y }, { seed: 1, ...{ breakdown: 0.5 } })).toThrow('no option "breakdown"');
    expect(() => fitAuto({ x, y: y.slice(1) })).toThrow("same rows");
    expect(() => fitAuto({ x, y, weights: y })).toThrow("cannot be negative");
    expect(() => fitAuto({ x: x.slice(0, 2), y: y.slice(0, 2) })).toThrow("at least 3 rows");
  });
});

describe("new rows", () => {
  test("the intervals of a normal sample are Student's", () => {
    // The mean is 0, the variance 10π²/4, and t on 4 degrees is 2.776445.
    const fit = fitAuto({ x: [], y: [-2, -1, 0, 1, 2].map((value) => value * Math.PI) });
    const reach = 2.776445 * Math.PI * Math.sqrt(2.5);
    expect(predictAuto(fit, [[]], { confidence: 0.95 }).high[0]).toBeCloseTo(reach * Math.sqrt(0.2), 4);
    expect(predictAuto(fit, [[]], { interval: "prediction" }).low[0]).toBeCloseTo(-reach * Math.sqrt(1.2), 4);
  });

  test("a predictor beyond its range or without a logarithm brings a warning", () => {
    const fit = fitAuto({ ...curve(100, (x, noise) => x ** 3 * Math.exp(0.01 * noise)), names: ["Size"] });
    const { fitted, warnings } = predictAuto(fit, [[20], [0]]);
    expect(fitted[0] / 8000).toBeCloseTo(1, 1);
    expect(fitted[1]).toBeNaN();
    expect(warnings).toEqual([
      expect.stringMatching("logarithm of Size"),
      expect.stringMatching("Size is outside"),
    ]);
    expect(() => predictAuto(fit, [[1, 2]])).toThrow("same columns");
  });
});
