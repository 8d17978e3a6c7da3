// What a model makes of some rows: how far from the expected value each may lie.
import { limited } from "./limits";
import { type Forecast, forecast, type Model } from "./model";
import { Odds } from "./odds";
import { finestScatter } from "./response";
import type { Predictors } from "./sample";
import { fromScale } from "./scale";
import { countScatter, ScaledScatter, type Scatter } from "./scatter";
import type { Expectation } from "./slips";

/** Scores stop here, as when an exact fit leaves a range of no width. */
export const HIGHEST_SCORE = 1e6;
/** In an exact fit, the errors of arithmetic stay within this many times the finest scatter. */
const NOISE = 100;

export class Judge {
  readonly odds: Odds;
  readonly forecast: Forecast;

  constructor(
    readonly model: Model,
    private readonly rows: Predictors,
    rowCount: number,
  ) {
    this.odds = new Odds(model);
    this.forecast = forecast(model, rows, rowCount);
  }

  /** @param error the standard error of the centre, if not the forecast's */
  scatterAt(row: number, error = this.forecast.errors[row]): Scatter {
    const { scale, step, exact, counting, middle } = this.model;
    const [center, spread] = [this.forecast.centers[row], this.forecast.spreads[row]];
    if (counting) {
      const trials = counting.denominator && this.rows.columns[counting.denominator.column][row];
      return countScatter(counting, center, error, trials === undefined ? 1 : trials > 0 ? trials : NaN);
    }
    const expected = fromScale(scale, middle === 0 ? center : center + middle * spread);
    // A rounded value stands for all that round to it.
    if (!exact)
      return new ScaledScatter(scale, center, Math.sqrt(spread ** 2 + error ** 2), expected, step / 2);
    return new ScaledScatter(scale, center, finestScatter(scale) * (1 + Math.abs(center)), expected, 0);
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
  if (!scatter) return Math.min(HIGHEST_SCORE, plain);
  const center = scatter.distanceOf(fitted);
  // A value with no logarithm counts as a thousandth of the lowest usual one.
  const distance = scatter.distanceOf(value);
  const score =
    ((Number.isNaN(distance) ? scatter.distanceOf(edge / 1000) : distance) - center) /
    (scatter.distanceOf(edge) - center);
  return Math.min(HIGHEST_SCORE, score >= 0 && score > 1 === plain > 1 ? score : plain);
}
