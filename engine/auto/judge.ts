// What a model expects of some rows, and how far from that a value may lie.
import { forwardSolveInPlace } from "../linalg/cholesky";
import { type ErrorLaw, falloff, groupDensity, regularPeak, regularQuantile } from "./errors";
import type { Estimate, Shape } from "./mixture";
import { finestScatter, type Recording } from "./response";
import type { Predictors, Sample } from "./sample";
import { fromScale, type Scale, stretchAt, toScale } from "./scale";
import { setStrayDensities } from "./strays";
import { combine, onScale, spreadValues, termValues } from "./terms";
import { T } from "./tune";

/** All that is needed to judge a row. */
export interface Model extends Shape, Estimate, Recording {
  readonly scale: Scale;
  /** The lower Cholesky factor of the coefficients' precision. */
  readonly precisionRoot: Float64Array;
  /** The degrees of freedom with which the spread is known. */
  readonly freedom: number;
  /** No row nearer than this many spreads is flagged, since a clean normal sample could hold it. */
  readonly guard: number;
  /** The regular rows have no scatter, not even from rounding. */
  readonly exact: boolean;
  /** A value held by too many rows to be a mistake; the model describes the other rows. */
  readonly heap?: number;
}

/** On the model's scale; NaN for a row whose predictor has no logarithm. */
export interface Forecast {
  readonly centers: Float64Array;
  readonly spreads: Float64Array;
  /** The standard errors of the centres. */
  readonly errors: Float64Array;
}

export function forecast(model: Model, { columns, weights }: Predictors, rowCount: number): Forecast {
  const axes = columns.map((column, place) => onScale(model.predictorScales[place], column));
  const terms = model.terms.map((term) => termValues(term, axes));
  const centers = combine(terms, model.coefficients, new Float64Array(rowCount));
  const spreadColumns = model.spreadTerms.map((term) => spreadValues(term, axes, centers));
  const spreads = combine(spreadColumns, model.spreadCoefficients, new Float64Array(rowCount));
  const errors = new Float64Array(rowCount);
  const point = new Float64Array(terms.length + 1);
  for (let row = 0; row < rowCount; row++) {
    spreads[row] = Math.exp(spreads[row]) * (weights ? Math.sqrt(model.typicalWeight / weights[row]) : 1);
    point[0] = 1;
    for (let term = 0; term < terms.length; term++) point[term + 1] = terms[term][row];
    forwardSolveInPlace(model.precisionRoot, point.length, point);
    let variance = 0;
    for (let term = 0; term < point.length; term++) variance += point[term] * point[term];
    errors[row] = Math.sqrt(variance);
  }
  return { centers, spreads, errors };
}

/** Half the regular rows lie below this many spreads from the centre. */
export const medianDistance = (law: ErrorLaw, freedom: number): number => regularQuantile(law, 0.5, freedom);

/** Finds where a value becomes more likely wrong than regular. */
class Edges {
  private readonly peak: number;
  private readonly densities = { wild: 0, misplaced: 0 };
  /** Where 0 lies on the scale, if values keep to one side of it. Slips crowd there. */
  private readonly zero: number;

  constructor(private readonly model: Model) {
    const { law, scale, strays } = model;
    this.peak = regularPeak(law) * (T.odds ?? 2);
    this.zero = strays.sign === 0 ? NaN : toScale(scale, strays.sign * strays.unit);
  }

  /** The nearest such position on one side, 1 or -1, of the centre. */
  find(center: number, spread: number, side: number): number {
    const unit = side * spread * Math.exp(side * this.model.law.lean);
    const toZero = (this.zero - center) / unit;
    let near = this.model.guard;
    let nearOdds = this.logOdds(center, spread, unit, near);
    for (let step = 0; nearOdds < 0 && step < 20; step++) {
      const stride = this.model.law.degrees === Infinity ? near + 1 : 1.6 * near;
      let far = toZero > near && toZero < stride ? toZero : stride;
      let farOdds = this.logOdds(center, spread, unit, far);
      if (farOdds >= 0) {
        const middle = (near + far) / 2;
        const odds = this.logOdds(center, spread, unit, middle);
        if (odds >= 0) [far, farOdds] = [middle, odds];
        else [near, nearOdds] = [middle, odds];
        return center + unit * (near + ((far - near) * nearOdds) / (nearOdds - farOdds));
      }
      near = far;
      nearOdds = farOdds;
    }
    return center + unit * near;
  }

  private logOdds(center: number, spread: number, unit: number, distance: number): number {
    const { law, scale, strays } = this.model;
    const { densities } = this;
    const value = fromScale(scale, center + unit * distance);
    const stretch = stretchAt(scale, value);
    // The end of the scale.
    if (!(stretch > 0 && stretch < Infinity)) return 1;
    setStrayDensities(strays, value, densities);
    const stray =
      ((T.wW ?? 1) * law.wild * densities.wild + (T.wM ?? 1) * law.misplaced * densities.misplaced) *
      stretch *
      spread;
    const group = law.group ? (T.odds ?? 2) * groupDensity(law.group, (unit * distance) / spread) : 0;
    return Math.log(
      (stray + group + 1e-300) / (this.peak * falloff(distance * distance, law.degrees) + 1e-300),
    );
  }
}

/** In the units of y. */
export interface Ranges {
  readonly fitted: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** The range outside which a value is flagged. */
export function usualRanges(model: Model, { centers, spreads, errors }: Forecast): Ranges {
  const { scale, step, exact, law, freedom } = model;
  const [fitted, low, high] = [0, 0, 0].map(() => new Float64Array(centers.length));
  const edges = new Edges(model);
  const middle = medianDistance(law, freedom);
  const finest = finestScatter(scale);
  // A rounded value stands for all that round to it.
  const slack = exact ? 0 : step / 2;
  for (let row = 0; row < centers.length; row++) {
    const center = centers[row];
    const spread = Math.sqrt(spreads[row] ** 2 + errors[row] ** 2);
    const noise = 100 * finest * (1 + Math.abs(center));
    fitted[row] = fromScale(scale, center + middle * spreads[row]);
    low[row] = fromScale(scale, exact ? center - noise : edges.find(center, spread, -1)) - slack;
    high[row] = fromScale(scale, exact ? center + noise : edges.find(center, spread, 1)) + slack;
  }
  return { fitted, low, high };
}

export interface Judgement extends Ranges {
  /** The distance from `fitted` as a multiple of the distance to the edge of the range, on the model's scale. */
  readonly scores: Float64Array;
}

/** Scores stop here, as when an exact fit leaves a range of no width. */
const HIGHEST_SCORE = 1e6;

export function judge(model: Model, sample: Sample): Judgement {
  const { y } = sample;
  const { scale, heap } = model;
  const { fitted, low, high } = usualRanges(model, forecast(model, sample, y.length));
  const scores = y.map((value, row) => {
    if (value === heap) {
      low[row] = Math.min(low[row], value);
      high[row] = Math.max(high[row], value);
      return 0;
    }
    const edge = value > fitted[row] ? high[row] : low[row];
    const center = toScale(scale, fitted[row]);
    // A value with no logarithm counts as a thousandth of the lowest usual one.
    const position = toScale(
      scale,
      value + scale.shift > 0 || scale.kind !== "logarithm"
        ? value
        : (edge + scale.shift) / 1000 - scale.shift,
    );
    const score = (position - center) / (toScale(scale, edge) - center);
    return Math.min(
      HIGHEST_SCORE,
      score >= 0 ? score : Math.abs((value - fitted[row]) / (edge - fitted[row] || Number.MIN_VALUE)),
    );
  });
  return { fitted, low, high, scores };
}

export const isOutside = ({ low, high }: Ranges, row: number, value: number): boolean =>
  value < low[row] || value > high[row];
