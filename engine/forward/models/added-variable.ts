import type { Design, RegressionData } from "../../model/design";
import { tTwoSidedQuantile } from "../../core/distributions";
import { RobustError } from "../../core/errors";
import { checkOptionNames, checkSeed, type ModelOptions, progressStage } from "../../core/options";
import { type Warned, warned } from "../../findings";
import { callerMembership } from "../caller-rows";
import { firstMonitored, searchDesign, type SideSearch } from "../regression-search";
import { replay } from "../search/path";
import { checkWork, thinnedSizes } from "../sizes";
import { droppedWarnings, searchSubmodel, usablePredictors } from "./submodel";

export const ADDED_VARIABLE_OPTIONS = ["intercept", "seed"] as const;

export interface AddedVariableCurve {
  /** The column of `x`. */
  readonly predictor: number;
  /** At each size; NaN where the subset cannot give one. */
  readonly t: number[];
  /** For each row, the size from which it stays in this search's subset; NaN for a row of weight 0. */
  readonly entrySize: number[];
}

export interface AddedVariableT extends Warned {
  /** Up to all rows. Every size, or 2,000 of them when there are more. */
  readonly size: number[];
  /** One for each predictor that was not dropped. */
  readonly curves: AddedVariableCurve[];
  /** At each size, the two-sided 1% point of t. */
  readonly band: number[];
  readonly settings: { readonly intercept: boolean; readonly seed: number };
}

/**
 * Each predictor's t statistic along a search that leaves it out, which keeps the statistic's t distribution
 * (Atkinson and Riani 2002, Biometrika 89, 939-946).
 */
export function addedVariableT(data: RegressionData, options: ModelOptions = {}): AddedVariableT {
  checkOptionNames("The added-variable plot", options, ADDED_VARIABLE_OPTIONS);
  const seed = checkSeed(options.seed);
  const design = searchDesign(data, options);
  const { rowCount, termCount, intercept } = design;
  if (termCount < 2) {
    const message = `There is no predictor to test. Give at least ${intercept ? "one that varies" : "two, or allow an intercept"}.`;
    throw new RobustError("invalid-input", message);
  }
  const predictors = usablePredictors(design);
  checkWork(predictors.length, rowCount, "Use fewer predictors, or a sample of the rows.");
  const size = thinnedSizes(firstMonitored(design), rowCount, 2000);
  const curves = predictors.map((predictor, index) => {
    const onProgress = progressStage(
      options.onProgress,
      index / predictors.length,
      (index + 1) / predictors.length,
    );
    return addedVariableCurve(design, predictor, size, { seed, onProgress });
  });
  options.onProgress?.(1);
  return {
    size,
    curves,
    band: size.map((rows) => tTwoSidedQuantile(0.01, rows - termCount)),
    ...warned(droppedWarnings(design)),
    settings: { intercept, seed },
  };
}

export function addedVariableCurve(
  design: Design,
  predictor: number,
  sizes: readonly number[],
  search: SideSearch,
): AddedVariableCurve {
  const others = usablePredictors(design).filter((column) => column !== predictor);
  const { path, table, termCount: added } = searchSubmodel(design, others, search);
  const response = added + 1;
  const bySize = replay(path, table, (factor) => {
    if (factor.isDependent(added) || factor.isDependent(response)) return NaN;
    const variance = factor.pivots[response] / (factor.size - factor.rank(response));
    return factor.upper[added * factor.width + response] * Math.sqrt(factor.pivots[added] / variance);
  });
  return {
    predictor,
    t: sizes.map((size) => bySize[size]),
    entrySize: callerMembership(design, path).entrySize,
  };
}
