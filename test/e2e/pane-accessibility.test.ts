import { source as axeSource } from "axe-core";
import { housing } from "../support/invented-tables";
import { pollEqual } from "./support";
import { BARGAIN_ROWS, Pane, WIZARD_TITLES } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);

async function seriousFindings() {
  await host.pane.evaluate(axeSource);
  await pane.settled();
  const { violations } = await host.pane.evaluate(() =>
    window.axe.run({ exclude: ["[data-tabster-dummy]"] }),
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

async function checkScreen(widths = [270, 350, 500]) {
  await pane.unfoldAll();
  for (const paneWidth of widths) {
    await host.setSwitches({ paneWidth });
    await pollEqual(
      () => host.pane.evaluate(() => [innerWidth, document.documentElement.scrollWidth <= innerWidth]),
      [paneWidth, true],
      5000,
    );
  }
  expect(await seriousFindings()).toEqual([]);
}

afterEach(() => host.page.emulateMedia({ forcedColors: "none", colorScheme: "light" }));

test.each(WIZARD_TITLES)("%s fits each width and has no serious finding", async (title) => {
  await host.reopen();
  await pane.open(title, { sample: true });
  await checkScreen();
  await pane.run();
  await checkScreen();
});

test("so do a check of the table and a result by group", async () => {
  await pane.startWith(housing());
  await host.runCommand("Check this table");
  await pane.headline();
  await checkScreen([270]);
  await host.runCommand("Find outliers");
  await pane.click(/^Groups, /);
  await pane.choose("A separate result for each", "City");
  await pane.run();
  await checkScreen([270]);
});

test("so do the start page, the help and the self-check, and long names in a result", async () => {
  const long = "Average_monthly_household_expenditure_in_thousands";
  await pane.startWith(
    [
      [`${long}_A`, `${long}_B`],
      ...Array.from({ length: 30 }, (_, row) => [
        row * 1e7,
        1e8 * Math.sin(row) + row * 3e8 + (row === 4 ? -9e10 : 0),
      ]),
    ],
    { excelApi: "1.20" },
  );
  await pane.open("Find outliers");
  await checkScreen([270]);
  await pane.run();
  await checkScreen([270]);
  await host.reloadPane();
  await pane.sees("In this workbook");
  await checkScreen();
  await pane.click("Check this Excel");
  await checkScreen();
  await pane.click("Back to the start");
  await pane.click("Formula help");
  await pane.fill("Search", "ROBUST.TREND");
  await checkScreen();
});

test.each([
  ["dark", { theme: "dark" }, {}, "rgb(41, 41, 41)"],
  ["black high contrast", {}, { forcedColors: "active", colorScheme: "dark" }, "rgb(0, 0, 0)"],
  ["white high contrast", { theme: "dark" }, { forcedColors: "active" }, "rgb(255, 255, 255)"],
])("the %s theme reaches the charts and has no serious finding", async (_, options, media, background) => {
  await host.page.emulateMedia(media);
  await pane.startWith(undefined, options);
  expect(await seriousFindings()).toEqual([]);
  await pane.open("Find outliers");
  await pane.run();
  expect(
    await host.pane
      .locator("figure canvas")
      .first()
      .evaluate((canvas) => getComputedStyle(canvas).backgroundColor),
  ).toBe(background);
  await checkScreen([350]);
});

test("the keyboard alone leads from the start page to marked and highlighted outliers", async () => {
  const { keyboard } = host.page;
  async function tabToAndPress(name) {
    const focused = () =>
      host.pane.evaluate(() =>
        document.activeElement.matches("button") ? document.activeElement.textContent : "",
      );
    for (let presses = 0; !(await focused()).startsWith(name); presses++) {
      expect(presses).toBeLessThan(40);
      await keyboard.press("Tab");
    }
    await keyboard.press("Enter");
  }
  await pane.startWith();
  await host.pane.getByRole("heading", { level: 1 }).focus();
  await tabToAndPress("Find outliers");
  await pane.sees("120 rows used");
  await tabToAndPress("Find outliers");
  await pane.headline();
  await tabToAndPress("Highlight outliers");
  await pollEqual(host.highlightedRows, BARGAIN_ROWS);
  await tabToAndPress("Mark in the charts");
  await pane.sees("16 rows marked");
  await tabToAndPress("Report on a new sheet");
  await pane.sees("The report is on");
});
