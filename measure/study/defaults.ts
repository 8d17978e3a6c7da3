// Every method with its default settings.
import { formatCount } from "../../engine/core/wording";
import { multivariateForwardSearch } from "../../engine/forward";
import { COVARIANCE_METHODS, fitCovariance } from "../../engine/multivariate";
import { fitRegression, REGRESSION_METHODS } from "../../engine/methods/regression";
import { markdownTable } from "../../test/support/markdown";
import { normalCloud } from "../../test/support/multivariate";
import { regressionSample } from "../../test/support/synthetic";
import { type Cell, type Part, percent, replicatesOf } from "./experiment";
import { flagsBy, measureFlags } from "./measures";

const REGRESSIONS = REGRESSION_METHODS.map(({ name }) => name);
const COVARIANCES = [...COVARIANCE_METHODS.map(({ name }) => name), "FSM"];

function tableOf(
  title: string,
  methods: readonly string[],
  measure: string,
  cells: readonly (Cell & { label: string })[],
): Part {
  return {
    cells,
    report(resultOf) {
      const lines = cells.map((cell) => {
        const result = resultOf(cell);
        return [
          cell.label,
          formatCount(replicatesOf(result)),
          ...methods.map((method) => percent(result[`${method} ${measure}`])),
        ];
      });
      return { markdown: `${title}\n\n${markdownTable(["Data", "Samples", ...methods], lines)}` };
    },
  };
}

export const regressionSize = tableOf(
  "Regression: clean samples with any flag, %",
  REGRESSIONS,
  "any",
  [
    [30, 1, 1],
    [30, 5, 1],
    [55, 10, 1],
    [100, 5, 0.6],
    [200, 10, 0.4],
    [1000, 5, 0.4],
  ].map(([rows, predictors, effort]) => ({
    id: `regression ${rows} ${predictors}`,
    label: `${formatCount(rows)} × ${predictors}`,
    effort,
    run(seed) {
      const data = regressionSample({ rows, predictors, seed });
      return measureFlags(
        flagsBy(REGRESSIONS, (method) => fitRegression(method, data)),
        rows,
        0,
      );
    },
  })),
);

function cloudCell([rows, columns, effort, outlierShare = 0, distance = 0]: number[]): Cell & {
  label: string;
} {
  const label = `${formatCount(rows)} × ${columns}${outlierShare ? `, ${100 * outlierShare}% at distance ${distance}` : ""}`;
  return {
    id: `cloud ${label}`,
    label,
    effort,
    run(seed) {
      const { x, outliers } = normalCloud({
        rows,
        columns,
        seed,
        outlierShare,
        shift: distance / Math.sqrt(columns),
      });
      const flags = flagsBy(COVARIANCES, (method) =>
        method === "FSM" ? multivariateForwardSearch(x) : fitCovariance(method, x),
      );
      return measureFlags(flags, rows, outliers.length);
    },
  };
}

export const multivariateSize = tableOf(
  "Several variables: clean samples with any flag, %",
  COVARIANCES,
  "any",
  [
    [30, 2, 1],
    [30, 6, 1],
    [50, 10, 0.8],
    [80, 10, 0.5],
    [100, 5, 0.6],
    [200, 10, 0.3],
    [1000, 5, 0.3],
  ].map(cloudCell),
);

export const multivariatePower = tableOf(
  "Several variables: outliers found, %",
  COVARIANCES,
  "found",
  [
    [30, 2, 0.2, 0.1, 6],
    [50, 10, 0.1, 0.1, 10],
    [200, 5, 0.05, 0.05, 6],
    [200, 5, 0.05, 0.3, 8],
    [200, 10, 0.05, 0.2, 8],
  ].map(cloudCell),
);
