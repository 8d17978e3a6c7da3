import { calculate, calculateText } from "../../scripts/in-process";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";

const SHEETS = fixture("named-method-sheets");
const flaggedRows = (flags) => flags.flatMap(([flag], row) => (flag === true ? row + 1 : []));

describe.each(["LTS", "S", "MM", "FSR"])("among three or four rows of a category, %s", (method) => {
  test.each([
    ["decembers", "B1:B49, C1:D49", 25],
    ["quotes", "B1:B61, A1:A61", 27],
    ["moreQuotes", "B1:B61, A1:A61", 47],
    ["quarters", "B1:B10, C1:C10", 6],
  ])("flags the one wrong row of %s", async (sheet, ranges, row) => {
    const formula = `=ROBUST.OUTLIERS(${ranges}, , "${method}", {"power",0})`;
    expect(flaggedRows(await calculateText(formula, SHEETS[sheet]))).toEqual([row]);
  });
});

describe("a yes/no response", () => {
  const on = (formula) => calculateText(formula, SHEETS.passed);

  test("gets no prediction far outside 0 to 1, and its table warns", async () => {
    await expect(on("=ROBUST.TREND(B1:B101, A1:A101, {20;50;80})")).rejects.toThrow(
      /"Passed" is 0 or 1.*0 to 1/,
    );
    expect((await on("=ROBUST.MM(B1:B101, A1:A101)")).join()).toMatch(/Warning,"Passed" is 0 or 1/);
  });

  test("is still predicted where the line stays inside", async () => {
    const [[share]] = await on("=ROBUST.TREND(B1:B101, A1:A101, 50)");
    expect(share).toBeGreaterThan(0.4);
    expect(share).toBeLessThan(0.6);
  });
});

describe("weights of 1/x^2", () => {
  test.each([
    ["first", [0, 1, 2], [4.2467, 99.1064, -0.115082]],
    ["second", [1, 0, 2], [4.2467, -0.115082, 99.1064]],
  ])("in a polynomial are those of x, which stands %s", async (_, order, lmrob) => {
    const sheet = SHEETS.quadratic.map((row) => order.map((column) => row[column]));
    const table = await calculateText('=ROBUST.MM(C1:C17, A1:B17, , , {"weights","1/x^2"})', sheet);
    expectClose(
      [1, 2, 3].map((term) => table[term][1]),
      lmrob,
      1e-3,
    );
  });

  test("are refused where x could be either predictor", async () => {
    const sheet = SHEETS.quadratic.map(([conc, , area], row) => [conc, row ? 2 + (row % 5) : "Vial", area]);
    await expect(calculateText('=ROBUST.MM(C1:C17, A1:B17, , , {"weights","1/x^2"})', sheet)).rejects.toThrow(
      /one predictor/,
    );
  });
});

test.each([
  ['{3;3}, {"Item A";"Item Z"}', [true, ""]],
  ['3, "Item Z"', [""]],
])("a product that the fit has not seen gets a note, and spoils no other row: %s", async (rows, verdicts) => {
  const table = await calculateText(`=ROBUST.SCORE(B1:B121, A1:A121, ${rows})`, SHEETS.products);
  expect(table.map(([verdict]) => verdict)).toEqual(verdicts);
  expect(table.at(-1)).toEqual(["", "", "", "", "", expect.stringMatching(/"Item Z".*has not seen/)]);
});

describe("whole numbers", () => {
  test.each(["MM", "LTS", "S", "FSR"])(
    "that add up in nine rows of ten are an exact fit for %s",
    async (method) => {
      const flags = await calculateText(`=ROBUST.OUTLIERS(A1:A41, B1:C41, , "${method}")`, SHEETS.games);
      expect(flaggedRows(flags)).toEqual([6, 15, 24, 33]);
      const [line] = await calculateText(`=ROBUST.LINEST(A1:A41, B1:C41, , , "${method}")`, SHEETS.games);
      line.forEach((value, term) => expect(value).toBeCloseTo([1, 1, 0][term], 9));
    },
  );

  test("that were each rounded, and so add up in three rows of four, are not flagged", async () => {
    const parts = Array.from({ length: 60 }, (_, row) => [
      40 + 20 * Math.sin(row),
      30 + 15 * Math.cos(2.3 * row),
    ]);
    const y = parts.map(([first, second]) => [Math.round(first + second)]);
    const x = parts.map((row) => row.map(Math.round));
    expect(flaggedRows(await calculate("ROBUST.OUTLIERS", y, x))).toEqual([]);
  });
});
