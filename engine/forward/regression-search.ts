import { buildDesign, type Design, halfCoverage, type RegressionData } from "../model/design";
import type { Rows } from "../linalg/rows";
import { zeroResidual } from "../model/exact-fit";
import { leastSquares } from "../linalg/least-squares";
import type { ModelOptions } from "../core/options";
import { seededRandom } from "../core/random";
import { FEWEST_STEPS } from "./rule/detect";
import { postpone } from "./rule/postpone";
import type { Path } from "./search/path";
import { RegressionModel } from "./search/regression-model";
import { runSearch, type Stepping } from "./search/search";
import { regressionStart } from "./start";

/** Enough LTS starts for a search that is one of many. */
const LIGHT_STARTS = 100;

export const rowsForRule = (termCount: number): number =>
  Math.max(2 * termCount + 1, termCount + 1 + FEWEST_STEPS);

/** A design with enough rows for the detection rule. */
export function searchDesign(data: RegressionData, { intercept }: ModelOptions): Design {
  return buildDesign(data, { intercept, rowsNeeded: rowsForRule });
}

/** Where monitoring begins (Torti, Corbellini and Atkinson 2021, equation 3). */
export function firstMonitored(data: Rows): number {
  return data.rowCount < 40 ? data.termCount + 1 : firstTested(data);
}

/**
 * Where the rule begins by default. The paper tests from `firstMonitored`, but under 40 rows those first steps have
 * so few degrees of freedom that up to a third of clean samples signal there.
 */
export function firstTested(data: Rows): number {
  return Math.min(3 * data.termCount + 1, halfCoverage(data), data.rowCount - FEWEST_STEPS);
}

/** With more coefficients than this, the published rule flags clean data several times as often as 1%. */
const MANY_TERMS = 8;

/**
 * With many coefficients the search picks a subset that fits too well, which lifts a clean curve above its envelopes
 * for much of the way. The rule then begins later, unless an earlier step is too high even for the last row of a
 * clean sample. No theory gives the point: these shares were fitted to simulations of clean data, which
 * docs/methods/forward-search.md checks.
 */
export function firstTrusted(data: Rows, curve: Float64Array): number {
  const { rowCount, termCount } = data;
  const first = firstTested(data);
  if (termCount <= MANY_TERMS) return first;
  // Half of the spare rows up to 15 coefficients, then a fifth more for each factor of e.
  const share = Math.min(0.8, 0.5 + 0.2 * Math.max(0, Math.log(termCount / 15)));
  const late = Math.max(
    termCount + share * (rowCount - termCount),
    Math.min(3.5 * termCount, 0.7 * rowCount),
  );
  return postpone({ law: { kind: "regression", dimension: termCount }, rowCount }, curve, first, late);
}

/** The slopes of the start tell how much rounding error the predictors put into a residual. */
export function regressionModel(design: Design, start: ArrayLike<number> = []): RegressionModel {
  return new RegressionModel(design, zeroResidual(design, leastSquares(design, start).coefficients));
}

export interface SideSearch extends Pick<Stepping, "onProgress" | "readFrom" | "batch"> {
  readonly seed: number;
  readonly start?: readonly number[];
}

/** One of the many searches behind a fan plot or a choice of model. */
export function sideSearch(design: Design, { seed, start, onProgress, readFrom, batch }: SideSearch): Path {
  const rows = start ?? regressionStart(design, { random: seededRandom(seed), starts: LIGHT_STARTS });
  return runSearch(regressionModel(design, rows), rows, { onProgress, readFrom, batch });
}
