// Series, given only their dates and values: real ones with spikes planted, and clean simulated ones.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fitAuto, predictAuto } from "../../engine/auto";
import { checkTable, examineTable } from "../../engine/check";
import { sampleRows, seededRandom } from "../../engine/core/random";
import { hasCode } from "../../engine/findings";
import { markdownTable } from "../../test/support/markdown";
import { type DATES, PROCESSES, simulatedSeries } from "../../test/support/simulated-series";
import { type LabelledCell, tableOf } from "./automatic";
import type { Cell, Part } from "./experiment";
import { f1, TABLES_FOLDER } from "./planting";

interface RealSeries {
  readonly name: string;
  readonly dates: string[];
  readonly y: number[];
  /** Of the remainder of a robust STL. */
  readonly spread: number;
}

const SPIKES = ["half", "six"] as const;

/** A copy with 2% of the rows times or over 1.5, or six spreads up or down, rounded as the series is. */
function plantSpikes(
  { y, spread }: RealSeries,
  kind: (typeof SPIKES)[number],
  seed: number,
): { y: number[]; rows: number[] } {
  const random = seededRandom(seed);
  const rows = Array.from(sampleRows(y.length, Math.ceil(0.02 * y.length), random));
  const decimals =
    [0, 1, 2, 3, 4, 5, 6].find((places) => y.every((value) => +value.toFixed(places) === value)) ?? 12;
  const planted = [...y];
  for (const row of rows) {
    const side = random.uniform() < 0.5 && (kind === "half" || y[row] > 6 * spread) ? -1 : 1;
    planted[row] = +(kind === "half" ? y[row] * 1.5 ** side : y[row] + side * 6 * spread).toFixed(decimals);
  }
  return { y: planted, rows };
}

const CHECKS: Record<string, (dates: number[], y: number[]) => number[]> = {
  fitAuto: (dates, y) => fitAuto({ x: dates.map((date) => [date]), y }).outliers,
  checkTable: (dates, y) => checkTable(dates.map((date, row) => [date, y[row]])).outliers,
};

const FILE = join(TABLES_FOLDER, "series.json");

const realCells = (existsSync(FILE) ? (JSON.parse(readFileSync(FILE, "utf8")) as RealSeries[]) : []).map(
  (series): Cell => {
    const dates = series.dates.map((date) => Date.parse(date) / 86_400_000 + 25_569);
    const untouched: Record<string, number> = {};
    return {
      id: `real series ${series.name}`,
      effort: 0.003,
      run: (seed) =>
        Object.fromEntries(
          Object.entries(CHECKS).flatMap(([name, check]) => [
            [`${name} untouched`, (untouched[name] ??= (100 * check(dates, series.y).length) / dates.length)],
            ...SPIKES.map((kind) => {
              const { y, rows } = plantSpikes(series, kind, seed);
              return [`${name} ${kind}`, f1(check(dates, y), rows)];
            }),
          ]),
        ),
    };
  },
);

export const realSeries: Part = {
  cells: realCells,
  report(resultOf) {
    if (realCells.length === 0) return { markdown: "Skipped: set REAL_TABLES to a folder with series.json." };
    const mean = (measure: string): string =>
      (realCells.reduce((sum, cell) => sum + resultOf(cell)[measure].mean, 0) / realCells.length).toFixed(2);
    const table = markdownTable(
      ["Method", "Untouched rows flagged, %", "F1, times or over 1.5", "F1, six spreads"],
      Object.keys(CHECKS).map((name) => [
        name,
        ...["untouched", ...SPIKES].map((measure) => mean(`${name} ${measure}`)),
      ]),
    );
    return { markdown: `Means over ${realCells.length} real series\n\n${table}` };
  },
};

const SHAPES: [keyof typeof DATES, number][] = [
  ["months", 36],
  ["months", 120],
  ["days", 200],
];

function cleanCell(
  process: keyof typeof PROCESSES,
  spacing: keyof typeof DATES,
  count: number,
): LabelledCell {
  const label = `${process}, ${count} ${spacing}`;
  return {
    id: `clean series ${label}`,
    label,
    effort: 0.4,
    run(seed) {
      const { dates, y } = simulatedSeries(process, spacing, count + 1, seed);
      const [next, nextDate] = [y.pop() ?? NaN, dates.pop() ?? NaN];
      const fit = fitAuto({ x: dates.map((date) => [date]), y });
      const { low, high } = predictAuto(fit, [[nextDate]], { interval: "prediction" });
      const { listed, remarks } = examineTable(dates.map((date, row) => [date, y[row]]));
      return {
        auto: Number(fit.outliers.length + (fit.form.series?.shifts.length ?? 0) > 0),
        check: Number(listed.length > 0 || remarks.some((remark) => hasCode(remark, "level shift"))),
        covered: Number(low[0] <= next && next <= high[0]),
      };
    },
  };
}

export const seriesSize = tableOf(
  "Clean simulated series, %",
  {
    auto: "fitAuto: a flag or a shift",
    check: "checkTable: the same",
    covered: "Next value within its 95% range",
  },
  (Object.keys(PROCESSES) as (keyof typeof PROCESSES)[]).flatMap((process) =>
    SHAPES.map(([spacing, count]) => cleanCell(process, spacing, count)),
  ),
);
