// The two papers on large data.
import { type Random, seededRandom } from "../../engine/core/random";
import { formatCount } from "../../engine/core/wording";
import { fitComedian, fitLts } from "../../engine/regression";
import { markdownTable } from "../../test/support/markdown";
import { type Cell, type Part, percent, replicatesOf } from "./experiment";
import { measureFlags } from "./measures";

/** Predictors with a standard deviation of 10, errors with 1, and every coefficient the same. */
function cleanData(
  rows: number,
  terms: number,
  coefficient: number,
  random: Random,
): { x: number[][]; y: number[] } {
  const x = Array.from({ length: rows }, () => Array.from({ length: terms - 1 }, () => 10 * random.normal()));
  return {
    x,
    y: x.map((row) => row.reduce((sum, value) => sum + coefficient * value, coefficient + random.normal())),
  };
}

/** Rousseeuw and Van Driessen (2006), Table 2: rows, the share of bad leverage points, and coefficients. */
const TABLE_2 = [
  [100, 0.4, 2, 3, 5],
  [500, 0.4, 2, 3, 5],
  [1000, 0.35, 2, 5, 10],
  [10_000, 0.4, 2, 5, 10],
  [50_000, 0.4, 2, 5],
];

const leverageCells = TABLE_2.flatMap(([rows, share, ...termCounts]) =>
  termCounts.map((terms) => ({
    id: `leverage ${rows} ${terms}`,
    labels: [formatCount(rows), terms, `${100 * share}%`],
    effort: rows > 10_000 ? 0.05 : 0.1,
    run(seed: number) {
      const random = seededRandom(seed);
      const data = cleanData(rows, terms, 1, random);
      for (let row = 0; row < share * rows; row++) data.x[row][0] = 100 + 10 * random.normal();
      // The fit to all the rows has a first slope near 0.
      return { robust: Number(Math.abs(fitLts(data, { seed }).coefficients[1] - 1) < 0.1) };
    },
  })),
);

export const fastLts: Part = {
  cells: leverageCells,
  report(resultOf) {
    const lines = leverageCells.map((cell) => [
      ...cell.labels,
      replicatesOf(resultOf(cell)),
      percent(resultOf(cell).robust, 0),
    ]);
    return {
      markdown: markdownTable(["Rows", "Coefficients", "Outliers", "Seeds", "Robust solution, %"], lines),
    };
  },
};

const SATMAN_METHODS = ["Satman's rule", "our Comedian", "our LTS"];

/** Satman (2013), Tables 4 and 5. A share of 0.5 stands for the most that the method allows, n − h. */
function satmanCell(
  space: "x" | "y",
  share: number,
  rows: number,
  terms: number,
): Cell & { labels: (string | number)[] } {
  const coverage = (rows >> 1) + ((terms + 1) >> 1);
  const bad = Math.min(Math.round(share * rows), rows - coverage);
  return {
    id: `satman ${space} ${share} ${rows} ${terms}`,
    labels: [`${space}, ${share < 0.5 ? `${100 * share}%` : "n − h"}`, terms, formatCount(rows)],
    effort: rows > 1000 ? 0.05 : 0.1,
    run(seed) {
      const random = seededRandom(seed);
      const { x, y } = cleanData(rows, terms, 5, random);
      const highest = y.slice(-coverage).reduce((most, value) => Math.max(most, value));
      for (let row = 0; row < bad; row++) {
        if (space === "y") y[row] = highest + 10 + 10 * random.normal();
        else x[row] = x[row].map((value) => value + 100 + 10 * random.normal());
      }
      const fits = [
        fitComedian({ x, y }, { rule: "satman", maxIterations: 10 }),
        fitComedian({ x, y }),
        fitLts({ x, y }, { seed }),
      ];
      return measureFlags(
        Object.fromEntries(fits.map((fit, place) => [SATMAN_METHODS[place], fit.outliers])),
        rows,
        bad,
      );
    },
  };
}

const CONTAMINATION = [
  ["x", 0.5],
  ["y", 0.2],
  ["y", 0.3],
  ["y", 0.4],
  ["y", 0.5],
] as const;
// The paper also has 100,000 rows, where enough samples to mean something cost too much.
const satmanCells = CONTAMINATION.flatMap(([space, share]) =>
  [5, 10].flatMap((terms) => [1000, 10_000].map((rows) => satmanCell(space, share, rows, terms))),
);

export const satman: Part = {
  cells: satmanCells,
  report(resultOf) {
    const lines = satmanCells.map((cell) => {
      const result = resultOf(cell);
      const rates = SATMAN_METHODS.flatMap((method) => {
        const found = result[`${method} found`];
        return [percent({ ...found, mean: 1 - found.mean }), percent(result[`${method} swamped`])];
      });
      return [...cell.labels, replicatesOf(result), ...rates];
    });
    const headings = SATMAN_METHODS.flatMap((method) => [`${method}: masked`, "swamped"]);
    return {
      markdown: `Rows masked and swamped, %\n\n${markdownTable(["Outliers", "Coefficients", "Rows", "Samples", ...headings], lines)}`,
    };
  },
};
