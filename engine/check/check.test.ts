import { type Random, seededRandom } from "../core/random";
import { checkTable, examineTable, type TableCheck } from ".";

type Cell = number | string | boolean | null;

const cents = (value: number) => Number(value.toFixed(2));
const placesOf = ({ cells }: TableCheck) =>
  cells.map(({ row, column }) => [row, column]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);

function table<Row extends Cell[]>(
  rowCount: number,
  make: (random: Random, row: number) => Row,
  seed = 1,
): Row[] {
  const random = seededRandom(seed);
  return Array.from({ length: rowCount }, (_, row) => make(random, row));
}

/** Three measures of about 100 that move together. */
function related(random: Random): number[] {
  const shared = random.normal();
  return [0, 1, 2].map(() => cents(100 + 10 * shared + 2 * random.normal()));
}
const names = ["Length", "Width", "Depth"];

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

describe("groups", () => {
  const shifted = (label: (apart: boolean) => string) =>
    table(200, (random) => {
      const [length, width, depth] = related(random);
      const apart = random.uniform() < 0.25;
      return [length, width, cents(depth + (apart ? 25 : 0)), label(apart), apart] as Cell[];
    });

  test("rows that are off together are a group, not mistakes", () => {
    const rows = shifted(() => "Box");
    const { cells, groups, summary } = checkTable(
      rows.map((row) => row.slice(0, 4)),
      { names },
    );
    expect(cells).toEqual([]);
    expect(groups).toMatchObject([
      {
        rows: rows.flatMap((row, at) => (row[4] ? [at] : [])),
        description: expect.stringContaining("high Depth"),
      },
    ]);
    expect(summary).toContain("separate group");
  });

  test("large houses that sold cheaply are a group, though a bend could reach them", () => {
    const rows = table(120, (random, row) => {
      const area = Math.round(row % 8 === 3 ? 205 + 30 * random.uniform() : 55 + 115 * random.uniform());
      const age = 1 + random.integer(55);
      return [
        area,
        age,
        Math.round(60 + 2.4 * area - 1.5 * age + 14 * random.normal() - (area > 200 ? 230 : 0)),
      ];
    });
    expect(checkTable(rows)).toMatchObject({
      cells: [],
      groups: [{ rows: rows.flatMap(([area], row) => (area > 200 ? [row] : [])) }],
    });
  });

  test("a group that the table names is no news", () => {
    const rows = shifted((apart) => (apart ? "Crate" : "Box")).map((row) => row.slice(0, 4));
    expect(checkTable(rows)).toMatchObject({ cells: [], groups: [] });
  });

  test("a tenth of a column that slipped is listed cell by cell", () => {
    const rows = table(200, related);
    const slipped = rows.flatMap((_, row) => (row % 10 === 3 ? [row] : []));
    for (const row of slipped) rows[row][0] *= 10;
    expect(checkTable(rows)).toMatchObject({ outliers: slipped, groups: [] });
  });

  test("a block of odd rows does not vouch for itself", () => {
    const block = (size: number) => Array.from({ length: size }, (_, row) => row);
    const slipped = table(100, (random, row) => [related(random)[0] * (row < 5 ? 10 : 1)]);
    expect(checkTable(slipped).outliers).toEqual(block(5));
    const apart = table(75, (random, row) =>
      [0, 1].map(() => cents(row < 14 ? 25 + random.normal() : 3.5 * random.uniform())),
    );
    expect(checkTable(apart)).toMatchObject({ cells: [], groups: [{ rows: block(14) }] });
  });

  test("a row of totals is left out", () => {
    const rows = table<Cell[]>(12, (random, row) => [`Item ${row}`, ...related(random)]);
    rows.push([
      "Total",
      ...[1, 2, 3].map((column) => rows.reduce((sum, row) => sum + Number(row[column]), 0)),
    ]);
    expect(checkTable(rows)).toMatchObject({
      cells: [],
      warnings: [expect.stringContaining("last row holds totals")],
    });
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

describe("input", () => {
  test("each column gets a role", () => {
    const rows = table(30, (random, row) => [
      row + 1,
      1000 + random.integer(9000),
      `Said that box ${row} was late`,
      ["North", "South"][row % 2],
      random.uniform() < 0.5,
      7,
      null,
      row === 3 ? "n/a" : cents(50 + random.normal()),
    ]);
    const headings = ["Row", "CustomerID", "Note", "Region", "Paid", "Rate", "Spare", "Weight"];
    const { columns, warnings } = checkTable(rows, { names: headings });
    expect(columns.map(({ role, why }) => (role === "passed over" ? why : role))).toEqual([
      "It counts the rows.",
      "It labels the rows: few of them share an entry.",
      "It is free text.",
      "context",
      "context",
      "It never changes.",
      "It is empty.",
      "checked",
    ]);
    expect(warnings).toEqual(["Weight has text in 1 cell, which could not be checked."]);
  });

  test("a flat table with levels gives the same plain result, and is left as it was", () => {
    const rows = table(40, (random, row) => [
      row % 2,
      row === 5 ? NaN : cents(20 + 30 * (row % 2) + random.normal()),
    ]);
    rows[8][1] = 50;
    rows[10][1] = rows[12][1] = -999;
    const values = Float64Array.from(rows.flat());
    const flat = checkTable({ rowCount: 40, columnCount: 2, values }, { levels: [["a", "b"]] });
    expect(flat.outliers).toEqual([8, 10, 12]);
    expect(JSON.parse(JSON.stringify(flat))).toEqual(
      checkTable(rows.map(([level, value]) => ["ab"[level], value])),
    );
    expect([...values]).toEqual(rows.flat());
  });

  test("more than 100 columns, and more rows than a model learns from", () => {
    const wide = table(12, (random) => Array.from({ length: 110 }, () => cents(50 + 2 * random.normal())));
    wide[2][105] *= 10;
    expect(placesOf(checkTable(wide))).toEqual([[2, 105]]);
    const long = table(5000, (random) => related(random).slice(1));
    long[4999][0] /= 10;
    expect(placesOf(checkTable(long))).toEqual([[4999, 0]]);
  });

  test("every row's expected value is at hand for a chart", () => {
    const rows = table(100, (random, row) => [
      "ab"[row % 2],
      row === 4 ? null : cents(20 + 30 * (row % 2) + random.normal()),
    ]);
    const { expectedIn } = examineTable(rows);
    expect(expectedIn(0)).toBeUndefined();
    expect([...(expectedIn(1) ?? [])].slice(2, 5).map(Math.round)).toEqual([20, 50, NaN]);
  });

  test("progress rises to 1, and may cancel", () => {
    const shares: number[] = [];
    checkTable(table(50, related), { onProgress: (share) => shares.push(share) });
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    const cancel = (share: number) => {
      if (share > 0.5) throw new Error("Cancelled");
    };
    expect(() => checkTable(table(50, related), { onProgress: cancel })).toThrow("Cancelled");
  });

  test.each<[string, Parameters<typeof checkTable>]>([
    ["is empty", [[]]],
    ["same length", [[[1, 2], [3]]]],
    ["x[1][0] is Infinity", [[[1], [Infinity]]]],
    ["1,000 columns", [[new Array(1001).fill(1)]]],
    ["one of its levels", [[[0], [2]], { levels: [["a", "b"]] }]],
    ["dateColumns", [[[1]], { dateColumns: [1] }]],
    ["no option", [[[1]], { seed: 1, ...{ alpha: 0.1 } }]],
  ])("is refused: %s", (message, call) => {
    expect(() => checkTable(...call)).toThrow(message);
  });
});
