// Torti, Perrotta, Atkinson and Riani (2011), "Benchmark testing of algorithms for very robust regression".
import { formatCount } from "../../engine/core/wording";
import { forwardSearch } from "../../engine/forward";
import { fitLms, fitLts, fitOls } from "../../engine/regression";
import { fitRegression } from "../../engine/methods/regression";
import { normalCutoff } from "../../engine/regression/flags";
import { markdownTable } from "../../test/support/markdown";
import { regressionSample } from "../../test/support/synthetic";
import { type Cell, type Part, percent, replicatesOf, type Summaries } from "./experiment";
import { type Flags, flagsBy, measureFlags } from "./measures";
import { type Panel, plotGrid } from "./plot";

const PUBLISHED = ["FS", "LMS", "LTS", "LMSR", "LTSR", "LTSRL", "LTSRF"];
const DEFAULTS = ["LTS", "S", "MM", "Comedian"];
const ours = (method: string): string => `our ${method}`;
const METHODS = [...PUBLISHED, ...DEFAULTS.map(ours)];
const PLOT_ROWS = [PUBLISHED, ["FS", ...DEFAULTS.map(ours)]];

type Data = { x: number[][]; y: number[] };

/** The paper's equation 6, from the raw flags: this saves repeating a search of 10,000 subsets. */
function reweightedFlags({ x, y }: Data, rawFlags: readonly number[]): number[] {
  const rejected = new Set(rawFlags);
  const kept = (_: unknown, row: number): boolean => !rejected.has(row);
  const { coefficients, residualSumOfSquares } = fitOls({ x: x.filter(kept), y: y.filter(kept) });
  const limit =
    normalCutoff(0.01 / y.length) * Math.sqrt(residualSumOfSquares / (y.length - rejected.size - 1));
  return y.flatMap((value, row) => {
    const fitted = x[row].reduce(
      (sum, entry, column) => sum + entry * coefficients[column + 1],
      coefficients[0],
    );
    return Math.abs(value - fitted) > limit ? [row] : [];
  });
}

function elementalFlags(data: Data): Flags {
  const raw = { rule: "bonferroni", algorithm: "elemental", reweight: false } as const;
  const [LMS, LTS] = [fitLms(data, raw).outliers, fitLts(data, raw).outliers];
  return { LMS, LTS, LMSR: reweightedFlags(data, LMS), LTSR: reweightedFlags(data, LTS) };
}

function allFlags(data: Data): Flags {
  const defaults = flagsBy(DEFAULTS, (method) => fitRegression(method, data));
  return {
    FS: forwardSearch(data).outliers,
    ...elementalFlags(data),
    LTSRL: fitLts(data, { rule: "bonferroni", starts: 500 }).outliers,
    LTSRF: fitLts(data, { rule: "bonferroni", algorithm: "iterated" }).outliers,
    ...Object.fromEntries(DEFAULTS.map((method) => [ours(method), defaults[method]])),
  };
}

function cellFor(
  rows: number,
  predictors: number,
  outlierShare: number,
  shift: number,
  effort: number,
): Cell {
  return {
    id: `torti ${rows} ${predictors} ${outlierShare} ${shift}`,
    effort,
    run(seed) {
      const { x, y, outliers } = regressionSample({ rows, predictors, outlierShare, shift, seed });
      return measureFlags(allFlags({ x, y }), rows, outliers.length);
    },
  };
}

const panelOf = (
  title: string,
  ticks: number[],
  results: Summaries[],
  methods: string[],
  measure: string,
): Panel => ({
  title,
  ticks,
  series: methods.map((name) => ({
    name,
    values: results.map((result) => 100 * result[`${name} ${measure}`].mean),
  })),
});

const SIZE_EFFORT = { 50: 0.4, 100: 0.3, 200: 0.2, 500: 0.1, 1000: 0.05 };
const SIZE_ROWS = Object.keys(SIZE_EFFORT).map(Number);
const sizeGroups = [1, 5, 10].map((predictors) => ({
  predictors,
  cells: Object.entries(SIZE_EFFORT).map(([rows, effort]) => cellFor(Number(rows), predictors, 0, 0, effort)),
}));

export const tortiSize: Part = {
  cells: sizeGroups.flatMap(({ cells }) => cells),
  report(resultOf) {
    const lines = sizeGroups.flatMap(({ predictors, cells }) =>
      cells
        .map(resultOf)
        .map((result, place) => [
          `${formatCount(SIZE_ROWS[place])} × ${predictors}`,
          replicatesOf(result),
          ...METHODS.map((method) => percent(result[`${method} any`])),
        ]),
    );
    const panels = PLOT_ROWS.map((methods) =>
      sizeGroups.map(({ predictors, cells }) =>
        panelOf(`Predictors: ${predictors}`, SIZE_ROWS, cells.map(resultOf), methods, "any"),
      ),
    );
    const axes = {
      xLabel: "Rows",
      yLabel: "Clean samples flagged, %",
      yTicks: [0, 1, 5, 10, 25, 50, 100],
      squareRoot: true,
    };
    return {
      markdown: `Clean samples with any flag, %\n\n${markdownTable(["Rows × predictors", "Samples", ...METHODS], lines)}`,
      plots: { "study-size.svg": plotGrid(panels, axes) },
    };
  },
};

const SMALL_EFFORT = { 30: 2, 50: 2, 70: 1, 95: 1 };
const smallCells = Object.entries(SMALL_EFFORT).map(([rows, effort]): Cell => ({
  id: `torti small ${rows}`,
  effort,
  run: (seed) =>
    measureFlags(
      elementalFlags(regressionSample({ rows: Number(rows), predictors: 1, seed })),
      Number(rows),
      0,
    ),
}));

/** Their Figure 3, the one whose sizes the text states. */
export const tortiSmall: Part = {
  cells: smallCells,
  report(resultOf) {
    const methods = ["LMS", "LTS", "LMSR", "LTSR"];
    const lines = smallCells
      .map(resultOf)
      .map((result, place) => [
        Object.keys(SMALL_EFFORT)[place],
        formatCount(replicatesOf(result)),
        ...methods.map((method) => percent(result[`${method} any`])),
      ]);
    const paper = ["The paper", "", "rising to 2", "4 to 5", "near 1", "falling from 4 to 1.5"];
    return {
      markdown: `Clean samples with any flag, one predictor, %\n\n${markdownTable(["Rows", "Samples", ...methods], [...lines, paper])}`,
    };
  },
};

const SHIFTS = [1, 2, 3, 4, 5, 6, 7];
const TABLE_SHIFT = 5;
const powerGroups = [
  [500, 5, 0.05, 0.05],
  [50, 1, 0.3, 0.2],
  [200, 5, 0.3, 0.1],
  [1000, 10, 0.3, 0.02],
].map(([rows, predictors, share, effort]) => ({
  title: `${formatCount(rows)} × ${predictors}, ${100 * share}% shifted`,
  cells: SHIFTS.map((shift) => cellFor(rows, predictors, share, shift, effort)),
}));

export const tortiPower: Part = {
  cells: powerGroups.flatMap(({ cells }) => cells),
  report(resultOf) {
    const tables = powerGroups.map(({ title, cells }) => {
      const result = resultOf(cells[SHIFTS.indexOf(TABLE_SHIFT)]);
      const line = (label: string, measure: string, digits = 0): string[] => [
        label,
        ...METHODS.map((method) => percent(result[`${method} ${measure}`], digits)),
      ];
      const counts = METHODS.map((method) => result[`${method} flagged`]);
      return `${title} by ${TABLE_SHIFT}σ, ${replicatesOf(result)} samples\n\n${markdownTable(
        ["Measure", ...METHODS],
        [
          line("Any flag, %", "any"),
          line("Average power, %", "found"),
          ["Rows flagged", ...counts.map(({ mean, error }) => `${mean.toFixed(1)} (${error.toFixed(1)})`)],
          line("Family-wise error, %", "familyWise"),
          line("False discovery, %", "falseDiscovery", 1),
          line("Good rows flagged, %", "swamped", 2),
        ],
      )}`;
    });
    const plot = (measure: string, yLabel: string): string =>
      plotGrid(
        PLOT_ROWS.map((methods) =>
          powerGroups.map(({ title, cells }) =>
            panelOf(title, SHIFTS, cells.map(resultOf), methods, measure),
          ),
        ),
        { xLabel: "Shift, in σ", yLabel, yTicks: [0, 25, 50, 75, 100] },
      );
    return {
      markdown: tables.join("\n\n"),
      plots: {
        "study-power.svg": plot("any", "Samples with any flag, %"),
        "study-average-power.svg": plot("found", "Shifted rows flagged, %"),
      },
    };
  },
};
