// The automatic fit on the papers' ground, and on clean data that is rounded, counted or rated.
import { fitAuto, predictAuto } from "../../engine/auto";
import { type Random, seededRandom } from "../../engine/core/random";
import { formatCount } from "../../engine/core/wording";
import { markdownTable } from "../../test/support/markdown";
import { regressionSample } from "../../test/support/synthetic";
import { type Cell, type Part, percent, replicatesOf } from "./experiment";

export type LabelledCell = Cell & { readonly label: string };

/** @param measures each heading, by the name of its measure */
export function tableOf(
  title: string,
  measures: Record<string, string>,
  cells: readonly LabelledCell[],
): Part {
  return {
    cells,
    report(resultOf) {
      const lines = cells.map((cell) => [
        cell.label,
        formatCount(replicatesOf(resultOf(cell))),
        ...Object.keys(measures).map((measure) => percent(resultOf(cell)[measure])),
      ]);
      return {
        markdown: `${title}\n\n${markdownTable(["Data", "Samples", ...Object.values(measures)], lines)}`,
      };
    },
  };
}

const effortFor = (rows: number): number => Math.min(1, 100 / rows + 0.1);

function normalCell([rows, predictors]: number[]): LabelledCell {
  const label = `${formatCount(rows)} × ${predictors}`;
  return {
    id: `automatic normal ${label}`,
    label,
    effort: effortFor(rows),
    run(seed) {
      // Half the samples are moved clear of 0, which opens roots and logarithms to the choice.
      const offset = seed % 2 === 0 ? 0 : 4;
      const sample = regressionSample({ rows: rows + 1, predictors, seed });
      const [point, ...x] = sample.x.map((row) => row.map((value) => value + offset));
      const [next, ...y] = sample.y.map((value) => value + offset * (predictors + 1));
      const fit = fitAuto({ x, y });
      const covers = (interval: "confidence" | "prediction", value: number): number => {
        const { low, high } = predictAuto(fit, [point], { interval });
        return Number(low[0] <= value && value <= high[0]);
      };
      return {
        any: Number(fit.outliers.length > 0),
        confidence: covers(
          "confidence",
          point.reduce((sum, value) => sum + value, 1 + offset),
        ),
        prediction: covers("prediction", next),
      };
    },
  };
}

export const automaticSize = tableOf(
  "The automatic fit on clean normal samples, %",
  {
    any: "Any flag",
    confidence: "95% confidence interval covers",
    prediction: "95% prediction interval covers",
  },
  // prettier-ignore
  [[5, 0], [5, 1], [8, 2], [12, 1], [20, 3], [30, 1], [30, 5], [55, 10], [100, 3], [200, 5], [1000, 4]].map(normalCell),
);

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let product = random.uniform(); product > Math.exp(-mean); count++) product *= random.uniform();
  return count;
}

const rating = (value: number): number => Math.max(1, Math.min(5, Math.round(value)));

/** A predictor and a response, from a standard normal and the row's number. */
const DISCRETE: Record<string, (normal: number, random: Random, row: number) => [number, number]> = {
  "Standards read to three decimals": (normal, _, row) => [row, Math.round(100 * row + 0.6 * normal) / 1000],
  "Rounded to one standard deviation": (normal, random) => [
    normal,
    Math.round(20 + 2 * normal + random.normal()),
  ],
  "Counts near 0.3": (normal, random) => [normal, poisson(0.3 * Math.exp(0.3 * normal), random)],
  "Counts near 3": (normal, random) => [normal, poisson(3 * Math.exp(0.5 * normal), random)],
  "Counts near 20": (normal, random) => [normal, poisson(20 * Math.exp(0.3 * normal), random)],
  "Ratings, mostly 5": (normal, random) => [
    rating(3 + normal),
    rating(5 + 0.7 * normal + 1.2 * random.normal()),
  ],
  "0/1 response": (normal, random) => [normal, Number(normal + random.normal() > 2)],
  "0/1 predictor": (normal, random) => [Number(normal > 1), 3 * Number(normal > 1) + random.normal()],
};

export const automaticDiscrete = tableOf(
  "The automatic fit on clean discrete data: samples with any flag, %",
  { 6: "6 rows", 30: "30 rows", 150: "150 rows" },
  Object.entries(DISCRETE).map(([label, draw]) => ({
    id: `automatic discrete ${label}`,
    label,
    effort: 0.4,
    run(seed) {
      const random = seededRandom(seed);
      const flagsAny = (length: number): number => {
        const rows = Array.from({ length }, (_, row) => draw(random.normal(), random, row));
        return Number(fitAuto({ x: rows.map(([x]) => [x]), y: rows.map(([, y]) => y) }).outliers.length > 0);
      };
      return { 6: flagsAny(6), 30: flagsAny(30), 150: flagsAny(150) };
    },
  })),
);

const CONTAMINATIONS = {
  "30% shifted by 6σ": { outlierShare: 0.3, shift: 6 },
  "5% shifted by 5σ": { outlierShare: 0.05, shift: 5 },
  "20% moved 10σ in x": { outlierShare: 0.2, shift: 0, leverage: 10 },
  "20% moved 6σ in x": { outlierShare: 0.2, shift: 0, leverage: 6 },
};

export const automaticPower = tableOf(
  "The automatic fit on contaminated normal samples, %",
  { found: "Outliers found", swamped: "Good rows flagged" },
  Object.entries(CONTAMINATIONS).flatMap(([name, recipe]) =>
    // prettier-ignore
    [[60, 2], [100, 3], [200, 5], [1000, 4]].map(([rows, predictors]): LabelledCell => ({
      id: `automatic ${name} ${rows}`,
      label: `${name}, ${formatCount(rows)} × ${predictors}`,
      effort: 0.15 * effortFor(rows),
      run(seed) {
        const { x, y, outliers } = regressionSample({ rows, predictors, seed, ...recipe });
        const flagged = fitAuto({ x, y }).outliers;
        const found = flagged.filter((row) => row < outliers.length).length;
        return { found: found / outliers.length, swamped: (flagged.length - found) / (rows - outliers.length) };
      },
    })),
  ),
);
