// Where wrong values fall. It does not depend on the form of the model, so that forms compare fairly.
import { quantile, widthOf } from "../../core/quantiles";

/** The response on a logarithmic scale that passes through 0: asinh(y / unit). */
export interface StrayLaw {
  readonly unit: number;
  readonly center: number;
  readonly width: number;
  /** 1 or -1 if nearly all values have that sign, or else 0. */
  readonly sign: number;
  /** How much commoner than a wild value a wrong sign is taken to be. */
  readonly flipped: number;
}

/** Chosen on simulated payrolls; at 10, a true loss among profits is flagged too often. */
const WRONG_SIGN = 3;

export function strayLaw(sorted: Float64Array, step: number): StrayLaw {
  const sizes = sorted
    .filter((value) => value !== 0)
    .map(Math.abs)
    .sort();
  const sign = Number(quantile(sorted, 0.05) > 0) - Number(quantile(sorted, 0.95) < 0);
  const usualUnit = sign === 0 ? quantile(sizes, 0.5) : quantile(sizes, 0.05) / 20;
  const unit = Math.max(step / 2, usualUnit) || 1;
  const marks = Float64Array.of(0, 0.05, 0.25, 0.5, 0.75, 0.95, 1).map((share) =>
    Math.asinh(quantile(sorted, share) / unit),
  );
  const width = Math.max(widthOf(marks), step / Math.hypot(unit, quantile(sorted, 0.5)));
  // Where the values run down to 0, as profits do, the other sign is only their tail.
  const flipped = sizes[0] > quantile(sizes, 0.25) / 3 ? WRONG_SIGN : 0;
  return { unit, center: marks[3], width, sign, flipped };
}

/** Densities in the units of y. */
export interface StrayDensities {
  /** Of a value of the wrong size altogether: a Cauchy law that spans orders of magnitude. Or of the wrong sign. */
  wild: number;
  /** Of a value that belongs to some other row: Student's t on 2 degrees, as wide as the column. */
  misplaced: number;
}

/** On the logarithm: half the wild values are off by more than a factor of 4.5. */
const WILD_WIDTH = 1.5;

function inColumn(distance: number, width: number): number {
  const base = 2 + (distance / width) ** 2;
  return 1 / (base * Math.sqrt(base) * width);
}

export function setStrayDensities(
  { unit, center, width, sign, flipped }: StrayLaw,
  value: number,
  into: StrayDensities,
): void {
  const size = Math.min(Math.abs(value / unit), 1e150);
  const root = Math.sqrt(size * size + 1);
  const position = Math.sign(value) * Math.log(size + root);
  const wide = WILD_WIDTH * Math.max(1, width);
  const wild = wide / (Math.PI * (wide * wide + (position - center) ** 2));
  const wrongSign = sign * value < 0 ? flipped * inColumn(-position - center, width) : 0;
  into.wild = (wild + wrongSign) / (root * unit);
  into.misplaced = inColumn(position - center, width) / (root * unit);
}
