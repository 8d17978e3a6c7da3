import { formatNumber } from "../../addin/taskpane/parts/format";
import { poll, pollEqual } from "./support";
import { checkScreen } from "./support/accessibility";
import { BARGAIN_ROWS, Pane, WIZARD_TITLES } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const brushed = () => host.highlightedRows("brush");
const labelled = (table, label) => table.find(([first]) => first === label);
const rowsWith = (cells, value) => cells.flatMap((row, place) => (row.includes(value) ? [place + 1] : []));
/** Sheet rows of what the samples plant at every `period`th place. */
const planted = (count, period, offset) =>
  Array.from({ length: count }, (_, place) => place * period + offset + 2);
const ALL = [0.01, 0.01, 0.99, 0.85];

/** Both screens must fit the pane and be accessible. The result is left unfolded. */
async function runSample(title) {
  await host.reopen({ excelApi: "1.20" });
  await pane.open(title, { sample: true });
  await checkScreen(host);
  const headline = await pane.run();
  await checkScreen(host);
  return headline;
}

async function brushesIntoSheet(chart, box = ALL) {
  await pane.brush(chart, box);
  const rows = await poll(brushed, (found) => found.length > 0);
  await pane.click("Clear marks");
  await pollEqual(brushed, []);
  return rows;
}

/** Every formula of a live report calculates. */
async function liveReport() {
  await pane.tick("As live formulas");
  await pane.click("Report on a new sheet");
  await pane.sees("The report is on");
  const cells = await poll(
    () => host.getUsedCells("Robust report"),
    (all) => !JSON.stringify(all).includes("GETTING"),
  );
  expect(cells.flat().filter((cell) => cell?.error && cell.error !== "#N/A")).toEqual([]);
  return cells;
}

test("Fit a model sets MM beside least squares, with the formula's numbers", async () => {
  await runSample("Fit a model");
  await pane.sees(/The two fits disagree: the slope of Area is 2\.4\d? in the robust fit/);
  const table = await host.calculate("G1", "=ROBUST.MM(C1:C121,A1:B121)");
  expect((await pane.table("Tests of the robust coefficients")).slice(1)).toEqual(
    table
      .slice(1, 4)
      .map(([name, , error, t, p]) => [name, formatNumber(error), formatNumber(t), p < 0.001 && "< 0.001"]),
  );
  expect(await brushesIntoSheet("Price against Area", [0.76, 0.02, 0.99, 0.8])).toEqual(BARGAIN_ROWS);
});

test("Monitor finds the switch where the formula does, and goes on to fit there", async () => {
  const headline = await runSample("Monitor");
  const [, last] = labelled(await host.calculate("G1", "=ROBUST.MONITOR(C1:C121,A1:B121)"), "Last robust");
  // 16 of 120 rows are bad, so no breakdown point below 0.133 can withstand them.
  expect(last).toBeGreaterThan(0.133);
  expect(headline).toContain(`breakdown point of ${last},`);
  expect(await brushesIntoSheet("Scaled residuals", [0.15, 0.45, 0.3, 0.8])).toEqual(BARGAIN_ROWS);
  await brushesIntoSheet("Correlation of neighbouring fits");
  const reported = (await liveReport()).flat();
  expect(reported[reported.indexOf("Last robust") + 1]).toBe(last);
  await pane.click("Fit with the most precise safe setting");
  await pane.sees("The two fits disagree");
});

test("Transform finds the logarithm, and one click carries it to the outliers", async () => {
  expect(await runSample("Transform the response")).toBe("Use the logarithm of Claim.");
  expect(await host.calculate("G1", "=FSR.LAMBDA(C1:C151,A1:B151)")).toEqual([[0]]);
  await brushesIntoSheet("Score test for each power");
  await liveReport();
  await pane.click("Find outliers");
  await pane.sees("3 of 150 rows");
  await pane.click("Highlight outliers");
  await pollEqual(() => host.highlightedRows("outliers", "Claims"), planted(3, 50, 21));
});

test("Choose predictors finds the three that matter, and fits them", async () => {
  expect(await runSample("Choose predictors")).toBe(
    "The best model for Yield uses Temperature, Pressure and Catalyst.",
  );
  const [, best] = await host.calculate("I1", "=FSR.MODELS(F1:F91,A1:E91)");
  expect((await pane.table("Ranked models"))[1]).toEqual([
    best[0],
    formatNumber(best[2]),
    formatNumber(best[5]),
  ]);
  await brushesIntoSheet("Forward Cp");
  await brushesIntoSheet("Added-variable t");
  await liveReport();
  await pane.click("Fit this model");
  await pane.sees("Tests of the robust coefficients");
  expect((await pane.table("Coefficients")).slice(2, -2).map(([name]) => name)).toEqual([
    "Temperature",
    "Pressure",
    "Catalyst",
  ]);
});

test("Find groups tells two crossing lines apart, and a peak gives its rows", async () => {
  expect(await runSample("Find groups")).toMatch(/^The rows fall into 2 groups/);
  // The sample's lines have slopes 9 and 3.
  expect(
    labelled(await pane.table("The line of each group"), "Weight")
      .slice(1)
      .map((slope) => Math.round(slope)),
  ).toEqual([9, 3]);
  await pane.click("Mark group 2");
  const groups = await host.calculate("G1", "=FSR.GROUPS(B1:B201,A1:A201)");
  await pollEqual(brushed, rowsWith(groups, 2));
  await pane.click("Clear marks");
  await pollEqual(brushed, []);
  await pane.click("Mark peak 2");
  const peak = await poll(brushed, (rows) => rows.length > 0);
  expect(rowsWith(groups, 2).filter((row) => !peak.includes(row)).length).toBeLessThan(5);
  await pane.click("Clear marks");
  await pollEqual(brushed, []);
  await brushesIntoSheet("Minimum deletion residual");
});

test("Outliers with no response finds the parts that are out of proportion", async () => {
  expect(await runSample("Outliers with no response")).toMatch(
    /^10 of 140 rows have an unusual mix of Length, /,
  );
  await pane.click("Highlight outliers");
  await pollEqual(host.highlightedRows, planted(10, 14, 5));
  expect(rowsWith(await host.calculate("G1", "=FSM.OUTLIERS(A1:D141)"), true)).toEqual(planted(10, 14, 5));
  expect(await brushesIntoSheet("Scatterplot matrix", [0.01, 0.01, 0.99, 0.95])).toHaveLength(140);
  await liveReport();
});

test.each([
  ["Monitor", /withstands the outliers|holds steady/, "Robust distances"],
  ["Transform the response", /No variable needs a transformation|^Use /, "Powers of Length"],
  ["Find groups", /no separate clusters|fall into 2 groups/, "Scatterplot matrix"],
])("%s also works with no response", async (title, headline, chart) => {
  await host.reopen({ excelApi: "1.20" });
  await pane.open("Outliers with no response", { sample: true });
  await pane.click("Back to the start");
  await pane.open(title);
  await pane.choose(/^Response/, "No response");
  expect(await pane.run()).toMatch(headline);
  await brushesIntoSheet(chart);
  await liveReport();
});

test("every wizard shows progress and can be cancelled", async () => {
  const wave = (row, column) =>
    Math.round(1e4 * (2 + Math.sin(row * (1.1 + column) + row ** 2 * 1e-3 * (1 + column)))) / 100;
  await pane.startWith(
    Array.from({ length: 10_000 }, (_, row) => [0, 1, 2, 3, 4, 5].map((column) => wave(row, column))),
  );
  for (const title of WIZARD_TITLES) {
    await pane.open(title);
    await pane.start();
    // Pressed from inside the page as soon as the engine reports, so that a fast machine cannot finish first.
    await host.pane.waitForFunction(() => {
      if (!document.querySelector("[role=progressbar][aria-valuenow]")) return false;
      [...document.querySelectorAll("button")].find((button) => button.textContent === "Cancel").click();
      return true;
    });
    await pane.button("Try sample data").waitFor();
    expect(await host.pane.getByTestId("headline").count()).toBe(0);
    await pane.click("Back to the start");
  }
});
