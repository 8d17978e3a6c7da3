// The judge's steps, from rows to a model. docs/methods/automatic.md has an example of each.
import { progressStage, type RunOptions } from "../../core/options";
import { seededRandom } from "../../core/random";
import { median } from "../../core/select";
import { READINESS, type Sensitivity } from "../../listing/sensitivity";
import { chooseForm, fitFrom } from "./choose";
import { asCounts, countModel, denominatorOf } from "./counts";
import { considerGroups } from "./group";
import { limitsOf, peggedMove } from "./limits";
import { type Mixture, type Problem, refine } from "./mixture";
import type { Model } from "./model";
import { type Recording, responseOn } from "./response";
import { firstPart, type Predictors, type Sample } from "./sample";
import { responseScales, scaleOf } from "./scale";
import { EFFORTS, searchOf, straightProblem } from "./search";
import { settle } from "./settle";
import { trimmedCoefficients } from "./start";
import { strayLaw } from "./strays";
import { onScale } from "./terms";

/** How a column's values were recorded, as its profile says. */
export interface ColumnTraits {
  /** The step to which they are rounded, or 0. */
  readonly step: number;
  /** The lowest and highest level of a rating or a small count. */
  readonly rating?: readonly [number, number];
  /** Whole numbers from 0 up, which do not stop short at the top of a scale. */
  readonly isCount: boolean;
}

export interface LearnOptions extends RunOptions {
  /** For a table, which needs dozens of models. See `EFFORTS`. */
  readonly quick?: boolean;
  readonly sensitivity?: Sensitivity;
  /** Rows that will be judged but not learnt from, which the predictors' scales must also reach. */
  readonly reaching?: Predictors;
}

const ROWS_PER_COLUMN = 20;

function refitTo(all: Sample, fit: Mixture, recording: Recording): Mixture {
  const axes = all.columns.map((column, place) => onScale(fit.predictorScales[place], column));
  const response = responseOn(fit.response.scale, all, recording);
  // With normal errors, settling the flags refits the model anyway.
  const steps = fit.law.degrees === Infinity ? 1 : 3;
  return refine({ ...fit, response, axes }, fit, { steps, leans: fit.law.lean !== 0 });
}

/** Whether the predictors account for over nine tenths of the variance. */
function isForetold({ expected, regular, regularCount, response }: Mixture): boolean {
  const mean = expected.reduce((sum, value, row) => sum + regular[row] * value, 0) / regularCount;
  const explained = expected.reduce((sum, value, row) => sum + regular[row] * (value - mean) ** 2, 0);
  const left = expected.reduce(
    (sum, value, row) => sum + regular[row] * ((value - response.values[row]) ** 2 + response.blur[row]),
    0,
  );
  return explained > 9 * left;
}

/**
 * Chooses a form and fits it.
 * @param all more rows than it has columns plus one, in an order that makes the first few a fair sample
 */
export function learnModel(all: Sample, traits: ColumnTraits, options: LearnOptions = {}): Model {
  const { seed = 1, sensitivity = "usual", reaching = all, onProgress } = options;
  const { step, isCount } = traits;
  const { baseline, columns } = all;
  const effort = EFFORTS[options.quick ? "quick" : "full"];
  const random = seededRandom(seed);
  const part = firstPart(all, Math.max(effort.rows, ROWS_PER_COLUMN * columns.length));
  const sorted = part.y.slice().sort();
  const typicalWeight = part.weights ? median(part.weights) : 1;
  const recording: Recording = { step, strays: strayLaw(sorted, step), typicalWeight };
  const search = searchOf(part, reaching, isCount, effort);
  const scales = baseline
    ? [scaleOf(baseline.scale.kind, baseline.scale.shift, sorted)]
    : responseScales(sorted, step);
  const responses = scales.map((scale) => responseOn(scale, part, recording));

  const trim = (problem: Problem): Float64Array =>
    trimmedCoefficients(search, problem, effort.starts, random);
  const straight = straightProblem(search, responses[0], search.linear);
  const plane = trim(straight);
  let fit = chooseForm(
    search,
    responses,
    fitFrom(search, straight, plane),
    progressStage(onProgress, 0.1, 0.5),
  );
  onProgress?.(0.5);

  // The response is now one of five: the misses of a baseline, counts, a rating, a pegged value, or a measurement.
  const denominator = baseline || all.weights ? undefined : denominatorOf(part);
  const mayCount = denominator || (search.counted && !baseline && !all.weights);
  const counts = mayCount && asCounts(search, part, fit, step, denominator);
  const rating = counts || baseline || isForetold(fit) ? undefined : traits.rating;
  const move = counts || baseline ? undefined : peggedMove(part, step);
  // The levels of a rating, and the moves from a list price, all stand apart from one another.
  const isMeasured = !counts && !rating && !move && !baseline;
  if (isMeasured)
    fit = considerGroups(search, straight, fit, (problem) => (problem === straight ? plane : trim(problem)));
  onProgress?.(0.6);

  const { regular } = fit;
  const kept = part.y.filter((_, row) => regular[row] >= 0.5).sort();
  const limits = { ...limitsOf(part, kept), rating, move };
  const readiness = READINESS[sensitivity];
  if (counts) return { ...countModel(counts, all.y.length, recording, readiness), limits };
  if (part !== all) fit = refitTo(all, fit, recording);
  onProgress?.(0.8);
  return settle(fit, all, { ...recording, limits, readiness }, isMeasured && effort.isThorough);
}
