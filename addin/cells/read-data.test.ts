import { word } from "../../engine/findings";
import { pack } from "./packed-grid";
import { readRegression, readVariables } from "./read-data";
import { readValues } from "./read-values";
import { skippedCount } from "./skips";

const ROWS = Array.from({ length: 12 }, (_, row) => [10 + row * row, 1.5 * row, 7 - (row % 3)]);
const HEADER = ["Price", "Area", "Age"];
const turned = (grid) => grid[0].map((_, column) => grid.map((row) => row[column]));
const split = (grid) => [pack(grid.map((row) => [row[0]])), pack(grid.map((row) => row.slice(1)))];
const read = (grid, options?) => readRegression(...split(grid), options);
const numbers = ({ x, y }) =>
  Array.from(y, (value, row) => [
    value,
    ...x.values.subarray(row * x.columnCount, (row + 1) * x.columnCount),
  ]);
const blank = [null, null, null];
/** Reads cells as the only predictor. */
const column = (cells, options?) => read([["y", "Cost"], ...cells.map((cell, row) => [row, cell])], options);

describe("a range as people keep it gives the clean data", () => {
  test.each([
    ["no headings", ROWS, undefined, 0],
    ["headings", [HEADER, ...ROWS], 0, 0],
    ["titles", [["Sales report", null, null], [null, "Q3", null], blank, HEADER, ...ROWS], 3, 0],
    ["a title with a number", [["Year", 2024, null], blank, HEADER, ...ROWS], 2, 0],
    ["a number above the headings", [[null, 2024, 12], HEADER, ...ROWS], 1, 0],
    [
      "blank rows",
      [blank, HEADER, ...ROWS.slice(0, 5), blank, ["", " ", "\u00A0"], ...ROWS.slice(5), blank],
      1,
      2,
    ],
    ["repeated headings", [HEADER, ...ROWS.slice(0, 5), ["price", "Area ", "Age"], ...ROWS.slice(5)], 0, 1],
    ["a gap in the first row", [HEADER, [5, null, 1], ...ROWS], 0, 1],
    ["a typo in the first row", [HEADER, [5, "1o", 1], ...ROWS], 0, 1],
    [
      "missing values",
      [HEADER, ...ROWS, ...["n/a", "NA", "-", "#N/A", { error: "#DIV/0!" }, NaN].map((gap) => [1, gap, 1])],
      0,
      6,
    ],
  ])("%s", (_, grid, headerRow, skipped) => {
    const data = read(grid);
    expect(numbers(data)).toEqual(ROWS);
    expect([data.headerRow, skippedCount(data.skips), data.height]).toEqual([
      headerRow,
      skipped,
      grid.length,
    ]);
    expect(Array.from(data.rows, (row) => grid[row])).toEqual(ROWS);
    expect(data.names).toEqual(headerRow === undefined ? ["x1", "x2"] : ["Area", "Age"]);
  });

  test("a blank column", () => {
    const data = read([HEADER, ...ROWS].map(([y, first, second]) => [y, first, null, second]));
    expect([numbers(data), data.warnings]).toEqual([ROWS, []]);
  });

  test("whole columns", () => {
    const data = read([HEADER, ...ROWS].concat(new Array(1_048_576 - 13).fill(blank)));
    expect([numbers(data), skippedCount(data.skips)]).toEqual([ROWS, 0]);
  });

  test("data in rows", () => {
    const [y, ...x] = turned([HEADER, ...ROWS]);
    const data = readRegression(pack([y]), pack(x));
    expect([numbers(data), data.names, data.across]).toEqual([ROWS, ["Area", "Age"], true]);
    expect(readVariables(pack([y, ...x]))).toMatchObject({ names: HEADER, across: true });
  });

  test("a wide table with headings on top is not taken for data in rows", () => {
    expect(
      readVariables(
        pack([
          ["a", "b", "c", "d"],
          [1, 2, 3, 4],
          [2, 3, 5, 7],
        ]),
      ).across,
    ).toBe(false);
  });

  test("the option column picks predictors that are not adjacent", () => {
    const grid = [HEADER, ...ROWS].map(([y, first, second], row) => [y, first, `note ${row}`, second]);
    expect(numbers(read(grid, { column: [1, 3] }))).toEqual(ROWS);
    expect(() => read(grid, { column: [4] })).toThrow("from 1 to 3");
  });

  test("known_x left out counts the rows, gaps included", () => {
    expect([...readRegression(pack([["y"], [5], [null], [7]]), undefined).x.values]).toEqual([1, 3]);
  });

  test("one variable may fill a block", () => {
    expect([
      ...readValues(
        pack([
          ["Mon", "Tue"],
          [1, 4],
          [2, "n/a"],
          [3, "6"],
        ]),
      ).x.values,
    ]).toEqual([1, 2, 3, 4, 6]);
  });
});

describe("headings", () => {
  test.each([
    [
      ["Price", "Size", "size"],
      ["Size", "size (2)"],
    ],
    [
      ["Price", null, "Age"],
      ["x1", "Age"],
    ],
    [
      ["Price", 2023, 2024],
      ["2023", "2024"],
    ],
    [
      ["=1+1", "+A1", "1-2"],
      ["+A1", "1-2"],
    ],
    [
      ["2022", "007", "2024"],
      ["007", "2024"],
    ],
    [
      ["K", "Na", "Cl"],
      ["Na", "Cl"],
    ],
  ])("%j name the terms %j", (header, names) => {
    const data = read([header, ...ROWS]);
    expect([data.names, numbers(data)]).toEqual([names, ROWS]);
  });

  test("a doubtful heading row is reported, and the option header settles it", () => {
    const grid = [["Sales", 3, 4], ...ROWS];
    expect(
      read(grid)
        .warnings.map((each) => word(each))
        .join(),
    ).toContain("read as headings");
    expect(read(grid, { header: false }).names).toEqual(["x1", "x2"]);
    expect(numbers(read([[2022, 2023, 2024], ...ROWS], { header: true }))).toEqual(ROWS);
  });

  test("a category in the first row is not a heading", () => {
    expect(read(ROWS.map(([y, x], row) => [y, x, row % 2 ? "East" : "West"])).y).toHaveLength(12);
  });
});

describe("numbers stored as text", () => {
  test.each([
    [
      [" 12 ", "\u00A03.5", "1 234.5", "1\u202F000"],
      [12, 3.5, 1234.5, 1000],
    ],
    [
      ["1,5", "1.234,5", "2.000", "1,234"],
      [1.5, 1234.5, 2000, 1.234],
    ],
    [
      ["1,234.5", "1,234", "12,34,567", "1'234"],
      [1234.5, 1234, 1234567, 1234],
    ],
    [
      ["$5", "$ 1,200.50", "-$3", "$-4"],
      [5, 1200.5, -3, -4],
    ],
    [
      ["5,50 €", "EUR 3", "1.200,00\u00A0€", "-2 €"],
      [5.5, 3, 1200, -2],
    ],
    [
      ["1.1%", "50 %", "(5%)", "(5)%"],
      [0.011, 0.5, -0.05, -0.05],
    ],
    [
      ["(1,200.00)", "$(3)", "($4)", "7-"],
      [-1200, -3, -4, -7],
    ],
    [
      ["\u22125", "–2.5", "+３", "1.5E-3"],
      [-5, -2.5, 3, 0.0015],
    ],
    [
      [true, false, "TRUE", "false"],
      [1, 0, 1, 0],
    ],
    [
      ["0.123", "1.234", 7, ".5"],
      [0.123, 1.234, 7, 0.5],
    ],
    [
      ["2024-01-31", "2024/2/1", "1 Feb 2024", "February 2, 2024"],
      [45322, 45323, 45323, 45324],
    ],
    [
      ["31/01/2024", "01/02/2024", "1.2.24", "01-Feb-24"],
      [45322, 45323, 45323, 45323],
    ],
    [
      ["1/31/2024", "01/02/2024", "2024-01-02T12:00", "1/2/2024 6:00 PM"],
      [45322, 45293, 45293.5, 45293.75],
    ],
  ])("%j", (cells, expected) => {
    expect([...column(cells).x.values]).toEqual(expected);
  });

  test.each([
    [
      ["1,234", "5,678", "12"],
      /"1,234" could have a decimal point or a decimal comma/,
      { decimal: "comma" },
      1.234,
    ],
    [["1.234", "5.678", 3], /"1.234" could have/, { decimal: "point" }, 1.234],
    [["01/02/2024", "03/04/2024"], /day or the month first/, { dates: "MDY" }, 45293],
    [["1.5", "2,5", "3.5"], /in two ways: "1.5" and "2,5"/, { decimal: "point" }, 1.5],
  ])("%j is not guessed at", (cells, message, cure, first) => {
    expect(() => column(cells)).toThrow(message);
    expect(column(cells, cure).x.values[0]).toBe(first);
  });

  test.each(["12..5", "1,23", "l2.5", "1.2.24", "1e999"])(
    "the typo %j costs its row, and is reported",
    (typo) => {
      const data = column([...ROWS.map(([value]) => `${value}.5`), typo]);
      expect([data.names, data.y.length]).toEqual([["Cost"], 12]);
      expect(data.warnings.join()).toContain(`"${typo}" in row 14`);
    },
  );

  test("mixed currencies are reported", () => {
    expect(column(["$5", "€6", "$7"]).warnings.join()).toContain("mixes $ and €");
  });
});

describe("categories", () => {
  const regions = ["North", " north ", "South", "NORTH", "east", "South", "East", "North"];

  test("become named dummies, ignoring case and spaces, against the commonest level", () => {
    const data = column(regions);
    expect(data.names).toEqual(["Cost: east", "Cost: South"]);
    expect([...data.x.values]).toEqual([0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0]);
    expect(word(data.notes[0])).toContain('"North"');
  });

  test("match in full width, and a level of one row is pointed out", () => {
    const data = column([...regions, "Ｎｏｒｔｈ", "North\0", "Nroth"]);
    expect(data.names).toEqual(["Cost: east", "Cost: Nroth", "Cost: South"]);
    expect(data.warnings.map((each) => word(each))).toEqual([
      expect.stringContaining('"Nroth" stands in one row only'),
    ]);
  });

  test("are coded after rows are skipped", () => {
    expect(
      read([["y", "Region"], [null, "West"], ...regions.map((region, row) => [row, region])]).names,
    ).toHaveLength(2);
  });

  test("keep every level when there is no intercept", () => {
    expect(column(regions, { intercept: false }).names).toHaveLength(3);
  });

  test("may mix a few numbers with words", () => {
    expect(column([1, 2, "3+", 1, 2, "3+", 1, 2, "3+", 1]).names).toEqual(["Cost: 2", "Cost: 3+"]);
  });
});

test.each([
  [
    "identifiers",
    () => column(ROWS.map((_, row) => `INV-${row}x`)),
    /"Cost" has 12 different texts.*identifiers/,
  ],
  ["a muddle", () => column([1.1, 2.2, 3.3, 4.4, 5.5, "a", "b", "c"]), /mixes 5 numbers with 3 texts/],
  [
    "a text response",
    () => read([HEADER, ...ROWS.map(([, ...x]) => ["high", ...x])]),
    /"Price" holds text such as "high"/,
  ],
  [
    "unequal ranges",
    () => readRegression(pack([[1], [2]]), pack([[1], [2], [3]])),
    /2 rows by 1 column but known_x is 3 rows/,
  ],
  ["no complete row", () => read([HEADER, [1, null, 2], [1, 2, null], [1, null, 2]]), /No row has a value/],
  [
    "too many levels",
    () => column(Array.from({ length: 300 }, (_, row) => `kind ${row % 60}`)),
    /60 different texts.*may have 50/,
  ],
  [
    "too many columns",
    () => read([0, 1].map(() => new Array(102).fill(1))),
    /101 variables, and the limit is 100/,
  ],
  [
    "too many cells",
    () => pack(new Array(1_000_000).fill(new Array(21).fill(1))),
    /21,000,000 cells, and the limit/,
  ],
])("%s: the message names the cause", (_, attempt, message) => {
  expect(attempt).toThrow(message);
});
