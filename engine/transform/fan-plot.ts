import type { Design, RegressionData } from "../model/design";
import { RobustError } from "../core/errors";
import { checkOptionNames, checkSeed, type ModelOptions, progressStage } from "../core/options";
import { countOf } from "../core/wording";
import { droppedWarnings } from "../forward/models/submodel";
import { firstMonitored, searchDesign, type SideSearch, sideSearch } from "../forward/regression-search";
import { membershipOf } from "../forward/search/path";
import { checkWork, thinnedSizes } from "../forward/sizes";
import { assessPower, firstAssessed, logJacobianSlope, type PowerAssessment } from "./assess-power";
import { checkLambdas, checkVaried, familyFor, type PowerFamily, Powers, SCORE_BAND } from "./power";
import { scoreCurve, transformedDesign } from "./score";

export const FAN_OPTIONS = ["lambdas", "family", "intercept", "seed"] as const;

export interface FanOptions extends ModelOptions {
  /** The powers to try. Defaults to −1, −0.5, 0, 0.5 and 1. */
  readonly lambdas?: readonly number[];
  /** Defaults to Box-Cox if every y is positive, and Yeo-Johnson if not. */
  readonly family?: PowerFamily;
}

export interface FanCurve extends PowerAssessment {
  readonly lambda: number;
  /** At each size; NaN where the subset cannot give one. A positive score calls for a larger power. */
  readonly score: number[];
  readonly scoreAllRows: number;
  /** For each row, the size from which it stays in this search's subset. */
  readonly entrySize: number[];
}

export interface FanPlot {
  /** The recommended power: one of those tried. */
  readonly lambda: number;
  readonly family: PowerFamily;
  /** Up to all rows. Every size, or 2,000 of them when there are more. */
  readonly size: number[];
  /** One for each power, in the order given. */
  readonly curves: FanCurve[];
  /** A score beyond plus or minus this rejects the power at 1%. */
  readonly band: number;
  readonly warnings: string[];
  readonly settings: Required<Omit<FanOptions, "onProgress">>;
}

/** The score test for each power of the response, along its own forward search (Riani and Atkinson 2000). */
export function fanPlot(data: RegressionData, options: FanOptions = {}): FanPlot {
  checkOptionNames("The fan plot", options, FAN_OPTIONS);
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
  const best = recommend(curves, rowCount);
  options.onProgress?.(1);
  return {
    lambda: best.lambda,
    family,
    size,
    curves,
    band: SCORE_BAND,
    warnings: [...doubts(best, rowCount), ...droppedWarnings(design)],
    settings: { lambdas, family, intercept, seed },
  };
}

export function fanCurve(
  original: Design,
  powers: Powers,
  lambda: number,
  sizes: readonly number[],
  search: SideSearch,
): FanCurve {
  const { seed, onProgress } = search;
  const design = transformedDesign(original, powers, lambda);
  const path = sideSearch(design, { ...search, onProgress: progressStage(onProgress, 0, 0.6) });
  const score = scoreCurve(design, powers, lambda, path);
  const logJacobian = (lambda - 1) * logJacobianSlope(powers);
  return {
    lambda,
    score: sizes.map((size) => score[size]),
    scoreAllRows: score[design.rowCount],
    ...assessPower(design, path, score, logJacobian, { seed, onProgress: progressStage(onProgress, 0.6, 1) }),
    entrySize: membershipOf(path).entrySize,
  };
}

/** BICs closer than this are no evidence either way (Kass and Raftery 1995). */
const BIC_TIE = 2;

/** Lower for a power that is easier to explain: none at all, the logarithm, whole powers, roots, then the rest. */
const oddness = (lambda: number): number =>
  [lambda === 1, lambda === 0, Number.isInteger(lambda), Number.isInteger(2 * lambda), true].indexOf(true);

/**
 * The largest BIC; but if the agreement index differs, only powers that some subset agrees with compete.
 * Among powers that the data cannot tell apart, the plainest wins.
 */
export function recommend(curves: readonly FanCurve[], rowCount: number): FanCurve {
  const ranked = [...curves].sort((left, right) => right.bic - left.bic);
  const agreeing = ranked.filter(({ agreeingSize }) => agreeingSize > firstAssessed(rowCount));
  const disputed = ranked.some(({ agreement }) => agreement > ranked[0].agreement);
  const field = disputed && agreeing.length > 0 ? agreeing : ranked;
  return field
    .filter(({ bic }) => bic > field[0].bic - BIC_TIE)
    .reduce((best, next) => (oddness(next.lambda) < oddness(best.lambda) ? next : best), field[0]);
}

function doubts({ lambda, agreeingSize }: FanCurve, rowCount: number): string[] {
  if (agreeingSize === rowCount) return [];
  if (agreeingSize <= firstAssessed(rowCount))
    return [
      `Even the best power tried, ${lambda}, does not suit most rows. Try powers between or beyond these, or look for groups.`,
    ];
  return [
    `The power ${lambda} suits all but the last ${countOf(rowCount - agreeingSize, "row")} to enter its search. Check those rows, or try powers near it.`,
  ];
}
