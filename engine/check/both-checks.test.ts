// Everyday tables that the automatic fit and the check of a table must both get right, over many seeds.
import { dummies, list, poisson } from "../../test/support/auto-tables";
import { cents, table } from "../../test/support/check-tables";
import { fitAuto } from "../auto";
import { type Random, seededRandom } from "../core/random";
import { checkTable } from ".";

const SEEDS = list(20, (seed) => seed + 1);

/** The last column by the others, of which the first may be a category. */
function fitLast(rows) {
  const levels = [...new Set(rows.map(([first]) => first))];
  const coded = (cell) => (typeof cell === "string" ? dummies(levels.indexOf(cell), levels.length) : cell);
  return fitAuto({ x: rows.map((row) => row.slice(0, -1).flatMap(coded)), y: rows.map((row) => row.at(-1)) });
}

/** In how many of the seeded tables each check flags just these rows. */
function rightIn(make: (seed: number) => unknown[][], wrong: number[]) {
  const tables = SEEDS.map(make);
  const count = (check) => tables.filter((rows) => check(rows).outliers.join() === wrong.join()).length;
  return { fit: count(fitLast), check: count(checkTable) };
}

const NEARLY_ALL = 17;

function expectBothRight(make, wrong) {
  const { fit, check } = rightIn(make, wrong);
  expect(fit).toBeGreaterThanOrEqual(NEARLY_ALL);
  expect(check).toBeGreaterThanOrEqual(NEARLY_ALL);
}

/** The first cost is ten times too large. */
function ordersOf(items: number, orders: number, seed: number) {
  const random = seededRandom(seed);
  const prices = list(items, () => 40 * Math.exp(0.9 * random.normal()));
  return list(items * orders, (row) => {
    const [item, count] = [row % items, 1 + random.integer(20)];
    return [
      `Item ${item}`,
      count,
      cents((row ? 1 : 10) * count * prices[item] * Math.exp(0.04 * random.normal())),
    ];
  });
}

test.each([
  [10, 3],
  [6, 3],
  [4, 4],
])("a tenfold cost among %i items of %i orders", (items, orders) => {
  expectBothRight((seed) => ordersOf(items, orders, seed), [0]);
});

test("a short table keeps the predictors that its rows afford", () => {
  const withWeights = (seed: number) =>
    ordersOf(6, 3, seed).map(([item, count, cost], row) => [
      item,
      count,
      cents(50 + 9 * Math.sin(seed + row * row)),
      cost,
    ]);
  // With all or none of them it finds none.
  expect(rightIn(withWeights, [0]).check).toBeGreaterThan(SEEDS.length / 2);
});

test("a wrong sign among 14 salaries does not become the expected one", () => {
  const fits = list(40, (seed) =>
    fitLast(
      table(
        14,
        (random, row) => {
          const years = random.integer(36);
          const salary = 25_000 * (1 + (row % 4) / 2) * Math.exp(0.04 * years + 0.12 * random.normal());
          return [`Team ${row % 4}`, years, Math.round(row ? salary : -salary)];
        },
        seed + 1,
      ),
    ),
  );
  expect(fits.filter(({ outliers }) => outliers.includes(0)).length).toBeGreaterThanOrEqual(2 * NEARLY_ALL);
});

test("9 where 0.5 is due", () => {
  expectBothRight(
    (seed) => table(100, (random, row) => [`Line ${row % 3}`, row ? poisson(0.5, random) : 9], seed),
    [0],
  );
});

describe("on a five-point scale", () => {
  const answers = (count: number, nines: number) => (seed: number) =>
    table(
      count,
      (random, row) => {
        const mood = 3.7 + 0.8 * random.normal();
        const answer = () => Math.max(1, Math.min(5, Math.round(mood + 0.7 * random.normal())));
        return [answer(), answer(), answer(), row < nines ? 9 : answer()];
      },
      seed,
    );

  test("four 9s among 30 answers", () => expectBothRight(answers(30, 4), [0, 1, 2, 3]));

  test("one 8, where the questions together show the scale's end", () => {
    const spoilt = (seed: number) => answers(30, 0)(seed).map((row, at) => (at ? row : row.with(3, 8)));
    const reasons = SEEDS.map((seed) => checkTable(spoilt(seed)).cells[0]?.reason ?? "");
    expect(reasons.filter((reason) => /scale/.test(reason)).length).toBeGreaterThanOrEqual(NEARLY_ALL);
  });
});

test("−999 in a quarter of the rows, among profits and losses", () => {
  expectBothRight(
    (seed) =>
      table(
        100,
        (random, row) => [random.integer(60), row % 4 ? cents(500 + 900 * random.normal()) : -999],
        seed,
      ),
    list(25, (place) => 4 * place),
  );
});

test("a discount of 5% on a fifth of the sales is no mistake", () => {
  const prices = [4.99, 12.5, 29, 79, 149, 499];
  expectBothRight(
    (seed) =>
      table(
        300,
        (random, row) => [`Item ${row % 6}`, cents(prices[row % 6] * (random.uniform() < 0.2 ? 0.95 : 1))],
        seed,
      ),
    [],
  );
});

describe("a formula that is held to a limit", () => {
  const claims = (seed: number) =>
    table(
      100,
      (random) => {
        const [loss, excess] = [cents(1800 * Math.exp(random.normal())), [250, 500, 1000][random.integer(3)]];
        return [loss, excess, cents(Math.max(0, Math.min(loss - excess, 6000)))];
      },
      seed,
    );

  test("is kept by the rows that rest there", () => expectBothRight(claims, []));

  test("is still broken by a 0 that is no floor", () => {
    const rows = claims(1);
    const row = rows.findIndex(([, , paid]) => paid > 1000 && paid < 5000);
    rows[row][2] = 0;
    expect([fitLast(rows).outliers, checkTable(rows).outliers]).toEqual([[row], [row]]);
    expect(Math.min(...fitLast(rows).fitted)).toBe(0);
  });

  test("is not made of a discount that is mostly 0", () => {
    const rows = table(60, (random, row) => {
      const [price, discount] = [cents(50 + 90 * random.uniform()), row % 3 ? 0 : 1 + random.integer(9)];
      return [price, discount, cents(price - discount + (row === 4 ? 7 : 0))];
    });
    expect(checkTable(rows).outliers).toEqual([4]);
  });
});

test("the 0 of those shops that close on Sundays is no filler", () => {
  const sales = (random: Random, row: number) => {
    const [day, shop] = [row % 7, Math.floor(row / 7) % 4];
    const takings = day === 6 && shop < 2 ? 0 : cents((1000 + 300 * shop) * Math.exp(0.15 * random.normal()));
    return [`Shop ${shop}`, day, takings];
  };
  expectBothRight((seed) => table(400, sales, seed), []);
});

test("a rare pack of 12 is not off a scale of 1, 2, 4 and 6", () => {
  const packs = (random: Random) => {
    const item = random.uniform() < 0.02 ? 4 : random.integer(4);
    return [`Item ${item}`, [1, 2, 4, 6, 12][item]];
  };
  expectBothRight((seed) => table(400, packs, seed), []);
});

test("days of 4 to 10 hours are ordinary where most have 8", () => {
  const hours = (random: Random) =>
    random.uniform() < 0.75 ? 8 : [4, 6, 7, 7.5, 8.5, 9, 9.5, 10][random.integer(8)];
  expectBothRight((seed) => table(100, (random, row) => [`Team ${row % 4}`, hours(random)], seed), []);
});

test("claims are expected in proportion to their exposure", () => {
  for (const seed of SEEDS) {
    const rows = table(
      400,
      (random) => {
        const exposure = 1 + Math.round(200 * Math.exp(1.2 * random.normal()));
        return [exposure, poisson(0.02 * exposure, random)];
      },
      seed,
    );
    const { fitted } = fitLast(rows);
    const ratios = rows.flatMap(([exposure], row) => (exposure > 100 ? fitted[row] / (0.02 * exposure) : []));
    expect(Math.max(...ratios.map((ratio) => Math.abs(Math.log(ratio))))).toBeLessThan(Math.log(1.5));
  }
});

describe("demand that is mostly 0", () => {
  test("closes no weekday", () => {
    const demand = (random: Random) =>
      random.uniform() < 0.89 ? 0 : Math.round(40 * Math.exp(0.3 * random.normal()));
    expectBothRight((seed) => table(365, (random, row) => [45_292 + row, demand(random)], seed), []);
  });

  test("has no cell listed for being a sale, however long the table", () => {
    const make = (seed: number) =>
      table(3000, (random) => [random.uniform() < 0.8 ? 0 : 1 + poisson(3, random)], seed);
    expect(SEEDS.slice(0, 8).flatMap((seed) => checkTable(make(seed)).cells)).toEqual([]);
  });

  test("has no range that reaches below 0", () => {
    const rows = table(120, (random, row) => [`Shop ${row % 3}`, row % 3 ? 40 + random.integer(30) : 0]);
    expect(Math.min(...fitLast(rows).low)).toBe(0);
  });
});
