import { seededRandom } from "../core/random";
import { checkTable } from ".";

test("names the cell whose decimal point slipped", () => {
  const random = seededRandom(1);
  const rows = Array.from({ length: 60 }, (_, row) => {
    const height = 170 + 10 * random.normal();
    return [`P${row}`, Math.round(height), Math.round(height - 100 + 5 * random.normal())];
  });
  rows[7][2] = 10 * Number(rows[7][2]);
  const { cells, outliers } = checkTable(rows, { names: ["Person", "Height", "Weight"] });
  expect(cells).toMatchObject([{ row: 7, column: 2, reason: expect.stringContaining("decimal point") }]);
  expect(outliers).toEqual([7]);
});
