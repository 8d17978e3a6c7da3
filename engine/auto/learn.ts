import { progressStage, type RunOptions } from "../core/options";
import { type Random, seededRandom } from "../core/random";
import { median, rowsWhere } from "../core/select";
import { chooseForm, fitFrom } from "./choose";
import { considerGroups } from "./group";
import { type Mixture, type Problem, refine } from "./mixture";
import type { Model } from "./model";
import { type Recording, responseOn } from "./response";
import { drawSample, pickSample, type Sample } from "./sample";
import { responseScales } from "./scale";
import { settingOf, straightProblem } from "./setting";
import { settle } from "./settle";
import { trimmedCoefficients } from "./start";
import { strayLaw } from "./strays";
import { onScale } from "./terms";
import { heapedValue, levelsOf, roundingStep } from "./ties";

/** The form is chosen on about this many rows, and then fitted to all. More did not score better on real tables. */
const SAMPLE_ROWS = 1000;
const ROWS_PER_COLUMN = 20;

/** The rows that the model describes, and those of them that its form is chosen on. */
interface Rows {
  readonly all: Sample;
  readonly part: Sample;
  /** The responses of `part`. */
  readonly sorted: Float64Array;
  readonly heap?: number;
}

function rowsToLearnFrom(whole: Sample, random: Random): Rows {
  const { columns, y } = whole;
  const draw = (all: Sample): Rows => {
    const part = drawSample(all, Math.max(SAMPLE_ROWS, ROWS_PER_COLUMN * columns.length), random);
    return { all, part, sorted: part.y.slice().sort() };
  };
  const rows = draw(whole);
  const heap = heapedValue(rows.sorted);
  if (heap === undefined) return rows;
  const others = rowsWhere(y.length, (row) => y[row] !== heap);
  return others.length > columns.length + 2 ? { ...draw(pickSample(whole, others)), heap } : rows;
}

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

/** Chooses a form and fits it. The sample needs more rows than it has columns plus one. */
export function learnModel(whole: Sample, { seed = 1, onProgress }: RunOptions = {}): Model {
  const random = seededRandom(seed);
  const { all, part, sorted, heap } = rowsToLearnFrom(whole, random);
  const step = roundingStep(sorted);
  const typicalWeight = part.weights ? median(part.weights) : 1;
  const recording: Recording = { step, strays: strayLaw(sorted, step), typicalWeight };
  const setting = settingOf(part, all);
  const responses = responseScales(sorted, step).map((scale) => responseOn(scale, part, recording));

  const trim = (problem: Problem): Float64Array =>
    trimmedCoefficients(problem, setting.levels.includes(2), random);
  const straight = straightProblem(setting, responses[0], setting.linear);
  const plane = trim(straight);
  let fit = chooseForm(setting, responses, fitFrom(straight, plane), progressStage(onProgress, 0.1, 0.5));
  onProgress?.(0.5);
  const levels = isForetold(fit) ? undefined : levelsOf(sorted, step);
  // The levels of a rating all stand apart from one another.
  if (!levels)
    fit = considerGroups(setting, straight, fit, (problem) => (problem === straight ? plane : trim(problem)));
  onProgress?.(0.6);
  if (part !== all) fit = refitTo(all, fit, recording);
  onProgress?.(0.8);
  const model = settle(fit, all, recording);
  return { ...model, heap, levels, exact: model.exact && !levels };
}
