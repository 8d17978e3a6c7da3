import { expectClose } from "../../../test/support/close";
import { describeWithReference, fsdaData } from "../../../test/support/reference";
import { regressionSample } from "../../../test/support/synthetic";
import { seededRandom } from "../../core/random";
import { findGroups, findMultivariateGroups, forwardSearch, groupMembership, subsetAt } from "..";

/** The share of these rows that have this group number. */
const shareIn = (groups, number) => groups.filter((group) => group === number).length / groups.length;

/** The first 180 rows are on one line and the other 120 on another, which crosses it. */
function priceLines(noise) {
  const random = seededRandom(3);
  const x = Array.from({ length: 300 }, () => [100 * random.uniform()]);
  return {
    x,
    y: x.map(([quantity], row) => (row < 180 ? 20 + 3 * quantity : 120 + quantity) + noise * random.normal()),
  };
}

describe("two crossing price lines", () => {
  const data = priceLines(4);
  const result = findGroups(data);

  test("are told apart", () => {
    expect(result.groupCount).toBe(2);
    expect(shareIn(result.groups.slice(0, 180), 1)).toBeGreaterThan(0.9);
    expect(shareIn(result.groups.slice(180), 2)).toBeGreaterThan(0.85);
  });

  test("merged curves equal the searches run to the end", () => {
    expect(result.curves.reduce((sum, { searches }) => sum + searches, 0)).toBe(200);
    const merged = result.curves.filter(({ joins }) => joins);
    expect(merged.length).toBeGreaterThan(10);
    for (const { start, values } of merged.slice(-5)) {
      const { trace } = forwardSearch(data, { start });
      expectClose(values, trace.minDeletionResidual.slice(trace.size.indexOf(result.size[0])), 1e-6);
    }
  });

  test("a picked point gives the rows of its peak", () => {
    for (const { curve, size, rows } of result.peaks)
      expect(subsetAt(groupMembership(data, result, curve), size)).toEqual(rows);
    expect(result.peaks.map(({ group }) => group)).toEqual(expect.arrayContaining([1, 2]));
    expect(structuredClone(result)).toEqual(result);
  });

  test("are told apart in a long sheet that takes them in turn", () => {
    const random = seededRandom(1);
    const x = Array.from({ length: 3000 }, () => [100 * random.uniform()]);
    const y = x.map(([quantity], row) => (row % 2 ? 3 : 2) * quantity + 5 * random.normal());
    const { groups, groupCount, size } = findGroups({ x, y }, { starts: 10 });
    expect([groupCount, size.length, size.at(-1)]).toEqual([2, 1000, 2999]);
    const odd = groups.filter((_, row) => row % 2);
    expect(Math.max(shareIn(odd, 1), shareIn(odd, 2))).toBeGreaterThan(0.85);
  });

  test("in a long sheet take fewer searches than allowed, and a picked point still gives its rows", () => {
    const long = regressionSample({ rows: 2100, predictors: 1, outlierShare: 0.4 });
    const found = findGroups(long, { starts: 60 });
    expect(found.groupCount).toBe(2);
    expect(found.curves.reduce((sum, { searches }) => sum + searches, 0)).toBeLessThan(60);
    for (const { curve, size, rows } of found.peaks)
      expect(subsetAt(groupMembership(long, found, curve), size)).toEqual(rows);
  });

  test("keep the caller's row numbers when a row has weight 0", () => {
    const weighted = { x: [[50], ...data.x], y: [1e6, ...data.y], weights: [0, ...data.y.map(() => 1)] };
    const found = findGroups(weighted, { starts: 20 });
    expect(found.groups).toEqual([0, ...findGroups(data, { starts: 20 }).groups]);
    for (const { curve, size, rows } of found.peaks)
      expect(subsetAt(groupMembership(weighted, found, curve), size)).toEqual(rows);
  });

  test("are told apart when prices are exact", () => {
    expect(findGroups(priceLines(0)).groups).toEqual([...Array(180).fill(1), ...Array(120).fill(2)]);
  });
});

test.each([1, 2, 3])("clean data is one group (seed %d)", (seed) => {
  const data = regressionSample({ rows: 60 * seed, predictors: 2, seed });
  for (const { groupCount, groups } of [findGroups(data), findMultivariateGroups(data.x)]) {
    expect(groupCount).toBe(1);
    expect(shareIn(groups, 1)).toBeGreaterThan(0.95);
  }
});

test("three clusters are found, and stray rows are in none", () => {
  const centers = [
    ...Array(90).fill([0, 0]),
    ...Array(70).fill([10, 0]),
    ...Array(40).fill([4, 12]),
    [40, 40],
    [-30, 20],
  ];
  const { x } = regressionSample({ rows: 202, predictors: 2 });
  const points = x.map((row, index) => row.map((value, column) => value + centers[index][column]));
  const result = findMultivariateGroups(points);
  const { groups, peaks } = result;
  expect(result.groupCount).toBe(3);
  for (const share of [
    shareIn(groups.slice(0, 90), 1),
    shareIn(groups.slice(90, 160), 2),
    shareIn(groups.slice(160, 200), 3),
  ])
    expect(share).toBeGreaterThan(0.95);
  expect(groups.slice(200)).toEqual([0, 0]);
  expect(subsetAt(groupMembership(points, result, peaks[0].curve), peaks[0].size)).toEqual(peaks[0].rows);
});

describeWithReference("groups in FSDA's data", () => {
  test.each([1, 2])("the two clusters of sixty_eighty (seed %d)", (seed) => {
    const { groups, groupCount } = findMultivariateGroups(fsdaData("sixty_eighty").rows, { seed });
    expect(groupCount).toBe(2);
    expect(shareIn(groups.slice(0, 80), 1)).toBeGreaterThan(0.95);
    expect(shareIn(groups.slice(80), 2)).toBeGreaterThan(0.95);
  });
});

test.each([1, 2, 3])("a tenth of the rows on a parallel line is found with few starts (seed %d)", (seed) => {
  const { x, y, outliers } = regressionSample({
    rows: 1500,
    predictors: 3,
    outlierShare: 0.1,
    shift: 10,
    seed,
  });
  const { groupCount, groups } = findGroups({ x, y }, { starts: 20 });
  expect(groupCount).toBe(2);
  expect(outliers.filter((row) => groups[row] === 2).length).toBeGreaterThan(140);
});
