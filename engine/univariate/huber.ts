import { percentile } from "../core/quantiles";
import { normalCdf, normalDensity } from "../core/distributions";
import { RobustError } from "../core/errors";
import { checkNumber } from "../core/options";
import { rhoForEfficiency } from "../rho";
import { deviationsOf, madn, type UnivariateOptions } from "./method";

/** Huber's own choice, which MASS::hubers keeps. */
const USUAL_CONSTANT = 1.5;
const MAX_STEPS = 10_000;
const TOLERANCE = 1e-12;

/**
 * Location and scale together: the mean and the corrected standard deviation of the values pulled in to a constant
 * number of scales. Proposal 2 of Huber (1964), Ann. Math. Stat. 35, 73-101.
 */
export function huberEstimate(
  sorted: Float64Array,
  { efficiency }: UnivariateOptions,
): { location: number; scale: number } {
  const constant =
    efficiency === undefined
      ? USUAL_CONSTANT
      : rhoForEfficiency("huber", checkNumber("efficiency", efficiency, 0.5, 0.999)).constant;
  const tails = 2 * normalCdf(-constant);
  const normalVariance = 1 - tails + constant ** 2 * tails - 2 * constant * normalDensity(constant);
  const [median, unit] = [percentile(sorted, 0.5), madn(sorted)];
  if (unit === 0) return { location: median, scale: 0 };
  const values = deviationsOf(sorted).map((deviation) => deviation / unit);
  for (let step = 0, location = 0, scale = 1; step < MAX_STEPS; step++) {
    let sum = 0;
    let squares = 0;
    for (const value of values) {
      const pulled = Math.max(-constant, Math.min(constant, (value - location) / scale));
      sum += pulled;
      squares += pulled * pulled;
    }
    const shift = sum / values.length;
    const growth = Math.sqrt((squares - shift * sum) / (values.length - 1) / normalVariance);
    location += scale * shift;
    scale *= growth;
    // With a small constant, a group of equal values can draw the scale down to nothing.
    if (scale < TOLERANCE) return { location: median + unit * location, scale: 0 };
    if (Math.abs(shift) + Math.abs(growth - 1) < TOLERANCE)
      return { location: median + unit * location, scale: unit * scale };
  }
  throw new RobustError(
    "degenerate",
    "Huber's estimate did not settle, as when about a quarter of the values lie far out. Use the median or the MADN.",
  );
}
