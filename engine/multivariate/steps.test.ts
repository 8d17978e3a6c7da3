import { expectClose } from "../../test/support/close";
import { DISCRETE_KINDS, discreteTable } from "../../test/support/discrete";
import { normalCloud } from "../../test/support/multivariate";
import { RobustError } from "../core/errors";
import { seededRandom } from "../core/random";
import { fitCovariance, fitMcd, scoreNewRows } from ".";

const upTo = (count) => Array.from({ length: count }, (_, row) => row);
const METHODS = ["MCD", "MVE", "S", "MM"];

test.each(METHODS)("%s leaves discrete data alone, and finds a wild value in it", (method) => {
  const flags = (x) => fitCovariance(method, x, { starts: 20 }).outliers;
  let alarms = 0;
  for (const kind of Object.keys(DISCRETE_KINDS)) {
    for (const seed of upTo(6))
      alarms += Number(flags(discreteTable(kind, 60, 1 + (seed % 3), seed).clean).length > 0);
    expect([kind, flags(discreteTable(kind, 60, 2).spoilt)]).toEqual([kind, [0]]);
  }
  // At 2.5%, more than 5 of 78 has a chance of 0.014; the study measures this closely.
  expect(alarms).toBeLessThanOrEqual(5);
});

describe("a 0/1 column", () => {
  const { x, outliers } = normalCloud({ rows: 100, columns: 2, outlierShare: 0.2 });
  const coded = (low, high) => x.map((row, at) => [...row, at % 5 < 2 ? high : low]);

  test.each([
    [0, 1],
    [36, 60],
  ])("coded %d and %d hides no group, and gives the moments of the other rows", (low, high) => {
    const fit = fitMcd(coded(low, high));
    expect([fit.status, fit.outliers]).toEqual(["converged", outliers]);
    expectClose(
      [fit.center[2], fit.covariance[2][2]],
      [low + 0.4 * (high - low), ((0.24 * 80) / 79) * (high - low) ** 2],
    );
  });

  test("is an exact fit, as in covMcd, without the allowance", () => {
    expect(fitMcd(coded(0, 1), { rounding: false }).status).toBe("exact");
  });

  test("does not hide a true exact fit in another column", () => {
    const fit = fitMcd(coded(0, 1).map((row, at) => (at < 20 ? row : row.with(0, 0))));
    expect([fit.status, fit.outliers]).toEqual(["exact", outliers]);
  });
});

test("a sum of whole numbers stays exact, even where it is out by 1", () => {
  const { integer } = seededRandom(1);
  const x = upTo(50).map((row) => {
    const parts = [integer(100), integer(100)];
    return [...parts, parts[0] + parts[1] + ([1, 40][row] ?? 0)];
  });
  expect(fitMcd(x)).toMatchObject({ status: "exact", outliers: [0, 1] });
});

test.each([
  [[5, 5, 5, 5, 5, 5, 5, 6], []],
  [[5, 5, 5, 5, 5, 5, 5, 100], [7]],
  [[5, 5, 5, 5, 5, 6, 4, 1e300], [7]],
  [[0.2, 0.2, 0.2, 0.2, 0.3, 0.1, 2], [6]],
])("one variable: %j has the outliers %j", (values, expected) => {
  expect(fitMcd(values.map((value) => [value])).outliers).toEqual(expected);
});

test("planes within planes never flag a majority", () => {
  const x = normalCloud({ rows: 100, columns: 3 }).x.map((row, at) => [
    at < 60 ? 0 : row[0],
    at < 40 ? 0 : row[1],
    row[2],
  ]);
  expect(fitMcd(x).outliers.length).toBeLessThanOrEqual(50);
});

test("an option that changes nothing gets a warning", () => {
  const { x } = normalCloud({ rows: 60, columns: 8 });
  expect(fitCovariance("Classical", x, { seed: 2 }).warnings).toEqual([
    expect.stringMatching(/"seed" has no effect/),
  ]);
  expect(fitCovariance("MM", x, { efficiency: 0.6, starts: 20 }).warnings).toEqual([
    expect.stringMatching(/"efficiency" has no effect/),
  ]);
});

test("small tables of ties and absurd values never give NaN, a majority of outliers or an untyped error", () => {
  const { integer, normal, uniform } = seededRandom(5);
  const kinds = [() => integer(2), () => integer(4), normal, () => (uniform() < 0.7 ? 0 : normal())];
  const absurd = [1e300, -1e15, 1e-300, 0.1, 500];
  for (let run = 0; run < 300; run++) {
    const draws = upTo(1 + integer(3)).map(() => kinds[integer(4)]);
    const x = upTo(7 + integer(25)).map(() =>
      draws.map((draw) => (uniform() < 0.05 ? absurd[integer(5)] : draw())),
    );
    let fit;
    try {
      fit = fitMcd(x, { starts: 20 });
    } catch (error) {
      expect(error).toBeInstanceOf(RobustError);
      continue;
    }
    expect([...fit.center, ...fit.distances, ...scoreNewRows(x, fit, x).distances].some(Number.isNaN)).toBe(
      false,
    );
    expect(fit.outliers.length).toBeLessThanOrEqual(x.length / 2);
  }
});
