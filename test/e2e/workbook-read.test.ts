import { localAddress } from "../../addin/workbook/a1";
import { poll } from "./support";
import { useWorkbook } from "./support/fixture/use-workbook";

const { host, call, enter } = useWorkbook();
const TABLE = [
  ["a", "b", "c"],
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];
const ANY_SIZE = { maxCells: 1e7 };

describe("finding the data", () => {
  const summary = ({ range, ...rest }) => ({ at: localAddress(range), ...rest });
  const select = async (address) => {
    await host.select(address);
    return summary(await call("findSelectedData"));
  };
  beforeEach(() => host.setCells("B3", TABLE));

  test("one cell grows to its region; a larger selection stays as it is", async () => {
    await host.setCells("B1", [["A title"]]);
    expect(await select("C4")).toEqual({
      at: "B3:D6",
      pickedColumns: [0, 1, 2],
      grown: true,
      clickedColumn: 1,
      clickedRow: 1,
    });
    await host.dragCells("B3", "C5");
    expect(summary(await call("findSelectedData"))).toEqual({
      at: "B3:C5",
      pickedColumns: [0, 1],
      grown: false,
    });
  });

  test("one cell grows to its table, not to the cells that touch it", async () => {
    await host.setCells("E4", [["a remark"]]);
    await host.addTable("Sales", "B3:D6", { showTotals: true });
    const table = { name: "Sales", hasHeaderRow: true, hasTotalsRow: true };
    expect(await select("C4")).toMatchObject({ at: "B3:D6", table });
    expect((await select("B4:D5")).table).toEqual({
      name: "Sales",
      hasHeaderRow: false,
      hasTotalsRow: false,
    });
    expect(summary(await call("findDataAt", "sales"))).toMatchObject({ at: "B3:D6", table });
  });

  test.each([
    ["A:C", "B3:C6", [0, 1]],
    ["1:1048576", "B3:D6", [0, 1, 2]],
    ["4:5", "B4:D5", [0, 1, 2]],
    ["D:D,B:B", "B3:D6", [0, 2]],
    ["B3:B6,D3:D5", "B3:D6", [0, 2]],
  ])("%s is trimmed to %s, selected or typed", async (address, at, pickedColumns) => {
    expect(await select(address)).toEqual({ at, pickedColumns, grown: false });
    expect(summary(await call("findDataAt", address))).toEqual({ at, pickedColumns, grown: false });
  });

  test("a typed address may name a sheet or a defined name", async () => {
    await host.addSheet("Bob's, 2");
    await host.setCells("'Bob''s, 2'!A1", TABLE);
    expect((await call("findDataAt", "='Bob''s, 2'!$A$1:$B$4")).range).toMatchObject({
      sheetName: "Bob's, 2",
      columnCount: 2,
    });
    await host.defineName("Firsts", "Data!$B$3:$B$6");
    expect(summary(await call("findDataAt", "Firsts")).at).toBe("B3:B6");
  });

  test("empty cells and bad addresses are refused", async () => {
    await expect(select("H20")).rejects.toThrow("no-data:");
    await expect(call("findDataAt", "Nowhere!A1")).rejects.toThrow(
      'bad-address: There is no sheet named "Nowhere"',
    );
    for (const address of ["", "A0", "unknown", "A1:B2:"]) {
      await expect(call("findDataAt", address)).rejects.toThrow("bad-address:");
    }
  });

  test("a stored range follows a renamed sheet and reports a deleted one", async () => {
    const { range } = await call("findDataAt", "B3");
    await host.renameSheet("Data", "Renamed");
    expect(await call("refreshRange", range)).toEqual({ ...range, sheetName: "Renamed" });
    await host.addSheet("Data");
    await host.deleteSheet("Renamed");
    await expect(call("refreshRange", range)).rejects.toThrow("sheet-deleted:");
    await expect(call("readRange", range, ANY_SIZE)).rejects.toThrow("sheet-deleted:");
  });

  test("a cell being edited is named as the cause, and the next try works", async () => {
    await host.typeInCell("B4", "12", { commit: false });
    await expect(call("findSelectedData")).rejects.toThrow("edit-mode: A cell is being edited");
    await host.page.keyboard.press("Escape");
    expect((await select("B4")).at).toBe("B3:D6");
  });
});

describe("reading", () => {
  test("every kind of cell, hidden rows and date columns", async () => {
    const cells = [
      ["when", "what", "share"],
      [45000, "#N/A", 0.1 + 0.2],
      [45001, { error: "#N/A" }, null],
      [45002, true, 0],
    ];
    const range = await enter("B2", cells);
    await host.setFormat("B3:B5", { numberFormat: "yyyy-mm-dd" });
    await host.setFormat("D3:D5", { numberFormat: '0.0 "days"' });
    await host.hideRows([1, 3, 5]);
    expect(await call("readRange", range, ANY_SIZE)).toEqual({
      cells,
      hiddenRows: [1, 3],
      numberFormats: ["yyyy-mm-dd", "General", '0.0 "days"'],
      dateColumns: [0],
    });
  });

  test("a range past the limit is refused without a request", async () => {
    const range = { ...(await enter("A1", TABLE)), rowCount: 1_000_000 };
    const before = await host.activity();
    await expect(call("readRange", range, { maxCells: 2_000_000 })).rejects.toThrow(
      "too-large: Data!A1:C1000000 has 3,000,000 cells and the limit is 2,000,000.",
    );
    expect(await host.activity()).toEqual(before);
  });

  test("long text is read in smaller pieces; a single row past the limit is explained", async () => {
    const cells = Array.from({ length: 400 }, (_, i) => [i, String(i).padEnd(15_000, "é")]);
    const range = await enter("A1", cells);
    const before = await host.activity();
    expect(await call("readCells", range, ANY_SIZE)).toEqual(cells);
    expect((await host.activity()).refused).toBeGreaterThan(before.refused);
    await host.setSwitches({ payloadLimit: 20_000 });
    await expect(call("readCells", range, ANY_SIZE)).rejects.toThrow("payload:");
  });

  test("a long read reports progress and can be cancelled", async () => {
    const range = { ...(await enter("A1", TABLE)), rowCount: 100_000 };
    const outcome = await host.pane.evaluate(async (range) => {
      const controller = new AbortController();
      const progress = [];
      const onProgress = (fraction) => progress.push(fraction) === 2 && controller.abort();
      const options = { maxCells: 1e6, signal: controller.signal, onProgress };
      return [await window.fixture.readRange(range, options).catch((error) => error.name), progress];
    }, range);
    expect(outcome).toEqual(["AbortError", [expect.closeTo(1 / 3), expect.closeTo(2 / 3)]]);
  });
});

test("a stored range finds its sheet by id, or by name if the id has changed", async () => {
  const range = await enter("B2", [[1], [2]]);
  expect(await call("refreshRange", { ...range, sheetId: "{of another session}" })).toEqual(range);
  await host.renameSheet("Data", "Sales");
  await host.addSheet("Data");
  expect(await call("refreshRange", range)).toEqual({ ...range, sheetName: "Sales" });
  await expect(call("refreshRange", { ...range, sheetId: "gone", sheetName: "Gone" })).rejects.toThrow(
    "sheet-deleted",
  );
});

test.each([
  [".", "M/d/yyyy", { decimal: "point", dates: "MDY" }],
  [",", "dd.MM.yyyy", { decimal: "comma", dates: "DMY" }],
  ["٫", "yyyy/MM/dd", {}],
])("the locale of %j and %j is asked for once", async (decimalSeparator, shortDatePattern, locale) => {
  await host.setSwitches({ decimalSeparator, shortDatePattern });
  await host.reloadPane();
  expect(await call("workbookLocale")).toEqual(locale);
  await host.setSwitches({ stalled: true });
  expect(await call("workbookLocale")).toEqual(locale);
});

test("the locale is not waited for, and is known once Excel answers", async () => {
  await host.reloadPane();
  await host.setSwitches({ stalled: true });
  expect(await call("workbookLocale")).toEqual({});
  await host.setSwitches({ stalled: false });
  await poll(
    () => call("workbookLocale"),
    ({ decimal }) => decimal === "point",
  );
});

describe("blank cells in a formula's argument", () => {
  const blanksAt = (address, cells = []) =>
    host.pane.evaluate(
      async ([address, cells]) => {
        const found = await window.fixture.findBlankCells(address);
        return found === "unknown" ? found : [found.rowCount, ...cells.map(([r, c]) => found.isBlank(r, c))];
      },
      [address, cells],
    );

  test("tells blanks from zeros, inside and outside the cells in use", async () => {
    await host.setCells("B2", [
      [0, null],
      [null, 0],
    ]);
    const cells = [
      [0, 0],
      [1, 1],
      [1, 2],
      [2, 1],
      [2, 2],
      [900_000, 1],
    ];
    expect(await blanksAt("Data!A:C", cells)).toEqual([1_048_576, true, false, true, true, false, true]);
    expect(await blanksAt("Data!C3", [[0, 0]])).toEqual([1, false]);
    expect(await blanksAt("Data!H1:H2", [[1, 0]])).toEqual([2, true]);
  });

  test.each([undefined, "", "A1:A5", "Gone!A1:A5", "[Book2]Data!A1", "Data!A1,Data!B1"])(
    "is unknown for %j",
    async (address) => {
      expect(await blanksAt(address)).toBe("unknown");
    },
  );

  test("calls that come together share one read, but none joins a read that is under way", async () => {
    await host.setCells("A1", [[0], [0]]);
    const requestsFor = async (count) => {
      const before = (await host.activity()).requests;
      await host.pane.evaluate(
        (length) => Promise.all(Array.from({ length }, () => window.fixture.findBlankCells("Data!A1:A2"))),
        count,
      );
      return (await host.activity()).requests - before;
    };
    const single = await requestsFor(1);
    expect(await requestsFor(50)).toBe(single);

    await host.setSwitches({ stalled: true });
    const before = (await host.activity()).requests;
    const first = blanksAt("Data!A1:A2");
    await poll(host.activity, ({ requests }) => requests > before);
    const second = blanksAt("Data!A1:A2");
    await host.setSwitches({ stalled: false });
    await Promise.all([first, second]);
    expect((await host.activity()).requests - before).toBe(2 * single);
  });

  test("waits for the end of an edit instead of giving up", async () => {
    await host.setSwitches({ editMode: true });
    const before = await host.activity();
    const answer = blanksAt("Data!A1", [[0, 0]]);
    await poll(host.activity, ({ requests }) => requests > before.requests);
    await host.setSwitches({ editMode: false });
    expect(await answer).toEqual([1, true]);
  });
});
