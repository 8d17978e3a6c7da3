import { progressStage, type RunOptions } from "../core/options";
import { seededRandom } from "../core/random";
import { median, rowsWhere } from "../core/select";
import { Chooser } from "./choose";
import { considerGroups } from "./group";
import type { Model } from "./judge";
import { refine } from "./mixture";
import { type Recording, responseOn } from "./response";
import { distinctCount, drawSample, pickSample, type Sample } from "./sample";
import { settle } from "./settle";
import { strayLaw } from "./strays";
import { onScale } from "./terms";
import { FEW_LEVELS, heapedValue, roundingStep } from "./ties";
import { T } from "./tune";

export interface LearnOptions extends RunOptions {
  /** The form is chosen on about this many rows, and then fitted to all. */
  readonly sampleSize?: number;
  /** False does not look for a separate group, which saves about a third of the time. */
  readonly groups?: boolean;
}

/** Chooses a form and fits it. The sample needs more rows than it has columns plus one. */
export function learnModel(whole: Sample, options: LearnOptions = {}): Model {
  const { seed = 1, sampleSize = T.size ?? 1000, groups = true, onProgress } = options;
  const random = seededRandom(seed);
  const size = Math.max(sampleSize, 20 * whole.columns.length);
  let all = whole;
  let part = drawSample(all, size, random);
  let sorted = part.y.slice().sort();
  let heap = heapedValue(sorted);
  if (heap !== undefined) {
    const others = rowsWhere(whole.y.length, (row) => whole.y[row] !== heap);
    if (others.length > 3 * (whole.columns.length + 1)) {
      all = pickSample(whole, others);
      part = drawSample(all, size, random);
      sorted = part.y.slice().sort();
    } else heap = undefined;
  }
  const step = roundingStep(sorted);
  const recording: Recording = {
    step,
    strays: strayLaw(sorted, step),
    typicalWeight: part.weights ? median(part.weights) : 1,
  };

  const chooser = new Chooser(part, recording, random, all);
  const { plain, best } = chooser.choose(sorted, progressStage(onProgress, 0, 0.5));
  onProgress?.(0.5);
  // The levels of a rating all stand apart from one another.
  const rated =
    distinctCount(sorted) < FEW_LEVELS && sorted[sorted.length - 1] - sorted[0] < FEW_LEVELS * step;
  let fit = groups && !rated && (T.groups ?? 1) ? considerGroups(plain, best, chooser, seed) : best;
  onProgress?.(0.6);
  if (part !== all) {
    const axes = all.columns.map((column, place) => onScale(fit.predictorScales[place], column));
    const response = responseOn(fit.response.scale, all, recording);
    fit = refine({ ...fit, response, axes }, fit, { steps: 3, leans: fit.law.lean !== 0 });
    onProgress?.(0.9);
  }
  return { ...settle(fit, all, recording), heap };
}
