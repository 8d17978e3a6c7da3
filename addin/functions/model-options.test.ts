import { calculate, calculateText } from "../../scripts/in-process";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { priceSample } from "../taskpane/samples/prices";
import { FORMULA_IDS, FORMULAS } from "./formulas";
import { optionsByMethod } from "./option-names";

const SHEETS = fixture("user-sheets");
const column = (values) => values.map((value) => [value]);
const on = (sheet, formula) => calculateText(formula, SHEETS[sheet] ?? sheet);
const warningsOf = (table) => table.flatMap(([label, text]) => (label === "Warning" ? text : [])).join(" ");
const HOUSES = priceSample();

describe("columns by heading", () => {
  test("a heading finds its column after another is inserted", async () => {
    const moved = HOUSES.map(([area, age, price], row) => [age, row ? null : "New", area, price]);
    expect(await on(moved, '=ROBUST.MM(D1:D121, A1:C121, , , {"column","area";"column","Age"})')).toEqual(
      await on(HOUSES, "=ROBUST.MM(C1:C121, A1:B121)"),
    );
  });

  test.each([
    ['=ROBUST.MM(C2:C121, A2:B121, , , {"column","Age"})', "the range has no headings"],
    ['=ROBUST.MM(C1:C121, A1:B121, , , {"column",3})', "from 1 to 2"],
    ['=ROBUST.MM(C1:C121, A1:B121, , , {"column","Age";"log","Area"})', "not among the predictors"],
  ])("%s is refused", (formula, message) => expect(on(HOUSES, formula)).rejects.toThrow(message));
});

test("an option with no effect is pointed out", async () => {
  expect(warningsOf(await on(HOUSES, '=ROBUST.MM(C1:C121, A1:B121, , , {"family","Box-Cox"})'))).toContain(
    "family has no effect without power",
  );
});

describe("weights", () => {
  // The expected values are those of lmrob with weights.
  test.each(['A1:C25, , , {"column",1;"weights","Weight"}', 'A1:A25, , , {"weights","1/x^2"}'])(
    "%s",
    async (rest) => {
      const table = await on("calibration", `=ROBUST.MM(B1:B25, ${rest})`);
      expectClose([table[1][1], table[2][1]], [2.904, 99.741], 1e-3);
      const flags = await on("calibration", `=ROBUST.OUTLIERS(B1:B25, ${rest})`);
      expect(flags.flatMap(([flag], row) => (flag === true ? row + 1 : []))).toEqual([6]);
    },
  );

  test("a prediction's range follows the new row's weight", async () => {
    const [low, high] = await on(
      "calibration",
      '=ROBUST.TREND(B1:B25, A1:A25, {1;100}, , , {"weights","1/x^2";"interval","prediction"})',
    );
    expectClose(low[0], 102.6, 1e-3);
    expect((high[2] - high[1]) / (low[2] - low[1])).toBeGreaterThan(80);
  });

  const weighted = (weightOf) =>
    HOUSES.map(([area, , price], row) => [area, row ? weightOf(row) : "Weight", price]);

  test("new_x may leave the weights out, and then has no range for a new row", async () => {
    const trend = (newX) =>
      on(
        weighted((row) => row),
        `=ROBUST.TREND(C1:C121, A1:B121, ${newX}, , , {"weights",2;"interval","prediction"})`,
      );
    const [[fitted, ...range]] = await trend("{100,4}");
    expect(range.map((limit) => Math.sign(limit - fitted))).toEqual([-1, 1]);
    expect(await trend("100")).toEqual([[fitted, "", ""]]);
  });

  test("0 leaves a row out, and a negative weight is refused", async () => {
    const formula = '=ROBUST.LINEST(C1:C121, A1:B121, , TRUE, , {"weights","Weight"})';
    const result = await on(
      weighted((row) => Number(row <= 60)),
      formula,
    );
    expectClose(
      result.slice(0, 3),
      (await on(HOUSES, "=ROBUST.LINEST(C1:C61, A1:A61, , TRUE)")).slice(0, 3),
      1e-6,
    );
    await expect(
      on(
        weighted((row) => 7 - row),
        formula,
      ),
    ).rejects.toThrow('"Weight" is -1 in row 9');
  });

  const takers = FORMULA_IDS.filter(
    (id) => id !== "ROBUST.SCORE" && optionsByMethod(id)[0].names.includes("weights"),
  );
  test.each(takers)("%s does not ignore them", async (id) => {
    // Half the rows scatter thirty times as widely as the rest, and hide a mistake among those.
    const rows = HOUSES.slice(1, 61).map(([area, age], row) => [
      area,
      row % 2 ? 1 : 1 / 900,
      age,
      900 + area + Math.sin(age + row) * (row % 2 ? 1 : 30) + (row === 7 ? 20 : 0),
    ]);
    const given = { known_y: rows.map((row) => row.slice(3)), known_x: rows.map((row) => row.slice(0, 3)) };
    const run = (options) =>
      calculate(
        id,
        ...FORMULAS[id].parameters.map(({ name }) => (name === "options" ? options : given[name])),
      );
    const [plain, weighed] = [
      await run([
        ["column", 1],
        ["column", 3],
      ]),
      await run([["weights", 2]]),
    ];
    // These two answer with a label, which weights need not change.
    if (["FSR.LAMBDA", "FSR.GROUPS"].includes(id)) expect(weighed).toHaveLength(plain.length);
    else expect(weighed).not.toEqual(plain);
  });
});

describe("log", () => {
  test("fits and predicts with the logarithm of a predictor", async () => {
    const logged = HOUSES.map(([area, age, price], row) => [row ? Math.log(area) : "ln(Area)", age, price]);
    expect(await on(HOUSES, '=ROBUST.MM(C1:C121, A1:B121, , , {"log","Area"})')).toEqual(
      await on(logged, "=ROBUST.MM(C1:C121, A1:B121)"),
    );
    expectClose(
      await on(HOUSES, '=ROBUST.TREND(C1:C121, A1:B121, {100,5}, , , {"log",1})'),
      await on(logged, `=ROBUST.TREND(C1:C121, A1:B121, {${Math.log(100)},5})`),
    );
  });

  test("names the value that has none", () =>
    expect(on(HOUSES.with(4, [0, 3, 100]), '=ROBUST.MM(C1:C121, A1:B121, , , {"log",1})')).rejects.toThrow(
      '"Area" is 0 in row 5 of the range',
    ));
});

describe("growth curves", () => {
  // The example in Microsoft's help for LOGEST and GROWTH.
  const [months, units] = [
    column([11, 12, 13, 14, 15, 16]),
    column([33100, 47300, 69000, 102000, 150000, 220000]),
  ];

  test("with OLS they give Excel's documented numbers", async () => {
    const table = await calculate("ROBUST.LOGEST", units, months, true, true, "OLS");
    expectClose(
      table,
      [
        [1.463275628, 495.3047702],
        [0.002633403, 0.035834282],
        [0.99980862, 0.011016315],
        [20896.8011, 4],
        [2.53601883, 0.000485437],
      ],
      1e-6,
    );
    const grown = async (newX) =>
      (await calculate("ROBUST.GROWTH", units, months, newX, true, "OLS")).flat().map(Math.round);
    expect(await grown(null)).toEqual([32618, 47729, 69841, 102197, 149542, 218822]);
    expect(await grown(column([17, 18]))).toEqual([320197, 468536]);
  });

  test("const FALSE makes b equal 1", async () => {
    expectClose(await calculate("ROBUST.LOGEST", column([2, 4, 8, 16]), null, false, false, "OLS"), [[2, 1]]);
  });

  test("predictions are in the units of y", async () => {
    expectClose(await on("growth", "=ROBUST.GROWTH(B1:B21, A1:A21, 21)"), 522.78, 1e-4);
    await expect(on("decay", "=ROBUST.GROWTH(B1:B17, A1:A17)")).rejects.toThrow('"Conc" is 0 in row 11');
  });
});

describe("new rows against past data", () => {
  test("with a response", async () => {
    const [own] = (await on(HOUSES, "=ROBUST.CHECK(C1:C121, A1:B121)")).slice(1);
    const [area, age, price] = HOUSES[1];
    const [same, slip] = await on(
      HOUSES,
      `=ROBUST.SCORE(C1:C121, A1:B121, {${price};${10 * price}}, {${area},${age};${area},${age}})`,
    );
    expectClose(same[1], own[1]);
    expect([same[0], slip[0], slip[5]]).toEqual([false, true, expect.stringContaining("decimal")]);
  });

  test("with no response", async () => {
    const [, far, near] = await on("history", "=ROBUST.DISTANCES(A1:A31, , , B1:B3)");
    expect([far[1], near[1], far[0] > 500, near[0] < 1]).toEqual([true, false, true, true]);
    await expect(on("history", "=ROBUST.DISTANCES(A1:A31, B1:B3)")).rejects.toThrow("[options], [new_x]");
    const flags = await on(
      HOUSES,
      '=ROBUST.DISTANCES(A1:C121, , {"power",0.5;"power",1;"power",0.5}, {100,20,270;100,20,27})',
    );
    expect(flags.map(([, flag]) => flag)).toEqual([false, true]);
  });

  test("one variable, with a heading", async () => {
    const result = await on("history", "=ROBUST.SCORE(A1:A31, , B1:B3)");
    expect(result.map(([flag]) => flag)).toEqual(["Outlier", true, false]);
  });
});
