import { type Cell, placesOf, table } from "../../test/support/check-tables";
import { seededRandom } from "../core/random";
import { checkTable, examineTable } from "./index";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const add = (values: readonly Cell[]) => values.reduce<number>((sum, value) => sum + Number(value), 0);
const withTotalRow = (rows: number[][]) => [...rows, rows[0].map((_, at) => add(rows.map((row) => row[at])))];
const withTotals = (rows: number[][]) => withTotalRow(rows.map((row) => [...row, add(row)]));
const changed = (rows: number[][], row: number, column: number, change: (value: number) => number) =>
  rows.with(row, rows[row].with(column, change(rows[row][column])));
const listedIn = (rows: Cell[][], names?: string[]) => examineTable(rows, { names }).listed;

const budget = (lineCount: number, seed = 1, months = 12) =>
  table(
    lineCount,
    (random) => {
      const size = 10 ** (2 + 3 * random.uniform());
      return Array.from({ length: months }, () => Math.round(size * (1 + 0.08 * random.normal())));
    },
    seed,
  );

describe("totals are checked", () => {
  const shops = withTotalRow(
    table(15, (random) => [900 * Math.exp(random.normal()), 40_000 + 4000 * random.normal()].map(Math.round)),
  );

  test("a part that has slipped is blamed, though it is plausible in its column", () => {
    expect(listedIn(changed(shops, 4, 0, (value) => value * 10))).toMatchObject([
      { row: 4, column: 0, repair: shops[4][0] },
    ]);
  });

  test.each([
    ["has slipped", (value: number) => value * 10],
    ["is stale", (value: number) => value + 437],
  ])("a total that %s is blamed", (_, change) => {
    expect(listedIn(changed(shops, 15, 0, change))).toMatchObject([
      { row: 15, column: 0, repair: shops[15][0] },
    ]);
  });

  test("a total that was not stretched over the last row is one entry", () => {
    const short = shops.with(
      15,
      shops[15].map((total, at) => total - shops[14][at]),
    );
    const [first, second, ...others] = listedIn(short);
    expect([first.row, second.row, others]).toEqual([15, 15, []]);
    expect(first.cause).toMatchObject({ code: "wrong totals" });
    expect(second.cause).toBe(first.cause);
    expect(checkTable(short).cells[0].reason).toContain("Is row 15 left out?");
  });

  test("a small mistake is found where its row total and its column total cross", () => {
    const rows = withTotals(budget(6));
    expect(listedIn(changed(rows, 2, 7, (value) => value + 27))).toMatchObject([
      { row: 2, column: 7, repair: rows[2][7] },
    ]);
  });

  test("a slip that the totals have followed is listed alone", () => {
    expect(placesOf(checkTable(withTotals(changed(budget(6), 3, 5, (value) => value * 10))))).toEqual([
      [3, 5],
    ]);
  });

  test("a column that is worked out from the row totals is held to them", () => {
    const rows = budget(7).map((row) => [...row, add(row), 1.2 * add(row)]);
    expect(placesOf(checkTable(changed(rows, 2, 13, (value) => value * 2)))).toEqual([[2, 13]]);
  });

  test("the totals of lines that never change are known", () => {
    const rows = [1920, 27_500, 640, 5500, 12_300].map((amount) => [
      ...new Array<number>(12).fill(amount),
      12 * amount,
    ]);
    expect(listedIn(changed(rows, 2, 12, (value) => value + 500))).toMatchObject([
      { row: 2, column: 12, repair: 7680 },
    ]);
  });

  test("a variance may be taken the other way round for costs", () => {
    const rows = budget(10, 1, 8).map((row, line) =>
      [0, 2, 4, 6].flatMap((at) => [row[at], row[at + 1], (row[at + 1] - row[at]) * (line < 6 ? 1 : -1)]),
    );
    const { cells, identities } = checkTable(rows);
    expect([cells, identities.length]).toEqual([[], 4]);
  });

  test("a total over a figure that is withheld is not called wrong", () => {
    expect(listedIn(shops.map((row, at) => (at === 3 ? [null, row[1]] : row)))).toEqual([]);
  });

  test("a rate that its figures do not give is listed, unless they are", () => {
    const lines = budget(4);
    const rows = lines.toSpliced(
      2,
      0,
      lines[1].map((part, at) => Number(((100 * part) / lines[0][at]).toPrecision(4))),
    );
    expect(listedIn(changed(rows, 2, 6, (value) => value * 1.4))).toMatchObject([
      { row: 2, column: 6, finding: { code: "wrong rate" } },
    ]);
    expect(placesOf(checkTable(changed(rows, 1, 6, (value) => value * 10)))).toEqual([[1, 6]]);
  });
});

describe("months across", () => {
  test.each([3, 6])("in budgets of %d lines a tenfold slip is the one cell listed", (lineCount) => {
    for (let seed = 1; seed <= 30; seed++) {
      const [rows, row, column] = [budget(lineCount, seed), seed % lineCount, seed % 12];
      expect(listedIn(rows)).toEqual([]);
      expect(listedIn(changed(rows, row, column, (value) => value * 10))).toMatchObject([
        { row, column, repair: rows[row][column] },
      ]);
    }
  });

  test("lines that are flat, step up, fall due, start late, grow or fade are in order", () => {
    const shapes = [
      () => 1500,
      (month: number) => (month < 6 ? 800 : 950),
      (month: number) => (month === 3 ? 12_000 : 0),
      (month: number) => (month % 3 === 2 ? 4100 : 400),
      (month: number) => (month < 7 ? 0 : 90 * month),
      (month: number) => Math.round(40 * 1.7 ** month),
      (month: number) => Math.round(30_000 / (1 + 3 ** (month - 7))),
    ];
    expect(
      listedIn([...budget(2), ...shapes.map((shape) => MONTHS.map((_, month) => shape(month)))], MONTHS),
    ).toEqual([]);
  });

  test("a December that is high in every line is a season, and in one line a spike", () => {
    const rows = budget(6);
    expect(
      listedIn(
        rows.map((row) => row.with(11, Math.round(2.7 * row[11]))),
        MONTHS,
      ),
    ).toEqual([]);
    expect(
      listedIn(
        changed(rows, 2, 11, (value) => Math.round(2.7 * value)),
        MONTHS,
      ),
    ).toMatchObject([{ row: 2, column: 11 }]);
  });

  test.each([
    ["0", () => 0, /filler/],
    ["sign", (value: number) => -value, /wrong sign/],
  ])("a lone %s is listed", (_, change, reason) => {
    expect(checkTable(changed(budget(5), 1, 4, change)).cells).toMatchObject([
      { row: 1, column: 4, reason: expect.stringMatching(reason) },
    ]);
  });

  test("a month in other units is one entry", () => {
    const listed = listedIn(
      budget(6).map((row) => row.with(4, 1000 * row[4])),
      MONTHS,
    );
    expect(listed.map(({ column, cause }) => [column, cause?.code])).toEqual(
      new Array(6).fill([4, "cells-in-units"]),
    );
  });

  test("over three years, a line's own season is expected of it", () => {
    const random = seededRandom(3);
    const gifts = Array.from({ length: 36 }, (_, month) =>
      Math.round((month % 12 === 11 ? 9000 : 3000) * (1 + 0.04 * random.normal())),
    );
    const rows = [...budget(4, 1, 36), gifts];
    expect(listedIn(rows)).toEqual([]);
    expect(placesOf(checkTable(changed(rows, 4, 23, () => 3050)))).toEqual([[4, 23]]);
  });
});

test("a row of another kind is one entry", () => {
  const rows = table(40, (random) =>
    [300, 4000, 90, 52_000].map((size) => Math.round(size * (1 + 0.05 * random.normal()))),
  );
  const listed = listedIn(rows.with(17, [410, 1100, 37, 190_000]));
  expect(listed.map(({ row, cause }) => [row, cause?.code])).toEqual(new Array(4).fill([17, "unlike row"]));
});

test("a column that is often too high is one entry, beside a slip of its own", () => {
  const rows = table(70, (random, row) => {
    const kilos = 20_000 + 9000 * random.uniform();
    return [
      kilos,
      (kilos / 22) *
        (1 + 0.003 * random.normal()) *
        ({ 4: 1.3, 15: 1.5, 23: 1.9, 41: 2.4, 30: 10 }[row] ?? 1),
    ];
  });
  const causes = listedIn(rows).map(({ cause }) => cause?.code);
  expect(causes).toEqual([undefined, ...new Array(4).fill("often off")]);
});
