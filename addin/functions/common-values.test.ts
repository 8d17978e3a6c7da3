// A value is not right because it is common, nor wrong because it is not 0.
import { calculate, calculateText } from "../../scripts/in-process";
import { cents, table } from "../../test/support/check-tables";
import SHEETS from "../../test/support/fixtures/common-value-sheets.json";

/** The sheet's rows that a formula flags or lists, ascending. */
async function rowsFound(formula, sheet) {
  const result = await calculateText(formula, sheet);
  const rows = formula.includes("CELLS")
    ? result.map(([row]) => row).filter((row) => typeof row === "number")
    : result.flatMap(([flag], row) => (flag === true ? row + 1 : []));
  return rows.sort((first, second) => first - second);
}
const rowsHolding = (sheet, column, ...values) =>
  sheet.flatMap((row, at) => (values.includes(row[column]) ? at + 1 : []));

describe.each(["CELLS", "CHECK"])("ROBUST.%s", (name) => {
  const run = (sheet, whole, pair) => rowsFound(`=ROBUST.${name}(${name === "CELLS" ? whole : pair})`, sheet);

  test("finds a sensor stuck at 85 for a quarter of its log", async () => {
    const rows = await run(SHEETS.stuckSensor, "A1:B121", "B1:B121, A1:A121");
    expect(rows).toEqual(Array.from({ length: 30 }, (_, at) => 59 + at));
  });

  test("finds −999 in a quarter of the rows", async () => {
    const rows = await run(SHEETS.quarterMissing, "A1:C101", "C1:C101, B1:B101");
    expect(rows).toHaveLength(25);
    expect(rows).toEqual(rowsHolding(SHEETS.quarterMissing, 2, -999));
  });

  test("finds negative survey codes among positive amounts", async () => {
    expect(await run(SHEETS.surveyCodes, "A1:C101", "C1:C101, B1:B101")).toEqual([24, 29, 43, 57, 75, 99]);
  });

  test("finds a 9 on a five-point scale", async () => {
    const letter = "ABCDEFG"[SHEETS.nineOfFive[71].indexOf(9)];
    expect(await run(SHEETS.nineOfFive, "A1:G101", `${letter}1:${letter}101`)).toEqual([72]);
  });

  test("lets demand be that is mostly 0", async () => {
    expect(await run(SHEETS.intermittent, "A1:B61", "B1:B61, A1:A61")).toEqual([]);
  });

  test("finds a 0 on a weekday, where weekends are always 0", async () => {
    expect(await run(SHEETS.weekdayZero, "B1:D113", "B1:B113, C1:D113")).toEqual([53]);
    expect(await run(SHEETS.weekdayZero, "A1:B113", "B1:B113, A1:A113")).toEqual([53]);
  });

  test("lets a flat fee be that its plan accounts for", async () => {
    const sheet = [
      ["Plan", "Fee"],
      ...table(90, (random, row) => [
        ["Basic", "Plus", "Flat"][row % 3],
        row % 3 === 2 ? 999 : cents(20 + 2 * random.normal()),
      ]),
    ];
    expect(await run(sheet, "A1:B91", "B1:B91, A1:A91")).toEqual([]);
  });
});

test.each(["Account", "Konto", "Amount 2", "Where"])(
  "account numbers headed %s are a category",
  async (heading) => {
    const sheet = [["Date", heading, "Amount"], ...SHEETS.accounts.slice(1)];
    expect(await rowsFound("=ROBUST.CELLS(A1:C121)", sheet)).toEqual([39]);
  },
);

describe("where no hours have no cost", () => {
  const rows = table(100, (random, row) => {
    const hours = row % 3 === 0 ? 0 : cents(Math.exp(2 + random.normal()));
    return [hours, cents(50 * hours * Math.exp(0.1 * random.normal()))];
  });
  const [hours, costs] = [0, 1].map((column) => rows.map((row) => [row[column]]));

  test("0 is expected there", async () => {
    const result = await calculate("ROBUST.CHECK", costs, hours);
    const idle = result.filter((_, row) => hours[row][0] === 0);
    expect(idle).toHaveLength(34);
    for (const [flag, expected, low, high] of idle) {
      expect([flag, expected]).toEqual([false, 0]);
      expect([low, high].map((edge) => typeof edge)).toEqual(["number", "number"]);
    }
  });

  test("a new cost without hours is flagged, and so are new hours without a cost", async () => {
    const result = await calculate(
      "ROBUST.SCORE",
      costs,
      hours,
      [[5000], [0], [0], [500]],
      [[0], [0], [10], [10]],
    );
    expect(result.map(([flag]) => flag)).toEqual([true, false, true, false]);
  });
});
