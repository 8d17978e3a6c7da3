import { fitLts, fitMcd, fitMM } from "..";
import { seededRandom } from "../core/random";

// A random start of 31 rows is free of these outliers one time in 7,000.
const [ROWS, COLUMNS, BAD] = [1000, 30, 250];

const MOVES = {
  "one column": (row, seed) => (row[7 * seed] += 15),
  "every column, a little": (row) => row.forEach((_, column) => (row[column] += 2.5)),
};

function wideTable(seed, move) {
  const { normal } = seededRandom(seed);
  const x = Array.from({ length: ROWS }, () => Array.from({ length: COLUMNS }, normal));
  const y = x.map((row) => row.reduce((sum, value) => sum + value, 0.1 * normal()));
  for (let row = 0; row < BAD; row++) move(x[row], seed);
  if (seed === 3) x[0][4] = 1e300;
  return { x, y };
}

describe.each(Object.keys(MOVES))("with a quarter of the rows wrong in %s", (kind) => {
  test.each([
    ["LTS", fitLts],
    ["MM", fitMM],
    ["MCD", ({ x }) => fitMcd(x)],
  ])("%s finds them among 30 columns, even beside an absurd value", (_, fit) => {
    for (const seed of [1, 2, 3]) {
      const { outliers } = fit(wideTable(seed, MOVES[kind]));
      expect(outliers.filter((row) => row < BAD)).toHaveLength(BAD);
      expect(outliers.length).toBeLessThan(BAD + 3);
    }
  });
});
