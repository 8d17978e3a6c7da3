// How the right values of one row scatter about what is expected of it.
import { fromScale, type Scale, stretchAt, toScale } from "./scale";

export interface Scatter {
  /** The median; of a count, the mean. */
  readonly expected: number;
  /** How far rounding may have moved a value. */
  readonly slack: number;
  /** Signed, in spreads; NaN for a value that the scale does not reach. */
  distanceOf(value: number): number;
  valueAt(distance: number): number;
  /** The units of the response that one spread spans, at this value. */
  stretchAt(value: number): number;
}

/** A rounded value may really lie half a step nearer to what is expected. */
export const nearestTo = ({ expected, slack }: Scatter, value: number): number =>
  value - Math.max(-slack, Math.min(value - expected, slack));

/** An even spread on some scale. */
export class ScaledScatter implements Scatter {
  constructor(
    private readonly scale: Scale,
    private readonly center: number,
    private readonly spread: number,
    private readonly median: number,
    readonly slack: number,
  ) {}

  get expected(): number {
    return fromScale(this.scale, this.median);
  }

  distanceOf(value: number): number {
    return (toScale(this.scale, value) - this.center) / this.spread;
  }

  valueAt(distance: number): number {
    return fromScale(this.scale, this.center + distance * this.spread);
  }

  stretchAt(value: number): number {
    return stretchAt(this.scale, value) * this.spread;
  }
}

/**
 * A count of variance mean + excess × mean², which is Poisson's at 0, negative binomial above and binomial below. It
 * is made nearly normal by the power that takes out its skew (Anscombe 1953, JRSS B 15, 229-230).
 */
class CountScatter implements Scatter {
  readonly expected: number;
  readonly slack: number;
  private readonly power: number;
  private readonly spread: number;

  /** The response is `origin` plus `unit` times the count, as a rate is. */
  constructor(
    private readonly mean: number,
    excess: number,
    private readonly unit = 1,
    private readonly origin = 0,
  ) {
    // No rate is taken to be surer than one in ten trials is.
    const inflation = Math.max(0.1, 1 + excess * mean);
    this.power = (1 + 1 / inflation) / 3;
    this.spread = Math.sign(unit) * Math.sqrt(inflation / mean);
    this.expected = origin + unit * mean;
    this.slack = Math.abs(unit) / 2;
  }

  distanceOf(value: number): number {
    return (this.ratioOf(value) ** this.power - 1) / (this.power * this.spread);
  }

  valueAt(distance: number): number {
    const ratio = Math.max(0, 1 + this.power * this.spread * distance) ** (1 / this.power);
    return this.origin + this.unit * this.mean * ratio;
  }

  stretchAt(value: number): number {
    return this.unit * this.mean * this.spread * this.ratioOf(value) ** (1 - this.power);
  }

  private ratioOf(value: number): number {
    return (value - this.origin) / (this.unit * this.mean);
  }
}

/** The predictor that a rate is a share of. */
export interface Denominator {
  readonly column: number;
  /** 1, or 100 for a percentage. */
  readonly whole: number;
  /** Most trials succeed, so it is the failures that are counted. */
  readonly countsFailures: boolean;
}

export interface Counting {
  /** The squared relative spread of the true means, beyond what chance gives. */
  readonly excess: number;
  readonly denominator?: Denominator;
}

/** @param center the logarithm of the count expected, for each trial if there are `trials` */
export function countScatter(
  { excess, denominator }: Counting,
  center: number,
  error: number,
  trials: number,
): Scatter {
  const mean = Math.exp(Math.max(-20, Math.min(center, denominator ? 0 : 700)));
  if (!denominator) return new CountScatter(mean, excess + error * error);
  const { whole, countsFailures } = denominator;
  const [unit, origin] = countsFailures ? [-whole / trials, whole] : [whole / trials, 0];
  return new CountScatter(mean * trials, excess + error * error - 1 / trials, unit, origin);
}
