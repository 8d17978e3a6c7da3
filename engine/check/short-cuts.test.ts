// What spares the work on a long table changes no finding, so each is held to the work that it leaves.
import { cents, table } from "../../test/support/check-tables";
import { allRows, seededRandom } from "../core/random";
import { rowsOf } from "../layout/lines";
import { runsByShape } from "../layout/runs";
import { sortColumns } from "../listing/columns";
import { readColumns } from "../profile/read";
import { searchBalances, searchRates } from "../rules/across-rows";
import { fitSeries, inRowOrder } from "../series";
import { Track } from "../series/design";
import { noEvents } from "../series/events";
import { followsItself, mayHave } from "../series/screen";
import { seasonOfRows } from "../series/seasons";
import { ColumnModel } from "./column-model";

const cycleOf = (count: number, height: number, seed = 1) => {
  const random = seededRandom(seed);
  return Float64Array.from({ length: count }, (_, row) => (row % 7 === 0 ? height : 0) + random.normal());
};

test("in a long table, only the cells beyond the 0.2% points are weighed", () => {
  const rows = table(20_000, (random) => [cents(100 + 10 * random.normal())]);
  const [column] = sortColumns(readColumns(rows), []).numbers;
  // The range itself leaves out 1 to 2%.
  expect(new ColumnModel(column, new Set(), 1).oddCells().length).toBeLessThan(0.002 * rows.length);
});

test("a faint cycle in the order of the rows is not followed", () => {
  const follows = (height: number) => followsItself(inRowOrder(2000), cycleOf(2000, height), true);
  expect([follows(0.7), follows(3)]).toEqual([false, true]);
});

test("a season is fitted only if the misses show it", () => {
  const { clock, stamps } = inRowOrder(140);
  const track = new Track(clock, stamps);
  const variances = { noise: 1, level: 0.01, slope: 0, drift: 0, amplitude: 1 };
  const tries = (height: number) =>
    Array.from({ length: 40 }, (_, seed) => cycleOf(140, height, seed + 1)).filter((values) =>
      mayHave(
        { design: track.design([], []), variances, values, floor: 0 },
        noEvents(140),
        track,
        seasonOfRows(clock, 7),
      ),
    ).length;
  // At 5%, more than 6 of 40 has a chance of 0.003.
  expect(tries(0)).toBeLessThanOrEqual(6);
  expect(tries(2)).toBe(40);
});

test("a series is not followed to its end unless time gains enough", () => {
  const fitOf = (values: Float64Array) =>
    fitSeries(
      inRowOrder(200),
      values,
      [{ values, stretches: values.map(() => 1), predictors: [], cost: 0 }],
      {
        step: 0,
        leastGain: 4,
      },
    );
  expect([fitOf(cycleOf(200, 0)), fitOf(cycleOf(200, 5))].map(Boolean)).toEqual([false, true]);
});

test("ratings suggest neither a balance nor a rate", () => {
  const random = seededRandom(1);
  const columns = Array.from({ length: 8 }, (_, index) => {
    const values = Float64Array.from({ length: 400 }, () => 3 + random.integer(2) * (random.integer(5) - 2));
    return { index, name: `Question ${index}`, values, unit: 1, size: 3 };
  });
  const offered = [];
  const ground = { columns, rows: [...columns[0].values.keys()] };
  const book = { ground, ties: () => false, offer: (formulas) => offered.push(...formulas) };
  searchBalances(book, columns);
  searchRates(book, columns);
  expect(offered).toHaveLength(0);
});

test("a last rating of 3 is not weighed as the average of a long column", () => {
  const values = Float64Array.from({ length: 2001 }, (_, row) => (row < 2000 ? 1 + (row % 5) : 3));
  const lines = rowsOf([{ name: "Rating", values }], [0]);
  expect([...runsByShape(lines, allRows(values.length), new Map())]).toHaveLength(0);
});
