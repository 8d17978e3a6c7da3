export type { PowerAssessment } from "./assess-power";
export { FAN_OPTIONS, type FanCurve, type FanOptions, fanPlot, type FanPlot } from "./fan-plot";
export {
  MAX_FAN_COLUMNS,
  MULTIVARIATE_FAN_OPTIONS,
  type MultivariateFanCurve,
  type MultivariateFanOptions,
  multivariateFanPlot,
  type MultivariateFanPlot,
} from "./multivariate-fan";
export {
  DEFAULT_LAMBDAS,
  familyWarnings,
  POWER_FAMILIES,
  type PowerFamily,
  restoreResponse,
  transformResponse,
} from "./power";
