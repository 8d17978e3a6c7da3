import { type Cell, cents, placesOf, table } from "../../test/support/check-tables";
import { word } from "../findings";
import { findNearMisses } from "../rules/spelling";
import { checkTable, examineTable } from ".";

const names = ["Region", "Height", "Weight", "Income"];
const people = (rowCount = 80) =>
  table<Cell[]>(rowCount, (random) => [
    ["North", "South", "East"][random.integer(3)],
    cents(172 + 7 * random.normal()),
    cents(70 + 6 * random.normal()),
    Math.round(3000 * Math.exp(0.3 * random.normal())),
  ]);

/** Each cause in words, with the places of its cells. */
function entriesIn(rows: Cell[][]) {
  const entries = new Map<object, number[][]>();
  for (const { row, column, cause, finding } of examineTable(rows, { names }).listed)
    entries.set(cause ?? finding, [...(entries.get(cause ?? finding) ?? []), [row, column]]);
  return Array.from(entries, ([cause, places]) => [
    word(cause),
    places.sort((a, b) => a[0] - b[0] || a[1] - b[1]),
  ]);
}
const down = (column: number, from: number, count: number) =>
  Array.from({ length: count }, (_, at) => [from + at, column]);

describe("repeats", () => {
  test("a row entered twice, far from the first", () => {
    const rows = people();
    expect(entriesIn([...rows, rows[9]])).toEqual([
      ["The whole row repeats row 10: entered twice?", [[80, 1]]],
    ]);
  });

  test("a block pasted twice is one entry", () => {
    const rows = people();
    expect(entriesIn([...rows, ...rows.slice(20, 30)])).toEqual([
      ["10 rows repeat earlier rows: entered twice?", down(1, 80, 10)],
    ]);
  });

  test("rows that agree by chance, or under different labels, are no repeat", () => {
    expect(checkTable(table(25, (random) => [0, 1, 2].map(() => 11 + random.integer(7)), 4)).cells).toEqual(
      [],
    );
    const budget = people(30).map(([, ...figures], row) => [`Line ${row}`, ...figures]);
    budget[8] = ["Rent", ...budget[7].slice(1)];
    expect(checkTable(budget).cells).toEqual([]);
  });

  test("a value filled down", () => {
    const rows = people();
    for (let row = 30; row < 36; row++) rows[row][2] = 71.35;
    expect(entriesIn(rows)).toEqual([
      [expect.stringMatching(/^Weight stays at 71.35 from row 31 to row 36/), down(2, 31, 5)],
    ]);
  });

  test("a price that stays for weeks at a time was not filled down", () => {
    let price = 50;
    const rows = table(150, (random) => [
      random.uniform() < 0.4 ? (price = cents(50 + random.normal())) : price,
    ]);
    expect(checkTable(rows).cells).toEqual([]);
  });
});

describe("labels", () => {
  const isNearMiss = (rare: string, common: string) =>
    findNearMisses(["Other", common, rare], [30, 30, 1]).length === 1;

  test.each([
    ["Nroth", "North"],
    ["Nort", "North"],
    ["Northh", "North"],
    ["Norrh", "North"],
    ["Esat", "East"],
    ["Enginering", "Engineering"],
    ["Zurich", "Zürich"],
    ["NewYork", "New York"],
    ["Calefornia", "California"],
  ])("%s is a slip for %s", (rare, common) => expect(isNearMiss(rare, common)).toBe(true));

  test.each([
    ["XXL", "XL"],
    ["XXXL", "XXL"],
    ["AB-1023", "AB-1032"],
    ["Type B", "Type A"],
    ["Grade III", "Grade II"],
    ["Iraq", "Iran"],
    ["Zambia", "Gambia"],
    ["Iceland", "Ireland"],
    ["Austria", "Australia"],
    ["Daniela", "Daniel"],
    ["Daniel", "Daniela"],
    ["Mario", "Maria"],
    ["A-", "A+"],
    ["Female", "Male"],
    ["Vitamin B12", "Vitamin B1"],
    ["北京市场部", "南京市场部"],
  ])("%s only looks like %s", (rare, common) => expect(isNearMiss(rare, common)).toBe(false));

  test("among many rare names, one more is no slip", () => {
    const surnames = ["Hansen", "Hanson", "Berg", "Lund", "Dahl", "Moen"];
    expect(findNearMisses(surnames, [12, 1, 9, 1, 1, 2])).toEqual([]);
  });

  test("a table of labels alone is not said to have gone unchecked", () => {
    const rows = people().map(([region], row) => [row === 5 ? "Suoth" : region]);
    expect(checkTable(rows).summary).toMatch(/^1 cell is worth checking/);
  });

  test("a label that another column contradicts, unless both are only marks", () => {
    const listedWith = (towns: string[], countries: string[]) => {
      const rows = people().map(([, height], row) => [
        towns[row % 4],
        countries[row === 8 ? 1 : row % 2],
        height,
      ]);
      return placesOf(checkTable(rows));
    };
    expect(listedWith(["Lyon", "Rome", "Nice", "Pisa"], ["France", "Italy"])).toEqual([[8, 1]]);
    expect(listedWith(["*", "†", "**", "§"], ["*", "†"])).toEqual([]);
  });

  test("a label has no figures, and its repair is the common spelling", () => {
    const rows = people();
    rows[5][0] = "Suoth";
    expect(examineTable(rows).listed).toMatchObject([
      { row: 5, column: 0, value: NaN, text: "Suoth", repair: "South" },
    ]);
  });
});

describe("one cause, one entry", () => {
  const times = (rows: Cell[][], places: number[][], factor: number) => {
    for (const [row, column] of places)
      rows[row][column] = Number((Number(rows[row][column]) * factor).toPrecision(12));
    return rows;
  };

  test("a block in thousands, with each value put right", () => {
    const rows = times(people(), down(3, 40, 12), 0.001);
    expect(entriesIn(rows)).toEqual([
      [expect.stringContaining("Income looks 1,000 times too small"), down(3, 40, 12)],
    ]);
    const truth = people();
    for (const { row, repair } of examineTable(rows).listed) expect(repair).toBe(truth[row][3]);
  });

  test("thousands here and there", () => {
    const places = [4, 33, 60].map((row) => [row, 3]);
    expect(entriesIn(times(people(), places, 1000))).toEqual([
      ["Income looks 1,000 times too large in 3 rows: in other units?", places],
    ]);
  });

  test("a whole row in other units", () => {
    const places = [1, 2, 3].map((column) => [17, column]);
    expect(entriesIn(times(people(), places, 1000))).toEqual([
      [expect.stringMatching(/^3 cells of this row look about 1,000 times too large/), places],
    ]);
  });

  test("two cells in each other's place", () => {
    const rows = people();
    [rows[12][1], rows[12][2]] = [rows[12][2], rows[12][1]];
    expect(entriesIn(rows)).toEqual([
      [
        "Height and Weight would each fit in the other's place: swapped?",
        [
          [12, 1],
          [12, 2],
        ],
      ],
    ]);
  });

  test("two totals in each other's rows", () => {
    const rows = people().map(([region, a, b]) => [region, a, b, cents(Number(a) * Number(b))]);
    [rows[12][3], rows[13][3]] = [rows[13][3], rows[12][3]];
    expect(entriesIn(rows)).toEqual([
      [expect.stringMatching(/^Income in row 13 and in row 14 .*swapped/), down(3, 12, 2)],
    ]);
  });

  test("the same odd value in several rows", () => {
    const rows = people(200);
    for (const row of [7, 90, 150]) rows[row][2] = 250;
    expect(entriesIn(rows)).toEqual([
      [expect.stringMatching(/^Weight is 250 in 3 rows/), [7, 90, 150].map((row) => [row, 2])],
    ]);
  });
});

test("a 0 is listed where the values stop well short of it, and not where they run down to it", () => {
  const rows = table(200, (random) => [
    cents(1 - 4 * Math.log(random.uniform())),
    cents(-4 * Math.log(random.uniform())),
  ]);
  rows[20][0] = rows[50][1] = 0;
  expect(placesOf(checkTable(rows))).toEqual([[20, 0]]);
});
