import { type Cell, cents, names, related, table } from "../../test/support/check-tables";
import { checkTable } from ".";

describe("groups", () => {
  const shifted = (label: (apart: boolean) => string) =>
    table(200, (random) => {
      const [length, width, depth] = related(random);
      const apart = random.uniform() < 0.25;
      return [length, width, cents(depth + (apart ? 25 : 0)), label(apart), apart] as Cell[];
    });

  test("rows that are off together are a group, not mistakes", () => {
    const rows = shifted(() => "Box");
    const { cells, groups, summary } = checkTable(
      rows.map((row) => row.slice(0, 4)),
      { names },
    );
    expect(cells).toEqual([]);
    expect(groups).toMatchObject([
      {
        rows: rows.flatMap((row, at) => (row[4] ? [at] : [])),
        description: expect.stringContaining("high Depth"),
      },
    ]);
    expect(summary).toContain("separate group");
  });

  test("large houses that sold cheaply are a group, though a bend could reach them", () => {
    const rows = table(120, (random, row) => {
      const area = Math.round(row % 8 === 3 ? 205 + 30 * random.uniform() : 55 + 115 * random.uniform());
      const age = 1 + random.integer(55);
      return [
        area,
        age,
        Math.round(60 + 2.4 * area - 1.5 * age + 14 * random.normal() - (area > 200 ? 230 : 0)),
      ];
    });
    expect(checkTable(rows)).toMatchObject({
      cells: [],
      groups: [{ rows: rows.flatMap(([area], row) => (area > 200 ? [row] : [])) }],
    });
  });

  test("a group that the table names is no news", () => {
    const rows = shifted((apart) => (apart ? "Crate" : "Box")).map((row) => row.slice(0, 4));
    expect(checkTable(rows)).toMatchObject({ cells: [], groups: [] });
  });

  test("a tenth of a column that slipped is listed cell by cell", () => {
    const rows = table(200, related);
    const slipped = rows.flatMap((_, row) => (row % 10 === 3 ? [row] : []));
    for (const row of slipped) rows[row][0] *= 10;
    expect(checkTable(rows)).toMatchObject({ outliers: slipped, groups: [] });
  });

  test("a block of odd rows does not vouch for itself", () => {
    const block = (size: number) => Array.from({ length: size }, (_, row) => row);
    const slipped = table(100, (random, row) => [related(random)[0] * (row < 5 ? 10 : 1)]);
    expect(checkTable(slipped).outliers).toEqual(block(5));
    const apart = table(75, (random, row) =>
      [0, 1].map(() => cents(row < 14 ? 25 + random.normal() : 3.5 * random.uniform())),
    );
    expect(checkTable(apart)).toMatchObject({ cells: [], groups: [{ rows: block(14) }] });
  });

  test("a row of totals is left out", () => {
    const rows = table<Cell[]>(12, (random, row) => [`Item ${row}`, ...related(random)]);
    rows.push([
      "Total",
      ...[1, 2, 3].map((column) => rows.reduce((sum, row) => sum + Number(row[column]), 0)),
    ]);
    expect(checkTable(rows)).toMatchObject({
      cells: [],
      warnings: [expect.stringContaining("last row holds totals")],
    });
  });
});
