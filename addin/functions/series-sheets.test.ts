import { calculateText } from "../../scripts/in-process";
import { fixture } from "../../test/support/reference";
import { simulatedSeries, spoiled } from "../../test/support/simulated-series";

const SHEETS = fixture("series-sheets");
const flaggedRows = (verdicts) => verdicts.flatMap(([flag], row) => (flag === true ? row + 1 : []));
const listedRows = (lines) => lines.map(([row]) => row).filter(Number.isInteger);
const check = (sheet, options = "") =>
  calculateText(`=ROBUST.CHECK(B1:B${sheet.length}, A1:A${sheet.length}${options})`, sheet);
const cells = (sheet, options = "") =>
  calculateText(`=ROBUST.CELLS(A1:${"ABCD"[sheet[0].length - 1]}${sheet.length}${options})`, sheet);

describe.each([
  ["cleanMonths", [], undefined],
  ["badDecember", [25], /^Low for a December: about 2,[2-5]\d\d expected\.$/],
  ["dailyOrders", [53], /^Low for a Wednesday: about 1,\d\d\d expected\.$/],
  ["shutWeekends", [53], /(9\d\d|1,0\d\d)/],
  [
    "hourlyEvents",
    [54],
    /^High for 04:00 on a \w+day: about (9\d|1[01]\d)(\.\d)? expected\.$|^About 10 times/,
  ],
  ["monthEnds", [45], /^High for .*: about (49|50)\d expected\.$/],
  ["lateShift", [21], /^High for .*: about (99|100)/],
])("%s, from dates and values alone", (name, rows, reason) => {
  test("ROBUST.CHECK", async () => {
    const verdicts = await check(SHEETS[name]);
    expect(flaggedRows(verdicts)).toEqual(rows);
    for (const row of rows) expect(verdicts[row - 1][5]).toMatch(reason);
  });

  test("ROBUST.CELLS", async () => {
    expect(listedRows(await cells(SHEETS[name]))).toEqual(rows);
  });
});

test("a shift is told once by each formula, with its date and size", async () => {
  const sheet = SHEETS.lateShift;
  const told = (grid) =>
    grid.flatMap((line, row) => (/^Level shift/.test(line.at(-1)) ? [[row + 1, line.at(-1)]] : []));
  const sentence = expect.stringMatching(/^Level shift on 9 March 2026: \w+ fell by 3[45](\.\d)? \(3[45]%\)/);
  expect(told(await check(sheet))).toEqual([[65, sentence]]);
  expect(told(await cells(sheet))).toEqual([[expect.anything(), sentence]]);
  expect(told(await calculateText("=ROBUST.FORM(B1:B91, A1:A91)", sheet))).toEqual([
    [expect.anything(), sentence],
  ]);
});

test("ROBUST.SCORE judges new days at the new level, and flags the relapse", async () => {
  const verdicts = (
    await calculateText("=ROBUST.SCORE(B1:B91, A1:A91, B92:B101, A92:A101)", SHEETS.relapse)
  ).slice(-10);
  expect(flaggedRows(verdicts)).toEqual([6]);
  for (const [, expected] of verdicts) expect(Math.abs(expected - 65)).toBeLessThan(3);
});

test("ROBUST.TREND carries the season on", async () => {
  const sheet = SHEETS.cleanMonths;
  const forecast = await calculateText('=ROBUST.TREND(B1:B37, A1:A37, A38:A49, , "AUTO")', sheet);
  forecast
    .slice(-12)
    .forEach(([value], month) => expect(Math.abs(value / sheet[37 + month][1] - 1)).toBeLessThan(0.15));
});

test("the option period overrules the dates, and stands in for them", async () => {
  const sheet = SHEETS.dailyOrders;
  const form = await calculateText('=ROBUST.FORM(B1:B113, A1:A113, {"period",0})', sheet);
  expect(form[0][1]).not.toMatch(/season/);
  expect(flaggedRows(await calculateText('=ROBUST.CHECK(B1:B113, , {"period",7})', sheet))).toEqual([53]);
  expect(listedRows(await calculateText('=ROBUST.CELLS(B1:B113, {"period",7})', sheet))).toEqual([53]);
});

describe("time as people write it", () => {
  const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  const values = SHEETS.badDecember.slice(1).map(([, value]) => value);
  const written = (label) => [
    ["When", "Sales"],
    ...values.map((value, row) => [label(2020 + Math.floor(row / 12), row % 12), value]),
  ];

  test.each([
    ["Jan 2020", (year, month) => `${MONTHS[month]} ${year}`],
    ["Jan-20", (year, month) => `${MONTHS[month]}-${year - 2000}`],
    ["2020M01", (year, month) => `${year}M${String(month + 1).padStart(2, "0")}`],
    ["202001", (year, month) => 100 * year + month + 1],
  ])("%s", async (_, label) => {
    expect((await check(written(label)))[24]).toEqual(
      expect.arrayContaining([true, expect.stringMatching(/December/)]),
    );
    expect(listedRows(await cells(written(label)))).toEqual([25]);
  });

  test("quarters as text, for known and new rows, which a named method still refuses", async () => {
    const y = spoiled(simulatedSeries("season", "quarters", 32, 1).y, 11, 11, 60);
    const sheet = [
      ["Quarter", "Sales"],
      ...y.map((value, row) => [`${2016 + (row >> 2)} Q${1 + (row % 4)}`, value]),
    ];
    expect((await check(sheet))[11][5]).toMatch(/^High for a third quarter/);
    expect(listedRows(await cells(sheet))).toEqual([12]);
    const forecast = await calculateText('=ROBUST.TREND(B1:B29, A1:A29, A30:A33, , "AUTO")', sheet);
    forecast
      .slice(-4)
      .forEach(([value], quarter) => expect(Math.abs(value - y[28 + quarter])).toBeLessThan(20));
    await expect(calculateText("=ROBUST.TREND(B1:B29, A1:A29)", sheet)).rejects.toThrow(/identifiers/);
  });

  test.each([
    ["names", (month) => MONTHS[month]],
    ["numbers", (month) => month + 1],
  ])("a year beside the %s of months", async (_, label) => {
    const sheet = [
      ["Year", "Month", "Sales"],
      ...values.map((value, row) => [2020 + Math.floor(row / 12), label(row % 12), value]),
    ];
    const verdicts = await calculateText("=ROBUST.CHECK(C1:C49, A1:B49)", sheet);
    expect(flaggedRows(verdicts)).toEqual([25]);
    expect(verdicts[24][5]).toMatch(/December/);
    expect(listedRows(await cells(sheet))).toEqual([25]);
  });

  test("across the sheet", async () => {
    const across = [0, 1].map((column) => SHEETS.badDecember.map((row) => row[column]));
    const [flags] = await calculateText("=ROBUST.CHECK(A2:AW2, A1:AW1)", across);
    expect(flags.flatMap((flag, column) => (flag === true ? column + 1 : []))).toEqual([25]);
  });
});

test("a long table is a series for each product, with or without by", async () => {
  const rows = ["Tea", "Coffee", "Cocoa"].flatMap((product, place) => {
    const { dates, y } = simulatedSeries("season", "months", 48, place + 1);
    return dates.map((date, row) => [
      date,
      product,
      +((y[row] + (place === 1 && row === 20 ? 55 : 0)) * 3 ** place).toFixed(1),
    ]);
  });
  const sheet = [["Month", "Product", "Amount"], ...rows];
  expect(flaggedRows(await calculateText("=ROBUST.CHECK(C1:C145, A1:B145)", sheet))).toEqual([70]);
  expect(flaggedRows(await calculateText('=ROBUST.CHECK(C1:C145, A1:B145, {"by",2})', sheet))).toEqual([70]);
  expect(listedRows(await cells(sheet))).toEqual([70]);
});
