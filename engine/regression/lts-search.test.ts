import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { regressionSample } from "../../test/support/synthetic";
import { seededRandom } from "../core/random";
import { drawSubsets } from "../core/subsets";
import { fitLts } from ".";

const sum = (values) => values.reduce((total, value) => total + value, 0);

function lineSquares(points) {
  const [meanX, meanY] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const squares = sum(points.map(([x]) => (x - meanX) ** 2));
  const slope = squares && sum(points.map(([x, y]) => (x - meanX) * (y - meanY))) / squares;
  return sum(points.map(([x, y]) => (y - meanY - slope * (x - meanX)) ** 2));
}

test("a short line is the best of all subsets, with ties and wild values too", () => {
  const value = fc.oneof(fc.integer({ min: 0, max: 4 }), fc.integer({ min: -999, max: 999 }));
  const tables = fc.array(fc.tuple(value, value), { minLength: 7, maxLength: 10 });
  fc.assert(
    fc.property(tables, fc.constantFrom(0, 1e12), fc.constantFrom(0.5, 0.25), (tame, wild, breakdown) => {
      const points = [...tame, [3, wild]];
      fc.pre(points.some(([x]) => x !== 3));
      const { raw } = fitLts({ x: points.map(([x]) => [x]), y: points.map(([, y]) => y) }, { breakdown });
      let least = Infinity;
      for (const rows of drawSubsets(points.length, raw.subset.length, Infinity, seededRandom(1)))
        least = Math.min(least, lineSquares(Array.from(rows, (row) => points[row])));
      expectClose(lineSquares(raw.subset.map((row) => points[row])), least, 1e-8, 1);
    }),
    { numRuns: 150 },
  );
});

test("a large table ends where a step on all rows changes nothing, no higher than every start iterated", () => {
  const { x, y } = regressionSample({ rows: 1200, predictors: 6, outlierShare: 0.3 });
  const { raw } = fitLts({ x, y });
  const [intercept, ...slopes] = raw.coefficients;
  const sizes = y.map((value, row) =>
    Math.abs(value - intercept - sum(slopes.map((slope, at) => slope * x[row][at]))),
  );
  const nearest = y.map((_, row) => row).sort((left, right) => sizes[left] - sizes[right]);
  expect(new Set(nearest.slice(0, raw.subset.length))).toEqual(new Set(raw.subset));
  expect(raw.objective).toBeLessThanOrEqual(
    fitLts({ x, y }, { algorithm: "iterated", starts: 50 }).raw.objective,
  );
});
