import { calculate } from "../../scripts/in-process";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";

const { hbk, stackloss, stars } = fixture("robustbase").sets;
const column = (values) => values.map((value) => [value]);
const turned = (grid) => grid[0].map((_, at) => grid.map((row) => row[at]));
const withHeadings = ({ response, predictors, x, y }) => [column([response, ...y]), [predictors, ...x]];
const labelled = (table, label) => table.find(([first]) => first === label)?.[1];
const flaggedRows = (flags) => flags.flatMap(([flag], row) => (flag === true ? [row] : []));
const NA = { error: "#N/A" };

describe("the coefficient table", () => {
  test("ROBUST.LTS names its terms and gives robustbase's coefficients", async () => {
    const table = await calculate("ROBUST.LTS", ...withHeadings(stackloss));
    expect(table[0]).toEqual(["Term", "Estimate", "Std error", "t", "p-value"]);
    expect(table.slice(1).map(([label]) => label)).toEqual([
      "Intercept",
      ...stackloss.predictors,
      "Scale",
      "Robust R²",
      "Rows used",
      "Rows skipped",
      "Outliers",
    ]);
    expectClose(
      table.slice(1, 5).map((row) => row[1]),
      stackloss.lts.coefficients,
    );
    expect(table.slice(-3).map((row) => row[1])).toEqual([21, 0, 2]);
  });

  test("ROBUST.OLS gives lm's table", async () => {
    expectClose(
      (await calculate("ROBUST.OLS", ...withHeadings(stars))).slice(1, 3).map((row) => row.slice(1)),
      stars.ols,
      1e-8,
    );
  });

  test("an exact fit has blanks for its tests, and says why", async () => {
    const table = await calculate(
      "ROBUST.MM",
      column(Array.from({ length: 20 }, (_, row) => (row === 19 ? 500 : 5 + 2 * row))),
    );
    expectClose([table[1][1], table[2][1]], [3, 2]);
    expect([table[1].slice(3), labelled(table, "Scale"), labelled(table, "Outliers")]).toEqual([
      ["", ""],
      0,
      1,
    ]);
    expect(labelled(table, "Warning")).toContain("no p-values");
  });

  test("a fit that has not settled is never shown without a word", async () => {
    const options = [["maxIterations", 1]];
    expect(
      labelled(await calculate("ROBUST.MM", ...withHeadings(stars), true, null, options), "Warning"),
    ).toContain("did not settle");
    await expect(
      calculate("ROBUST.LINEST", ...withHeadings(stars), true, false, "MM", options),
    ).rejects.toThrow("did not settle");
  });

  test("the option power fits the transformed response", async () => {
    const [y, x] = withHeadings(stackloss);
    const table = await calculate("ROBUST.OLS", y, x, true, [["power", 0]]);
    const direct = await calculate("ROBUST.OLS", column(stackloss.y.map(Math.log)), stackloss.x);
    expectClose(
      table.slice(1, 5).map((row) => row.slice(1)),
      direct.slice(1, 5).map((row) => row.slice(1)),
    );
  });
});

describe("results row by row", () => {
  test("FSR.OUTLIERS flags the four giant stars, lined up with titles, headings and gaps", async () => {
    const [y, x] = withHeadings(stars);
    const flags = await calculate(
      "FSR.OUTLIERS",
      [["Stars"], ...y.slice(0, 3), [9], ...y.slice(3), [null]],
      [[null], ...x.slice(0, 3), ["n/a"], ...x.slice(3), [null]],
    );
    expect(flags.slice(0, 6).flat()).toEqual(["", "Outlier", false, false, "", false]);
    expect([flags.length, flags.at(-1)]).toEqual([51, [""]]);
    expect(flaggedRows(flags)).toEqual([11, 20, 30, 34].map((row) => row + 2));
  });

  test("data in rows gives a row", async () => {
    const [y, x] = withHeadings(stars);
    expect(await calculate("FSR.OUTLIERS", turned(y), turned(x))).toEqual(
      turned(await calculate("FSR.OUTLIERS", y, x)),
    );
  });

  test("whole columns give a result that ends with the data", async () => {
    const [y, x] = withHeadings(stars).map((grid) => grid.concat(new Array(1_048_576 - 48).fill([null])));
    expect(flaggedRows(await calculate("ROBUST.OUTLIERS", y, x, true, "lts"))).toEqual([11, 20, 30, 34]);
    expect(await calculate("FSR.OUTLIERS", y, x)).toHaveLength(48);
  });

  test("ROBUST.DIAGNOSTICS sorts the rows of hbk", async () => {
    const kinds = (await calculate("ROBUST.DIAGNOSTICS", column(hbk.y), hbk.x)).map((row) => row[5]);
    expect(kinds).toEqual([
      ...Array(10).fill("bad leverage"),
      ...Array(4).fill("good leverage"),
      ...Array(61).fill("regular"),
    ]);
  });

  test("start counts rows of the range from 1", async () => {
    // FSDA's curve from rows 19 and 42 of the data, which has a heading above it here.
    const table = await calculate("FSR.MDR", ...withHeadings(stars), true, [
      ["start", 20],
      ["start", 43],
    ]);
    expectClose(
      table.slice(1, 3).map((row) => row.slice(0, 2)),
      [
        [7, 1.47027327303283],
        [8, 1.53219122831387],
      ],
      1e-6,
    );
    await expect(
      calculate("FSR.MDR", ...withHeadings(stars), true, [
        ["start", 1],
        ["start", 43],
      ]),
    ).rejects.toThrow("row 1 of the range");
  });
});

describe("with method OLS, the examples in Microsoft's help", () => {
  const OFFICES = [
    [2310, 2, 2, 20, 142000],
    [2333, 2, 2, 12, 144000],
    [2356, 3, 1.5, 33, 151000],
    [2379, 3, 2, 43, 150000],
    [2402, 2, 3, 53, 139000],
    [2425, 4, 2, 23, 169000],
    [2448, 2, 1.5, 99, 126000],
    [2471, 2, 2, 34, 142900],
    [2494, 3, 3, 23, 163000],
    [2517, 4, 4, 55, 169000],
    [2540, 2, 3, 22, 149000],
  ];
  const [y, x] = [OFFICES.map((row) => row.slice(4)), OFFICES.map((row) => row.slice(0, 4))];
  const SALES = column([3100, 4500, 4400, 5400, 7500, 8100]);

  test("LINEST with statistics", async () => {
    const table = await calculate("ROBUST.LINEST", y, x, true, true, "ols");
    expectClose(table[0], [-234.2371645, 2553.21066, 12529.76817, 27.64138737, 52317.83051], 1e-8);
    expectClose(table[1], [13.26801148, 530.6691519, 400.0668382, 5.429374042, 12237.3616], 1e-8);
    expectClose(
      table.slice(2).map((row) => row.slice(0, 2)),
      [
        [0.996747993, 970.5784629],
        [459.7536742, 6],
        [1732393319, 5652135.316],
      ],
      1e-8,
    );
    expect(table.slice(2).flatMap((row) => row.slice(2))).toEqual(Array(9).fill(NA));
    expect(await calculate("ROBUST.LINEST", turned(y), turned(x), 1, 1, "OLS")).toEqual(table);
  });

  test("LINEST through the origin", async () => {
    // Σxy/Σx² = 67/29, and R² is taken about zero: (67²/29)/156.
    const table = await calculate(
      "ROBUST.LINEST",
      column([1, 9, 5, 7]),
      column([0, 4, 2, 3]),
      false,
      true,
      "OLS",
    );
    expectClose([table[0], table[2][0], table[3][1]], [[67 / 29, 0], 67 ** 2 / 29 / 156, 3]);
    expect(table[1][1]).toEqual(NA);
  });

  test("LINEST gives 0 and 0 for a redundant column", async () => {
    const table = await calculate(
      "ROBUST.LINEST",
      y,
      x.map((row) => [...row, row[0] + row[1]]),
      true,
      true,
      "OLS",
    );
    expect([table[0][0], table[1][0], table[3][1]]).toEqual([0, 0, 6]);
  });

  test("omitted arguments and the shape of new_x", async () => {
    expectClose(await calculate("ROBUST.LINEST", SALES, null, null, null, "OLS"), [[1000, 2000]]);
    const trend = (...args) => calculate("ROBUST.TREND", SALES, null, ...args, "OLS");
    expectClose(await trend(null, null), [3000, 4000, 5000, 6000, 7000, 8000]);
    const block = await trend(
      [
        [7, 8],
        [9, 10],
      ],
      null,
    );
    expect(block.map((row) => row.map(Math.round))).toEqual([
      [9000, 10000],
      [11000, 12000],
    ]);
    expect((await trend([[7, 8, 9]], null)).map((row) => row.length)).toEqual([3]);
  });

  test("y and one predictor in blocks", async () => {
    expectClose(
      await calculate(
        "ROBUST.LINEST",
        [
          [1, 9],
          [5, 7],
        ],
        [
          [0, 4],
          [2, 3],
        ],
        true,
        false,
        "OLS",
      ),
      [[2, 1]],
    );
  });
});

describe("ROBUST.TREND", () => {
  test("gives predict.lm's interval", async () => {
    const row = await calculate("ROBUST.TREND", ...withHeadings(stackloss), [[60, 20, 85]], true, "OLS", [
      ["interval", "prediction"],
    ]);
    expectClose(row, [15.99404596912902, 8.938169882991394, 23.04992205526666]);
  });

  const x = [["Size", "Shop"], ...Array.from({ length: 12 }, (_, row) => [row, row % 3 ? "North" : "South"])];
  const y = x.map(([size, shop], row) => [
    row === 0 ? "Sales" : row === 5 ? null : 1 + 2 * size + (shop === "South" ? 10 : 0),
  ]);

  test("reads new rows with the fit's levels, and predicts where only y is missing", async () => {
    const predicted = await calculate("ROBUST.TREND", y, x, [
      [20, " south"],
      [null, "North"],
      ["20", "NORTH"],
    ]);
    expectClose([predicted[0], predicted[2]], [51, 41]);
    expect(predicted[1]).toEqual([""]);
    expectClose((await calculate("ROBUST.TREND", y, x))[5], [9]);
  });

  test.each([
    [[[1, "West"]], '"West" for "Shop", which the fit has not seen'],
    [[[1]], "known_x has 2 columns but new_x has 1"],
    [
      [
        ["Shop", "Size"],
        ["North", 1],
      ],
      "another order",
    ],
  ])("refuses new_x %j", async (newX, message) => {
    await expect(calculate("ROBUST.TREND", y, x, newX)).rejects.toThrow(message);
  });
});

test.each([
  ["ROBUST.LTS", [true, 0.9], "breakdown must be a number from 0 to 0.5, but it is 0.9"],
  ["ROBUST.LTS", ["maybe"], "const must be TRUE or FALSE"],
  ["ROBUST.LTS", [true, [[0.1], [0.2]]], "must be one value"],
  ["ROBUST.LTS", [true, null, [["sed", 1]]], /"sed" is not an option here. Use .*seed/],
  ["ROBUST.LTS", [true, null, [["method", "MM"]]], '"method" is not an option here'],
  ["ROBUST.OUTLIERS", [true, "best"], /method must be "MM", .*"FSR"/],
])("%s with %j says what is wrong", async (id, rest, message) => {
  await expect(calculate(id, ...withHeadings(stars), ...rest)).rejects.toThrow(message);
});
