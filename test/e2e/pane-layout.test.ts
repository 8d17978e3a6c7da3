import { SETTING_KEY } from "../../addin/taskpane/saved/saved-format";
import versionOne from "../../addin/taskpane/saved/version-1.json";
import { priceSample } from "../../addin/taskpane/samples/prices";
import { poll, pollEqual } from "./support";
import { BARGAIN_ROWS, Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);
const [HEADER, ...HOUSES] = priceSample();
const GROUPED_UNDO = { excelApi: "1.20" };
const rangeRead = () => host.pane.getByTestId("range").innerText();
const stored = async () => JSON.parse(await poll(async () => (await host.getSettings())[SETTING_KEY]));

/** A title, headings in rows 2 and 3, a spacer column, a blank row and a note. */
const PUBLISHED = [
  ["Table 1. Houses sold"],
  ["Area", "Age", null, "Price"],
  ["m²", "years", null, "$"],
  ...HOUSES.map(([area, age, price]) => [area, age, null, price]).toSpliced(118, 0, []),
  ["Source: the land registry"],
];

test("joined headings name the result, and live formulas stay level with the rows", async () => {
  await pane.startWith(PUBLISHED, GROUPED_UNDO);
  await host.select("D9");
  await pane.open("Find outliers");
  await pane.sees("Headings are in rows 2 and 3.");
  expect(await pane.run()).toBe("16 of 120 rows have an unusual Price ($).");
  expect(await rangeRead()).toBe("A2:D124");
  await pane.tick("As live formulas");
  await pane.click("Columns beside the data");
  await pane.sees("The columns are in");
  expect(await host.getFormula("E2")).toMatch(
    /"header",2.*"column","Area \(m²\)"|"column","Area \(m²\)".*"header",2/,
  );
  const flags = async () => (await host.getCells("E1:E124")).flatMap(([flag], row) => (flag ? row + 1 : []));
  await pollEqual(flags, [3, ...BARGAIN_ROWS.map((row) => row + 2 + Number(row > 119))]);
});

test("the range and the headings can be changed, and a typed range is not grown", async () => {
  await pane.startWith(PUBLISHED);
  await host.select("B9");
  await host.pane.getByRole("button", { name: /^Check this table/ }).click();
  await pane.sees("with headings in rows 2 and 3");
  await pane.click("Change");
  await pane.fill("Data", "A2:B60");
  await host.page.keyboard.press("Enter");
  await pollEqual(rangeRead, "A2:B60");
  expect(await pane.headline()).toContain("Not checked: the numbers nearby, from A61 and D4.");
  await pane.click("Change");
  await pane.click("How the cells are read");
  await pane.choose("Headings", "They take 1 row");
  await pane.run();
  await pane.sees("with headings in row 2");
});

test("a stored analysis keeps its range: the first release's stops at a blank row, and today's does not", async () => {
  await pane.startWith([HEADER, ...HOUSES, [], ...HOUSES.slice(0, 30)], GROUPED_UNDO);
  await pane.open("Find outliers");
  await pane.run();
  const { sheetId } = (await stored()).analyses[0].range;
  await host.reloadPane();
  await pane.click(/^Run again/);
  expect(await rangeRead()).toBe("A1:C152");

  await host.setSetting(SETTING_KEY, JSON.stringify(versionOne).replace("sheet-1", sheetId));
  for (let time = 0; time < 2; time++) {
    await host.reloadPane();
    await pane.click(/^Run again: Fit a model/);
    expect(await pane.headline()).toMatch(/^16 of 120 rows.*Not checked: the numbers nearby, from A123\.$/);
    expect(await rangeRead()).toBe("A1:C121");
  }
});
