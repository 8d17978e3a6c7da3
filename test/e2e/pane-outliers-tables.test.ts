import { animals, cars, housing, invent } from "../support/invented-tables";
import { pollEqual } from "./support";
import { cents, table } from "../support/check-tables";
import { Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);

test("Check this table names the cell, shows it in its own format, and goes to it", async () => {
  await pane.startWith(cars());
  await host.setFormat("D2:D91", { numberFormat: "$#,##0" });
  await host.runCommand("Check this table");
  expect(await pane.headline()).toBe("1 cell is worth checking, in Price.");
  expect(await pane.entry().allInnerTexts()).toEqual([
    expect.stringMatching(
      new RegExp(
        `^D22 Price, Car 20\\s+\\$${cars()[21][3].toLocaleString("en-US")} · About 10 times the expected \\$`,
      ),
    ),
  ]);
  await pane.click("Go to D22");
  await pollEqual(host.selection, "Sheet1!D22");
  await pane.click("Highlight cells");
  await pollEqual(host.highlightedCells, ["D22"]);
});

test("a result by group opens on the worst group, and a click shows another's chart", async () => {
  await pane.startWith(housing());
  await host.select("E5");
  await pane.open("Find outliers");
  await pane.click(/^Groups, /);
  await pane.choose("A separate result for each", "City");
  for (const name of [/^Year/, /^Month/]) await pane.tick(name, false);
  expect(await pane.run()).toBe("4 of 180 rows have an unusual Volume, in 2 of 5 groups.");
  expect((await pane.table("Groups, the worst first")).slice(1, 3).map(([city]) => city)).toEqual([
    "Dale",
    "Brook",
  ]);
  await pane.chart("Dale: Volume against Sales").waitFor();
  await pane.click("Show the chart of Brook");
  await pane.brush("Brook: Volume against Sales", [0.01, 0.01, 0.99, 0.9]);
  await pane.sees("36 rows marked");
});

test("Transform leads through logarithms to the giants, which a brush finds on log axes", async () => {
  await pane.startWith(animals());
  await pane.open("Transform the response");
  await pane.run();
  await pane.click("Try again with the logarithm of Body");
  await pane.sees("Use the logarithm of Brain.");
  await pane.click("Find outliers");
  await pane.sees("3 of 40 rows have an unusual Brain.");
  await pane.brush("Actual against expected Brain", [0.84, 0.15, 0.99, 0.7]);
  await pane.sees("3 rows marked: 2, 3 and 4");
});

test("the forward search is offered beside the form chosen, and leads back when the data is skewed", async () => {
  await pane.startWith(
    invent(["Bill", "Tip"], 300, (at, random) => [
      10 + (at % 41),
      (10 + (at % 41)) * Math.exp(0.7 * random.normal()),
    ]),
  );
  await pane.open("Find outliers");
  expect(await pane.run()).toMatch(/^No outliers: Tip /);
  await pane.click("The form chosen");
  await pane.sees("Tip, on a logarithmic scale,");
  await pane.click("Try the forward search");
  await pane.sees("The flags may be false alarms, because Tip is better described on a logarithmic scale.");
  await pane.click("Use the automatic fit");
  await pane.sees("No outliers: Tip ");
});

test("the exceptions to a pattern get no all-clear, and can be marked", async () => {
  const rows = table(200, (random, row) => {
    const plan = 100 + 20 * random.normal();
    const miss = row % 12 ? 0.3 * random.normal() : (row % 24 ? 1 : -1) * (8 + 12 * random.uniform());
    return [cents(plan), cents(plan + miss)];
  });
  await pane.startWith([["Plan", "Actual"], ...rows]);
  await host.runCommand("Check this table");
  expect(await pane.headline()).toBe("No single cell stands out, but 17 of 200 rows are unlike the rest.");
  await pane.click("Mark the exceptions");
  await pane.sees("17 rows marked");
});
