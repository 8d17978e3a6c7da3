import { entriesOf, runOnSheet } from "../../../test/support/open-sheet";
import { vanCosts } from "./van-costs";

test("the three odd cells are those listed, at the addresses that the tutorial gives", async () => {
  const result = await runOnSheet(
    { cells: [["Van costs"], [], ["Invented figures"], ...vanCosts().cells] },
    "A4",
  );
  expect(
    entriesOf(result)
      .flatMap(({ addresses }) => addresses)
      .sort(),
  ).toEqual(["D11", "F34", "G20"]);
});
