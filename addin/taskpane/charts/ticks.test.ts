import { tickText, tickValues } from "./ticks";

const texts = (axis, ticks) => ticks.map((value) => tickText(axis, value, ticks));

test("dates fall on the first days of years or months", () => {
  const axis = { date: true };
  // 1 July 1967 to 1 April 2015, and 15 March to 20 June 2023.
  expect(texts(axis, tickValues(axis, 24_654, 42_095))).toEqual(["1970", "1980", "1990", "2000", "2010"]);
  expect(tickValues(axis, 45_000, 45_097)).toEqual([45_017, 45_047, 45_078]);
  expect(texts(axis, [45_017, 45_047])).toEqual(["Apr 2023", "May 2023"]);
});

test("a log axis has round ticks at any zoom", () => {
  const axis = { log: true };
  expect(texts(axis, tickValues(axis, 0.5, 2e5))).toEqual(["1", "10", "100", "1000", "10k", "100k"]);
  expect(tickValues(axis, 8, 120)).toEqual([10, 20, 50, 100]);
  expect(tickValues(axis, 10.5, 14.5)).toEqual([11, 12, 13, 14]);
});

test("money is short and keeps its sign, but close ticks keep their digits", () => {
  expect(texts({ format: { code: "$#,##0.00" } }, [0, 5e8, 1e9, 1.5e9])).toEqual([
    "$0",
    "$0.5B",
    "$1B",
    "$1.5B",
  ]);
  expect(texts({}, [1_700_000_000, 1_700_000_020])).toEqual(["1,700,000,000", "1,700,000,020"]);
});
