import { cents, table } from "../../test/support/check-tables";
import { examineTable } from "../check";
import { readColumns } from "./read";
import { allRows, seededRandom, shuffleInPlace } from "../core/random";
import { word } from "../findings";
import { type NumberProfile, profileTable } from ".";
import { valueOrder } from "./order";
import { stepOf } from "./sample";

const profiles = (rows, names?) => profileTable(readColumns(rows, names)).columns;
const single = (make, name = "x", rowCount = 120) =>
  profiles(
    table(rowCount, (random, row) => [make(random, row)]),
    [name],
  )[0] as NumberProfile;
const shuffled = (rows) =>
  Array.from(shuffleInPlace(allRows(rows.length), rows.length, seededRandom(9)), (row) => rows[row]);

const BY_VALUES = {
  measure: (random) => Math.round(500 + 40 * random.normal()),
  "few values": (random) => 1 + random.integer(5),
  years: (_, row) => 2001 + (row % 12),
  steps: (_, row) => 2.5 * row,
  counter: (_, row) => row + 1,
  identifier: (random) => [4006381e6, 5012345e6, 8712345e6][random.integer(3)] + random.integer(1e6),
  category: (random) => "abc"[random.integer(3)],
  "free text": (_, row) => `Box ${row} came in late`,
  constant: () => 7,
  "nearly all 0": (random, row) => (row < 2 ? 100 * random.uniform() : 0),
  sparse: (_, row) => (row < 3 ? row : null),
  empty: () => null,
};

test.each(["x", "Umsatz", "Amount", "No."])(
  "values decide the kinds, whatever the order, under %s",
  (name) => {
    const rows = table(120, (random, row) => Object.values(BY_VALUES).map((make) => make(random, row)));
    const names = rows[0].map(() => name);
    for (const arranged of [rows, shuffled(rows), [...rows].sort((first, second) => first[0] - second[0])])
      expect(profiles(arranged, names).map(({ kind }) => kind)).toEqual(Object.keys(BY_VALUES));
  },
);

test.each([
  ["Customer ID", "identifier", (random) => 1000 + random.integer(9000)],
  ["Kundennummer", "identifier", (random) => 1000 + random.integer(9000)],
  ["Invoice", "identifier", (random, row) => 5000 + 4 * row + random.integer(3)],
  ["Invoice", "measure", (random) => 1000 + random.integer(90000)],
  ["Cost type", "category", (random) => 1 + random.integer(5)],
  ["Savings account", "measure", (random) => 1000 + random.integer(9000)],
  ["Baujahr", "years", (random) => Math.round(1975 + 15 * random.normal())],
  ["Year", "measure", (random) => Math.round(2030 + 25 * random.normal())],
  ["Woche", "steps", (_, row) => row + 1],
])("where the values leave it open, %s is taken for: %s", (name, kind, make) => {
  expect(single(make, name).kind).toBe(kind);
});

test.each([
  ["the days of two series", "steps", (_, row) => 43617 + (row % 60)],
  ["workdays", "steps", (_, row) => 45299 + 7 * Math.floor(row / 5) + (row % 5)],
  ["salaries", "measure", (random) => Math.round(45000 + 4000 * random.normal())],
])("with no format to go by, %s are: %s", (_, kind, make) => {
  expect(single(make).kind).toBe(kind);
});

test("whole numbers that rise with an amount are one, whatever their heading", () => {
  const rows = table(60, (random) => {
    const size = 100 * random.uniform();
    return [size, Math.round(1000 + 80 * size + 50 * random.normal())];
  });
  expect(profiles(rows, ["Size", "Code"])[1].kind).toBe("measure");
});

test.each([
  ["jump up and down", true, (level) => [50, 400, 20, 900, 100, 10][level]],
  ["follow a curve", false, (level) => 10 * 2 ** level],
])("a few numbers by which amounts %s are a category: %s", (_, isCategory, meanAt) => {
  const rows = table(120, (random, row) => [
    6100 + 100 * (row % 6),
    meanAt(row % 6) * (1 + random.normal() / 20),
  ]);
  expect("asCategory" in profiles(rows)[0]).toBe(isCategory);
});

describe("the sample", () => {
  const rows = table(4000, (random) => [
    "abc"[random.integer(3)],
    random.integer(5),
    cents(9 + random.normal()),
  ]);
  const sampled = (arranged, restore = (row) => row) =>
    Array.from(valueOrder(readColumns(arranged)).subarray(0, 500), (row) => restore(arranged[row]));

  test("is the same after a shuffle of rows or columns, and in other units", () => {
    const expected = sampled(rows);
    expect(sampled(shuffled(rows))).toEqual(expected);
    const reversed = (row) => [...row].reverse();
    expect(sampled(rows.map(reversed), reversed)).toEqual(expected);
    const moved = rows.map(([label, count, size]) => [label, count + 2000, size * 1e6]);
    expect(sampled(moved, ([label, count, size]) => [label, count - 2000, cents(size / 1e6)])).toEqual(
      expected,
    );
  });

  test("holds its share of rows that are copies of each other", () => {
    const values = Float64Array.from({ length: 10_000 }, (_, row) => Number(row < 3000));
    const ones = valueOrder([values])
      .subarray(0, 1000)
      .filter((row) => values[row] === 1).length;
    // Three standard errors of a binomial count.
    expect(Math.abs(ones - 300)).toBeLessThan(44);
  });
});

test.each([
  [0.01, (random) => cents(50 + random.normal())],
  [100, (random) => 100 * Math.round(500 + 90 * random.normal())],
  [0.25, (random) => random.integer(12) / 4],
  [0, (random) => random.normal()],
  [1, (random, row) => (row === 3 ? 12.3 : Math.round(500 + 90 * random.normal()))],
])("a rounding step of %d is found", (step, make) => {
  expect(stepOf(Float64Array.from(table(100, (random, row) => [make(random, row)]).flat()))).toBeCloseTo(
    step,
    12,
  );
});

const spending = (random) => Math.round(600 * Math.exp(0.5 * random.normal()));
const rating = (random) => 1 + random.integer(5);

test.each([
  ["−999 in most rows", [-999], (random, row) => (row % 3 ? -999 : spending(random))],
  [
    "two codes at the top",
    [9998, 9999],
    (random, row) => (row < 6 ? 9998 + (row % 2) : 20 + random.integer(60)),
  ],
  ["small negative codes", [-8, -7], (random, row) => (row < 6 ? -7 - (row % 2) : rating(random))],
  ["9 for no answer", [9], (random, row) => (row < 8 ? 9 : rating(random))],
  ["a stuck reading", [85], (random, row) => (row < 10 ? 85 : cents(20 + random.normal()))],
  ["a few zeros among heights", [0], (random, row) => (row < 8 ? 0 : cents(170 + 8 * random.normal()))],
  ["frost among temperatures", [], (_, row) => (row % 34) - 3],
  [
    "a frost that comes twice",
    [],
    (random, row) => (row < 2 ? -1 : Math.max(0, Math.round(12 + 6 * random.normal()))),
  ],
  ["−1 among quantities", [-1], (random, row) => (row < 12 ? -1 : 1 + random.integer(49))],
  [
    "−1 beside one wrong sign",
    [-1],
    (random, row) => (row < 12 ? -1 : (row === 20 ? -1 : 1) * spending(random)),
  ],
  ["a scale from −2 to 2", [], (random) => random.integer(5) - 2],
  ["refunds", [], (random, row) => (row < 8 ? -[55, 55, 120, 37][row % 4] : spending(random))],
  ["one dear price among a few", [], (random) => [5, 8, 12, 450][random.integer(4)]],
])("fillers: %s", (_, codes, make) => {
  expect([...new Set(single(make).fillers.values())].sort((first, second) => first - second)).toEqual(codes);
});

test("fillers do not vouch for each other, and nor do the days on which a sensor was stuck", () => {
  const rows = table(120, (random, row) => {
    const isDown = row >= 48 && row < 72;
    return [
      45300 + Math.floor(row / 24),
      isDown ? 85 : cents(20 + random.normal()),
      ...[0, 1].map(() => (row % 10 === 0 ? 99 : rating(random))),
    ];
  });
  expect(profiles(rows).map((each) => (each as NumberProfile).fillers.size)).toEqual([0, 24, 12, 12]);
});

test("a heap that nothing accounts for is passed over, and said to be", () => {
  const rows = table(100, (random, row) => [row % 3 === 0 ? 0 : cents(170 + 8 * random.normal())]);
  const { cells, warnings } = examineTable(rows, { names: ["Height"] }).check;
  expect(cells).toEqual([]);
  expect(warnings).toContainEqual(expect.stringMatching(/^Height is 0 in 34 rows/));
});

test("a filler in many rows is one cause", () => {
  const rows = table(100, (random, row) => [row % 4 === 0 ? 85 : cents(20 + random.normal())]);
  const { listed } = examineTable(rows, { names: ["Temp"] });
  const causes = [...new Set(listed.map(({ cause }) => cause))];
  expect(causes.map((cause) => cause && word(cause))).toEqual([
    expect.stringMatching(/^Temp is 85 in 25 rows/),
  ]);
});

test.each([
  ["those who spent nothing", [0], (random, row) => (row % 3 ? spending(random) : 0)],
  ["a ceiling", [900], (random) => Math.min(900, spending(random))],
  ["a count that runs down to 0", [], (random) => Math.floor(-6 * Math.log(random.uniform()))],
])("heaps: %s", (_, heaps, make) => {
  expect(single(make).heaps).toEqual(heaps);
});

test("answers stop short at the top of their scale, and a count thins out", () => {
  expect(single(rating)).toMatchObject({ rating: [1, 5], isCount: false });
  expect(single((random) => Math.floor(-1.5 * Math.log(random.uniform()))).isCount).toBe(true);
});
