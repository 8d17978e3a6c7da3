import { formatNumber } from "../../addin/taskpane/parts/format";
import { priceSample } from "../../addin/taskpane/samples/prices";
import { poll, pollEqual } from "./support";
import { BARGAIN_ROWS, Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const HEADLINE = "16 of 120 rows have an unusual Price.";
const SCATTER = "Price against Area";
const brushed = () => host.highlightedRows("brush");

/** On a build of Excel that keeps Undo, where marks show in the sheet unasked. */
async function findOutliers(method = "Forward search") {
  await pane.startWith(undefined, { excelApi: "1.20" });
  await host.runCommand("Find outliers");
  await pane.sees("120 rows used, none skipped");
  await pane.choose("Method", method);
  expect(await pane.run()).toBe(HEADLINE);
}

test("the forward search lists the outliers, with the formulas' numbers", async () => {
  await findOutliers();
  const [fit, ordinary] = [
    await host.calculate("G1", "=FSR.FIT(C1:C121,A1:B121)"),
    await host.calculate("M1", "=ROBUST.OLS(C1:C121,A1:B121)"),
  ];
  const [from, to] = [ordinary, fit].map((table) => formatNumber(table[2][1], 3));
  await pane.sees(`Without them the slope of Area changes from ${from} to ${to}.`);
  expect((await pane.table("Coefficients")).slice(1, 5)).toEqual(
    [1, 2, 3, 4].map((row) => [fit[row][0], formatNumber(fit[row][1]), formatNumber(ordinary[row][1])]),
  );
  await pane.click(/^Show more/);
  const listed = (await pane.entry().allInnerTexts()).map((text) =>
    /^C(\d+) Price\s+(\S+) ·/.exec(text).slice(1),
  );
  expect(listed.map(([row]) => Number(row)).sort((left, right) => left - right)).toEqual(BARGAIN_ROWS);
  expect(listed.map(([, actual]) => actual)).toEqual(
    listed.map(([row]) => String(priceSample()[row - 1][2])),
  );
  await pane.click(`Go to C${listed[0][0]}`);
  await pollEqual(host.selection, `Sheet1!C${listed[0][0]}`);
});

test("highlights come and go, and the user's own formats stay", async () => {
  await findOutliers("Automatic");
  await host.setFormat("A5", { fill: "#00FF00" });
  await host.addRule("B1:B121", "=TRUE", { bold: true });
  expect(await pane.button("Unhighlight").count()).toBe(0);
  await pane.click("Highlight outliers");
  await pollEqual(host.highlightedRows, BARGAIN_ROWS);
  await pane.click("Unhighlight");
  await pollEqual(host.ruleFormulas, ["=TRUE"]);
  expect((await host.getFormat("A5")).fill).toBe("#00FF00");

  await pane.click("Highlight outliers");
  await pollEqual(host.highlightedRows, BARGAIN_ROWS);
  await host.reloadPane();
  await host.runCommand("Remove highlights");
  expect(await host.ruleFormulas()).toEqual(["=TRUE"]);
});

test("brushing a chart marks its rows in every chart and in the sheet", async () => {
  await findOutliers();
  await pane.click("The data and the fitted lines");
  await pane.click("Forward search");
  await pane.click("Residuals");
  expect(await pane.overlaysPainted()).toEqual(new Array(8).fill(false));
  await pane.brush(SCATTER, [0.76, 0.02, 0.99, 0.8]);
  await pollEqual(brushed, BARGAIN_ROWS);
  expect(await pane.overlaysPainted()).toEqual(new Array(8).fill(true));
  await pane.click("Clear marks");
  await pollEqual(brushed, []);

  // The top of the forward plot holds the peak, which the first outliers to join make.
  await pane.brush("Minimum deletion residual", [0.5, 0.01, 0.99, 0.4]);
  expect(BARGAIN_ROWS).toEqual(expect.arrayContaining(await poll(brushed, (rows) => rows.length > 0)));
  await pane.click("Back to the data");
  await pollEqual(brushed, []);
});

test("selecting rows in the sheet marks them in the charts, and a chart goes into the sheet", async () => {
  await findOutliers("Automatic");
  await host.dragCells("B5", "B7");
  await pane.sees("3 rows marked: 5, 6 and 7");
  expect(await pane.overlaysPainted()).toEqual([true]);
  await host.select("A12,C20:C21");
  await pane.sees("3 rows marked: 12, 20 and 21");
  await pane.click("Insert in sheet: Actual against expected Price");
  await pane.sees("The chart is in the sheet");
  expect(JSON.stringify(await host.charts())).toContain("Actual against expected Price");
});

test("a tooltip names the row, and zoom changes what a brush finds until it is reset", async () => {
  await findOutliers();
  await pane.click("The data and the fitted lines");
  // Down through the bargains, which stand alone on the right.
  const [x, top] = await pane.pointOn(SCATTER, 0.9, 0.2);
  for (let y = top; y < top + 120 && (await host.pane.getByRole("tooltip").count()) === 0; y += 6) {
    await host.page.mouse.move(x, y);
    await pane.settled();
  }
  const [, row] = /^Row (\d+), outlier/.exec(await host.pane.getByRole("tooltip").innerText());
  expect(BARGAIN_ROWS).toContain(Number(row));

  const middle = [0.3, 0.02, 0.7, 0.8];
  const count = async () => {
    await pane.brush(SCATTER, middle);
    return host.pane.getByText(/rows marked/).innerText();
  };
  const whole = await count();
  await pane.click(`Zoom in: ${SCATTER}`);
  expect(parseInt(await count())).toBeLessThan(parseInt(whole));
  await pane.click(`Reset zoom: ${SCATTER}`);
  expect(await count()).toBe(whole);
});

test("the step slider finds the rows still outside the subset", async () => {
  await findOutliers();
  await pane.click("Along the search");
  await pane.click("Mark the rows that join later");
  await pollEqual(brushed, BARGAIN_ROWS);
  await host.pane.getByRole("slider").press("ArrowRight");
  await pane.click("Mark the rows that join later");
  await pane.sees("15 rows marked");
});

test("a result says when it is stale, writes nothing then, and can be run again", async () => {
  await findOutliers();
  await host.typeInCell("C3", "9000");
  await pane.sees("This result is stale");
  await pane.click("Highlight outliers");
  await pane.sees("Nothing was written");
  expect(await host.highlightedRows()).toEqual([]);
  await pane.click("Run again");
  await pane.sees("17 of 120 rows");
  await host.setCells("A122", [[100, 10, 285]]);
  await pane.sees("This result is stale");
  await pane.click("Run again");
  await pane.sees("17 of 121 rows");
});

test("a long run can be cancelled, and formulas keep working meanwhile", async () => {
  await pane.startWith();
  await pane.open("Fit a model");
  await pane.click("Expert settings");
  await pane.choose("Loss function", "Hyperbolic");
  await pane.fill("Random starts", "1000000");
  await pane.start();
  await host.pane.locator("[role=progressbar][aria-valuenow]").waitFor();
  expect(await host.calculate("G1", "=ROBUST.LOCATION(B2:B4)")).toEqual([[40]]);
  await pane.click("Cancel");
  await pane.fill("Random starts", "");
  expect(await pane.run()).toBe(HEADLINE);
});
