import { cents, names, placesOf, related, table } from "../../test/support/check-tables";
import { type Random } from "../core/random";
import { checkTable } from ".";

describe("cells", () => {
  test.each([
    [10, "10 times"],
    [0.1, "a tenth"],
    [1000, "thousands"],
    [-1, "sign"],
    [0, "filler"],
  ])("a value times %d is named, with a guess", (factor, guess) => {
    const rows = table(60, related);
    const truth = rows[7][1];
    rows[7][1] *= factor;
    const { cells, outliers, summary } = checkTable(rows, { names });
    expect(cells).toMatchObject([{ row: 7, column: 1, reason: expect.stringContaining(guess) }]);
    expect(cells[0].low).toBeLessThan(truth);
    expect(cells[0].high).toBeGreaterThan(truth);
    expect(outliers).toEqual([7]);
    expect(summary).toBe("1 cell is worth checking in 3 columns of numbers and 60 rows.");
  });

  test("a value that is ordinary in its column is wrong for its row", () => {
    const rows = table(200, related);
    rows[5] = [85, 85, 115];
    const { cells } = checkTable(rows, { names });
    expect(cells).toMatchObject([
      { row: 5, column: 2, reason: expect.stringMatching(/^High for (Length|Width)/) },
    ]);
    expect(Math.abs(cells[0].expected - 85)).toBeLessThan(2);
  });

  test("two wrong cells in a row do not vouch for each other, and the worst comes first", () => {
    const rows = table(80, related);
    rows[3] = [1000, 1000, 100];
    rows[9][2] = 1e6;
    const check = checkTable(rows);
    expect(placesOf(check)).toEqual([
      [3, 0],
      [3, 1],
      [9, 2],
    ]);
    expect(check.cells[0].row).toBe(9);
  });

  test("no row is lost to a blank", () => {
    const rows = table(200, (random) =>
      related(random).map((value) => (random.uniform() < 0.2 ? null : value)),
    );
    rows[4] = [null, null, 990];
    rows[8] = [null, 100, 128];
    expect(placesOf(checkTable(rows))).toEqual([
      [4, 2],
      [8, 2],
    ]);
  });

  test.each([3, 40])("a category of %d levels is context", (levelCount) => {
    const rows = table(400, (random) => {
      const level = random.integer(levelCount);
      return [`Shop ${level}`, cents(100 + (200 * level) / (levelCount - 1) + 3 * random.normal())];
    });
    rows[11] = ["Shop 0", 200];
    const { cells } = checkTable(rows, { names: ["Shop", "Sales"] });
    expect(cells).toMatchObject([{ row: 11, column: 1, reason: expect.stringMatching(/^High for Shop/) }]);
  });

  test("a spike in a series is found, and a step is let be", () => {
    const rows = table(200, (random, row) => [
      cents((row < 120 ? 100 : 160) + 30 * Math.sin(row / 12) + random.normal()),
    ]);
    rows[50][0] += 30;
    expect(placesOf(checkTable(rows))).toEqual([[50, 0]]);
  });

  test("a sorted column is no trend, and does not hide the mistakes at its end", () => {
    const rows = table(100, (random) => [cents(50 + 5 * random.normal())]).sort((a, b) => a[0] - b[0]);
    expect(checkTable(rows).cells).toEqual([]);
    expect(checkTable([...rows, [480], [510]]).outliers).toEqual([100, 101]);
  });

  test("five rows are enough for a gross mistake", () => {
    expect(checkTable([[10.2], [11.1], [104], [9.8], [10.6]]).outliers).toEqual([2]);
  });

  test("a code for missing is listed however often it comes", () => {
    const rows = table(100, (random, row) => [row % 4 === 0 ? -999 : cents(20 + random.normal())]);
    const { cells } = checkTable(rows);
    expect(cells).toHaveLength(25);
    expect(cells.every(({ value, reason }) => value === -999 && reason.includes("filler"))).toBe(true);
  });

  test("ratings, years and dates are held to their range", () => {
    const rows = table(60, (random) => [
      1 + random.integer(5),
      2010 + random.integer(15),
      45000 + random.integer(300),
    ]);
    rows[1][0] = 44;
    rows[2][1] = 2204;
    rows[3][2] = 8500;
    const check = checkTable(rows, { names: ["Stars", "Year", "Date"], dateColumns: [2] });
    expect(placesOf(check)).toEqual([
      [1, 0],
      [2, 1],
      [3, 2],
    ]);
    expect(check.cells.find(({ row }) => row === 3)?.reason).toBe("Far earlier than the other dates.");
  });

  test.each([1e-9, 1e9])("units of %d change nothing", (unit) => {
    const rows = table(60, related);
    rows[7][1] = 160;
    expect(placesOf(checkTable(rows.map((row) => row.map((value) => value * unit * Math.PI))))).toEqual([
      [7, 1],
    ]);
  });

  test("an absurd value leaves every figure finite", () => {
    const { cells } = checkTable([[1e300], [1.1], [1.3], [0.9], [1.2], [1.05]]);
    expect(cells).toHaveLength(1);
    const { expected, low, high, score } = cells[0];
    expect([low, high, score].every(Number.isFinite)).toBe(true);
    expect(expected).toBeCloseTo(1.1, 0);
  });
});

describe("clean tables", () => {
  const KINDS: Record<string, (random: Random) => number[]> = {
    normal: related,
    rounded: (random) => related(random).map((value) => Math.round(value / 8)),
    "ratings and 0/1": (random) => [5 - Math.floor(5 * random.uniform() ** 4), +(random.uniform() < 0.05)],
  };

  test.each(Object.keys(KINDS))("at most 2.5%% of %s ones get a list", (kind) => {
    const sizes = [5, 8, 15, 40];
    const checks = Array.from({ length: 120 }, (_, seed) =>
      checkTable(table(sizes[seed % 4], KINDS[kind], seed)),
    );
    expect(checks.filter(({ cells, groups }) => cells.length + groups.length > 0).length).toBeLessThanOrEqual(
      3,
    );
  });

  test("the summary says so", () => {
    expect(checkTable(table(30, related)).summary).toBe(
      "No cell stands out in 3 columns of numbers and 30 rows.",
    );
    expect(checkTable([["a"], ["b"]]).summary).toMatch(/^Nothing was checked/);
  });
});
