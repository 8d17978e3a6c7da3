import { runOnSheet } from "../../../test/support/open-sheet";
import { entriesOf } from "../analysis/entries";
import { Context } from "../analysis/context";
import { DECISIONS_KEY, parseDecisions, toStoredDecisions } from "./decision-format";
import { digestAt, digestOf, fingerprintOf } from "./fingerprint";
import { cellsOf, countsOf, reviewOf } from "./review";
import versionOne from "./version-1.json";

const AT = "2026-03-02T12:00:00.000Z";
const SHOPS = ["Ash", "Birch", "Cedar", "Dale", "Elm", "Fern", "Gorse", "Hazel"];
const TABLE = [["Shop", "Staff", "Sales"], ...SHOPS.map((shop, at) => [shop, 3 + at, 100 + 10 * at])];
const withSales = (sales, table = TABLE) => table.map((row) => row.with(2, sales[row[0]] ?? row[2]));
const upsideDown = ([headings, ...rows]) => [headings, ...rows.toReversed()];

/** A result that lists every value of the last column above 500, whatever the engine would. */
async function listing(cells, cause?) {
  const { selection, analysis } = await runOnSheet({ cells }, `A1:C${cells.length}`);
  const table = new Context(selection).table({ rows: analysis.sourceRows });
  const suspects = Array.from(analysis.sourceRows, (record, row) => ({ row, value: cells[record][2] }))
    .filter(({ value }) => value > 500)
    .map((cell) => ({ ...cell, column: 2, expected: 100, low: 0, high: 500, reason: "High.", cause }));
  const entries = entriesOf(table, analysis.labelColumns, suspects);
  const printOf = (cell) => ({ ...fingerprintOf(selection, analysis.labelColumns, cell), at: AT });
  const review = ({ accepted = [], mended = [], rowSets = [] }, lastCheck?) =>
    reviewOf(selection, { ...analysis, entries, rowSets }, { accepted, mended }, lastCheck);
  return { selection, cells: cellsOf(entries), prints: cellsOf(entries).map(printOf), review };
}

const open = ({ analysis }) => analysis.entries.map(({ address }) => address);

describe("an accepted cell", () => {
  const first = withSales({ Birch: 900 });
  test.each([
    ["stays accepted", first, []],
    ["outlasts sorting", upsideDown(first), []],
    ["outlasts a new row above it", first.toSpliced(1, 0, ["Alder", 2, 90]), []],
    ["outlasts an edit beside it", first.with(2, ["Birch", 40, 900]), []],
    ["outlasts the noise of a sum in another order", withSales({ Birch: 900.0000000000001 }), []],
    ["lapses when its value changes", withSales({ Birch: 901 }), ["C3"]],
    ["does not pass to another row", withSales({ Elm: 900 }), ["C6"]],
    ["does not cover the same value in another row", withSales({ Ash: 900, Birch: 900 }), ["C2"]],
    ["does not cover a namesake", first.toSpliced(1, 0, ["Birch", 2, 900]), ["C2"]],
  ])("%s", async (_, later, listed) => {
    const { prints } = await listing(first);
    expect(open((await listing(later)).review({ accepted: prints }))).toEqual(listed);
  });

  test("in a row without a name is known by the cells beside it", async () => {
    const nameless = (table) => table.map((row, at) => row.with(0, at ? 7.5 + row[1] ** 2 : "Area"));
    const { prints } = await listing(nameless(first));
    const later = await listing(upsideDown(nameless(withSales({ Birch: 900, Hazel: 900 }))));
    expect([prints[0].row.name, open(later.review({ accepted: prints }))]).toEqual([[], ["C2"]]);
  });

  test("leaves the headline, the charts' outliers and its entry", async () => {
    const { prints, review } = await listing(withSales({ Ash: 700, Birch: 900, Elm: 800 }), {
      reason: "All.",
    });
    const some = review({ accepted: [prints[0]] });
    expect([some.analysis.headline, some.analysis.entries.map(({ text }) => text), countsOf(some)]).toEqual([
      "2 cells are worth checking, in Sales.",
      ["C3 Sales, Birch and 1 more cell: 900. All."],
      ["1 accepted."],
    ]);
    const { legend, ofRow } = some.analysis.classes;
    expect(legend[ofRow[0]].label).toBe("Accepted");
    expect(review({ accepted: prints }).analysis.headline).toMatch(/^No cell .* but for what you accepted\./);
    const rowSets = [{ label: "Mark the group", rows: Int32Array.of(4, 5) }];
    expect(review({ accepted: prints, rowSets }).analysis.headline).toMatch(/^No single cell stands out/);
  });
});

test("accepting all like it takes in later cells with that value, and no others", async () => {
  const { selection, cells } = await listing(withSales({ Ash: 999 }));
  const accepted = [{ cell: digestAt(selection, cells[0]), at: AT }];
  const review = (await listing(withSales({ Ash: 999, Dale: 999, Elm: 998 }))).review({ accepted });
  expect([open(review), countsOf(review)]).toEqual([["C6"], ["2 accepted."]]);
});

test("what the last check did not list is new, and comes first", async () => {
  const { prints } = await listing(withSales({ Ash: 700, Birch: 900 }));
  const { review } = await listing([...withSales({ Ash: 700, Birch: 910 }), ["Ivy", 11, 700]]);
  const now = review({}, { listed: prints, at: AT });
  expect([open(now), countsOf(now)]).toEqual([
    ["C3", "C10", "C2"],
    ["2 new since the last check, on 2 Mar 2026."],
  ]);
  expect(countsOf(review({}))).toEqual([]);
});

describe("stored decisions", () => {
  test("a digest ends in the 32 bits of FNV-1a", () => {
    // From the test vectors of Fowler, Noll and Vo.
    expect(parseInt(digestOf("foobar"), 36) % 2 ** 32).toBe(0xbf9cf968);
  });

  test("version 1, as workbooks hold it, opens whole, finds its cells and is written back the same", async () => {
    expect(DECISIONS_KEY).toBe("robust-analysis.decisions");
    const { state, sheets } = parseDecisions(versionOne);
    expect([state, toStoredDecisions(sheets)]).toEqual(["sound", versionOne]);
    const later = upsideDown(withSales({ Ash: 999, Birch: 900, Cedar: 700, Dale: 800 }));
    const review = (await listing(later)).review(sheets[0], sheets[0].checks[0]);
    expect([open(review), countsOf(review)]).toEqual([
      ["C6", "C7"],
      ["1 new since the last check, on 2 Mar 2026. 2 accepted. 1 mended."],
    ]);
    expect(review.mended).toMatchObject([{ address: "C5", rowName: "Elm", decision: { was: 1400 } }]);
  });

  test("an acceptance holds no name and no value", async () => {
    const { prints } = await listing(withSales({ Birch: 987_654 }));
    expect(JSON.stringify(prints)).not.toMatch(/Birch|Sales|Staff|987/);
  });

  test.each([
    [undefined, "sound", 0],
    [{ version: 2 }, "newer", 0],
    ["{not json", "damaged", 0],
    [{ version: 1, sheets: [{ ...versionOne.sheets[0], mended: [{}] }, ...versionOne.sheets] }, "damaged", 1],
  ])("%j is %s", (stored, state, count) => {
    expect([parseDecisions(stored).state, parseDecisions(stored).sheets.length]).toEqual([state, count]);
  });
});
