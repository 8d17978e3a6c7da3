// Moving a column changes no finding.
import { studentT } from "../../test/support/auto-tables";
import { cents, related, table } from "../../test/support/check-tables";
import { checkTable } from ".";

/** The check of a table, and that of its mirror image. */
const bothWays = (rows, names = rows[0].map((_, column) => `Column ${column}`)) => [
  checkTable(rows, { names }),
  checkTable(
    rows.map((row) => row.toReversed()),
    { names: names.toReversed() },
  ),
];
const found = ({ cells }) => cells.map(({ row, value }) => `${row} ${value}`).sort();

test.each([2, 3, 4])("of series that move together, with seed %i", (seed) => {
  const levels = [100, 100, 100];
  const rows = table(
    150,
    (random, row) => {
      const shared = random.normal();
      const spiked = (column) =>
        (levels[column] += shared + 0.4 * random.normal()) + (random.uniform() < 0.04 ? 6 : 0);
      return [45_000 + row, ...[0, 1, 2].map((column) => cents(spiked(column)))];
    },
    seed,
  );
  const [first, second] = bothWays(rows).map(found);
  expect(first.length).toBeGreaterThan(5);
  expect(second).toEqual(first);
});

test.each([1, 2, 3])("of a row that holds a mistake and was entered twice, with seed %i", (seed) => {
  const rows = table(40, related, seed);
  rows[20][2] += 22;
  rows.splice(21, 0, [...rows[20]]);
  for (const { cells } of bothWays(rows)) {
    expect(cells.map(({ row }) => row).sort()).toEqual([20, 21]);
    expect(cells.find(({ row }) => row === 20).value).toBe(rows[20][2]);
  }
});

test("of two columns that hold the same values", () => {
  const pairs = table(700, (random) => {
    const shared = random.normal();
    return [0, 1].map(() => cents(100 * Math.exp(0.3 * shared + 0.05 * studentT(random, 2))));
  });
  const rows = pairs.flatMap(([home, away], match) => [
    [home, away, match % 7],
    [away, home, match % 7],
  ]);
  const [first, second] = bothWays(rows);
  expect(first.cells.length).toBeGreaterThan(0);
  expect(second.cells.map(({ score }) => score)).toEqual(first.cells.map(({ score }) => score));
});

test("a heading that names a result makes it the total of its rule, wherever it stands", () => {
  const rows = table(40, (random) => {
    const [takings, wages] = [900 + random.integer(900), 300 + random.integer(500)];
    return [takings, wages, takings - wages];
  });
  for (const { identities } of bothWays(rows, ["Takings", "Wages", "Profit"]))
    expect(identities).toEqual(["Profit = Takings − Wages"]);
});
