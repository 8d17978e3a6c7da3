// A group's cells are read as they are in the whole table.
import { pack } from "../cells/packed-grid";
import { calculate } from "../../scripts/in-process";
import { table } from "../../test/support/check-tables";
import { spill } from "../layouts";
import { requestFor } from "./request";

const BY = [["by", "Shop"]];
const reasonsOf = (result) => result.filter(([row]) => typeof row === "number").map((row) => row.at(-1));

test("dates written as text stay dates in a group", async () => {
  const rows = table(60, (random, row) => [
    row < 30 ? "North" : "South",
    `${1 + random.integer(row < 30 ? 12 : 28)}/${1 + random.integer(12)}/2023`,
  ]);
  rows[5][1] = "5/11/1993";
  const north = [["Day"], ...rows.slice(0, 30).map(([, day]) => [day])];
  const alone = await calculate("ROBUST.CELLS", north, [["dates", "DMY"]]);
  expect(reasonsOf(alone)).toEqual(["Far earlier than the other dates."]);
  expect(reasonsOf(await calculate("ROBUST.CELLS", [["Shop", "Day"], ...rows], BY))).toEqual(
    reasonsOf(alone),
  );
});

test("a guess at the decimal mark is warned of in a group too", async () => {
  const rows = table(24, (random, row) => [
    `2.${100 + random.integer(899)}`,
    row % 2 ? "North" : "South",
    row,
  ]);
  const y = [["Price"], ...rows.map(([price]) => [price])];
  const x = [["Shop", "Size"], ...rows.map((row) => row.slice(1))];
  const request = await requestFor("ROBUST.MM", [y, x, undefined, undefined, BY]);
  const result = spill({ ...request, locale: { decimal: "comma" } });
  expect(result.flat().join(" ")).toMatch(
    /In "Price", "2\.\d+" could have a decimal point or a decimal comma/,
  );
});

test("two tables without fingerprints do not share an answer", async () => {
  const sheetWith = (slip) => [
    ["Shop", "Sales"],
    ...table(40, (random, row) => [
      row % 2 ? "North" : "South",
      (row === slip ? 10 : 1) * (50 + random.normal()),
    ]),
  ];
  const request = await requestFor("ROBUST.CELLS", [sheetWith(0), BY]);
  const firstRows = [4, 9].map((slip) => spill({ ...request, ranges: { x: pack(sheetWith(slip)) } })[1][0]);
  expect(firstRows).toEqual([6, 11]);
});
