// Whether p-values, intervals, R², flags and warnings mean what they say, with every method's default settings.
import { normalCdf, tTwoSidedTail } from "../../engine/core/distributions";
import { type Random, seededRandom } from "../../engine/core/random";
import { formatCount } from "../../engine/core/wording";
import { fitRegression } from "../../engine/methods/regression";
import type { Fit } from "../../engine/model/fit";
import { predict } from "../../engine/model/predict";
import { fitMM, fitOls } from "../../engine/regression";
import { COARSE_RESPONSES } from "../../test/support/coarse-responses";
import { markdownTable } from "../../test/support/markdown";
import { regressionSample } from "../../test/support/synthetic";
import { type Cell, type Part, percent, replicatesOf, type Summaries } from "./experiment";

const METHODS = ["OLS", "MM", "FSR", "LTS", "LMS", "COMEDIAN", "TAU", "S", "M"];

interface LabelledCell extends Cell {
  readonly label: string;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

function table(
  title: string,
  cells: readonly LabelledCell[],
  resultOf: (cell: Cell) => Summaries,
  columns: Readonly<Record<string, string>>,
): string {
  const lines = cells.map((cell) => {
    const result = resultOf(cell);
    return [
      cell.label,
      formatCount(replicatesOf(result)),
      ...Object.values(columns).map((name) => percent(result[name])),
    ];
  });
  return `${title}\n\n${markdownTable(["Data", "Samples", ...Object.keys(columns)], lines)}`;
}

const byMethod = (measure: string): Record<string, string> =>
  Object.fromEntries(METHODS.map((method) => [method, `${method} ${measure}`]));

function measureMethods(measure: (method: string) => Record<string, number>): Record<string, number> {
  return Object.fromEntries(
    METHODS.flatMap((method) =>
      Object.entries(measure(method)).map(([name, value]) => [`${method} ${name}`, value]),
    ),
  );
}

type Errors = "normal" | "uneven" | "outliers" | "heavy";
const ERROR_LABELS: Record<Errors, string> = {
  normal: "",
  uneven: ", spread exp(x/2)",
  outliers: ", 10% at 10σ",
  heavy: ", t₃ errors",
};

/** What to add to a normal error `noise` at this row. */
function extraError(
  errors: Errors,
  noise: number,
  x: readonly number[],
  row: number,
  random: Random,
): number {
  if (errors === "uneven") return noise * (Math.exp(x[0] / 2) - 1);
  if (errors === "heavy")
    return noise * (Math.sqrt(3) / Math.hypot(random.normal(), random.normal(), random.normal()) - 1);
  return errors === "outliers" && row % 10 === 0 ? 10 : 0;
}

const trueValue = (x: readonly number[]): number => x.reduce((sum, value) => sum + value, 1);
const NEW_ROWS = 10;

/** Every true slope is 1. The methods are equivariant, so testing that is the same as testing pure noise against 0. */
function measureFit(fit: Fit, leastSquaresShare: number, newRows: number[][]): Record<string, number> {
  const { origin } = fit.centered;
  const slopes = origin.map((_, column) => column + 1);
  const forMean = predict(fit, newRows);
  const forRow = predict(fit, newRows, { interval: "prediction" });
  const truth = newRows.map(trueValue);
  const tails = slopes.map((term) =>
    tTwoSidedTail((fit.coefficients[term] - 1) / fit.standardErrors[term], fit.degreesOfFreedom),
  );
  return {
    size: mean(tails.map((tail) => Number(tail < 0.05))),
    confidence: mean(
      truth.map((value, row) => Number(forMean.lower[row] <= value && value <= forMean.upper[row])),
    ),
    prediction: mean(
      truth.map((value, row) => normalCdf(forRow.upper[row] - value) - normalCdf(forRow.lower[row] - value)),
    ),
    rSquared: fit.rSquared - leastSquaresShare,
  };
}

function inferenceCell([rows, predictors, effort, errors]: readonly [
  number,
  number,
  number,
  Errors,
]): LabelledCell & { errors: Errors } {
  const label = `${rows} × ${predictors}${ERROR_LABELS[errors]}`;
  return {
    id: `inference ${label}`,
    label,
    errors,
    effort,
    run(seed) {
      const { x, y } = regressionSample({ rows: rows + NEW_ROWS, predictors, seed });
      const random = seededRandom(~seed >>> 0);
      const data = {
        x: x.slice(0, rows),
        y: y
          .slice(0, rows)
          .map((value, row) => value + extraError(errors, value - trueValue(x[row]), x[row], row, random)),
      };
      const { rSquared } = fitOls(data);
      return measureMethods((method) => measureFit(fitRegression(method, data), rSquared, x.slice(rows)));
    },
  };
}

const inferenceCells = (
  [
    [10, 1, 2, "normal"],
    [15, 2, 1, "normal"],
    [30, 2, 0.6, "normal"],
    [30, 5, 0.3, "normal"],
    [55, 10, 0.15, "normal"],
    [200, 3, 0.4, "normal"],
    [100, 3, 0.3, "outliers"],
    [100, 3, 0.3, "heavy"],
    [30, 1, 1, "uneven"],
    [200, 1, 0.8, "uneven"],
  ] as const
).map(inferenceCell);

export const inference: Part = {
  cells: inferenceCells,
  report(resultOf) {
    const only = (...kinds: Errors[]): LabelledCell[] =>
      inferenceCells.filter(({ errors }) => kinds.includes(errors));
    const tables = [
      table("True slopes rejected at 5%, %", inferenceCells, resultOf, byMethod("size")),
      table(
        "Coverage of 95% intervals for the mean, %",
        only("normal", "outliers"),
        resultOf,
        byMethod("confidence"),
      ),
      table(
        "Coverage of 95% intervals for a new row, %",
        only("normal", "outliers"),
        resultOf,
        byMethod("prediction"),
      ),
      table("R² less that of least squares, in points", only("normal"), resultOf, byMethod("rSquared")),
    ];
    return { markdown: tables.join("\n\n") };
  },
};

const coarseCells = COARSE_RESPONSES.map(({ name, rows, draw }): LabelledCell => ({
  id: `coarse ${name} ${rows}`,
  label: `${name}, ${rows} rows`,
  effort: rows < 20 ? 1 : 0.4,
  run(seed) {
    const data = draw(seededRandom(seed));
    return measureMethods((method) => ({ any: Number(fitRegression(method, data).outliers.length > 0) }));
  },
}));

export const coarseSize: Part = {
  cells: coarseCells,
  report: (resultOf) => ({
    markdown: table("Clean samples with any flag, %", coarseCells, resultOf, byMethod("any")),
  }),
};

/** In σ: an intercept this far off is pulled. */
const PULL = 0.5;

const pullCells = [
  [30, 1, 0, 0, 1],
  [200, 5, 0, 0, 0.4],
  [50, 1, 0.3, 5, 0.4],
  [200, 5, 0.3, 4, 0.2],
  [200, 5, 0.3, 5, 0.2],
  [200, 5, 0.3, 6, 0.2],
].map(([rows, predictors, outlierShare, shift, effort]): LabelledCell => {
  const label = `${rows} × ${predictors}, ${outlierShare ? `${100 * outlierShare}% shifted by ${shift}σ` : "clean"}`;
  return {
    id: `pull ${label}`,
    label,
    effort,
    run(seed) {
      const fit = fitMM(regressionSample({ rows, predictors, outlierShare, shift, seed }));
      const pulled = Math.abs(fit.coefficients[0] - 1) > PULL;
      const warned = fit.warnings.some((warning) => warning.includes("pull this fit"));
      return { pulled: Number(pulled), warned: Number(warned), silent: Number(pulled && !warned) };
    },
  };
});

export const pullWarning: Part = {
  cells: pullCells,
  report: (resultOf) => ({
    markdown: table("MM fits, %", pullCells, resultOf, {
      [`Intercept off by ${PULL}σ`]: "pulled",
      Warned: "warned",
      "Off and not warned": "silent",
    }),
  }),
};
