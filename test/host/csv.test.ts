import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readCsv } from "./csv";

const folder = mkdtempSync(join(tmpdir(), "csv-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function open(contents, name = "table.csv") {
  writeFileSync(join(folder, name), contents);
  return readCsv(join(folder, name));
}

const PLAIN = "Café,Day,Sales\nÅre,2024-03-01,1234.5\nOslo,2024-03-13,\n";
// 1 March 2024 is day 45,352 in Excel.
const CELLS = [
  ["Café", "Day", "Sales"],
  ["Åre", 45_352, 1234.5],
  ["Oslo", 45_364, null],
];

test.each([
  ["UTF-8", PLAIN],
  ["a byte-order mark and Windows line ends", `\uFEFF${PLAIN.replaceAll("\n", "\r\n")}`],
  ["UTF-16 with tabs", Buffer.from(`\uFEFF${PLAIN.replaceAll(",", "\t")}`, "utf16le")],
  ["UTF-16, big end first, with no mark", Buffer.from(PLAIN, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(PLAIN, "latin1")],
  ["semicolons and decimal commas", "Café;Day;Sales\nÅre;01.03.2024;1.234,5\nOslo;13.03.2024;\n"],
  ["a declared separator and short rows", "sep=|\nCafé|Day|Sales\nÅre|1 Mar 2024|1234.5\nOslo|13 Mar 2024"],
  ["American dates and thousands", 'Café,Day,Sales\nÅre,3/1/2024,"$1,234.50"\nOslo,3/13/2024,\n\n'],
])("%s gives the same cells", (_, contents) => {
  const { cells, formats } = open(contents);
  expect([cells, formats[1][1]]).toEqual([CELLS, "yyyy-mm-dd"]);
});

test("a title above the table does not hide the separator, and one column has none", () => {
  expect(open("Sales, by shop\n\na;b\n1,5;2\n3;4\n").cells.slice(2)).toEqual([
    ["a", "b"],
    [1.5, 2],
    [3, 4],
  ]);
  expect(open("Weight\n1,5\n2,25\n").cells).toEqual([["Weight"], [1.5], [2.25]]);
  expect(open("Weight\n1,500\n2,250\n3,125\n4,5\n").cells.flat()).toEqual(["Weight", 1.5, 2.25, 3.125, 4.5]);
});

test("what reads two ways stays text, with a note; so does a formula, without one", () => {
  const { cells, notes } = open("a;b;c\n01/02/2024;1.234;=1+1\n");
  expect(cells[1]).toEqual(["01/02/2024", "1.234", "=1+1"]);
  expect(notes).toEqual([
    expect.stringContaining("row 2, column 1"),
    expect.stringContaining("row 2, column 2"),
  ]);
});

test("switches, errors, shares and quoted line breaks are typed, and the sheet takes the file's name", () => {
  const { cells, name } = open('a,b,c,d\nTRUE,#N/A,5%,"x,\ny"\n', "sales [draft].csv");
  expect([name, cells[1]]).toEqual(["sales _draft_", [true, { error: "#N/A" }, 0.05, "x,\ny"]]);
});

test.each([
  ["", "it is empty"],
  ['a,b\n1,"2\n3,4\n', "row 2 is never closed"],
  ["PK\x03\x04", "Save the sheet as CSV"],
])("%j is refused with the cause", (contents, cause) => {
  expect(() => open(contents)).toThrow(cause);
});

test("a missing file is named", () => {
  expect(() => readCsv(join(folder, "gone.csv"))).toThrow(/gone\.csv: there is no such file/);
});
