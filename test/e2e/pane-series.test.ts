import { monthlySalesSample } from "../../addin/taskpane/samples/monthly-sales";
import { Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);

test("the sample shows a bad December, a run and a shift over time, and the report charts them", async () => {
  await pane.startWith(monthlySalesSample());
  await host.runCommand("Check this table");
  expect(await pane.headline()).toBe("4 cells are worth checking, in Sales.");
  await pane.sees(/^Level shift in April 2024: Sales rose by/);
  expect(await pane.entry().count()).toBe(2);
  expect(await pane.entry("B25").textContent()).toContain("Low for a December");
  expect(await pane.entry("B32").textContent()).toContain("a run of 3 low values in a row, from July 2022");
  await pane.chart("Sales over time").waitFor();

  await pane.click("Report on a new sheet");
  await pane.sees("The report is on");
  const [{ series }] = await host.charts("Robust report");
  const named = (name) => series.filter((one) => one.name === name);
  expect(named("Normal range").map(({ y }) => y.length)).toEqual([72, 72]);
  expect(named("Suspect")[0].y).toHaveLength(4);
  // 1 April 2024.
  expect(named("Level shift")[0].x).toEqual([45_383, 45_383]);
});

test("Find outliers takes months as text for time, and shows the same chart", async () => {
  const sales = monthlySalesSample().slice(1);
  await pane.startWith([
    ["Period", "Sales"],
    ...sales.map(([, value], month) => [`${2020 + Math.floor(month / 12)}M${1 + (month % 12)}`, value]),
  ]);
  await host.select("B5");
  await pane.open("Find outliers");
  const headline = await pane.run();
  expect(headline).toBe("4 of 72 rows have unusual Sales.");
  await pane.sees(/^Level shift in April 2024/);
  expect(await pane.entry().count()).toBe(2);
  await pane.chart("Sales over time").waitFor();
});
