import { FORMULA_IDS, FORMULAS } from "../../addin/functions/formulas";
import { priceSample } from "../../addin/taskpane/samples/prices";
import { calculateText } from "../../scripts/in-process";
import { expectClose } from "../support/close";
import { poll } from "./support";
import { BARGAIN_ROWS } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const VALUE = [[{ error: "#VALUE!" }]];
const LTS = "=ROBUST.LTS(C1:C121,A1:B121)";
const labelled = (table, label) => table.find(([first]) => first === label)?.[1];
const flagged = (flags) => flags.flatMap(([flag], row) => (flag === true ? [row + 1] : []));
/** Takes minutes unless it is cancelled. */
const endless = (seed) =>
  `=ROBUST.S(C1:C121,A1:B121,TRUE,0.5,{"starts",1000000;"seed",${seed};"rho","hyperbolic"})`;

async function withPrices(options = {}) {
  await host.reopen(options);
  await host.setCells("A1", priceSample());
}

test("the workbook that `npm start` opens has both formulas spilling", async () => {
  await host.reopen({ sample: true });
  expect(flagged(await host.result("E1"))).toEqual(BARGAIN_ROWS);
  expect(labelled(await host.result("G1"), "Outliers")).toBe(16);
});

test("the workers start while the add-in is idle, and share out the groups of a formula", async () => {
  const rows = Array.from({ length: 600 }, (_, row) => [
    `Shop ${row % 20}`,
    row,
    row * (row % 20) + Math.sin(row),
  ]);
  await host.reopen();
  await host.idle();
  await poll(async () => host.page.workers().some((worker) => worker.url().includes("formula-worker")));
  await host.setCells("A1", rows);
  const formula = '=ROBUST.LTS(C1:C600,A1:B600,TRUE,0.5,{"by",1})';
  const [shown, alone] = [await host.calculate("E1", formula), await calculateText(formula, rows)];
  expect(shown.map(([label]) => label)).toEqual(alone.map(([label]) => label));
  expectClose(
    shown.slice(1, 21).map((row) => row[2]),
    alone.slice(1, 21).map((row) => row[2]),
  );
});

test("typed formulas spill, and follow an edit", async () => {
  await withPrices();
  await host.typeInCell("E1", "=FSR.OUTLIERS(C1:C121,A1:B121)");
  await host.typeInCell("G1", LTS);
  const before = await host.result("G1");
  // The sample's prices are 60 + 2.4 × area − 1.5 × age, with noise.
  expectClose(
    before.slice(1, 4).map((row) => row[1]),
    [60, 2.4, -1.5],
    0.05,
  );
  expect(flagged(await host.result("E1", (flags) => flags.length > 1))).toEqual(BARGAIN_ROWS);

  await host.typeInCell("C3", "9000");
  expect(flagged(await host.result("E1", (flags) => flags[2][0] === true))).toEqual([3, ...BARGAIN_ROWS]);
  const after = await host.result("G1", (table) => labelled(table, "Outliers") === 17);
  expect(labelled(after, "Area")).not.toBe(labelled(before, "Area"));
});

test("every formula's example gives in the sheet what the reference shows", async () => {
  await withPrices();
  const texts = FORMULA_IDS.map((id) => `=${id}(${FORMULAS[id].example})`);
  const anchor = (place) => `F${1 + 130 * place}`;
  for (const [place, text] of texts.entries()) await host.setFormula(anchor(place), text);
  const rounded = (grid) =>
    grid.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toPrecision(5) : (cell ?? ""))));
  for (const [place, text] of texts.entries()) {
    expect([text, rounded(await host.result(anchor(place)))]).toEqual([
      text,
      rounded(await calculateText(text, priceSample())),
    ]);
  }
});

test("bad input gives #VALUE! with its cause", async () => {
  await withPrices();
  expect(await host.calculate("E1", "=ROBUST.LTS(C1:C121,A1:B50)")).toEqual(VALUE);
  expect(await host.errorMessage("E1")).toContain("known_y is 121 rows by 1 column but known_x is 50 rows");
});

test.each([null, "", 0])(
  "a blank that Excel passes as %j is skipped, and a true zero is kept",
  async (blank) => {
    await withPrices({ blank });
    await host.setCells("B3", [[null], [0], [{ formula: "=1/0" }]]);
    const table = await host.calculate("G1", "=ROBUST.LTS(C1:C200,A1:B200)");
    expect(["Rows used", "Rows skipped", "Warning"].map((label) => labelled(table, label))).toEqual([
      118,
      2,
      undefined,
    ]);
    await host.setCells("B4", [[null]]);
    await host.result("G1", (changed) => labelled(changed, "Rows used") === 117);
  },
);

test("a blank that arrived as null in one kind of argument does not vouch for the zeros of another", async () => {
  await withPrices({ blankIn: { scalar: 0, optionalRange: 0 } });
  await host.setCells("C2", [[null]]);
  await host.setCells("B3", [[null]]);
  expect(labelled(await host.calculate("G1", LTS), "Rows skipped")).toBe(2);
  const table = await host.calculate("G1", "=ROBUST.LTS(C1:C121,A1:B121,E1)");
  expect(labelled(table, "Rows skipped")).toBe(2);
  expectClose([labelled(table, "Intercept")], [60], 0.1);
  await host.setCells("E1", [[0]]);
  await host.result("G1", (changed) => labelled(changed, "Area") && !labelled(changed, "Intercept"));
});

test("zeros that Excel will not check give a warning, or an error where there is no room for one", async () => {
  await withPrices();
  await host.setSwitches({ blank: 0, stalled: true });
  // The add-in gives Excel 5 seconds and then 10, as ask-briefly.test.ts checks.
  await host.pane.evaluate(() => {
    const wait = setTimeout;
    window.setTimeout = (run, time, ...rest) =>
      wait(run, time >= 5000 && time <= 10_000 ? 500 : time, ...rest);
  });
  await host.setCells("B3", [[null]]);
  await host.setFormula("E1", "=FSR.OUTLIERS(C1:C121,A1:B121)");
  await host.setFormula("G1", LTS);
  const cured = await host.calculate("N1", '=ROBUST.LTS(C1:C121,IF(A1:B121="","",A1:B121))');
  expect(["Rows used", "Warning"].map((label) => labelled(cured, label))).toEqual([119, undefined]);
  expect(labelled(await host.result("G1"), "Warning")).toContain("could not confirm");
  expect(await host.result("E1")).toEqual(VALUE);
  expect(await host.errorMessage("E1")).toContain("could not confirm");
});

test("text that reads two ways follows the workbook's decimal mark, date order and date system", async () => {
  await host.reopen({ decimalSeparator: ",", shortDatePattern: "dd.MM.yyyy", date1904: true });
  // 2 January 1904 is day 1 of that system.
  await host.setCells(
    "A1",
    [1, 2, 3].map((step) => [`${step},500`, `0${step + 1}/01/1904`]),
  );
  const median = async (range) =>
    (await host.calculate("E1", `=ROBUST.LOCATION(${range})`)).flat().find(Number.isFinite);
  expect([await median("A1:A3"), await median("B1:B3")]).toEqual([2.5, 2]);
});

test("formulas leave the undo history alone, and take their options as semicolons give them", async () => {
  await host.reopen({ sample: true });
  expect((await host.calculate("M1", '=ROBUST.MM(C1:C121,A1:B121,TRUE,0.95,{"seed";7})'))[0][0]).toBe("Term");
  expect(await host.undoSteps()).toBe(1);
});

test("on the web, a result of over 5 MB is an error that points to the pane", async () => {
  await host.reopen({ platform: "OfficeOnline" });
  await host.setCells(
    "A1",
    Array.from({ length: 60_000 }, (_, row) => [row + 1 + Math.sin(row * row)]),
  );
  expect(await host.calculate("E1", '=ROBUST.DIAGNOSTICS(A1:A60000,,TRUE,"OLS")', 60_000)).toEqual(VALUE);
  expect(await host.errorMessage("E1")).toContain("Use the pane");
  expect((await host.activity()).refused).toBe(0);
});

test("the preview of a formula starts no fit", async () => {
  await withPrices({ valuePreview: true });
  expect(await host.calculate("G1", endless(1))).toEqual([["Calculated when you press Enter"]]);
  await host.setSwitches({ valuePreview: false });
  expect(labelled(await host.calculate("G1", LTS), "Outliers")).toBe(16);
});

test("without addresses, zeros are taken as zeros and the row count shows it", async () => {
  await withPrices({ blank: 0, parameterAddresses: false });
  await host.setCells("B3", [[null]]);
  expect(labelled(await host.calculate("G1", LTS), "Rows used")).toBe(120);
});

test("whole columns line up with the data", async () => {
  await withPrices({ blank: 0 });
  expect(flagged(await host.calculate("E1", "=FSR.OUTLIERS(C:C,A:B)"))).toEqual(BARGAIN_ROWS);
});

test("200 formulas at once all finish", async () => {
  await withPrices();
  const formula = (place) => ({
    formula: `=ROBUST.LINEST(C1:C121,A1:B121,TRUE,FALSE,"LTS",{"seed",${place}})`,
  });
  await host.setCells(
    "E1",
    Array.from({ length: 200 }, (_, place) => [formula(place)]),
  );
  const slopes = await poll(
    () => host.getCells("F1:F200"),
    (cells) => cells.every(([cell]) => typeof cell === "number"),
    90_000,
  );
  expectClose(slopes, new Array(200).fill(2.4), 0.05);
});

test("a superseded call stops computing", async () => {
  await withPrices();
  for (const seed of [1, 2]) {
    await host.setFormula("G1", endless(seed));
    await poll(host.activity, ({ started }) => started >= seed);
    await poll(async () => host.page.workers().length);
  }
  // One worker serves all formulas, so this can finish only if both were stopped.
  expect(labelled(await host.calculate("G1", LTS), "Outliers")).toBe(16);
  expect((await host.activity()).cancelled).toBe(2);
});

test("formulas work without the pane, and after their worker has failed to load", async () => {
  const context = host.page.context();
  await context.route(/pane\..*\.js|formula-worker/, (route) => route.abort());
  await withPrices();
  expect(await host.calculate("G1", LTS)).toEqual(VALUE);
  expect(await host.errorMessage("G1")).toContain("could not start");
  await context.unroute(/pane\..*\.js|formula-worker/);
  expect(labelled(await host.calculate("G1", LTS), "Outliers")).toBe(16);
  expect(await host.pane.locator("body").innerText()).toContain("could not load");
  host.problems.length = 0;
});

test("a worker that crashes gives a message, and the next call works", async () => {
  await withPrices();
  await host.calculate("G1", LTS);
  const [worker] = host.page.workers().filter((one) => one.url().includes("formula-worker"));
  await worker.evaluate(() => {
    self.postMessage = () => undefined;
    self.addEventListener("message", () => {
      throw new Error("Out of order");
    });
  });
  expect(await host.calculate("G1", "=ROBUST.MM(C1:C121,A1:B121)")).toEqual(VALUE);
  expect(await host.errorMessage("G1")).toContain("stopped unexpectedly");
  expect(labelled(await host.calculate("G1", "=ROBUST.MM(C1:C121,A1:B121)"), "Outliers")).toBe(16);
  host.problems.length = 0;
});
