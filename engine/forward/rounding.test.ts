import { seededRandom } from "../core/random";
import { fanPlot } from "../transform";
import { findGroups, forwardSearch, multivariateForwardSearch } from ".";

function wholeNumbers(rowCount, deviation, seed = 1) {
  const random = seededRandom(seed);
  const x = Array.from({ length: rowCount }, () => [random.integer(10), random.integer(5)]);
  return {
    x,
    y: x.map(([first, second]) => 100 + 2 * first + second + Math.round(deviation * random.normal())),
  };
}

describe.each([
  [100, 1],
  [1000, 3],
  [3000, 10],
])("%d whole-number responses with standard deviation %d", (rowCount, deviation) => {
  const { x, y } = wholeNumbers(rowCount, deviation);

  test("are clean, though the published rule flags most of them", () => {
    const fit = forwardSearch({ x, y });
    expect(fit.outliers).toEqual([]);
    expect(forwardSearch({ x, y }, fit.settings).outliers).toEqual([]);
    expect(forwardSearch({ x, y }, { start: fit.settings.start }).outliers.length).toBeGreaterThan(
      rowCount / 2,
    );
  });

  test("still give up their outliers", () => {
    const planted = [...y.keys()].slice(0, rowCount / 20);
    const { outliers } = forwardSearch({
      x,
      y: y.map((value, row) => value + (row < planted.length ? 9 * deviation : 0)),
    });
    expect(outliers).toEqual(expect.arrayContaining(planted));
    expect(outliers.length).toBeLessThanOrEqual(1.1 * planted.length);
  });

  test("need no transformation and form one group", () => {
    expect([fanPlot({ x, y }).lambda, findGroups({ x, y }, { starts: 30 }).groupCount]).toEqual([1, 1]);
  });
});

test("a steep line does not pass for coarse rounding", () => {
  const random = seededRandom(4);
  const x = Array.from({ length: 60 }, (_, row) => [row]);
  const y = x.map(([value]) => 1000 * value + Math.round(1.2 * random.normal()) + (value === 30 ? 15 : 0));
  expect(forwardSearch({ x, y }).outliers).toEqual([30]);
});

test("ratings give no multivariate outliers but the planted one", () => {
  const random = seededRandom(1);
  const ratings = Array.from({ length: 2000 }, () => [0, 1, 2].map(() => Math.round(random.normal())));
  expect(multivariateForwardSearch([...ratings, [9, -9, 9]]).outliers).toEqual([2000]);
});

test("with five rows for each of seven variables, few clean samples are flagged and a cluster still is", () => {
  const cloud = (seed, shifted = 0) => {
    const random = seededRandom(seed);
    return Array.from({ length: 35 }, (_, row) =>
      Array.from({ length: 7 }, () => random.normal() + (row < shifted ? 12 : 0)),
    );
  };
  const alarms = Array.from(
    { length: 200 },
    (_, seed) => multivariateForwardSearch(cloud(seed)).outliers,
  ).filter(({ length }) => length > 0);
  expect(alarms.length / 200).toBeLessThanOrEqual(0.025);
  expect(multivariateForwardSearch(cloud(1, 9)).outliers).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
});
