// From the chosen form to the final model: which rows are regular, and how sure that is.
import { betaCdf, tTwoSidedQuantile } from "../core/distributions";
import { allRows } from "../core/random";
import { indicator, rowsWhere } from "../core/select";
import { NormalEquations } from "../linalg/normal-equations";
import { forecast, isOutside, type Model, usualRanges } from "./judge";
import { columnsOf, type Mixture, refine } from "./mixture";
import { finestScatter, type Recording } from "./response";
import { pickSample, type Sample } from "./sample";
import { rowsOf } from "./terms";
import { T } from "./tune";

/** The share of clean normal samples that may get a flag by the test alone; the choice of form adds a little. */
const LEVEL = 0.01;
/** With fewer degrees of freedom, rounded values often line up exactly by chance. */
const FREEDOM_FOR_EXACT = 8;

function modelOf(fit: Mixture, recording: Recording, flagged: number): Model {
  const { response, predictorScales, terms, spreadTerms, coefficients, spreadCoefficients, law } = fit;
  const rowCount = response.values.length;
  const equations = new NormalEquations(rowsOf(columnsOf(fit), response.values));
  const efficiency = (1 + 1 / law.degrees) / (1 + 3 / law.degrees);
  equations.addLeastSquares(
    allRows(rowCount),
    fit.weights.map((weight) => weight * efficiency),
  );
  const rank = equations.factor();
  const freedom = Math.max(1, (rowCount - flagged - rank) / (1 + spreadTerms.length));
  // Each further outlier lowers the bar for the next (Benjamini and Hochberg 1995).
  const guard = tTwoSidedQuantile(((T.level ?? LEVEL) * Math.max(1, flagged)) / rowCount, freedom);
  const { scale } = response;
  const precisionRoot = equations.lower;
  return {
    ...recording,
    scale,
    predictorScales,
    terms,
    spreadTerms,
    coefficients,
    spreadCoefficients,
    law,
    precisionRoot,
    freedom,
    guard,
    exact: false,
  };
}

/** Least squares on all rows but `outliers`, with the spread unbiased. */
function without(fit: Mixture, outliers: readonly number[]): Mixture {
  const { values, blur } = fit.response;
  const regular = indicator(values.length, outliers).map((flag, row) => Number(!flag && blur[row] > 0));
  const next = refine(fit, fit, { steps: fit.spreadTerms.length > 0 || fit.law.lean !== 0 ? 3 : 1, regular });
  const count = regular.reduce((sum, flag) => sum + flag, 0);
  const spreadCoefficients = next.spreadCoefficients.slice();
  const widening = Math.log(squaresOf(next) / Math.max(1, count - fit.coefficients.length)) / 2;
  spreadCoefficients[0] += widening;
  const { group } = fit.law;
  const logCenter = (group?.logCenter ?? 0) + fit.spreadCoefficients[0] - spreadCoefficients[0];
  const law = { ...fit.law, group: group && { ...group, logCenter } };
  return {
    ...next,
    spreadCoefficients,
    law,
    weights: next.weights.map((weight) => weight * Math.exp(-2 * widening)),
  };
}

function squaresOf({ response: { values, blur }, expected, weights }: Mixture): number {
  return weights.reduce(
    (sum, weight, row) => sum + (weight && weight * ((values[row] - expected[row]) ** 2 + blur[row])),
    0,
  );
}

/**
 * Whether leaving these rows out improves the fit by more than the best choice of so many would in a clean sample: the
 * F test, with Bonferroni's bound over all the choices. Among few rows, some half always lines up well.
 */
function beatsChance(fit: Mixture, count: number): boolean {
  const rowCount = fit.regular.length;
  const freedom = rowCount - count - fit.coefficients.length;
  if (freedom < 1) return false;
  if (count === 1 || freedom > 30 || fit.law.group) return true;
  const whole = without(fit, []);
  const ratio =
    (Math.exp(2 * (fit.spreadCoefficients[0] - whole.spreadCoefficients[0])) * freedom) / (freedom + count);
  let chance = betaCdf(ratio, freedom / 2, count / 2);
  for (let taken = 0; taken < count; taken++) chance *= (rowCount - taken) / (taken + 1);
  return fit.response.offScale > 0 || chance < (T.level ?? LEVEL);
}

const distanceOf = ({ response, expected }: Mixture, row: number): number =>
  Math.abs(response.values[row] - expected[row]) * response.precision[row];

function outliersOf(model: Model, fit: Mixture, sample: Sample): number[] {
  const suspects = rowsWhere(sample.y.length, (row) => fit.regular[row] === 0 || fit.strain[row] > 4);
  const picked = pickSample(sample, suspects);
  const ranges = usualRanges(model, forecast(model, picked, suspects.length));
  return Array.from(suspects).filter((row, place) => isOutside(ranges, place, sample.y[row]));
}

function isExact({ response: { values, scale }, expected, regular }: Mixture): boolean {
  const finest = 10 * finestScatter(scale);
  return values.every(
    (value, row) => !regular[row] || Math.abs(value - expected[row]) <= finest * (1 + Math.abs(value)),
  );
}

/** With normal errors the fit is least squares on the rows that are not flagged, so the flags are tests of known level. */
export function settle(chosen: Mixture, sample: Sample, recording: Recording): Model {
  let outliers = Array.from(rowsWhere(sample.y.length, (row) => chosen.regular[row] < 0.5));
  if (chosen.law.degrees < Infinity) return modelOf(chosen, recording, outliers.length);
  for (let round = 0; ; round++) {
    const fit = without(chosen, outliers);
    if (outliers.length > 0 && !beatsChance(fit, outliers.length)) {
      outliers = outliers.sort((left, right) => distanceOf(fit, right) - distanceOf(fit, left)).slice(0, -1);
      continue;
    }
    const model = modelOf(fit, recording, outliers.length);
    const next = outliersOf(model, fit, sample);
    if (round >= 5 || (next.length === outliers.length && next.every((row) => !fit.regular[row])))
      return {
        ...model,
        exact: isExact(fit) && (recording.step === 0 || model.freedom >= FREEDOM_FOR_EXACT),
      };
    outliers = next;
  }
}
