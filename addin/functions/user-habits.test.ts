import { calculate, calculateText } from "../../scripts/in-process";
import { seededRandom } from "../../engine/core/random";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { spill } from "../layouts";
import { requestFor } from "./request";

// Expected values are from R's lm and lmrob, or from the Excel function named.
const SHEETS = fixture("user-sheets");
const on = (sheet, formula) => calculateText(formula, SHEETS[sheet] ?? sheet);
const column = (values) => values.map((value) => [value]);
const labelled = (table, label) => table.flatMap(([first, value]) => (first === label ? value : []));
const flaggedRows = (flags) => flags.flatMap(([flag], row) => (flag === true ? row + 1 : []));

describe("the FALSE that IF leaves", () => {
  test("is missing among numbers", async () => {
    const table = await on("ifFit", "=ROBUST.MM(D2:D31, E2:E31)");
    expectClose([table[1][1], table[2][1]], [21.548, 1.9169], 1e-4);
    expect(labelled(table, "Rows skipped")).toEqual([12]);
    expect(await on("ifMedian", "=ROBUST.LOCATION(D2:D37)")).toEqual([[125.5]]);
    expectClose(await on("ifMedian", "=ROBUST.SCALE(D2:D37)"), 25.204, 1e-4);
  });

  test.each([
    [["Paid", true, false, false, true], 0.5],
    [["Paid", 1, false, 0, true], 0.5],
    [["Paid", false, false], 0],
    [["Paid", 1, false, 0, 1], 2 / 3],
  ])("but a column of yes and no keeps it: the mean of %j is %d", async (cells, mean) => {
    expectClose(await calculate("ROBUST.LOCATION", column(cells), "mean"), mean);
  });

  test("is no category", async () => {
    const shops = ["Shop", "N", false, "S", "N", "S", "N", false, "S", "N"];
    const table = await calculate("ROBUST.OLS", column(["Sales", 1, 9, 2, 1, 2, 1, 9, 2, 1]), column(shops));
    expect([table[2][0], table[3][0], ...labelled(table, "Rows skipped")]).toEqual(["Shop: S", "Scale", 2]);
  });
});

describe("a typo in the first row of data", () => {
  const body = Array.from({ length: 12 }, (_, row) => [
    10 + row + 20 * (row % 2) + Math.sin(row),
    row % 2 ? "East" : "West",
  ]);

  test.each(["tbc", "ask Finance", "12o", "<5"])("%s does not become the headings", async (typo) => {
    const table = await on([["Price", "Region"], [typo, "West"], ...body], "=ROBUST.OLS(A1:A14, B1:B14)");
    expect([table[2][0], ...labelled(table, "Rows skipped")]).toEqual(["Region: West", 1]);
    const bare = await on([[typo, "West"], ...body], "=ROBUST.OLS(A1:A13, B1:B13)");
    expect([bare[2][0], ...labelled(bare, "Rows skipped")]).toEqual(["x1: West", 1]);
  });

  test("nor in a single column", async () => {
    const flags = await calculate("ROBUST.CHECK", column(["Price", "tbc", ...body.map(([price]) => price)]));
    expect(flags.slice(0, 3).map(([flag]) => flag)).toEqual(["Outlier", "", false]);
  });
});

describe("labels on the first row of their block", () => {
  test("a bare number gives way to the message, and a table carries it", async () => {
    await expect(on("yearOnFirstQuarter", "=ROBUST.LINEST(C1:C41, A1:B41)")).rejects.toThrow(
      /"Year".*30 of 40 rows.*Fill it down/,
    );
    expect(
      labelled(await on("yearOnFirstQuarter", "=ROBUST.MM(C1:C41, A1:B41)"), "Warning").join(),
    ).toContain("30 of 40");
    const january = await on("yearOnJanuary", "=ROBUST.MM(C1:C61, A1:B61)").then(
      (table) => labelled(table, "Warning").join(),
      ({ message }) => message,
    );
    expect(january).toMatch(/"Year".*55 of 60 rows|55 of 60 rows.*"Year"/);
  });

  test("names are not called identifiers", async () => {
    const rows = Array.from({ length: 30 }, (_, row) => [
      row,
      [0, 4, 11, 19, 23].includes(row) ? `Shop ${row}` : null,
    ]);
    await expect(on(rows, "=ROBUST.LINEST(A1:A30, B1:B30)")).rejects.toThrow("Fill it down");
  });

  test("a measurement that is often missing is no such label", async () => {
    const rows = Array.from({ length: 40 }, (_, row) => [
      3 * ((row * 7) % 11),
      row % 3 ? null : (row * 7) % 11,
    ]);
    expectClose((await on(rows, "=ROBUST.LINEST(A1:A40, B1:B40)"))[0][0], 3);
  });
});

test("a refusal for too few rows says how many were skipped, and why", async () => {
  const rows = Array.from({ length: 9 }, (_, row) => [row < 8 ? "n/a" : 4, row * row]);
  await expect(on([["Cost", "Size"], ...rows], "=ROBUST.MM(A1:A10, B1:B10)")).rejects.toThrow(
    '8 of 9 rows were skipped: "Cost" is missing.',
  );
});

describe("values given as a limit", () => {
  test("count as the lowest where that settles the answer, and are refused where it does not", async () => {
    expectClose(await on("detectionLimit", "=ROBUST.LOCATION(A1:A21)"), 9.35);
    await expect(on("detectionLimit", '=ROBUST.LOCATION(A1:A21, "mean")')).rejects.toThrow(
      '4 values given only as a limit, such as "<5"',
    );
    expect(await calculate("ROBUST.LOCATION", column(["ND", "ND", "<1", 2, 3, 4, 5, 6, ">50"]))).toEqual([
      [3],
    ]);
  });

  test("never bias a slope unseen, while flags do without them", async () => {
    await expect(on("detectionLimit", "=ROBUST.LINEST(A1:A21)")).rejects.toThrow("biases");
    expect(labelled(await on("detectionLimit", "=ROBUST.MM(A1:A21)"), "Warning").join()).toContain("biases");
    expect((await on("detectionLimit", "=ROBUST.OUTLIERS(A1:A21)"))[1]).toEqual([""]);
  });
});

describe("power 0 is the logarithm", () => {
  test("a zero is refused, and blanking it gives the rate of decay", async () => {
    const formula = '=ROBUST.MM(B1:B17, A1:A17, TRUE, , {"power",0})';
    await expect(on("decay", formula)).rejects.toThrow('"Conc" is 0 in row 11');
    const table = await on(SHEETS.decay.with(10, [SHEETS.decay[10][0], null]), formula);
    expectClose([table[1][1], table[2][1]], [-0.12797, -0.29624], 1e-3);
  });

  test("another family is asked for, or named", async () => {
    const notes = labelled(
      await on("decay", '=ROBUST.MM(B1:B17, A1:A17, , , {"power",0;"family","Yeo-Johnson"})'),
      "Note",
    );
    expect(notes.join()).toContain("Yeo-Johnson");
    expect(
      labelled(await on("decay", '=ROBUST.MM(B1:B17, A1:A17, , , {"power",0.5})'), "Warning").join(),
    ).toContain("Yeo-Johnson");
    await expect(on("decay", '=ROBUST.LINEST(B1:B17, A1:A17, , , , {"power",0.5})')).rejects.toThrow(
      "Yeo-Johnson",
    );
  });
});

describe("a sorted column is not a trend", () => {
  test.each(["FSR.OUTLIERS", "ROBUST.OUTLIERS", "ROBUST.CHECK"])("%s", async (id) => {
    expect(flaggedRows(await on("sorted", `=${id}(A1:A31)`))).toEqual([]);
    expect(flaggedRows(await on([...SHEETS.sorted, [500]], `=${id}(A1:A32)`))).toEqual([32]);
  });

  test("but a steady series that happens to rise is", async () => {
    const random = seededRandom(1);
    const series = Array.from({ length: 30 }, (_, row) => 10 * row + random.normal() + (row === 29 ? 25 : 0));
    expect(flaggedRows(await calculate("FSR.OUTLIERS", column(series)))).toEqual([30]);
  });
});

test("replicates side by side are told how to stack, and that works", async () => {
  await expect(on("replicates", "=ROBUST.LINEST(B2:D7, A2:A7)")).rejects.toThrow(
    "IF(COLUMN(known_y), known_x)",
  );
  const rows = SHEETS.replicates.slice(1);
  const line = await calculate(
    "ROBUST.LINEST",
    rows.map((row) => row.slice(1)),
    rows.map(([amount]) => [amount, amount, amount]),
  );
  expectClose(line, [[0.04996, 0.0082]], 1e-3);
});

describe("what the host says about the arguments", () => {
  const run = async (id, args, more) => spill({ ...(await requestFor(id, args)), ...more });

  test("a doubt is shown, or given instead of the number", async () => {
    const [args, warnings] = [[column([1, 0, 3, 5, 4, 7, 6, 9])], ["Zeros may be blanks."]];
    expect(labelled(await run("ROBUST.MM", args, { warnings }), "Warning")).toContain(warnings[0]);
    for (const id of ["ROBUST.LINEST", "ROBUST.LOCATION", "FSR.OUTLIERS", "ROBUST.CHECK"])
      await expect(run(id, args, { warnings })).rejects.toThrow(warnings[0]);
  });

  test.each([
    [["1,234"], { decimal: "comma" }, 1.234],
    [["1,234"], { decimal: "point" }, 1234],
    [["1,234", "1,5", "1,1"], { decimal: "point" }, 1.234],
    [["01/02/2024"], { dates: "DMY" }, 45323],
    [["01/02/2024"], { dates: "MDY", date1904: true }, 45293 - 1462],
  ])("%j in a workbook with %j is %d", async (cells, locale, value) => {
    expect(await run("ROBUST.LOCATION", [column(cells)], { locale })).toEqual([[value]]);
  });
});

describe("small and rounded tables", () => {
  test("readings rounded to three decimals are no exact fit", async () => {
    expect(flaggedRows(await on("rounded", "=ROBUST.OUTLIERS(B1:B7, A1:A7)"))).toEqual([]);
    expect(labelled(await on("rounded", "=ROBUST.MM(B1:B7, A1:A7)"), "Scale")[0]).toBeGreaterThan(0.001);
  });

  test("the forward searches answer for six years and for three values", async () => {
    expect(flaggedRows(await on("sixYears", "=FSR.OUTLIERS(B1:B7, C1:C7)"))).toEqual([5]);
    expect(await on("threeValues", "=FSM.OUTLIERS(B2:D2)")).toEqual([[false, false, true]]);
  });

  test("a 0/1 column does not flag every 1", async () => {
    expect(flaggedRows(await on("member", "=FSM.OUTLIERS(A1:C61)"))).toEqual([7]);
  });

  test("four values give a slope", async () => {
    expectClose(await on("fourValues", "=ROBUST.LINEST(B3:I3, B1:I1)"), [[0.981, 3.59]], 5e-3);
  });

  test("six standards give a quadratic without the bad one", async () => {
    expectClose(await on("quadratic", "=ROBUST.LINEST(C1:C7, A1:B7)"), [[-0.002077, 0.10024, 0.00081]], 2e-2);
  });

  test("24 months give a forecast with month effects, and the table warns", async () => {
    expectClose(await on("months", "=ROBUST.TREND(C1:C25, A1:B25, E2:F3)"), [216.3, 313.8], 1e-2);
    expect(labelled(await on("months", "=ROBUST.MM(C1:C25, A1:B25)"), "Warning")).not.toEqual([]);
  });

  test("a row with no weight that lies nine scales out is not regular", async () => {
    const rows = await on("twoDropped", '=ROBUST.DIAGNOSTICS(B1:B6, A1:A6, TRUE, "LTS")');
    expect(
      rows.filter(
        ([, , scaled, weight, , kind]) => weight === 0 && Math.abs(scaled) > 4 && kind === "regular",
      ),
    ).toEqual([]);
  });
});

test("a quartic in dates is refused with its cure, which works", async () => {
  await expect(on("quartic", "=FSR.OUTLIERS(A1:A30, B1:E30)")).rejects.toThrow(
    'Subtract a starting value from "x1"',
  );
  const shifted = SHEETS.quartic.map(([value, date]) => [
    value,
    ...[1, 2, 3, 4].map((power) => (date - 45300) ** power),
  ]);
  expect(flaggedRows(await on(shifted, "=FSR.OUTLIERS(A1:A30, B1:E30)"))).toEqual([]);
  expectClose((await on(shifted, '=ROBUST.LINEST(A1:A30, B1:E30, , , "OLS")'))[0][0], 0.002023, 1e-3);
});
