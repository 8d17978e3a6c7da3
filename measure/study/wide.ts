// Wide tables, where hardly any random start is free of outliers.
import { seededRandom } from "../../engine/core/random";
import { formatCount } from "../../engine/core/wording";
import { fitMcd } from "../../engine/multivariate";
import { fitLts, fitMM } from "../../engine/regression";
import { markdownTable } from "../../test/support/markdown";
import { type Part, percent, replicatesOf } from "./experiment";

const ROWS = 2000;
const BAD = ROWS / 4;
const DISTANCE = 10;
const METHODS = ["LTS", "MM", "MCD"] as const;

const cells = [10, 25, 50].flatMap((columns) =>
  (["one column", "every column"] as const).map((moved) => ({
    id: `wide ${columns} ${moved}`,
    labels: [`${formatCount(ROWS)} × ${columns}`, moved],
    effort: 0.05,
    run(seed: number) {
      const random = seededRandom(seed);
      const x = Array.from({ length: ROWS }, () => Array.from({ length: columns }, random.normal));
      const y = x.map((row) => row.reduce((sum, value) => sum + value, 0.1 * random.normal()));
      for (const row of x.slice(0, BAD)) {
        if (moved === "one column") row[seed % columns] += DISTANCE;
        else row.forEach((value, column) => (row[column] = value + DISTANCE / Math.sqrt(columns)));
      }
      const fits = [fitLts({ x, y }, { seed }), fitMM({ x, y }, { seed }), fitMcd(x, { seed })];
      return Object.fromEntries(
        fits.map(({ outliers }, place) => [
          METHODS[place],
          Number(outliers.filter((row) => row < BAD).length > BAD / 2),
        ]),
      );
    },
  })),
);

export const wideTables: Part = {
  cells,
  report(resultOf) {
    const lines = cells.map((cell) => [
      ...cell.labels,
      replicatesOf(resultOf(cell)),
      ...METHODS.map((method) => percent(resultOf(cell)[method], 0)),
    ]);
    const table = markdownTable(["Data", "Moved in", "Samples", ...METHODS], lines);
    return { markdown: `Samples in which most of the moved rows are flagged, %\n\n${table}` };
  },
};
