// Each mechanism that a table adds to the judge, on a small table that comes out wrong without it.
import { studentT } from "../../test/support/auto-tables";
import { cents, placesOf, related, table } from "../../test/support/check-tables";
import { fitAuto } from "../auto";
import { checkTable } from ".";

const amount = (random, spread = 1) => Math.round(400 * Math.exp(spread * random.normal()));
const listsIn = (count: number, make: (seed: number) => Parameters<typeof checkTable>[0]) =>
  Array.from({ length: count }, (_, seed) => checkTable(make(seed + 1))).filter(
    ({ cells }) => cells.length > 0,
  ).length;

describe("predictors", () => {
  test("of three rows a level, the wrong one does not make the others look wrong", () => {
    const rows = table(90, (random, row) => [
      `Item ${row % 30}`,
      cents(10 * 1.2 ** (row % 30) * Math.exp(0.03 * random.normal())),
    ]);
    rows[41][1] = cents(2.5 * Number(rows[41][1]));
    expect(placesOf(checkTable(rows))).toEqual([[41, 1]]);
  });

  test("a level that the rows learnt from lack is not taken for the commonest", () => {
    const rows = table(20_000, (random, row) => {
      const [shop, level] = row % 6000 === 7 ? ["Kiosk", 150] : row % 3 ? ["Mall", 100] : ["Town", 200];
      return [shop, cents(level + 3 * random.normal())];
    });
    expect(checkTable(rows).cells).toEqual([]);
  });

  test("a second predictor is found behind the first", () => {
    const rows = table(120, (random) => {
      const [area, age] = [100 + 30 * random.normal(), 30 + 8 * random.normal()];
      return [cents(area), cents(age), cents(200 + 3 * area - 2 * age + random.normal())];
    });
    rows[7][2] += 25;
    expect(checkTable(rows).outliers).toEqual([7]);
  });

  test("a rate is judged by its denominator, which says nothing of its level", () => {
    const rows = table(40, (random, row) => {
      const cases = row % 2 ? 15 + random.integer(30) : 1200 + random.integer(900);
      const events = Array.from({ length: cases }, () => random.uniform()).filter(
        (draw) => draw < (row === 4 ? 0.15 : 0.08),
      );
      return [cases, Number((events.length / cases).toFixed(4))];
    });
    expect(placesOf(checkTable(rows))).toEqual([[4, 1]]);
  });
});

describe("evidence", () => {
  test("a 0 that plainly stands for a missing value in some rows does so in the others", () => {
    const rows = table(900, (random, row) => {
      const size = 20 + 180 * random.uniform();
      return [cents(size), row % 50 === 7 ? 0 : cents(Math.max(1, size + 15 * random.normal()))];
    });
    // Three standard deviations above 0.
    const plain = rows.flatMap(([size, cost], row) => (cost === 0 && size > 45 ? row : []));
    expect(checkTable(rows).outliers).toEqual(expect.arrayContaining(plain));
  });

  test("a decimal that no other cell has is a slip, though the value is ordinary", () => {
    const rows = table(120, (random) => [1 + random.integer(60)]);
    rows[9] = [3.7];
    expect(checkTable(rows, { names: ["Days"] }).cells).toMatchObject([
      { row: 9, expected: 37, reason: "Has a decimal that the rest of Days lacks: a slip for 37?" },
    ]);
  });

  test("tails are allowed to be heavier than a column shows", () => {
    const rows = table(300, (random, row) => [cents(100 + (row === 9 ? 23.5 : 5 * random.normal()))]);
    expect(checkTable(rows).cells).toEqual([]);
    expect(checkTable(rows, { sensitivity: "more" }).outliers).toEqual([9]);
  });

  test("a decimal is let be where small values have more, or where halves recur", () => {
    const threeDigits = table(120, (random, row) => [row === 9 ? 0.573 : cents(1 + 8 * random.uniform())]);
    const halves = table(400, (random, row) => [1 + random.integer(60) + (row % 150 === 9 ? 0.5 : 0)]);
    for (const row of [9, 159, 309]) halves[row] = [2.5 + (row % 4)];
    const thirds = table(400, (random, row) => [
      row === 9 ? 3.7 : row === 99 ? 33.3 : 1 + random.integer(60),
    ]);
    expect([threeDigits, halves, thirds].map((rows) => checkTable(rows).cells)).toEqual([[], [], []]);
  });

  test("a doubtful value is listed if swapping its first two digits mends it", () => {
    const listedWith = (value: number) =>
      checkTable(table(300, (random, row) => [row === 9 ? value : cents(47 + 5.6 * random.normal())]))
        .outliers;
    expect([listedWith(70.9), listedWith(74)]).toEqual([[], [9]]);
  });

  test("a decimal too many counts against a value that is only rather small", () => {
    const rows = table(200, (random, row) => [
      row === 9 ? 0.0614 : Number((0.4 * Math.exp(0.55 * random.normal())).toFixed(3)),
    ]);
    expect(checkTable(rows).outliers).toEqual([9]);
  });

  test("a value just where a slip would land needs less to open the list", () => {
    const rows = table(200, (random, row) => [
      row === 9 ? 5470 : Math.round(547 * Math.exp(0.55 * random.normal())),
    ]);
    expect(checkTable(rows).outliers).toEqual([9]);
  });

  test("a 0 is listed where the other values stop well short of it", () => {
    const rows = table(200, (random, row) => [row === 9 ? 0 : 20 + random.integer(81)]);
    expect(checkTable(rows).cells).toMatchObject([
      { row: 9, reason: expect.stringMatching(/^0, where the next lowest/) },
    ]);
  });

  test("a small table is taken to hold a mistake", () => {
    const rows = [98.2, 103.1, 100.4, 96.7, 101.9, 99.3, 104.2, 97.8, 100.9, 102.3, 98.9, 116].map(
      (value) => [value],
    );
    expect(checkTable(rows).outliers).toEqual([11]);
  });

  test("copies of a doubtful value speak for it, but not for a gross one", () => {
    const withCopies = (value: number, count: number) =>
      checkTable(
        table(300, (random, row) => [
          row % 50 === 9 && row < 50 * count ? value : Math.round(100 + 5 * random.normal()),
        ]),
      ).cells.length;
    expect([withCopies(130, 1), withCopies(130, 4), withCopies(1000, 4)]).toEqual([1, 0, 4]);
  });

  test("one cell must be beyond chance for the whole table", () => {
    const clean = (seed: number) => table(8, (random) => [0, 1, 2, 3].map(() => random.normal()), 200 + seed);
    expect(listsIn(200, clean)).toBeLessThanOrEqual(2);
  });

  test("a short list of skewed amounts is let be", () => {
    expect(listsIn(40, (seed) => table(15, (random) => [amount(random)], seed))).toBeLessThanOrEqual(1);
  });
});

describe("habits of the table", () => {
  test("a common value is not thereby right", () => {
    const rows = table(400, related);
    const odd = rows.flatMap(([length], row) => (Math.abs(length - 100) > 18 ? [row] : [])).slice(0, 7);
    for (const row of odd) rows[row][2] = 100;
    expect(placesOf(checkTable(rows))).toEqual(odd.map((row) => [row, 2]));
  });

  test("a pattern that a twelfth of the rows ignore convicts none of them, but for a wild one, and says so", () => {
    const rows = table(200, (random, row) => {
      const size = 100 + 20 * random.normal();
      return [cents(size), cents(row % 12 ? size + 0.3 * random.normal() : 100 + 20 * random.normal())];
    });
    rows[5][1] = 333;
    const check = checkTable(rows, { names: ["Plan", "Actual"] });
    expect(placesOf(check)).toEqual([[5, 1]]);
    expect(check.groups).toMatchObject([{ columns: [0, 1], description: check.warnings[0] }]);
    expect(check.groups[0].rows.filter((row) => row % 12 !== 0)).toEqual([]);
    expect(check.warnings).toEqual([
      expect.stringMatching(
        /^In 1[5-7] rows, Actual and Plan are far from what the rest suggests.*not listed/,
      ),
    ]);
  });

  test.each([1, 8])(
    "six years in other units are neither company for one another nor a series, with seed %i",
    (seed) => {
      const calls = [119, 124, 142, 159, 182, 212];
      const rows = table(
        24,
        (random, row) => [
          row + 1,
          50 + row,
          calls[row - 14] ?? cents(4.5 * 1.085 ** row * Math.exp(0.08 * random.normal())),
        ],
        seed,
      );
      const mixed = rows.map((_, row) => rows[(7 * row) % 24].slice(1));
      for (const some of [rows, mixed])
        expect(
          checkTable(some)
            .cells.map(({ value }) => value)
            .sort(),
        ).toEqual(calls);
    },
  );

  describe("one row in 25 that ignores the pattern", () => {
    const check = (isOff: (size: number, row: number) => boolean) =>
      checkTable(
        table(500, (random, row) => {
          const size = 50 + row / 5;
          const other = isOff(size, row) ? size + (row % 2 ? 1 : -1) * (8 + 12 * random.uniform()) : size;
          return [cents(size + 0.3 * random.normal()), cents(other + 0.3 * random.normal())];
        }).map((_, row, rows) => rows[(37 * row) % 500]),
      );

    test("is listed if such rows are of any size", () => {
      const { outliers, groups } = check((_, row) => row % 25 === 3);
      expect([outliers.length, groups]).toEqual([20, []]);
    });

    test("is listed in a long table too, where the least unevenness is beyond chance", () => {
      const rows = table(60_000, (random, row) => {
        const size = random.normal();
        return [size, size + 0.5 * random.normal() + (row % 50 ? 0 : 4.5)];
      });
      const { outliers, groups } = checkTable(rows);
      expect([outliers.length > 1150, groups]).toEqual([true, []]);
    });

    test("is an exception if they keep together", () => {
      const { cells, groups } = check((size, row) => size >= 90 && size < 110 && row % 5 === 3);
      expect([cells, groups[0].rows.length]).toEqual([[], 20]);
    });
  });

  test("rows that are large throughout are a group, unless a category names them", () => {
    const rows = table(200, (random, row) => {
      const size = 100 * Math.exp(0.2 * random.normal()) * (row % 5 ? 1 : 30);
      return [cents(size), cents(3 * size * Math.exp(0.05 * random.normal()))];
    });
    const { groups } = checkTable(rows, { names: ["Size", "Cost"] });
    expect(groups.map((group) => group.rows)).toEqual([[...rows.keys()].filter((row) => row % 5 === 0)]);
    expect(groups[0].description).toMatch(
      /^40 rows form a separate group, with high Size \(about 3,0\d\d against \d+ in the rest\)/,
    );
    expect(checkTable(rows.map((cells, row) => [...cells, row % 5 ? "Box" : "Crate"])).groups).toEqual([]);
  });

  test("a few large values that follow each other in a column of all sizes are no block", () => {
    const rows = table(250, (random) => [
      1000 * Math.round(10 ** (2 + 1.7 * random.normal()) / 1000) || 1 + random.integer(999),
    ]);
    rows.splice(100, 3, [104_000], [131_000], [88_000]);
    expect(checkTable(rows).cells).toEqual([]);
  });

  test("many far values on one side are a group, however they differ", () => {
    const rows = table(300, (random) => [
      cents(random.uniform() > 0.15 ? 100 + random.normal() : 150 + 300 * random.uniform() ** 3),
    ]);
    const { cells, groups } = checkTable(rows);
    expect([cells.length < 3, groups.length]).toEqual([true, 1]);
  });

  test("a clump that the judge takes for strays is a group too", () => {
    const rows = table(400, (random, row) => [
      cents((row % 10 < 6 ? 100 : row % 10 < 9 ? 115 : 350) + random.normal()),
    ]);
    const { cells, groups } = checkTable(rows);
    expect([cells, groups[0].rows]).toEqual([[], [...rows.keys()].filter((row) => row % 10 === 9)]);
  });

  test("a group of a few rows is listed cell by cell", () => {
    const rows = table(24, (random, row) => [cents((row % 4 ? 20 : 120) + 2 * random.normal())]);
    expect(checkTable(rows)).toMatchObject({ outliers: [0, 4, 8, 12, 16, 20], groups: [] });
  });
});

test.each([200, 4000])(
  "among %i rows, the order of rows and columns and the seed change nothing",
  (count) => {
    const rows = table(count, (random, row) => {
      const size = amount(random, 0.6);
      return [
        size,
        cents(3 * size * Math.exp(0.1 * random.normal()) * (row % 50 ? 1 : 3)),
        `Shop ${random.integer(20)}`,
      ];
    });
    const listed = (some: typeof rows, seed = 1) =>
      checkTable(some, { seed })
        .cells.map(({ value }) => value)
        .sort();
    const shuffled = rows.map((_, row) => [...rows[(row * 7 + 3) % count]].reverse());
    expect(listed(rows).length).toBeGreaterThan(count / 100);
    expect(listed(shuffled)).toEqual(listed(rows));
    expect(listed(rows, 7)).toEqual(listed(rows));
  },
);

describe("beside the automatic fit", () => {
  const sized = (seed: number, valueAt: (size: number, random, row: number) => number) =>
    table(
      400,
      (random, row) => {
        const size = 100 * Math.exp(0.8 * random.normal());
        return [cents(size), cents(valueAt(size, random, row))];
      },
      seed,
    );
  const expectPlainOnesListed = (rows: number[][]) => {
    const { scores } = fitAuto({ x: rows.map(([size]) => [size]), y: rows.map(([, value]) => value) });
    const plain = [...scores.keys()].filter((row) => scores[row] > 2);
    expect(plain.length).toBeGreaterThan(7);
    expect(checkTable(rows).outliers).toEqual(expect.arrayContaining(plain));
  };

  test("what that finds plainly among heavy tails is listed", () => {
    expectPlainOnesListed(
      sized(1, (size, random, row) => size * Math.exp(0.05 * studentT(random, 3)) * (row % 40 ? 1 : 3)),
    );
  });

  test("so are a few rows that heavier tails could swallow", () => {
    const miss = (row: number) => (row % 50 ? 0 : (row % 100 ? 1 : -1) * (8 + row / 30));
    expectPlainOnesListed(sized(4, (size, random, row) => size + 0.5 * studentT(random, 4) + miss(row)));
  });

  test.each([1, 2, 3])(
    "a size is not blamed because a wavy response cannot tell it, with seed %i",
    (seed) => {
      const rows = sized(seed, (size, random) => 50 + 20 * Math.sin(2 * Math.log(size)) + random.normal());
      expect(checkTable(rows).cells).toEqual([]);
    },
  );

  test("nor is a wrong response let off because some other size would suit it", () => {
    const rows = sized(2, (size, random) => 50 + 20 * Math.sin(2 * Math.log(size)) + random.normal());
    for (let row = 7; row < 400; row += 40) rows[row][1] += 15;
    expectPlainOnesListed(rows);
  });

  test.each([1, 2])("both find six years in other units when the years are dates, with seed %i", (seed) => {
    const wrong = [14, 15, 16, 17, 18, 19];
    const rows = table(
      24,
      (random, row) => [
        Math.round(33_238 + 365.25 * row),
        cents((4.4 + 1.1 * row + 0.5 * random.normal()) * (wrong.includes(row) ? 6 : 1)),
      ],
      seed,
    );
    const fit = fitAuto({
      x: rows.map(([day]) => [day]),
      y: rows.map(([, calls]) => calls),
      dateColumns: [0],
    });
    expect([fit.outliers, checkTable(rows, { dateColumns: [0] }).outliers]).toEqual([wrong, wrong]);
  });

  test.each([1, 2, 3, 4])(
    "a level shift is told of, though a curve could follow it, with seed %i",
    (seed) => {
      const rows = table(
        120,
        (random, day) => [45_000 + day, cents(50 + 6 * +(day >= 80) + random.normal())],
        seed,
      );
      expect(checkTable(rows, { dateColumns: [0] }).warnings).toEqual([
        expect.stringMatching(/^Level shift/),
      ]);
    },
  );
});
