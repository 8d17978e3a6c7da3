import { type Cell, cents, table } from "../../test/support/check-tables";
import { type Random } from "../core/random";
import { checkTable } from ".";

describe("identities", () => {
  const price = (random: Random) => cents(20 * Math.exp(0.7 * random.normal()));
  const whole = (random: Random) => Math.round(500 + 100 * random.normal());
  const FORMULAS: [string, string[], (random: Random) => number[], (...parts: number[]) => number][] = [
    [
      "Total = Qty × Price",
      ["Qty", "Price"],
      (random) => [1 + random.integer(9), price(random)],
      (a, b) => a * b,
    ],
    [
      "Total = Qty × Price × (1 − Discount)",
      ["Qty", "Price", "Discount"],
      (random) => [1 + random.integer(9), price(random), random.integer(4) / 20],
      (a, b, c) => a * b * (1 - c),
    ],
    [
      "Total = Qty × Price + Postage",
      ["Qty", "Price", "Postage"],
      (random) => [1 + random.integer(9), price(random), 2.5 * random.integer(4)],
      (a, b, c) => a * b + c,
    ],
    [
      "Total = A + B + C",
      ["A", "B", "C"],
      (random) => [0, 1, 2].map(() => whole(random)),
      (a, b, c) => a + b + c,
    ],
    [
      "Profit = Sales − Costs",
      ["Sales", "Costs"],
      (random) => [whole(random), whole(random)],
      (a, b) => a - b,
    ],
    [
      "Rate = 100 × Won / Bids",
      ["Bids", "Won"],
      (random) => [4 * whole(random) + 1, whole(random)],
      (a, b) => (100 * b) / a,
    ],
    ["F = 1.8 × C + 32", ["C"], (random) => [cents(15 + 8 * random.normal())], (a) => 1.8 * a + 32],
  ];

  test.each(FORMULAS)("%s", (text, headings, draw, total) => {
    const rows = table(50, (random) => {
      const parts = draw(random);
      return [...parts, cents(total(...parts))];
    });
    const options = { names: [...headings, text.split(" ")[0]] };
    expect(checkTable(rows, options)).toMatchObject({ identities: [text], cells: [] });
    const truth = rows[6][headings.length];
    rows[6][headings.length] = cents(truth + 1.37);
    const { cells } = checkTable(rows, options);
    expect(cells).toMatchObject([
      { row: 6, column: headings.length, reason: expect.stringContaining(`Breaks ${text}.`) },
    ]);
    expect(cells[0].expected).toBeCloseTo(truth, 1);
  });

  test("six rows prove a product, and a quantity that comes out whole takes the blame", () => {
    const rows = [
      [2, 4.99, 9.98],
      [5, 12.5, 62.5],
      [4, 7.35, 22.05],
      [1, 19.99, 19.99],
      [6, 3.2, 19.2],
      [3, 8.15, 24.45],
    ];
    expect(checkTable(rows).cells).toMatchObject([{ row: 2, column: 0, expected: 3 }]);
  });

  test("parts rounded after they were summed break nothing", () => {
    const rows = table(300, (random) => {
      const parts = [0, 1, 2].map(() => 500 + 100 * random.normal());
      return [...parts, parts[0] + parts[1] + parts[2]].map(Math.round);
    });
    expect(checkTable(rows)).toMatchObject({ identities: ["x4 = x1 + x2 + x3"], cells: [] });
  });

  test("a part that is nearly always 0 is still a part", () => {
    const rows = table(500, (random, row) => {
      const [first, second, rare] = [whole(random), whole(random), row % 60 === 0 ? whole(random) : 0];
      return [rare, cents(random.normal()), first, second, first + second + rare];
    });
    expect(checkTable(rows)).toMatchObject({ identities: ["x5 = x3 + x4 + x1"], cells: [] });
  });

  test("a sum over a narrow range is not mistaken for the product that it resembles", () => {
    const rows = table(400, (random) => {
      const [father, mother] = [69, 64].map((mean) => Number((mean + 2.4 * random.normal()).toFixed(1)));
      return [father, mother, cents(0.5 * father + 0.54 * mother)];
    });
    expect(checkTable(rows)).toMatchObject({ identities: ["x3 = 0.5 × x1 + 0.54 × x2"], cells: [] });
  });

  test("a price that its product fixes", () => {
    const prices = { Tea: 4.5, Jam: 3.2, Ham: 12, Pie: 7.25 };
    const rows = table<Cell[]>(60, (random) => [...Object.entries(prices)[random.integer(4)]]);
    rows[9] = ["Tea", 5.4];
    expect(checkTable(rows, { names: ["Product", "Price"] })).toMatchObject({
      identities: ["Price is fixed by Product"],
      cells: [{ row: 9, expected: 4.5, reason: 'Other rows with Product "Tea" have 4.5.' }],
    });
  });
});
