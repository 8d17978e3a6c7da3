import { seededRandom } from "../../../engine/core/random";
import { areaAt, readerOf } from "../../../test/support/open-sheet";
import { LAYOUTS } from "../../../test/support/sheet-layouts";
import { localAddress } from "../../workbook/a1";
import { areaOf } from "../../workbook/sheet-reader";
import { findTable } from "./index";
import { searchTable } from "./search";

const random = seededRandom(1);
const NAMES = "Ash Birch Cedar Dale Elm Fern Glen Hazel Ivy Juniper Kiln Larch Maple Nook Oak Pine".split(
  " ",
);
let named = 0;

/** Cells are parted by "|". "@" is a name, "#" an amount, "%" a share, and "6× " repeats the row. */
function sheet(text) {
  const cell = (own) => {
    if (own === "@") return NAMES[named++ % NAMES.length];
    if (own === "#") return 300 + random.integer(400);
    if (own === "%") return random.integer(1000) / 1000;
    return own === "" ? null : Number.isNaN(Number(own)) ? own : Number(own);
  };
  return text
    .split("\n")
    .slice(1)
    .flatMap((line) => {
      const [, count = 1, row] = /^ *(?:(\d+)× )?(.*)$/.exec(line);
      return Array.from({ length: Number(count) }, () => row.split("|").map(cell));
    });
}

function found(cells, click) {
  const { rowIndex: row, columnIndex: column } = areaAt(click);
  return localAddress(areaOf(findTable(cells, { row, column })));
}

test.each(LAYOUTS)("%s", (_, tables, text) => {
  const cells = sheet(text);
  for (const table of tables) {
    const { rowIndex, columnIndex, rowCount, columnCount } = areaAt(table);
    const others = {};
    for (let row = rowIndex; row < rowIndex + rowCount; row++) {
      for (let column = columnIndex; column < columnIndex + columnCount; column++) {
        const isCorner = row === rowIndex && column === columnIndex;
        if ((cells[row][column] ?? null) === null && !isCorner) continue;
        if (row > rowIndex + 2 && (row + column) % 3 > 0) continue;
        const click = localAddress({ rowIndex: row, columnIndex: column, rowCount: 1, columnCount: 1 });
        const read = found(cells, click);
        if (read !== table) others[read] = `${others[read] ?? ""} ${click}`;
      }
    }
    expect(others).toEqual({});
  }
});

test("a click on a title, a note or a spacer finds the table, and one far from it finds none", async () => {
  const cells = sheet(`
    Sales by shop

    Shop|||North||South
    6× @|||#||#

    Source: our own`);
  for (const click of ["A1", "A11", "C5", "E6"]) expect(found(cells, click)).toBe("A3:F9");
  expect(await searchTable(readerOf(cells), { row: 5, column: 9 })).toBeUndefined();
});

describe("on a huge sheet", () => {
  async function search(cells, row, column) {
    const reader = readerOf(cells);
    let cellsRead = 0;
    const read = (box) => {
      cellsRead += (box.bottom + 1 - box.top) * (box.right + 1 - box.left);
      return reader.read(box);
    };
    return [localAddress(areaOf(await searchTable({ ...reader, read }, { row, column }))), cellsRead];
  }
  const list = (count) => Array.from({ length: count }, (_, row) => [`No ${row}`, row % 97, null, row % 89]);
  const HEADINGS = ["Item", "In", null, "Out"];

  test("only the ends of a long list are read", async () => {
    const cells = [["Stock"], [], HEADINGS, ...list(24_000), [], ["Source: our own"]];
    const [address, cellsRead] = await search(cells, 12_000, 1);
    expect(address).toBe("A3:D24003");
    expect(cellsRead).toBeLessThan(24_000 * 3);
  });

  test("blocks are followed to their end, and no further", async () => {
    const blocks = list(4000).map((row, at) => (at % 10 === 9 ? [] : row));
    const cells = [HEADINGS, ...blocks, ["Town", "People", null, "Homes"], ...list(30_000)];
    const [address, cellsRead] = await search(cells, 5, 3);
    expect(address).toBe("A1:D4000");
    expect(cellsRead).toBeLessThan(70_000);
  });

  test("spacer columns are followed beyond what was first read", async () => {
    const wide = (first, cell) => [
      first,
      ...Array.from({ length: 400 }, (_, at) => (at % 2 ? cell(at) : null)),
    ];
    const cells = [
      wide("Item", (at) => `Day ${at}`),
      ...NAMES.map((name) => wide(name, () => random.uniform())),
    ];
    expect((await search(cells, 3, 200))[0]).toBe("A1:OK17");
  });
});
