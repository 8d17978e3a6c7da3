import { word } from "../../engine/findings";
import { calculate } from "../../scripts/in-process";
import { pack } from "./packed-grid";
import { readRegression, readVariables } from "./read-data";
import { readTable } from "./read-table";

const _ = null;
const SHOPS = "Ash Birch Cedar Dale Elm Fern Glen Hazel Ivy Juniper Kiln Larch".split(" ");
const body = (width) =>
  SHOPS.map((shop, row) => [
    shop,
    ...Array.from({ length: width - 1 }, (_, at) => 300 + ((37 * row + 91 * at * at + row * at) % 101)),
  ]);
const under = (headings) => [...headings, ...body(headings[0].length)];

test.each([
  [
    "units",
    [
      ["Shop", "Staff", "Wages", "Sales"],
      [_, "people", "$m", "£000"],
    ],
    "Shop|Staff (people)|Wages ($m)|Sales (£000)",
  ],
  [
    "units in brackets",
    [
      ["Shop", "Mass", "Time"],
      [_, "[kg]", "(s)"],
    ],
    "Shop|Mass [kg]|Time (s)",
  ],
  [
    "years over measures over units",
    [
      [_, 2023, _, 2024, _],
      ["Shop", "Orders", "Sales", "Orders", "Sales"],
      [_, _, "$m", _, "$m"],
    ],
    "Shop|2023 Orders|2023 Sales ($m)|2024 Orders|2024 Sales ($m)",
  ],
  [
    "measures over years",
    [
      ["Shop", "Sales", _, "Costs", _],
      [_, 2023, 2024, 2023, 2024],
    ],
    "Shop|Sales 2023|Sales 2024|Costs 2023|Costs 2024",
  ],
  [
    "years as text under words",
    [
      ["Shop", "Actual", "Actual", "Plan"],
      [_, "2022", "2023", "2024"],
    ],
    "Shop|Actual 2022|Actual 2023|Plan 2024",
  ],
  [
    "a heading centred over three",
    [
      [_, _, "Men", _, _, "Women", _],
      ["Shop", "A", "B", "C", "A", "B", "C"],
    ],
    "Shop|Men A|Men B|Men C|Women A|Women B|Women C",
  ],
  [
    "a span ends with its group",
    [
      [_, "Q1", _, "Q2", _, _],
      ["Shop", "In", "Out", "In", "Out", "Stock"],
    ],
    "Shop|Q1 In|Q1 Out|Q2 In|Q2 Out|Stock",
  ],
  [
    "a heading that is split",
    [
      [_, "Replace-", _, "Unit"],
      ["Shop", "ment cost", "Count", "price"],
    ],
    "Shop|Replacement cost|Count|Unit price",
  ],
  [
    "a second row for some columns",
    [
      ["Town", "Fires", _, "Thefts", _],
      [_, _, "per 1,000", _, "per 1,000"],
    ],
    "Town|Fires|Fires per 1,000|Thefts|Thefts per 1,000",
  ],
  ["years", [["Shop", 2021, 2022, 2023]], "Shop|2021|2022|2023"],
  ["two years, the latest first", [[_, 2024, 2023]], "x1|2024|2023"],
  ["years and a word", [["Shop", 2022, 2023, "Change"]], "Shop|2022|2023|Change"],
  ["months as dates", [["Shop", 45292, 45323, 45352]], "Shop|Jan 2024|Feb 2024|Mar 2024"],
  ["weeks as dates", [["Shop", 45292, 45299, 45306]], "Shop|1 Jan 2024|8 Jan 2024|15 Jan 2024"],
  ["quarters", [["Shop", 1, 2, 3, 4]], "Shop|1|2|3|4"],
  [
    "numbered columns",
    [
      ["Shop", "In", "Out", "Net"],
      [1, 2, 3, 4],
    ],
    "Shop|In|Out|Net",
  ],
  [
    "numbered columns in brackets",
    [
      ["Shop", "In", "Out", "Net"],
      [_, "(1)", "(2)", "(3)"],
    ],
    "Shop|In|Out|Net",
  ],
  ["hours", [["Shop", 1, 2, 3, 4, 5]], "Shop|1|2|3|4|5"],
  [
    "a title",
    [
      ["Sales in 2024", _, _],
      ["Shop", "In", "Out"],
    ],
    "Shop|In|Out",
  ],
  [
    "a centred title",
    [
      [_, _, "Sales in 2024", _],
      ["Shop", "In", "Out", "Net"],
    ],
    "Shop|In|Out|Net",
  ],
  [
    "a title over years",
    [
      [_, "Sales by shop", _, _],
      ["Shop", 2021, 2022, 2023],
    ],
    "Shop|2021|2022|2023",
  ],
])("headings: %s", (_, headings, names) => {
  const data = readTable(pack(under(headings)));
  expect([data.names.join("|"), data.headerRow, data.rows.length]).toEqual([names, headings.length - 1, 12]);
  expect([data.typos, data.warnings]).toEqual([[], []]);
});

test.each([
  ["a rent near 2,000", ["Rent", 2000, 2010, 2020]],
  ["a remark in every column", ["Yew", "closed", "closed", "closed"]],
  ["a mark", ["Yew", "x", 310, 320]],
])("a first row of data is no heading: %s", (_, row) => {
  const data = readTable(pack(under([["Shop", "Jan", "Feb", "Mar"], row])));
  expect([data.names, data.rows.length]).toEqual([["Shop", "Jan", "Feb", "Mar"], 13]);
});

test("under a title, a heading may be one of its column's own values", () => {
  const rows = body(3).map((row, at) => [row[1], row[2], at % 2 ? "early" : "late"]);
  expect(readTable(pack([["Births", _, _], ["Age", "Weeks", "early"], ...rows])).names).toEqual([
    "Age",
    "Weeks",
    "early",
  ]);
});

test.each([
  ["a first row stored as text", [["In", "Out"], ["12", "14"], ...body(3).map((row) => row.slice(1))], 13],
  [
    "answers that happen to count up",
    [[1, 2, 3, 4, 5], [2, 2, 5, 1, 3], ...SHOPS.map((_, at) => [3, 1, 4, 1 + (at % 5), 2])],
    14,
  ],
  ["but not units among the rows", [["Shop", "In", "Out"], ...body(3).toSpliced(6, 0, [_, "%", "%"])], 12],
])("every row of values is used: %s", (_, cells, rowCount) => {
  const data = readTable(pack(cells));
  expect([data.rows.length, data.typos]).toEqual([rowCount, []]);
});

test("rising numbers far from those below are headings, with a warning", () => {
  const data = readTable(pack(under([["Shop", 0.1, 0.25, 0.9]])));
  expect([data.names.join("|"), word(data.warnings[0])]).toEqual([
    "Shop|0.1|0.25|0.9",
    expect.stringContaining("read as headings"),
  ]);
});

test("units may be single letters or dashes, and a ruled line is no row", () => {
  const data = readTable(
    pack([
      ...under([
        ["Shop", "Heat", "Load", "Ratio"],
        [_, "K", "bar", "-"],
      ]),
      ["===", "===", "---", "---"],
    ]),
  );
  expect([data.names.join("|"), data.rows.length, data.typos]).toEqual([
    "Shop|Heat (K)|Load (bar)|Ratio",
    12,
    [],
  ]);
});

test("a year over its quarters is no value of a predictor", () => {
  const rows = [2021, 2022, 2023].flatMap((year) => [
    [_, year],
    ...["Q1", "Q2", "Q3"].map((quarter, at) => [year + at, quarter]),
  ]);
  const [y, x] = [0, 1].map((at) => pack([["Milk", "Quarter"], ...rows].map((row) => [row[at]])));
  expect(readRegression(y, x).skips).toMatchObject([{ reason: "a label with no values", count: 3 }]);
});

test("a list of words alone has headings too", () => {
  const rows = SHOPS.map((shop, at) => [shop, at % 2 ? "East" : "West"]);
  expect(readTable(pack([["Shop", "Region"], ...rows])).names).toEqual(["Shop", "Region"]);
  expect(readTable(pack(rows)).names).toEqual(["x1", "x2"]);
});

test("rows that describe each series are headings, and the first names it", () => {
  const about = [
    [_, "Wages", "Prices"],
    ["Unit", "$", "%"],
    ["Kind", "Trend", "Trend"],
    ["Count", 12, 12],
    ["Start", 45292, 45292],
    ["Code", "A51X", "A52T"],
  ];
  const data = readTable(pack([...about, ...body(3).map((row, at) => row.with(0, 45292 + at))]));
  expect([data.names.slice(1), data.rows.length]).toEqual([["Wages ($)", "Prices (%)"], 12]);
});

describe("several rows of headings in a formula", () => {
  const TABLE = under([
    ["Shop", 2023, _, 2024, _],
    [_, "Orders", "Sales", "Orders", "Sales"],
    [_, _, "$m", _, "$m"],
  ]);
  const y = TABLE.map((row) => [row[4]]);

  test("results stay level with the rows, under a heading beside the last of them", async () => {
    const flags = await calculate("ROBUST.OUTLIERS", y.with(5, [9000]), TABLE, true, "MM", [
      ["column", "2023 Orders"],
    ]);
    expect(flags.map(([flag]) => flag).slice(0, 7)).toEqual(["", "", "Outlier", false, false, true, false]);
  });

  test("a column keeps its name when it is picked without the one that its heading stands over", () => {
    expect(readRegression(pack(y), pack(TABLE), { column: [3] }).names).toEqual(["2023 Sales ($m)"]);
  });

  test("and in each group", async () => {
    const grouped = TABLE.map((row, at) =>
      at < 3 ? row : row.with(0, "All").with(2, at === 6 ? 9000 : row[2]),
    );
    expect((await calculate("ROBUST.CELLS", grouped, [["by", "Shop"]]))[1].slice(0, 2)).toEqual([
      7,
      "2023 Sales ($m)",
    ]);
  });

  test("one cell of its headings still finds a column", () => {
    const table = under([
      ["Shop", "Wages", "Sales"],
      [_, "$m", "$m"],
    ]);
    expect(readVariables(pack(table), { column: ["Sales", "Wages ($m)"] }).names).toEqual([
      "Sales ($m)",
      "Wages ($m)",
    ]);
  });

  test.each([
    [
      2,
      [
        ["Shop", "Dose", "Dose"],
        [_, 5, 80],
      ],
      "Shop|Dose 5|Dose 80",
      12,
    ],
    [
      1,
      [
        ["Shop", "In", "Out"],
        [_, "$m", "$m"],
      ],
      "Shop|In|Out",
      13,
    ],
    [
      2,
      [
        ["Stock", _, _],
        ["Shop", "In", "Out"],
        [_, "$m", "$m"],
      ],
      "Shop|In ($m)|Out ($m)",
      12,
    ],
    [
      3,
      [
        ["Stock", _, _],
        ["Shop", "In", "Out"],
        [_, "$m", "$m"],
      ],
      "Shop|In ($m)|Out ($m)",
      12,
    ],
  ])(
    "header %d says how many rows they take, with or without titles",
    (header, headings, names, rowCount) => {
      const data = readTable(pack(under(headings)), { header });
      expect([data.names.join("|"), data.rows.length]).toEqual([names, rowCount]);
    },
  );

  test.each([2.5, 400])("header %d is refused", async (count) => {
    await expect(calculate("ROBUST.CELLS", TABLE, [["header", count]])).rejects.toThrow(
      /header must be a whole number/,
    );
  });
});

describe("what is typed with or for a number", () => {
  const read = (cells) => readTable(pack([["Plot", "Mass"], ...cells.map((cell, row) => [row, cell])]));
  const numbersOf = (data) => data.levels[1] ?? [...data.x.values].filter((_, at) => at % 2);

  test.each([
    [
      ["33g", "41 g", "38g", "29g", "35g", "36g"],
      [33, 41, 38, 29, 35, 36],
    ],
    [
      ["1,5 kg", "2,25 kg", 2, "3 kg"],
      [1.5, 2.25, 2, 3],
    ],
    [
      ["1 day", "12 days", "3 days"],
      [1, 12, 3],
    ],
    [
      ["21.5°C", "-3°C", "7°C"],
      [21.5, -3, 7],
    ],
    [
      [45, "46*", "47 (a)", 48, 49],
      [45, 46, 47, 48, 49],
    ],
    [
      [45, "*", "..", "[c]", "x", ":", 48, 47],
      [45, NaN, NaN, NaN, NaN, NaN, 48, 47],
    ],
  ])("%j", (cells, numbers) => {
    const data = read(cells);
    expect([numbersOf(data), data.typos]).toEqual([numbers, []]);
  });

  test.each([
    [
      [500, 510, 490, 505, "0.5 kg", "0.6 kg"],
      ["0.5 kg", "0.6 kg"],
    ],
    [
      [950, 980, 900, 940, "1.2k", "1.1k"],
      ["1.2k", "1.1k"],
    ],
    [["33g", "41g", "38g", "29g", "35g", "0.04kg"], ["0.04kg"]],
  ])("a unit that the others do not share is never dropped: %j", (cells, typos) => {
    expect(read(cells).typos.map(({ text }) => text)).toEqual(typos);
  });

  test.each([
    [["12A", "14A", "15A", "17A"]],
    [["1st", "2nd", "3rd", "4th", "5th"]],
    [["10 mg", "20 mg", "10 mg", "20 mg", "10 mg", "20 mg"]],
    [["*", "**", "***", "*"]],
  ])("%j are names", (cells) => {
    expect(numbersOf(read(cells))).toEqual([...new Set(cells)]);
  });

  test("marks are mentioned once", () => {
    expect(read([45, "*", "..", "*", 48, 47]).notes.map((note) => word(note))).toEqual([
      'Read "*" and ".." as missing, in 3 cells.',
    ]);
  });
});
