import type { Design, RegressionData } from "../../model/design";
import { toCallerRows } from "../../model/prior-weights";
import { fUpperQuantile } from "../../core/distributions";
import { RobustError } from "../../core/errors";
import {
  checkInteger,
  checkOptionNames,
  checkSeed,
  type ModelOptions,
  progressStage,
  type RunOptions,
} from "../../core/options";
import { type Warned, warned } from "../../findings";
import { callerMembership } from "../caller-rows";
import { firstMonitored, searchDesign } from "../regression-search";
import { rowEnteringAt } from "../search/path";
import { thinnedSizes } from "../sizes";
import { candleOf, candleSizes } from "./candle";
import { cpQuantile, forwardCp } from "./forward-cp";
import { planModels } from "./plan";
import { droppedWarnings } from "./submodel";
import { everyModel, type RankedModel, type SearchedModel, stepwise } from "./walks";

export type { RankedModel };
export { MAX_SUBMODELS } from "./plan";

export const SELECT_MODELS_OPTIONS = ["minPredictors", "maxPredictors", "intercept", "seed"] as const;

export interface ModelChoiceData extends RegressionData {
  /** Sets of columns of `x` that stay or go together and count as one predictor, such as a category's levels. */
  readonly categories?: readonly (readonly number[])[];
}

export interface SelectModelsOptions extends ModelOptions {
  /** Defaults to 1. */
  readonly minPredictors?: number;
  /** Defaults to all of them. */
  readonly maxPredictors?: number;
}

export interface ModelSelection extends Warned {
  /** Up to all rows. Every size, or 500 of them when there are more. */
  readonly size: number[];
  /** By median Cp, the best first. A model is not searched when a larger one that contains it is already hopeless. */
  readonly models: RankedModel[];
  /** For each number of terms, the central 95% range of Cp on all rows for a model that misses nothing. */
  readonly bands: { readonly termCount: number; readonly lower: number; readonly upper: number }[];
  /** The subset sizes that a candle's line and box cover. */
  readonly candleSizes: { readonly from: number; readonly to: number };
  /** Whether there were too many models to try, so that predictors were dropped one at a time. */
  readonly stepwise: boolean;
  readonly settings: Required<Omit<SelectModelsOptions, "onProgress">>;
}

type Band = ModelSelection["bands"][number];

const STEPWISE =
  "There are too many sub-models to try them all, so predictors were dropped one at a time and a better model may have been missed. To try every model, start from fewer predictors.";
const SHOWN_AT_EACH_STEP = 3;

/** Ranks sub-models by Cp along the forward search, so that a few rows cannot decide which predictors stay. */
export function selectModels(data: ModelChoiceData, options: SelectModelsOptions = {}): ModelSelection {
  checkOptionNames("Model choice", options, SELECT_MODELS_OPTIONS);
  const design = searchDesign(data, options);
  const { rowCount, intercept } = design;
  const plan = planModels(design, data.categories, options);
  const seed = checkSeed(options.seed);
  const size = thinnedSizes(firstMonitored(design), rowCount, 500);
  const late = candleSizes(rowCount);
  const firstLate = size.findIndex((rows) => rows >= late.from);
  const bands = new Map<number, Band>();
  let done = 0;

  const advance = (): RunOptions["onProgress"] =>
    progressStage(options.onProgress, done / plan.total, ++done / plan.total);
  const search = (predictors: number[]): SearchedModel => {
    const termCount = predictors.length + Number(intercept);
    const band = bands.get(termCount) ?? bandOf(design, termCount);
    bands.set(termCount, band);
    const { cp, path } = forwardCp(design, predictors, { seed, onProgress: advance() });
    const candle = candleOf(cp, (rows) => toCallerRows(design, [rowEnteringAt(path, rows)])[0]);
    const omitted = design.termCount - termCount;
    const ceiling =
      omitted > 0 ? termCount * fUpperQuantile(1e-5, omitted, rowCount - design.termCount) : Infinity;
    const adequate = candle.median <= band.upper;
    return {
      model: { predictors, termCount, candle, adequate, cp: size.map((rows) => cp[rows]) },
      path,
      hopeless: cp.subarray(late.from).every((value) => value > ceiling),
    };
  };
  const models: RankedModel[] = [];
  for (const ofOneSize of plan.stepwise ? stepwise(design, plan, search) : everyModel(plan, search, advance))
    models.push(...keepLowestCurves(ofOneSize, firstLate));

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
    bands: [...bands.values()].sort((left, right) => left.termCount - right.termCount),
    candleSizes: late,
    stepwise: plan.stepwise,
    ...warned([...droppedWarnings(design), ...(plan.stepwise ? [STEPWISE] : [])]),
    settings: { minPredictors: plan.fewest, maxPredictors: plan.most, seed, intercept },
  };
}

/** For each row, the size from which it stays in the subset of this model's search. */
export function modelEntrySizes(
  data: RegressionData,
  { settings, models }: ModelSelection,
  model: number,
): number[] {
  const { predictors } = models[checkInteger("model", model, 0, models.length - 1)];
  const design = searchDesign(data, settings);
  return callerMembership(design, forwardCp(design, predictors, settings).path).entrySize;
}

function bandOf({ rowCount, termCount: fullCount }: Design, termCount: number): Band {
  const [lower, upper] = [0.025, 0.975].map((level) => cpQuantile(level, rowCount, termCount, fullCount));
  return { termCount, lower, upper };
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
