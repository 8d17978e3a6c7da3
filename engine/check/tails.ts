import { median } from "../core/select";
import { normalDensity, tTwoSidedQuantile } from "../core/distributions";

/** The share of right values that lie outside the usual range. */
const OUTSIDE = 0.02;
/** The log-likelihood by which each heavier tail must win. */
const HEAVIER = 0.7;

/** Student's t with 2^`squarings` − 1 degrees of freedom, whose density needs no power function. */
class Shape {
  readonly degrees: number;
  /** The edge of the usual range. */
  readonly reach: number;
  /** The median distance from the centre. */
  readonly quartile: number;
  private readonly peak: number;

  constructor(private readonly squarings: number) {
    this.degrees = 2 ** squarings - 1;
    this.reach = tTwoSidedQuantile(OUTSIDE, this.degrees);
    this.quartile = tTwoSidedQuantile(0.5, this.degrees);
    let peak = 1 / (Math.PI * Math.sqrt(this.degrees));
    for (let even = 2; even < this.degrees; even += 2) peak *= even / (even - 1);
    this.peak = peak;
  }

  density(distance: number): number {
    let kernel = 1 / (1 + (distance * distance) / this.degrees);
    for (let step = 1; step < this.squarings; step++) kernel *= kernel;
    return this.peak * kernel;
  }
}

/** From nearly normal to heavy: 31, 15, 7 and 3 degrees of freedom. */
const SHAPES = [5, 4, 3, 2].map((squarings) => new Shape(squarings));

/** The errors on one side of the expected value. */
export interface Tail {
  readonly shape: Shape;
  readonly width: number;
  /** Mistakes of about one size beyond the tail, as a share of all the rows. */
  readonly bump?: { readonly centre: number; readonly share: number };
}

export const tailDensity = ({ shape, width }: Tail, distance: number): number =>
  shape.density(distance / width) / width;

export const bumpDensity = ({ bump }: Tail, distance: number): number =>
  bump ? bump.share * normalDensity(Math.abs(distance) - bump.centre) : 0;

/** Tails to compare predictors by, for errors whose median size is that of a standard normal. */
export const ROUGH_TAIL: Tail = { shape: SHAPES[2], width: 0.6745 / SHAPES[2].quartile };

/** Mistakes of no particular kind, in units of the usual error: a Cauchy density ten times as wide. */
export const strayDensity = (distance: number): number => 10 / (Math.PI * (100 + distance * distance));

const MAX_STRAY_SHARE = 0.4;
/** Rows' worth of belief that a side is as wide as the whole, and that one row in a hundred strays. */
const PRIOR_ROWS = 8;

interface Mixture extends Tail {
  readonly strayShare: number;
  readonly likelihood: number;
}

/** A few steps of EM for the width of one shape and the share of strays. */
function fitMixture(shape: Shape, distances: readonly number[], strays: readonly number[]): Mixture {
  const start = 0.6745 / shape.quartile;
  let width = start;
  let strayShare = 0.01;
  for (let step = 0; step < 3; step++) {
    let squares = 0;
    let kept = 0;
    for (let place = 0; place < distances.length; place++) {
      const distance = distances[place] / width;
      const regular = ((1 - strayShare) * shape.density(distance)) / width;
      const belonging = regular / (regular + strayShare * strays[place] + 1e-300);
      kept += belonging;
      squares += (belonging * (shape.degrees + 1)) / (shape.degrees / (distance * distance) + 1);
    }
    width = Math.sqrt((squares * width * width + PRIOR_ROWS * start * start) / (kept + PRIOR_ROWS));
    const strayCount = distances.length - kept + 0.01 * PRIOR_ROWS;
    strayShare = Math.min(MAX_STRAY_SHARE, strayCount / (distances.length + PRIOR_ROWS));
  }
  let likelihood = 0;
  for (let place = 0; place < distances.length; place++) {
    const regular = ((1 - strayShare) * shape.density(distances[place] / width)) / width;
    likelihood += Math.log(regular + strayShare * strays[place] + 1e-300);
  }
  return { shape, width, strayShare, likelihood };
}

/** A bump is three or more errors beyond this, and it must gain this much log-likelihood. */
const BUMP_FROM = 3.3;
const BUMP_PRICE = 3;

/**
 * The likeliest tail for one side, in a mixture with strays, so that mistakes do not pass for a heavy tail.
 * @param strays the density of each distance if it is a mistake
 * @param maxDegrees few rows cannot show that a tail is thin
 */
export function fitTail(distances: readonly number[], strays: readonly number[], maxDegrees: number): Tail {
  let best: Tail = ROUGH_TAIL;
  let bestLikelihood = -Infinity;
  let price = 0;
  for (const shape of SHAPES) {
    if (shape.degrees > Math.max(3, maxDegrees)) continue;
    const mixture = fitMixture(shape, distances, strays);
    const likelihood = mixture.likelihood - price;
    if (likelihood > bestLikelihood) [best, bestLikelihood] = [{ shape, width: mixture.width }, likelihood];
    else if (likelihood < bestLikelihood - 5) break;
    price += HEAVIER;
  }
  const far = distances.filter((distance) => distance > BUMP_FROM);
  if (far.length < 3 || maxDegrees < SHAPES[0].degrees) return best;
  // Several rows that are off by about the same amount look like a heavy tail, unless they are tried as what they are.
  const centre = median(far);
  const between = (from: number, to: number): number =>
    distances.filter((distance) => distance > centre + from && distance <= centre + to).length;
  // Any tail thins out as it goes; a bump is thicker than the stretch before it.
  if (between(-1, 1) < 3 + 1.5 * between(-2, -1)) return best;
  const bumps = distances.map(
    (distance, place) => 0.9 * normalDensity(distance - centre) + 0.1 * strays[place],
  );
  const { shape, width, strayShare, likelihood } = fitMixture(SHAPES[0], distances, bumps);
  if (likelihood - BUMP_PRICE < bestLikelihood || centre < 4 * width) return best;
  return { shape, width, bump: { centre, share: strayShare / 2 } };
}
