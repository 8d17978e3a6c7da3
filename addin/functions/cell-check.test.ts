import { seededRandom } from "../../engine/core/random";
import { calculate } from "../../scripts/in-process";

const random = seededRandom(5);
const ORDERS = Array.from({ length: 60 }, (_, row) => {
  const [price, quantity] = [Math.round(1500 + 1000 * random.uniform()) / 100, 1 + ((row * 7) % 23)];
  return [
    `A-${100 + row}`,
    row % 2 ? "North" : "South",
    price,
    quantity,
    price * quantity,
    row % 5 ? 30 + random.normal() : null,
  ];
});
const table = (rows) => [
  ["Orders in March", null, null, null, null, null],
  ["Order", "Shop", "Price", "Quantity", "Total", "Days"],
  ...rows,
];
const changed = (row, column, change) =>
  ORDERS.with(row, ORDERS[row].with(column, change(ORDERS[row][column])));

test("a clean table is said to be so, with or without a row of totals", async () => {
  const sums = [
    "Total",
    null,
    null,
    ...[3, 4].map((at) => ORDERS.reduce((sum, row) => sum + row[at], 0)),
    null,
  ];
  for (const rows of [ORDERS, [...ORDERS, sums]]) {
    const list = await calculate("ROBUST.CELLS", table(rows));
    expect(list[0]).toEqual(["Row", "Column", "Value", "Expected", "Score", "Reason"]);
    expect([list[1][0], list[1][5]]).toEqual(["None", expect.stringMatching(/^No/)]);
  }
});

test("the wrong cell is named by its row of the range and its heading, though the row has a blank", async () => {
  const [, first, ...others] = await calculate("ROBUST.CELLS", table(changed(15, 4, (total) => total * 10)));
  expect(first.slice(0, 3)).toEqual([18, "Total", ORDERS[15][4] * 10]);
  expect(first[3]).toBeCloseTo(ORDERS[15][4]);
  expect(others).toEqual([]);
});

test("text among numbers is a suspect cell", async () => {
  const list = await calculate("ROBUST.CELLS", table(changed(3, 2, () => "2O.15")));
  expect(list[1].slice(0, 3)).toEqual([6, "Price", "2O.15"]);
});

test("ROBUST.CHECK flags just the rows outside their range, as method AUTO does", async () => {
  const rows = changed(20, 4, (total) => total / 10);
  const [y, x] = [rows.map((row) => [row[4]]), rows.map((row) => [row[3]])];
  const result = await calculate("ROBUST.CHECK", y, x);
  expect(result.flatMap(([flag], row) => (flag ? row : []))).toEqual([20]);
  expect(result.map(([, , low, high], row) => y[row][0] < low || y[row][0] > high)).toEqual(
    result.map(([flag]) => flag),
  );
  expect(await calculate("ROBUST.OUTLIERS", y, x, true, "auto")).toEqual(result.map(([flag]) => [flag]));
  expect((await calculate("ROBUST.TREND", y, x, null, true, "AUTO"))[5][0]).toBeCloseTo(result[5][1]);
});
