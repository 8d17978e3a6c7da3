import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { readWorkbook } from "./xlsx";

const folder = mkdtempSync(join(tmpdir(), "xlsx-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function open(bytes) {
  writeFileSync(join(folder, "book.xlsx"), bytes);
  return readWorkbook(join(folder, "book.xlsx"));
}

function workbook(date1904 = false) {
  const book = utils.book_new();
  const day = { t: "n", v: 45_352, z: "yyyy-mm-dd" };
  const budget = utils.aoa_to_sheet(
    [
      ["Budget"],
      ["=1+1", day, { t: "n", v: 0.25, z: "0.0%" }],
      [true, { t: "e", v: 0x07 }, { t: "n", v: 7, f: "3+4" }],
    ],
    { origin: "B2" },
  );
  budget["!merges"] = [utils.decode_range("B2:D2")];
  utils.book_append_sheet(book, budget, "Budget");
  utils.book_append_sheet(book, utils.aoa_to_sheet([[1]]), "Hidden");
  utils.book_append_sheet(book, utils.aoa_to_sheet([]), "Empty");
  book.Workbook = { WBProps: { date1904 }, Sheets: [{}, { Hidden: 1 }, {}] };
  return write(book, { type: "buffer", bookType: "xlsx" });
}

test("each visible sheet keeps its place, values, formats and merges", () => {
  const [budget, ...others] = open(workbook());
  expect(budget.cells).toEqual([
    [null, null, null, null],
    [null, "Budget", null, null],
    [null, "=1+1", 45_352, 0.25],
    [null, true, { error: "#DIV/0!" }, 7],
  ]);
  expect(budget.formats[2]).toEqual([null, null, "yyyy-mm-dd", "0.0%"]);
  expect(budget.merges).toEqual(["B2:D2"]);
  expect(budget.notes).toEqual([expect.stringContaining("saved")]);
  expect(others.map(({ name, cells }) => [name, cells])).toEqual([["Empty", [[null]]]]);
});

test("dates that count from 1904 stay the same days, and other numbers stay", () => {
  expect(open(workbook(true))[0].cells[2].slice(2)).toEqual([45_352 + 1462, 0.25]);
});

test("a file that is no workbook is refused by name", () => {
  expect(() => open("a,b\n1,2\n")).toThrow(/book\.xlsx: it is not an Excel workbook/);
  expect(() => open(workbook().subarray(0, 200))).toThrow(/Cannot open .*book\.xlsx/);
});
