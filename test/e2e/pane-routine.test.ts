import { DECISIONS_KEY } from "../../addin/taskpane/decisions/decision-format";
import { orderSample } from "../../addin/taskpane/samples/orders";
import { poll, pollEqual } from "./support";
import { checkScreen } from "./support/accessibility";
import { Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const ORDERS = orderSample();
/** Its wrong cells are F7, I15, G22 and I96. The second month brings H158. */
const FIRST_MONTH = ORDERS.slice(0, 121);
const SLIP = ORDERS[6][5];
const PRICE = Number((SLIP / 10).toFixed(2));
const TOTAL = Number((ORDERS[21][4] * ORDERS[21][5]).toFixed(2));

const listed = async () =>
  (await pane.entry().allInnerTexts()).map((text) => /^[A-Z]+\d+/.exec(text)[0]).sort();
const counts = () => host.pane.getByTestId("counts").innerText();
const press = (address, name) => pane.entry(address).getByRole("button", { name, exact: true }).click();
const valueAt = async (address) => (await host.getCells(address))[0][0];
const rowOf = async (order) => 1 + (await host.getUsedCells("Sheet1")).findIndex(([id]) => id === order);
const stored = async () => (await host.getSettings())[DECISIONS_KEY];

async function check() {
  await host.select("Sheet1!A1");
  await host.runCommand("Check this table");
  await pane.headline();
}

test("two months of one table: mend, accept, sort, add rows, reopen, and see only what is new", async () => {
  await pane.startWith(FIRST_MONTH);
  await pollEqual(() => host.pane.getByTestId("table-at-hand").allInnerTexts(), ["Sheet1!A1:I121"]);
  await pane.click(/^Check this table/);
  await pane.headline();
  expect([await host.pane.getByTestId("range").innerText(), await listed()]).toEqual([
    "A1:I121",
    ["F7", "G22", "I15", "I96"],
  ]);
  expect(await pane.entry("F7").innerText()).toMatch(/^F7 Unit price, SO-10406\s/);

  await press("F7", `Use ${PRICE}`);
  await pollEqual(listed, ["G22", "I15", "I96"]);
  expect(await host.getUsedCells()).toEqual(
    FIRST_MONTH.with(6, ORDERS[6].with(5, PRICE)).map((row) =>
      row.map((cell) => (cell === "" ? null : cell)),
    ),
  );
  await press("I15", "This is fine");
  await pollEqual(listed, ["G22", "I96"]);
  expect([await pane.headline(), await counts()]).toEqual([
    "2 cells are worth checking, in 2 columns.",
    "1 accepted. 1 mended.",
  ]);
  // Only what putting back needs is in plain sight.
  expect(await stored()).not.toMatch(/SO-|Shipping|Unit price|9999/);

  await host.setCells("A122", ORDERS.slice(121));
  await host.sortRows("A2:I201", 4);
  await host.reloadPane();
  await check();
  const [mended, accepted, old, added] = await Promise.all(
    [7, 15, 22, 158].map((row) => rowOf(ORDERS[row - 1][0])),
  );
  expect(mended).not.toBe(7);
  expect(await counts()).toMatch(/^1 new since the last check, on .*\. 1 accepted\. 1 mended\.$/);
  const entries = await pane.entry().allInnerTexts();
  expect(entries.map((text) => /\bNew\b/.test(text))).toEqual([true, false, false]);
  expect(entries[0]).toMatch(new RegExp(`^H${added} Weight`));
  await checkScreen(host, [270, 350]);

  await pane.click("Report on a new sheet");
  await pane.sees("The report is on");
  const report = await host.getUsedCells("Robust report");
  const under = (heading, address) =>
    report.slice(report.findIndex(([first]) => first === heading)).find(([first]) => first === address);
  expect(under("Suspect cells", `H${added}`)).toContain("Open, new");
  expect(under("Suspect cells", `G${old}`)).toContain("Open");
  expect(under("Mended", `F${mended}`).slice(1, 5)).toEqual(["Unit price", "SO-10406", SLIP, PRICE]);
  expect(under("Accepted", `I${accepted}`).slice(1, 4)).toEqual(["Shipping", "SO-10414", ORDERS[14][8]]);

  await pane.click(`Put back F${mended}`);
  await pane.entry(`F${mended}`).waitFor();
  expect(await valueAt(`Sheet1!F${mended}`)).toBe(SLIP);
  await pane.click(`Take back I${accepted}`);
  await press(`I${accepted}`, "This is fine");
  await pane.entry(`I${accepted}`).waitFor({ state: "detached" });
  await host.setCells(`Sheet1!I${accepted}`, [[ORDERS[14][8] - 1]]);
  await pane.click("Run again");
  await pane.entry(`I${accepted}`).getByText("New").waitFor();
  await pane.entry(`H${added}`).getByText("New").waitFor();
});

test("a repair is not offered over a formula, nor written over what has changed, nor left without its way back", async () => {
  await pane.startWith(FIRST_MONTH);
  await host.setFormula("F7", `=${SLIP}+0`);
  await pollEqual(() => valueAt("F7"), SLIP);
  await check();
  const use = pane.entry("G22").getByRole("button", { name: /^Use / });
  await use.waitFor();
  expect(await pane.entry("F7").getByRole("button", { name: /^Use / }).count()).toBe(0);

  const wrong = ORDERS[21][6];
  const refusals = [
    [(on) => host.setCells("G22", [[on ? 5 : wrong]]), "G22 has changed since it was read", 5],
    [(on) => host.setCells("E22", [[on ? 77 : ORDERS[21][4]]]), "or a cell beside it has changed", wrong],
    [(on) => host.protectSheet(on), "so G22 cannot change", wrong],
    // A newer release's decisions cannot be added to, so the old value could not be kept.
    [(on) => host.setSetting(DECISIONS_KEY, `{"version":${on ? 99 : 1},"sheets":[]}`), "by a newer", wrong],
  ];
  for (const [fault, message, left] of refusals) {
    await fault(true);
    await use.click();
    await pane.sees(message);
    expect(await valueAt("G22")).toBe(left);
    await fault(false);
  }
  await use.click();
  await pollEqual(() => valueAt("G22"), TOTAL);
});

test("the keyboard goes from entry to entry, selects each cell, and keeps its place after a decision", async () => {
  const { keyboard } = host.page;
  await pane.startWith(FIRST_MONTH);
  await check();
  const addresses = (await pane.entry().allInnerTexts()).map((text) => /^\w+/.exec(text)[0]);
  const isAt = (place) => pollEqual(host.selection, `Sheet1!${addresses[place]}`);
  await pane.button("Next").press("Enter");
  await isAt(0);
  for (const [key, place] of [
    ["ArrowDown", 1],
    ["ArrowDown", 2],
    ["ArrowUp", 1],
  ]) {
    await keyboard.press(key);
    await isAt(place);
  }
  await pane.entry(addresses[1]).getByRole("button", { name: "This is fine" }).press("Enter");
  await pollEqual(() => host.pane.evaluate(() => document.activeElement.textContent), addresses[2]);
  await keyboard.press("Enter");
  await isAt(2);
});

test("cells with one cause are one entry, which stays accepted as more come", async () => {
  const filled = (row, at) => (at % 20 === 8 ? row.with(7, 9999) : row);
  await pane.startWith(FIRST_MONTH.map(filled));
  await check();
  const entry = pane.entry().filter({ hasText: "Show its 6 cells" });
  await entry.getByRole("button", { name: "This is fine" }).click();
  await pane.sees("6 accepted.");
  await host.setCells("A122", ORDERS.map(filled).slice(121, 151));
  await host.reloadPane();
  await check();
  expect(await counts()).toMatch(/^Nothing new .* 8 accepted\.$/);
});

test("two cells that hold each other's values are mended together", async () => {
  const swapped = FIRST_MONTH.with(40, ORDERS[40].with(6, ORDERS[41][6])).with(
    41,
    ORDERS[41].with(6, ORDERS[40][6]),
  );
  await pane.startWith(swapped);
  await check();
  await pane.click("Swap them back");
  await pane.sees("2 mended.");
  expect(await host.getCells("G41:G42")).toEqual([[ORDERS[40][6]], [ORDERS[41][6]]]);
});

test("Find outliers keeps decisions too, and its highlights follow them, until they are forgotten", async () => {
  await pane.startWith();
  await pane.open("Find outliers");
  await pane.run();
  await pane.click("Highlight outliers");
  const all = await poll(host.highlightedRows, ({ length }) => length === 16);
  const [, row] = /^C(\d+)/.exec(await pane.entry().first().innerText());
  await pane.click("Show its 16 cells");
  await pane.button("Accept this one").first().click();
  await pollEqual(
    host.highlightedRows,
    all.filter((other) => other !== Number(row)),
  );
  await host.reloadPane();
  await pane.open("Find outliers");
  expect([await pane.run(), await counts()]).toEqual([
    "15 of 120 rows have an unusual Price.",
    expect.stringMatching(/^Nothing new .* 1 accepted\.$/),
  ]);
  await host.reloadPane();
  await pane.click("Decisions in this workbook");
  await pane.click("Forget all decisions");
  await pollEqual(stored, '{"version":1,"sheets":[]}');
});

test("where a write clears Undo, a check alone stores nothing until the user asks", async () => {
  await pane.startWith(FIRST_MONTH);
  const steps = await host.undoSteps();
  await check();
  await pane.button("Remember this list").waitFor();
  expect([await stored(), await host.undoSteps()]).toEqual([undefined, steps]);
  await pane.click("Remember this list");
  await poll(stored);
});

test("the sample report has three cells to decide on, and its subtotals follow a repair", async () => {
  await host.reopen();
  await pane.click("Check a sample report");
  await pane.headline();
  expect([await host.pane.getByTestId("range").innerText(), await listed()]).toEqual([
    "A4:G42",
    ["D11", "F34", "G20"],
  ]);
  await pane.entry("D11").getByRole("button", { name: /^Use / }).click();
  await pollEqual(listed, ["F34", "G20"]);
});
