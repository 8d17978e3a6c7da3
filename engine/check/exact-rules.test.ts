import { type Cell, cents, table } from "../../test/support/check-tables";
import { type Random } from "../core/random";
import { findRules } from "../rules";
import { describe as write } from "../rules/describe";
import { applyRule, ruleFor } from "../rules/response";
import { checkTable, examineTable } from ".";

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

const money = (random: Random) => cents(20 * Math.exp(0.7 * random.normal()));
const count = (random: Random) => 1 + random.integer(9);
const amount = (random: Random) => Math.round(500 + 100 * random.normal());

describe("rules that people write", () => {
  const CASES: [string, string, (random: Random) => (number | null)[], (...parts: number[]) => number][] = [
    [
      "T = Menge × Preis × (1 − Rabatt)",
      "Menge Preis Rabatt",
      (r) => [count(r), money(r), r.integer(4) / 20],
      (a, b, c) => a * b * (1 - c),
    ],
    [
      "T = Q × P × (1 − D / 100)",
      "Q P D",
      (r) => [count(r), money(r), 5 * r.integer(4)],
      (a, b, c) => a * b * (1 - c / 100),
    ],
    [
      "T = Q × P × (1 − D)",
      "Q P D",
      (r) => [count(r), money(r), r.uniform() < 0.15 ? 0.1 + r.integer(3) / 20 : null],
      (a, b, c) => a * b * (1 - c),
    ],
    [
      "T = Q × P × (1 − D) + S",
      "Q P D S",
      (r) => [count(r), money(r), r.integer(4) / 20, money(r)],
      (a, b, c, d) => a * b * (1 - c) + d,
    ],
    ["T = 1.19 × N", "N", (r) => [money(r)], (a) => 1.19 * a],
    ["T = (E − S) × R", "E S R", (r) => [amount(r) + 600, amount(r), money(r)], (a, b, c) => (a - b) * c],
    ["T = 100 × (N − O) / O", "O N", (r) => [amount(r), amount(r)], (a, b) => (100 * (b - a)) / a],
    ["T = ln(X)", "X", (r) => [money(r)], Math.log],
    [
      "T = (A + B + C + D) / 4",
      "A B C D",
      (r) => [0, 1, 2, 3].map(() => amount(r)),
      (a, b, c, d) => (a + b + c + d) / 4,
    ],
    [
      "T = 0.2 × A + 0.3 × B + 0.5 × C",
      "A B C",
      (r) => [0, 1, 2].map(() => amount(r)),
      (a, b, c) => 0.2 * a + 0.3 * b + 0.5 * c,
    ],
    [
      "T = A + C + E − B − D",
      "A B C D E",
      (r) => [3, 1, 20, 0.1, 7].map((size) => cents(size * money(r))),
      (a, b, c, d, e) => a - b + c - d + e,
    ],
  ];

  test.each(CASES)("%s, with eight columns in between", (text, headings, draw, total) => {
    const rows = table(60, (random) => {
      const parts = draw(random);
      const others = Array.from({ length: 8 }, (_, at) => cents(3 ** at * (10 + random.normal())));
      return [...parts, ...others, cents(total(...parts.map(Number)))];
    });
    const names = [...headings.split(" "), ...[..."abcdefgh"].map((letter) => `Other ${letter}`), "T"];
    const last = names.length - 1;
    const truth = Number(rows[20][last]);
    rows[20][last] = cents(truth + 1.37);
    const { check, listed } = examineTable(rows, { names });
    expect(check.identities).toEqual([text]);
    expect(listed).toMatchObject([{ row: 20, column: last, repair: truth }]);
  });

  test("a rule is found among 120 columns, whatever the order of the rows and the seed", () => {
    const rows = table(30, (random) => {
      const row = Array.from({ length: 120 }, () => money(random));
      return row.with(115, cents(row[2] * row[60]));
    });
    const columnsOf = (some: number[][]) =>
      some[0].map((_, index) => ({
        index,
        name: `x${index}`,
        values: Float64Array.from(some, (row) => row[index]),
      }));
    for (const some of [rows, rows.toReversed()])
      expect(findRules(columnsOf(some), []).map(({ formula }) => write(formula))).toEqual([
        "x115 = x2 × x60",
      ]);
  });

  test("blanks count as 0 in a sum that one row in five breaks", () => {
    const rows = table(60, (random, row) => {
      const [sales, other] = [cents(50 * money(random)), row % 2 ? null : money(random)];
      return [sales, other, cents(sales + Number(other) + (row % 5 === 1 ? 100 + row : 0))];
    });
    const { identities, outliers } = checkTable(rows, { names: ["Sales", "Other", "All"] });
    expect(identities).toEqual(["All = Sales + Other"]);
    expect(outliers).toEqual([...rows.keys()].filter((row) => row % 5 === 1));
  });

  test("where one row in ten is off by rounding, only the real break is listed", () => {
    const rows = table(300, (random, row) => {
      const [hired, family] = [3 * amount(random), amount(random)];
      return [hired, family, hired + family + (row === 77 ? 20 : +(row % 10 === 0))];
    });
    expect(checkTable(rows).outliers).toEqual([77]);
  });

  test("a kind with a rate of its own breaks nothing", () => {
    const rows = table<Cell[]>(100, (random, row) => {
      const net = money(random);
      return [row % 12 ? ["Tools", "Toys"][row % 2] : "Food", net, cents(net * (row % 12 ? 0.2 : 0.05))];
    });
    expect(checkTable(rows).cells).toEqual([]);
  });

  test("a rule gives the value behind a filler", () => {
    const rows = table(60, (random) => [amount(random), money(random)]).map(([a, b]) => [a, b, cents(a * b)]);
    const truths = [3, 30, 41].map((row) => rows[row].splice(1, 1, -999)[0]);
    expect(examineTable(rows).listed.map(({ repair }) => repair)).toEqual(truths);
  });

  test("a response's rule, with a cost that the price fixes, holds for new rows", () => {
    const costs = new Map([
      [7, 5],
      [20, 10],
      [125, 120],
      [350, 260],
    ]);
    const rows = table(80, (random) => {
      const [units, [price, cost]] = [amount(random), [...costs][random.integer(4)]];
      const sales = cents(units * price * (1 - random.integer(15) / 100));
      return [units, price, sales, cents(sales - units * cost)];
    });
    const [units, price, sales, profit] = ["Units", "Price", "Sales", "Profit"].map((name, at) => ({
      name,
      values: Float64Array.from(rows, (row) => row[at]),
    }));
    const rule = JSON.parse(JSON.stringify(ruleFor(profit, [units, price, sales])));
    expect(rule.text).toBe("Profit = Sales − Units × a rate fixed by Price");
    const { expected } = applyRule(
      rule,
      [
        [10, 10],
        [20, 21],
        [200, 200],
      ].map((values) => Float64Array.from(values)),
    );
    expect([...expected]).toEqual([100, NaN]);
  });
});

describe("a running balance", () => {
  const names = ["Account", "In", "Out", "Balance"];
  function ledger(accounts: number) {
    const balances = [1000, 5000, 300];
    return table<Cell[]>(60, (random) => {
      const [account, isIn, sum] = [random.integer(accounts), random.uniform() < 0.4, money(random)];
      balances[account] = cents(balances[account] + (isIn ? sum : -sum));
      return [["Cash", "Bank", "Card"][account], isIn ? sum : null, isIn ? null : sum, balances[account]];
    });
  }

  test.each([
    ["Balance = Balance above + In − Out", ledger(1)],
    ["Balance = Balance below + In − Out", ledger(1).reverse()],
    ["Balance = Balance above for the same Account + In − Out", ledger(3)],
  ])("%s: a wrong balance is one cell, though it spoils two rows", (text, rows) => {
    const truth = Number(rows[30][3]);
    rows[30][3] = cents(truth + 9);
    const { check, listed } = examineTable(rows, { names });
    expect(check.identities).toEqual([text]);
    expect(listed).toMatchObject([{ row: 30, column: 3, repair: truth }]);
  });
});

describe("rules that lean on each other", () => {
  const invoices = () =>
    table(60, (random) => {
      const [quantity, price] = [count(random), money(random)];
      const [net, tax] = [1, 0.19].map((share) => cents(share * cents(quantity * price)));
      return [quantity, price, net, tax, cents(net + tax)];
    });

  test.each([0, 1, 2, 3, 4])("a mistake in column %i is put right there", (column) => {
    const rows = invoices();
    const truth = rows[7][column];
    rows[7][column] = cents(truth + 2);
    const { check, listed } = examineTable(rows);
    expect(check.identities).toHaveLength(3);
    expect(listed).toMatchObject([{ row: 7, column, repair: truth }]);
  });

  test("a net amount and its tax in each other's place", () => {
    const rows = invoices();
    const [, , net, tax] = rows[7];
    rows[7].splice(2, 2, tax, net);
    const { listed } = examineTable(rows);
    expect(listed.map(({ column, repair }) => [column, repair]).sort()).toEqual([
      [2, net],
      [3, tax],
    ]);
    expect(listed[0].cause).toBe(listed[1].cause);
  });

  test("a total for the year starts afresh", () => {
    let sum = 0;
    const rows = table(36, (random, row) => {
      const sales = amount(random);
      return [sales, (sum = (row % 12 ? sum : 0) + sales)];
    });
    rows[9][1] += 100;
    expect(checkTable(rows).outliers).toEqual([9]);
  });

  test("amounts whose sign stands in another column", () => {
    let balance = 2000;
    const rows = table<Cell[]>(50, (random) => {
      const [isDebit, sum] = [random.uniform() < 0.6, money(random)];
      return [isDebit ? "Debit" : "Credit", sum, (balance = cents(balance + (isDebit ? -sum : sum)))];
    });
    const truth = Number(rows[9][1]);
    rows[9][1] = cents(truth + 10);
    expect(examineTable(rows).listed).toMatchObject([{ row: 9, column: 1, repair: truth }]);
  });
});

describe("orderings", () => {
  test("a parcel shipped before it was ordered", () => {
    const rows = table(40, (random) => [45000 + random.integer(300), random.integer(40)]).map(([a, b]) => [
      a,
      a + b,
    ]);
    rows[11][1] = rows[11][0] - 3;
    expect(checkTable(rows, { names: ["Ordered", "Shipped"], dateColumns: [0, 1] }).cells).toMatchObject([
      { row: 11, column: 1, reason: expect.stringMatching(/^Earlier than Ordered/) },
    ]);
  });

  test("a meter for each van", () => {
    const meters = [20000, 90000, 55000];
    const rows = table<Cell[]>(90, (random) => {
      const van = random.integer(3);
      return [["Red", "Blue", "Grey"][van], (meters[van] += amount(random))];
    });
    rows[40][1] = Number(rows[40][1]) - 1100;
    expect(checkTable(rows).cells).toMatchObject([
      { row: 40, reason: expect.stringContaining("only rises for each x1") },
    ]);
  });

  test("a column that is merely smaller, and a poor year, break nothing", () => {
    let output = 1000;
    const rows = table(80, (random, row) => [
      cents(76 + 9 * random.normal()),
      cents(100 + 9 * random.normal()),
      (output += row === 50 ? -4 : 5 + random.integer(30)),
    ]);
    expect(rows.filter(([less, more]) => less > more)).not.toEqual([]);
    expect(checkTable(rows).cells).toEqual([]);
  });
});
