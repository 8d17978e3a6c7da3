import type { Design, RegressionData } from "../../model/design";
import { fUpperQuantile } from "../../core/distributions";
import { RobustError } from "../../core/errors";
import {
  checkInteger,
  checkOptionNames,
  checkSeed,
  type ModelOptions,
  progressStage,
} from "../../core/options";
import { drawSubsets, subsetCount } from "../../core/subsets";
import { seededRandom } from "../../core/random";
import { formatCount } from "../../core/wording";
import { firstMonitored, searchDesign } from "../regression-search";
import { membershipOf, rowEnteringAt } from "../search/path";
import { checkWork, sizesFrom, thinnedSizes } from "../sizes";
import { type Candle, candleOf, candleSizes } from "./candle";
import { cpQuantile, forwardCp } from "./forward-cp";
import { droppedWarnings, usablePredictors } from "./submodel";

/** Every model of 12 predictors. */
export const MAX_SUBMODELS = 4095;
export const SELECT_MODELS_OPTIONS = ["minPredictors", "maxPredictors", "intercept", "seed"] as const;

export interface SelectModelsOptions extends ModelOptions {
  /** Defaults to 1. */
  readonly minPredictors?: number;
  /** Defaults to all of them. */
  readonly maxPredictors?: number;
}

export interface RankedModel {
  /** Columns of `x`, ascending. */
  readonly predictors: number[];
  /** The intercept counts. */
  readonly termCount: number;
  readonly candle: Candle;
  /** Whether the median Cp is not above its band: nothing suggests that a predictor is missing. */
  readonly adequate: boolean;
  /** Cp at each size, for the models worth drawing: those among the three lowest of their size at some late step. */
  readonly cp?: number[];
}

export interface ModelSelection {
  /** Up to all rows. Every size, or 500 of them when there are more. */
  readonly size: number[];
  /** By median Cp, the best first. A model is not searched when a larger one that contains it is already hopeless. */
  readonly models: RankedModel[];
  /** For each number of terms, the central 95% range of Cp on all rows for a model that misses nothing. */
  readonly bands: { readonly termCount: number; readonly lower: number; readonly upper: number }[];
  /** The subset sizes that a candle's line and box cover. */
  readonly candleSizes: { readonly from: number; readonly to: number };
  readonly warnings: string[];
  readonly settings: Required<Omit<SelectModelsOptions, "onProgress">>;
}

const SHOWN_AT_EACH_STEP = 3;

/** Ranks sub-models by Cp along the forward search, so that a few rows cannot decide which predictors stay. */
export function selectModels(data: RegressionData, options: SelectModelsOptions = {}): ModelSelection {
  checkOptionNames("Model choice", options, SELECT_MODELS_OPTIONS);
  const design = searchDesign(data, options);
  const { rowCount, intercept } = design;
  const { counts, total, ...settings } = planModels(design, options);
  const usable = usablePredictors(design);
  const size = thinnedSizes(firstMonitored(design), rowCount, 500);
  const late = candleSizes(rowCount);
  const firstLate = size.findIndex((rows) => rows >= late.from);
  const models: RankedModel[] = [];
  const bands: ModelSelection["bands"] = [];
  let hopeless: number[][] = [];
  let done = 0;

  for (const count of counts) {
    const termCount = count + Number(intercept);
    const [lower, upper] = [0.025, 0.975].map((level) =>
      cpQuantile(level, rowCount, termCount, design.termCount),
    );
    bands.unshift({ termCount, lower, upper });
    const omitted = design.termCount - termCount;
    const ceiling =
      omitted > 0 ? termCount * fUpperQuantile(1e-5, omitted, rowCount - design.termCount) : Infinity;
    const ofThisSize: Required<RankedModel>[] = [];
    const nextHopeless: number[][] = [];
    for (const places of drawSubsets(usable.length, count, Infinity, seededRandom(0))) {
      const predictors = Array.from(places, (place) => usable[place]);
      const onProgress = progressStage(options.onProgress, done / total, ++done / total);
      if (hopeless.some((larger) => predictors.every((column) => larger.includes(column)))) {
        nextHopeless.push(predictors);
        continue;
      }
      const { cp, path } = forwardCp(design, predictors, { seed: settings.seed, onProgress });
      if (cp.subarray(late.from).every((value) => value > ceiling)) nextHopeless.push(predictors);
      const candle = candleOf(cp, (rows) => rowEnteringAt(path, rows));
      const adequate = candle.median <= upper;
      ofThisSize.push({ predictors, termCount, candle, adequate, cp: size.map((rows) => cp[rows]) });
    }
    hopeless = nextHopeless;
    models.push(...keepLowestCurves(ofThisSize, firstLate));
  }

  const ranked = models.filter(({ candle }) => Number.isFinite(candle.median));
  if (ranked.length === 0) {
    const message =
      "The predictors fit most rows exactly, so Cp has no scatter to compare models by. Fit the full model and drop the predictors whose coefficient is 0.";
    throw new RobustError("degenerate", message);
  }
  ranked.sort((left, right) => left.candle.median - right.candle.median || left.termCount - right.termCount);
  options.onProgress?.(1);
  return {
    size,
    models: ranked,
    bands,
    candleSizes: late,
    warnings: droppedWarnings(design),
    settings: { ...settings, intercept },
  };
}

/** For each row, the size from which it stays in the subset of this model's search. */
export function modelEntrySizes(
  data: RegressionData,
  { settings, models }: ModelSelection,
  model: number,
): number[] {
  const { predictors } = models[checkInteger("model", model, 0, models.length - 1)];
  return membershipOf(forwardCp(searchDesign(data, settings), predictors, settings).path).entrySize;
}

/** The numbers of predictors to try, the largest first, once the work is known to be within the limits. */
function planModels(design: Design, options: SelectModelsOptions) {
  const available = usablePredictors(design).length;
  if (available < 2)
    throw new RobustError(
      "invalid-input",
      "There is nothing to choose between. Give at least two predictors that vary.",
    );
  const minPredictors = checkInteger("minPredictors", options.minPredictors ?? 1, 1, available);
  const maxPredictors = checkInteger(
    "maxPredictors",
    options.maxPredictors ?? available,
    minPredictors,
    available,
  );
  const counts = sizesFrom(minPredictors, maxPredictors).reverse();
  const total = counts.reduce((sum, count) => sum + subsetCount(available, count), 0);
  const cure =
    "Drop predictors that the added-variable plot shows to be idle, or narrow minPredictors and maxPredictors.";
  if (total > MAX_SUBMODELS) {
    const many = total > 1e9 ? "over a billion" : formatCount(total);
    throw new RobustError(
      "too-large",
      `That is ${many} sub-models, and the limit is ${formatCount(MAX_SUBMODELS)}. ${cure}`,
    );
  }
  checkWork(total, design.rowCount, cure);
  return { counts, total, minPredictors, maxPredictors, seed: checkSeed(options.seed) };
}

function keepLowestCurves(models: readonly Required<RankedModel>[], firstStep: number): RankedModel[] {
  const shown = new Set<RankedModel>();
  for (let step = firstStep; step < (models[0]?.cp.length ?? 0); step++) {
    const lowest = models
      .filter(({ cp }) => Number.isFinite(cp[step]))
      .sort((left, right) => left.cp[step] - right.cp[step]);
    for (const model of lowest.slice(0, SHOWN_AT_EACH_STEP)) shown.add(model);
  }
  return models.map((model) => (shown.has(model) ? model : { ...model, cp: undefined }));
}
