// What is listed depends on the values: not on headings, units, the origin or the order of the rows.
import { cents, placesOf, table } from "../../test/support/check-tables";
import { checkTable, examineTable } from ".";

const whole = (mean, spread) => (random) => [Math.round(mean + spread * random.normal())];

test.each([
  "Lines of code",
  "Students in class",
  "Sales by category",
  "NO",
  "no.",
  "Price index",
  "Code",
  "ID",
])("a tenfold slip among whole amounts is found under the heading %s", (name) => {
  const rows = table(60, whole(400, 60));
  rows[7][0] *= 10;
  expect(placesOf(checkTable(rows, { names: [name] }))).toEqual([[7, 0]]);
});

test.each(["Zip", "PLZ", "Code postal", "Código postal", "邮编"])("postcodes under %s are let be", (name) => {
  const far = [20095, 50667, 60311, 70173, 80331, 90402];
  const rows = table(120, (random, row) => [
    far[row] ?? 10115 + random.integer(4000),
    cents(50 + random.normal()),
  ]);
  expect(checkTable(rows, { names: [name, "Amount"] }).cells).toEqual([]);
});

test.each([1, 1e3, 1e6, 1e7])("a wrong revenue is found in units of %d", (unit) => {
  const rows = table(80, (random) => {
    const staff = 20 + random.integer(50);
    return [staff, 10 * staff + 8 * random.normal()];
  });
  rows[9] = [25, 640.123456];
  const scaled = rows.map(([staff, revenue]) => [staff, Math.round(revenue * unit)]);
  const { outliers, columns } = checkTable(scaled, { names: ["Staff", "Revenue"] });
  expect(outliers).toEqual([9]);
  expect(columns[1].role).toBe("checked");
});

test.each([
  [1000, "Fill (g)"],
  [1950, "Fill (g)"],
  [1950, "Year"],
  [2000, "Fill (g)"],
  [2000, "Sales last year"],
  [3000, "Fill (g)"],
])("a value 12 deviations from a mean of %d is found under %s", (mean, name) => {
  const rows = table(100, whole(mean, 25));
  rows[7][0] = mean + 300;
  const { cells } = checkTable(rows, { names: [name] });
  expect(cells).toMatchObject([{ row: 7, reason: expect.not.stringContaining("year") }]);
});

test("sorting a column does not hide two equal mistakes", () => {
  const rows = table(300, whole(40, 4));
  rows[10][0] = rows[200][0] = 400;
  expect(checkTable(rows).outliers).toEqual([10, 200]);
  expect(checkTable(rows.sort((first, second) => first[0] - second[0])).outliers).toEqual([298, 299]);
});

test("a mistake that is filled down over an order's lines is found", () => {
  const orders = table(60, (random) => [cents(200 + 30 * random.normal())]);
  orders[20][0] *= 100;
  const lines = orders.flatMap((order) => [[...order], [...order], [...order]]);
  const rows = checkTable(lines).cells.filter(({ value }) => value > 1000);
  expect(rows.map(({ row }) => row).sort()).toEqual([60, 61, 62]);
});

test.each(["Shop", "Shop ID"])("a 0 is listed only outside the shops that are closed, under %s", (name) => {
  const rows = table(120, (random, row) => {
    const shop = [31, 47, 58, 72][row % 4];
    return [shop, shop === 58 || row === 9 ? 0 : cents(500 + 30 * random.normal())];
  });
  expect(checkTable(rows, { names: [name, "Sales"] }).cells).toMatchObject([
    { row: 9, column: 1, reason: expect.stringContaining(`${name} 58`) },
  ]);
});

test("a slip in a column of equal steps is found in any order, and comes with its repair", () => {
  const rows = table(40, (_, row) => [100 + 5 * row]);
  rows[12][0] *= 10;
  for (const arranged of [rows, [...rows.slice(20), ...rows.slice(0, 20)].reverse()])
    expect(examineTable(arranged).listed).toMatchObject([{ value: 1600, repair: 160 }]);
});
