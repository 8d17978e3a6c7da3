import { median } from "../core/select";
import type { Design } from "./design";
import { fittedSpread, responseGrid, roundingStep, workingUnit } from "./rounding";

/** The part of a row's working residual that counts against it. */
export type Discount = (row: number, residual: number) => number;

interface Plane {
  readonly coefficients: Float64Array;
  readonly scale: number;
}

/**
 * Rounded values, counts and ratings reach further than normal errors of the same scale. This shortens a residual by
 * what they account for, and leaves a continuous response alone.
 * @param cutoff the normal quantile that the residuals are about to be held against
 */
export function discreteDiscount(design: Design, plane: Plane, cutoff: number): Discount {
  const step = roundingStep(design, plane.coefficients);
  if (step === 0) return (_, residual) => residual;
  const { y } = design.source;
  const [lowest, highest] = ratingRange(design, plane, step);
  const counts = countLaw(design, plane);
  return (row, residual) => {
    if (y[row] >= lowest && y[row] <= highest) return 0;
    const unit = workingUnit(design, row);
    let size = Math.abs(residual) / unit;
    // The continuity correction, where the steps are coarse enough to matter.
    if (step * unit > plane.scale) size = size < 1.001 * step ? 0 : size - step / 2;
    if (counts) {
      // The term for skewness of Cornish and Fisher (1938), and a variance that grows with the mean.
      if (residual > 0) size -= (Math.min(1, counts.dispersion) * (cutoff * cutoff - 1)) / 6 + 0.5;
      size /= Math.sqrt(Math.max(1, (y[row] - residual / unit) / counts.mean));
    }
    return Math.max(0, size) * unit;
  };
}

/** Rating scales run from 1 to 5 at the shortest, and from 0 to 10 at the longest. */
const SHORT_SCALE = 4;
const LONG_SCALE = 10;

/**
 * The ends of the scale, if the response looks like a rating: a short run of levels, none far from the next, that the
 * predictors say little about. Answers pile up at one end of such a scale, and the other end is no mistake.
 */
function ratingRange(design: Design, { coefficients, scale }: Plane, step: number): [number, number] {
  const none: [number, number] = [Infinity, -Infinity];
  const workingStep = step * workingUnit(design);
  if (scale > (LONG_SCALE / 2) * workingStep || fittedSpread(design, coefficients) > 1.5 * scale) return none;
  const { y } = design.source;
  const center = median(y);
  const offsets = new Set<number>();
  for (const value of y) {
    // In half steps, since the median may lie between two levels.
    const offset = Math.round((2 * (value - center)) / step) / 2;
    if (Math.abs(offset) <= LONG_SCALE + 2) offsets.add(offset);
  }
  let [low, high] = [0, 0];
  for (const offset of [...offsets].sort((left, right) => Math.abs(left) - Math.abs(right))) {
    const [lower, higher] = [Math.min(low, offset), Math.max(high, offset)];
    if (higher - lower <= Math.max(SHORT_SCALE, high - low + 2)) [low, high] = [lower, higher];
  }
  if (high - low > LONG_SCALE) return none;
  const [bottom, top] = [center + low * step, center + high * step];
  // The low end of a scale up to 7 or 10 is so thinly used that it has gaps.
  const isLong = step === 1 && top >= 7 && top <= LONG_SCALE;
  return [(isLong ? Math.min(0, bottom) : bottom) - step / 4, top + step / 4];
}

/** A Poisson count's variance is its mean. A robust estimate of their ratio lies in this range, from about 20 rows up. */
const DISPERSION = { least: 0.4, most: 4 };

/** The mean of the response and its variance over that mean, if it looks like a count. */
function countLaw(design: Design, { scale }: Plane): { mean: number; dispersion: number } | undefined {
  const { y } = design.source;
  if (responseGrid(design).unit !== 1 || design.weighted) return undefined;
  const mean = Math.max(0.5, median(y));
  const dispersion = (scale / workingUnit(design)) ** 2 / mean;
  const isCount =
    dispersion > DISPERSION.least && dispersion < DISPERSION.most && y.every((value) => value >= 0);
  return isCount ? { mean, dispersion } : undefined;
}
