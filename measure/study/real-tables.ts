// The automatic fit on real regressions, with mistakes planted in the response.
import { fitAuto } from "../../engine/auto";
import { markdownTable } from "../../test/support/markdown";
import type { Cell, Part } from "./experiment";
import { f1, plantInResponse, realTables, RESPONSE_MISTAKES, TABLES_ABSENT } from "./planting";

const cells = realTables().map(({ name, x, y }): Cell => {
  let untouched: number | undefined;
  return {
    id: `real table ${name}`,
    effort: 0.002,
    run(seed) {
      untouched ??= fitAuto({ x, y }).outliers.length / y.length;
      const scores = RESPONSE_MISTAKES.map((mistake, place) => {
        const planted = plantInResponse(y, mistake, seed + place);
        return [mistake, f1(fitAuto({ x, y: planted.y }).outliers, planted.rows)];
      });
      return { untouched, ...Object.fromEntries(scores) };
    },
  };
});

export const realResponses: Part = {
  cells,
  report(resultOf) {
    if (cells.length === 0) return { markdown: TABLES_ABSENT };
    const summary = (measure: string, factor: number, digits: number): string => {
      const values = cells.map((cell) => factor * resultOf(cell)[measure].mean);
      const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
      const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
      return `${mean.toFixed(digits)} (${Math.sqrt(variance / values.length).toFixed(digits)})`;
    };
    const table = markdownTable(
      ["Method", "Untouched rows flagged, %", ...RESPONSE_MISTAKES.map((mistake) => `F1, ${mistake}`)],
      [
        [
          "fitAuto",
          summary("untouched", 100, 2),
          ...RESPONSE_MISTAKES.map((mistake) => summary(mistake, 1, 3)),
        ],
      ],
    );
    return { markdown: `Means over ${cells.length} real tables; errors are between tables\n\n${table}` };
  },
};
