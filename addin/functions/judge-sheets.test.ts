import { calculateText } from "../../scripts/in-process";
import { fixture } from "../../test/support/reference";

const SHEETS = fixture("judge-sheets");
const on = (sheet, formula) => calculateText(formula, SHEETS[sheet]);
const flaggedRows = (verdicts) => verdicts.flatMap(([flag], row) => (flag === true ? row + 1 : []));

describe("ROBUST.CHECK flags the wrong row alone", () => {
  // The bounds on the expected value are from the other rows of its kind, or from R's lmrob, glmrob and nlrob.
  test.each([
    ["of four Decembers", "decembers", "B1:B49, C1:D49", 25, 2200, 2600],
    ["of three quotes for an item", "quotes", "B1:B61, A1:A61", 27, 15, 30],
    ["of three first quarters", "quarters", "B1:B10, C1:C10", 6, 149.99, 150.01],
    ["of three quotes, by item", "quotesBy", 'B1:B61, A1:A61, {"by",1}', 47, 18, 22],
    ["among prices that move by a few percent", "shelfPrices", 'B1:B121, A1:A121, {"by",1}', 47, 3.1, 3.4],
    ["on an S-shaped curve", "elisa", "B1:B25, A1:A25", 16, 0.55, 0.7],
    ["among small counts", "awards", "B1:B101, A1:A101", 24, 0.3, 0.9],
    ["among counts out of few or many cases", "events", "C1:C51, B1:B51", 7, 105, 130],
    ["among their rates", "events", "D1:D51, B1:B51", 7, 0.07, 0.087],
  ])("%s", async (_, sheet, ranges, row, least, most) => {
    const verdicts = await on(sheet, `=ROBUST.CHECK(${ranges})`);
    expect(flaggedRows(verdicts)).toEqual([row]);
    expect(verdicts[row - 1][1]).toBeGreaterThan(least);
    expect(verdicts[row - 1][1]).toBeLessThan(most);
    for (const [, expected] of verdicts.slice(1)) expect(expected).toBeGreaterThan(0);
  });

  test("and the top of the S is level", async () => {
    const [, [, top]] = await on("elisa", "=ROBUST.CHECK(B1:B25, A1:A25)");
    expect(Math.abs(top - 2.9)).toBeLessThan(0.2);
  });
});

describe.each(["MM", "LTS", "LMS", "S", "TAU", "M", "COMEDIAN", "FSR"])("%s", (method) => {
  const expectedAt = async (sheet, ranges, newX) =>
    (await on(sheet, `=ROBUST.TREND(${ranges}, ${newX}, , "${method}")`))[0][0];

  // The same bounds. These methods take the scatter to be even, so they also flag some right quotes for the dearest items.
  test.each([
    ["of four Decembers", "decembers", "B1:B49, C1:D49", "C25:D25", 25, 2200, 2600],
    ["of three quotes", "quotes", "B1:B61, A1:A61", "A27:A27", 27, 15, 30],
    ["of three first quarters", "quarters", "B1:B10, C1:C10", "C6:C6", 6, 149.9, 150.1],
  ])(
    "flags the wrong one %s, and expects what the others hold",
    async (_, sheet, ranges, newX, row, least, most) => {
      expect(flaggedRows(await on(sheet, `=ROBUST.OUTLIERS(${ranges}, , "${method}")`))).toContain(row);
      const expected = await expectedAt(sheet, ranges, newX);
      expect(expected).toBeGreaterThan(least);
      expect(expected).toBeLessThan(most);
    },
  );
});

test("ROBUST.FORM calls a column of 0s and 1s by its whole heading, and a category by its own", async () => {
  const rows = Array.from({ length: 30 }, (_, row) => [
    row % 2,
    ["Size: S", "Size: M", "Size: L"][row % 3],
    10 + 5 * (row % 2) + 3 * (row % 3) + Math.sin(row * row),
  ]);
  const form = await calculateText("=ROBUST.FORM(C1:C31, A1:B31)", [["Q3: Smoker", "Pack", "Cost"], ...rows]);
  expect(form[0][1]).toMatch(/follows Q3: Smoker and Pack,/);
});

test("ROBUST.SCORE flags a quarter more than three steady values", async () => {
  expect((await on("steady", "=ROBUST.SCORE(A2:A4, , B2:B2)")).at(-1)[0]).toBe(true);
});

describe("ROBUST.CELLS finds what ROBUST.CHECK finds", () => {
  test.each([
    ["decembers", "A1:D49", 25],
    ["quotes", "A1:B61", 27],
    ["quarters", "A1:C10", 6],
    ["shelfPrices", "A1:B121", 47],
    ["skewedCosts", "A1:B29", 16],
    ["awards", "A1:B101", 24],
    ["events", "A1:D51", 7],
  ])("in %s", async (sheet, range, row) => {
    const [, ...lines] = await on(sheet, `=ROBUST.CELLS(${range})`);
    expect(lines.map(([first]) => first).filter(Number.isInteger)).toEqual([row]);
  });
});
