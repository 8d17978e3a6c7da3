import { dateOrderOf, isDateFormat, systemShownBy } from "./date-format";

test.each(["m/d/yyyy", "yyyy-mm-dd", "[$-F800]dddd, mmmm dd, yyyy", "h:mm AM/PM", "[h]", "mmm-yy;@"])(
  "%s is a date",
  (format) => {
    expect(isDateFormat(format)).toBe(true);
  },
);

test.each([
  "General",
  "@",
  "0.00E+00",
  "0%",
  '0 "days"',
  "0\\m",
  "#,##0;[Red]-#,##0",
  "[$USD] 0",
  "0_m",
  "[Magenta]0",
])("%s is not", (format) => expect(isDateFormat(format)).toBe(false));

// Serial 45,000 is 15 March 2023, or 16 March 2027 when counted from 1904.
test.each([
  [45_000, "15.03.2023", 1900],
  [45_000.6, "3/16/27 14:24", 1904],
  [45_000, "16-mars", 1904],
  [45_000, "Mär 23", 1900],
  [45_000, "2027年3月", 1904],
  [44_988, "3/3", 1900],
  [44_988, "3/4", 1904],
  [45_000, "March", undefined],
  [45_000.6, "14:24", undefined],
  [45_000, "15/3/2566", undefined],
])("%d shown as %j counts from %j", (serial, shown, system) => {
  expect(systemShownBy(serial, shown)).toBe(system);
});

test.each([
  ["M/d/yyyy", "MDY"],
  ["mm/jj/aaaa", "MDY"],
  ["dd.MM.yy", "DMY"],
  ["jj/mm/aaaa", "DMY"],
  ["p.k.vvvv", "DMY"],
  ["ДД.ММ.ГГГГ", "DMY"],
  ["yy-MM-dd", undefined],
  ["jjjj-mm-dd", undefined],
  ["aa-mm-jj", undefined],
  ["", undefined],
])("the pattern %j has the order %j", (pattern, order) => {
  expect(dateOrderOf(pattern)).toBe(order);
});
