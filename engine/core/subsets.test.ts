import { buildDesign, pickRows } from "../model/design";
import { elementalFits } from "../linalg/elemental";
import { residualsOf } from "../linalg/least-squares";
import { seededRandom } from "./random";
import { drawSubsets } from "./subsets";

const draw = (rows, size, wanted) =>
  Array.from(drawSubsets(rows, size, wanted, seededRandom(1)), (subset) =>
    [...subset].sort((left, right) => left - right),
  );

test.each([
  ["all of them when few", 12, 3, 500, 220],
  ["different ones when nearly all are wanted", 12, 3, 219, 219],
  ["different ones by unranking", 1000, 5, 500, 500],
  ["plain samples beyond exact ranks", 5000, 12, 300, 300],
])("draws %s", (_, rows, size, wanted, count) => {
  const subsets = draw(rows, size, wanted);
  expect(new Set(subsets.map(String)).size).toBe(count);
  expect(
    subsets.every((subset) => new Set(subset).size === size && subset[0] >= 0 && subset[size - 1] < rows),
  ).toBe(true);
});

test("every row is drawn about equally often", () => {
  const counts = new Array(40).fill(0);
  for (const row of draw(40, 4, 20_000).flat()) counts[row]++;
  expect(Math.max(...counts.map((count) => Math.abs(count - 2000)))).toBeLessThan(4 * Math.sqrt(2000));
});

describe("with 14 categories of two rows each", () => {
  const x = Array.from({ length: 100 }, (_, row) =>
    Array.from({ length: 14 }, (_, level) => Number(row >> 1 === level)),
  );
  const design = buildDesign({ x, y: x.map((_, row) => Math.sin(row)) });

  test("every start has full rank and passes through its rows", () => {
    for (const fit of elementalFits(design, 50, seededRandom(3))) {
      const residuals = residualsOf(design, fit.coefficients);
      expect(fit.rank).toBe(15);
      expect(Math.max(...Array.from(fit.rows, (row) => Math.abs(residuals[row])))).toBeLessThan(1e-10);
    }
  });

  test("a part that lacks categories still gives starts", () => {
    const part = pickRows(design, [...x.keys()].slice(20));
    expect(Array.from(elementalFits(part, 20, seededRandom(3)), (fit) => fit.rank)).toEqual(
      new Array(20).fill(5),
    );
  });
});
