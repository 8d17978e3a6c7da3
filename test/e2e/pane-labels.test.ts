import sheets from "../support/fixtures/rule-sheets.json";
import { pollEqual } from "./support";
import { Pane } from "./support/pane";
import { useHost } from "./support/use-host";

const host = useHost();
const pane = new Pane(host);

test("a misspelt label is shown as text beside a repeated row, and is mended with one click", async () => {
  await pane.startWith([...sheets.countries, sheets.countries[100]]);
  await pane.click(/^Check this table/);
  await pane.headline();
  expect(await pane.entry().allInnerTexts()).toEqual([
    expect.stringMatching(/^B25/),
    expect.stringMatching(/^B56/),
    expect.stringMatching(/^C102[^]*repeats row 101/),
  ]);
  const misspelt = 1 + sheets.countries.findIndex(([, country]) => country === "Germnay");
  await pane
    .entry(`B${misspelt}`)
    .getByRole("button", { name: /^Use .*Germany/ })
    .click();
  await pollEqual(() => host.getCells(`B${misspelt}`), [["Germany"]]);
});
