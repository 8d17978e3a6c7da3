import { cents, placesOf, related, table } from "../../test/support/check-tables";
import { checkTable, examineTable } from ".";

describe("input", () => {
  test("each column gets a role", () => {
    const rows = table(30, (random, row) => [
      row + 1,
      1000 + random.integer(9000),
      `Said that box ${row} was late`,
      ["North", "South"][row % 2],
      random.uniform() < 0.5,
      7,
      null,
      row === 3 ? "n/a" : cents(50 + random.normal()),
    ]);
    const headings = ["Row", "CustomerID", "Note", "Region", "Paid", "Rate", "Spare", "Weight"];
    const { columns, warnings } = checkTable(rows, { names: headings });
    expect(columns.map(({ role, why }) => (role === "passed over" ? why : role))).toEqual([
      "It counts the rows.",
      "It labels the rows: few of them share an entry.",
      "It is free text.",
      "context",
      "context",
      "It never changes.",
      "It is empty.",
      "checked",
    ]);
    expect(warnings).toEqual(["Weight has text in 1 cell, which could not be checked."]);
  });

  test("a flat table with levels gives the same plain result, and is left as it was", () => {
    const rows = table(40, (random, row) => [
      row % 2,
      row === 5 ? NaN : cents(20 + 30 * (row % 2) + random.normal()),
    ]);
    rows[8][1] = 50;
    rows[10][1] = rows[12][1] = -999;
    const values = Float64Array.from(rows.flat());
    const flat = checkTable({ rowCount: 40, columnCount: 2, values }, { levels: [["a", "b"]] });
    expect(flat.outliers).toEqual([8, 10, 12]);
    expect(JSON.parse(JSON.stringify(flat))).toEqual(
      checkTable(rows.map(([level, value]) => ["ab"[level], value])),
    );
    expect([...values]).toEqual(rows.flat());
  });

  test("more than 100 columns, and more rows than a model learns from", () => {
    const wide = table(12, (random) => Array.from({ length: 110 }, () => cents(50 + 2 * random.normal())));
    wide[2][105] *= 10;
    expect(placesOf(checkTable(wide))).toEqual([[2, 105]]);
    const long = table(5000, (random) => related(random).slice(1));
    long[4999][0] /= 10;
    expect(placesOf(checkTable(long))).toEqual([[4999, 0]]);
  });

  test("every row's expected value is at hand for a chart", () => {
    const rows = table(100, (random, row) => [
      "ab"[row % 2],
      row === 4 ? null : cents(20 + 30 * (row % 2) + random.normal()),
    ]);
    const { expectedIn } = examineTable(rows);
    expect(expectedIn(0)).toBeUndefined();
    expect([...(expectedIn(1) ?? [])].slice(2, 5).map(Math.round)).toEqual([20, 50, NaN]);
  });

  test("progress rises to 1, and may cancel", () => {
    const shares: number[] = [];
    checkTable(table(50, related), { onProgress: (share) => shares.push(share) });
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    const cancel = (share: number) => {
      if (share > 0.5) throw new Error("Cancelled");
    };
    expect(() => checkTable(table(50, related), { onProgress: cancel })).toThrow("Cancelled");
  });

  test.each<[string, Parameters<typeof checkTable>]>([
    ["is empty", [[]]],
    ["same length", [[[1, 2], [3]]]],
    ["x[1][0] is Infinity", [[[1], [Infinity]]]],
    ["1,000 columns", [[new Array(1001).fill(1)]]],
    ["one of its levels", [[[0], [2]], { levels: [["a", "b"]] }]],
    ["dateColumns", [[[1]], { dateColumns: [1] }]],
    ["no option", [[[1]], { seed: 1, ...{ alpha: 0.1 } }]],
  ])("is refused: %s", (message, call) => {
    expect(() => checkTable(...call)).toThrow(message);
  });
});
