// Each mechanism of the judge, on a small table that comes out wrong without it.
import { between, dummies, list, poisson, rowsOf, studentT } from "../../test/support/auto-tables";
import type { Random } from "../core/random";
import { fitAuto, predictAuto } from ".";

const binomial = (trials: number, chance: number, random: Random) =>
  list(trials, () => random.uniform()).filter((draw) => draw < chance).length;

/** In how many of some seeded tables any row is flagged. */
const alarmsIn = (count: number, make: (seed: number) => Parameters<typeof fitAuto>[0]) =>
  list(count, (seed) => fitAuto(make(seed + 1))).filter(({ outliers }) => outliers.length > 0).length;

describe("scales", () => {
  test("an area follows its side on a square root", () => {
    const { form } = fitAuto(
      rowsOf(120, (random, row) => [(2 + row / 10 + 0.3 * random.normal()) ** 2, row]),
    );
    expect(form).toMatchObject({ scale: "square root", bends: [], spread: "even" });
  });

  test("gains and losses of all sizes get a signed logarithm", () => {
    const { form, outliers } = fitAuto(rowsOf(150, (random) => [Math.sinh(1 + 2.5 * random.normal())]));
    expect([form.scale, outliers]).toEqual(["signed logarithm", []]);
  });

  test("a short skewed list keeps its largest value", () => {
    const amounts = (seed: number) =>
      rowsOf(10, (random) => [Math.round(4e4 * Math.exp(random.normal()))], seed);
    expect(alarmsIn(60, amounts)).toBeLessThanOrEqual(5);
  });

  test("slips both ways do not pass for a wider spread", () => {
    const data = rowsOf(200, (random, row) => [
      400 * Math.exp(0.55 * random.normal()) * (row < 10 ? (row % 2 ? 10 : 0.1) : 1),
    ]);
    expect(fitAuto(data).outliers).toEqual(list(10, (row) => row));
  });

  test("a long thin tail is no tenth of the rows astray", () => {
    const data = rowsOf(100, (random, row) => [
      Math.round(10 + random.normal() + 300 / (row + 1) ** 1.5),
      random.normal(),
    ]);
    expect(fitAuto(data).outliers.length).toBeLessThanOrEqual(5);
  });

  test("one 0 among waiting times is not condemned for having no logarithm", () => {
    const waits = (seed: number) =>
      rowsOf(
        30,
        (random, row) => [row === 0 ? 0 : Math.round(-300 * Math.log(random.uniform()) + 1) / 10],
        seed,
      );
    expect(alarmsIn(20, waits)).toBeLessThanOrEqual(1);
  });
});

describe("terms and scatter", () => {
  test("two predictors act together", () => {
    const data = rowsOf(150, (random, row) => {
      const [first, second] = [random.normal(), random.normal()];
      return [first * second + 0.1 * random.normal() + (row === 4 ? 1 : 0), first, second];
    });
    expect(fitAuto(data)).toMatchObject({ outliers: [4], form: { interactions: [[0, 1]] } });
  });

  test("the scatter may follow a predictor that hardly moves the level", () => {
    const data = rowsOf(200, (random, row) => {
      const [size, machine] = [between(random, -10, 10), row % 2];
      return [size + (row === 4 ? 1 : (machine ? 1 : 0.1) * random.normal()), size, machine];
    });
    expect(fitAuto(data).outliers).toEqual([4]);
  });

  test("a fan with no trend is not flagged wholesale", () => {
    const fan = (seed: number) =>
      rowsOf(300, (random, row) => [(1 + row / 10) ** 2 * random.normal(), row], seed);
    expect(Math.max(...list(10, (seed) => fitAuto(fan(seed + 1)).outliers.length))).toBeLessThan(5);
  });

  test("a wave is chosen again once its quiet end has its due weight", () => {
    const data = rowsOf(300, (random, row) => {
      const size = row / 30;
      return [8 * Math.sin(size) + (row === 20 ? 0.5 : 0.02 * 2 ** (0.8 * size) * random.normal()), size];
    });
    expect(fitAuto(data).outliers).toContain(20);
  });

  test("errors may reach further on one side", () => {
    const data = rowsOf(400, (random, row) => {
      const error = Math.abs(random.normal()) * (random.uniform() < 0.8 ? 4 : -1);
      return [row - 200 + (row === 4 ? -9 : error), row];
    });
    expect(fitAuto(data)).toMatchObject({ outliers: [4], form: { skew: "above" } });
  });

  test.each([2, 3, 5])("tripled values do not pass for a heavy tail, with seed %i", (seed) => {
    const data = rowsOf(
      900,
      (random, row) => {
        const size = between(random, 1, 10);
        return [5 * size * Math.exp(0.15 * studentT(random, 5)) * (row < 18 ? 3 : 1), size];
      },
      seed,
    );
    expect(fitAuto(data).outliers.filter((row) => row < 18).length).toBeGreaterThanOrEqual(13);
  });
});

test("among few rows, the half that lines up best does not make a group of the rest", () => {
  const clean = (seed: number) => rowsOf(20, (random) => list(4, () => random.normal()), seed);
  expect(alarmsIn(80, clean)).toBeLessThanOrEqual(2);
});

describe("groups", () => {
  test("the arm of a curve beyond a gap is none", () => {
    const curve = (seed: number) =>
      rowsOf(
        40,
        (random, row) => {
          const size = row % 4 ? between(random, 0, 5) : between(random, 7, 10);
          return [10 + size * size + random.normal(), size];
        },
        seed,
      );
    expect(alarmsIn(40, curve)).toBeLessThanOrEqual(2);
  });

  test("nor is the arm of a hinge, unless it is set apart", () => {
    const hinge = (seed: number) =>
      rowsOf(
        30,
        (random) => {
          const size = between(random, 0, 10);
          return [10 + 3 * Math.max(0, size - 6) + 0.5 * random.normal(), size];
        },
        seed,
      );
    expect([1, 5].map((seed) => fitAuto(hinge(seed)).outliers)).toEqual([[], []]);
  });

  test("nor are large rows that only scatter more, on both sides", () => {
    const data = rowsOf(
      200,
      (random, row) => {
        const size = 100 * Math.exp(0.2 * random.normal()) * (row % 5 ? 1 : 30);
        return [3 * size * Math.exp(0.05 * random.normal()), size];
      },
      2,
    );
    expect(fitAuto(data).outliers).toEqual([]);
  });

  test("nor a step near the end of a predictor that has no gap there", () => {
    const data = rowsOf(
      100,
      (random) => {
        const size = between(random, 0, 10);
        return [0.2 * size - (size > 8.6 ? 1.3 : 0) + 0.2 * random.normal(), size];
      },
      9,
    );
    expect(fitAuto(data).outliers).toEqual([]);
  });

  test("nor a clump that would leave a seventh of the rows as strays", () => {
    const data = rowsOf(300, (random, row) => [
      row % 20 < 11
        ? random.normal()
        : row % 20 < 17
          ? -30 + random.normal()
          : 300 * (2 * random.uniform() - 0.5),
    ]);
    expect(fitAuto(data).form.group).toEqual([]);
  });

  test("nor a loose third of the rows that runs up to the rest", () => {
    const data = rowsOf(200, (random, row) => [
      row % 3 ? random.normal() : 3 + 6 * Math.exp(0.7 * random.normal()),
    ]);
    expect(fitAuto(data).form.group).toEqual([]);
  });

  test.each([1, 4, 8])(
    "six years in other units do not make a series of a steady growth, with seed %i",
    (seed) => {
      const calls = [119, 124, 142, 159, 182, 212];
      const data = rowsOf(
        24,
        (random, row) => [calls[row - 14] ?? 4.5 * 1.085 ** row * Math.exp(0.08 * random.normal()), 50 + row],
        seed,
      );
      expect(fitAuto(data).outliers).toEqual([14, 15, 16, 17, 18, 19]);
    },
  );

  test("rows of weight 0 do not make a group too small to name", () => {
    const { x, y } = rowsOf(300, (random, row) => [
      50 + (row % 13) + random.normal() + (row < 10 ? 12 : 0),
      row % 13,
    ]);
    const { form } = fitAuto({ x, y, weights: list(300, (row) => Number(row < 100)) });
    expect(form.group).toEqual(list(10, (row) => row));
  });

  test("a quarter of the rows at twice a power law are one", () => {
    const data = rowsOf(100, (random, row) => {
      const size = Math.exp(1.5 * random.normal());
      return [size ** 2 * Math.exp(0.1 * random.normal()) * (row < 25 ? 2 : 1), size];
    });
    expect(fitAuto(data).form.group).toEqual(list(25, (row) => row));
  });
});

describe("categories", () => {
  test.each(list(12, (seed) => seed + 1))(
    "of three rows a level, the wrong one is flagged, with seed %i",
    (seed) => {
      const wrong = (7 * seed) % 45;
      const data = rowsOf(
        45,
        (random, row) => {
          const item = Math.floor(row / 3);
          return [
            1.5 ** item * Math.exp(0.08 * random.normal()) * (row === wrong ? 40 : 1),
            ...dummies(item, 15),
          ];
        },
        seed,
      );
      expect(fitAuto(data).outliers).toEqual([wrong]);
    },
  );

  test("of three values alone, one that is ten times the other two is flagged", () => {
    expect(fitAuto({ x: [], y: [21.58, 200, 18.41] }).outliers).toEqual([1]);
    expect(fitAuto({ x: [], y: [22.5, 140, 18.41] }).outliers).toEqual([1]);
  });

  test("a level of three rows among thousands is not taken for three mistakes", () => {
    const data = rowsOf(
      8000,
      (random, row) => {
        const size = random.normal();
        return [size + random.normal() + (row < 3 ? 30 : 0), size, Number(row < 3)];
      },
      2,
    );
    expect(fitAuto(data).outliers).toEqual([]);
  });

  test("a heading may hold a colon", () => {
    const data = rowsOf(40, (random, row) => [
      row + (row % 3) + random.normal(),
      row,
      ...dummies(row % 3, 3),
    ]);
    const { description } = fitAuto({
      ...data,
      names: ["Ratio: A to B", "Q1: mood: Fair", "Q1: mood: Good"],
    });
    expect(description).toMatch(/^y follows Ratio: A to B and Q1: mood,/);
  });

  test("a list price may move by a few percent, and a new price is held to that", () => {
    const moves = [0, 0, 0.02, 0, -0.03, 0, 0.04, 0, 0, -0.01];
    const fit = fitAuto(
      rowsOf(40, (_, row) => [
        Math.round(500 * (1 + (row % 4)) * (1 + moves[row >> 2])) / 100,
        ...dummies(row % 4, 4),
      ]),
    );
    expect(fit.outliers).toEqual([]);
    expect(predictAuto(fit, [dummies(0, 4), dummies(0, 4)], { y: [5.25, 6.5] }).outliers).toEqual([1]);
  });

  test("a rating that its predictor foretells may be wrong within its scale", () => {
    const data = rowsOf(80, (random, row) => {
      const size = between(random, 1, 9);
      return [row === 4 ? (size > 5 ? 1 : 9) : Math.round(size + 0.2 * random.normal()), size];
    });
    expect(fitAuto(data).outliers).toEqual([4]);
  });

  test("ties that rounding made hide nothing", () => {
    const y = [...list(12, () => 500), ...list(4, () => 501), ...list(4, () => 499), 520];
    expect(fitAuto({ x: [], y }).outliers).toEqual([20]);
  });
});

describe("counts and rates", () => {
  test("counts that vary more than chance are not flagged for it", () => {
    const visits = (seed: number) =>
      rowsOf(80, (random) => [poisson(-2.5 * Math.log(random.uniform()), random)], seed);
    expect(alarmsIn(20, visits)).toBeLessThanOrEqual(1);
  });

  test.each([0.08, 0.93, 0.995])("a rate near %f is judged by its denominator", (chance) => {
    const data = rowsOf(40, (random, row) => {
      const trials = row % 2 ? 15 + row : 1500 + row;
      const own = row === 4 ? chance + (chance < 0.5 ? 0.06 : -0.06) : chance;
      return [Math.round((1e4 * binomial(trials, own, random)) / trials) / 100, trials];
    });
    const fit = fitAuto({ ...data, names: ["Cases"] });
    expect(fit.outliers).toEqual([4]);
    expect(fit.description).toMatch("the scatter of a rate out of Cases");
    const { low, high } = predictAuto(fit, [[20], [2000]]);
    expect(high[0] - low[0]).toBeGreaterThan(5 * (high[1] - low[1]));
  });

  test("no count is a slip for a fraction", () => {
    const fit = fitAuto(rowsOf(60, (random, row) => [row === 4 ? 9 : poisson(0.8, random)]));
    expect([fit.outliers, fit.reasons[4]]).toEqual([[4], expect.stringMatching(/^Well above/)]);
  });
});

describe("what is possible, and what is worth a look", () => {
  test("no salary is expected to be negative", () => {
    const fit = fitAuto(rowsOf(60, (random, row) => [1e4 + 1e3 * row + 2e3 * random.normal(), 20 + row]));
    const { fitted, low } = predictAuto(fit, [[0], [20]]);
    expect([fitted[0], Math.min(...low, ...fit.low)]).toEqual([0, 0]);
  });

  test("no percentage is expected to pass the 100 at which they pile up", () => {
    const data = rowsOf(60, (random, row) => [
      Math.min(100, Math.round(40 + 1.1 * row + 4 * random.normal())),
      row,
    ]);
    const fit = fitAuto(data);
    expect(Math.max(...fit.fitted)).toBe(100);
    expect(Math.max(...fit.high)).toBeCloseTo(100, 10);
    expect(predictAuto(fit, [[58], [58]], { y: [103, 100] }).outliers).toEqual([0]);
  });

  test("a count that has been only 0 and 1 may reach 2", () => {
    const { high } = fitAuto({ x: [], y: list(40, (row) => Number(row % 9 === 0)) });
    expect(high[0]).toBeGreaterThan(2);
  });

  test("a difference is passed only if it is trivial beside both the value and the column", () => {
    const withMiss = (slope: number) =>
      fitAuto(
        rowsOf(50, (random, row) => [1000 + slope * row + (row === 30 ? 2 : 0.05 * random.normal()), row]),
      ).outliers;
    expect([withMiss(20), withMiss(0.5)]).toEqual([[], [30]]);
  });

  test("an exact rule speaks for old rows and new, and flags the row that breaks it", () => {
    const data = rowsOf(30, (random, row) => {
      const [price, count, carriage] = [
        Math.round(between(random, 200, 9000)) / 100,
        1 + random.integer(9),
        random.integer(20),
      ];
      return [Math.round(100 * price * count) / 100 + carriage + (row === 4 ? 3 : 0), price, count, carriage];
    });
    const fit = fitAuto({ ...data, names: ["Price", "Count", "Carriage"], responseName: "Cost" });
    expect([fit.outliers, fit.reasons[4]]).toEqual([[4], expect.stringMatching(/^Breaks Cost = /)]);
    const fresh = [500, 40, 5];
    expect(predictAuto(structuredClone(fit), [fresh, fresh], { y: [20005, 20050] }).outliers).toEqual([1]);
  });
});

describe("sensitivity", () => {
  const data = rowsOf(100, (random, row) => [row - 50 + ([3.7, 4.6, 20][row] ?? random.normal()), row]);

  test("moves the edges, and not the expected values", () => {
    const fits = (["fewer", "usual", "more"] as const).map((sensitivity) => fitAuto(data, { sensitivity }));
    expect(fits.map(({ outliers }) => outliers)).toEqual([[2], [1, 2], [0, 1, 2]]);
    expect(fits[0].fitted).toEqual(fits[2].fitted);
    expect(predictAuto(fits[2], data.x, { y: data.y }).outliers).toEqual([0, 1, 2]);
  });

  test("has three settings", () => {
    expect(() => fitAuto(data, { sensitivity: "high" as "more" })).toThrow('"fewer", "usual" or "more"');
  });
});

test("a short walk over months stays a series, though a curve may fit it as well", () => {
  const isSeries = (seed: number) => {
    let level = 100;
    const months = rowsOf(
      36,
      (random, month) => [
        (level += 2 * random.normal()) + random.normal(),
        Math.round(43_831 + 30.4375 * month),
      ],
      seed,
    );
    return fitAuto({ ...months, dateColumns: [0] }).form.series !== undefined;
  };
  expect(list(20, (seed) => seed + 1).filter(isSeries).length).toBeGreaterThanOrEqual(16);
});
