export { fitCovariance, fitMcd, fitMultivariateMM, fitMultivariateS, fitMve } from "./fit";
export { COVARIANCE_METHODS, type CovarianceMethodInfo } from "./methods";
export { type NewRowScores, scoreNewRows } from "./new-rows";
export {
  type CovarianceFit,
  type CovarianceMethod,
  type CovarianceOptions,
  type CovarianceSettings,
  DISTANCE_RULES,
  type DistanceRule,
} from "./result";
