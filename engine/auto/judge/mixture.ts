// Fitting one form by the EM algorithm: regular rows with t errors (Lange, Little and Taylor 1989, JASA 84, 881-896),
// strays, and perhaps a separate group.
import { floats, listed } from "../../core/arrays";
import { NormalEquations } from "../../linalg/normal-equations";
import { FAR } from "../../model/standardize";
import { type ErrorLaw, falloff, falloffAt, type Group, groupDensity, regularPeak } from "./law";
import type { Response } from "./response";
import type { Scale } from "./scale";
import { combine, leastSquares, rowsOf, type SpreadTerm, spreadValues, type Term, termValues } from "./terms";

export interface Shape {
  readonly predictorScales: readonly Scale[];
  readonly terms: readonly Term[];
  readonly spreadTerms: readonly SpreadTerm[];
}

export interface Estimate {
  /** The intercept, then one for each term. */
  readonly coefficients: Float64Array;
  /** Likewise, for the logarithm of the spread. */
  readonly spreadCoefficients: Float64Array;
  readonly law: ErrorLaw;
}

/** A form, on the rows that it is fitted to. */
export interface Problem extends Shape {
  readonly response: Response;
  /** Each predictor on its scale. */
  readonly axes: readonly Float64Array[];
}

export interface Mixture extends Problem, Estimate {
  readonly expected: Float64Array;
  /** Each row's chance of being regular. */
  readonly regular: Float64Array;
  /** Their sum. */
  readonly regularCount: number;
  /** Each row's weight in least squares. */
  readonly weights: Float64Array;
  /** The same if no row were a stray. Other forms are screened by these, as this form's strays may fit them. */
  readonly lenient: Float64Array;
  /** Each row's squared distance as the tails discount it; 1 on average. */
  readonly strain: Float64Array;
  /** Each row's signed distance from its expected value, in spreads. */
  readonly distances: Float64Array;
  /** Each row's density on the response's scale. */
  readonly densities: Float64Array;
  /** In the units of y, so that scales compare. */
  readonly logLikelihood: number;
}

export interface Refinement {
  /** At most; 6 by default. */
  readonly steps?: number;
  readonly leans?: boolean;
  /** 1 for the regular rows and 0 for the rest, if that is settled. */
  readonly regular?: Float64Array;
}

/** More strays are still found if they are far off; a larger share would only stand in for tails or for a group. */
export const MOST_STRAYS = 0.05;
const MOST_MISPLACED = 0.02;
/** A step that adds less to the log-likelihood cannot change a choice. */
const SMALL_GAIN = 0.1;
const MOST_LEAN = 0.7;

export const columnsOf = ({ terms, axes }: Problem): Float64Array[] =>
  terms.map((term) => termValues(term, axes));

export function refine(problem: Problem, start: Estimate, refinement: Refinement = {}): Mixture {
  const { response, axes, predictorScales, terms, spreadTerms } = problem;
  const count = response.values.length;
  const store = floats(9 * count);
  const part = (place: number): Float64Array => store.subarray(place * count, (place + 1) * count);
  const columns = columnsOf(problem);
  const expected = combine(columns, start.coefficients, part(0));
  // prettier-ignore
  const fit: Working = {
    response, axes, predictorScales, terms, spreadTerms, expected, law: start.law, regularCount: 0, logLikelihood: 0,
    coefficients: start.coefficients.slice(), spreadCoefficients: start.spreadCoefficients.slice(),
    regular: part(1), weights: part(2), lenient: part(3), strain: part(4), distances: part(5), densities: part(6),
    residuals: part(7), logSpreads: part(8),
  };
  const spreadColumns = spreadTerms.map((term) => spreadValues(term, axes, expected));
  const equations = new NormalEquations(rowsOf(columns, response.values));
  const spreadEquations =
    spreadTerms.length > 0 && new NormalEquations(rowsOf(spreadColumns, response.values));
  for (let step = 0, before = NaN; ; step++) {
    combine(spreadColumns, fit.spreadCoefficients, fit.logSpreads);
    const totals = weigh(fit, refinement.regular);
    const isDone = step === (refinement.steps ?? 6) || Math.abs(fit.logLikelihood - before) < SMALL_GAIN;
    if (isDone || fit.regularCount === 0) return fit;
    before = fit.logLikelihood;
    stepBy(equations, fit.residuals, fit.weights, fit.coefficients);
    combine(columns, fit.coefficients, expected);
    if (spreadEquations) improveSpread(fit, totals, spreadEquations);
    improveLaw(fit, totals, refinement.leans);
  }
}

/** A fit while it is being refined. */
type Working = { -readonly [Key in keyof Mixture]: Mixture[Key] } & Record<
  "residuals" | "logSpreads",
  Float64Array
>;

/** Sums over the rows, from which the next law follows. */
class Totals {
  wild = 0;
  misplaced = 0;
  slipped = 0;
  pull = 0;
  strainAbove = 0;
  strainBelow = 0;
  group = 0;
  groupAbove = 0;
  groupLogs = 0;
  groupSquares = 0;
}

/** The E step. */
function weigh(fit: Working, settled?: Float64Array): Totals {
  const { law, expected, regular, weights, lenient, strain, densities, distances, residuals, logSpreads } =
    fit;
  const { values, blur, precision, wild, misplaced, repairs, logJacobian } = fit.response;
  const [up, down] = repairs;
  const { degrees, group } = law;
  const totals = new Totals();
  const peak = regularPeak(law);
  const widening = Math.exp(law.lean);
  const even = fit.spreadTerms.length === 0 ? Math.exp(-logSpreads[0]) : 0;
  // The fit's own variance: without it, heavy tails let a plane with many terms close in on a few rows.
  const fitting = Math.min(0.9, fit.coefficients.length / values.length);
  let [logLikelihood, product, regularCount] = [logJacobian, 1, 0];
  for (let row = 0; row < values.length; row++) {
    const residual = (residuals[row] = values[row] - expected[row]);
    const sharpness = (even || Math.exp(-logSpreads[row])) * precision[row];
    const distance = (distances[row] = residual * sharpness);
    const sided = residual > 0 ? sharpness / widening : sharpness * widening;
    const square = Math.min(1e200, (residual * residual + blur[row]) * sided * sided);
    const asRegular = peak * sharpness * falloff(square, degrees);
    const asWild = law.wild * wild[row];
    const asMisplaced = law.misplaced * misplaced[row];
    // Near its expected value a row needs no repair.
    const repaired =
      square < 3
        ? 0
        : up.jacobians[row] * falloffAt((up.values[row] - expected[row]) * sharpness, degrees, widening) +
          down.jacobians[row] * falloffAt((down.values[row] - expected[row]) * sharpness, degrees, widening);
    const asSlipped = (law.slipped / 2) * peak * sharpness * repaired;
    const asGroup = group ? sharpness * groupDensity(group, distance) : 0;
    const density = (densities[row] = asRegular + asWild + asMisplaced + asSlipped + asGroup);
    const inverse = 1 / density;
    let chance = settled ? settled[row] : asRegular * inverse;
    if (chance < 1e-9) chance = 0;
    const pull = degrees === Infinity ? 1 : (degrees + 1) / (degrees + square + fitting);
    regularCount += regular[row] = chance;
    weights[row] = chance * (lenient[row] = pull * sided * sided);
    strain[row] = chance && pull * (square + fitting);
    totals.wild += asWild * inverse;
    totals.misplaced += asMisplaced * inverse;
    totals.slipped += asSlipped * inverse;
    totals.pull += chance * pull;
    if (residual > 0) totals.strainAbove += chance * strain[row];
    else totals.strainBelow += chance * strain[row];
    if (asGroup > 0) {
      const logarithm = Math.log(Math.abs(distance));
      totals.group += asGroup * inverse;
      if (distance > 0) totals.groupAbove += asGroup * inverse;
      totals.groupLogs += asGroup * inverse * logarithm;
      totals.groupSquares += asGroup * inverse * logarithm * logarithm;
    }
    // One logarithm for many rows.
    if (density > 1e-50 && product > 1e-200 && product < 1e200) product *= density;
    else {
      logLikelihood += Math.log(product) + Math.log(density);
      product = 1;
    }
  }
  fit.regularCount = regularCount;
  fit.logLikelihood = logLikelihood + Math.log(product);
  return totals;
}

function stepBy(
  equations: NormalEquations,
  misses: Float64Array,
  weights: Float64Array,
  into: Float64Array,
): void {
  equations.clear();
  equations.addStep(misses, weights, weights);
  equations.factor();
  equations.step(into);
}

/** A step of Fisher scoring for the uneven part of the spread. */
function improveSpread(fit: Working, totals: Totals, equations: NormalEquations): void {
  const { strain, spreadCoefficients } = fit;
  const meanStrain = (totals.strainAbove + totals.strainBelow) / fit.regularCount;
  const information = spreadInformation(fit.law.degrees);
  const scores = listed(strain.length, (row) => (strain[row] / meanStrain - 1) / information);
  const change = floats(spreadCoefficients.length);
  stepBy(equations, scores, fit.regular, change);
  const damping = Math.max(1, ...change.map(Math.abs));
  change.forEach((value, term) => (spreadCoefficients[term] += value / damping));
}

/** The M step for the lean, the size of the spread, the shares of strays and the group. */
function improveLaw(fit: Working, totals: Totals, leans = false): void {
  const { law } = fit;
  const rowCount = fit.expected.length;
  const above = totals.strainAbove * Math.exp(2 * law.lean);
  const below = totals.strainBelow * Math.exp(-2 * law.lean);
  const lean = leans ? Math.max(-MOST_LEAN, Math.min(MOST_LEAN, Math.log(above / below) / 6)) : law.lean;
  // Dividing by the pulls rather than the rows gets there sooner (Kent, Tyler and Vardi 1994).
  const growth = Math.log((above * Math.exp(-2 * lean) + below * Math.exp(2 * lean)) / totals.pull) / 2;
  fit.spreadCoefficients[0] += growth;
  // Half a row of each kind is the prior, so that a first stray can always be recognized.
  const shareOf = (count: number, most: number): number => Math.min(most, (count + 0.5) / (rowCount + 1));
  const center = totals.groupLogs / totals.group;
  const group: Group = {
    share: Math.min(0.5, totals.group / rowCount),
    above: totals.groupAbove / totals.group,
    logCenter: center - growth,
    // A group scatters at least as much as the regular rows do.
    logWidth: Math.sqrt(
      Math.max(totals.groupSquares / totals.group - center * center, Math.exp(-2 * center), 1e-6),
    ),
  };
  fit.law = {
    degrees: law.degrees,
    lean,
    wild: shareOf(totals.wild, MOST_STRAYS),
    slipped: shareOf(totals.slipped, MOST_STRAYS),
    misplaced: shareOf(totals.misplaced, law.group ? MOST_MISPLACED / 2 : MOST_MISPLACED),
    group: totals.group < 1 ? undefined : group,
  };
}

/** What one row tells about the logarithm of its spread. */
export const spreadInformation = (degrees: number): number => 2 / (1 + 3 / degrees);

/** Each row's squared distance from a plane, with what rounding hides. */
export function squaresAbout(problem: Problem, coefficients: Float64Array): Float64Array {
  const { values, blur, precision } = problem.response;
  const expected = combine(columnsOf(problem), coefficients, floats(values.length));
  return listed(
    values.length,
    (row) => ((values[row] - expected[row]) ** 2 + blur[row]) * precision[row] ** 2,
  );
}

/** Least squares with the weights of an earlier fit, as the start for another form. */
export function weightedCoefficients(problem: Problem, weights: Float64Array): Float64Array {
  const { values, offScale } = problem.response;
  const coefficients = new Float64Array(problem.terms.length + 1);
  const onScale = offScale > 0 ? weights.map((weight, row) => (values[row] > -FAR ? weight : 0)) : weights;
  leastSquares(columnsOf(problem), values, onScale).solve(coefficients);
  return coefficients;
}
