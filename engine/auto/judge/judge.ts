// What a model makes of some rows: how far from the expected value each may lie.
import { forwardSolveInPlace } from "../../linalg/cholesky";
import { dot } from "../../linalg/orthogonalize";
import { MAX_SCORE } from "../../listing/cells";
import type { Expectation } from "../../profile/slips";
import { limited } from "./limits";
import type { Model } from "./model";
import { Odds } from "./odds";
import { finestScatter, offsetAt, precisionAt } from "./response";
import type { Predictors } from "./sample";
import { toScale } from "./scale";
import { countScatter, ScaledScatter, type Scatter } from "./scatter";
import { EXPECTED, spreadTermAt, termAt } from "./terms";

/** In an exact fit, the errors of arithmetic stay within this many times the finest scatter. */
const NOISE = 100;

/** On the model's scale; NaN for a row whose predictor has no logarithm. */
export interface Forecast {
  readonly center: number;
  readonly spread: number;
  /** The standard error of the centre. */
  readonly error: number;
}

export class Judge {
  readonly odds: Odds;
  /** 1 and then the row's terms, the first of which are its predictors on their scales. */
  private readonly point: Float64Array;
  private readonly evenSpread: number;

  constructor(
    readonly model: Model,
    private readonly rows: Predictors,
  ) {
    this.odds = new Odds(model);
    this.point = new Float64Array(model.coefficients.length);
    this.evenSpread = Math.exp(model.spreadCoefficients[0]);
  }

  /** @param errorFactor what the standard error is multiplied by; 0 takes the fit for the truth, and is quicker */
  forecastAt(row: number, errorFactor = 1): Forecast {
    const { model, rows, point } = this;
    const { scale, predictorScales, terms, spreadTerms, spreadCoefficients } = model;
    const { columns } = rows;
    point[0] = 1;
    for (let place = 0; place < columns.length; place++)
      point[place + 1] = toScale(predictorScales[place], columns[place][row]);
    for (let place = columns.length; place < terms.length; place++) {
      const term = terms[place];
      point[place + 1] = termAt(
        term,
        point[term.column + 1],
        term.kind === "product" ? point[term.other + 1] : 0,
      );
    }
    const center = dot(point, model.coefficients);
    let logSpread = spreadCoefficients[0];
    for (let place = 0; place < spreadTerms.length; place++) {
      const term = spreadTerms[place];
      logSpread +=
        spreadCoefficients[place + 1] *
        spreadTermAt(term, term.column === EXPECTED ? center : point[term.column + 1]);
    }
    if (errorFactor > 0) forwardSolveInPlace(model.precisionRoot, point.length, point);
    return {
      center: center + offsetAt(scale, rows, row),
      spread:
        (spreadTerms.length > 0 ? Math.exp(logSpread) : this.evenSpread) /
        precisionAt(scale, rows, model.typicalWeight, row),
      error: errorFactor && errorFactor * Math.sqrt(dot(point, point)),
    };
  }

  scatterAt(row: number, errorFactor = 1): Scatter {
    const { scale, step, exact, counting, middle } = this.model;
    const { center, spread, error } = this.forecastAt(row, errorFactor);
    if (counting) {
      const trials = counting.denominator && this.rows.columns[counting.denominator.column][row];
      return countScatter(counting, center, error, trials === undefined ? 1 : trials > 0 ? trials : NaN);
    }
    const median = middle === 0 ? center : center + middle * spread;
    if (exact)
      return new ScaledScatter(scale, center, finestScatter(scale) * (1 + Math.abs(center)), median, 0);
    // A rounded value stands for all that round to it.
    return new ScaledScatter(scale, center, Math.sqrt(spread * spread + error * error), median, step / 2);
  }

  /** The range between two distances; by default the one outside which a value is flagged. */
  rangeOf(scatter: Scatter, below?: number, above?: number): Expectation {
    const { expected, slack } = scatter;
    const { kind, width, shift } = this.model.scale;
    // Arithmetic leaves a trace of 0.
    const fitted = Math.abs(expected) < 1e-12 * (kind === "linear" ? width : shift) ? 0 : expected;
    const range = {
      fitted,
      low: this.end(scatter, -1, below) - slack,
      high: this.end(scatter, 1, above) + slack,
    };
    const { limits, exact } = this.model;
    // No difference from an exact formula is trivial.
    return limits && !(exact && this.model.terms.length > 0) ? limited(range, limits, slack) : range;
  }

  private end(scatter: Scatter, side: number, distance?: number): number {
    return scatter.valueAt(this.model.exact ? side * NOISE : (distance ?? this.odds.edge(scatter, side)));
  }
}

export const isOutside = (value: number, { low, high }: Expectation): boolean => value < low || value > high;

/** The distance from the expected value as a multiple of the distance to the edge of the range, on the model's scale. */
export function scoreOf(value: number, { fitted, low, high }: Expectation, scatter?: Scatter): number {
  const edge = value > fitted ? high : low;
  const plain = Math.abs((value - fitted) / (edge - fitted === 0 ? Number.MIN_VALUE : edge - fitted));
  if (!scatter) return Math.min(MAX_SCORE, plain);
  const center = scatter.distanceOf(fitted);
  // A value with no logarithm counts as a thousandth of the lowest usual one.
  const distance = scatter.distanceOf(value);
  const score =
    ((Number.isNaN(distance) ? scatter.distanceOf(edge / 1000) : distance) - center) /
    (scatter.distanceOf(edge) - center);
  return Math.min(MAX_SCORE, score >= 0 && score > 1 === plain > 1 ? score : plain);
}
