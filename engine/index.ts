/** The package's public names. Programs depend on them: add to this list, never remove or rename. */
export { fitAuto, predictAuto } from "./auto";
export type {
  AutoData,
  AutoFit,
  AutoForm,
  AutoOptions,
  AutoPrediction,
  AutoPredictOptions,
  Sensitivity,
} from "./auto";
export { type CheckedCell, type CheckOptions, checkTable, type MixedTable, type TableCheck } from "./check";
export type { RegressionData } from "./model/design";
export { type ErrorCode, RobustError } from "./core/errors";
export type { Fit, FitStatus } from "./model/fit";
export type { ModelOptions, RunOptions } from "./core/options";
export { predict, type Prediction, type PredictOptions } from "./model/predict";
export type { FlatTable, Table } from "./core/table";
export {
  addedVariableT,
  bonferroniBound,
  distanceTrajectories,
  envelopes,
  findGroups,
  findMultivariateGroups,
  forwardSearch,
  groupMembership,
  modelEntrySizes,
  multivariateForwardSearch,
  residualTrajectories,
  selectModels,
  simulatedEnvelopes,
  subsetAt,
} from "./forward";
export type {
  AddedVariableT,
  ForwardSearchFit,
  ForwardSearchOptions,
  GroupOptions,
  Groups,
  Membership,
  ModelSelection,
  MultivariateSearchFit,
  MultivariateSearchOptions,
  SelectModelsOptions,
  SimulationOptions,
} from "./forward";
export {
  monitoredResiduals,
  type MonitorOptions,
  monitorRegression,
  type RegressionMonitor,
} from "./monitoring";
export {
  monitorMultivariate,
  type MultivariateMonitor,
  type MultivariateMonitorOptions,
} from "./monitoring/multivariate";
export {
  fitCovariance,
  fitMcd,
  fitMultivariateMM,
  fitMultivariateS,
  fitMve,
  scoreNewRows,
} from "./multivariate";
export { diagnose } from "./diagnostics/diagnose";
export type { CovarianceFit, CovarianceOptions, NewRowScores } from "./multivariate";
export type { DiagnoseOptions, Diagnostics, RowKind } from "./diagnostics/diagnose";
export { fitComedian, fitLms, fitLts, fitM, fitMM, fitOls, fitS, fitTau } from "./regression";
export { fitRegression } from "./methods/regression";
export type {
  ComedianFit,
  ComedianOptions,
  LmsFit,
  LmsOptions,
  LtsFit,
  LtsOptions,
  MFit,
  MMFit,
  MMOptions,
  MOptions,
  OlsFit,
  OlsOptions,
  SFit,
  SOptions,
  TauFit,
  TauOptions,
} from "./regression";
export type { RegressionOptions } from "./methods/regression";
export {
  breakdownOf,
  efficiencyOf,
  type Rho,
  type RhoFamily,
  rhoForBreakdown,
  rhoForEfficiency,
} from "./rho";
export { fanPlot, multivariateFanPlot, transformResponse } from "./transform";
export type {
  FanOptions,
  FanPlot,
  MultivariateFanOptions,
  MultivariateFanPlot,
  PowerFamily,
} from "./transform";
export { robustLocation, robustScale, sensitivityCurve } from "./univariate";
export type { SensitivityCurve, SensitivityOptions, UnivariateOptions } from "./univariate";
