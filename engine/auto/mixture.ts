// Fitting one form by the EM algorithm: regular rows with t errors (Lange, Little and Taylor 1989, JASA 84, 881-896),
// strays, and perhaps a separate group.
import { allRows } from "../core/random";
import { NormalEquations } from "../linalg/normal-equations";
import { FAR } from "../model/standardize";
import { type ErrorLaw, falloff, falloffAt, type Group, groupDensity, regularPeak } from "./errors";
import type { Response } from "./response";
import type { Scale } from "./scale";
import { combine, rowsOf, type SpreadTerm, spreadValues, type Term, termValues } from "./terms";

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
const MOST_STRAYS = 0.05;
const MOST_MISPLACED = 0.02;
/** A step that adds less to the log-likelihood cannot change a choice. */
const SMALL_GAIN = 0.1;
const MOST_LEAN = 0.7;

export const columnsOf = ({ terms, axes }: Problem): Float64Array[] =>
  terms.map((term) => termValues(term, axes));

export function refine(problem: Problem, start: Estimate, refinement: Refinement = {}): Mixture {
  const state = new Expectation(problem, start, refinement);
  let before = state.weigh();
  for (let step = 0; step < (refinement.steps ?? 6); step++) {
    state.improve();
    const after = state.weigh();
    const gain = Math.abs(after - before);
    before = after;
    if (gain < SMALL_GAIN) break;
  }
  const { response, axes, predictorScales, terms, spreadTerms } = problem;
  const { coefficients, spreadCoefficients, law, expected, regular, weights, strain, densities } = state;
  const logLikelihood = before + response.logJacobian;
  return {
    response,
    axes,
    predictorScales,
    terms,
    spreadTerms,
    coefficients,
    spreadCoefficients,
    law,
    expected,
    regular,
    lenient: state.lenient,
    distances: state.distances,
    regularCount: state.totals.regular,
    weights,
    strain,
    densities,
    logLikelihood,
  };
}

/** Sums over the rows, from which the next law follows. */
class Totals {
  wild = 0;
  misplaced = 0;
  slipped = 0;
  pull = 0;
  regular = 0;
  strainAbove = 0;
  strainBelow = 0;
  group = 0;
  groupAbove = 0;
  groupLogs = 0;
  groupSquares = 0;
}

class Expectation {
  readonly coefficients: Float64Array;
  readonly spreadCoefficients: Float64Array;
  law: ErrorLaw;
  readonly expected: Float64Array;
  readonly regular: Float64Array;
  readonly weights: Float64Array;
  readonly strain: Float64Array;
  readonly densities: Float64Array;
  readonly lenient: Float64Array;
  readonly distances: Float64Array;
  private readonly residuals: Float64Array;
  private readonly scratch: Float64Array;
  private readonly columns: Float64Array[];
  private readonly spreadColumns: Float64Array[];
  private readonly equations: NormalEquations;
  private readonly spreadEquations?: NormalEquations;
  totals = new Totals();

  constructor(
    private readonly problem: Problem,
    start: Estimate,
    private readonly refinement: Refinement,
  ) {
    const { values } = problem.response;
    const count = values.length;
    const store = new Float64Array(9 * count);
    const part = (place: number): Float64Array => store.subarray(place * count, (place + 1) * count);
    this.expected = part(0);
    this.regular = part(1);
    this.weights = part(2);
    this.strain = part(3);
    this.densities = part(4);
    this.residuals = part(5);
    this.scratch = part(6);
    this.lenient = part(7);
    this.distances = part(8);
    this.coefficients = start.coefficients.slice();
    this.spreadCoefficients = start.spreadCoefficients.slice();
    this.law = start.law;
    this.columns = columnsOf(problem);
    combine(this.columns, this.coefficients, this.expected);
    this.spreadColumns = problem.spreadTerms.map((term) => spreadValues(term, problem.axes, this.expected));
    this.equations = new NormalEquations(rowsOf(this.columns, values));
    if (this.spreadColumns.length > 0)
      this.spreadEquations = new NormalEquations(rowsOf(this.spreadColumns, values));
  }

  /** The E step; returns the log-likelihood on the response's scale. */
  weigh(): number {
    const { law, expected, regular, weights, lenient, strain, densities, distances, residuals, scratch } =
      this;
    const { values, blur, precision, wild, misplaced, repairs } = this.problem.response;
    const [up, down] = repairs;
    const { degrees, group } = law;
    const settled = this.refinement.regular;
    const totals = (this.totals = new Totals());
    const peak = regularPeak(law);
    const narrowing = Math.exp(law.lean);
    // The fit's own variance: without it, heavy tails let a plane with many terms close in on a few rows.
    const fitting = Math.min(0.9, this.coefficients.length / values.length);
    if (this.spreadEquations) {
      combine(this.spreadColumns, this.spreadCoefficients, scratch);
      for (let row = 0; row < scratch.length; row++) scratch[row] = Math.exp(-scratch[row]);
    } else scratch.fill(Math.exp(-this.spreadCoefficients[0]));
    let logLikelihood = 0;
    let product = 1;
    for (let row = 0; row < values.length; row++) {
      const residual = (residuals[row] = values[row] - expected[row]);
      const sharpness = scratch[row] * precision[row];
      distances[row] = residual * sharpness;
      const sided = residual > 0 ? sharpness / narrowing : sharpness * narrowing;
      const square = Math.min(1e200, (residual * residual + blur[row]) * sided * sided);
      const asRegular = peak * sharpness * falloff(square, degrees);
      const asWild = law.wild * wild[row];
      const asMisplaced = law.misplaced * misplaced[row];
      // Near its expected value a row needs no repair.
      const asSlipped =
        square < 3
          ? 0
          : (law.slipped / 2) *
            peak *
            sharpness *
            (up.jacobians[row] * falloffAt((up.values[row] - expected[row]) * sharpness, degrees, narrowing) +
              down.jacobians[row] *
                falloffAt((down.values[row] - expected[row]) * sharpness, degrees, narrowing));
      const asGroup = group ? sharpness * groupDensity(group, residual * sharpness) : 0;
      const density = (densities[row] = asRegular + asWild + asMisplaced + asSlipped + asGroup);
      const inverse = 1 / density;
      let chance = settled ? settled[row] : asRegular * inverse;
      if (chance < 1e-9) chance = 0;
      const pull = degrees === Infinity ? 1 : (degrees + 1) / (degrees + square + fitting);
      regular[row] = chance;
      weights[row] = chance * (lenient[row] = pull * sided * sided);
      strain[row] = chance && pull * (square + fitting);
      totals.wild += asWild * inverse;
      totals.misplaced += asMisplaced * inverse;
      totals.slipped += asSlipped * inverse;
      totals.regular += chance;
      totals.pull += chance * pull;
      if (residual > 0) totals.strainAbove += chance * strain[row];
      else totals.strainBelow += chance * strain[row];
      if (asGroup > 0) this.addToGroup(asGroup * inverse, residual * sharpness);
      // One logarithm for many rows.
      if (density > 1e-50 && product > 1e-200 && product < 1e200) product *= density;
      else {
        logLikelihood += Math.log(product) + Math.log(density);
        product = 1;
      }
    }
    return logLikelihood + Math.log(product);
  }

  /** The M step. */
  improve(): void {
    const { equations, totals, law } = this;
    if (totals.regular === 0) return;
    equations.clear();
    equations.addStep(this.residuals, this.weights, this.weights);
    equations.factor();
    equations.step(this.coefficients);
    combine(this.columns, this.coefficients, this.expected);

    let { lean } = law;
    let strain = totals.strainAbove + totals.strainBelow;
    this.improveSpread(strain / totals.regular);
    if (this.refinement.leans) {
      const above = totals.strainAbove * Math.exp(2 * lean);
      const below = totals.strainBelow * Math.exp(-2 * lean);
      lean = Math.max(-MOST_LEAN, Math.min(MOST_LEAN, Math.log(above / below) / 6));
      strain = above * Math.exp(-2 * lean) + below * Math.exp(2 * lean);
    }
    // Dividing by the pulls rather than the rows gets there sooner (Kent, Tyler and Vardi 1994).
    const widening = Math.log(strain / totals.pull) / 2;
    this.spreadCoefficients[0] += widening;

    // Half a row of each kind is the prior, so that a first stray can always be recognized.
    const shareOf = (count: number, most: number): number =>
      Math.min(most, (count + 0.5) / (this.expected.length + 1));
    this.law = {
      degrees: law.degrees,
      lean,
      wild: shareOf(totals.wild, MOST_STRAYS),
      slipped: shareOf(totals.slipped, MOST_STRAYS),
      misplaced: shareOf(totals.misplaced, law.group ? MOST_MISPLACED / 2 : MOST_MISPLACED),
      group: law.group && this.nextGroup(widening),
    };
  }

  /** A step of Fisher scoring for the uneven part of the spread. */
  private improveSpread(meanStrain: number): void {
    const { spreadEquations: equations, scratch, strain, regular } = this;
    if (!equations) return;
    const information = spreadInformation(this.law.degrees);
    for (let row = 0; row < strain.length; row++) scratch[row] = (strain[row] / meanStrain - 1) / information;
    const change = new Float64Array(this.spreadCoefficients.length);
    equations.clear();
    equations.addStep(scratch, regular, regular);
    equations.factor();
    equations.step(change);
    const damping = Math.max(1, ...change.map(Math.abs));
    change.forEach((value, term) => (this.spreadCoefficients[term] += value / damping));
  }

  private addToGroup(chance: number, distance: number): void {
    const { totals } = this;
    const logarithm = Math.log(Math.abs(distance));
    totals.group += chance;
    if (distance > 0) totals.groupAbove += chance;
    totals.groupLogs += chance * logarithm;
    totals.groupSquares += chance * logarithm * logarithm;
  }

  private nextGroup(widening: number): Group | undefined {
    const { group, groupAbove, groupLogs, groupSquares } = this.totals;
    if (group < 1) return undefined;
    const center = groupLogs / group;
    return {
      share: Math.min(0.5, group / this.expected.length),
      above: groupAbove / group,
      logCenter: center - widening,
      // A group scatters at least as much as the regular rows do.
      logWidth: Math.sqrt(Math.max(groupSquares / group - center * center, Math.exp(-2 * center), 1e-6)),
    };
  }
}

/** What one row tells about the logarithm of its spread. */
export const spreadInformation = (degrees: number): number => 2 / (1 + 3 / degrees);

/** Least squares with the weights of an earlier fit, as the start for another form. */
export function weightedCoefficients(problem: Problem, weights: Float64Array): Float64Array {
  const { values, offScale } = problem.response;
  const equations = new NormalEquations(rowsOf(columnsOf(problem), values));
  const coefficients = new Float64Array(problem.terms.length + 1);
  const onScale = offScale > 0 ? weights.map((weight, row) => (values[row] > -FAR ? weight : 0)) : weights;
  equations.addLeastSquares(allRows(weights.length), onScale);
  equations.solve(coefficients);
  return coefficients;
}
