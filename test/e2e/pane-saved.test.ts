import { SETTING_KEY } from "../../addin/taskpane/saved/saved-format";
import versionOne from "../../addin/taskpane/saved/version-1.json";
import { priceSample } from "../../addin/taskpane/samples/prices";
import { poll } from "./support";
import { Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const HEADLINE = /^16 of 120 rows/;
const GROUPED_UNDO = { excelApi: "1.20" };
const stored = async () => (await host.getSettings())[SETTING_KEY];

async function analyse() {
  await pane.open("Find outliers");
  expect(await pane.run()).toMatch(HEADLINE);
}

async function reopenWith(setting) {
  await pane.startWith(undefined, GROUPED_UNDO);
  await host.setSetting(SETTING_KEY, setting);
  await host.reloadPane();
}

test("an analysis survives reopening, says when it is stale, and finds its columns after they move", async () => {
  await pane.startWith(undefined, GROUPED_UNDO);
  await analyse();
  await poll(stored);
  await host.reloadPane();
  await pane.sees(HEADLINE);
  await host.setCells(
    "A1",
    priceSample().map(([area, age, price], row) => [price, row ? row % 5 : "Rooms", area, age]),
  );
  await host.reloadPane();
  await pane.sees("Stale: the data has changed");
  await pane.click(/^Run again/);
  expect(await pane.headline()).toMatch(HEADLINE);
  await pane.click("The form chosen");
  await pane.sees(/Price follows Area and Age/);

  await host.setCells("A1", [["Cost"]]);
  await host.reloadPane();
  await pane.click(/^Run again/);
  await pane.sees("renamed or removed");
  await host.reloadPane();
  await pane.click(/^Forget/);
  await poll(stored, (text) => JSON.parse(text).analyses.length === 0);
});

test("format version 1 runs again with its settings", async () => {
  await pane.startWith(undefined, GROUPED_UNDO);
  await analyse();
  const { sheetId } = JSON.parse(await poll(stored)).analyses[0].range;
  await host.setSetting(SETTING_KEY, JSON.stringify(versionOne).replace("sheet-1", sheetId));
  await host.reloadPane();
  await pane.click(/^Run again: Fit a model/);
  expect(await pane.headline()).toMatch(HEADLINE);
  await pane.click("Back to the data");
  await pane.click("Expert settings");
  const values = ["Breakdown point", "Seed"].map((label) =>
    host.pane.getByLabel(label, { exact: true }).inputValue(),
  );
  expect(await Promise.all(values)).toEqual(["0.25", "7"]);
});

test("settings from a newer release are left alone", async () => {
  const newer = JSON.stringify({ version: 99, future: true });
  await reopenWith(newer);
  await pane.sees("saved by a newer Robust Analysis");
  await analyse();
  await pane.sees("could not be remembered");
  expect(await stored()).toBe(newer);
});

test("damaged settings are set aside, not lost", async () => {
  await reopenWith('{"version":1,"anal');
  await pane.sees("cannot be read");
  await analyse();
  await poll(stored, (text) => text.includes("16 of 120 rows"));
  expect(Object.values(await host.getSettings())).toContain(JSON.stringify('{"version":1,"anal'));
});

test("an inserted blank column does not lose the analysis its columns", async () => {
  await pane.startWith();
  await analyse();
  await host.setCells(
    "B1",
    priceSample().map(([, age, price]) => ["", age, price]),
  );
  await pane.click("Back to the data");
  await pane.click("Back to the start");
  await pane.click(/^Run again: Find outliers: Price/);
  expect(await pane.headline()).toMatch(HEADLINE);
});

test("where a write clears Undo, an analysis is stored only when the user asks for a write", async () => {
  for (const ask of ["Highlight outliers", "Keep in this workbook"]) {
    await pane.startWith();
    const steps = await host.undoSteps();
    await analyse();
    if (ask.startsWith("Keep"))
      for (const back of ["Back to the data", "Back to the start"]) await pane.click(back);
    await pane.button(ask).waitFor();
    expect([await stored(), await host.undoSteps(), steps > 0]).toEqual([undefined, steps, true]);
    await pane.click(ask);
    expect(await poll(stored)).toContain("16 of 120 rows");
  }
});
