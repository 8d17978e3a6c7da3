import { seededRandom } from "../core/random";
import { findColumnRoles, findRowRoles, type TableColumn } from "./index";

type Row = (string | number | null)[];

function columnsOf(rows: Row[], names: string[] = []): TableColumn[] {
  return rows[0].map((_, at) => {
    const cells = rows.map((row) => row[at]);
    const levels = [...new Set(cells.filter((cell) => typeof cell === "string"))];
    const values = Float64Array.from(cells, (cell) =>
      typeof cell === "string" ? levels.indexOf(cell) : (cell ?? NaN),
    );
    return { name: names[at] ?? `x${at + 1}`, values, levels: levels.length > 0 ? levels : undefined };
  });
}

/** Lines of amounts, under labels that no language would call a total. */
function lines(count: number, width = 3, seed = 1, size = 5000): Row[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, row) => [
    `Line ${seed}.${row}`,
    ...Array.from({ length: width }, () => Math.round(size * (0.5 + random.uniform()))),
  ]);
}

const combined = (label: string, rows: Row[], of: (values: number[]) => number): Row =>
  rows[0].map((_, at) => (at === 0 ? label : of(rows.map((row) => Number(row[at])))));
const add = (values: number[]) => values.reduce((sum, value) => sum + value);
const sumOf = (rows: Row[], label = "Kaikki") => combined(label, rows, add);
const totalsIn = (rows: Row[]) => findRowRoles(columnsOf(rows)).totals;
const partsIn = (rows: Row[]) => Object.fromEntries(totalsIn(rows).map(({ line, parts }) => [line, parts]));

describe("totals are known because they add up", () => {
  const [first, second] = [lines(3), lines(4, 3, 2)];

  test("subtotals and their total, under any label", () => {
    const rows = [...first, sumOf(first), ...second, sumOf(second), sumOf([...first, ...second])];
    expect(partsIn(rows)).toEqual({ 3: [0, 1, 2], 8: [4, 5, 6, 7], 9: [3, 8] });
  });

  test("parents above their parts", () => {
    const rows = [sumOf([...first, ...second]), sumOf(first), ...first, sumOf(second), ...second];
    expect(partsIn(rows)).toEqual({ 0: [1, 5], 1: [2, 3, 4], 5: [6, 7, 8, 9] });
  });

  test("a difference of two totals", () => {
    const rest = combined("Jäljellä", [sumOf(first), sumOf(second)], ([income, costs]) => income - costs);
    expect(totalsIn([...first, sumOf(first), ...second, sumOf(second), rest])[2]).toEqual({
      line: 9,
      kind: "difference",
      parts: [3, 8],
      signs: [1, -1],
    });
  });

  test("profit under income and costs is the difference, and income no parent", () => {
    const [income, costs] = [lines(1, 6, 1, 90_000)[0], lines(1, 6, 2)[0]];
    const profit = combined("Gewinn", [income, costs], ([more, less]) => more - less);
    expect(totalsIn([income, costs, profit])).toMatchObject([{ line: 2, kind: "difference" }]);
  });

  test("an average under a total, and an extreme that is called one", () => {
    const body = lines(9);
    const mean = combined("Keskim.", body, (values) => Math.round(add(values) / 9));
    const rows = [...body, sumOf(body), mean, combined("Max", body, (values) => Math.max(...values))];
    expect(totalsIn(rows).map(({ kind }) => kind)).toEqual(["sum", "summary", "summary"]);
  });

  test.each([1e-6, 1, 1e9])("parts that were rounded after adding, in units of %d", (unit) => {
    const random = seededRandom(4);
    const exact = lines(12).map((row) =>
      row.map((cell, at) => (at > 0 ? Number(cell) + random.uniform() : cell)),
    );
    const shown = (cell: Row[number]) =>
      typeof cell === "number" ? Number((Math.round(cell) * unit).toPrecision(12)) : cell;
    expect(Object.keys(partsIn([...exact, sumOf(exact)].map((row) => row.map(shown))))).toEqual(["12"]);
  });

  test("totals over every second row", () => {
    const [plan, fact] = [lines(4), lines(4, 3, 2)].map((rows) => [...rows, sumOf(rows)]);
    const rows = plan.flatMap((row, at) => [
      [...row, "Plan"],
      [...fact[at], "Fact"],
    ]);
    expect(partsIn(rows)).toEqual({ 8: [0, 2, 4, 6], 9: [1, 3, 5, 7] });
  });

  test("a total of amounts that rise in even steps", () => {
    const body = Array.from({ length: 20 }, (_, row) => [`Line ${row}`, 100 + 7 * row]);
    expect(Object.keys(partsIn([...body, sumOf(body)]))).toEqual(["20"]);
  });

  test("a memo line among the parts is none of them", () => {
    const body = lines(5);
    const memo = combined("of which", [body[1]], ([value]) => Math.round(value * 0.37));
    expect(partsIn([...body.slice(0, 2), memo, ...body.slice(2), sumOf(body)])).toEqual({
      6: [0, 1, 3, 4, 5],
    });
  });

  test("a single column stays known when one part has slipped", () => {
    const body = lines(8, 1);
    const rows = [...body.with(2, ["Slip", 10 * Number(body[2][1])]), sumOf(body)];
    expect(Object.keys(partsIn(rows))).toEqual(["8"]);
  });

  test("every subtotal of a long ledger", () => {
    const blocks = Array.from({ length: 150 }, (_, block) => lines(3 + (block % 7), 2, block + 1, 90_000));
    expect(totalsIn(blocks.flatMap((block) => [...block, sumOf(block)]))).toHaveLength(150);
  });
});

describe("data is not taken for totals", () => {
  test.each(["Total", "Total Fitness", "Mean Well", "Average"])("a last row called %s", (name) => {
    const rows = lines(20);
    expect(totalsIn(rows.with(19, rows[19].with(0, name)))).toEqual([]);
  });

  test("a threefold dilution in triplicate", () => {
    const doses = Array.from({ length: 24 }, (_, row) =>
      Number((1000 / 3 ** Math.floor(row / 3)).toFixed(3)),
    );
    expect(totalsIn(doses.map((dose, row) => [dose, 3 - row / 9 + (row % 3) / 50]))).toEqual([]);
  });

  test("small counts, round amounts and proportional columns add up only by chance", () => {
    for (let seed = 1; seed <= 30; seed++) {
      const random = seededRandom(seed);
      const draw = (most: number) => 1 + Math.floor(most * random.uniform());
      const makers = [
        () => [draw(5), draw(5), draw(5)],
        () => [500 * draw(12)],
        () => new Array<number>(12).fill(100 * draw(30)),
        (size = draw(60)) => [size, size * 1.19, size * 7.35],
      ];
      for (const make of makers) expect(totalsIn(Array.from({ length: 40 }, () => make()))).toEqual([]);
    }
  });
});

test("a margin and a growth are rates of the lines above", () => {
  const [sales, costs, staff] = lines(3, 8);
  const margin = combined("A", [costs, sales], ([part, whole]) => Number((part / whole).toFixed(3)));
  const growth = staff.map((cell, at) =>
    at < 2 ? ["B", null][at] : 100 * (Number(cell) / Number(staff[at - 1]) - 1),
  );
  expect(findRowRoles(columnsOf([sales, costs, margin, staff, growth])).rates).toEqual([
    { line: 2, first: 1, second: 0, scale: 1, less: 0 },
    { line: 4, first: 3, second: undefined, scale: 100, less: 1 },
  ]);
});

describe("cross tables", () => {
  const random = seededRandom(1);
  const about = (size: number) => Math.round(size * (1 + 0.08 * random.normal()));
  const SIZES = [900, 52_000, 310, 7400, 18_000, 2600];
  const rolesOf = (rows: Row[], names?: string[]) => {
    const columns = columnsOf(rows, names);
    return findColumnRoles(columns, [...columns.keys()], Int32Array.from(rows.keys()));
  };

  test("months are one block around their quarters, without headings", () => {
    const rows = SIZES.map((size) => {
      const quarters = [0, 1].map(() => [size, size, size].map(about));
      return [...quarters.flatMap((months) => [...months, add(months)]), add(quarters.flat())];
    });
    const { crossTables, totals } = rolesOf(rows);
    expect(crossTables).toEqual([{ columns: [0, 1, 2, 4, 5, 6] }]);
    expect(totals.map(({ line, parts }) => [line, parts])).toEqual([
      [3, [0, 1, 2]],
      [7, [4, 5, 6]],
      [8, [3, 7]],
    ]);
  });

  test("interleaved measures are a block each", () => {
    const rows = SIZES.map((size, row) =>
      [0, 1, 2, 3].flatMap(() => [about(size), about(200 + 100 * row) / 10]),
    );
    expect(
      rolesOf(rows)
        .crossTables.map(({ columns }) => columns.join())
        .sort(),
    ).toEqual(["0,2,4,6", "1,3,5,7"]);
  });

  test("unlike measures are none", () => {
    const rows = SIZES.map((size) => [about(170), about(size), about(40), about(size * 30), about(9000)]);
    expect(rolesOf(rows).crossTables).toEqual([]);
  });
});
