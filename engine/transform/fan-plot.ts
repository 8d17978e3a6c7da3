import type { Design, RegressionData } from "../model/design";
import { RobustError } from "../core/errors";
import { checkSeed, ignoredOptions, type ModelOptions, progressStage } from "../core/options";
import { type Warned, warned } from "../findings";
import { droppedWarnings } from "../forward/models/submodel";
import { firstMonitored, searchDesign, type SideSearch, sideSearch } from "../forward/regression-search";
import { callerMembership } from "../forward/caller-rows";
import { QUICK_ROWS } from "../forward/search/search";
import { checkWork, thinnedSizes } from "../forward/sizes";
import { assessPower, logJacobianSlope } from "./assess-power";
import { type PowerEstimate, type PowerTest, testPowers } from "./likelihood";
import {
  checkLambdas,
  checkVaried,
  familyFor,
  familyWarnings,
  type PowerFamily,
  Powers,
  SCORE_BAND,
} from "./power";
import { type AssessedPower, doubts, recommend } from "./recommend";
import { scoreCurve, transformedDesign } from "./score";

export const FAN_OPTIONS = ["lambdas", "family", "intercept", "seed"] as const;

export interface FanOptions extends ModelOptions {
  /** The powers to try. Defaults to −1, −0.5, 0, 0.5 and 1. */
  readonly lambdas?: readonly number[];
  /** Defaults to Box-Cox if every y is positive, and Yeo-Johnson if not. */
  readonly family?: PowerFamily;
}

interface SearchedPower extends AssessedPower {
  /** At each size; NaN where the subset cannot give one. A positive score calls for a larger power. */
  readonly score: number[];
  readonly scoreAllRows: number;
  /** For each row, the size from which it stays in this search's subset; NaN for a row of weight 0. */
  readonly entrySize: number[];
}

export interface FanCurve extends SearchedPower, PowerTest {
  /**
   * What ranks the powers: how far `bic` is below the best. Of those under 2, the plainest is recommended.
   * Null for a power that is ruled out because its score rejects it on 60% of the rows.
   */
  readonly shortfall: number | null;
}

export interface FanPlot extends Warned {
  /** The recommended power: one of those tried. */
  readonly lambda: number;
  /** Whether that power suits at least three quarters of the rows. If not it is no advice, and a warning says why. */
  readonly suits: boolean;
  readonly likeliest: PowerEstimate;
  readonly family: PowerFamily;
  /** Up to all rows. Every size, or 2,000 of them when there are more. */
  readonly size: number[];
  /** One for each power, in the order given. */
  readonly curves: FanCurve[];
  /** A score beyond plus or minus this rejects the power at 1%. */
  readonly band: number;
  readonly settings: Required<Omit<FanOptions, "onProgress">>;
}

/** The score test for each power of the response, along its own forward search (Riani and Atkinson 2000). */
export function fanPlot(data: RegressionData, options: FanOptions = {}): FanPlot {
  const lambdas = checkLambdas(options.lambdas);
  const seed = checkSeed(options.seed);
  const design = searchDesign(data, options);
  const { rowCount, intercept, source } = design;
  const family = familyFor(source.y, options.family, "y");
  if (family === "Box-Cox" && !intercept) {
    const message =
      "Without an intercept, a Box-Cox power would depend on the units of y. Allow an intercept, or use the Yeo-Johnson family.";
    throw new RobustError("invalid-option", message);
  }
  checkVaried(source.y, "y");
  checkWork(lambdas.length, rowCount, "Try fewer powers, or a sample of the rows.");
  const powers = new Powers(source.y, family, intercept);
  const size = thinnedSizes(firstMonitored(design), rowCount, 2000);
  const curves = lambdas.map((lambda, index) => {
    const onProgress = progressStage(
      options.onProgress,
      index / lambdas.length,
      (index + 1) / lambdas.length,
    );
    return fanCurve(design, powers, lambda, size, { seed, onProgress });
  });
  const choice = recommend(curves, rowCount);
  const { likeliest, tests } = testPowers(design, powers, lambdas);
  options.onProgress?.(1);
  return {
    lambda: choice.best.lambda,
    suits: choice.suits,
    likeliest,
    family,
    size,
    curves: curves.map((curve, index) => ({
      ...curve,
      ...tests[index],
      shortfall: choice.shortfalls[index],
    })),
    band: SCORE_BAND,
    ...warned([
      ...doubts(choice, curves, rowCount),
      ...familyWarnings(source.y, options.family, "The response"),
      ...droppedWarnings(design),
      ...ignoredOptions("The fan plot", options, FAN_OPTIONS),
    ]),
    settings: { lambdas, family, intercept, seed },
  };
}

/**
 * The rows that are put in order at once (Torti, Corbellini and Atkinson 2021). A step's cost grows as the square of
 * the coefficients, so a large table with many categories cannot afford one row at a time.
 */
function batchFor({ rowCount, termCount }: Design): number {
  return rowCount > QUICK_ROWS && termCount > 12 ? Math.ceil(termCount / 2) : 1;
}

export function fanCurve(
  original: Design,
  powers: Powers,
  lambda: number,
  sizes: readonly number[],
  search: SideSearch,
): SearchedPower {
  const { seed, onProgress } = search;
  const batch = batchFor(original);
  const design = transformedDesign(original, powers, lambda);
  const path = sideSearch(design, { ...search, batch, onProgress: progressStage(onProgress, 0, 0.6) });
  const score = scoreCurve(design, powers, lambda, path);
  const logJacobian = (lambda - 1) * logJacobianSlope(powers);
  return {
    lambda,
    score: sizes.map((size) => score[size]),
    scoreAllRows: score[design.rowCount],
    ...assessPower(design, path, score, logJacobian, {
      seed,
      batch,
      onProgress: progressStage(onProgress, 0.6, 1),
    }),
    entrySize: callerMembership(design, path).entrySize,
  };
}
