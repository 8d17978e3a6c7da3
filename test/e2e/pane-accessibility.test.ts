import { housing } from "../support/invented-tables";
import { pollEqual } from "./support";
import { checkScreen, seriousFindings } from "./support/accessibility";
import { BARGAIN_ROWS, Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);

afterEach(() => host.page.emulateMedia({ forcedColors: "none", colorScheme: "light" }));

// The other wizards are checked as they run in pane-wizards.test.ts.
test("Find outliers fits each width and has no serious finding", async () => {
  await host.reopen();
  await pane.open("Find outliers", { sample: true });
  await checkScreen(host);
  await pane.run();
  await checkScreen(host);
});

test("so do a check of the table and a result by group", async () => {
  await pane.startWith(housing());
  await host.runCommand("Check this table");
  await pane.headline();
  await checkScreen(host, [270]);
  await host.runCommand("Find outliers");
  await pane.click(/^Groups, /);
  await pane.choose("A separate result for each", "City");
  await pane.run();
  await checkScreen(host, [270]);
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
  await checkScreen(host, [270]);
  await pane.run();
  await checkScreen(host, [270]);
  await host.reloadPane();
  await pane.sees("In this workbook");
  await checkScreen(host);
  await pane.click("Check this Excel");
  await checkScreen(host);
  await pane.click("Back to the start");
  await pane.click("Formula help");
  await pane.fill("Search", "ROBUST.TREND");
  await checkScreen(host);
});

test.each([
  ["dark", { theme: "dark" }, {}, "rgb(41, 41, 41)"],
  ["black high contrast", {}, { forcedColors: "active", colorScheme: "dark" }, "rgb(0, 0, 0)"],
  ["white high contrast", { theme: "dark" }, { forcedColors: "active" }, "rgb(255, 255, 255)"],
])("the %s theme reaches the charts and has no serious finding", async (_, options, media, background) => {
  await host.page.emulateMedia(media);
  await pane.startWith(undefined, options);
  expect(await seriousFindings(host)).toEqual([]);
  await pane.open("Find outliers");
  await pane.run();
  expect(
    await host.pane
      .locator("figure canvas")
      .first()
      .evaluate((canvas) => getComputedStyle(canvas).backgroundColor),
  ).toBe(background);
  await checkScreen(host, [350]);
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
  await tabToAndPress(/^C\d+/.exec(await pane.entry().first().innerText())[0]);
  await pane.sees("1 row marked");
  await tabToAndPress("Highlight outliers");
  await pollEqual(host.highlightedRows, BARGAIN_ROWS);
  await tabToAndPress("Report on a new sheet");
  await pane.sees("The report is on");
});
