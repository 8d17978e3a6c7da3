import { FAR } from "../../model/standardize";
import type { Predictors, Sample } from "./sample";
import { type Scale, stretchAt, toScale } from "./scale";
import { setStrayDensities, type StrayLaw } from "./strays";

/** What is known of the response before any model is chosen. */
export interface Recording {
  /** The step that it is rounded to, or 0. */
  readonly step: number;
  readonly strays: StrayLaw;
  /** The prior weight of a row whose spread is the model's. */
  readonly typicalWeight: number;
}

export interface Repairs {
  readonly values: Float64Array;
  /** What takes a density at the repaired value to one at the value found; 0 where there is no repair. */
  readonly jacobians: Float64Array;
}

/** The response on one scale, with all that the likelihood needs of each row. */
export interface Response {
  readonly scale: Scale;
  /** Less any baseline. A value that is off the scale lies at −FAR, where it can only be a stray. */
  readonly values: Float64Array;
  readonly offScale: number;
  /** The variance that rounding hides (Sheppard's step²/12). It keeps tied values from passing for an exact fit. */
  readonly blur: Float64Array;
  readonly precision: Float64Array;
  readonly wild: Float64Array;
  readonly misplaced: Float64Array;
  /** What each value would have been if its decimal point has slipped, one way and the other. */
  readonly repairs: readonly [Repairs, Repairs];
  /** Takes a log-likelihood on this scale to the units of y. */
  readonly logJacobian: number;
}

/** No scatter is taken for less than this share of the response's size, which is about what arithmetic loses. */
export const finestScatter = ({ center, width }: Scale): number => 1e-11 + (1e-14 * Math.abs(center)) / width;

/** What a baseline expects of a row, on the scale. */
export const offsetAt = ({ center, width }: Scale, { baseline }: Predictors, row: number): number =>
  baseline ? (baseline.centers[row] - center) / width : 0;

/** What a row's spread is divided by. */
export function precisionAt(
  scale: Scale,
  { baseline, weights }: Predictors,
  typicalWeight: number,
  row: number,
): number {
  if (baseline) return scale.width / baseline.spreads[row];
  return weights ? Math.sqrt(weights[row] / typicalWeight) : 1;
}

function repairsBy(factor: number, scale: Scale, sample: Sample, { sign }: StrayLaw): Repairs {
  const { y } = sample;
  const [values, jacobians] = [new Float64Array(y.length), new Float64Array(y.length)];
  for (let row = 0; row < y.length; row++) {
    if (!(sign * y[row] > 0)) continue;
    const jacobian = (factor * stretchAt(scale, y[row])) / stretchAt(scale, factor * y[row]);
    if (!(jacobian < Infinity)) continue;
    values[row] = toScale(scale, factor * y[row]) - offsetAt(scale, sample, row);
    jacobians[row] = jacobian;
  }
  return { values, jacobians };
}

export function responseOn(scale: Scale, sample: Sample, recording: Recording): Response {
  const { y } = sample;
  const [values, blur, precision, wild, misplaced] = [0, 0, 0, 0, 0].map(() => new Float64Array(y.length));
  const densities = { wild: 0, misplaced: 0 };
  const finest = finestScatter(scale);
  let logJacobian = 0;
  let offScale = 0;
  for (let row = 0; row < y.length; row++) {
    const value = toScale(scale, y[row]) - offsetAt(scale, sample, row);
    const off = Number.isNaN(value);
    const stretch = (!off && stretchAt(scale, y[row])) || scale.width;
    offScale += Number(off);
    values[row] = off ? -FAR : value;
    blur[row] = off ? 0 : (recording.step / stretch) ** 2 / 12 + (finest + 1e-14 * Math.abs(value)) ** 2;
    precision[row] = precisionAt(scale, sample, recording.typicalWeight, row);
    setStrayDensities(recording.strays, y[row], densities);
    wild[row] = densities.wild * stretch + 1e-300;
    misplaced[row] = densities.misplaced * stretch;
    logJacobian -= Math.log(stretch);
  }
  const repairs = [
    repairsBy(10, scale, sample, recording.strays),
    repairsBy(0.1, scale, sample, recording.strays),
  ] as const;
  return { scale, values, offScale, blur, precision, wild, misplaced, repairs, logJacobian };
}
