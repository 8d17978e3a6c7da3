export {
  BOUNDED_RHO_FAMILIES,
  type BoundedRhoFamily,
  type Rho,
  RHO_FAMILIES,
  type RhoFamily,
  rhoWithConstant,
} from "./families";
export { fillWeights, meanRho, mScale, tauScale } from "./scale";
export {
  breakdownOf,
  efficiencyOf,
  residualFactor,
  rhoForBreakdown,
  rhoForEfficiency,
  rhoForTauEfficiency,
} from "./tuning";
