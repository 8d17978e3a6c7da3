import { formatAmount, formatAs } from "./cell-format";
import { formatNumber } from "./format";
import { timeLeft } from "./time-left";

test.each([
  [1234.5, "$#,##0.00", "$1,234.50"],
  [0.125, "0.0%", "12.5%"],
  [45_000, "yyyy-mm-dd", "2023-03-15"],
  [2007, "0", "2007"],
  [2_568_000_000, undefined, "2,568,000,000"],
  [0.004, "0.00", "0.004"],
  [12, ";;;", "12"],
  [12, '"broken', "12"],
  [NaN, "$0", "–"],
])("%d under the format %s reads %s", (value, code, text) => expect(formatAs(value, { code })).toBe(text));

test("dates of a 1904 workbook count from then", () => {
  expect(formatAs(0, { code: "yyyy-mm-dd", date1904: true })).toBe("1904-01-01");
});

test.each([
  [0.1066, "$#,##0", "$0.107"],
  [-1500, '0.0 "kg"', "−1,500 kg"],
  [0.025, "0%", "2.5%"],
  [1500, '0,"k"', "1,500"],
])("the amount %d in a column of %s reads %s", (value, code, text) =>
  expect(formatAmount(value, { code })).toBe(text),
);

test("large numbers read alike", () => {
  expect([2.568e9, 944_392_211, 1e20].map((value) => formatNumber(value))).toEqual([
    "2,568,000,000",
    "944,392,211",
    "1E20",
  ]);
});

test.each([
  [1000, 0.5, undefined],
  [10_000, 0.001, undefined],
  [10_000, 0.9, "A few seconds left"],
  [10_000, 0.25, "About 30 seconds left"],
  [56_000, 0.5, "About 1 minute left"],
  [60_000, 0.1, "About 9 minutes left"],
])("after %d ms and %d of the work: %s", (elapsed, share, text) =>
  expect(timeLeft(elapsed, share)).toBe(text),
);

test("thousands that are parted by spaces stay on one line", () => {
  expect(formatAs(1_380_733, { code: "# ### ##0" })).toBe("1\u00A0380\u00A0733");
});
