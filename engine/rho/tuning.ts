import { RobustError } from "../core/errors";
import { type BoundedRhoFamily, type Rho, type RhoFamily, rhoWithConstant } from "./families";
import { findRoot, normalMean } from "./numerics";

/** E rho / max rho at the normal: the breakdown point of an S-estimate, and the target that makes `mScale` consistent. */
export function breakdownOf(loss: Rho, dimension = 1): number {
  return normalMean(loss.rho, loss.knots, dimension) / loss.max;
}

/** Of a location or regression M-estimate at the normal. Stein's identity turns E psi′ into E u·psi. */
export function efficiencyOf(loss: Rho, dimension = 1): number {
  const slope = normalMean((u) => u * loss.psi(u), loss.knots, dimension);
  return slope ** 2 / (dimension * normalMean((u) => loss.psi(u) ** 2, loss.knots, dimension));
}

const residualFactors = new WeakMap<Rho, number>();

/** What a weighted mean of squared normal residuals must be multiplied by to be their variance (Renaud and Victoria-Feser 2010). */
export function residualFactor(loss: Rho): number {
  const factor =
    residualFactors.get(loss) ??
    normalMean(loss.weight, loss.knots) / normalMean((u) => u * loss.psi(u), loss.knots);
  residualFactors.set(loss, factor);
  return factor;
}

/** Of a tau estimate: an M-estimate whose psi mixes those of its two losses (Yohai and Zamar 1988, JASA 83, 406-413). */
function tauEfficiencyOf(scaleLoss: Rho, loss: Rho): number {
  const knots = [...scaleLoss.knots, ...loss.knots].sort((left, right) => left - right);
  const mix =
    normalMean((u) => 2 * loss.rho(u) - u * loss.psi(u), knots) /
    normalMean((u) => u * scaleLoss.psi(u), knots);
  const psi = (u: number): number => mix * scaleLoss.psi(u) + loss.psi(u);
  return normalMean((u) => u * psi(u), knots) ** 2 / normalMean((u) => psi(u) ** 2, knots);
}

/** Below 2 the hyperbolic family has no member. */
const LEAST_CONSTANT = { bisquare: 0.5, optimal: 0.5, hyperbolic: 2, hampel: 0.05, huber: 1e-3 };
const CACHE_LIMIT = 2000;
const cache = new Map<string, Rho>();

/** @param gap grows with the constant */
function tune(
  family: RhoFamily,
  goal: string,
  dimension: number | "tau",
  gap: (loss: Rho) => number,
  least = LEAST_CONSTANT[family],
): Rho {
  const key = `${family} ${least} ${goal} ${dimension}`;
  let loss = cache.get(key);
  if (loss) return loss;
  const gapAt = (constant: number): number => gap(rhoWithConstant(family, constant));
  let low = least;
  while (low < 1e5 && gapAt(2 * low) < 0) low *= 2;
  loss = rhoWithConstant(family, findRoot(gapAt, low, 2 * low));
  if (!(Math.abs(gap(loss)) < 1e-7)) {
    const message = `The ${family} function cannot have ${goal}. Choose a less extreme value or another rho function.`;
    throw new RobustError("invalid-option", message);
  }
  if (cache.size >= CACHE_LIMIT) cache.clear();
  cache.set(key, loss);
  return loss;
}

/** The member of a family that gives an S-estimate this breakdown point, above 0 and at most 0.5. Cached. */
export function rhoForBreakdown(family: BoundedRhoFamily, breakdown: number, dimension = 1): Rho {
  const goal = `a breakdown point of ${breakdown}`;
  return tune(family, goal, dimension, (loss) => 1 - breakdownOf(loss, dimension) / breakdown);
}

/** The member with this efficiency at the normal, below 1. Huber's cannot go under 2/π, the median's. Cached. */
export function rhoForEfficiency(family: RhoFamily, efficiency: number, dimension = 1): Rho {
  const goal = `an efficiency of ${efficiency}`;
  return tune(family, goal, dimension, (loss) => efficiencyOf(loss, dimension) - efficiency);
}

/** The second loss of a tau estimate with exactly this efficiency; `scaleLoss` itself if that is efficient enough. Cached. */
export function rhoForTauEfficiency(scaleLoss: Rho, efficiency: number): Rho {
  if (efficiencyOf(scaleLoss) >= efficiency) return scaleLoss;
  const gap = (loss: Rho): number => tauEfficiencyOf(scaleLoss, loss) - efficiency;
  return tune(scaleLoss.family, `an efficiency of ${efficiency}`, "tau", gap, scaleLoss.constant);
}
