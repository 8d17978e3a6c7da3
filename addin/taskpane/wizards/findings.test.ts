import { monitorRegression } from "../../../engine/monitoring";
import { analyseCells } from "../../../test/support/analyse-cells";
import { expectClose } from "../../../test/support/close";
import { animals, cars, housing, invent } from "../../../test/support/invented-tables";
import { groupChart } from "../analysis/expectation-charts";
import { priceSample } from "../samples/prices";

const AUTO = { method: "AUTO" };
const FSR = { method: "FSR" };
const ASSURANCE = "unlikely to be chance";
const said = ({ explanation }) => explanation.join(" ");
const offered = ({ followUps }) => followUps.map(({ label }) => label);
const listed = ({ entries }, field) => entries.flatMap(({ cells }) => cells.map((cell) => cell[field]));
const amounts = (sentence) =>
  sentence.match(/(?<=\$)[\d,.]*\d/g).map((text) => Number(text.replace(",", "")));
const outliersOf = (cells, settings, more = {}) =>
  analyseCells("outliers", cells, { response: cells[0].length - 1, settings, ...more });
const ofCars = { predictors: [1, 2], numberFormats: ["General", "General", "General", "$#,##0"] };

describe("rows have names and reasons", () => {
  test.each([AUTO, FSR])(
    "%j names the row, the response and the slip, in the cell's format",
    async (settings) => {
      const { headline, entries } = await outliersOf(cars(), settings, ofCars);
      expect(headline).toBe("1 of 90 rows has an unusual Price.");
      expect(entries).toMatchObject([
        { address: "D22", cells: [{ rowName: "Car 20", value: cars()[21][3] }] },
      ]);
      expect(entries[0].reason).toMatch(
        /^About 10 times the expected \$\d\d,\d\d\d: a slipped decimal point\?$/,
      );
    },
  );

  test("a row that no slip explains is given its normal range", async () => {
    const cells = cars().with(21, ["Car 20", "Small", 100, 25_000]);
    expect(listed(await outliersOf(cells, FSR, ofCars), "reason")).toEqual([
      expect.stringMatching(/^Above its normal range, \$13,\d{3} to \$16,\d{3}\.$/),
    ]);
  });

  test("after a logarithm, values are in the cells' own units", async () => {
    const found = await outliersOf(animals(), { ...FSR, power: 0, log: ["Body"] }, { predictors: [1] });
    expect(listed(found, "rowName").sort()).toEqual(["Giant 0", "Giant 1", "Giant 2"]);
    const rows = listed(found, "row").map((row) => animals()[row + 1]);
    expect(listed(found, "value")).toEqual(rows.map(([, , brain]) => brain));
    listed(found, "expected").forEach((expected, at) =>
      expect(Math.abs(Math.log(expected / (8 * rows[at][1] ** 0.75)))).toBeLessThan(0.5),
    );
    expect(said(found)).toContain("the logarithm of Brain");
    expect([found.leadChart.x.log, found.leadChart.y.log]).toEqual([true, true]);
    // 1.1 to the power 0.75 is 1.074.
    expect(found.effects[0]).toMatch(/^For each 10% more Body, Brain is 7\.\d+% higher/);
  });

  test("with no response, the reason names the column and the flagged rows' common category", async () => {
    const birds = invent(["Species", "Bill", "Depth", "Mass"], 120, (at, random) => {
      const size = random.normal();
      return [
        at % 4 ? "Small" : "Deep",
        40 + 2 * size + random.normal(),
        (at % 4 ? 15 : 25) + 0.5 * random.normal(),
        4000 + 300 * size,
      ];
    });
    const found = await analyseCells("multivariate", birds, { predictors: [1, 2, 3] });
    expect(found.explanation[0]).toBe("In all 30 flagged rows, Species is Deep, against 25% of all rows.");
    expect(
      found.rowLists[0].reasons.filter((reason) => !/^Depth is 2\d.*suggests 1[45]/.test(reason)),
    ).toEqual([]);
    expect(offered(found)).toContain("Look for groups");
    expect(said(found)).not.toContain(ASSURANCE);
  });

  test("a number that identifies a row goes with its heading", async () => {
    const cells = cars().map(([, ...rest], at) => [at === 0 ? "ID" : 1000 + 7 * at, ...rest]);
    expect(listed(await outliersOf(cells, FSR, ofCars), "rowName")).toEqual(["ID 1147"]);
  });
});

describe("sentences are justified", () => {
  test("flags are called no chance when the scatter is normal", async () => {
    expect(said(await outliersOf(cars(), FSR, ofCars))).toContain(ASSURANCE);
  });

  test.each([
    [
      "skewed",
      (x, random) => x * Math.exp(0.7 * random.normal()),
      /false alarms, because .*logarithmic scale.*flags none/,
    ],
    ["fanning out", (x, random) => x * x * random.normal(), /false alarms, because .*uneven/],
  ])("but not when it is %s", async (_, response, doubt) => {
    const cells = invent(["Bill", "Tip"], 300, (at, random) => [
      1 + ((at * 37) % 300) / 10,
      response(1 + ((at * 37) % 300) / 10, random),
    ]);
    const found = await outliersOf(cells, { method: "MM" });
    expect(said(found)).toMatch(doubt);
    expect(said(found)).not.toContain(ASSURANCE);
    expect(offered(found)).toEqual(expect.arrayContaining(["Use the automatic fit", "Try a transformation"]));
  });

  test("nor when they come in a run", async () => {
    const cells = invent(["Spending", "Jobless"], 200, (at, random) => [
      10 * random.uniform(),
      random.normal() + (at >= 100 && at < 112 ? 9 : 0),
    ]);
    const found = await outliersOf(cells, FSR);
    expect(said(found)).toContain("The flags come in one run (rows 102 to 113).");
    expect(said(found)).not.toContain(ASSURANCE);
  });

  test("an exact fit from ties is no finding, but a broken formula is", async () => {
    const houses = invent(["Lot", "Price", "Extension"], 100, (at, random) => [
      random.normal(),
      random.normal(),
      at % 4 ? 0 : 1 + 1.37 * at,
    ]);
    for (const found of [await outliersOf(houses, FSR), await analyseCells("multivariate", houses)]) {
      expect(found.headline).toBe("Extension repeats itself too much to judge rows by.");
      expect([found.classes.ofRow.some(Boolean), found.warnings, found.rowFormulas]).toEqual([false, [], []]);
    }
    const invoice = await outliersOf(
      invent(["Hours", "Fee"], 30, (at) => [at, at === 9 ? 1 : 80 * at]),
      FSR,
    );
    expect([invoice.headline, invoice.explanation[0], invoice.warnings]).toEqual([
      "1 of 30 rows has an unusual Fee.",
      "The other 29 rows follow exactly from Hours.",
      [],
    ]);
  });

  test("dropped columns share one warning, and no warning names an option", async () => {
    const cells = invent(["A", "B", "C", "D", "Y"], 40, (at, random) => [
      at,
      2 * at,
      3 * at,
      1,
      at + random.normal() - 5,
    ]);
    const { warnings } = await outliersOf(cells, { ...FSR, power: 0.5 });
    expect(warnings.filter((warning) => warning.includes('"B"'))).toEqual([
      expect.stringMatching(/^"B", "C" and "D" add nothing/),
    ]);
    expect(warnings.join()).not.toMatch(/set family|the option/i);
  });

  test("effects and the equation give the true values, in the table's units", async () => {
    const { effects, equation } = await outliersOf(cars(), FSR, ofCars);
    expect(effects).toEqual([
      expect.stringMatching(/^For each extra 1 of Horsepower, Price is \$[\d.]+ higher \(95% interval/),
      expect.stringMatching(/^Where Type is Van rather than Small, Price is \$[\d,]+ higher \(95% interval/),
    ]);
    [100, 3000].forEach((truth, at) => {
      const [, low, high] = amounts(effects[at]);
      expect(low <= truth && truth <= high && high - low < 0.15 * truth).toBe(true);
    });
    const pattern = /^Price = [45],[\d.]+ \+ [23],[\d.]+ × \[Type: Van\] \+ (99|100)\.?\d* × Horsepower$/;
    expect(equation).toMatch(pattern);
    expect((await outliersOf(cars(), AUTO, ofCars)).equation).toMatch(pattern);
  });

  test("Transform offers the logarithm of a skewed predictor, and then agrees with its table", async () => {
    const choices = { response: 2, predictors: [1] };
    const first = await analyseCells("transform", animals(), choices);
    expect(first.headline).not.toContain("needs no transformation");
    const { settings } = first.followUps.find(
      ({ label }) => label === "Try again with the logarithm of Body",
    );
    const second = await analyseCells("transform", animals(), { ...choices, settings });
    expect(second.headline).toBe("Use the logarithm of Brain.");
    expect(second.tables[0].cells).toContainEqual(["0 (chosen)", 0, 37]);
    expect(said(second)).toContain("37 of the 40 rows");
  });

  test("Choose predictors speaks of whole columns, and fits those that it names", async () => {
    const cells = cars().map((row, at) => [
      at === 0 ? "Colour" : ["Red", "Blue", "Grey", "Green"][at % 4],
      ...row.slice(1),
    ]);
    const found = await analyseCells("predictors", cells, { response: 3 });
    expect(found.headline).toBe("The best model for Price uses Type and Horsepower.");
    expect([found.explanation[0], found.followUps[0].predictors]).toEqual([
      "Beside them, Colour adds little.",
      [1, 2],
    ]);
  });

  test("Find groups does not rule groups out", async () => {
    const found = await analyseCells("groups", cars(), {
      response: 3,
      predictors: [1, 2],
      settings: { starts: 20 },
    });
    expect([found.headline, said(found)]).toEqual([
      "This search found no separate lines of Price.",
      expect.stringContaining("may still be groups"),
    ]);
    expect(found.followUps).toMatchObject([{ wizard: "groups", withoutResponse: true }]);
  });
});

describe("charts", () => {
  const chartsOf = ({ sections }) =>
    Object.fromEntries(sections.flatMap(({ charts }) => charts.map((chart) => [chart.title, chart])));

  test("simulated envelopes lie near the approximate ones, and stay out of the formulas", async () => {
    const found = await outliersOf(cars().slice(0, 31), { ...FSR, simulations: 100 }, { predictors: [2] });
    const { curves } = chartsOf(found)["Simulated envelopes"];
    const [approximate, simulated] = ["Approximate", "Simulated"].map((kind) =>
      curves.findLast(({ label }) => label === kind).y.at(-3),
    );
    expect(Math.abs(simulated / approximate - 1)).toBeLessThan(0.2);
    expect(found.rowFormulas[0].settings).toEqual({});
  });

  test("tau can be monitored over the breakdown point", async () => {
    const settings = { method: "TAU", parameter: "breakdown", grid: [0.5, 0.3] };
    const { tables, followUps } = await analyseCells("monitor", cars(), { response: 3, ...ofCars, settings });
    expect(tables[0].cells[0]).toEqual(["Breakdown point", "0.5", "0.3"]);
    expect(followUps[0].settings).toEqual({ method: "TAU", breakdown: 0.3 });
  });

  test("t statistics along the breakdown point are charted under their terms", async () => {
    const found = await analyseCells("monitor", cars(), {
      response: 3,
      ...ofCars,
      settings: { method: "LTS", grid: [0.5, 0.25, 0.01] },
    });
    const { y } = chartsOf(found)["t statistics"].curves.find(({ label }) => label === "Horsepower");
    const rows = cars().slice(1);
    const data = {
      x: rows.map(([, type, power]) => [Number(type === "Van"), power]),
      y: rows.map((row) => row[3]),
    };
    const { tStatistics } = monitorRegression(data, { method: "LTS", grid: [0.5, 0.25, 0.01] });
    expectClose(
      y,
      tStatistics.map((point) => point[2]),
    );
  });

  test("the normal range holds just the rows that are not flagged", async () => {
    const { leadChart, classes } = await outliersOf(cars(), FSR, ofCars);
    const [{ x, y }] = leadChart.layers;
    const { band } = leadChart;
    const outside = Array.from(
      x,
      (expected, row) =>
        y[row] < band.low[band.x.indexOf(expected)] || y[row] > band.high[band.x.indexOf(expected)],
    );
    expect(outside).toEqual(Array.from(classes.ofRow, (kind) => kind === 2));
  });

  test("a line passes through the data even when predictors move together, and dates stay dates", async () => {
    const cells = invent(["Date", "People", "Jobless"], 200, (at, random) => {
      const drift = random.normal();
      return [30_000 + 30 * at, at + drift, 5000 - 300 * drift + 10 * random.normal()];
    });
    const [{ charts }] = (await outliersOf(cells, FSR, { numberFormats: ["yyyy-mm-dd"] })).sections;
    expect([charts[0].x.date, charts[1].x.date]).toEqual([true, false]);
    // With People held at its median, the line would run from −25,000 to 35,000.
    expect(charts[0].curves[0].y.filter((value) => Math.abs(value - 5000) > 900)).toEqual([]);
  });
});

test("one column is judged by itself, by the automatic method alone", async () => {
  const cells = invent(["Weight"], 50, (at, random) => [at === 7 ? 5000 : 500 + 20 * random.uniform()]);
  const { headline, leadChart, entries } = await outliersOf(cells, AUTO);
  expect([headline, leadChart.title, ...entries.map(({ address }) => address)]).toEqual([
    "1 of 50 rows has an unusual Weight.",
    "Weight, row by row",
    "A9",
  ]);
  await expect(outliersOf(cells, FSR)).rejects.toThrow("Tick at least one predictor");
});

describe("by group", () => {
  test.each([AUTO, FSR])(
    "%j ranks the groups, and each has the answer that it would have alone",
    async (method) => {
      const cells = housing();
      const shuffled = [cells[0], ...cells.slice(1).sort((left, right) => left[3] - right[3])];
      const found = await outliersOf(shuffled, { ...method, by: "City" }, { predictors: [3] });
      const { table, ofRow, expectations } = found.groups;
      expect(found.headline).toBe("4 of 180 rows have an unusual Volume, in 2 of 5 groups.");
      expect(table.cells.slice(1, 3)).toEqual([
        ["Dale", 3, 36],
        ["Brook", 1, 36],
      ]);
      expect(said(found)).toMatch(/expect false alarms in .* of the 5 groups/);
      expect(listed(found, "rowName")).toContain("Brook, 2020, Month 5");
      expect([found.skippedCount, found.tables.at(-1).cells[1][0]]).toEqual([2, "Fen"]);

      const alone = await outliersOf(
        shuffled.filter(([city]) => ["City", "Dale"].includes(city)),
        method,
        { predictors: [3] },
      );
      const rows = Int32Array.from(ofRow.keys()).filter((row) => ofRow[row] === 0);
      expect(Array.from(rows, (row) => expectations.expected[row])).toEqual([...alone.leadChart.layers[0].x]);
      expect(groupChart(expectations, rows, "Dale").layers[0].y.filter(Number.isFinite)).toHaveLength(36);
    },
  );
});

describe("Check this table", () => {
  test("lists each suspect cell, text among numbers too", async () => {
    const cells = cars();
    cells[50][2] = "12o";
    const { headline, entries, leadChart } = await analyseCells("check", cells);
    expect(headline).toBe("2 cells are worth checking, in 2 columns.");
    expect(entries.map(({ text }) => text)).toEqual([
      expect.stringMatching(/^D22 Price, Car 20: [\d,]+\. About 10 times .* decimal point\?$/),
      "C51 Horsepower, Car 49: 12o. Not a number, in a column of numbers.",
    ]);
    expect(leadChart.title).toBe("Actual against expected Price");
  });

  test("says so when nothing is wrong, and what it checked", async () => {
    const found = await analyseCells("check", cars().toSpliced(21, 1));
    expect([found.headline, found.entries]).toEqual(["No cell looks wrong in these 89 rows.", []]);
    expect(said(found)).toContain("Horsepower and Price");
  });
});

test("an all-clear on one column names the rows that it skipped", async () => {
  const cells = cars()
    .toSpliced(21, 1)
    .map((row, at) => (at % 30 === 5 ? row.with(2, null) : row));
  expect((await outliersOf(cells, FSR, ofCars)).headline).toBe(
    "No outliers: Price is within its normal range in all 86 rows. Not checked: 3 rows that were skipped.",
  );
});

test("outliers of one value are one entry, and so is a separate group", async () => {
  const filled = cars().map((row, at) => (at % 25 === 7 ? row.with(3, 99_999) : row));
  const { entries } = await outliersOf(filled, FSR, ofCars);
  expect(entries.filter(({ cells }) => cells.length > 1).map(({ reason }) => reason)).toEqual([
    "Price is $99,999 in 4 rows.",
  ]);
  const [group, ...others] = (await outliersOf(priceSample(), AUTO)).entries;
  expect([group.cells.length, group.reason, others]).toEqual([16, expect.stringContaining("all below"), []]);
});
