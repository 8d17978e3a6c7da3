import { fitLts, fitMcd, fitMM } from "..";
import { seededRandom } from "../core/random";

// A random start of 31 rows is free of these outliers one time in 7,000.
const [ROWS, COLUMNS, BAD] = [1000, 30, 250];

function wideTable(seed) {
  const { normal } = seededRandom(seed);
  const x = Array.from({ length: ROWS }, () => Array.from({ length: COLUMNS }, normal));
  const y = x.map((row) => row.reduce((sum, value) => sum + value, 0.1 * normal()));
  for (let row = 0; row < BAD; row++) x[row][7 * seed] += 15;
  return { x, y };
}

test.each([
  ["LTS", fitLts],
  ["MM", fitMM],
  ["MCD", ({ x }) => fitMcd(x)],
])("%s finds a quarter of the rows that are wrong in one column of 30", (_, fit) => {
  for (const seed of [1, 2, 3]) {
    const { outliers } = fit(wideTable(seed));
    expect(outliers.filter((row) => row < BAD)).toHaveLength(BAD);
    expect(outliers.length).toBeLessThan(BAD + 3);
  }
});
