// From the chosen form to the final model: which rows are regular, and how sure that is.
import { rowsWhere, selectInPlace } from "../../core/select";
import { FAR } from "../../model/standardize";
import { beatsChance, guardFor, isTrusted } from "./chance";
import { regularQuantile } from "./law";
import { isOutside, Judge } from "./judge";
import { columnsOf, type Mixture, refine } from "./mixture";
import type { Model } from "./model";
import { finestScatter, type Recording } from "./response";
import type { Sample } from "./sample";
import { fromScale } from "./scale";
import { leastSquares } from "./terms";

/** What a model takes over unchanged. */
type Given = Recording & Pick<Model, "limits" | "readiness">;

function modelOf(fit: Mixture, given: Given, flagged: number): Model {
  const { response, predictorScales, terms, spreadTerms, coefficients, spreadCoefficients, law } = fit;
  const rowCount = response.values.length;
  const equations = leastSquares(columnsOf(fit), response.values, fit.weights);
  const rank = equations.factor();
  // What t errors tell about the centre, beside what the weights claim.
  const efficiency = Math.sqrt((1 + 1 / law.degrees) / (1 + 3 / law.degrees));
  const precisionRoot = equations.lower.map((entry) => entry * efficiency);
  // Each term of the spread shares the rows out again.
  const freedom = Math.max(1, (rowCount - flagged - rank) / (1 + spreadTerms.length));
  const guard = guardFor(rowCount, flagged, rank, freedom, given.readiness);
  const shape = { scale: response.scale, predictorScales, terms, spreadTerms };
  // Begun with a spread, each model would get a shape of its own in V8, which slows the judge.
  return {
    coefficients,
    ...given,
    ...shape,
    spreadCoefficients,
    law,
    precisionRoot,
    freedom,
    guard,
    middle: regularQuantile(law, 0.5, freedom),
    exact: false,
  };
}

/** Least squares on all rows but `outliers`, with the spread unbiased. */
function without(fit: Mixture, outliers: Iterable<number>): Mixture {
  const { values, blur, offScale } = fit.response;
  const regular =
    offScale > 0 ? values.map((value) => Number(value > -FAR)) : new Float64Array(values.length).fill(1);
  for (const row of outliers) regular[row] = 0;
  const next = refine(fit, fit, { steps: fit.spreadTerms.length > 0 || fit.law.lean !== 0 ? 3 : 1, regular });
  const { expected, weights, spreadCoefficients } = next;
  let squares = 0;
  for (let row = 0; row < values.length; row++)
    if (regular[row]) squares += weights[row] * ((values[row] - expected[row]) ** 2 + blur[row]);
  const variance = squares / Math.max(1, next.regularCount - fit.coefficients.length);
  spreadCoefficients[0] += Math.log(variance) / 2;
  for (let row = 0; row < values.length; row++) weights[row] /= variance;
  const { group } = fit.law;
  const narrowing = fit.spreadCoefficients[0] - spreadCoefficients[0];
  return {
    ...next,
    law: { ...fit.law, group: group && { ...group, logCenter: group.logCenter + narrowing } },
  };
}

/** Whether leaving out `count` rows, as `fit` does, gained more than chance would. */
function isWorthLeaving(fit: Mixture, count: number): boolean {
  const rowCount = fit.regular.length;
  const freedom = rowCount - count - fit.coefficients.length;
  if (freedom < 1) return count === 0;
  if (count <= 1 || isTrusted(freedom) || fit.law.group || fit.response.offScale > 0) return true;
  const shrinkage = Math.exp(2 * (fit.spreadCoefficients[0] - without(fit, []).spreadCoefficients[0]));
  return beatsChance((shrinkage * freedom) / (freedom + count), rowCount, count, freedom);
}

const distanceOf = ({ response, expected }: Mixture, row: number): number =>
  Math.abs(response.values[row] - expected[row]) * response.precision[row];

function outliersOf(model: Model, fit: Mixture, sample: Sample): number[] {
  // The guard is never under 2 spreads.
  const suspects = rowsWhere(sample.y.length, (row) => fit.regular[row] === 0 || fit.strain[row] > 4);
  const judge = new Judge(model, sample);
  return Array.from(suspects).filter((row) => isOutside(sample.y[row], judge.rangeOf(judge.scatterAt(row))));
}

function isOnPlane({ response: { values, scale }, expected }: Mixture, row: number): boolean {
  return Math.abs(values[row] - expected[row]) <= 10 * finestScatter(scale) * (1 + Math.abs(values[row]));
}

/** With fewer degrees of freedom, rounded values often line up exactly by chance. */
const FREEDOM_FOR_EXACT = 8;

/** The model with no scatter, if nine regular rows in ten lie on one plane and rounding does not explain the others. */
function exactModel(chosen: Mixture, { y }: Sample, given: Given): Model | undefined {
  const { response, expected, regular, regularCount, coefficients } = chosen;
  const { step } = given;
  if (regularCount - coefficients.length < (step > 0 ? FREEDOM_FOR_EXACT : 1) - 0.5) return undefined;
  const misses = expected.map((value, row) =>
    regular[row] < 0.5 ? Infinity : (response.values[row] - value) ** 2 / response.blur[row],
  );
  const limit = selectInPlace(
    misses.slice(),
    Math.min(y.length, Math.ceil(0.9 * Math.round(regularCount))) - 1,
  );
  // In variances of rounding; without rounding, of arithmetic.
  if (!(limit < (step > 0 ? 1 : 1e4))) return undefined;
  const even = { spreadTerms: [], spreadCoefficients: chosen.spreadCoefficients.slice(0, 1) };
  const law = { ...chosen.law, degrees: Infinity, lean: 0 };
  const fit = without(
    { ...chosen, ...even, law },
    rowsWhere(y.length, (row) => misses[row] > limit),
  );
  const off = rowsWhere(y.length, (row) => !isOnPlane(fit, row));
  const isOneStepOff = (row: number): boolean =>
    Math.abs(Math.abs(y[row] - fromScale(response.scale, fit.expected[row])) - step) < step / 100;
  if (off.some((row) => fit.regular[row] === 1 || isOneStepOff(row))) return undefined;
  return { ...modelOf(fit, given, off.length), exact: true };
}

const MOST_ROUNDS = 5;

/** With normal errors the fit is least squares on the rows that are not flagged, so the flags are tests of known level. */
export function settle(chosen: Mixture, sample: Sample, given: Given, mayBeExact: boolean): Model {
  const exact = mayBeExact && exactModel(chosen, sample, given);
  if (exact) return exact;
  let outliers = Array.from(rowsWhere(sample.y.length, (row) => chosen.regular[row] < 0.5));
  if (chosen.law.degrees < Infinity) return modelOf(chosen, given, outliers.length);
  // A row that is only spared a flag still stays out of the fit.
  const limits = given.limits?.areFewAndClose ? given.limits : undefined;
  for (let round = 0; ; round++) {
    const fit = without(chosen, outliers);
    if (!isWorthLeaving(fit, outliers.length)) {
      outliers = outliers.sort((left, right) => distanceOf(fit, right) - distanceOf(fit, left)).slice(0, -1);
      continue;
    }
    // The fit is the same at every sensitivity.
    const found = outliersOf(modelOf(fit, { ...given, limits, readiness: 1 }, outliers.length), fit, sample);
    // A group's nearest rows stay out of the fit even if they are not flagged, or they would draw it to the others.
    const next = chosen.law.group ? [...new Set([...outliers, ...found])] : found;
    const same = next.length === outliers.length && next.every((row) => fit.regular[row] === 0);
    if (same || round >= MOST_ROUNDS) return modelOf(fit, given, outliers.length);
    outliers = next;
  }
}
